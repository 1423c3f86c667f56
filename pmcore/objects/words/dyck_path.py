"""Dyck paths, stored as their steps."""

from pmcore.core.diagrams import Path
from pmcore.core.errors import MembershipError
from pmcore.core.integers import plural
from pmcore.core.value import Views
from pmcore.objects.words.word import Word


class DyckPath(Word):
    """n steps east and n steps north that never cross the diagonal.

    Its size is n, half its length. Element k is the k-th step east.

    Parameters
    ----------
    entries
        The steps: 1 for east and 0 for north.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the path crosses the diagonal, or does not end on it.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Proposition 9.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.DyckPath([1, 1, 0, 0, 1, 0]).size
    3
    """

    __slots__ = ()
    _origin = None

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        height = 0  # the steps east so far, minus the steps north
        for position, step in enumerate(entries, 1):
            if step not in (0, 1):
                raise MembershipError(f"Step {position} is {step}, but a step is 1 or 0.", [position])
            height += 1 if step else -1
            if height < 0:
                message = f"Step {position} crosses the diagonal, because the path now has more 0s than 1s."
                raise MembershipError(message, [position])
        if height:
            raise MembershipError(f"The path stops {plural(height, 'step')} short of the diagonal.", [len(entries)])

    @property
    def size(self) -> int:
        return len(self._parts) // 2

    def _views(self) -> Views:
        return {"Path": lambda: Path(self.size, self._parts)}
