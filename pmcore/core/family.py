"""The record that declares a family."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Any, Generic, TypeVar

from pmcore.core import arguments, limits
from pmcore.core.errors import MembershipError, PmError, ReadError
from pmcore.core.integers import brief
from pmcore.core.value import Value
from pmcore.counting.sequences import CountingSequence
from pmcore.objects.words import Word
from pmcore.ranking.combinators import Image, Ranked

V = TypeVar("V", bound=Value)
W = TypeVar("W", bound=Word)


@dataclass(frozen=True, eq=False, kw_only=True)
class Family(Generic[V]):
    """A family of objects, graded by size. Get one with `pmcore.family(name)`."""

    name: str
    title: str
    noun: str
    summary: str
    symbol: str = ""
    value_type: type[V]
    sequence: CountingSequence
    ranked: Callable[[int], Ranked[V]]
    order: str
    """How the members of one size are ordered, in words."""
    condition: Callable[[V], None] | None = None
    """Raises `MembershipError` for a value of the right type that does not belong."""
    within: tuple[str, ...] = ()
    """The smallest families that contain this one."""
    example: str
    non_example: str
    main_statistics: tuple[str, ...]
    shapes: Callable[[int], Iterator[tuple[V, int]]] | None = None
    """One member of each shape with the number of its relabelings, if the family is closed under relabeling."""
    rank_limit: int = limits.RECURRENCE_SIZE
    sample_limit: int = 0
    """The largest size for sampling, if that goes further than ranking."""
    neighbor: bool = False

    def check(self, value: Any) -> V:
        """Return `value` if it belongs; otherwise raise `MembershipError` with a witness."""
        if type(value) is not self.value_type:
            hint = f" Make one with pmcore.read({self.name!r}, text)." * (not isinstance(value, Value))
            raise MembershipError(f"Expected {self.value_type.__name__}, not {type(value).__name__}.{hint}")
        member: V = value
        if self.condition:
            try:
                self.condition(member)
            except MembershipError as error:
                if error.sketch is None and member.size <= limits.DRAWN_SIZE:
                    error.sketch = member._sketch()
                raise
        return member

    def __contains__(self, value: object) -> bool:
        """Whether an object, or the one with this JSON form, belongs."""
        if isinstance(value, str):
            raise PmError(f"Text is not an object. Read it first, with pmcore.read({self.name!r}, text).")
        try:
            member = value if isinstance(value, Value) else self.value_type.from_json(value)
            if type(member) is self.value_type and self.condition:
                self.condition(member)
        except (MembershipError, ReadError):
            return False
        return type(member) is self.value_type

    def from_json(self, data: Any) -> V:
        """The member with this JSON form."""
        return self.check(self.value_type.from_json(data))

    def count(self, n: int) -> int:
        """The number of members of size n, found without listing them."""
        return self.sequence(n)

    def members(self, n: int, start: int = 0) -> Iterator[V]:
        """The members of size n in rank order, lazily, from rank `start` on."""
        ranked = self._of_size(n, self.rank_limit, "listing")
        first = arguments.integer(start, "The rank")
        return ranked.iterate(first and _rank(first, ranked))  # counting is not needed to start at 0

    def rank(self, value: V) -> int:
        """The position of a member among those of its size, counted from 0."""
        return self._of_size(self.check(value).size, self.rank_limit, "ranking").rank(value)

    def unrank(self, n: int, rank: int) -> V:
        """The member of size n that has this rank."""
        ranked = self._of_size(n, self.rank_limit, "ranking")
        return ranked.unrank(_rank(rank, ranked))

    def random(self, n: int, seed: int | Random | None = None) -> V:
        """An exactly uniform member of size n. Pass one `random.Random` to several calls for a repeatable series."""
        ranked = self._of_size(n, self.sample_limit or self.rank_limit, "sampling")
        return ranked.sample(arguments.generator(seed))

    def _of_size(self, n: int, limit: int, work: str) -> Ranked[V]:
        size = arguments.natural(n, "The size")
        limits.require(size, limit, f"the size for {work} {self.nouns}")
        return _ranked(self, size)

    @property
    def nouns(self) -> str:
        """The title as it stands inside a sentence."""
        return self.noun[0] + self.title[1:]

    @property
    def a_noun(self) -> str:
        """The noun with its indefinite article."""
        return f"{'an' if self.noun[0] in 'aeiou' else 'a'} {self.noun}"

    def __repr__(self) -> str:
        return f"family({self.name!r})"


@lru_cache(maxsize=8)
def _ranked(family: Family[V], n: int) -> Ranked[V]:
    return family.ranked(n)


def _rank(rank: int, ranked: Ranked[V]) -> int:
    number = arguments.integer(rank, "The rank")
    if not 0 <= number < ranked.count:
        raise PmError(f"The rank {brief(number)} is out of range: ranks run from 0 to {brief(ranked.count - 1)}.")
    return number


def words(value_type: type[W], ranked: Ranked[tuple[int, ...]]) -> Ranked[W]:
    """Tuples, as values of a type of word."""
    return Image(ranked, value_type._trusted, lambda word: word.entries)
