"""Matrices that are partly filled, for narrators that fill one cell by cell or element by element."""

from collections.abc import Iterator
from typing import NamedTuple

from pmcore.core.diagrams import Cell, Grid
from pmcore.objects.matrices import Placement, cells_of


class FilledCell(NamedTuple):
    """A cell that has just been filled."""

    row: int
    column: int
    elements: list[int]
    so_far: dict[Cell, list[int]]  # this cell and those before it


def cell_by_cell(matrix: Placement) -> Iterator[FilledCell]:
    """Yield the non-empty cells of a matrix, row by row."""
    so_far: dict[Cell, list[int]] = {}
    for (row, column), elements in matrix.cells.items():
        so_far[row, column] = elements
        yield FilledCell(row, column, elements, dict(so_far))


def first_elements(matrix: Placement, count: int) -> Grid:
    """Return the picture of a matrix in which only the elements 1..count have been placed."""
    return Grid(matrix.dim, cells_of(matrix.rows[:count], matrix.columns))
