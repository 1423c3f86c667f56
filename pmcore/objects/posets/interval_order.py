"""Posets without 2+2, with labels and without."""

from collections.abc import Iterable, Sequence
from typing import Any, Self

from pmcore.core import arguments
from pmcore.core.diagrams import HASSE
from pmcore.core.errors import MembershipError
from pmcore.core.numbering import is_shifted, shown
from pmcore.core.value import Views, check_labels, require_size
from pmcore.objects.matrices import Placement
from pmcore.objects.matrices.growth import Placed, dismantle, grow
from pmcore.objects.posets.order import Order
from pmcore.objects.posets.relations import intervals_of

_LONGEST_NAME = 12  # how many characters of the name of a graph's node a refusal shows


def _checked_size(n: object) -> int:
    """Return the number of elements from raw data, unless it is no natural number or is too large."""
    size = arguments.natural(n, "n")
    require_size(size)
    return size


class IntervalOrder(Order):
    """A (2+2)-free poset on 1..n.

    Element x is the interval from `rows[x - 1]` to `columns[x - 1]`, and x < y when the interval of x ends before that
    of y starts. To take a whole networkx graph or a Sage poset, use `read`.

    Parameters
    ----------
    n
        The number of elements.
    covers
        Pairs (lower, upper): the covers, or any relations that generate the order. The edges of a networkx `DiGraph`
        will do.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the relations have a cycle or give a 2+2. Its `elements` are the ones at fault.

    Notes
    -----
    It is stored as its intervals, in O(n) space, although it can have about n²/4 covers.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Theorem 18.

    Examples
    --------
    >>> import pmcore
    >>> order = pmcore.IntervalOrder(3, [(1, 2), (2, 3), (1, 3)])
    >>> order.covers, order.less(1, 3)
    ([(1, 2), (2, 3)], True)
    """

    __slots__ = ()

    def __init__(self, n: int, covers: Iterable[Iterable[int]]) -> None:
        size = _checked_size(n)
        relations = arguments.pairs(covers, "cover")
        labels = {label for pair in relations for label in pair}
        if 0 in labels and not is_shifted():
            raise MembershipError("The label 0 looks 0-based, but here the elements count from 1: add 1 to each.")
        for label in sorted(labels):
            if not 1 <= label <= size:
                elements = f"{shown(1)}..{shown(size)}"
                raise MembershipError(f"The label {shown(label)} is out of range: the elements are {elements}.")
        self._parts = intervals_of(size, relations)

    @classmethod
    def _on(cls, elements: Sequence[Any], relations: Iterable[Sequence[Any]]) -> Self:
        check_labels(arguments.integers(elements, "The elements"))
        return cls(len(elements), relations)


class UnlabeledIntervalOrder(Order):
    """A (2+2)-free poset up to isomorphism.

    Isomorphic posets are equal. The elements are numbered afresh: element i is the one that Ψ⁻¹ adds at step i.

    Parameters
    ----------
    n
        The number of elements, those in no relation included.
    covers
        Pairs (lower, upper) of any integers, which generate the order.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the relations have a cycle, give a 2+2, or name more than n elements.

    References
    ----------
    M. Bousquet-Mélou, A. Claesson, M. Dukes and S. Kitaev, *(2+2)-free posets, ascent sequences and pattern avoiding
    permutations*, J. Combin. Theory Ser. A 117 (2010).

    Examples
    --------
    >>> import pmcore
    >>> pmcore.UnlabeledIntervalOrder(3, [(0, 2), (2, 1)])
    UnlabeledIntervalOrder(n=3, covers=[[1, 2], [2, 3]])
    """

    __slots__ = ()

    def __init__(self, n: int, covers: Iterable[Iterable[int]]) -> None:
        size = _checked_size(n)
        relations = arguments.pairs(covers, "cover")
        labels = sorted({label for pair in relations for label in pair})
        if len(labels) > size:
            raise MembershipError(f"The covers name {len(labels)} elements, but n is {size}.")
        number = {label: element for element, label in enumerate(labels, 1)}
        # A refusal uses the caller's labels. An element in no relation has none.
        names = dict.fromkeys(range(1, size + 1), "")
        for label, element in number.items():
            names[element] = str(label)
        numbered_relations = [(number[x], number[y]) for x, y in relations]
        placed = intervals_of(size, numbered_relations, names)
        self._parts = self._unlabeled(placed)._parts

    @classmethod
    def _on(cls, elements: Sequence[Any], relations: Iterable[Sequence[Any]]) -> Self:
        number = {name: element for element, name in enumerate(elements, 1)}
        names = {element: str(name)[:_LONGEST_NAME] for name, element in number.items()}
        numbered_relations = [(number[x], number[y]) for x, y in relations]
        return cls._unlabeled(intervals_of(len(number), numbered_relations, names))

    @classmethod
    def _unlabeled(cls, placed: Placed) -> Self:
        """Build the poset of validly placed elements, and number them afresh.

        Isomorphic posets have the same ascent sequence, so growing the poset again from it gives a canonical form.
        """
        letters, _ = dismantle(Placement._trusted(placed))
        return cls._trusted(grow(letters))

    def _views(self) -> Views:
        return super()._views() | {HASSE: lambda: self._hasse()._replace(dots=True)}
