"""The picture at the top of a map's page: the map's example beside its image."""

from typing import Any

from pmcore.core import registry, routes
from pmcore.core.diagrams import HASSE
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.core.value import Value
from pmcore.drawing.html import Html, Marks, tag
from pmcore.text.reading import read
from pmcore.web import coloring, thumbnails, widgets
from pmsite.build import graphs
from pmsite.build.store import stored


def _figure(family: Family[Any], value: Value, marks: Marks) -> Html:
    """Return an object's picture, which links to the explorer, above the name of its family."""
    picture = widgets.scrolling(family.noun, thumbnails.object_link(family, value, marks))
    main, *others = value._views()
    is_poset_in_disguise = HASSE in others
    caption = f"{family.noun}, written as a {main.lower()}" if is_poset_in_disguise else family.noun
    return tag("figure", picture, tag("figcaption", caption))


@stored
@graphs.lent()
def map_picture(map_: Map[Any, Any]) -> Html:
    """Draw a map's example and its image, with each element in the same color on both sides."""
    source = registry.family(map_.source)
    value = read(source, map_.example)
    image = routes.apply(map_, value)
    colors = coloring.of_object(source, value)
    elements = range(1, value.size + 1)
    origins = routes.carried(map_, value, elements)
    return tag(
        "div",
        _figure(source, value, colors.marks(elements)),
        tag("span", class_="pm-maps-to", role="img", aria_label="is sent to"),
        _figure(registry.family(map_.target), image, colors.marks(origins)),
        class_="pm-figures pm-linked pm-map-picture",
    )
