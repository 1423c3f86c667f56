"""The cards with pictures in the indexes of families and maps."""

from collections.abc import Iterable
from typing import Any

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.core.value import Value
from pmcore.drawing.html import Html, tag
from pmcore.text.reading import read
from pmcore.web import addresses, coloring, tiles, widgets
from pmsite.build import graphs
from pmsite.build.store import stored

_SIZE = 5  # of the objects on the cards


def _telling_members(family: Family[Any]) -> list[Value]:
    """Return some small members, the most telling first.

    Three colors are enough to show a structure and few enough to read. A member of a subfamily, such as a diagonal
    matrix, would hide what sets this family apart.
    """
    subfamilies = [other for other in registry.families() if family.name in registry.ancestors(other) - {other.name}]

    def dullness(member: Value) -> tuple[int, int]:
        colors = len(coloring.of_object(family, member).groups)
        return abs(colors - 3), sum(member in other for other in subfamilies)

    members: list[Value] = [family.random(_SIZE, seed) for seed in range(30)]
    return sorted(members, key=dullness)


def _card(page: str, title: str, pictures: Iterable[object], *text: object) -> Html:
    return tag(
        "li", tag("div", pictures, class_="pm-index-pictures"), tag("h3", addresses.page_link(page, title)), text
    )


@stored
@graphs.lent()
def family_card(family: Family[Any], sizes: range) -> Html:
    """Show a member of a family, with its definition, its counts and links to its first galleries."""
    page = addresses.family_page(family)
    # A bound such as “three diagonals” rules nothing out at this size, so such a family shows its own example.
    member = read(family, family.example) if registry.parameter_of(family) else _telling_members(family)[0]
    (picture,) = tiles.with_forms(family, member, ())
    counts = ", ".join(map(str, family.sequence.terms(5)[1:]))
    galleries = [addresses.page_link(f"{page}/{n}", f"size {n}") for n in (3, 4) if n in sizes]
    counted = addresses.page_link(f"counts/{family.sequence.name}", f"{counts}, …")
    links = widgets.note(widgets.separated([counted, *galleries], " · "))
    return _card(page, family.title, [picture.html()], tag("p", family.summary), links)


@stored
@graphs.lent()
def map_card(map_: Map[Any, Any], title: str) -> Html:
    """Show an object and its image, with what the map does and where it comes from."""
    family = registry.family(map_.source)
    pairs = [tiles.with_image(family, member, map_) for member in _telling_members(family)]
    # A map from a family to itself may leave an object as it is, which would show nothing.
    source, image = next((pair for pair in pairs if pair[0].value != pair[1].value), pairs[0])
    if map_.inverse:
        arrow = tag("span", "↔", role="img", aria_label="corresponds to")
    else:
        arrow = tag("span", "→", role="img", aria_label="is sent to")
    pictures = [source.html(), arrow, image.html()]
    return _card(
        addresses.map_page(map_), title, pictures, tag("p", map_.summary), widgets.note(f"Source: {map_.credit}.")
    )
