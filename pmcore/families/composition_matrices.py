"""Composition matrices, their subfamilies, and Fishburn matrices (Section 3)."""

from collections.abc import Iterator
from functools import partial
from math import factorial, prod

from pmcore.bijections import gamma
from pmcore.bijections.diagonal import from_ordered_set_partition, to_ordered_set_partition
from pmcore.bijections.parking import to_parking_function, to_parking_matrix
from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.counting.banded import Move
from pmcore.counting.sequences import BIDIAGONAL_COMPOSITION, FISHBURN, FUBINI, LABELED_INTERVAL_ORDERS, PARKING
from pmcore.families import conditions
from pmcore.families.labeled import LABELED_ASCENT_SEQUENCES, ORDERED_SET_PARTITIONS, block_counts
from pmcore.families.sequences import ASCENT_SEQUENCES, PARKING_FUNCTIONS
from pmcore.objects.labeled import Groups
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.matrices.growth import grow
from pmcore.objects.words import runs
from pmcore.ranking.banded import BidiagonalWalk, moves_of, place
from pmcore.ranking.basic import SetCompositions
from pmcore.ranking.combinators import Image, Product, Ranked, Union


def matrix_shapes(n: int) -> Iterator[tuple[CompositionMatrix, int]]:
    """One composition matrix for each Fishburn matrix, with the number of ways to share 1..n among its cells."""
    for sequence in ASCENT_SEQUENCES.members(n):
        labelings = factorial(n) // prod(factorial(length) for _, length in runs(sequence))
        yield CompositionMatrix._trusted(grow(sequence)), labelings


COMPOSITION_MATRICES = Family(
    name="composition-matrix",
    title="Composition matrices",
    noun="composition matrix",
    symbol="Compₙ",
    summary="Upper triangular matrices of sets that partition 1..n, with no empty row or column.",
    value_type=CompositionMatrix,
    sequence=LABELED_INTERVAL_ORDERS,
    ranked=lambda n: Image(
        LABELED_ASCENT_SEQUENCES.ranked(n), gamma.to_composition_matrix, gamma.to_labeled_ascent_sequence
    ),
    order="as their labeled ascent sequences",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    non_example="[{2} {4} ∅; ∅ ∅ ∅; ∅ ∅ {1,3}]",
    main_statistics=("dim", "nz", "bandwidth"),
    shapes=matrix_shapes,
    rank_limit=limits.CUBIC_TABLE_SIZE,
)

PARKING_MATRICES = Family(
    name="parking-matrix",
    title="Parking matrices",
    noun="parking matrix",
    summary="Composition matrices with increasing rows and no non-empty cell strictly above and right of another.",
    value_type=CompositionMatrix,
    sequence=PARKING,
    ranked=lambda n: Image(PARKING_FUNCTIONS.ranked(n), to_parking_matrix, to_parking_function),
    order="as their parking functions",
    condition=conditions.parking,
    within=("composition-matrix",),
    example="[{4,6} {8} ∅; ∅ {1} {7}; ∅ ∅ {2,3,5}]",
    non_example="[{1} ∅ {2}; ∅ {3} ∅; ∅ ∅ {4}]",
    main_statistics=("dim", "bandwidth"),
    sample_limit=limits.SIZE,
)

DIAGONAL_COMPOSITION_MATRICES = Family(
    name="diagonal-composition-matrix",
    title="Diagonal composition matrices",
    noun="diagonal composition matrix",
    symbol="DiCompₙ",
    summary="Composition matrices that are empty off the diagonal.",
    value_type=CompositionMatrix,
    sequence=FUBINI,
    ranked=lambda n: Image(ORDERED_SET_PARTITIONS.ranked(n), from_ordered_set_partition, to_ordered_set_partition),
    order="as their ordered set partitions",
    condition=partial(conditions.within_band, s=1),
    within=("bidiagonal-composition-matrix", "parking-matrix"),
    example="[{4} ∅ ∅; ∅ {1,3} ∅; ∅ ∅ {2,5}]",
    non_example="[{2} {3}; ∅ {1}]",
    main_statistics=("dim",),
    rank_limit=limits.SQUARE_TABLE_SIZE,
)


def _bidiagonal(n: int) -> Ranked[CompositionMatrix]:
    """A bidiagonal matrix of zeros and ones, and a block for each one, as in the proof of Proposition 20."""

    def fill(pair: tuple[tuple[Move, ...], Groups]) -> CompositionMatrix:
        rows, columns, dim = place(pair[0])
        return CompositionMatrix._of_cells(dict(zip(zip(rows, columns, strict=True), pair[1], strict=True)), dim)

    def split(matrix: CompositionMatrix) -> tuple[tuple[Move, ...], Groups]:
        cells = matrix.cells  # in a bidiagonal matrix, row by row is also column by column
        return moves_of(cells), tuple(map(tuple, cells.values()))

    parts = {k: Product(BidiagonalWalk(k, binary=True), SetCompositions(n, k)) for k in block_counts(n)}
    return Image(Union(parts, lambda pair: len(pair[0])), fill, split)


BIDIAGONAL_COMPOSITION_MATRICES: Family[CompositionMatrix] = Family(
    name="bidiagonal-composition-matrix",
    title="Bidiagonal composition matrices",
    noun="bidiagonal composition matrix",
    symbol="BiCompₙ",
    summary="Composition matrices that use only the diagonal and the cells just above it.",
    value_type=CompositionMatrix,
    sequence=BIDIAGONAL_COMPOSITION,
    ranked=_bidiagonal,
    order="by the number of non-empty cells, then by their places, and then as the ordered set partition they hold",
    condition=partial(conditions.within_band, s=2),
    within=("composition-matrix",),
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    non_example="[{2} ∅ {4}; ∅ {1} ∅; ∅ ∅ {3}]",
    main_statistics=("dim", "nz"),
    shapes=lambda n: (shape for shape in matrix_shapes(n) if shape[0] in BIDIAGONAL_COMPOSITION_MATRICES),
    rank_limit=limits.SQUARE_TABLE_SIZE,
)

FISHBURN_MATRICES = Family(
    name="fishburn-matrix",
    title="Fishburn matrices",
    noun="Fishburn matrix",
    symbol="Mₙ",
    summary="Upper triangular matrices of non-negative integers with sum n and no zero row or column.",
    value_type=FishburnMatrix,
    sequence=FISHBURN,
    ranked=lambda n: Image(ASCENT_SEQUENCES.ranked(n), gamma.to_fishburn_matrix, gamma.to_ascent_sequence),
    order="as their ascent sequences",
    example="[3 0 3 1; 0 1 1 1; 0 0 0 1; 0 0 0 2]",
    non_example="[1 0 2; 0 0 1; 0 0 1]",
    main_statistics=("dim", "nz", "bandwidth"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)
