"""Editing posets, by moving the ends of an interval."""

from pmcore.core.editing import Edited, Editor
from pmcore.core.errors import PmError
from pmcore.objects.matrices.edits import moved
from pmcore.objects.matrices.growth import arrival_times
from pmcore.objects.posets.interval_order import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.posets.order import Order
from pmcore.objects.posets.relations import intervals_of

INTERVAL_LABELS = {
    "up": "Start earlier",
    "down": "Start later",
    "left": "End earlier",
    "right": "End later",
    "corner": "Above all",
}


def _labeled(value: Order, element: int, action: str) -> tuple[IntervalOrder, int]:
    """Any intervals give an interval order, even if they leave a row or a column empty."""
    rows, columns, _ = moved(value, element, action)
    if rows[element - 1] > columns[element - 1]:
        raise PmError("The interval would end before it starts.")
    elements = range(1, value.size + 1)
    pairs = [(x, y) for x in elements for y in elements if columns[x - 1] < rows[y - 1]]
    return IntervalOrder._trusted(intervals_of(value.size, pairs)), element


def _unlabeled(value: UnlabeledIntervalOrder, element: int, action: str) -> Edited:
    order = _labeled(value, element, action)[0]
    return UnlabeledIntervalOrder._unlabeled(order._parts), arrival_times(order)[element - 1]


EDITORS = (
    Editor(IntervalOrder, _labeled, True, **INTERVAL_LABELS),
    Editor(UnlabeledIntervalOrder, _unlabeled, True, **INTERVAL_LABELS),
)
