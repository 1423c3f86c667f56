"""The map of the families, for the home page. Its places are given, since no automatic layout fits it on one screen."""

from collections.abc import Iterator
from typing import Any

from pmcore.core import registry
from pmcore.core.counts import CountingSequence
from pmcore.core.family import FIELD, Family
from pmcore.core.map import Map
from pmcore.drawing.graphviz import graph, quoted
from pmcore.drawing.html import Html, tag
from pmcore.web import addresses, wording
from pmsite.build import inputs
from pmsite.paths import SOURCES

Point = tuple[float, float]

_COLUMN, _ROW, _WIDTH, _HEIGHT = 127, 60, 97, 28  # in points


def _families() -> list[Family[Any]]:
    """Return the families of the paper and its closest neighbors. All the others would not fit."""
    return [family for family in registry.families() if family.circle < FIELD]


def _maps() -> list[Map[Any, Any]]:
    names = {family.name for family in _families()}
    return [map_ for map_ in registry.maps() if {map_.source, map_.target} <= names]


def _places() -> dict[str, Point]:
    given = inputs.read_toml(SOURCES / "overview.toml")
    bottom = max(row for _, row in given.values()) + 1.2
    others = [family.name for family in _families() if family.name not in given]
    given = given | {name: [column, bottom] for column, name in enumerate(others)}
    return {name: (column * _COLUMN, -row * _ROW) for name, (column, row) in given.items()}


def _two_lines(title: str) -> str:
    """The title, broken at the space nearest to its middle if it is long."""
    spaces = [index for index, character in enumerate(title) if character == " " and len(title) > 17]
    cut = min(spaces, key=lambda index: abs(2 * index - len(title)), default=None)
    return title if cut is None else f"{title[:cut]}\n{title[cut + 1 :]}"


def _box(name: str, corner: Point, opposite: Point, /, **attributes: object) -> str:
    (left, bottom), (right, top) = corner, opposite
    size = {
        "pos": f"{(left + right) / 2},{(bottom + top) / 2}",
        "width": (right - left) / 72,
        "height": (top - bottom) / 72,
    }
    return f"{quoted(name)} [{', '.join(f'{key}={quoted(value)}' for key, value in (size | attributes).items())}];"


def _inclusions() -> list[tuple[str, str]]:
    """Those of neighbors that have a map are left out, as they would only tangle the picture."""
    mapped = {name for map_ in _maps() if map_.priority for name in (map_.source, map_.target)}
    shown = (each for each in _families() if each.within and not (each.neighbor and each.name in mapped))
    return [(family.name, family.within[0]) for family in shown]


def _clearance(places: dict[str, Point], x: float, y: float) -> float:
    """Return how far it is, sideways, from a point to the nearest arrow, up to the room that a caption needs."""
    arrows = [(places[a], places[b]) for a, b in _inclusions() + [(map_.source, map_.target) for map_ in _maps()]]
    crossings = [
        x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in arrows if min(y0, y1) < y < max(y0, y1)
    ]
    return min([55.0, *(abs(x - crossing) for crossing in crossings)])


def _first_terms(sequence: CountingSequence) -> str:
    return ", ".join(map(str, sequence.terms(5 if sequence(5) < 2000 else 4)[1:])) + ", …"


def _nodes(places: dict[str, Point]) -> Iterator[str]:
    def around(families: list[Family[Any]], margin: float) -> tuple[Point, Point]:
        xs, ys = zip(*(places[family.name] for family in families), strict=True)
        x, y = _WIDTH / 2 + margin, _HEIGHT / 2 + margin
        return (min(xs) - x, min(ys) - y), (max(xs) + x, max(ys) + y)

    for sequence in dict.fromkeys(family.sequence for family in _families()):
        members = [family for family in _families() if family.sequence == sequence]
        (left, bottom), (right, top) = around(members, 5)
        # The caption stands above the families or else below them, wherever it is farthest from any arrow.
        across = ((left + right) / 2, left + _WIDTH / 2, right - _WIDTH / 2)
        spots = [(x, y) for y in (top + 4, bottom - 4) for x in across]
        x, y = max(spots, key=lambda spot: _clearance(places, *spot))
        corners = (left, min(bottom, y - 9)), (right, max(top, y + 9))
        terms = _first_terms(sequence)
        yield _box(f"group {sequence.name}", *corners, label="", **{"class": "group"})
        yield _box(f"terms {sequence.name}", (x - 5, y - 5), (x + 5, y + 5), label=terms, shape="none", fontsize=9)
    for family in _families():
        link = {"href": f"@/{addresses.family_page(family)}.html", "tooltip": family.title}
        style = "rounded,dashed" if family.neighbor else "rounded"
        yield _box(family.name, *around([family], 0), label=_two_lines(family.title), style=style, **link)


def _aslant(across: float, up: float) -> Point:
    """Where a name stands under a slanted arrow."""
    return -3 if across * up < 0 else 3, -9


def _spot(name: str, x: float, y: float, half: float, /, **attributes: object) -> str:
    return _box(f"map {name}", (x - half, y - half), (x + half, y + half), **attributes)


def _edges(places: dict[str, Point]) -> Iterator[str]:
    routed = [map_ for map_ in _maps() if map_.priority]
    for map_ in routed:
        (x, y), (to_x, to_y) = places[map_.source], places[map_.target]
        name, middle = map_.symbol, ((x + to_x) / 2, (y + to_y) / 2)
        is_named = name == wording.manner(map_)
        link = {
            "href": f"@/{addresses.map_page(map_)}.html",
            "tooltip": f"{name}: {map_.title}" if is_named else map_.title,
        }
        yield f"{quoted(map_.source)} -> {quoted(map_.target)} [dir={'both' if map_.inverse else 'forward'}];"
        if is_named:
            beside = (0, 8) if y == to_y else (6 + 2.6 * len(name), 0) if x == to_x else _aslant(to_x - x, to_y - y)
            yield _spot(map_.name, middle[0] + beside[0], middle[1] + beside[1], 5, label=name, shape="none", **link)
        else:  # the literature has no name for it, so a dot on its arrow is the link
            yield _spot(map_.name, *middle, 3.5, label="", shape="circle", **link, **{"class": "unnamed"})
    for smaller, larger in _inclusions():
        yield f"{quoted(smaller)} -> {quoted(larger)} [style=dotted, arrowhead=onormal];"


def overview() -> Html:
    """The families, grouped by their counting sequence, with the maps and inclusions between them."""
    places = _places()
    lines = [
        "digraph { layout=nop; splines=line; pad=0.05; bgcolor=transparent;",
        "node [shape=box, style=rounded, fixedsize=shape, fontsize=9.5, fontname=Helvetica]; edge [arrowsize=0.55];",
        *_nodes(places),
        *_edges(places),
        "}",
    ]
    return graph(" ".join(lines), "The families and the maps between them", interactive=True)


def overview_list() -> Html:
    """The same for a narrow screen: a card for each counting sequence, with its families and the maps from each."""

    def item(family: Family[Any]) -> Html:
        maps = (map_ for map_ in _maps() if map_.priority and map_.source == family.name)
        arrows = (
            tag(
                "li",
                addresses.page_link(
                    addresses.map_page(map_),
                    f"{'↔' if map_.inverse else '→'} {registry.family(map_.target).nouns}",
                    wording.manner(map_) and f", by {wording.manner(map_)}",
                ),
            )
            for map_ in maps
        )
        return tag("li", addresses.page_link(addresses.family_page(family), family.title), tag("ul", arrows))

    groups = (
        tag(
            "li",
            tag("strong", _first_terms(sequence)),
            tag("ul", (item(family) for family in _families() if family.sequence == sequence)),
        )
        for sequence in dict.fromkeys(family.sequence for family in _families())
    )
    return tag("ul", groups, class_="pm-overview-list", aria_label="The families and the maps between them")
