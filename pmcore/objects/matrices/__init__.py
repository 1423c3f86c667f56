"""Upper triangular matrices, stored as the row and the column of each element."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Self, TypeVar

from pmcore.core import arguments, limits
from pmcore.core.arguments import integers, items
from pmcore.core.diagrams import Cell, Grid
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.integers import plural
from pmcore.core.optional import library
from pmcore.core.value import Value, Views, check_labels, require_size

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
        grid = Grid(dim, cells, counted=cls is FishburnMatrix)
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
        cells = {
            (i, j): elements
            for i, row in enumerate(rows, 1)
            for j, cell in enumerate(row, 1)
            if (elements := sorted(integers(cell, "Each cell", ordered=False)))
        }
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


def units_of(entries: Mapping[Cell, int], order: Callable[[Cell], Cell]) -> dict[Cell, range]:
    """The units of each non-zero entry, numbered cell by cell in this order."""
    for (row, column), entry in entries.items():
        if entry < 1:
            raise MembershipError(f"The entry in row {row}, column {column} is {entry}; none may be negative.")
    require_size(sum(entries.values()))
    cells, used = {}, 0
    for cell in sorted(entries, key=order):
        cells[cell] = range(used + 1, used + entries[cell] + 1)
        used += entries[cell]
    return cells


class Numeric(Value):
    """A matrix of integers, which other libraries have too."""

    __slots__ = ()

    def to_numpy(self) -> Any:
        """A NumPy array of integers."""
        array = library("numpy").array(self.to_json(), dtype=int)
        return array if self.size else array.reshape(0, 0)

    def to_sympy(self) -> Any:
        """A SymPy matrix."""
        return library("sympy").Matrix(self.to_json())

    def to_sage(self) -> Any:
        """A Sage matrix over the integers."""
        return library("sage.matrix.constructor").matrix(self.to_json())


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


def column_order(placement: Placement) -> list[int]:
    """The elements down each column, column by column: the order in which a Fishburn matrix numbers its units."""
    rows, columns = placement.rows, placement.columns
    return sorted(range(1, placement.size + 1), key=lambda element: (columns[element - 1], rows[element - 1]))


def reflected(value: P) -> P:
    """The element in cell (i, j) of a d × d matrix goes to cell (d + 1 − j, d + 1 − i)."""
    mirror = list(range(value.dim + 1, 0, -1))  # looked up, so that equal lines share one integer
    return value._placed([mirror[column] for column in value.columns], [mirror[row] for row in value.rows], value.dim)
