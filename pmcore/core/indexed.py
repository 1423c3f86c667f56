"""What a family needs of its members of one size. `pmcore.enumeration` has the ways to make one."""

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
        """Yield the members from rank `start` on, lazily."""

    @abstractmethod
    def rank(self, member: T) -> int:
        """Count the members that come before this one."""

    @abstractmethod
    def unrank(self, rank: int) -> T:
        """Return the member that has `rank` members before it."""

    def sample(self, rng: Random) -> T:
        """Return a random member, each with exactly the same probability."""
        return self.unrank(rng.randrange(self.count))


class Mapped(IndexedSet[U], Generic[T, U]):
    """The image of an indexed set under the bijection `forward`, in the same order. `backward` is its inverse."""

    def __init__(self, base: IndexedSet[T], forward: Callable[[T], U], backward: Callable[[U], T]) -> None:
        self.base = base
        self.forward = forward
        self.backward = backward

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
