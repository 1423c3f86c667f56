"""Statistics of matrices."""

from operator import sub

from pmcore.core.statistic import Statistics
from pmcore.objects.matrices.composition_matrix import CompositionMatrix
from pmcore.objects.matrices.fishburn_matrix import FishburnMatrix
from pmcore.objects.matrices.growth import dismantle
from pmcore.objects.matrices.placement import InCells, Placement
from pmcore.objects.matrices.units import BurgeMatrix, RowFishburnMatrix, UnitMatrix, WeakAscentMatrix

STATISTICS = Statistics()
MATRICES = (CompositionMatrix, FishburnMatrix)


@STATISTICS.add("Dimension", *MATRICES, WeakAscentMatrix, RowFishburnMatrix, label_free=True)
def dim(matrix: Placement | UnitMatrix) -> int:
    """The number of rows, which is also the number of columns."""
    if isinstance(matrix, Placement):
        return matrix.dim
    return matrix.shape[0]


@STATISTICS.add("Rows", BurgeMatrix)
def row_count(matrix: BurgeMatrix) -> int:
    """The number of rows."""
    return matrix.shape[0]


@STATISTICS.add("Columns", BurgeMatrix)
def column_count(matrix: BurgeMatrix) -> int:
    """The number of columns."""
    return matrix.shape[1]


@STATISTICS.add("Non-empty cells", *MATRICES, BurgeMatrix, RowFishburnMatrix, label_free=True)
def nz(matrix: InCells) -> int:
    """The number of non-empty cells; for a matrix of integers, the number of non-zero entries."""
    return len(set(zip(matrix.rows, matrix.columns, strict=True)))


@STATISTICS.add("Bandwidth", *MATRICES, label_free=True)
def bandwidth(matrix: Placement) -> int:
    """The smallest s for which the matrix is s-diagonal: every non-empty cell (i, j) has j − i < s; 0 for n = 0."""
    distances_from_diagonal = map(sub, matrix.columns, matrix.rows)
    return max(distances_from_diagonal, default=-1) + 1


@STATISTICS.add("Column descents", CompositionMatrix)
def cdes(matrix: CompositionMatrix) -> int:
    """The number of elements i such that i + 1 lies in the same column as i, but in a row nearer the top."""
    count = 0
    previous_row = 0
    previous_column = 0
    for row, column in zip(matrix.rows, matrix.columns, strict=False):
        if row < previous_row and column == previous_column:
            count += 1
        previous_row = row
        previous_column = column
    return count


@STATISTICS.add("Elements on the diagonal", *MATRICES, WeakAscentMatrix, RowFishburnMatrix, label_free=True)
def trace(matrix: InCells) -> int:
    """The number of elements on the diagonal; for a matrix of integers, the sum of the diagonal entries."""
    return sum(row == column for row, column in zip(matrix.rows, matrix.columns, strict=True))


@STATISTICS.add("Size of the first row", *MATRICES, UnitMatrix, label_free=True)
def first_row(matrix: InCells) -> int:
    """The number of elements in the first row; for a matrix of integers, the sum of that row."""
    return matrix.rows.count(1)


@STATISTICS.add("Size of the last column", *MATRICES, label_free=True)
def last_column(matrix: Placement) -> int:
    """The number of elements in the last column; for a Fishburn matrix, the sum of that column."""
    return matrix.columns.count(matrix.dim)


@STATISTICS.add("Column minima", CompositionMatrix, name="Min", kind="helper")
def column_minima(matrix: CompositionMatrix) -> frozenset[int]:
    """The set that consists of the smallest element of each column."""
    least: dict[int, int] = {}
    for element, column in enumerate(matrix.columns, 1):
        least.setdefault(column, element)
    return frozenset(least.values())


def cells_by_creation(matrix: Placement) -> list[tuple[int, int]]:
    """List the non-empty cells in the order in which their first elements arrive as the matrix grows."""
    _, arrivals = dismantle(matrix)
    cells = [(matrix.rows[element - 1], matrix.columns[element - 1]) for element in arrivals]
    return list(dict.fromkeys(cells))


@STATISTICS.add("Times of creation", FishburnMatrix, name="T", kind="helper")
def creation_times(matrix: FishburnMatrix) -> list[list[int]]:
    """The matrix that numbers the non-zero cells in the order in which Γ⁻¹ creates them, with 0 elsewhere."""
    times = matrix.to_json()
    for time, (row, column) in enumerate(cells_by_creation(matrix), 1):
        times[row - 1][column - 1] = time
    return times


@STATISTICS.add("Entries by time of creation", FishburnMatrix, name="Seq", kind="helper")
def entries_by_creation(matrix: FishburnMatrix) -> tuple[int, ...]:
    """The non-zero entries, in the order in which Γ⁻¹ creates their cells."""
    cells = matrix.cells
    return tuple(len(cells[cell]) for cell in cells_by_creation(matrix))
