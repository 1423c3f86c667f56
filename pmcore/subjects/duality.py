"""Turning a poset upside down, which reflects its matrix in the antidiagonal."""

from dataclasses import replace
from typing import TypeVar

from pmcore.bijections.gamma import arrival_times
from pmcore.core.diagrams import Grid, Intervals
from pmcore.core.map import Map, Step, Trace, listed
from pmcore.core.value import inverse_of
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement, column_order
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder

P = TypeVar("P", bound=Placement)


def reflected(value: P) -> P:
    """The element in cell (i, j) of a d × d matrix goes to cell (d + 1 − j, d + 1 − i)."""
    mirror = list(range(value.dim + 1, 0, -1))  # looked up, so that equal lines share one integer
    return value._placed([mirror[column] for column in value.columns], [mirror[row] for row in value.rows], value.dim)


def dual_matrix(matrix: CompositionMatrix | FishburnMatrix, trace: Trace = None) -> Placement:
    """The reflection in the antidiagonal."""
    counted, image = isinstance(matrix, FishburnMatrix), reflected(matrix)
    if trace:
        moved = {}
        for cell, held in matrix.cells.items():
            mirrored = image.rows[held[0] - 1], image.columns[held[0] - 1]
            moved[mirrored] = held
            content = len(held) if counted else listed(held)
            sentence = f"The antidiagonal reflects cell {cell} to cell {mirrored}, so {content} goes there."
            trace(Step(sentence, Grid(matrix.dim, dict(moved), counted), held))
    return FishburnMatrix._counting(*image._parts) if counted else image


def dual_order(order: IntervalOrder | UnlabeledIntervalOrder, trace: Trace = None) -> Placement:
    """The poset in which x < y exactly when y < x in the given one."""
    image = reflected(order)
    dual = UnlabeledIntervalOrder._shape_of(image._parts) if isinstance(order, UnlabeledIntervalOrder) else image
    if trace:
        spans = {}
        for x, span in enumerate(zip(image.rows, image.columns, strict=True), 1):
            spans[x] = span
            sentence = (
                f"Element {x} is the interval "
                f"{[order.rows[x - 1], order.columns[x - 1]]}, whose mirror image is {list(span)}."
            )
            trace(Step(sentence, Intervals(order.dim, dict(spans)), [x]))
        renumbered = ", with its elements numbered afresh" * (dual is not image)
        trace(Step(f"Left and right have changed places, so the poset is upside down{renumbered}.", dual._sketch()))
    return dual


DUAL_ORDER = Map(
    name="dual-order",
    title="Duality of interval orders",
    symbol="dual",
    summary="Reverse every relation.",
    source="interval-order",
    target="interval-order",
    credit="Dukes, Jelínek and Kubitzke",
    example="4<1<2, 4<3<2, 5<2",
    forward=dual_order,
    backward=dual_order,
)

DUAL_SHAPE = replace(
    DUAL_ORDER,
    name="dual-shape",
    title="Duality of unlabeled interval orders",
    source="unlabeled-interval-order",
    target="unlabeled-interval-order",
    carry=lambda order: arrival_times(reflected(order)),
)

DUAL_MATRIX = replace(
    DUAL_ORDER,
    name="dual-matrix",
    title="Duality of composition matrices",
    summary="Reflect the matrix in its antidiagonal.",
    source="composition-matrix",
    target="composition-matrix",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    forward=dual_matrix,
    backward=dual_matrix,
)

DUAL_FISHBURN = replace(
    DUAL_MATRIX,
    name="dual-fishburn",
    title="Duality of Fishburn matrices",
    source="fishburn-matrix",
    target="fishburn-matrix",
    example="[2 1 0; 0 3 0; 0 0 1]",
    carry=lambda matrix: inverse_of(column_order(reflected(matrix))),
)
