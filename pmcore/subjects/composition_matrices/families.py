"""Composition matrices, labeled ascent sequences and interval orders (Theorems 16 and 18)."""

from collections.abc import Iterator
from math import factorial, prod

from pmcore.core import limits
from pmcore.core.carried import Carried, kept
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.family import Family, image_of
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.map import Bijection, Map
from pmcore.core.value import inverse_of
from pmcore.enumeration.classical_sets import SetCompositions
from pmcore.enumeration.combinators import DisjointUnion, Product
from pmcore.objects.labeled import Groups, LabeledAscentSequence, labeled_sequence
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, column_order
from pmcore.objects.matrices.growth import arrival_times, dismantle, grow
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.posets.properties import PROPERTIES
from pmcore.objects.words import AscentSequence
from pmcore.objects.words.word import runs
from pmcore.subjects.banded.diagonal import block_counts
from pmcore.subjects.fishburn.families import ASCENT_SEQUENCES, FISHBURN
from pmcore.subjects.fishburn.growth import (
    PrimitiveAscentSequences,
)
from pmcore.subjects.fishburn.numbers import binary_matrices_by_dim, fill_cells, labeled_interval_orders


def to_labeled_ascent_sequence(matrix: CompositionMatrix) -> LabeledAscentSequence:
    """Apply f: return the sequence Γ(Card(A)), with the cells in the order of their creation as blocks."""
    return labeled_sequence(*dismantle(matrix))


def to_composition_matrix(pair: LabeledAscentSequence) -> CompositionMatrix:
    """Apply g: grow the matrix from the sequence, each run of letters bringing its block."""
    return CompositionMatrix._trusted(pair._grown())


def to_interval_order(pair: LabeledAscentSequence) -> IntervalOrder:
    """Apply φ: build the poset of the sequence, giving the element of step i the i-th label."""
    return IntervalOrder._trusted(pair._grown())


def from_interval_order(order: IntervalOrder) -> LabeledAscentSequence:
    """Apply ψ: return the ascent sequence of the poset, each run with the labels of the elements that it adds."""
    return labeled_sequence(*dismantle(order))


def matrix_to_order(matrix: CompositionMatrix) -> IntervalOrder:
    """Return the poset in which x < y exactly when the column of x is less than the row of y."""
    return IntervalOrder._trusted(matrix._parts)


def order_to_matrix(order: IntervalOrder) -> CompositionMatrix:
    """Return the matrix of an interval order.

    An element's row is the place of its down-set in the chain of down-sets, and its column that of its up-set.
    """
    return CompositionMatrix._trusted(order._parts)


def cardinalities(matrix: CompositionMatrix) -> FishburnMatrix:
    """Apply Card: replace each set by its size."""
    return FishburnMatrix._counting(*matrix._parts)


def forget_labels(order: IntervalOrder) -> UnlabeledIntervalOrder:
    """Return the poset up to isomorphism."""
    return UnlabeledIntervalOrder._unlabeled(order._parts)


_Runs = tuple[tuple[int, ...], Groups]
"""A labeled ascent sequence, given by the letter of each run and the block of each run."""


def _labeled_ascent_sequences(n: int) -> IndexedSet[LabeledAscentSequence]:
    """Return the labeled ascent sequences of size n. The letters of the runs and their blocks are independent."""

    def stretch(pair: _Runs) -> LabeledAscentSequence:
        run_letters, blocks = pair
        letters: list[int] = []
        for letter, block in zip(run_letters, blocks, strict=True):
            letters += [letter] * len(block)
        sequence = AscentSequence._trusted(tuple(letters))
        return LabeledAscentSequence._trusted((sequence, blocks))

    def shrink(labeled: LabeledAscentSequence) -> _Runs:
        run_letters = tuple(letter for letter, _ in runs(labeled.sequence))
        return run_letters, labeled.blocks

    def run_count(pair: _Runs) -> int:
        run_letters, _ = pair
        return len(run_letters)

    by_run_count = {k: Product(PrimitiveAscentSequences(k, horizon=n), SetCompositions(n, k)) for k in block_counts(n)}
    return Mapped(DisjointUnion(by_run_count, run_count), stretch, shrink)


def unlabeled_matrices(n: int) -> Iterator[tuple[CompositionMatrix, int]]:
    """Yield one composition matrix for each Fishburn matrix, with the number of ways to share 1..n among its cells."""
    for sequence in ASCENT_SEQUENCES.members(n):
        # Each run of the sequence fills one cell, so this is a multinomial coefficient.
        labelings = factorial(n) // prod(factorial(length) for _, length in runs(sequence))
        yield CompositionMatrix._trusted(grow(sequence)), labelings


def unlabeled_matrices_in(family: Family[CompositionMatrix], n: int) -> Iterator[tuple[CompositionMatrix, int]]:
    """Yield those of `unlabeled_matrices` that lie in a family. Its condition must not depend on the labels."""
    for matrix, labelings in unlabeled_matrices(n):
        if matrix in family:
            yield matrix, labelings


def _unlabeled_orders(n: int) -> Iterator[tuple[IntervalOrder, int]]:
    """Yield one interval order of each shape, with the number of ways to label it."""
    for matrix, labelings in unlabeled_matrices(n):
        yield matrix_to_order(matrix), labelings


LABELED_INTERVAL_ORDERS = CountingSequence(
    name="labeled-interval-orders",
    title="Labeled interval orders",
    method="Zagier’s formula in terms of Glaisher’s T-numbers",
    all_terms=labeled_interval_orders,
    oeis="A079144",
)


LABELED_ASCENT_SEQUENCES = Family(
    name="labeled-ascent-sequence",
    title="Labeled ascent sequences",
    noun="labeled ascent sequence",
    symbol="𝔄ₙ",
    summary=(
        "Ascent sequences in which the numbers 1 to n are shared out among the runs of equal entries, each run getting "
        "as many numbers as it has entries."
    ),
    value_type=LabeledAscentSequence,
    sequence=LABELED_INTERVAL_ORDERS,
    indexed=_labeled_ascent_sequences,
    order="by their number of runs, then by the values of the runs, and then by their ordered set partitions",
    example="((0,0,1,1,1,0,2,2), {3,8}{2,5,7}{6}{1,4})",
    non_example="((0,0,1), {2}{1,3})",
    main_statistics=("asc", "blocks"),
    shapes="ascent-sequence",
    rank_limit=limits.CUBIC_TABLE_SIZE,
)


COMPOSITION_MATRICES = Family(
    name="composition-matrix",
    title="Composition matrices",
    noun="composition matrix",
    symbol="Compₙ",
    summary="Upper triangular matrices whose entries are sets that partition {1, …, n}, with no empty row or column.",
    value_type=CompositionMatrix,
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    non_example="[{2} {4} ∅; ∅ ∅ ∅; ∅ ∅ {1,3}]",
    main_statistics=("dim", "nz", "bandwidth"),
    unlabeled_bound=FISHBURN,
    unlabeled=unlabeled_matrices,
    shapes="fishburn-matrix",
    **image_of(LABELED_ASCENT_SEQUENCES, to_composition_matrix, to_labeled_ascent_sequence),
)


INTERVAL_ORDERS = Family(
    name="interval-order",
    title="Interval orders",
    noun="interval order",
    symbol="𝔓ₙ",
    summary=(
        "Posets on the numbers 1 to n that can be drawn as intervals on a line, ordered from left to right; "
        "equivalently, the (2+2)-free posets."
    ),
    value_type=IntervalOrder,
    example="4<1<2, 4<3<2, 5<2, 4<6",
    non_example="1<2<5, 3<4<5",
    main_statistics=("levels", "height", "width"),
    unlabeled_bound=FISHBURN,
    unlabeled=_unlabeled_orders,
    shapes="unlabeled-interval-order",
    **image_of(LABELED_ASCENT_SEQUENCES, to_interval_order, from_interval_order),
)


F = Bijection(
    name="f",
    title="Composition matrices to labeled ascent sequences",
    symbol="f",
    inverse_symbol="g",
    summary=(
        "Apply Γ to the sizes of the cells, and label each run of the resulting ascent sequence with the set in the "
        "cell that it creates."
    ),
    source="composition-matrix",
    target="labeled-ascent-sequence",
    credit="Theorem 16",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    forward=to_labeled_ascent_sequence,
    backward=to_composition_matrix,
    priority=80,
    carries=(
        Carried("nz", "blocks", proof="lemma-14", for_counting=True),
        Carried("dim", "asc", -1, proof="labeled-statistics", for_counting=True),
        Carried("first_row", "zeros", proof="labeled-statistics", for_counting=True),
    ),
)


PHI = Bijection(
    name="phi",
    title="Labeled ascent sequences to interval orders",
    symbol="φ",
    inverse_symbol="ψ",
    summary=(
        "Build the poset of the ascent sequence one element at a time, and name each new element with the next label."
    ),
    source="labeled-ascent-sequence",
    target="interval-order",
    credit="Theorem 18",
    example="((0,0,1,1,1,0,2,2), {3,8}{2,5,7}{6}{1,4})",
    forward=to_interval_order,
    backward=from_interval_order,
    priority=100,
    carries=(
        Carried("asc", "levels", 1, proof="labeled-statistics"),
        Carried("zeros", "minimal", proof="labeled-statistics"),
        Carried("blocks", "classes", proof="labeled-statistics"),
    ),
)

INTERVALS = Bijection(
    name="intervals",
    title="Composition matrices to interval orders",
    symbol="order",
    summary=(
        "Put x below y exactly when the column of x is less than the row of y; this gives the same poset as f followed "
        "by φ."
    ),
    source="composition-matrix",
    target="interval-order",
    credit="Dukes, Jelínek and Kubitzke",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    forward=matrix_to_order,
    backward=order_to_matrix,
    priority=110,
    carries=(
        Carried("dim", "levels", proof="rows-and-levels", for_counting=True),
        Carried("nz", "classes", proof="rows-and-levels", for_counting=True),
        Carried("first_row", "minimal", proof="rows-and-levels", for_counting=True),
        Carried("last_column", "maximal", proof="rows-and-levels", for_counting=True),
        *kept("self_dual"),
        *kept("semiorder", for_counting=True),
        *kept("series_parallel", "primitive", "components"),
    ),
)


CARD = Map(
    name="card",
    title="Composition matrices to Fishburn matrices",
    symbol="Card",
    summary="Replace each set by the number of its elements.",
    source="composition-matrix",
    target="fishburn-matrix",
    credit="Section 3",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    forward=cardinalities,
    carry=lambda matrix: inverse_of(column_order(matrix)),
    priority=140,
    carries=kept("dim", "nz", "bandwidth", "trace", "first_row", "last_column", *PROPERTIES, "components"),
)

FORGET_LABELS = Map(
    name="forget-labels",
    title="Interval orders to unlabeled interval orders",
    symbol="unlabel",
    summary="Forget the names of the elements, and keep only the shape of the poset.",
    source="interval-order",
    target="unlabeled-interval-order",
    credit="Section 3",
    example="4<1<2, 4<3<2, 5<2",
    forward=forget_labels,
    carry=arrival_times,
    priority=150,
    carries=kept(
        "levels", "height", "width", "covers", "relations", "classes", *PROPERTIES, "minimal", "maximal", "components"
    ),
)


BY_DIM = Triangle(
    name="composition",
    title="Composition matrices by dimension",
    method="a count of matrices of zeros and ones, in which each 1 is then replaced by a set",
    formula=lambda n: fill_cells(binary_matrices_by_dim(n), n, labeled=True),
    counts=(("composition-matrix", "dim", 0), ("labeled-ascent-sequence", "asc", -1), ("interval-order", "levels", 0)),
)
