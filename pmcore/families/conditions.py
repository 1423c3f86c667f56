"""The conditions that single out families of matrices. Each raises `MembershipError` with a witness."""

from itertools import pairwise

from pmcore.core.errors import MembershipError
from pmcore.objects.matrices import CompositionMatrix, Placement


def _increasing(lines: tuple[int, ...], line: str) -> None:
    for element, (here, following) in enumerate(pairwise(lines), 1):
        if here > following:
            raise MembershipError(
                f"{element + 1} lies in {line} {following} and {element} in {line} {here}, "
                f"but an earlier {line} may hold only smaller elements.",
                [element, element + 1],
            )


def columns_increase(matrix: CompositionMatrix) -> None:
    """Condition (iii): col(i) < col(j) implies i < j."""
    _increasing(matrix.columns, "column")


def monotone(matrix: CompositionMatrix) -> None:
    """Conditions (iii) and (iv): the columns increase, and so do the rows."""
    columns_increase(matrix)
    _increasing(matrix.rows, "row")


def within_band(matrix: Placement, s: int) -> None:
    """s-diagonal, for s = 1 or 2: no element lies s or more columns right of the diagonal."""
    for element, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        if column - row >= s:
            allowed = "the diagonal" if s == 1 else "the diagonal and the cells next to it"
            message = f"{element} lies in row {row}, column {column}, but only {allowed} may be used."
            raise MembershipError(message, [element])


def banded_partition(matrix: CompositionMatrix, s: int) -> None:
    """An s-diagonal partition matrix."""
    columns_increase(matrix)
    within_band(matrix, s)


def parking(matrix: CompositionMatrix) -> None:
    """Each row increases, and no non-empty cell lies strictly above and strictly right of another."""
    rows, columns = matrix.rows, matrix.columns
    first, last, reach = [0] * matrix.dim, [0] * matrix.dim, [0] * matrix.dim  # of each row: elements, and a column
    for element, (row, column) in enumerate(zip(rows, columns, strict=True), 1):
        if column < reach[row - 1]:
            message = f"Row {row} does not increase: {element} stands to the left of {last[row - 1]}."
            raise MembershipError(message, [element, last[row - 1]])
        first[row - 1] = first[row - 1] or element
        last[row - 1], reach[row - 1] = element, column
    for row, (column, lower) in enumerate(zip(reach, first[1:], strict=False), 1):
        if column > columns[lower - 1]:
            raise MembershipError(
                f"The cell in row {row}, column {column} lies strictly above and to the right of the one in "
                f"row {row + 1}, column {columns[lower - 1]}.",
                [last[row - 1], lower],
            )
