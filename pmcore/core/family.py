"""The record that declares a family."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Any, Generic, TypedDict, TypeVar

from pmcore.core import arguments, limits
from pmcore.core.counts import CountingSequence
from pmcore.core.errors import MembershipError, PmError, ReadError
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.integers import brief
from pmcore.core.registry import Record
from pmcore.core.value import Value

U = TypeVar("U", bound=Value)
V = TypeVar("V", bound=Value)


class Listing(TypedDict, Generic[V]):
    """The fields that say how a family is counted and ordered."""

    sequence: CountingSequence
    indexed: Callable[[int], IndexedSet[V]]
    order: str
    rank_limit: int
    sample_limit: int


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Family(Record, Generic[V]):
    """A family of objects, graded by size. Get one with `pmcore.family(name)`."""

    _table = "family"
    name: str
    title: str
    noun: str
    summary: str
    symbol: str = ""
    value_type: type[V]
    sequence: CountingSequence
    indexed: Callable[[int], IndexedSet[V]]
    order: str
    """How the members of one size are ordered, in words."""
    condition: Callable[[V], None] | None = None
    """Raises `MembershipError` for a value of the right type that does not belong."""
    within: tuple[str, ...] = ()
    """The smallest families that contain this one."""
    example: str
    non_example: str
    main_statistics: tuple[str, ...]
    unlabeled: Callable[[int], Iterator[tuple[V, int]]] | None = None
    """If the family is closed under relabeling: one member of each orbit, with the size of that."""
    rank_limit: int = limits.RECURRENCE_SIZE
    sample_limit: int = 0
    """The largest size for sampling, if that goes further than ranking."""
    neighbor: bool = False

    def check(self, value: Any) -> V:
        """Return `value` if it belongs; otherwise raise `MembershipError` with a witness."""
        if type(value) is not self.value_type:
            hint = "" if isinstance(value, Value) else f" Make one with pmcore.read({self.name!r}, text)."
            raise MembershipError(f"Expected {self.value_type.__name__}, not {type(value).__name__}.{hint}")
        member: V = value
        if self.condition:
            try:
                self.condition(member)
            except MembershipError as error:
                if error.sketch is None and member.size <= limits.DRAWN_SIZE:
                    error.sketch = member._diagram()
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
        indexed = self._of_size(n, self.rank_limit, "listing")
        first = arguments.integer(start, "The rank")
        return indexed.iterate(first and _rank(first, indexed))  # counting is not needed to start at 0

    def rank(self, value: V) -> int:
        """The position of a member among those of its size, counted from 0."""
        return self._of_size(self.check(value).size, self.rank_limit, "ranking").rank(value)

    def unrank(self, n: int, rank: int) -> V:
        """The member of size n that has this rank."""
        indexed = self._of_size(n, self.rank_limit, "ranking")
        return indexed.unrank(_rank(rank, indexed))

    def random(self, n: int, seed: int | Random | None = None) -> V:
        """An exactly uniform member of size n. Pass one `random.Random` to several calls for a repeatable series."""
        indexed = self._of_size(n, self.sample_limit or self.rank_limit, "sampling")
        return indexed.sample(arguments.generator(seed))

    def _of_size(self, n: int, limit: int, work: str) -> IndexedSet[V]:
        size = arguments.natural(n, "The size")
        limits.require(size, limit, f"the size for {work} {self.nouns}")
        return _indexed(self, size)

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
def _indexed(family: Family[V], n: int) -> IndexedSet[V]:
    return family.indexed(n)


def _rank(rank: int, indexed: IndexedSet[V]) -> int:
    number = arguments.integer(rank, "The rank")
    if not 0 <= number < indexed.count:
        raise PmError(f"The rank {brief(number)} is out of range: ranks run from 0 to {brief(indexed.count - 1)}.")
    return number


def image_of(base: Family[U], forward: Callable[[U], V], backward: Callable[[V], U]) -> Listing[V]:
    """Count, list, rank and sample through a bijection from another family."""
    return Listing(
        sequence=base.sequence,
        indexed=lambda n: Mapped(base.indexed(n), forward, backward),
        order=f"as their {base.nouns}",
        rank_limit=base.rank_limit,
        sample_limit=base.sample_limit,
    )
