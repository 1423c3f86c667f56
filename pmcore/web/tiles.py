"""The tiles of a gallery. Each shows an object in color, beside its companions: its forms in the closest families."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any

from pmcore.core import registry, routes
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.core.integers import decimal
from pmcore.core.map import Map
from pmcore.core.routes import Form
from pmcore.core.value import Value
from pmcore.drawing.html import PLAIN, Html, Marks, tag
from pmcore.drawing.pictures import extent_of, is_large, object_html
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.web import addresses, coloring, families, thumbnails

_POSET_OF_MATRIX: dict[type[Value], type[Value]] = {
    CompositionMatrix: IntervalOrder,
    FishburnMatrix: UnlabeledIntervalOrder,
}
_SMALL_SIZE = 4
_LONGEST_RANK = 15  # in digits
_END_OF_RANK = 12
_WIDEST_LINES = {"wide": 60, "phone": 26}  # the em that such a screen can show side by side, and still be read
_GAP = 1.2  # em between two pictures


@dataclass(frozen=True)
class Picture:
    """One of the objects in a tile."""

    family: Family[Any]
    value: Value
    marks: Marks

    @cached_property
    def extent(self) -> thumbnails.Extent:
        """Its width and height in em. Finding them can mean laying out a poset."""
        return extent_of(self.value)

    def html(self) -> Html:
        """Draw it so that it shrinks to fit its place."""
        return thumbnails.fitted(object_html(self.family, self.value, self.marks), self.extent)


@lru_cache(maxsize=64)
def other_forms(family: Family[Any]) -> tuple[Family[Any], ...]:
    """Return the families to which maps take every member of this one, the nearest first."""
    targets = []
    for target, route in routes.routes_from(family).items():
        ends_in_map = bool(route) and route[-1].map is not None
        needs_subfamily = any(leg.restricts for leg in route)
        if ends_in_map and not needs_subfamily:
            targets.append(target)
    return tuple(targets)


def holds_posets_of_matrices(family: Family[Any]) -> bool:
    """Say whether this is the family in which a tile shows the poset of a matrix."""
    return any(family == families.main_family(poset_type) for poset_type in _POSET_OF_MATRIX.values())


def companions(family: Family[Any]) -> list[Family[Any]]:
    """Return the two nearest families whose forms lose nothing. For a matrix, the second is that of its poset."""
    faithful = [other for other in other_forms(family) if not routes.many_to_one(routes.route(family, other))]
    faithful.sort(key=lambda other: other.sequence != family.sequence)  # a bijection is closer than an embedding
    if family.value_type not in _POSET_OF_MATRIX:
        return faithful[:2]
    posets = families.main_family(_POSET_OF_MATRIX[family.value_type])
    others = [other for other in faithful if other != posets]
    return [*others[:1], posets]


def chosen_form(family: Family[Any], name: str) -> Family[Any]:
    """Return the family that a reader has asked to see beside this one, if every member has a form in it."""
    other = registry.family(name)
    if other not in other_forms(family):
        offered = ", ".join(target.name for target in other_forms(family)) or "none"
        raise PmError(f"A gallery of {family.nouns} cannot also show {other.nouns}. It can show: {offered}.")
    return other


def _marks(colors: coloring.Coloring, origins: Sequence[int]) -> Marks:
    """Color a form's elements as those from which they come. A tile is a link, so they do not respond to pointing."""
    return Marks(colors=colors.colors_of(origins)) if colors.colors else PLAIN


def with_forms(family: Family[Any], value: Value, others: Sequence[Family[Any]]) -> list[Picture]:
    """Return an object and its forms in some other families, with one color for an element in all of them."""
    wanted = [family, *others]
    if is_large(value):
        return [Picture(target, routes.convert(value, family, target), PLAIN) for target in wanted]
    # Forms are made on demand, so take only as many as are needed. The coloring may go on until it finds a matrix.
    remaining_forms = routes.reached(family, value)
    forms: dict[Family[Any], Form] = {}
    while any(target not in forms for target in wanted):
        form = next(remaining_forms)
        forms[form.families[0]] = form
    colors = coloring.of_forms(chain(forms.values(), remaining_forms))
    return [Picture(target, forms[target].value, _marks(colors, forms[target].origins)) for target in wanted]


def with_image(family: Family[Any], value: Value, map_: Map[Any, Any]) -> list[Picture]:
    """Return an object and its image under a map."""
    target = registry.family(map_.target)
    image = routes.apply(map_, value)
    if is_large(value):
        return [Picture(family, value, PLAIN), Picture(target, image, PLAIN)]
    colors = coloring.of_object(family, value)
    elements = range(1, value.size + 1)
    origins = routes.carried(map_, value, elements)
    return [Picture(family, value, _marks(colors, elements)), Picture(target, image, _marks(colors, origins))]


def rank_label(rank: int) -> Html:
    """Show a rank, or the end of a very long one."""
    digits = decimal(rank)
    if len(digits) > _LONGEST_RANK:
        digits = f"…{digits[-_END_OF_RANK:]}"
    return tag("small", digits)


def _are_small(tiles: Sequence[Sequence[Picture]]) -> bool:
    """Say whether the objects are small enough to be drawn large, with none of them shrunk."""
    return all(pictures[0].value.size <= _SMALL_SIZE for pictures in tiles)


def _measures(tiles: Sequence[Sequence[Picture]]) -> str:
    """Tell the style sheet how many em the first, second, … picture of a tile gets, so that all tiles line up."""
    measures = {}
    widths = []
    for place, pictures in enumerate(zip(*tiles, strict=True), 1):
        extents = [picture.extent for picture in pictures]
        if _are_small(tiles):
            across = max(width for width, _ in extents)
            down = max(height for _, height in extents)
        else:
            across, down = thumbnails.room_for(extents)
        measures[f"across-{place}"] = across
        measures[f"down-{place}"] = down
        widths.append(across + _GAP)
    one_line = sum(widths)
    two_lines = max(widths[0], sum(widths[1:]))  # the companions under the object
    for screen, widest in _WIDEST_LINES.items():
        measures[f"{screen}-line"] = one_line if one_line <= widest else two_lines
    return ";".join(f"--{name}:{length:.1f}" for name, length in measures.items())


def _tile(rank: int, pictures: Sequence[Picture]) -> Html:
    """Show the pictures of one tile as a link to the permanent address of the first, with its rank."""
    address = addresses.object_address(pictures[0].family, pictures[0].value)
    link = tag("a", [picture.html() for picture in pictures], href=address, class_="pm-link")
    return tag("li", link, rank_label(rank))


def grid(ranks: Sequence[int], tiles: Sequence[Sequence[Picture]]) -> Html:
    """Lay out tiles, each with its rank."""
    classes = "pm-gallery pm-tiles few" if _are_small(tiles) else "pm-gallery pm-tiles"
    style = _measures(tiles) if tiles else None
    return tag("ul", map(_tile, ranks, tiles), class_=classes, style=style)
