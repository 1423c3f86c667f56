"""The record that declares a family."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from random import Random
from typing import TYPE_CHECKING, Any, Generic, TypedDict, TypeVar

from pmcore.core import arguments, limits, registry
from pmcore.core.counts import CountingSequence
from pmcore.core.errors import MembershipError, PmError, ReadError
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.integers import brief, with_article
from pmcore.core.members import Members
from pmcore.core.registry import Record
from pmcore.core.value import Data, Value

if TYPE_CHECKING:
    from pmcore.core.map import Map
    from pmcore.core.statistic import Statistic
    from pmcore.enumeration.encodings import WordEncoding

U = TypeVar("U", bound=Value)
V = TypeVar("V", bound=Value)

PAPER, NEIGHBORS, FIELD = range(3)
"""The circles of families around the paper. An outer one changes no route and no reading of an inner one."""


class Listing(TypedDict, Generic[V]):
    """The fields that say how a family is counted and ordered."""

    sequence: CountingSequence
    indexed: Callable[[int], IndexedSet[V]]
    order: str
    rank_limit: int
    sample_limit: int


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Family(Record, Generic[V]):
    """A set of objects, graded by size.

    Get one from `family` or `families`. A family is its name: it compares, copies and pickles by it. `x in family`
    tests an object, or plain data for one.

    Attributes
    ----------
    name : str
        Such as `partition-matrix`.
    title : str
        Such as “Partition matrices”.
    summary : str
        The definition, in a sentence.
    value_type : type
        The type of its members, which several families can share.
    sequence : CountingSequence
        The numbers of its members.
    within : tuple[str, ...]
        The names of the smallest families that contain it.
    example : str
        The text of a member.

    Examples
    --------
    >>> import pmcore
    >>> permutations = pmcore.family("permutation")
    >>> [2, 3, 1] in permutations, permutations.count(4)
    (True, 24)
    >>> permutations.statistics["inv"](permutations.unrank(4, 23))
    6
    """

    _table = "family"
    name: str
    title: str
    noun: str
    summary: str
    symbol: str = ""
    value_type: type[V]
    sequence: CountingSequence
    indexed: Callable[[int], IndexedSet[V]]
    """The members of one size, in order. `grown_by` and `image_of` provide this."""
    encodings: "tuple[WordEncoding[V], ...]" = ()
    """The succession rules by which it grows, for the pattern automaton. A subfamily does not inherit them."""
    order: str
    """How the members of one size are ordered, in words."""
    condition: Callable[[V], None] | None = None
    """Raises `MembershipError` for a value of the right type that does not belong."""
    within: tuple[str, ...] = ()
    """The smallest families that contain this one."""
    example: str
    non_example: str
    main_statistics: tuple[str, ...]
    unlabeled_bound: CountingSequence | None = None
    """How many shapes `unlabeled` goes through at most, if that is fewer than the members."""
    unlabeled: Callable[[int], Iterator[tuple[V, int]]] | None = None
    """If the family is closed under relabeling: one member of each orbit, with the size of that."""
    shapes: str = ""
    """If its gallery can be grouped by shape: the name of the family of its members without their labels."""
    rank_limit: int = limits.RECURRENCE_SIZE
    """The largest size for listing and ranking."""
    sample_limit: int = 0
    """The largest size for sampling, if that goes further than ranking."""
    circle: int = PAPER
    familiar: bool = False
    """Whether a member that is typed with no family chosen is shown in this family, and not in the widest."""

    def check(self, value: Any) -> V:
        """Make sure that an object belongs.

        Parameters
        ----------
        value
            An object.

        Returns
        -------
        Value
            The same object.

        Raises
        ------
        MembershipError
            If it does not belong. The message says why.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.family("nondecreasing-inversion-table").check(pmcore.InversionTable([0, 0, 2]))
        InversionTable([0, 0, 2])
        """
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

    def _object(self, data: object) -> Any:
        if isinstance(data, str):
            raise PmError(f"Text is not an object. Read it first, with pmcore.read({self.name!r}, text).")
        return data if isinstance(data, Value) else self.value_type._from_python(data)

    def _member(self, data: object) -> V:
        """The member that an object, or plain data such as a list, stands for."""
        return self.check(self._object(data))

    def __contains__(self, value: object) -> bool:
        try:
            member = self._object(value)
            if type(member) is self.value_type and self.condition:
                self.condition(member)
        except (MembershipError, ReadError):
            return False
        return type(member) is self.value_type

    def from_json(self, data: Any) -> V:
        """The member with this JSON form.

        Parameters
        ----------
        data
            Lists, dictionaries and integers, as `to_json` gives them.

        Returns
        -------
        Value
            The member.

        Raises
        ------
        ReadError
            If the data is not of this form.
        MembershipError
            If it does not belong.

        Examples
        --------
        >>> import pmcore
        >>> print(pmcore.family("partition-matrix").from_json([[[1], [2]], [[], [3]]]))
        [{1} {2}; ∅ {3}]
        """
        return self.check(self.value_type.from_json(data))

    def count(self, n: int) -> int:
        """The number of members of size n, found without listing them.

        Parameters
        ----------
        n
            The size, 0 or more.

        Returns
        -------
        int
            The exact count.

        Raises
        ------
        LimitError
            Past size 100,000 for a closed formula, and past 1,000 or 300 otherwise.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.family("interval-order").count(10)
        356046745023
        """
        return self.sequence(n)

    def members(self, n: int, start: int = 0) -> Iterator[V]:
        """The members of size n in rank order, made one at a time.

        Parameters
        ----------
        n
            The size, 0 or more.
        start
            The rank to start from, counted from 0. Earlier members are not made.

        Returns
        -------
        Iterator
            The members. Jupyter shows the first as pictures, without using them up.

        Raises
        ------
        PmError
            If the rank is out of range.
        LimitError
            Past size 200, 300 or 1,000, depending on the family.

        Examples
        --------
        >>> import pmcore
        >>> [str(path) for path in pmcore.family("dyck-path").members(3, start=3)]
        ['101100', '101010']
        """
        indexed = self._of_size(n, self.rank_limit, "listing")
        first = arguments.integer(start, "The rank")
        return Members(partial(indexed.iterate, first and _rank(first, indexed)))  # no count is needed to start at 0

    def rank(self, value: V | Data) -> int:
        """The position of a member among those of its size.

        Parameters
        ----------
        value
            An object, or plain data for it such as `[2, 3, 1]`.

        Returns
        -------
        int
            The rank, counted from 0.

        Raises
        ------
        MembershipError
            If the object does not belong to the family.
        LimitError
            Past size 200, 300 or 1,000, depending on the family.

        Notes
        -----
        Nothing is listed, so the time is polynomial in the size. The order never changes between releases.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.family("permutation").rank([3, 2, 1])
        5
        """
        member = self._member(value)
        return self._of_size(member.size, self.rank_limit, "ranking").rank(member)

    def unrank(self, n: int, rank: int) -> V:
        """The member of size n that has this rank.

        Parameters
        ----------
        n
            The size, 0 or more.
        rank
            From 0 to one less than the count.

        Returns
        -------
        Value
            The member, found without listing.

        Raises
        ------
        PmError
            If the rank is out of range.
        LimitError
            Past size 200, 300 or 1,000, depending on the family.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.family("permutation").unrank(3, 5)
        Permutation([3, 2, 1])
        """
        indexed = self._of_size(n, self.rank_limit, "ranking")
        return indexed.unrank(_rank(rank, indexed))

    def random(self, n: int, seed: int | Random | None = None) -> V:
        """An exactly uniform member of size n.

        Parameters
        ----------
        n
            The size, 0 or more.
        seed
            Makes the result repeatable. Pass one `random.Random` to several calls for a repeatable series.

        Returns
        -------
        Value
            The member.

        Raises
        ------
        LimitError
            Past size 100,000 where there is a direct method, and otherwise past the limit for ranking.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.family("parking-function").random(5, seed=1)
        ParkingFunction([2, 5, 1, 3, 1])
        """
        indexed = self._of_size(n, self.sample_limit or self.rank_limit, "sampling")
        return indexed.sample(arguments.generator(seed))

    def _of_size(self, n: int, limit: int, work: str) -> IndexedSet[V]:
        size = arguments.natural(n, "The size")
        limits.require(size, limit, f"the size for {work} {self.nouns}")
        return _indexed(self, size)

    @property
    def statistics(self) -> "dict[str, Statistic]":
        """The statistics of the members, and the paper's helpers, by name."""
        return dict(registry.statistics_of(self))

    @property
    def maps(self) -> "tuple[Map[V, Any], ...]":
        """The maps and inverse maps that start from this family, or from one that it lies `within`."""
        return tuple(each for each in registry.directed_maps(self) if each.source in registry.ancestors(self))

    @property
    def neighbor(self) -> bool:
        """Whether it lies outside the paper."""
        return self.circle > PAPER

    @property
    def nouns(self) -> str:
        """The title as it stands inside a sentence."""
        return self.noun[0] + self.title[1:]

    @property
    def a_noun(self) -> str:
        """The noun with its indefinite article."""
        return with_article(self.noun)

    def __repr__(self) -> str:
        return f"family({self.name!r})"


@lru_cache(maxsize=8)
def _indexed(family: Family[V], n: int) -> IndexedSet[V]:
    return family.indexed(n)


def _rank(rank: int, indexed: IndexedSet[V]) -> int:
    number = arguments.integer(rank, "The rank")
    if indexed.count == 0:
        raise PmError(f"The rank {brief(number)} is out of range: the family has no member of this size.")
    if not 0 <= number < indexed.count:
        raise PmError(f"The rank {brief(number)} is out of range: ranks run from 0 to {brief(indexed.count - 1)}.")
    return number


def image_of(base: Family[U], forward: Callable[[U], V], backward: Callable[[V], U]) -> Listing[V]:
    """Count, list, rank and sample through a bijection from another family."""
    return Listing(
        sequence=base.sequence,
        indexed=lambda n: Mapped(base.indexed(n), forward, backward),
        order=f"in the same way as the corresponding {base.nouns}",
        rank_limit=base.rank_limit,
        sample_limit=base.sample_limit,
    )
