"""Posets without 2+2, stored as their matrices: x < y exactly when column(x) < row(y)."""

from collections.abc import Iterable, Sequence
from typing import Any, Self

from pmcore.core import arguments, limits
from pmcore.core.diagrams import HASSE, Hasse, Intervals
from pmcore.core.errors import MembershipError
from pmcore.core.value import Views, require_size
from pmcore.objects.matrices import Placement
from pmcore.objects.matrices.growth import Placed, dismantle, grow
from pmcore.objects.posets.relations import count_covers, intervals_of, last_covering_rows


class Order(Placement):
    """A (2+2)-free poset on 1..n. Element x is the interval from `rows[x-1]` to `columns[x-1]`."""

    __slots__ = ()
    _keys = ("n", "covers")

    def less(self, x: int, y: int) -> bool:
        """Whether x < y."""
        return self.columns[arguments.element(x, self.size) - 1] < self.rows[arguments.element(y, self.size) - 1]

    @property
    def covers(self) -> list[tuple[int, int]]:
        """The sorted pairs (x, y) with x < y and nothing between."""
        limits.require(count_covers(self._parts), limits.WRITTEN, "the number of covers to write out")
        in_row: list[list[int]] = [[] for _ in range(self.dim + 1)]
        for element, row in enumerate(self.rows, 1):
            in_row[row].append(element)
        above = [
            sorted(element for row in range(column + 1, last + 1) for element in in_row[row])
            for column, last in enumerate(last_covering_rows(self._parts), 1)
        ]
        return [(x, y) for x, column in enumerate(self.columns, 1) for y in above[column - 1]]

    def to_json(self) -> dict[str, Any]:
        return {"n": self.size, "covers": [list(cover) for cover in self.covers]}

    def _hasse(self, names: Sequence[int] | None = None) -> Hasse:
        """The Hasse diagram, with the elements called 1..n or `names`."""
        called = range(1, self.size + 1) if names is None else names
        covers = sorted((called[x - 1], called[y - 1]) for x, y in self.covers)
        return Hasse({name: str(name) for name in sorted(called)}, covers)

    def _views(self) -> Views:
        return {
            HASSE: self._hasse,
            "Intervals": lambda: Intervals(self.dim, dict(enumerate(zip(self.rows, self.columns, strict=True), 1))),
        }


def _order_size(n: object) -> int:
    size = arguments.natural(n, "n")
    require_size(size)
    return size


class IntervalOrder(Order):
    """A (2+2)-free poset on 1..n, given by its covers or by any relations that generate it.

    >>> IntervalOrder(3, [(1, 2), (2, 3), (1, 3)]).covers
    [(1, 2), (2, 3)]
    """

    __slots__ = ()

    def __init__(self, n: int, covers: Iterable[Iterable[int]]) -> None:
        size, relations = _order_size(n), arguments.pairs(covers, "cover")
        labels = {label for pair in relations for label in pair}
        if 0 in labels:
            raise MembershipError("The label 0 looks 0-based, but here the elements count from 1: add 1 to each.")
        for label in sorted(labels):
            if not 1 <= label <= size:
                raise MembershipError(f"The label {label} is out of range: the elements are 1..{size}.")
        self._parts = intervals_of(size, relations)


class UnlabeledIntervalOrder(Order):
    """A (2+2)-free poset up to isomorphism. It reads any labels; its own element i is the one added at step i of Ψ.

    >>> UnlabeledIntervalOrder(3, [(0, 2), (2, 1)])
    UnlabeledIntervalOrder(n=3, covers=[[1, 2], [2, 3]])
    """

    __slots__ = ()

    def __init__(self, n: int, covers: Iterable[Iterable[int]]) -> None:
        size, relations = _order_size(n), arguments.pairs(covers, "cover")
        labels = sorted({label for pair in relations for label in pair})
        if len(labels) > size:
            raise MembershipError(f"The covers name {len(labels)} elements, but n is {size}.")
        number = {label: element for element, label in enumerate(labels, 1)}
        names = dict.fromkeys(range(1, size + 1), "") | {element: str(label) for label, element in number.items()}
        self._parts = self._unlabeled(intervals_of(size, [(number[x], number[y]) for x, y in relations], names))._parts

    @classmethod
    def _unlabeled(cls, placed: Placed) -> Self:
        """The fast path from validly placed elements in any order."""
        return cls._trusted(grow(dismantle(Placement._trusted(placed))[0]))
