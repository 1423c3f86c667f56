"""Editing matrices."""

from pmcore.core.editing import Edited, Editor
from pmcore.core.errors import PmError
from pmcore.objects.matrices.composition_matrix import CompositionMatrix
from pmcore.objects.matrices.fishburn_matrix import FishburnMatrix
from pmcore.objects.matrices.placement import Placement, cells_of, column_order


def moved(value: Placement, element: int, action: str) -> tuple[list[int], list[int], int]:
    """The rows, columns and dimension after one element has moved. They are not checked."""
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
    return [index[row] for row, _ in places], [index[column] for _, column in places], len(index)


def _sets(value: CompositionMatrix | FishburnMatrix, element: int, action: str) -> tuple[Placement, int]:
    rows, columns, dim = moved(value, element, action)
    return value._checked(cells_of(rows, columns), dim), element


def _units(value: FishburnMatrix, element: int, action: str) -> Edited:
    changed = _sets(value, element, action)[0]
    return FishburnMatrix._counting(*changed._parts), column_order(changed).index(element) + 1


_LABELS = {"up": "Up", "down": "Down", "left": "Left", "right": "Right", "corner": "To a new corner"}
EDITORS = (Editor(CompositionMatrix, _sets, True, **_LABELS), Editor(FishburnMatrix, _units, True, **_LABELS))
