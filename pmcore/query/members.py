"""The members of a class at one size: listed, ranked and sampled."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from random import Random
from typing import Any

from pmcore.core import limits
from pmcore.core.errors import LimitError, PmError
from pmcore.query import cost
from pmcore.query.budget import Budget
from pmcore.query.cost import Progress
from pmcore.query.planner import Query
from pmcore.query.walks import Walked, walked

_FEW_STEPS = 3 * 10**6  # a family that takes less work than this is simply searched, to sample a class
_RAREST = 300  # a sample is promised if at least one in so many objects belongs


class ClassMembers:
    """An engine walks through the class if it can; else a search is pruned by the patterns, or goes through all."""

    def __init__(self, query: Query, n: int, progress: Progress = None) -> None:
        self.query, self.family, self.n, self._progress, budget = query, query.family, n, progress, Budget(progress)
        self._ordered = walked(query.request, n, True, budget) if query.test else None
        self._unordered = walked(query.request, n, False, budget) if query.test else None
        self._budget = budget

    def search_work(self, n: int) -> int:
        """The estimated work of finding all members; 0 if none is wasted."""
        if not self.query.test or (self._ordered and n <= limits.CLASS_SIZE):
            return 0
        return self.query.listing_work(n) if self.query.pruned(n, True) else self.query.search_work(n)

    def _belongs(self, value: Any) -> bool:
        return not self.query.test or bool(self.query.test.evaluate(value))

    def in_order(self, start: int = 0) -> Iterator[Any]:
        """The members whose rank in the family is `start` or more."""
        if not self.query.test:
            return self.family.members(self.n, start)
        found = self._ordered or self.query.pruned(self.n, True, self._budget)
        everything = iter(()) if found and not start else self.family.members(self.n, start)
        cost.require_affordable(self.search_work, self.n)
        if not found:
            return filter(self._belongs, cost.reporting(everything, self.family.count(self.n), self._progress, start))
        members = found.iterate(start and found.rank(next(everything)))
        return members if self._ordered else filter(self._belongs, cost.reporting(members, 0, self._progress))

    def with_ranks(self, start: int = 0) -> Iterator[tuple[int, Any]]:
        members = self.in_order(start)
        return ((self.family.rank(each), each) for each in members) if self.query.test else enumerate(members, start)

    def at(self, rank: int) -> Any:
        """The member that has so many of the class before it, or `None`."""
        if self._ordered:
            return self._ordered.unrank(rank) if rank < self._ordered.count else None
        if not self.query.test:
            return self.family.unrank(self.n, rank)
        members = self.in_order()
        return next(islice(members, rank, None), None) if rank < self.family.count(self.n) else None

    def rank(self, member: Any) -> int:
        if self._ordered:
            return self._ordered.rank(member)
        if not self.query.test:
            return self.family.rank(member)
        return next(rank for rank, each in enumerate(self.in_order()) if each == member)

    @cached_property
    def _all(self) -> list[Any] | None:
        return list(self.in_order()) if self.n < 20 and self.query.search_work(self.n) < _FEW_STEPS else None

    def promises_samples(self, count: int) -> bool:
        """Whether a class with this many members is sampled in reasonable time."""
        return bool(self._unordered) or count * _RAREST >= self.family.count(self.n)

    def sample(self, rng: Random) -> Any:
        """An exactly uniform member. Without an engine, it is the first that belongs among samples of a larger set."""
        if not self.query.test:
            return self.family.random(self.n, rng)
        walk = self._unordered or self._wider
        if (walk and not walk.count) or (not self._unordered and self._all == []):
            raise PmError(f"No {self.family.noun} of size {self.n} meets the condition.")
        if self._unordered or self._all:
            return self._unordered.sample(rng) if self._unordered else rng.choice(self._all or [])
        for _ in cost.reporting(range(limits.REJECTIONS), 0, self._progress):
            if self._belongs(value := self._wider.sample(rng) if self._wider else self.family.random(self.n, rng)):
                return value
        raise LimitError(
            "Objects that meet the condition are too rare to sample: none turned up within the limit of "
            f"{limits.REJECTIONS:,} random tries."
        )

    @cached_property
    def _wider(self) -> Walked | None:
        return self.query.pruned(self.n, False, self._budget)
