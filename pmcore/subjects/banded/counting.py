"""Counting matrices by their bandwidth, with one finite automaton for each number of diagonals."""

from collections.abc import Iterator

from pmcore.core import limits, registry
from pmcore.enumeration.tally import Tally
from pmcore.query import tree
from pmcore.query.methods import JointMethod, size_by_size
from pmcore.query.normalized import NormalizedQuery
from pmcore.query.tree import SIZE, Chain, DivisionByZero, Name, Number
from pmcore.subjects.banded.automaton import KINDS, band_work, banded_by_dim, count_banded

_BANDWIDTH = Name("bandwidth")


def by_bandwidth(query: NormalizedQuery, n: int) -> Iterator[JointMethod]:
    """Offer the automata for all the matrices of one kind, or for a family of s-diagonal ones."""
    for kind in KINDS:
        whole = registry.family(f"{kind}-matrix")
        s = registry.parameter_in(query.family.name, f"band-S-{kind}-matrix")
        if s:
            within_band = Chain((_BANDWIDTH, Number(s)), ("<=",))
            yield from _by_bandwidth(kind, query._replace(family=whole, tests=(*query.tests, within_band)), n)
        elif query.family == whole:
            yield from _by_bandwidth(kind, query, n)


def _by_bandwidth(kind: str, query: NormalizedQuery, n: int) -> Iterator[JointMethod]:
    names = query.statistics
    if names not in (["bandwidth"], ["bandwidth", "dim"]):
        return
    with_dim = "dim" in names

    def distribution(size: int) -> Tally:
        # The matrices of bandwidth exactly s are those within s diagonals, less those within s − 1.
        tally = Tally()
        narrower = [0] * (size + 1)
        for s in _bandwidths(query, size):
            within = banded_by_dim(kind, s, size) if with_dim else [count_banded(kind, s, size)]
            for dim, count in enumerate(within):
                tally[(s, dim) if with_dim else (s,)] = count - narrower[dim]
            narrower = within
        return tally

    work_per_state = n * n if with_dim else 10 * n
    work = sum(band_work(kind, s, work_per_state) for s in _bandwidths(query, n) if s < n)
    if work <= limits.BAND_WORK:
        title = "an automaton for matrices with a given number of diagonals"
        yield JointMethod(title, query, names, size_by_size(distribution), work)


def _bandwidths(query: NormalizedQuery, n: int) -> range:
    """Return the bandwidths up to the largest that the condition allows. The work doubles with each further one."""
    tests = [test for test in query.tests if set(tree.leaves(test)) <= {_BANDWIDTH, SIZE}]
    bounds = [query.on_values(test, ["bandwidth"]) for test in tests]

    def is_allowed(s: int) -> bool:
        try:
            return all(bound((n, s)) for bound in bounds)
        except DivisionByZero:
            return True  # another test may guard this one, so it is left to the whole condition

    largest = max(filter(is_allowed, range(1, n + 1)), default=0)
    return range(1, largest + 1)


OFFERS = (by_bandwidth,)
