"""Posets whose elements are the cycles of a permutation."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

from pmcore.core.arguments import pairs
from pmcore.core.diagrams import HASSE, INTERVALS, Blocks, Cycles, Hasse, Intervals
from pmcore.core.errors import MembershipError
from pmcore.core.value import Value, Views
from pmcore.objects.labeled.groups import Groups, checked_cycles, cycle_text
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.posets.relations import intervals_of


class CyclePoset(Value):
    """A (2+2)-free poset whose elements are the cycles of a permutation of 1..n.

    Parameters
    ----------
    cycles
        The cycles, fixed points included.
    covers
        Pairs (lower, upper), which name each cycle by its least element.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the cycles are not those of a permutation, or the relations give no (2+2)-free poset.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Theorem 21.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.CyclePoset([(1, 3), (2,)], [(2, 1)]))
    (2)<(1 3)
    """

    __slots__ = ()
    _parts: tuple[Groups, IntervalOrder]
    _keys = ("cycles", "covers")

    def __init__(self, cycles: Iterable[Iterable[int]], covers: Iterable[Iterable[int]]) -> None:
        standard_cycles = checked_cycles(cycles)
        number = {cycle[0]: index for index, cycle in enumerate(standard_cycles, 1)}
        relations = pairs(covers, "cover")
        for name in chain.from_iterable(relations):
            if name not in number:
                message = f"A cover names {name}, which is not the least element of a cycle."
                raise MembershipError(message, [name], Blocks(standard_cycles, "()"))
        numbered_relations = [(number[x], number[y]) for x, y in relations]
        names = {index: cycle_text(cycle) for index, cycle in enumerate(standard_cycles, 1)}
        placed = intervals_of(len(standard_cycles), numbered_relations, names)
        self._parts = (standard_cycles, IntervalOrder._trusted(placed))

    @property
    def cycles(self) -> Groups:
        """The cycles, each written from its least element, in increasing order of those."""
        return self._parts[0]

    @property
    def order(self) -> IntervalOrder:
        """The poset; its element i is the i-th cycle."""
        return self._parts[1]

    @property
    def size(self) -> int:
        return sum(map(len, self.cycles))

    def to_json(self) -> dict[str, Any]:
        covers = [list(cover) for cover in self._hasse().covers]
        return {"cycles": [list(cycle) for cycle in self.cycles], "covers": covers}

    def _cycles_by_name(self) -> dict[int, tuple[int, ...]]:
        """Return the cycles by their least elements, which name them in covers and in pictures."""
        return {cycle[0]: cycle for cycle in self.cycles}

    def _hasse(self) -> Hasse:
        cycles = self._cycles_by_name()
        labels = {name: cycle_text(cycle) for name, cycle in cycles.items()}
        covers = self.order._hasse(names=list(cycles)).covers
        return Hasse(labels, covers, holds=cycles)

    def _intervals(self) -> Intervals:
        cycles = self._cycles_by_name()
        spans = zip(self.order.rows, self.order.columns, strict=True)
        return Intervals(self.order.dim, dict(zip(cycles, spans, strict=True)), cycles)

    def _views(self) -> Views:
        return {HASSE: self._hasse, "Cycles": lambda: Cycles(self.cycles), INTERVALS: self._intervals}
