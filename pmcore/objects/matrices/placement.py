"""What all matrices share: they are stored as the row and the column of each element."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any, Self, TypeVar

from pmcore.core import limits
from pmcore.core.diagrams import Cell, Grid
from pmcore.core.value import Value, check_labels, require_size
from pmcore.objects.matrices.checks import check_lines, check_triangular
from pmcore.objects.matrices.numeric import Numeric

P = TypeVar("P", bound="Placement")


class InCells(Value):
    """Elements 1..n, each in one cell of a matrix."""

    __slots__ = ()
    _parts: tuple[tuple[int, ...], tuple[int, ...], Any]  # the rows, the columns, and the dimension or the shape

    @property
    def rows(self) -> tuple[int, ...]:
        """The row of each element in turn, counted from 1."""
        return self._parts[0]

    @property
    def columns(self) -> tuple[int, ...]:
        """The column of each element in turn, counted from 1."""
        return self._parts[1]

    @property
    def size(self) -> int:
        return len(self._parts[0])

    @property
    def cells(self) -> dict[Cell, list[int]]:
        """The elements of each non-empty cell (row, column), row by row."""
        return dict(sorted(cells_of(self.rows, self.columns).items()))


class Placement(InCells):
    """Elements 1..n placed on or above the diagonal of a square, leaving no row or column empty."""

    __slots__ = ()
    _parts: tuple[tuple[int, ...], tuple[int, ...], int]

    @classmethod
    def _placed(cls, rows: Iterable[int], columns: Iterable[int], dim: int) -> Self:
        """Build the object from the row and the column of each element, without checking them."""
        return cls._trusted((tuple(rows), tuple(columns), dim))

    @classmethod
    def _of_cells(cls, cells: Mapping[Cell, Sequence[int]], dim: int) -> Self:
        """Build the object from its non-empty cells, without checking them."""
        cell_of = {element: cell for cell, elements in cells.items() for element in elements}
        places = [cell_of[element] for element in range(1, len(cell_of) + 1)]
        rows = [row for row, _ in places]
        columns = [column for _, column in places]
        return cls._placed(rows, columns, dim)

    @classmethod
    def _checked(cls, cells: Mapping[Cell, Sequence[int]], dim: int) -> Self:
        """Build the object with these non-empty cells, or raise a `MembershipError` that shows the fault."""
        grid = Grid(dim, cells, counted=issubclass(cls, Numeric))
        require_size(sum(map(len, cells.values())))
        check_labels([element for elements in cells.values() for element in elements], grid)
        check_triangular(grid)
        check_lines(grid, ("row", "column"))
        return cls._of_cells(cells, dim)

    @property
    def dim(self) -> int:
        """The number of rows, which is the number of columns."""
        return self._parts[2]

    def _dense(self) -> list[list[list[int]]]:
        """Write out the elements of every cell, row by row, unless there are too many cells."""
        limits.require(self.dim**2, limits.WRITTEN, "the number of cells to write out")
        cells = self.cells
        indices = range(1, self.dim + 1)
        return [[cells.get((row, column), []) for column in indices] for row in indices]


def cells_of(rows: Iterable[int], columns: Iterable[int], labels: Iterable[int] | None = None) -> dict[Cell, list[int]]:
    """Group elements by cell. They are called 1, 2, … unless `labels` says otherwise.

    The shortest argument decides how many elements there are, so cutting one short gives a partly filled matrix.

    >>> cells_of([1, 1, 1], [1, 2, 2, 2])
    {(1, 1): [1], (1, 2): [2, 3]}
    """
    if labels is None:
        labels = count(1)
    places = zip(rows, columns, strict=False)
    cells: dict[Cell, list[int]] = {}
    for element, cell in zip(labels, places, strict=False):
        cells.setdefault(cell, []).append(element)
    return cells


def column_order(placement: Placement) -> list[int]:
    """List the elements down each column, column by column: the order in which a `FishburnMatrix` numbers its units."""
    rows = placement.rows
    columns = placement.columns
    elements = range(1, placement.size + 1)
    return sorted(elements, key=lambda element: (columns[element - 1], rows[element - 1]))


def reflected(value: P) -> P:
    """Reflect a d × d matrix in its antidiagonal: cell (i, j) goes to cell (d + 1 − j, d + 1 − i).

    The elements keep their numbers, even in a type that numbers them by their places. The caller renumbers those.
    """
    mirror = list(range(value.dim + 1, 0, -1))  # d + 1 − i is looked up, so that equal lines share one integer
    rows = [mirror[column] for column in value.columns]
    columns = [mirror[row] for row in value.rows]
    return value._placed(rows, columns, value.dim)
