"""Posets from sequences and from matrices: Ψ, φ with its inverse ψ (Theorem 18), and the direct map."""

from pmcore.bijections.gamma import labeled_sequence, relabeled
from pmcore.core.diagrams import Grid, Hasse
from pmcore.core.map import Map, Step, Trace, listed
from pmcore.explain import poset_rules
from pmcore.objects.labeled import LabeledAscentSequence
from pmcore.objects.matrices import CompositionMatrix, cells_of
from pmcore.objects.matrices.growth import dismantle, grow
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.words import AscentSequence


def from_unlabeled_order(order: UnlabeledIntervalOrder, trace: Trace = None) -> AscentSequence:
    """Ψ: the last letter is the lowest level that holds a maximal element; remove that element and repeat."""
    letters = poset_rules.take_apart(order, False, trace)[0] if trace else dismantle(order)[0]
    return AscentSequence._trusted(tuple(letters))


def to_unlabeled_order(sequence: AscentSequence, trace: Trace = None) -> UnlabeledIntervalOrder:
    """Ψ⁻¹: add one element for each letter.

    >>> to_unlabeled_order(AscentSequence([0, 0, 1])).covers
    [(1, 3), (2, 3)]
    """
    placed = poset_rules.build(sequence.entries, range(1, sequence.size + 1), trace) if trace else grow(sequence)
    return UnlabeledIntervalOrder._trusted(placed)


def to_interval_order(pair: LabeledAscentSequence, trace: Trace = None) -> IntervalOrder:
    """φ: build the poset of the sequence, giving the element of step i the i-th label."""
    if trace:
        return IntervalOrder._trusted(poset_rules.build(pair.sequence.entries, pair.labels, trace))
    return IntervalOrder._trusted(relabeled(grow(pair.sequence), pair.labels))


def from_interval_order(order: IntervalOrder, trace: Trace = None) -> LabeledAscentSequence:
    """ψ: the ascent sequence of the poset, each run with the labels of the elements that it adds."""
    return labeled_sequence(*(poset_rules.take_apart(order, True, trace) if trace else dismantle(order)))


def matrix_to_order(matrix: CompositionMatrix, trace: Trace = None) -> IntervalOrder:
    """The poset in which x < y exactly when the column of x is less than the row of y."""
    order = IntervalOrder._trusted(matrix._parts)
    if trace:
        labels, covers, _ = order._hasse()
        for row in range(1, matrix.dim + 1):
            new = [y for y in labels if matrix.rows[y - 1] == row]
            below = [x for x in labels if order.less(x, new[0])]
            so_far = {y: label for y, label in labels.items() if matrix.rows[y - 1] <= row}
            place = f"exactly what the columns before column {row} hold, {listed(below)}" if below else "nothing"
            sentence = f"Row {row} holds {listed(new)}, so below each of these lies {place}."
            trace(Step(sentence, Hasse(so_far, [cover for cover in covers if cover[1] in so_far]), new))
    return order


def order_to_matrix(order: IntervalOrder, trace: Trace = None) -> CompositionMatrix:
    """An element's row is the place of its down-set in the chain of down-sets; its column, of its up-set."""
    if trace:
        for element, (row, column) in enumerate(zip(order.rows, order.columns, strict=True), 1):
            sentence = (
                f"Element {element} has down-set number {row}, counting from the smallest, and up-set number "
                f"{column}, counting from the largest, so it goes to row {row} and column {column}."
            )
            trace(Step(sentence, Grid(order.dim, cells_of(order.rows[:element], order.columns)), [element]))
    return CompositionMatrix._trusted(order._parts)


PSI = Map(
    name="psi",
    title="Unlabeled interval orders to ascent sequences",
    symbol="Ψ",
    summary="Each letter, from the last to the first, is the lowest level that holds a maximal element.",
    source="unlabeled-interval-order",
    target="ascent-sequence",
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
    example="1<4<2, 3<2, 3<6<5, 4<5, 1<6",
    forward=from_unlabeled_order,
    backward=to_unlabeled_order,
    priority=90,
)

PHI = Map(
    name="phi",
    title="Labeled ascent sequences to interval orders",
    symbol="φ",
    inverse_symbol="ψ",
    summary="Build the poset of the sequence, and label its elements from the blocks as they arrive.",
    source="labeled-ascent-sequence",
    target="interval-order",
    credit="Theorem 18",
    example="((0,0,1,1,1,0,2,2), {3,8}{2,5,7}{6}{1,4})",
    forward=to_interval_order,
    backward=from_interval_order,
    priority=100,
)

INTERVALS = Map(
    name="intervals",
    title="Composition matrices to interval orders",
    symbol="order",
    summary="x < y exactly when the column of x is less than the row of y; this is φ∘f in one step.",
    source="composition-matrix",
    target="interval-order",
    credit="Dukes, Jelínek and Kubitzke",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    forward=matrix_to_order,
    backward=order_to_matrix,
    priority=110,
)
