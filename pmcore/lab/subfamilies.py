"""How can a class, which is a family with a condition, be counted, listed, ranked and sampled like a family?

A `Subfamily` keeps the condition as a `Query`, which does the counting. Listing, ranking and sampling at one size are
the work of `ClassMembers`. Its automaton is costly to build, so the one for the latest size is kept for the next call.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from random import Random
from threading import RLock
from typing import Any

from pmcore.core import arguments, registry
from pmcore.core.errors import MembershipError, PmError, excerpt
from pmcore.core.family import Family
from pmcore.core.integers import brief
from pmcore.core.members import Members
from pmcore.core.value import Data, Value
from pmcore.query import remarks
from pmcore.query.budget import Budget
from pmcore.query.conditions import Expression
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query


class Subfamily:
    """The members of a family that meet a condition. `x in subfamily` tests an object, or plain data for one.

    Parameters
    ----------
    family
        A family, or its name.
    where
        A condition: text such as `"avoids(201)"`, or a function of an object.

    Raises
    ------
    PmError
        If a name is unknown, or the condition cannot be read.

    Notes
    -----
    Its ranks are in the order of the family’s. The work for the last size that was ranked or sampled is kept.
    Threads may share a `Subfamily`; they take turns at ranking and sampling.

    Examples
    --------
    >>> import pmcore
    >>> avoiders = pmcore.Subfamily("ascent-sequence", "avoids(201)")
    >>> avoiders.count(20), [0, 1, 2, 0, 1] in avoiders
    (2312726369640, False)
    """

    def __init__(self, family: str | Family[Any], where: Expression) -> None:
        self._query = Query(registry.family(family), (), where)
        self._where = where  # as it was given, for pickling
        self._lock = RLock()
        self._latest: ClassMembers | None = None
        remarks.warn(self._query)

    @contextmanager
    def _of_size(self, n: int) -> Iterator[ClassMembers]:
        """Lend the members of size n to one thread at a time, since their automaton grows in place as it is used."""
        with self._lock:
            members = self._latest
            if members is None or members.n != n:
                members = ClassMembers(self._query, n)
            # An interruption can leave the automaton half changed, so it is kept only if the work ends normally.
            self._latest = None
            yield members
            self._latest = members

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Subfamily, (self._query.family, self._where)

    def __repr__(self) -> str:
        return f"Subfamily({self._query.family.name!r}, {self._query.where!r})"

    def __contains__(self, value: object) -> bool:
        family = self._query.family
        if value not in family:
            return False
        condition = self._query.test
        return condition is None or bool(condition.evaluate(family._member(value)))

    def count(self, n: int) -> int:
        """The number of members of size n.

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
            Past the limits on time and memory.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.Subfamily("permutation", "avoids(1324)").count(12)
        25431452
        """
        n = arguments.natural(n, "The size")
        return self._query.tally(n).total()

    def method(self, n: int) -> str:
        """How `count` goes about it.

        Parameters
        ----------
        n
            The size, 0 or more.

        Returns
        -------
        str
            The method, in words.

        Raises
        ------
        LimitError
            If it is known ahead that `count` would take too long.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.Subfamily("permutation", "avoids(2-31)").method(9)
        'an automaton'
        """
        n = arguments.natural(n, "The size")
        self._query.require_affordable(n)
        return self._query.method(n)

    def terms(self, n: int) -> Iterator[int]:
        """The counts at sizes 0 to n, each as soon as it is found.

        Parameters
        ----------
        n
            The largest size.

        Returns
        -------
        Iterator[int]
            The counts.

        Raises
        ------
        LimitError
            In place of the first term that is past the limits on time and memory.

        Examples
        --------
        >>> import pmcore
        >>> next(term for term in pmcore.Subfamily("inversion-table", "avoids(010)").terms(100) if term > 10**6)
        1016784
        """
        n = arguments.natural(n, "The largest size")
        return self._query.counts_in_reach(n, Budget())

    def members(self, n: int) -> Iterator[Any]:
        """The members of size n in rank order, made one at a time.

        Parameters
        ----------
        n
            The size, 0 or more.

        Returns
        -------
        Iterator
            The members. Jupyter shows the first as pictures, without using them up.

        Raises
        ------
        LimitError
            If the family would have to be searched, and that would take too long.

        Examples
        --------
        >>> import pmcore
        >>> [str(each) for each in pmcore.Subfamily("permutation", "avoids(12)").members(12)]
        ['[12,11,10,9,8,7,6,5,4,3,2,1]']
        """
        n = arguments.natural(n, "The size")
        return Members(lambda: ClassMembers(self._query, n).in_order())

    def rank(self, value: Value | Data) -> int:
        """The position of a member among those of its size.

        Parameters
        ----------
        value
            An object, or plain data for it.

        Returns
        -------
        int
            The rank in the class, counted from 0.

        Raises
        ------
        MembershipError
            If the object does not belong.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.Subfamily("permutation", "avoids(132)").rank([2, 1, 3])
        1
        """
        member = self._query.family._member(value)
        if member not in self:
            raise MembershipError(f"{excerpt(str(member))} does not meet the condition {excerpt(self._query.where)}.")
        with self._of_size(member.size) as members:
            return members.rank(member)

    def unrank(self, n: int, rank: int) -> Any:
        """The member of size n that has this rank in the class.

        Parameters
        ----------
        n
            The size, 0 or more.
        rank
            From 0 to one less than the count.

        Returns
        -------
        Value
            The member.

        Raises
        ------
        PmError
            If the rank is out of range.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.Subfamily("permutation", "avoids(132)").unrank(3, 1)
        Permutation([2, 1, 3])
        """
        rank = arguments.natural(rank, "The rank")
        n = arguments.natural(n, "The size")
        with self._of_size(n) as members:
            member = members.at(rank)
        if member is None:
            raise PmError(f"The rank {brief(rank)} is out of range: the class has fewer members of that size.")
        return member

    def random(self, n: int, seed: int | Random | None = None) -> Any:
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
        PmError
            If there is none.
        LimitError
            If no automaton knows the condition, and 10,000 samples of a larger class all fail it.

        Examples
        --------
        >>> import pmcore
        >>> avoiders = pmcore.Subfamily("permutation", "avoids(231) and des == 3")
        >>> avoiders.random(40, seed=1) in avoiders
        True
        """
        rng = arguments.generator(seed)
        n = arguments.natural(n, "The size")
        with self._of_size(n) as members:
            return members.sample(rng)
