"""Cayley permutations, the words that use every letter up to their largest."""

from collections.abc import Iterable
from typing import Self

from pmcore.core.errors import MembershipError
from pmcore.core.numbering import shown
from pmcore.objects.words.algorithms import letters_of, levels
from pmcore.objects.words.word import Letters


class CayleyPermutation(Letters):
    """A sequence whose entries are 0..k − 1 for some k, each at least once.

    It iterates and indexes like a tuple. Element k is position k, counted from 1.

    Parameters
    ----------
    entries
        The entries, which count from 0.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If an entry is negative, or a value is missing.

    References
    ----------
    G. Cerbai and A. Claesson, *Transport of patterns by Burge transpose*, arXiv:2005.07950, whose entries count from 1.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.maps.level_sets(pmcore.CayleyPermutation([1, 0, 1, 1])))
    {2}{1,3,4}
    """

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        if not entries:
            return
        values = set(entries)
        least = min(values)
        if least < 0:
            message = f"The entry {shown(least)} is too small: the values start at {shown(0)}."
            raise MembershipError(message, [entries.index(least) + 1])
        largest = max(values)
        if largest >= len(values):
            missing = next(value for value in range(largest) if value not in values)
            message = f"The value {shown(missing)} is missing, although {shown(largest)} appears."
            raise MembershipError(message, [entries.index(largest) + 1])

    @classmethod
    def _of_places(cls, places: Iterable[int]) -> Self:
        """Build the word whose letters have these places among the letters before them, as `levels` defines places."""
        return cls._trusted(letters_of(levels(places)))
