"""The checks that the constructors of matrices share. Each refusal shows the cells at fault."""

from collections.abc import Sequence
from typing import Any

from pmcore.core import arguments
from pmcore.core.arguments import items
from pmcore.core.diagrams import Grid
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.integers import plural


def check_triangular(grid: Grid) -> None:
    for row, column in grid.cells:
        if row > column:
            message = f"The cell in row {row}, column {column} is below the diagonal and must be empty."
            raise MembershipError(message, grid.cells[row, column], grid._replace(flagged=frozenset([(row, column)])))


def check_lines(grid: Grid, needed: Sequence[str]) -> None:
    """Refuse an empty line of a kind that is `needed`: row, column or both."""
    lines = {"row": grid.rows, "column": range(1, grid.dim + 1)}
    for name in needed:
        axis, across = (0, lines["column"]) if name == "row" else (1, lines["row"])
        used = {cell[axis] for cell in grid.cells}
        if empty := next((index for index in lines[name] if index not in used), None):
            line = frozenset((other, empty) if axis else (empty, other) for other in across)
            message = f"{name.title()} {empty} is empty, but every {' and every '.join(needed)} must hold something."
            raise MembershipError(message, (), grid._replace(flagged=line))


def square_rows(data: object) -> list[list[Any]]:
    rows = arguments.rows(data, "A matrix")
    for index, row in enumerate(rows):
        rows[index] = cells = items(row, "Each row")
        if len(cells) != len(rows):
            found = f"it has {plural(len(rows), 'row')}, and row {index + 1} has {plural(len(cells), 'cell')}"
            raise ReadError(f"The matrix is not square: {found}.")
    return rows
