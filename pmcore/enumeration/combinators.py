"""Two indexed sets made one: by product, or by disjoint union."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate
from random import Random
from typing import Generic, TypeVar

from pmcore.core.indexed import IndexedSet

T = TypeVar("T")
U = TypeVar("U")
K = TypeVar("K")


class Product(IndexedSet[tuple[T, U]]):
    """All pairs, the second coordinate running fastest."""

    def __init__(self, first: IndexedSet[T], second: IndexedSet[U]) -> None:
        self.first = first
        self.second = second

    @property
    def count(self) -> int:
        return self.first.count * self.second.count

    def iterate(self, start: int = 0) -> Iterator[tuple[T, U]]:
        # Starting at the beginning needs no counting.
        first_start, second_start = divmod(start, self.second.count) if start else (0, 0)
        for first in self.first.iterate(first_start):
            for second in self.second.iterate(second_start):
                yield first, second
            second_start = 0

    def rank(self, member: tuple[T, U]) -> int:
        first, second = member
        return self.first.rank(first) * self.second.count + self.second.rank(second)

    def unrank(self, rank: int) -> tuple[T, U]:
        first_rank, second_rank = divmod(rank, self.second.count)
        return self.first.unrank(first_rank), self.second.unrank(second_rank)

    def sample(self, rng: Random) -> tuple[T, U]:
        return self.first.sample(rng), self.second.sample(rng)


class DisjointUnion(IndexedSet[T], Generic[K, T]):
    """Disjoint sets, one after another in the order of the mapping `subsets`.

    Given a member, `key` returns the key of the subset that holds it.
    """

    def __init__(self, subsets: Mapping[K, IndexedSet[T]], key: Callable[[T], K]) -> None:
        self.keys = list(subsets)
        self.subsets = list(subsets.values())
        self.key = key

    @cached_property
    def _offsets(self) -> list[int]:
        """The number of members before each subset, followed by the number of all members."""
        return [0, *accumulate(subset.count for subset in self.subsets)]

    def _locate(self, rank: int) -> tuple[int, int]:
        """Return the index of the subset that holds the member of this rank, and its rank within that subset."""
        index = bisect_right(self._offsets, rank) - 1
        return index, rank - self._offsets[index]

    @property
    def count(self) -> int:
        return self._offsets[-1]

    def iterate(self, start: int = 0) -> Iterator[T]:
        index, inner_start = self._locate(start) if start else (0, 0)  # starting at the beginning needs no counting
        for subset in self.subsets[index:]:
            yield from subset.iterate(inner_start)
            inner_start = 0

    def rank(self, member: T) -> int:
        index = self.keys.index(self.key(member))
        return self._offsets[index] + self.subsets[index].rank(member)

    def unrank(self, rank: int) -> T:
        index, inner_rank = self._locate(rank)
        return self.subsets[index].unrank(inner_rank)
