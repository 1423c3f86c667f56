"""Row-Fishburn matrices (Jelínek), which may have empty columns but no empty rows."""

from collections.abc import Iterator
from functools import partial

from pmcore.core import limits
from pmcore.core.counts import CountingSequence
from pmcore.core.family import FIELD, Family
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.enumeration import running_sums
from pmcore.enumeration.running_sums import RunningSums, State, sums_before
from pmcore.objects.matrices.units import RowFishburnMatrix

Unit = tuple[int, int]
"""One unit of a matrix: the number of cells in its row from the diagonal on, and its distance from the diagonal."""


def one_more_unit(kept: list[int], raised: list[int]) -> list[int]:
    """Sum over the moves of `_Units`, for all last distances at once."""
    anywhere = sum(kept) + sum(raised)
    return [anywhere - further_left for further_left in sums_before(kept)[:-1]]


class _Units(RunningSums[Unit]):
    """The row-Fishburn matrices of size n, unit by unit from the bottom row up. The state is the last unit.

    A unit stays in the row of the last one and does not go to its left, or it starts the row above, which is one
    longer.
    """

    def __init__(self, n: int) -> None:
        super().__init__(one_more_unit, n)

    def moves(self, state: State, left: int) -> Iterator[tuple[Unit, State]]:
        length, last_distance = state
        for distance in range(max(last_distance, 0), length):
            yield (length, distance), (length, distance)
        for distance in range(length + 1):
            yield (length + 1, distance), (length + 1, distance)


def _matrix_of(units: tuple[Unit, ...]) -> RowFishburnMatrix:
    dim = units[-1][0] if units else 0  # the last unit lies in the top row, which is the longest
    cells = [(dim + 1 - length, dim + 1 - length + distance) for length, distance in units]
    return RowFishburnMatrix._of_units(cells)


def _units_of(matrix: RowFishburnMatrix) -> tuple[Unit, ...]:
    dim = matrix.shape[0]
    return tuple([(dim + 1 - row, column - row) for row, column in zip(matrix.rows, matrix.columns, strict=True)])


def _row_fishburn_matrices(n: int) -> IndexedSet[RowFishburnMatrix]:
    return Mapped(_Units(n), _matrix_of, _units_of)


ROW_FISHBURN = CountingSequence(
    name="row-fishburn",
    title="Row-Fishburn matrices",
    method="a recurrence that fills the matrix row by row, starting from the bottom",
    all_terms=partial(running_sums.counts, one_more_unit),
    oeis="A158691",
    limit=limits.SQUARE_TABLE_SIZE,
)

ROW_FISHBURN_MATRICES = Family(
    name="row-fishburn-matrix",
    title="Row-Fishburn matrices",
    noun="row-Fishburn matrix",
    summary="Upper triangular matrices of non-negative integers that add up to n, with no row of zeros.",
    value_type=RowFishburnMatrix,
    sequence=ROW_FISHBURN,
    indexed=_row_fishburn_matrices,
    order=(
        "by listing their cells row by row from the bottom, each as often as its entry says. At the first difference, "
        "staying in the current row comes before starting the next, and then the cell nearer the diagonal comes first"
    ),
    example="[0 0 2 1; 0 1 0 1; 0 0 0 1; 0 0 0 2]",
    non_example="[1 0 2; 0 0 0; 0 0 1]",
    main_statistics=("dim", "nz"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    circle=FIELD,
)
