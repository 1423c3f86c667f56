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
        self.first, self.second = first, second

    @property
    def count(self) -> int:
        return self.first.count * self.second.count

    def iterate(self, start: int = 0) -> Iterator[tuple[T, U]]:
        outer, inner = divmod(start, self.second.count) if start else (0, 0)
        for first in self.first.iterate(outer):
            for second in self.second.iterate(inner):
                yield first, second
            inner = 0

    def rank(self, member: tuple[T, U]) -> int:
        return self.first.rank(member[0]) * self.second.count + self.second.rank(member[1])

    def unrank(self, rank: int) -> tuple[T, U]:
        outer, inner = divmod(rank, self.second.count)
        return self.first.unrank(outer), self.second.unrank(inner)

    def sample(self, rng: Random) -> tuple[T, U]:
        return self.first.sample(rng), self.second.sample(rng)


class DisjointUnion(IndexedSet[T], Generic[K, T]):
    """Disjoint sets one after another; `key` tells to which of them a member belongs."""

    def __init__(self, parts: Mapping[K, IndexedSet[T]], key: Callable[[T], K]) -> None:
        self.keys, self.parts, self.key = list(parts), list(parts.values()), key

    @cached_property
    def _offsets(self) -> list[int]:
        return [0, *accumulate(part.count for part in self.parts)]

    def _locate(self, rank: int) -> tuple[int, int]:
        index = bisect_right(self._offsets, rank) - 1
        return index, rank - self._offsets[index]

    @property
    def count(self) -> int:
        return self._offsets[-1]

    def iterate(self, start: int = 0) -> Iterator[T]:
        index, inner = self._locate(start) if start else (0, 0)
        for part in self.parts[index:]:
            yield from part.iterate(inner)
            inner = 0

    def rank(self, member: T) -> int:
        index = self.keys.index(self.key(member))
        return self._offsets[index] + self.parts[index].rank(member)

    def unrank(self, rank: int) -> T:
        index, inner = self._locate(rank)
        return self.parts[index].unrank(inner)
