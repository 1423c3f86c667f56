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


def _move_interval(order: Order, element: int, action: str) -> tuple[IntervalOrder, int]:
    """Move an end of one interval. Any intervals give an interval order, even if they leave a row or a column empty."""
    starts, ends, _ = moved(order, element, action)
    if starts[element - 1] > ends[element - 1]:
        raise PmError("The interval would end before it starts.")
    elements = range(1, order.size + 1)
    relations = [(x, y) for x in elements for y in elements if ends[x - 1] < starts[y - 1]]
    return IntervalOrder._trusted(intervals_of(order.size, relations)), element


def _move_and_renumber(order: UnlabeledIntervalOrder, element: int, action: str) -> Edited:
    """Move an end of one interval, and number all the elements afresh."""
    changed, _ = _move_interval(order, element, action)
    return UnlabeledIntervalOrder._unlabeled(changed._parts), arrival_times(changed)[element - 1]


EDITORS = (
    Editor(IntervalOrder, _move_interval, has_cells=True, **INTERVAL_LABELS),
    Editor(UnlabeledIntervalOrder, _move_and_renumber, has_cells=True, **INTERVAL_LABELS),
)
