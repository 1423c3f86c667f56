"""What a family needs of its members of one size. `pmcore.ranking` has the ways to make one."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from random import Random
from typing import Generic, TypeVar

T = TypeVar("T")
U = TypeVar("U")


class IndexedSet(ABC, Generic[T]):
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


class Mapped(IndexedSet[U], Generic[T, U]):
    """An indexed set carried over by a bijection."""

    def __init__(self, base: IndexedSet[T], forward: Callable[[T], U], backward: Callable[[U], T]) -> None:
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
