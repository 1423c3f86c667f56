"""An element has one color in every form, which comes from its place in the object's matrix."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from pmcore.core import routes
from pmcore.core.errors import unknown_name
from pmcore.core.family import Family
from pmcore.core.routes import Form
from pmcore.core.value import Value
from pmcore.drawing.colors import PALETTE, nth_color
from pmcore.drawing.html import Html, Marks, join, tag
from pmcore.drawing.pictures import is_large
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.matrices.units import UnitMatrix

DEFAULT = "column"
_OFF = "off"
_GROUP_OF_CELL: dict[str, Callable[[int, int], Any]] = {
    "column": lambda row, column: column,
    "row": lambda row, column: row,
    "cell": lambda row, column: (row, column),
}
"""For each mode of coloring, what the elements of one color have in common."""
_MENU = {mode: f"by {mode}" for mode in _GROUP_OF_CELL} | {_OFF: "off"}


class Coloring(NamedTuple):
    """The colors of an object's elements. There are none if the mode is `off`, or if no form is a matrix."""

    mode: str
    colors: Sequence[str] = ()
    """The color of each element of the object itself."""
    groups: Sequence[object] = ()
    """The columns, rows or cells, in the order of the palette."""
    matrix: str = ""
    """The noun for the form that has those columns, rows or cells."""

    def marks(self, origins: Sequence[int]) -> Marks:
        """Return the marks for a picture whose elements come from these elements of the object itself."""
        return Marks(origins=origins, colors=self.colors)

    def colors_of(self, origins: Sequence[int]) -> list[str]:
        """Return the colors of these elements of the object itself, or none if it has no colors."""
        if not self.colors:
            return []
        return [self.colors[origin - 1] for origin in origins]

    @property
    def in_link(self) -> dict[str, str]:
        """What an address needs in order to keep this mode."""
        return {} if self.mode == DEFAULT else {"color": self.mode}


def of_forms(forms: Iterable[Form], mode: str = DEFAULT) -> Coloring:
    """Color an object by the first of its forms that is a matrix and is small enough to be drawn."""
    if mode not in _MENU:
        raise unknown_name("way to color", mode, _MENU)
    if mode == _OFF:
        return Coloring(mode)
    for form in forms:
        matrix = form.value
        if isinstance(matrix, CompositionMatrix | FishburnMatrix | UnitMatrix) and not is_large(matrix):
            group_of_element = list(map(_GROUP_OF_CELL[mode], matrix.rows, matrix.columns))
            groups = sorted(set(group_of_element))
            # The matrix may number the elements differently from the object itself.
            by_origin = sorted(zip(form.origins, group_of_element, strict=True))
            colors = [nth_color(groups.index(group)) for _, group in by_origin]
            return Coloring(mode, colors, groups, form.families[0].noun)
    return Coloring(mode)


def of_object(family: Family[Any], value: Value, mode: str = DEFAULT) -> Coloring:
    """Color an object, finding only as many of its forms as that takes."""
    return of_forms(routes.reached(family, value), mode)


def legend(coloring: Coloring) -> Html | None:
    """Say which column, row or cell each color stands for."""
    if not coloring.groups:
        return None
    swatches = []
    for group, color in zip(coloring.groups, PALETTE, strict=False):
        name = str(group).replace(" ", "")
        swatches.append(tag("span", name, class_="colored", style=f"--color:{color}"))
    repeat = ", and then the colors repeat" if len(coloring.groups) > len(PALETTE) else None
    return tag("span", f"The {coloring.mode}s of the {coloring.matrix}: ", swatches, repeat, class_="pm-legend")


def chooser(coloring: Coloring) -> Html:
    """Return the menu of modes, with the legend of the present one."""
    options = [tag("option", text, value=mode, selected=mode == coloring.mode) for mode, text in _MENU.items()]
    menu = tag("select", options, name="color")
    return join(tag("label", "Color ", menu), legend(coloring))
