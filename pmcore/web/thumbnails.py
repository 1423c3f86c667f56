"""Pictures of objects as parts of a page: as links, shrunk to fit, in an even grid, and marked on pointing."""

from collections.abc import Iterable, Sequence
from typing import Any

from pmcore.core.family import Family
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value
from pmcore.drawing.html import PLAIN, Html, Marks, tag
from pmcore.drawing.pictures import extent_of, is_large, object_html
from pmcore.explain.counted import items
from pmcore.web import addresses, widgets

Extent = tuple[float, float]
"""The width and the height of a picture, in em."""

_WIDEST_TILE = 34
_TALLEST_TILE = 26


def fitted(picture: Html, extent: Extent) -> Html:
    """Make a picture shrink until it fits the place that it is given."""
    width, height = extent
    return tag("div", picture, class_="pm-fit", style=f"--width:{width:.1f};--height:{height:.1f}")


def object_link(family: Family[Any], value: Value, marks: Marks = PLAIN) -> Html:
    """Return an object's main picture, as a link to its permanent address."""
    picture = object_html(family, value, marks)
    return tag("a", picture, href=addresses.object_address(family, value), class_="pm-link")


def tile_link(family: Family[Any], value: Value, marks: Marks = PLAIN) -> Html:
    """Return an `object_link` that shrinks to fit a tile."""
    return fitted(object_link(family, value, marks), extent_of(value))


def _common_length(lengths: Sequence[float], limit: float) -> float:
    """Return a length, up to a limit, that holds four in five of these, and three quarters of the longest."""
    usual = sorted(lengths)[len(lengths) * 4 // 5]
    wanted = max(usual, 0.75 * max(lengths))
    return min(wanted, limit)


def room_for(extents: Sequence[Extent]) -> Extent:
    """Return one width and height, in em, for pictures of these extents.

    The few largest have to shrink a little, so that the others do not swim in empty space.
    """
    if not extents:
        return 0, 0
    widths, heights = zip(*extents, strict=True)
    return _common_length(widths, _WIDEST_TILE), _common_length(heights, _TALLEST_TILE)


def tiles(contents: Iterable[object], values: Iterable[Value]) -> Html:
    """Lay out some contents in an even grid, which has room for the pictures of these objects."""
    width, height = room_for([extent_of(value) for value in values])
    style = f"--tile:{width:.1f}em;--room:{height + 0.1:.1f}em"
    return tag("ul", widgets.list_items(contents), class_="pm-gallery", style=style)


def counted_marks(statistic: Statistic, value: Value, origins: Sequence[int]) -> str | None:
    """List the things that a statistic counts, such as `1,2 4,5` for two pairs of elements.

    This is the value of the attribute `data-counts`. Pointing at the statistic marks these elements in the pictures,
    which know each element by its origin.
    """
    if is_large(value):
        return None
    groups = []
    for elements in items(statistic, value):
        groups.append(",".join(str(origins[element - 1]) for element in elements))
    return " ".join(dict.fromkeys(groups))
