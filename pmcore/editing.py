"""Small changes to an object: moving one element up, down, left or right, or into a given cell."""

from functools import singledispatch
from itertools import accumulate
from typing import Any

from pmcore.bijections.gamma import arrival_times, labeled_sequence
from pmcore.core.errors import PmError
from pmcore.core.value import Value
from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, OrderedSetPartition, PlanePoset
from pmcore.objects.matrices import FishburnMatrix, Placement, cells_of, column_order
from pmcore.objects.posets import Order, UnlabeledIntervalOrder
from pmcore.objects.posets.relations import intervals_of
from pmcore.objects.words import AscentSequence, DyckPath, IntegerComposition, Permutation, Word

Actions = dict[str, str]
"""The label of each action: up, down, left, right, corner."""
Edited = tuple[Value, int]
"""The new object, and what the element is now called."""

_STEP = {"up": 1, "down": -1, "right": 1, "left": -1}


@singledispatch
def actions(value: Value) -> Actions:
    """What can be done to one element of this object."""
    return {}


@singledispatch
def _edited(value: Value, element: int, action: str) -> Edited:
    raise NotImplementedError


def edit(value: Value, element: int, action: str) -> Edited:
    """Apply an action, or `cell ROW COLUMN` to a matrix. An invalid result raises `MembershipError`."""
    to_cell = isinstance(value, Placement) and action.startswith("cell ")
    if not 1 <= element <= value.size or not (to_cell or action in actions(value)):
        raise PmError("This object cannot be changed in that way.")
    return _edited(value, element, action)


def _swapped(entries: Any, i: int, j: int) -> list[int]:
    """Exchange two positions, counted from 0."""
    changed = list(entries)
    if not (0 <= i < len(changed) and 0 <= j < len(changed)):
        raise PmError("The element cannot move further that way.")
    changed[i], changed[j] = changed[j], changed[i]
    return changed


def _raised(entries: Any, index: int, action: str) -> list[int]:
    return [entry + _STEP[action] * (position == index) for position, entry in enumerate(entries)]


actions.register(Word, lambda value: {"up": "Raise", "down": "Lower"})
actions.register(
    Permutation, lambda value: {"up": "Raise", "down": "Lower", "left": "Move left", "right": "Move right"}
)
actions.register(DyckPath, lambda value: {"up": "Raise this step", "down": "Lower this step"})
actions.register(IntegerComposition, lambda value: {"up": "Grow this part", "down": "Shrink this part"})
actions.register(
    OrderedSetPartition,
    lambda value: {"left": "To earlier block", "right": "To later block", "corner": "To a new block"},
)
actions.register(
    PlanePoset, lambda value: {"up": "Raise letter", "down": "Lower letter", "left": "Move left", "right": "Move right"}
)
actions.register(LabeledAscentSequence, lambda value: {"up": "Raise letter", "down": "Lower letter"})
actions.register(
    Placement, lambda value: {"up": "Up", "down": "Down", "left": "Left", "right": "Right", "corner": "To a new corner"}
)
_INTERVAL_ACTIONS = {
    "up": "Start earlier",
    "down": "Start later",
    "left": "End earlier",
    "right": "End later",
    "corner": "Above all",
}
actions.register(Order, lambda value: _INTERVAL_ACTIONS)
actions.register(CyclePoset, lambda value: _INTERVAL_ACTIONS)


@_edited.register
def _word(value: Word, element: int, action: str) -> Edited:
    return type(value)(_raised(value, element - 1, action)), element


@_edited.register
def _permutation(value: Permutation, element: int, action: str) -> Edited:
    position, other = value.entries.index(element), element + _STEP[action]
    if action in ("left", "right"):
        return Permutation(_swapped(value, position, position + _STEP[action])), element
    return Permutation(_swapped(value, position, value.entries.index(other) if other in value.entries else -1)), other


@_edited.register
def _path(value: DyckPath, element: int, action: str) -> Edited:
    position = [index for index, step in enumerate(value) if step][element - 1]
    steps = _swapped(value, position, position + _STEP[action])
    if steps == list(value):
        raise PmError("The step would pass its neighbor: the heights of the steps east never fall.")
    return DyckPath(steps), element


@_edited.register
def _composition(value: IntegerComposition, element: int, action: str) -> Edited:
    index, end = next((index, end) for index, end in enumerate(accumulate(value)) if end >= element)
    changed = IntegerComposition(part for part in _raised(value, index, action) if part)
    return changed, min(element, max(1, end + _STEP[action]))


@_edited.register
def _partition(value: OrderedSetPartition, element: int, action: str) -> Edited:
    blocks = [[], *([other for other in block if other != element] for block in value.blocks), []]
    home = next(index for index, block in enumerate(value.blocks, 1) if element in block)
    blocks[-1 if action == "corner" else home + _STEP[action]].append(element)
    return OrderedSetPartition(filter(None, blocks)), element


@_edited.register
def _plane(value: PlanePoset, element: int, action: str) -> Edited:
    position = value.permutation.entries.index(element)
    if action in ("left", "right"):
        return PlanePoset(value.sequence, _swapped(value.permutation, position, position + _STEP[action])), element
    return PlanePoset(_raised(value.sequence, position, action), value.permutation), element


@_edited.register
def _labeled(value: LabeledAscentSequence, element: int, action: str) -> Edited:
    letters = AscentSequence(_raised(value.sequence, value.labels.index(element), action))
    return labeled_sequence(letters.entries, value.labels), element


@_edited.register
def _placement(value: Placement, element: int, action: str) -> Edited:
    places = list(zip(value.rows, value.columns, strict=True))
    row, column = places[element - 1]
    moves = {"up": (row - 1, column), "down": (row + 1, column), "left": (row, column - 1), "right": (row, column + 1)}
    if action.startswith("cell "):
        row, column = map(int, action.split()[1:])
    else:
        row, column = moves.get(action, (value.dim + 1, value.dim + 1))
    if action != "corner" and not (1 <= row <= value.dim and 1 <= column <= value.dim):
        raise PmError("The element cannot move further that way.")
    places[element - 1] = (row, column)
    # An index whose row and column are now both empty is dropped.
    index = {old: new for new, old in enumerate(sorted({line for place in places for line in place}), 1)}
    rows, columns = [index[row] for row, _ in places], [index[column] for _, column in places]
    if isinstance(value, Order):
        return _order(value, rows, columns, element)
    changed = type(value)._checked(cells_of(rows, columns), len(index))
    if isinstance(value, FishburnMatrix):
        return FishburnMatrix._counting(*changed._parts), column_order(changed).index(element) + 1
    return changed, element


def _order(value: Order, rows: list[int], columns: list[int], element: int) -> Edited:
    """Any intervals give an interval order, even if they leave a row or a column empty."""
    if rows[element - 1] > columns[element - 1]:
        raise PmError("The interval would end before it starts.")
    elements = range(1, value.size + 1)
    placed = intervals_of(value.size, [(x, y) for x in elements for y in elements if columns[x - 1] < rows[y - 1]])
    if isinstance(value, UnlabeledIntervalOrder):
        return UnlabeledIntervalOrder._shape_of(placed), arrival_times(Placement._trusted(placed))[element - 1]
    return type(value)._trusted(placed), element


@_edited.register
def _cycle_poset(value: CyclePoset, element: int, action: str) -> Edited:
    index = next(index for index, cycle in enumerate(value.cycles, 1) if element in cycle)
    return CyclePoset._trusted((value.cycles, _edited(value.order, index, action)[0])), element
