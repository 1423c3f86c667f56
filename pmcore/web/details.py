"""All about one form of an object: how it is reached, its statistics, its maps and its exports."""

from pmcore.core import limits, registry
from pmcore.core.routes import Form
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import is_large
from pmcore.web import cards, parts
from pmcore.web.coloring import Coloring

_HELPERS_SIZE = 24
_LONGEST_TEXT = 300
_LINKED_SIZE = 2000  # past this, a page full of addresses would be too heavy


def _route(form: Form, source: Form) -> str:
    maps = [leg.map for leg in form.route if leg.map]
    stops = (
        f"its {registry.family(map_.target).noun}" + (f" ({parts.manner(map_)})" if parts.manner(map_) else "")
        for map_ in maps
    )
    return f"From the {source.families[0].noun} to {', then '.join(stops)}."


def _statistics(form: Form) -> Html:
    shown = [each for each in form.statistics.values() if each.kind != "helper" or form.value.size <= _HELPERS_SIZE]
    rows = (
        tag(
            "li",
            parts.page_link(parts.statistic_page(each), each.title, title=f"{each.name}: {each.definition}"),
            " ",
            tag("span", parts.statistic_value(each, form.value)),
            data_counts=parts.counted_marks(each, form.value, form.origins),
        )
        for each in sorted(shown, key=lambda each: ("number", "property", "helper").index(each.kind))
    )
    hint = None if is_large(form.value) else tag("small", " Point at one to see what it counts.")
    return join(tag("h4", "Statistics", hint), tag("ul", rows, class_="pm-statistics"))


def _maps(form: Form, coloring: Coloring) -> Html | None:
    names = {family.name for family in form.families}
    maps = [map_ for map_ in registry.directed_maps(*form.families) if map_.source in names]
    if not maps or form.value.size > limits.STEPS_SIZE:
        return None
    links = (
        tag(
            "a",
            parts.capitalized(parts.leads_to(map_)),
            href=parts.object_address(
                registry.family(map_.source), form.value, **coloring.in_link, map=map_.name, step=1
            ),
        )
        for map_ in maps
        if map_ is next(other for other in maps if other.symbol == map_.symbol)  # Λ is also listed for a subfamily
    )
    return join(tag("h4", "Step through a map"), tag("ul", (tag("li", link) for link in links), class_="pm-maps"))


def details(form: Form, source: Form, coloring: Coloring) -> Html:
    family, value, is_source = form.families[0], form.value, form is source
    text = "" if is_large(value) else str(value)
    also = parts.separated(parts.page_link(parts.family_page(other), other.a_noun) for other in form.families[1:])
    pictures = tag("div", cards.figures(form, coloring.marks(form.origins)), class_="pm-figures")
    renumbered = not is_large(value) and list(form.origins) != sorted(form.origins)
    start_here = (
        tag("a", "Start from this form", href=parts.object_address(family, value, **coloring.in_link))
        if not is_source and value.size <= _LINKED_SIZE
        else None
    )
    return tag(
        "section",
        tag("button", "Close", type="button", data_close_details=True),
        tag("h3", parts.page_link(parts.family_page(family), parts.capitalized(family.noun))),
        parts.note(
            family.summary if is_source else _route(form, source),
            also and [" It is also ", also, "."],
            " Its elements are numbered afresh; point at one to see which it was." if renumbered else None,
        ),
        None if is_source else pictures,
        tag("p", tag("code", text), class_="pm-text") if 0 < len(text) <= _LONGEST_TEXT else None,
        tag("div", tag("button", "Export…", type="button", data_export=family.name), start_here, class_="pm-row"),
        _statistics(form),
        _maps(form, coloring),
        class_="pm-details",
        aria_label="The chosen form",
        tabindex=-1,
    )
