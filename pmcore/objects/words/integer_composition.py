"""Integer compositions."""

from pmcore.core.diagrams import Bars
from pmcore.core.errors import MembershipError
from pmcore.core.value import Views
from pmcore.objects.words.word import Word


class IntegerComposition(Word):
    """Positive integers with sum n.

    The elements are the n units, numbered from 1, part by part.

    Parameters
    ----------
    entries
        The parts in order.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If a part is less than 1.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Corollary 11.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.IntegerComposition([2, 1, 3]).size
    6
    """

    __slots__ = ()
    _origin = None

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        for position, part in enumerate(entries, 1):
            if part < 1:
                raise MembershipError(f"Part {position} is {part}, but every part is at least 1.", [position])

    @property
    def size(self) -> int:
        return sum(self._parts)

    def _views(self) -> Views:
        return {"Parts": lambda: Bars(self._parts)}
