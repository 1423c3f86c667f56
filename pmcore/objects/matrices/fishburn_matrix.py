"""Upper triangular matrices of integers with no zero row or column."""

from collections.abc import Iterable, Mapping
from typing import Self

from pmcore.core.arguments import integers
from pmcore.core.diagrams import Cell, Grid
from pmcore.core.value import Views
from pmcore.objects.matrices.checks import square_rows
from pmcore.objects.matrices.numeric import Numeric, nonzero_entries, units_of
from pmcore.objects.matrices.placement import Placement


def _column_first(cell: Cell) -> Cell:
    """Return the key that sorts cells down each column, column by column."""
    row, column = cell
    return column, row


class FishburnMatrix(Placement, Numeric):
    """An upper triangular matrix of non-negative integers with sum n and no zero row or column.

    Its elements are the n units, numbered down each column, column by column. Rows and columns count from 1.

    Parameters
    ----------
    matrix
        The rows, or a matrix of NumPy, SymPy or Sage.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the matrix breaks the definition.

    References
    ----------
    M. Dukes and R. Parviainen, *Ascent sequences and upper triangular matrices containing non-negative integers*,
    Electron. J. Combin. 17 (2010), R53.

    Examples
    --------
    >>> import pmcore
    >>> matrix = pmcore.FishburnMatrix([[2, 1], [0, 1]])
    >>> matrix.size, matrix.cells
    (4, {(1, 1): [1, 2], (1, 2): [3], (2, 2): [4]})
    """

    __slots__ = ()

    def __init__(self, matrix: Iterable[Iterable[int]]) -> None:
        rows = [integers(row, "Each row") for row in square_rows(matrix)]
        self._parts = self._of_entries(nonzero_entries(rows), len(rows))._parts

    @classmethod
    def _of_entries(cls, entries: Mapping[Cell, int], dim: int) -> Self:
        """Build the matrix with these non-zero entries, or raise a `MembershipError` that shows the fault."""
        return cls._checked(units_of(entries, order=_column_first), dim)

    @classmethod
    def _counting(cls, rows: Iterable[int], columns: Iterable[int], dim: int) -> Self:
        """Build the matrix that counts validly placed elements, given in any order, without checking them."""
        rows_by_column: list[list[int]] = [[] for _ in range(dim + 1)]
        for row, column in zip(rows, columns, strict=True):
            rows_by_column[column].append(row)
        unit_rows = [row for its_rows in rows_by_column for row in sorted(its_rows)]
        unit_columns = [column for column, its_rows in enumerate(rows_by_column) for _ in its_rows]
        return cls._placed(unit_rows, unit_columns, dim)

    def to_json(self) -> list[list[int]]:
        return [[len(cell) for cell in row] for row in self._dense()]

    def _views(self) -> Views:
        return {"Matrix": lambda: Grid(self.dim, self.cells, counted=True)}
