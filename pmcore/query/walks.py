"""The members of a class at one size, by rank and at random, without going through the others."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pmcore.core import limits
from pmcore.core.indexed import IndexedSet
from pmcore.enumeration.automaton.members import ClassWalk
from pmcore.query import engines as growths
from pmcore.query.budget import Budget
from pmcore.query.engines import Engine
from pmcore.query.normalized import NormalizedQuery, translations

_KEEP_ORDER = {
    "lambda",
    "lambda-monotone",
    "gamma",
    "psi",
    "modify",
    "by-levels",
    "tree",
    "multiplicities",
    "falling-runs",
}
"""The ranks of one side of each of these maps are defined as those of the other."""


class Walked(IndexedSet[Any]):
    """The words of an engine, carried back to the family that was asked about."""

    def __init__(self, engines: list[Engine], rest: NormalizedQuery, n: int, budget: Budget) -> None:
        self._engines, self._rest, self._n, self.budget = engines, rest, n, budget

    @cached_property
    def _engine(self) -> Engine:
        return growths.likeliest(self._engines, self._n)

    @cached_property
    def _walk(self) -> ClassWalk:
        passes, n = self._rest.passes(self._engine.statistics), self._n
        return ClassWalk(self._engine.automaton(), n, lambda values: passes((n, *values)), self.budget.pulse)

    def _member(self, codes: tuple[int, ...]) -> Any:
        value = self._engine.growth.coding.word(codes)
        for map_ in reversed(self._rest.maps):
            value = map_.inverse.forward(value) if map_.inverse else value
        return value

    @property
    def count(self) -> int:
        self.budget.resume()
        return self._walk.count

    def iterate(self, start: int = 0) -> Iterator[Any]:
        self.budget.resume()
        for codes in self._walk.iterate(start):
            yield self._member(codes)
            self.budget.resume()

    def rank(self, member: Any) -> int:
        """Of any member of the family: how many of the class come before it."""
        self.budget.resume()
        for map_ in self._rest.maps:
            member = map_.forward(member)
        return self._walk.rank(self._engine.growth.coding.codes(member))

    def unrank(self, rank: int) -> Any:
        return next(self.iterate(rank))


def walked(request: NormalizedQuery, n: int, in_order: bool, budget: Budget) -> Walked | None:
    """The members that pass all the tests, if an engine can tell; if `in_order`, in the order of their ranks."""
    for each in translations(request._replace(by=())) if 0 < n <= limits.CLASS_SIZE else ():
        engines, rest = growths.engines(each)
        keeps_order = all(map_.name.removesuffix("-inverse") in _KEEP_ORDER for map_ in each.maps)
        able = [
            engine
            for engine in engines
            if not any(tracker.looks_ahead for tracker in engine.trackers)
            and (not in_order or (keeps_order and engine.growth.in_order))
        ]
        if able:
            return Walked(able, rest, n, budget)
    return None
