"""What all matrices share: they are stored as the row and the column of each element."""

from collections.abc import Iterable, Mapping, Sequence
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
    _parts: tuple[tuple[int, ...], tuple[int, ...], Any]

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
        return cls._trusted((tuple(rows), tuple(columns), dim))

    @classmethod
    def _of_cells(cls, cells: Mapping[Cell, Sequence[int]], dim: int) -> Self:
        """The fast path from valid cells."""
        place = {element: cell for cell, elements in cells.items() for element in elements}
        ordered = [place[element] for element in range(1, len(place) + 1)]
        return cls._placed([row for row, _ in ordered], [column for _, column in ordered], dim)

    @classmethod
    def _checked(cls, cells: Mapping[Cell, Sequence[int]], dim: int) -> Self:
        """The object with these non-empty cells, or a refusal that shows the fault."""
        grid = Grid(dim, cells, counted=issubclass(cls, Numeric))
        require_size(sum(map(len, cells.values())))
        check_labels([element for elements in cells.values() for element in elements], grid)
        _check_shape(grid)
        return cls._of_cells(cells, dim)

    @property
    def dim(self) -> int:
        """The number of rows, which is the number of columns."""
        return self._parts[2]

    def _dense(self) -> list[list[list[int]]]:
        limits.require(self.dim**2, limits.WRITTEN, "the number of cells to write out")
        cells, indices = self.cells, range(1, self.dim + 1)
        return [[cells.get((row, column), []) for column in indices] for row in indices]


def cells_of(rows: Iterable[int], columns: Iterable[int], labels: Iterable[int] | None = None) -> dict[Cell, list[int]]:
    """Group elements by cell. They are called 1, 2, … unless `labels` says otherwise."""
    cells: dict[Cell, list[int]] = {}
    places = list(zip(rows, columns, strict=False))
    for element, cell in zip(range(1, len(places) + 1) if labels is None else labels, places, strict=False):
        cells.setdefault(cell, []).append(element)
    return cells


def _check_shape(grid: Grid) -> None:
    check_triangular(grid)
    check_lines(grid, ("row", "column"))


def column_order(placement: Placement) -> list[int]:
    """The elements down each column, column by column: the order in which a Fishburn matrix numbers its units."""
    rows, columns = placement.rows, placement.columns
    return sorted(range(1, placement.size + 1), key=lambda element: (columns[element - 1], rows[element - 1]))


def reflected(value: P) -> P:
    """The element in cell (i, j) of a d × d matrix goes to cell (d + 1 − j, d + 1 − i)."""
    mirror = list(range(value.dim + 1, 0, -1))  # looked up, so that equal lines share one integer
    return value._placed([mirror[column] for column in value.columns], [mirror[row] for row in value.rows], value.dim)
