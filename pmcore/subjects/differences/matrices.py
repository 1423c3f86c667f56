"""Weak ascent matrices (Bényi, Claesson and Dukes)."""

from itertools import accumulate

from pmcore.core.carried import Carried
from pmcore.core.family import FIELD, Family, image_of
from pmcore.core.map import Bijection
from pmcore.objects.matrices.units import WeakAscentMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.differences.families import WEAK_ASCENT_SEQUENCES, rises


def to_weak_matrix(sequence: InversionTable) -> WeakAscentMatrix:
    """Return the matrix whose column j holds the j-th strictly falling run. The letters name the rows, from 0."""
    rows = [letter + 1 for letter in sequence]
    columns = accumulate(map(int, rises(sequence, 1)))  # each weak ascent starts a run
    return WeakAscentMatrix._of_units(zip(rows, columns, strict=True))


def of_weak_matrix(matrix: WeakAscentMatrix) -> InversionTable:
    """Read the rows of the ones, up each column in turn. The matrix stores its units in that order."""
    return InversionTable._trusted(tuple([row - 1 for row in matrix.rows]))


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
