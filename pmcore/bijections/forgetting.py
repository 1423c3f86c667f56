"""The maps that forget something, and so have no inverse."""

from pmcore.bijections.gamma import arrival_times, relabeled
from pmcore.core.diagrams import Grid
from pmcore.core.map import Map, Step, Trace, listed
from pmcore.core.value import inverse_of
from pmcore.objects.labeled import PlanePoset
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, column_order
from pmcore.objects.matrices.growth import grow
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder


def cardinalities(matrix: CompositionMatrix, trace: Trace = None) -> FishburnMatrix:
    """Card: replace each set by its size."""
    if trace:
        counted = {}
        for (row, column), cell in matrix.cells.items():
            counted[row, column] = cell
            sentence = f"Row {row}, column {column} holds {listed(cell)}, so its entry is {len(cell)}."
            trace(Step(sentence, Grid(matrix.dim, dict(counted), counted=True), cell))
    return FishburnMatrix._counting(*matrix._parts)


def forget_labels(order: IntervalOrder, trace: Trace = None) -> UnlabeledIntervalOrder:
    """The poset up to isomorphism."""
    shape = UnlabeledIntervalOrder._shape_of(order._parts)
    if trace:
        times = arrival_times(order)
        for step, label in enumerate(inverse_of(times), 1):
            names = [str(time) if time <= step else "" for time in range(1, order.size + 1)]
            sketch = shape._hasse()._replace(labels=dict(enumerate(names, 1)))
            sentence = f"Element {label} is the one that Ψ⁻¹ adds at step {step}, so it is written as {step}."
            trace(Step(sentence, sketch, [step], [label]))
    return shape


def forget_embedding(plane: PlanePoset, trace: Trace = None) -> IntervalOrder:
    """The labeled poset, in which indistinguishable elements have no left-to-right order."""
    labels = plane.permutation.entries
    if trace:
        for step, label in enumerate(labels, 1):
            sketch = IntervalOrder._trusted(grow(plane.sequence.entries[:step]))._hasse(labels[:step])
            sentence = f"Letter {step} adds an element by the rules of Ψ⁻¹, and the value under it names it {label}."
            trace(Step(sentence, sketch, [label]))
    return IntervalOrder._trusted(relabeled(grow(plane.sequence), labels))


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
)

FORGET_LABELS = Map(
    name="forget-labels",
    title="Interval orders to unlabeled interval orders",
    symbol="unlabel",
    summary="Keep only the shape of the poset.",
    source="interval-order",
    target="unlabeled-interval-order",
    credit="Section 3",
    example="4<1<2, 4<3<2, 5<2",
    forward=forget_labels,
    carry=arrival_times,
    priority=150,
)

FORGET_EMBEDDING = Map(
    name="forget-embedding",
    title="Plane posets to interval orders",
    symbol="unembed",
    summary="Label the poset of the sequence by the permutation, and forget left and right.",
    source="plane-poset",
    target="interval-order",
    credit="Section 4",
    example="((0,1,1,0), (3,4,1,2))",
    forward=forget_embedding,
    priority=160,
)
