"""Permutations in one-line notation."""

from array import array

from pmcore.core.diagrams import Cycles, Plot, Strip
from pmcore.core.value import Views, check_labels
from pmcore.objects.words.word import Word


class Permutation(Word):
    """The numbers 1..n in some order.

    It iterates and indexes like a tuple, so the image of k is `permutation[k - 1]`. Element k is the value k.

    Parameters
    ----------
    entries
        The one-line notation, with values from 1. For cycle notation, use `read`.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If a value is repeated or out of range, as those of Permuta and SymPy are, which count from 0.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.Permutation([3, 2, 1, 4]).cycles
    ((1, 3), (2,), (4,))
    """

    __slots__ = ()
    _origin = None  # check_labels gives its own hint

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        check_labels(entries, Strip(entries, entries))

    @property
    def cycles(self) -> tuple[tuple[int, ...], ...]:
        """The cycles, each written from its least element, in increasing order of those."""
        cycles = []
        unvisited = array("i", (0, *self._parts))  # the image of each element, and 0 once that element is visited
        for start in range(1, self.size + 1):
            if not unvisited[start]:
                continue
            cycle = []
            element = start
            while image := unvisited[element]:
                unvisited[element] = 0
                cycle.append(element)
                element = image
            cycles.append(tuple(cycle))
        return tuple(cycles)

    def _views(self) -> Views:
        return {
            "One line": lambda: Strip(self._parts, self._parts),
            "Plot": lambda: Plot(self._parts, 1, self.size, self._parts),
            "Cycles": lambda: Cycles(self.cycles),
        }
