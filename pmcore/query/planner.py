"""Counting the members of a family by statistics and under conditions."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from pmcore.core import arguments, registry
from pmcore.core.counts import Triangle
from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.query import conditions, cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.terms import combined

Tally = Counter[tuple[int, ...]]
"""How many objects take each tuple of values."""


def _fishburn(n: int) -> int:
    """A family has at most this many members up to relabeling."""
    return registry.family("ascent-sequence").count(n)


class Query:
    """A family, the expressions `by` which to count, and a condition. Parsed once, it runs at any size."""

    def __init__(self, family: Family[Any], by: Sequence[Expression] = (), where: Expression | None = "") -> None:
        expressions = arguments.items(by, "The statistics")
        self.family, self._given = family, (family, expressions, where)
        self.by = tuple(conditions.label(each, "A statistic") for each in expressions)
        self.where = "" if where is None else conditions.label(where, "The condition")
        self._terms = [conditions.parse(family, each) for each in expressions]
        self._test = conditions.parse(family, where) if where and self.where else None
        self._whole = combined(bool, *self._terms, *filter(None, [self._test]))

    def __reduce__(self) -> tuple[Callable[..., "Query"], tuple[object, ...]]:
        """Closures cannot be sent to another process, but the text can."""
        return Query, self._given

    def _formula(self, n: int) -> tuple[Triangle, int] | None:
        for triangle in registry.triangles() if n and not self.where else ():
            for name, statistic, shift in triangle.counts:
                if (name, (statistic,)) == (self.family.name, self.by):
                    return triangle, shift
        return None

    @property
    def _by_unlabeled(self) -> bool:
        return self.family.unlabeled is not None and self._whole.label_free

    def lists_members(self, n: int) -> bool:
        """Whether the answer takes a pass over all members, which can be split by rank."""
        return bool(self.by or self.where) and not self._formula(n) and not self._by_unlabeled

    def method(self, n: int) -> str:
        if not (self.by or self.where):
            return self.family.sequence.method
        if formula := self._formula(n):
            return formula[0].method
        return "listing every shape and counting its labelings" if self._by_unlabeled else "listing every object"

    def work(self, n: int) -> int:
        """The estimated work of `tally`."""
        if not (self.by or self.where) or self._formula(n):
            return 0
        return self._work_for(_fishburn(n) if self._by_unlabeled else self.family.count(n), n)

    def search_work(self, n: int) -> int:
        """The estimated work of going through all members."""
        return self._work_for(self.family.count(n), n)

    def _work_for(self, objects: int, n: int) -> int:
        return objects * (cost.listing_work(n) + self._whole.work(n))

    def require_affordable(self, n: int) -> int:
        return 0 if not (self.by or self.where) or self._formula(n) else cost.require_affordable(self.work, n)

    def matches(self, n: int, start: int = 0, progress: Progress = None) -> Iterator[tuple[int, Any]]:
        """The members that meet the condition, with their ranks, from rank `start` on."""
        members = self.family.members(n, start)
        if self._test is None:
            return enumerate(members, start)
        cost.require_affordable(self.search_work, n)
        test, watched = self._test.evaluate, cost.reporting(members, self.family.count(n), progress, start)
        return ((rank, member) for rank, member in enumerate(watched, start) if test(member))

    def _key(self, value: Any) -> tuple[int, ...]:
        return tuple([term.evaluate(value) for term in self._terms])

    def _tally(self, members: Iterable[Any]) -> Tally:
        chosen = filter(self._test.evaluate, members) if self._test else members
        if len(self._terms) == 1:
            return Counter({(key,): count for key, count in Counter(map(self._terms[0].evaluate, chosen)).items()})
        return Counter(map(self._key, chosen))

    def tally_ranks(self, n: int, start: int, stop: int) -> Tally:
        """The part of the tally that comes from one range of ranks."""
        return self.integral(self._tally(islice(self.family.members(n, start), stop - start)))

    def tally(self, n: int, progress: Progress = None) -> Tally:
        """The answer at size n, by the cheapest method."""
        self.require_affordable(n)
        if not (self.by or self.where):
            return Counter({(): self.family.count(n)})
        if formula := self._formula(n):
            return Counter({(k + formula[1],): count for k, count in enumerate(formula[0].row(n)) if count})
        if not (self._by_unlabeled and self.family.unlabeled):
            return self.integral(self._tally(cost.reporting(self.family.members(n), self.family.count(n), progress)))
        tally = Tally()
        for each, labelings in cost.reporting(self.family.unlabeled(n), _fishburn(n), progress):
            if not self._test or self._test.evaluate(each):
                tally[self._key(each)] += labelings
        return self.integral(tally)

    def counts(self, max_n: int, progress: Progress = None) -> list[int]:
        """How many members of each size 0..`max_n` meet the condition."""
        if not self.where:
            return self.family.sequence.terms(max_n)
        self.require_affordable(max_n)
        return [self.tally(n, progress if n == max_n else None).total() for n in range(max_n + 1)]

    def integral(self, tally: Tally) -> Tally:
        """The tally with sorted keys of plain integers; a fraction among them is refused."""
        for key in tally:
            for text, number in zip(self.by, key, strict=True):
                if number != int(number):
                    raise PmError(
                        f"{excerpt(text)} takes the value {number}, which is not an integer. Use // to divide."
                    )
        return Counter({tuple(map(int, key)): count for key, count in sorted(tally.items())})
