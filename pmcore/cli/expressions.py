"""The conditions and statistics of a command: joining repeated options, and the remarks that the answer needs."""

from argparse import Namespace
from collections.abc import Iterator

from pmcore.cli.terminal import remark
from pmcore.core import registry
from pmcore.lab import populations
from pmcore.lab.tables import Table
from pmcore.query import conditions, remarks
from pmcore.query.planner import Query


def join_repeated(args: Namespace) -> None:
    """Make one condition of each side's `--where` options, one flat list of its `--by` options, and one weight."""
    given = vars(args)
    for name in {"where", "target_where"} & given.keys():
        given[name] = conditions.all_of(given[name])
    for name in {"by", "target_by"} & given.keys():
        given[name] = [statistic for text in given[name] for statistic in populations.listed(text)]
    if "weight" in given:
        given["weight"] = _product(args.family, given["weight"])


def _product(family: str, factors: list[str]) -> str:
    """Write the product of some expressions. Each is first read by itself, so that an error quotes what was typed."""
    for factor in factors:
        conditions.tree_of(registry.family(family), factor)
    if len(factors) == 1:
        return factors[0]
    return " * ".join(f"({factor})" for factor in factors)


def _queries(args: Namespace) -> Iterator[Query]:
    if "weight" in args:
        yield Table(registry.family(args.family), args.by, args.where, args.weight).query
    elif "where" in args:
        yield Query(registry.family(args.family), getattr(args, "by", ()), args.where)
    if "target_where" in args:
        yield Query(registry.family(args.target or args.family), args.target_by, args.target_where)
    if "left" in args:
        map_ = registry.find_map(args.map)
        yield Query(registry.family(map_.source), [args.left], allow_sets=True)
        yield Query(registry.family(map_.target), [args.right], allow_sets=True)


def make_remarks(args: Namespace) -> None:
    """Say on standard error what the answer will rest on, such as a pattern that cannot occur."""
    sentences = [sentence for query in _queries(args) for sentence in remarks.on_query(query)]
    for sentence in dict.fromkeys(sentences):
        remark(sentence)
