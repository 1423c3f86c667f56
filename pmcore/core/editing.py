"""Small changes to an object: moving one element up, down, left or right, or into a given cell."""

from collections.abc import Callable
from typing import Any

from pmcore.core import registry
from pmcore.core.errors import PmError
from pmcore.core.registry import Record
from pmcore.core.value import Value

Edited = tuple[Value, int]
"""The new object, and what the element is now called."""


DIRECTIONS = {"up": 1, "down": -1, "right": 1, "left": -1}


class Editor(Record):
    """How a type of value changes. `labels` name its actions, among up, down, left, right and corner."""

    _table = "editor"

    def __init__(
        self, value_type: type[Value], change: Callable[[Any, int, str], Edited], has_cells: bool = False, **labels: str
    ) -> None:
        self.name, self.change, self.has_cells, self.labels = value_type.__name__, change, has_cells, labels


def actions(value: Value) -> dict[str, str]:
    """What can be done to one element of this object, with the label of each action."""
    editor: Editor | None = registry.for_type("editor", type(value))
    return editor.labels if editor else {}


def edit(value: Value, element: int, action: str) -> Edited:
    """Apply an action, or `cell ROW COLUMN` to a matrix. An invalid result raises `MembershipError`."""
    editor: Editor | None = registry.for_type("editor", type(value))
    if (
        editor
        and 1 <= element <= value.size
        and (action in editor.labels or (editor.has_cells and action[:5] == "cell "))
    ):
        return editor.change(value, element, action)
    raise PmError("This object cannot be changed in that way.")


def swapped(entries: Any, i: int, j: int) -> list[int]:
    """Exchange two positions, counted from 0."""
    changed = list(entries)
    if not (0 <= i < len(changed) and 0 <= j < len(changed)):
        raise PmError("The element cannot move further that way.")
    changed[i], changed[j] = changed[j], changed[i]
    return changed


def raised(entries: Any, index: int, action: str) -> list[int]:
    return [entry + DIRECTIONS[action] * (position == index) for position, entry in enumerate(entries)]
