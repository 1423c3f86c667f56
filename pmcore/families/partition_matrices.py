"""Partition matrices and their subfamilies (Section 2)."""

from functools import partial

from pmcore.bijections.diagonal import from_integer_composition, to_integer_composition
from pmcore.bijections.partition import to_inversion_table, to_partition_matrix
from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.counting.sequences import BIDIAGONAL_PARTITION, CATALAN, FACTORIALS, POWERS_OF_TWO
from pmcore.families import conditions
from pmcore.families.sequences import INTEGER_COMPOSITIONS, INVERSION_TABLES, NONDECREASING_TABLES
from pmcore.objects.matrices import CompositionMatrix
from pmcore.ranking.banded import BidiagonalWalk, moves_of, place
from pmcore.ranking.combinators import Image, Ranked

PARTITION_MATRICES = Family(
    name="partition-matrix",
    title="Partition matrices",
    noun="partition matrix",
    symbol="Parₙ",
    summary=(
        "Upper triangular matrices of sets that partition 1..n, with no empty row "
        "or column, whose columns count upward."
    ),
    value_type=CompositionMatrix,
    sequence=FACTORIALS,
    ranked=lambda n: Image(INVERSION_TABLES.ranked(n), to_partition_matrix, to_inversion_table),
    order="as their inversion tables",
    condition=conditions.columns_increase,
    within=("composition-matrix",),
    example="[{1,2,3} ∅ {5,7,8} {9}; ∅ {4} {6} {11}; ∅ ∅ ∅ {13}; ∅ ∅ ∅ {10,12}]",
    non_example="[{1,3} {2}; ∅ {4}]",
    main_statistics=("dim", "cdes", "bandwidth"),
    sample_limit=limits.SIZE,
)

MONOTONE_MATRICES = Family(
    name="monotone-matrix",
    title="Monotone matrices",
    noun="monotone matrix",
    symbol="Monoₙ",
    summary="Partition matrices in which every element of a row is also smaller than every element of the next.",
    value_type=CompositionMatrix,
    sequence=CATALAN,
    ranked=lambda n: Image(NONDECREASING_TABLES.ranked(n), to_partition_matrix, to_inversion_table),
    order="as their inversion tables",
    condition=conditions.monotone,
    within=("partition-matrix", "parking-matrix"),
    example="[{1,2} {3} ∅; ∅ {4} {5}; ∅ ∅ {6,7,8}]",
    non_example="[{1} {3}; ∅ {2}]",
    main_statistics=("dim", "bandwidth"),
    sample_limit=limits.SIZE,
)

DIAGONAL_PARTITION_MATRICES = Family(
    name="diagonal-partition-matrix",
    title="Diagonal partition matrices",
    noun="diagonal partition matrix",
    summary="Partition matrices that are empty off the diagonal.",
    value_type=CompositionMatrix,
    sequence=POWERS_OF_TWO,
    ranked=lambda n: Image(INTEGER_COMPOSITIONS.ranked(n), from_integer_composition, to_integer_composition),
    order="as their integer compositions",
    condition=partial(conditions.banded_partition, s=1),
    within=("monotone-matrix", "bidiagonal-partition-matrix", "diagonal-composition-matrix"),
    example="[{1,2} ∅ ∅; ∅ {3} ∅; ∅ ∅ {4,5,6}]",
    non_example="[{1} {2}; ∅ {3}]",
    main_statistics=("dim",),
    sample_limit=limits.SIZE,
)


def _bidiagonal(n: int) -> Ranked[CompositionMatrix]:
    return Image(
        BidiagonalWalk(n),
        lambda moves: CompositionMatrix._trusted(place(moves)),
        lambda matrix: moves_of(zip(matrix.rows, matrix.columns, strict=True)),
    )


BIDIAGONAL_PARTITION_MATRICES = Family(
    name="bidiagonal-partition-matrix",
    title="Bidiagonal partition matrices",
    noun="bidiagonal partition matrix",
    symbol="BiParₙ",
    summary="Partition matrices that use only the diagonal and the cells just above it.",
    value_type=CompositionMatrix,
    sequence=BIDIAGONAL_PARTITION,
    ranked=_bidiagonal,
    order="by the cells of 1, 2, … in turn: the earlier column first, then the higher row",
    condition=partial(conditions.banded_partition, s=2),
    within=("partition-matrix", "bidiagonal-composition-matrix"),
    example="[{1,2} {3} ∅ ∅; ∅ ∅ {5} ∅; ∅ ∅ {4,6} ∅; ∅ ∅ ∅ {7}]",
    non_example="[{1} ∅ {3}; ∅ {2} ∅; ∅ ∅ {4}]",
    main_statistics=("dim", "cdes"),
)
