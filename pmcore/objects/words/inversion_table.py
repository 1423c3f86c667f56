"""Inversion tables."""

from pmcore.core.errors import MembershipError
from pmcore.core.numbering import shown
from pmcore.objects.words.word import Letters


class InversionTable(Letters):
    """A sequence x₁…xₙ with 0 ≤ xₖ < k.

    It iterates and indexes like a tuple, so xₖ is `table[k - 1]`. Element k is position k.

    Parameters
    ----------
    entries
        The entries, which count from 0.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If an entry is out of range. Lehmer codes and Sage’s inversion vectors run the other way.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Section 2.

    Examples
    --------
    >>> import pmcore
    >>> table = pmcore.InversionTable([0, 0, 1])
    >>> table.size, table[2]
    (3, 1)
    """

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        for position, entry in enumerate(entries, 1):
            if not 0 <= entry < position:
                allowed = f"lie between {shown(0)} and {shown(position - 1)}" if position > 1 else f"be {shown(0)}"
                message = f"The entry at position {position} is {shown(entry)}, but must {allowed}."
                raise MembershipError(message, [position])

    def _hint(self) -> str:
        backwards = reversed(self._parts)
        if all(0 <= entry < position for position, entry in enumerate(backwards, 1)):
            return " Reversed, it is a table: Lehmer codes and Sage’s inversion vectors run the other way."
        return super()._hint()
