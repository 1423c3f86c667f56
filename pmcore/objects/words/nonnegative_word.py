"""Words with no condition but that no entry is negative."""

from pmcore.core import limits
from pmcore.core.diagrams import Plot, Strip
from pmcore.core.errors import MembershipError
from pmcore.core.numbering import shown
from pmcore.core.value import Views
from pmcore.objects.words.word import Letters

_HIGHEST_PLOT = 2 * limits.DRAWN_SIZE


class NonnegativeWord(Letters):
    """A sequence of non-negative integers. The members of every family `words(BOUND)` have this type.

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
        If an entry is negative.
    LimitError
        If an entry is more than 100,000.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.NonnegativeWord([0, 2, 3]) in pmcore.family("words(asc + 2)")
    True
    """

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        for position, entry in enumerate(entries, 1):
            if entry < 0:
                message = f"The entry at position {position} is {shown(entry)}, but must be at least {shown(0)}."
                raise MembershipError(message, [position])
        limits.require(max(entries, default=0), limits.SIZE, "the largest entry")

    def _views(self) -> Views:
        views: Views = {"Sequence": lambda: Strip(self._parts)}
        largest = max(self._parts, default=0)
        if largest <= max(self.size, _HIGHEST_PLOT):  # a plot has a line for each value
            views["Plot"] = lambda: Plot(self._parts, 0, max(largest, self.size - 1))
        return views
