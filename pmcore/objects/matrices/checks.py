"""The checks that the constructors of matrices share. Each refusal shows the cells at fault."""

from collections.abc import Sequence
from typing import Any

from pmcore.core import arguments
from pmcore.core.arguments import items
from pmcore.core.diagrams import Cell, Grid
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.integers import plural


def check_triangular(grid: Grid) -> None:
    """Refuse a matrix with something below its diagonal."""
    for row, column in grid.cells:
        if row > column:
            message = f"The cell in row {row}, column {column} is below the diagonal and must be empty."
            sketch = grid._replace(flagged=frozenset([(row, column)]))
            raise MembershipError(message, grid.cells[row, column], sketch)


def check_lines(grid: Grid, needed: Sequence[str]) -> None:
    """Refuse a matrix with an empty line of a kind that is `needed`: "row", "column" or both."""
    columns = range(1, grid.dim + 1)
    if "row" in needed:
        used_rows = {row for row, _ in grid.cells}
        for row in grid.rows:
            if row not in used_rows:
                raise _empty_line_error(grid, f"Row {row}", [(row, column) for column in columns], needed)
    if "column" in needed:
        used_columns = {column for _, column in grid.cells}
        for column in columns:
            if column not in used_columns:
                raise _empty_line_error(grid, f"Column {column}", [(row, column) for row in grid.rows], needed)


def _empty_line_error(grid: Grid, line: str, cells: Sequence[Cell], needed: Sequence[str]) -> MembershipError:
    """Return the refusal of an empty row or column, with its cells flagged."""
    message = f"{line} is empty, but every {' and every '.join(needed)} must hold something."
    return MembershipError(message, (), grid._replace(flagged=frozenset(cells)))


def square_rows(data: object) -> list[list[Any]]:
    """Return the rows of a square matrix from raw data, without looking into the cells."""
    raw_rows = arguments.rows(data, "A matrix")
    dim = len(raw_rows)
    rows = []
    for number, raw_row in enumerate(raw_rows, 1):
        row = items(raw_row, "Each row")
        if len(row) != dim:
            shape = f"it has {plural(dim, 'row')}, and row {number} has {plural(len(row), 'cell')}"
            raise ReadError(f"The matrix is not square: {shape}.")
        rows.append(row)
    return rows
