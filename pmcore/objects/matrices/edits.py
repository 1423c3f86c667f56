"""Editing matrices, by moving one element to another cell."""

from pmcore.core.diagrams import Cell
from pmcore.core.editing import Edited, Editor
from pmcore.core.errors import PmError
from pmcore.objects.matrices.composition_matrix import CompositionMatrix
from pmcore.objects.matrices.fishburn_matrix import FishburnMatrix
from pmcore.objects.matrices.placement import Placement, cells_of, column_order

_OFFSETS = {"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)}


def _destination(cell: Cell, action: str, dim: int) -> Cell:
    """Return the cell to which an action moves an element. Only a new corner lies outside the matrix."""
    if action == "corner":
        return dim + 1, dim + 1
    if action.startswith("cell "):
        row, column = map(int, action.split()[1:])
    else:
        down, right = _OFFSETS[action]
        row = cell[0] + down
        column = cell[1] + right
    if not (1 <= row <= dim and 1 <= column <= dim):
        raise PmError("The element cannot move further that way.")
    return row, column


def moved(value: Placement, element: int, action: str) -> tuple[list[int], list[int], int]:
    """Return the rows, columns and dimension after one element has moved. They are not checked."""
    places = list(zip(value.rows, value.columns, strict=True))
    places[element - 1] = _destination(places[element - 1], action, value.dim)
    # An index whose row and column are now both empty is dropped.
    used = sorted({index for place in places for index in place})
    new_index = {old: new for new, old in enumerate(used, 1)}
    rows = [new_index[row] for row, _ in places]
    columns = [new_index[column] for _, column in places]
    return rows, columns, len(used)


def _move_element(matrix: Placement, element: int, action: str) -> tuple[Placement, int]:
    """Move an element, and refuse the result if it is no matrix of the same type."""
    rows, columns, dim = moved(matrix, element, action)
    return matrix._checked(cells_of(rows, columns), dim), element


def _move_unit(matrix: FishburnMatrix, unit: int, action: str) -> Edited:
    """Move a unit, and number all the units afresh."""
    changed, _ = _move_element(matrix, unit, action)
    renumbered = FishburnMatrix._counting(changed.rows, changed.columns, changed.dim)
    return renumbered, column_order(changed).index(unit) + 1


_LABELS = {"up": "Up", "down": "Down", "left": "Left", "right": "Right", "corner": "To a new corner"}
EDITORS = (
    Editor(CompositionMatrix, _move_element, has_cells=True, **_LABELS),
    Editor(FishburnMatrix, _move_unit, has_cells=True, **_LABELS),
)
