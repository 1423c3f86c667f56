"""Matrices of integers that need not be Fishburn matrices, stored as the row and the column of each unit."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any, Self

from pmcore.core import arguments, limits
from pmcore.core.diagrams import Cell, Grid, Strip
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.integers import plural
from pmcore.core.value import Views
from pmcore.objects.matrices.checks import check_lines, check_triangular, square_rows
from pmcore.objects.matrices.numeric import Numeric, nonzero_entries, units_of
from pmcore.objects.matrices.placement import InCells


class UnitMatrix(InCells, Numeric):
    """A matrix whose elements are its n units. A subclass says how they are numbered, and what it refuses."""

    __slots__ = ()
    _parts: tuple[tuple[int, ...], tuple[int, ...], Cell]

    def __init__(self, matrix: Iterable[Iterable[int]]) -> None:
        rows = [arguments.integers(row, "Each row") for row in self._rows_of(matrix)]
        height = len(rows)
        width = len(rows[0]) if rows else 0
        self._parts = self._of_entries(nonzero_entries(rows), (height, width))._parts

    @staticmethod
    def _rows_of(data: object) -> list[list[Any]]:
        """Return the rows from raw data, and refuse a wrong shape. Unless a subclass says otherwise, it is square."""
        return square_rows(data)

    @staticmethod
    def _order(cell: Cell) -> Cell:
        """Return the key that sorts the cells into the order in which their units are numbered."""
        raise NotImplementedError

    @staticmethod
    def _check(grid: Grid) -> None:
        """Raise `MembershipError` unless the matrix is of this type. Its cells come sorted by `_order`."""
        raise NotImplementedError

    @staticmethod
    def _shape_of(cells: Iterable[Cell]) -> Cell:
        """Return the numbers of rows and of columns, which the non-zero cells of a valid matrix decide."""
        dim = max(map(max, cells), default=0)
        return dim, dim

    @classmethod
    def _of_entries(cls, entries: Mapping[Cell, int], shape: Cell) -> Self:
        """Build the matrix with these non-zero entries, or raise a `MembershipError` that shows the fault."""
        height, width = shape
        cells = units_of(entries, cls._order)
        cls._check(Grid(width, cells, counted=True, height=height))
        return cls._of_units(cell for cell, units in cells.items() for _ in units)

    @classmethod
    def _of_units(cls, cells: Iterable[Cell]) -> Self:
        """Build a valid matrix from the cell of each unit, given in any order, without checking it."""
        places = sorted(cells, key=cls._order)
        rows = tuple([row for row, _ in places])
        columns = tuple([column for _, column in places])
        return cls._trusted((rows, columns, cls._shape_of(places)))

    @property
    def shape(self) -> Cell:
        """The number of rows, and of columns."""
        return self._parts[2]

    def to_json(self) -> list[list[int]]:
        height, width = self.shape
        limits.require(height * width, limits.WRITTEN, "the number of cells to write out")
        entries = Counter(zip(self.rows, self.columns, strict=True))
        return [[entries[row, column] for column in range(1, width + 1)] for row in range(1, height + 1)]

    def _views(self) -> Views:
        height, width = self.shape
        return {"Matrix": lambda: Grid(width, self.cells, counted=True, height=height)}


class BurgeMatrix(UnitMatrix):
    """A rectangular matrix of non-negative integers with sum n and no zero row or column.

    Its elements are the n units, numbered row by row from right to left, which is the order of its Burge word.

    Parameters
    ----------
    matrix
        The rows, or a matrix of NumPy, SymPy or Sage.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If an entry is negative, or a row or a column is zero.

    References
    ----------
    G. Cerbai and A. Claesson, *Transport of patterns by Burge transpose*, arXiv:2005.07950.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.BurgeMatrix([[1, 0, 2], [0, 1, 0]]).word
    ((0, 0, 0, 1), (2, 2, 0, 1))
    """

    __slots__ = ()

    @staticmethod
    def _rows_of(data: object) -> list[list[Any]]:
        rows = [arguments.items(row, "Each row") for row in arguments.rows(data, "A matrix")]
        for index, row in enumerate(rows, 1):
            if len(row) != len(rows[0]):
                lengths = f"row 1 has {plural(len(rows[0]), 'cell')}, and row {index} has {len(row)}"
                raise ReadError(f"The matrix is not rectangular: {lengths}.")
        return rows

    @staticmethod
    def _order(cell: Cell) -> Cell:
        row, column = cell
        return row, -column

    @staticmethod
    def _check(grid: Grid) -> None:
        check_lines(grid, ("row", "column"))

    @staticmethod
    def _shape_of(cells: Iterable[Cell]) -> Cell:
        rows, columns = zip((0, 0), *cells, strict=True)  # the extra pair gives the empty matrix its shape
        return max(rows), max(columns)

    @property
    def word(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The top and the bottom of its Burge word: the rows and the columns of the units, counted from 0."""
        top = tuple(row - 1 for row in self.rows)
        bottom = tuple(column - 1 for column in self.columns)
        return top, bottom

    def _views(self) -> Views:
        return super()._views() | {"Burge word": lambda: Strip(self.word[0], under=self.word[1])}


class WeakAscentMatrix(UnitMatrix):
    """A square upper triangular matrix with n ones and no zero column, in which no column ends above the one before.

    That is, the top 1 of a column is not below the bottom 1 of the next. Its elements are the ones, numbered up each
    column, column by column.

    Parameters
    ----------
    matrix
        The rows, of zeros and ones, or a matrix of NumPy, SymPy or Sage.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the matrix breaks the definition.

    References
    ----------
    B. Bényi, A. Claesson and M. Dukes, *Weak ascent sequences and related combinatorial structures*, arXiv:2111.03159.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.maps.falling_runs.inverse(pmcore.WeakAscentMatrix([[1, 1], [0, 1]]))
    InversionTable([0, 1, 0])
    """

    __slots__ = ()

    @staticmethod
    def _order(cell: Cell) -> Cell:
        row, column = cell
        return column, -row

    @staticmethod
    def _check(grid: Grid) -> None:
        for (row, column), units in grid.cells.items():
            if len(units) > 1:
                message = f"The entry in row {row}, column {column} is {len(units)}, but must be 0 or 1."
                raise MembershipError(message, units, grid)
        check_triangular(grid)
        check_lines(grid, ("column",))
        # The cells come up each column, so where the column changes, the top of one meets the bottom of the next.
        for one, (cell, next_cell) in enumerate(pairwise(grid.cells), 1):
            row, column = cell
            next_row, next_column = next_cell
            if column < next_column and row > next_row:
                message = f"The top 1 of column {column} lies below the bottom 1 of column {next_column}."
                raise MembershipError(message, (one, one + 1), grid)


class RowFishburnMatrix(UnitMatrix):
    """A square upper triangular matrix of non-negative integers with sum n and no zero row.

    Its elements are the n units, numbered row by row from the bottom up, and from left to right.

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
    V. Jelínek, *Counting general and self-dual interval orders*, arXiv:1106.2261.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.RowFishburnMatrix([[0, 2], [0, 1]]).cells
    {(1, 2): [2, 3], (2, 2): [1]}
    """

    __slots__ = ()

    @staticmethod
    def _order(cell: Cell) -> Cell:
        row, column = cell
        return -row, column

    @staticmethod
    def _check(grid: Grid) -> None:
        check_triangular(grid)
        check_lines(grid, ("row",))
