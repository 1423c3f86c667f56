"""The ways to count without listing. Each gives the joint distribution of the statistics that a request needs."""

from collections.abc import Callable, Iterator, Sequence
from math import prod
from typing import NamedTuple

from pmcore.core import limits, registry
from pmcore.enumeration.automaton.tallies import Counting, Tally
from pmcore.query import engines as growths
from pmcore.query import tree
from pmcore.query.budget import Budget
from pmcore.query.normalized import IN_MATRIX, NormalizedQuery
from pmcore.query.tree import SIZE, Chain, DivisionByZero, Name, Number
from pmcore.subjects.banded import automaton as banded
from pmcore.subjects.composition_matrices import columns
from pmcore.subjects.pop_stacks.automaton import PopStacks, stack_work

Tallies = Iterator[Tally | None]
"""One for each n from 1 on; `None` where that size was not asked for."""

_KINDS = {
    "partition-matrix": "partition",
    "composition-matrix": "composition",
    "fishburn-matrix": "fishburn",
    "unlabeled-interval-order": "fishburn",
}


class Method(NamedTuple):
    """`work` is an estimate in steps. For merged states it is a guess, good only for choosing among methods."""

    title: str
    request: NormalizedQuery
    statistics: Sequence[str]
    joint: Callable[[range, Budget], Tallies]
    work: int
    merges: bool = False

    @property
    def name(self) -> str:
        if not self.request.maps:
            return self.title
        maps = ", then ".join(each.symbol for each in self.request.maps)
        return f"{self.title}, applied to the corresponding {self.request.family.nouns} (via {maps})"

    def tallies(self, sizes: range, budget: Budget) -> Tallies:
        passes = self.request.passes(self.statistics)
        keys = [self.request.on_values(node, self.statistics) for node in self.request.by]
        for n, joint in enumerate(self.joint(sizes, budget), 1):
            tally = Tally()
            for values, count in (joint or {}).items():
                if count and passes(values := (n, *values)):
                    tally[tuple([key(values) for key in keys])] += count
            budget.reached()
            yield tally if n in sizes else None
            budget.resume()


def _at_each(tally: Callable[[int], Tally]) -> Callable[[range, Budget], Tallies]:
    return lambda sizes, budget: (tally(n) if n in sizes else None for n in range(1, sizes.stop))


def _formulas(request: NormalizedQuery, n: int) -> Iterator[Method]:
    family, names = request.family, request.statistics
    if names == []:
        yield Method(family.sequence.method, request, [], _at_each(lambda n: Tally({(): family.count(n)})), 0)
    for triangle in registry.triangles() if names else ():
        for name, statistic, shift in triangle.counts:

            def row(n: int, row: Callable[[int], list[int]] = triangle.row, shift: int = shift) -> Tally:
                return Tally({(k + shift,): count for k, count in enumerate(row(n))})

            if (name, [statistic]) == (family.name, names):
                yield Method(triangle.method, request, [statistic], _at_each(row), 1)


def _by_columns(request: NormalizedQuery, n: int) -> Iterator[Method]:
    kind, names = _KINDS.get(request.family.name), request.statistics
    own = [IN_MATRIX.get(name, name) for name in names or ()]
    if not kind or not names or not set(own) <= set(columns.STATISTICS[kind]) or {"cdes", "inv"} <= set(own):
        return

    def joint(sizes: range, budget: Budget) -> Tallies:
        return iter(columns.tallies(kind, own, sizes[-1], request.family.count(sizes[-1]), budget.pulse))

    work = columns.work(own, n, request.family.count(n))
    yield Method("a generating function that builds the matrix one column at a time", request, names, joint, work)


def _semiorders(request: NormalizedQuery, n: int) -> Iterator[Method]:
    kind = _KINDS.get(request.family.name, "partition")
    rest = request._replace(tests=tuple(test for test in request.tests if test != Name("semiorder")))
    names = ["nz", "dim"] if request.family.name.endswith("matrix") else ["classes", "levels"]
    if kind != "partition" and rest != request and rest.statistics is not None and set(rest.statistics) <= set(names):
        title = "following the path of non-empty cells in the matrix of a semiorder"
        yield Method(title, rest, names, lambda sizes, budget: columns.semiorders(sizes[-1], kind != "fishburn"), n**3)


def _bands(request: NormalizedQuery, n: int) -> Iterator[Method]:
    kind, names = _KINDS.get(request.family.name), request.statistics
    if not kind or names not in (["bandwidth"], ["bandwidth", "dim"]):
        return
    on_bandwidth = [test for test in request.tests if set(tree.leaves(test)) <= {Name("bandwidth"), SIZE}]
    bounds = [request.on_values(test, ["bandwidth"]) for test in on_bandwidth]

    def may_have(n: int, s: int) -> bool:
        try:
            return all(bound((n, s)) for bound in bounds)
        except DivisionByZero:
            return True  # another test may guard this one, so it is left to the whole condition

    def widths(n: int) -> range:
        return range(1, max((s for s in range(1, n + 1) if may_have(n, s)), default=0) + 1)

    def tally(n: int) -> Tally:
        found, narrower = Tally(), [0] * (n + 1)
        for s in widths(n):
            within = banded.banded_by_dim(kind, s, n) if "dim" in names else [banded.count_banded(kind, s, n)]
            found.update({(s, dim)[: len(names)]: count - narrower[dim] for dim, count in enumerate(within)})
            narrower = within
        return found

    work = sum(banded.band_work(kind, s, n * n if "dim" in names else 10 * n) for s in widths(n) if s < n)
    if work <= limits.BAND_WORK:
        yield Method(
            "an automaton for matrices with a given number of diagonals", request, names, _at_each(tally), work
        )


def _within_band(request: NormalizedQuery, n: int) -> Iterator[Method]:
    """A family of s-diagonal matrices is a class of the whole one."""
    for kind in banded.KINDS:
        if s := registry.parameter_in(request.family.name, f"band-S-{kind}-matrix"):
            tests = (*request.tests, Chain((Name("bandwidth"), Number(s)), ("<=",)))
            yield from _bands(request._replace(family=registry.family(f"{kind}-matrix"), tests=tests), n)


def _by_pops(request: NormalizedQuery, n: int) -> Iterator[Method]:
    stacks = min(registry.parameter_in(request.family.name, "pop-stack-K-permutation") or 0, n)

    def joint(sizes: range, budget: Budget) -> Tallies:
        rows = PopStacks(stacks).by_marks(sizes[-1])[1:]
        return (Tally({(pops,): count for pops, count in enumerate(row)}) for row in rows)

    if stacks and request.statistics == ["pops"] and stack_work(stacks, n) <= limits.STACK_WORK:
        yield Method(request.family.sequence.method, request, ["pops"], joint, stack_work(stacks, n) * n)


def _merging(request: NormalizedQuery, n: int) -> Iterator[Method]:
    found, rest = growths.engines(request)
    if not found:
        return

    def joint(sizes: range, budget: Budget) -> Tallies:
        engine = growths.likeliest([image for each in found for image in each.symmetric()], sizes[-1])
        return Counting(engine.automaton(), sizes[-1], budget.pulse).tallies(sizes)

    trackers = found[0].trackers
    terms = prod((n * n // 2 if each.is_quadratic else n) * (1 + each.looks_ahead) for each in trackers)
    yield Method("an automaton", rest, found[0].statistics, joint, n**4 // 2 * (1 + terms // 300) + 2, merges=True)


def methods(request: NormalizedQuery, n: int) -> Iterator[Method]:
    """Every method that answers a request in its own family, up to size n."""
    for offer in (
        (_formulas, _by_columns, _semiorders, _bands, _within_band, _by_pops, _merging)
        if n <= limits.CLASS_SIZE
        else ()
    ):
        yield from offer(request, n)
