"""Weak ascent matrices (Bényi, Claesson and Dukes), and row-Fishburn matrices (Jelínek)."""

from functools import partial
from itertools import accumulate

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence
from pmcore.core.family import FIELD, Family, image_of
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.map import Bijection
from pmcore.enumeration import running_sums as rising
from pmcore.enumeration.rising_walks import RowWalk
from pmcore.objects.matrices.units import RowFishburnMatrix, WeakAscentMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.differences.families import WEAK_ASCENT_SEQUENCES, rises


def to_weak_matrix(sequence: InversionTable) -> WeakAscentMatrix:
    """The j-th strictly falling run fills column j, and its letters name the rows, counted from 0."""
    columns = accumulate(map(int, rises(sequence, 1)))
    return WeakAscentMatrix._of_units((letter + 1, column) for letter, column in zip(sequence, columns, strict=True))


def of_weak_matrix(matrix: WeakAscentMatrix) -> InversionTable:
    """Read each column upward."""
    return InversionTable._trusted(tuple([row - 1 for row in matrix.rows]))


def _row_fishburn_matrices(n: int) -> IndexedSet[RowFishburnMatrix]:
    def matrix(units: tuple[tuple[int, int], ...]) -> RowFishburnMatrix:
        end = units[-1][0] + 1 if units else 0
        return RowFishburnMatrix._of_units((end - length, end - length + distance) for length, distance in units)

    def units(matrix: RowFishburnMatrix) -> tuple[tuple[int, int], ...]:
        return tuple((matrix.shape[0] + 1 - i, j - i) for i, j in zip(matrix.rows, matrix.columns, strict=True))

    return Mapped(RowWalk(n), matrix, units)


WEAK_ASCENT_MATRICES = Family(
    name="weak-ascent-matrix",
    title="Weak ascent matrices",
    noun="weak ascent matrix",
    summary=(
        "Upper triangular 0/1 matrices with n ones and no zero column, in which the topmost 1 of a column is never "
        "below the bottommost 1 of the next."
    ),
    value_type=WeakAscentMatrix,
    example="[1 1 0 1 0 0; 0 0 1 1 1 0; 0 0 1 0 0 0; 0 0 0 0 0 0; 0 0 0 0 0 0; 0 0 0 0 0 1]",
    non_example="[1 0 1; 0 1 0; 0 0 0]",
    main_statistics=("dim", "first_row"),
    circle=FIELD,
    **image_of(WEAK_ASCENT_SEQUENCES, to_weak_matrix, of_weak_matrix),
)

FALLING_RUNS = Bijection(
    name="falling-runs",
    title="Weak ascent sequences to their matrices",
    symbol="runs",
    summary=(
        "Cut the sequence into strictly decreasing runs, and let each run fill one column, with its entries giving the "
        "rows of the ones."
    ),
    source="weak-ascent-sequence",
    target="weak-ascent-matrix",
    credit="Bényi, Claesson and Dukes",
    example=WEAK_ASCENT_SEQUENCES.example,
    forward=to_weak_matrix,
    backward=of_weak_matrix,
    priority=325,
    keeps_order=True,
    carries=(Carried("zeros", "first_row", for_counting=True),),
)

ROW_FISHBURN = CountingSequence(
    name="row-fishburn",
    title="Row-Fishburn matrices",
    method="a recurrence that fills the matrix row by row, starting from the bottom",
    all_terms=partial(rising.counts, rising.row_rule),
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
