"""Galleries: the members of one size by rank, perhaps under a condition and with their images under a map."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from pmcore.core import limits, registry, routes
from pmcore.core.family import Family
from pmcore.core.integers import brief, decimal, plural, read_natural
from pmcore.core.map import Map
from pmcore.drawing.html import Html, join, tag
from pmcore.query import cost
from pmcore.query.cost import Progress
from pmcore.query.planner import Query
from pmcore.web import parts
from pmcore.web.parts import Fields

COMPLETE_UP_TO = 250
PAGE = 60


def _item(family: Family[Any], rank: int, value: Any, map_: Map[Any, Any] | None) -> Html:
    image = map_ and [
        tag("span", f"↓ {map_.symbol}", class_="pm-note"),
        parts.object_link(registry.family(map_.target), routes.apply(map_, value)),
    ]
    digits = decimal(rank)
    return tag(
        "li", parts.object_link(family, value), image, tag("small", digits if len(digits) < 16 else f"…{digits[-12:]}")
    )


def grid(family: Family[Any], members: Iterable[tuple[int, Any]], map_: Map[Any, Any] | None = None) -> Html:
    """Objects with their ranks under them."""
    return tag("ul", (_item(family, rank, value, map_) for rank, value in members), class_="pm-gallery")


def _parsed(fields: Fields) -> tuple[Query, int, int]:
    query = Query(registry.family(fields.get("family", "")), (), fields.get("where", ""))
    return query, read_natural(fields.get("n", ""), "The size"), read_natural(fields.get("from", "0"), "The rank")


def estimate(fields: Fields) -> int:
    query, n, _ = _parsed(fields)
    return cost.require_affordable(query.search_work, n) if query.where else 0


def view(fields: Fields, progress: Progress = None) -> Html:
    """One page of a gallery, with links to the pages around it."""
    query, n, start = _parsed(fields)
    family, map_ = query.family, registry.find_map(fields["map"]) if fields.get("map") else None
    matches, total = query.matches(n, start, progress), family.count(n)
    length = 6 if n > limits.DRAWN_SIZE else 12 if n > 14 else total if total <= COMPLETE_UP_TO else PAGE
    found = list(islice(matches, length + 1))
    shown, following = found[:length], found[length][0] if len(found) > length else None

    def page(text: str, rank: int | None) -> Html | None:
        return (
            None
            if rank is None
            else tag("a", text, href=f"#{parts.query_fragment({**fields, 'from': decimal(rank)})}", class_="pm-button")
        )

    everything = f"{plural(total, family.noun, family.nouns)} of size {n}"
    if query.where:
        complete = not start and following is None
        known = len(shown) if complete else query.tally(n).total() if cost.seconds(query.work(n)) < 2 else None
        summary = (
            f"Of the {everything}, "
            + ("these meet" if known is None else f"{brief(known)} {'meets' if known == 1 else 'meet'}")
            + " the condition"
        )
        summary += "." if complete else f"; here are {len(shown)} from rank {brief(start)} on."
        pages = [page("First", 0 if start else None), page("Next →", following)]
    else:
        summary = (
            f"Ranks {brief(start)} to {brief(shown[-1][0])} of the {everything}."
            if len(shown) < total
            else f"The gallery is complete: {everything}."
        )
        pages = [
            page("First", 0 if start else None),
            page("← Previous", max(0, start - length) if start else None),
            page("Next →", following),
            page("Last", following and max(following, total - length)),
        ]
    row = tag("div", pages, class_="pm-row") if any(pages) else None
    return join(tag("p", summary), row, grid(family, shown, map_) if shown else None, row)
