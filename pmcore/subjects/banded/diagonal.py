"""Diagonal matrices are lists of sets: integer compositions if the sets are intervals, else ordered set partitions."""

from collections import Counter
from functools import partial
from itertools import accumulate, pairwise

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family, image_of
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.map import Bijection
from pmcore.enumeration.classical_numbers import composition_row, surjection_row
from pmcore.enumeration.classical_sets import Digits, SetCompositions
from pmcore.enumeration.combinators import DisjointUnion
from pmcore.objects.labeled import Groups, OrderedSetPartition
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.objects.words import IntegerComposition
from pmcore.subjects.partition_matrices.families import check_columns_increase


def check_within_band(matrix: Placement, s: int) -> None:
    """Raise unless the matrix is s-diagonal: no element may lie s or more columns right of the diagonal."""
    for element, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        if column - row >= s:
            culprit = "A non-zero entry" if isinstance(matrix, FishburnMatrix) else element
            message = f"{culprit} lies in row {row}, column {column}, but only {_band_in_words(s)} may be used."
            raise MembershipError(message, [element])


def _band_in_words(s: int) -> str:
    if s == 1:
        return "the diagonal"
    if s == 2:
        return "the diagonal and the cells just above it"
    return f"{s} diagonals"


def check_banded_partition(matrix: CompositionMatrix, s: int) -> None:
    """Raise unless the matrix is an s-diagonal partition matrix."""
    check_columns_increase(matrix)
    check_within_band(matrix, s)


def to_ordered_set_partition(matrix: CompositionMatrix) -> OrderedSetPartition:
    """Read the cells down the diagonal as blocks."""
    blocks: list[list[int]] = [[] for _ in range(matrix.dim)]
    for element, row in enumerate(matrix.rows, 1):
        blocks[row - 1].append(element)
    return OrderedSetPartition._trusted(tuple(map(tuple, blocks)))


def from_ordered_set_partition(partition: OrderedSetPartition) -> CompositionMatrix:
    """Write the blocks down the diagonal."""
    rows = [0] * partition.size
    for row, block in enumerate(partition.blocks, 1):
        for element in block:
            rows[element - 1] = row
    return CompositionMatrix._placed(rows, rows, len(partition.blocks))  # on the diagonal, the column is the row


def to_integer_composition(matrix: CompositionMatrix) -> IntegerComposition:
    """Return the sizes of the cells down the diagonal."""
    sizes = Counter(matrix.rows)  # the elements meet the rows from the top down, so the sizes come in that order
    return IntegerComposition._trusted(tuple(sizes.values()))


def from_integer_composition(composition: IntegerComposition) -> CompositionMatrix:
    """Fill the diagonal with 1..n in order, as many to a cell as the parts say."""
    rows = [row for row, part in enumerate(composition, 1) for _ in range(part)]
    return CompositionMatrix._placed(rows, rows, len(composition))


def _compositions(n: int) -> IndexedSet[IntegerComposition]:
    """Return the compositions of n. Each is a choice, in the n − 1 gaps between units, to cut there (1) or not (0)."""

    def from_cuts(cuts: tuple[int, ...]) -> IntegerComposition:
        if n == 0:
            return IntegerComposition._trusted(())
        cut_gaps = [gap for gap, is_cut in enumerate(cuts, 1) if is_cut]
        parts = [end - start for start, end in pairwise([0, *cut_gaps, n])]
        return IntegerComposition._trusted(tuple(parts))

    def to_cuts(composition: IntegerComposition) -> tuple[int, ...]:
        cuts = [0] * (n - 1)
        for gap in accumulate(composition.entries[:-1]):
            cuts[gap - 1] = 1
        return tuple(cuts)

    return Mapped(Digits([2] * (n - 1)), from_cuts, to_cuts)


def block_counts(n: int) -> range:
    """Return the numbers of blocks that a partition of n elements can have. Only for n = 0 can there be none."""
    return range(min(n, 1), n + 1)


def _ordered_set_partitions(n: int) -> IndexedSet[OrderedSetPartition]:
    """Return the ordered set partitions of 1..n, those with fewer blocks first."""
    by_block_count = {k: SetCompositions(n, k) for k in block_counts(n)}
    block_lists: IndexedSet[Groups] = DisjointUnion(by_block_count, len)
    return Mapped(block_lists, OrderedSetPartition._trusted, lambda partition: partition.blocks)


POWERS_OF_TWO = CountingSequence(
    name="powers-of-two",
    title="Powers of two",
    method="the formula 2ⁿ⁻¹, which holds for n ≥ 1",
    term=lambda n: 1 << max(n - 1, 0),
    oeis="A011782",
    limit=limits.SIZE,
)

FUBINI = CountingSequence(
    name="fubini",
    title="Fubini numbers",
    method="adding up the numbers k! S(n, k) of ordered partitions into k blocks",
    term=lambda n: sum(surjection_row(n)),
    oeis="A000670",
)


INTEGER_COMPOSITIONS = Family(
    name="integer-composition",
    title="Integer compositions",
    noun="integer composition",
    summary="Ways to write n as an ordered sum of positive integers.",
    value_type=IntegerComposition,
    sequence=POWERS_OF_TWO,
    indexed=_compositions,
    order="lexicographically, with larger parts first",
    example="2+1+3",
    non_example="(2,0,3)",
    main_statistics=("parts", "largest_part"),
    sample_limit=limits.SIZE,
)


ORDERED_SET_PARTITIONS = Family(
    name="ordered-set-partition",
    title="Ordered set partitions",
    noun="ordered set partition",
    summary="Ways to split the numbers 1 to n into non-empty sets and put those sets in order.",
    value_type=OrderedSetPartition,
    sequence=FUBINI,
    indexed=_ordered_set_partitions,
    order=(
        "by their number of blocks, and then block by block. A block with fewer elements comes first, and blocks of "
        "equal size are compared lexicographically"
    ),
    example="{4}{1,3}{2,5}",
    non_example="{1,2}{2,3}",
    main_statistics=("blocks", "singletons"),
    shapes="fishburn-matrix",
    rank_limit=limits.SQUARE_TABLE_SIZE,
)


DIAGONAL_PARTITION_MATRICES = Family(
    name="diagonal-partition-matrix",
    title="Diagonal partition matrices",
    noun="diagonal partition matrix",
    summary="Partition matrices that are empty off the diagonal.",
    value_type=CompositionMatrix,
    condition=partial(check_banded_partition, s=1),
    within=("monotone-matrix", "bidiagonal-partition-matrix", "diagonal-composition-matrix"),
    example="[{1,2} ∅ ∅; ∅ {3} ∅; ∅ ∅ {4,5,6}]",
    non_example="[{1} {2}; ∅ {3}]",
    main_statistics=("dim",),
    **image_of(INTEGER_COMPOSITIONS, from_integer_composition, to_integer_composition),
)


DIAGONAL_COMPOSITION_MATRICES = Family(
    name="diagonal-composition-matrix",
    title="Diagonal composition matrices",
    noun="diagonal composition matrix",
    symbol="DiCompₙ",
    summary="Composition matrices that are empty off the diagonal.",
    value_type=CompositionMatrix,
    condition=partial(check_within_band, s=1),
    within=("bidiagonal-composition-matrix", "parking-matrix"),
    example="[{4} ∅ ∅; ∅ {1,3} ∅; ∅ ∅ {2,5}]",
    non_example="[{2} {3}; ∅ {1}]",
    main_statistics=("dim",),
    shapes="fishburn-matrix",
    **image_of(ORDERED_SET_PARTITIONS, from_ordered_set_partition, to_ordered_set_partition),
)


DIAGONAL_SIZES = Bijection(
    name="diagonal-sizes",
    title="Diagonal partition matrices to integer compositions",
    symbol="sizes",
    summary="Read off the sizes of the diagonal cells to get the parts of a composition.",
    source="diagonal-partition-matrix",
    target="integer-composition",
    credit="Corollary 11",
    example="[{1,2} ∅ ∅; ∅ {3} ∅; ∅ ∅ {4,5,6}]",
    forward=to_integer_composition,
    backward=from_integer_composition,
    priority=50,
    carries=(Carried("dim", "parts"), Carried("nz", "parts"), Carried("components", "parts")),
)

DIAGONAL_BLOCKS = Bijection(
    name="diagonal-blocks",
    title="Diagonal composition matrices to ordered set partitions",
    symbol="blocks",
    summary="Read off the diagonal cells, from the top, to get the blocks of an ordered set partition.",
    source="diagonal-composition-matrix",
    target="ordered-set-partition",
    credit="Section 3.1",
    example="[{4} ∅ ∅; ∅ {1,3} ∅; ∅ ∅ {2,5}]",
    forward=to_ordered_set_partition,
    backward=from_ordered_set_partition,
    priority=60,
    carries=(Carried("dim", "blocks"), Carried("nz", "blocks"), Carried("components", "blocks")),
)


BINOMIAL = Triangle(
    name="diagonal-partition",
    title="Diagonal partition matrices by dimension",
    method="the binomial coefficient C(n−1, k−1)",
    formula=composition_row,
    counts=(("diagonal-partition-matrix", "dim", 0), ("integer-composition", "parts", 0)),
    oeis="A007318",
    oeis_shifts=(-1, -1),
)

SURJECTIONS = Triangle(
    name="diagonal-composition",
    title="Diagonal composition matrices by dimension",
    method="the recurrence T(n, k) = k (T(n−1, k) + T(n−1, k−1)) for the numbers k! S(n, k)",
    formula=surjection_row,
    counts=(("diagonal-composition-matrix", "dim", 0), ("ordered-set-partition", "blocks", 0)),
    oeis="A019538",
)
