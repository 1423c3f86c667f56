"""Bidiagonal partition and composition matrices (Propositions 12 and 20)."""

from functools import partial

from pmcore.core import limits
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.family import Family
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.counting.banded import Move, banded_by_dim, banded_counts, count_banded
from pmcore.objects.labeled import Groups
from pmcore.objects.matrices import CompositionMatrix
from pmcore.ranking.banded import BidiagonalWalk, moves_of, place
from pmcore.ranking.basic import SetCompositions
from pmcore.ranking.combinators import DisjointUnion, Product
from pmcore.subjects.composition_matrices import unlabeled_matrices
from pmcore.subjects.diagonal import banded_partition, block_counts, within_band


def _partition_matrices(n: int) -> IndexedSet[CompositionMatrix]:
    return Mapped(
        BidiagonalWalk(n),
        lambda moves: CompositionMatrix._trusted(place(moves)),
        lambda matrix: moves_of(zip(matrix.rows, matrix.columns, strict=True)),
    )


def _composition_matrices(n: int) -> IndexedSet[CompositionMatrix]:
    """A bidiagonal matrix of zeros and ones, and a block for each one, as in the proof of Proposition 20."""

    def fill(pair: tuple[tuple[Move, ...], Groups]) -> CompositionMatrix:
        rows, columns, dim = place(pair[0])
        return CompositionMatrix._of_cells(dict(zip(zip(rows, columns, strict=True), pair[1], strict=True)), dim)

    def split(matrix: CompositionMatrix) -> tuple[tuple[Move, ...], Groups]:
        cells = matrix.cells  # in a bidiagonal matrix, row by row is also column by column
        return moves_of(cells), tuple(map(tuple, cells.values()))

    parts = {k: Product(BidiagonalWalk(k, binary=True), SetCompositions(n, k)) for k in block_counts(n)}
    return Mapped(DisjointUnion(parts, lambda pair: len(pair[0])), fill, split)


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
    method="the transfer-matrix method for 0/1 matrices, whose ones are then filled with blocks",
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
    indexed=_partition_matrices,
    order="by the cells of 1, 2, … in turn: the earlier column first, then the higher row",
    condition=partial(banded_partition, s=2),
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
    indexed=_composition_matrices,
    order="by the number of non-empty cells, then by their places, and then as the ordered set partition they hold",
    condition=partial(within_band, s=2),
    within=("composition-matrix",),
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    non_example="[{2} ∅ {4}; ∅ {1} ∅; ∅ ∅ {3}]",
    main_statistics=("dim", "nz"),
    unlabeled=lambda n: (each for each in unlabeled_matrices(n) if each[0] in BIDIAGONAL_COMPOSITION_MATRICES),
    rank_limit=limits.SQUARE_TABLE_SIZE,
)


PARTITION_BY_DIM = Triangle(
    name="bidiagonal-partition",
    title="Bidiagonal partition matrices by dimension",
    method="the transfer-matrix method",
    formula=lambda n: banded_by_dim("partition", 2, n),
    counts=(("bidiagonal-partition-matrix", "dim", 0),),
)


COMPOSITION_BY_DIM = Triangle(
    name="bidiagonal-composition",
    title="Bidiagonal composition matrices by dimension",
    method="the transfer-matrix method for 0/1 matrices with m ones, times m! S(n, m), summed over m",
    formula=lambda n: banded_by_dim("composition", 2, n),
    counts=(("bidiagonal-composition-matrix", "dim", 0),),
)
