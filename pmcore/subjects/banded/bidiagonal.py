"""Bidiagonal partition and composition matrices (Propositions 12 and 20)."""

from functools import partial

from pmcore.core import limits
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.family import Family
from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.banded import members
from pmcore.subjects.banded.automaton import banded_by_dim, banded_counts, count_banded
from pmcore.subjects.banded.diagonal import check_banded_partition, check_within_band
from pmcore.subjects.composition_matrices.families import unlabeled_matrices_in
from pmcore.subjects.fishburn.families import FISHBURN

BIDIAGONAL_PARTITION = CountingSequence(
    name="bidiagonal-partition",
    title="Bidiagonal partition matrices",
    method="the transfer-matrix method",
    all_terms=partial(banded_counts, "partition", 2),
    oeis="A164870",
)

BIDIAGONAL_COMPOSITION = CountingSequence(
    name="bidiagonal-composition",
    title="Bidiagonal composition matrices",
    method="the transfer-matrix method for matrices of zeros and ones, with each 1 then replaced by a set",
    term=partial(count_banded, "composition", 2),
    all_terms=partial(banded_counts, "composition", 2),
)


BIDIAGONAL_PARTITION_MATRICES = Family(
    name="bidiagonal-partition-matrix",
    title="Bidiagonal partition matrices",
    noun="bidiagonal partition matrix",
    symbol="BiParₙ",
    summary="Partition matrices that use only the diagonal and the cells just above it.",
    value_type=CompositionMatrix,
    sequence=BIDIAGONAL_PARTITION,
    indexed=partial(members.partition_matrices, 2),
    order=members.ORDERS["partition"],
    condition=partial(check_banded_partition, s=2),
    within=("partition-matrix", "bidiagonal-composition-matrix"),
    example="[{1,2} {3} ∅ ∅; ∅ ∅ {5} ∅; ∅ ∅ {4,6} ∅; ∅ ∅ ∅ {7}]",
    non_example="[{1} ∅ {3}; ∅ {2} ∅; ∅ ∅ {4}]",
    main_statistics=("dim", "cdes"),
)


BIDIAGONAL_COMPOSITION_MATRICES: Family[CompositionMatrix] = Family(
    name="bidiagonal-composition-matrix",
    title="Bidiagonal composition matrices",
    noun="bidiagonal composition matrix",
    symbol="BiCompₙ",
    summary="Composition matrices that use only the diagonal and the cells just above it.",
    value_type=CompositionMatrix,
    sequence=BIDIAGONAL_COMPOSITION,
    indexed=partial(members.composition_matrices, 2),
    order=members.ORDERS["composition"],
    condition=partial(check_within_band, s=2),
    within=("composition-matrix",),
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    non_example="[{2} ∅ {4}; ∅ {1} ∅; ∅ ∅ {3}]",
    main_statistics=("dim", "nz"),
    unlabeled_bound=FISHBURN,
    unlabeled=lambda n: unlabeled_matrices_in(BIDIAGONAL_COMPOSITION_MATRICES, n),
    shapes="fishburn-matrix",
    rank_limit=limits.SQUARE_TABLE_SIZE,
)


PARTITION_BY_DIM = Triangle(
    name="bidiagonal-partition",
    title="Bidiagonal partition matrices by dimension",
    method="the transfer-matrix method",
    formula=lambda n: banded_by_dim("partition", 2, n),
    counts=(("bidiagonal-partition-matrix", "dim", 0), ("pop-stack-2-permutation", "pops", 0)),
)


COMPOSITION_BY_DIM = Triangle(
    name="bidiagonal-composition",
    title="Bidiagonal composition matrices by dimension",
    method="the transfer-matrix method for matrices of zeros and ones, with each 1 then replaced by a set",
    formula=lambda n: banded_by_dim("composition", 2, n),
    counts=(("bidiagonal-composition-matrix", "dim", 0),),
)
