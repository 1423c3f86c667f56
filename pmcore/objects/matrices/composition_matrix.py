"""Upper triangular matrices of sets."""

from collections.abc import Iterable
from typing import Any

from pmcore.core.arguments import integers
from pmcore.core.diagrams import Grid
from pmcore.core.optional import library
from pmcore.core.value import Views
from pmcore.objects.matrices.checks import square_rows
from pmcore.objects.matrices.placement import Placement


class CompositionMatrix(Placement):
    """An upper triangular matrix of sets that partition 1..n, with no empty row or column.

    Partition matrices and the other families of matrices of sets are values of this type too. Rows and columns count
    from 1.

    Parameters
    ----------
    matrix
        The rows, each a list of sets or lists. A NumPy array of sets will do.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the matrix breaks the definition.

    Notes
    -----
    Only the row and the column of each element are stored, so a matrix takes O(n) space.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Definition 2 and
    Section 3.

    Examples
    --------
    >>> import pmcore
    >>> matrix = pmcore.CompositionMatrix([[{1, 2}, {3}], [set(), {4}]])
    >>> matrix.rows, matrix.columns
    ((1, 1, 1, 2), (1, 1, 2, 2))
    """

    __slots__ = ()

    def __init__(self, matrix: Iterable[Iterable[Iterable[int]]]) -> None:
        rows = square_rows(matrix)
        cells = {}
        for i, row in enumerate(rows, 1):
            for j, cell in enumerate(row, 1):
                elements = integers(cell, "Each cell", ordered=False)
                if elements:
                    cells[i, j] = sorted(elements)
        self._parts = self._checked(cells, len(rows))._parts

    def to_json(self) -> list[list[list[int]]]:
        return self._dense()

    def to_numpy(self) -> Any:
        """A NumPy array whose entries are frozen sets."""
        array = library("numpy").empty((self.dim, self.dim), dtype=object)
        array.flat = [frozenset(cell) for row in self._dense() for cell in row]
        return array

    def to_sage(self) -> list[list[Any]]:
        """A list of rows of Sage's sets, since its matrices hold only the elements of a ring."""
        return [list(map(library("sage.sets.set").Set, row)) for row in self._dense()]

    def _views(self) -> Views:
        return {"Matrix": lambda: Grid(self.dim, self.cells)}
