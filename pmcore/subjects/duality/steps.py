"""The steps of reflecting a matrix in its antidiagonal, and of turning a poset upside down."""

from pmcore.core.diagrams import Cell, Grid, Intervals
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import listed
from pmcore.objects.matrices import FishburnMatrix, Placement, reflected
from pmcore.objects.posets import Order, UnlabeledIntervalOrder
from pmcore.subjects.duality import maps


@narrates(maps.reflect_sets, maps.reflect_entries)
def _reflecting(matrix: Placement, image: Placement) -> Steps:
    """Move each cell to its mirror image."""
    counted = isinstance(matrix, FishburnMatrix)
    mirror = reflected(matrix)  # unlike the image, this never renumbers the elements
    moved: dict[Cell, list[int]] = {}
    for (row, column), elements in matrix.cells.items():
        new_row = mirror.rows[elements[0] - 1]
        new_column = mirror.columns[elements[0] - 1]
        moved[new_row, new_column] = elements
        content = f"entry {len(elements)}" if counted else f"set {listed(elements)}"
        if (new_row, new_column) == (row, column):
            move = "That cell lies on the antidiagonal, so the reflection leaves it in place."
        else:
            move = f"Reflecting in the antidiagonal takes it to row {new_row}, column {new_column}."
        sentence = f"The {content} is in row {row}, column {column}. {move}"
        yield Step(sentence, Grid(matrix.dim, dict(moved), counted), elements)


@narrates(maps.dual_order, maps.dual_shape)
def _mirroring(order: Order, dual: Order) -> Steps:
    """Reverse the interval of each element, and then show the poset of the new intervals."""
    mirror = reflected(order)
    spans: dict[int, Cell] = {}
    for element, span in enumerate(zip(mirror.rows, mirror.columns, strict=True), 1):
        spans[element] = span
        interval = [order.rows[element - 1], order.columns[element - 1]]
        sentence = (
            f"Element {element} corresponds to the interval {interval}. "
            f"Reversing the line turns this into {list(span)}."
        )
        yield Step(sentence, Intervals(order.dim, dict(spans)), [element])
    sentence = "Left and right have changed places, so the new intervals give the poset turned upside down."
    if isinstance(dual, UnlabeledIntervalOrder):
        sentence += " Its elements are then numbered afresh."
    yield Step(sentence, dual._diagram())
