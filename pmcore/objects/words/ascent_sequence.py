"""Ascent sequences and their modified forms."""

from pmcore.core.errors import MembershipError
from pmcore.core.integers import plural
from pmcore.core.numbering import shown
from pmcore.objects.words.cayley_permutation import CayleyPermutation
from pmcore.objects.words.word import Letters


class AscentSequence(Letters):
    """A sequence that starts with 0, in which no entry exceeds 1 + the number of ascents before it.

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
        If an entry is too large or negative.

    References
    ----------
    M. Bousquet-Mélou, A. Claesson, M. Dukes and S. Kitaev, *(2+2)-free posets, ascent sequences and pattern avoiding
    permutations*, J. Combin. Theory Ser. A 117 (2010).

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.AscentSequence([0, 1, 0, 2]))
    (0,1,0,2)
    """

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        if entries and entries[0] != 0:
            raise MembershipError(f"An ascent sequence starts with {shown(0)}, not {shown(entries[0])}.", [1])
        ascents = 0
        previous = 0
        for position, entry in enumerate(entries, 1):
            if not 0 <= entry <= ascents + 1:
                raise MembershipError(
                    f"The entry at position {position} is {shown(entry)}, but with {plural(ascents, 'ascent')} "
                    f"before it, it must lie between {shown(0)} and {shown(ascents + 1)}.",
                    [position],
                )
            if entry > previous:
                ascents += 1
            previous = entry


class ModifiedAscentSequence(Letters):
    """A sequence that starts with 0, uses all of 0..max, and rises exactly where a value first appears.

    Entry k is the level of element k in the poset of the ascent sequence that it comes from.

    Parameters
    ----------
    entries
        The entries, which count from 0.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If a value is missing, or the rises are not the new values.

    References
    ----------
    M. Bousquet-Mélou, A. Claesson, M. Dukes and S. Kitaev, *(2+2)-free posets, ascent sequences and pattern avoiding
    permutations*, J. Combin. Theory Ser. A 117 (2010).

    Examples
    --------
    >>> import pmcore
    >>> pmcore.maps.modify([0, 1, 0, 1])
    ModifiedAscentSequence([0, 2, 0, 1])
    """

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        if entries and entries[0] != 0:
            raise MembershipError(f"A modified ascent sequence starts with {shown(0)}, not {shown(entries[0])}.", [1])
        seen = {0}  # so the first entry counts as neither new nor the end of an ascent
        previous = 0
        for position, entry in enumerate(entries, 1):
            ends_ascent = entry > previous
            is_new = entry not in seen
            if ends_ascent != is_new:
                if ends_ascent:
                    fault = "ends an ascent, so it must be the first occurrence of its value, but it is not"
                else:
                    fault = "is the first occurrence of its value, so it must end an ascent, but it does not"
                raise MembershipError(f"The entry {shown(entry)} at position {position} {fault}.", [position])
            seen.add(entry)
            previous = entry
        CayleyPermutation._check(entries)
