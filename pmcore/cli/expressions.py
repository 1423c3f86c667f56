"""The conditions and statistics of a command: joining repeated options, and the remarks that the answer needs."""

from argparse import Namespace
from collections.abc import Iterator

from pmcore.cli.terminal import remark
from pmcore.core import registry
from pmcore.lab import populations
from pmcore.query import conditions, remarks
from pmcore.query.planner import Query


def join_repeated(args: Namespace) -> None:
    """Make one condition of each side's `--where` options, and one flat list of its `--by` options."""
    given = vars(args)
    for name in {"where", "target_where"} & given.keys():
        given[name] = conditions.all_of(given[name])
    for name in {"by", "target_by"} & given.keys():
        given[name] = [statistic for text in given[name] for statistic in populations.listed(text)]


def _queries(args: Namespace) -> Iterator[Query]:
    if "where" in args:
        yield Query(registry.family(args.family), getattr(args, "by", ()), args.where)
    if "target_where" in args:
        yield Query(registry.family(args.target or args.family), args.target_by, args.target_where)
    if "left" in args:
        map_ = registry.find_map(args.map)
        yield Query(registry.family(map_.source), [args.left])
        yield Query(registry.family(map_.target), [args.right])


def make_remarks(args: Namespace) -> None:
    """Say on standard error what the answer will rest on, such as a pattern that cannot occur."""
    sentences = [sentence for query in _queries(args) for sentence in remarks.on_query(query)]
    for sentence in dict.fromkeys(sentences):
        remark(sentence)
