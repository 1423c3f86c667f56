"""Upper triangular matrices of integers with no zero row or column."""

from collections.abc import Iterable, Mapping
from typing import Self

from pmcore.core.arguments import integers
from pmcore.core.diagrams import Cell, Grid
from pmcore.core.value import Views
from pmcore.objects.matrices.checks import square_rows
from pmcore.objects.matrices.numeric import Numeric, units_of
from pmcore.objects.matrices.placement import Placement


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
        entries = {(i, j): entry for i, row in enumerate(rows, 1) for j, entry in enumerate(row, 1) if entry}
        self._parts = self._of_entries(entries, len(rows))._parts

    @classmethod
    def _of_entries(cls, entries: Mapping[Cell, int], dim: int) -> Self:
        """The matrix with these non-zero entries, checked."""
        return cls._checked(units_of(entries, lambda cell: cell[::-1]), dim)

    @classmethod
    def _counting(cls, rows: Iterable[int], columns: Iterable[int], dim: int) -> Self:
        """The fast path from validly placed elements in any order."""
        in_column: list[list[int]] = [[] for _ in range(dim + 1)]
        for row, column in zip(rows, columns, strict=True):
            in_column[column].append(row)
        ordered = [row for held in in_column for row in sorted(held)]
        return cls._placed(ordered, [column for column, held in enumerate(in_column) for _ in held], dim)

    def to_json(self) -> list[list[int]]:
        return [[len(cell) for cell in row] for row in self._dense()]

    def _views(self) -> Views:
        return {"Matrix": lambda: Grid(self.dim, self.cells, counted=True)}
