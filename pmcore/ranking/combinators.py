"""Ranked sets, and the three ways to combine them: image, product and disjoint union."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate
from random import Random
from typing import Generic, TypeVar

T = TypeVar("T")
U = TypeVar("U")
K = TypeVar("K")


class Ranked(ABC, Generic[T]):
    """A finite set in a fixed order. Callers pass only members and ranks in range."""

    @property
    @abstractmethod
    def count(self) -> int:
        """The number of members."""

    @abstractmethod
    def iterate(self, start: int = 0) -> Iterator[T]:
        """The members from rank `start` on, lazily."""

    @abstractmethod
    def rank(self, member: T) -> int:
        """How many members come before this one."""

    @abstractmethod
    def unrank(self, rank: int) -> T:
        """The member that has `rank` members before it."""

    def sample(self, rng: Random) -> T:
        """An exactly uniform member."""
        return self.unrank(rng.randrange(self.count))


class Image(Ranked[U], Generic[T, U]):
    """A ranked set carried over by a bijection."""

    def __init__(self, base: Ranked[T], forward: Callable[[T], U], backward: Callable[[U], T]) -> None:
        self.base, self.forward, self.backward = base, forward, backward

    @property
    def count(self) -> int:
        return self.base.count

    def iterate(self, start: int = 0) -> Iterator[U]:
        return map(self.forward, self.base.iterate(start))

    def rank(self, member: U) -> int:
        return self.base.rank(self.backward(member))

    def unrank(self, rank: int) -> U:
        return self.forward(self.base.unrank(rank))

    def sample(self, rng: Random) -> U:
        return self.forward(self.base.sample(rng))


class Product(Ranked[tuple[T, U]]):
    """All pairs, the second coordinate running fastest."""

    def __init__(self, first: Ranked[T], second: Ranked[U]) -> None:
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


class Union(Ranked[T], Generic[K, T]):
    """Disjoint sets one after another; `key` tells to which of them a member belongs."""

    def __init__(self, parts: Mapping[K, Ranked[T]], key: Callable[[T], K]) -> None:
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
