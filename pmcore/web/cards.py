"""The card that shows one form of an object: its pictures, its statistics, and what can be done with it."""

from typing import Any

from pmcore.core import editing, limits, registry, routes
from pmcore.core.diagrams import HASSE, Grid
from pmcore.core.family import Family
from pmcore.core.routes import Form
from pmcore.drawing.html import Html, Marks, tag
from pmcore.drawing.pictures import hooks, is_large, views_html
from pmcore.text.writing import statistic_text
from pmcore.web import parts

_HELPERS_SIZE = 24
_LONGEST_TEXT = 300
_LINKED_SIZE = 2000  # past this, a page full of addresses would be too heavy


def _statistics(form: Form) -> Html:
    shown = [each for each in form.statistics.values() if each.kind != "helper" or form.value.size <= _HELPERS_SIZE]
    items = (
        tag(
            "li",
            parts.page_link(parts.statistic_page(each), each.name, title=each.title),
            " ",
            statistic_text(each(form.value)),
        )
        for each in shown
    )
    return tag("ul", items, class_="pm-statistics", aria_label="Statistics")


def _step_links(form: Form) -> Html | None:
    maps = [
        map_
        for map_ in registry.directed_maps(*form.families)
        if any(map_.source == family.name for family in form.families)
    ]
    if not maps or form.value.size > limits.STEPS_SIZE:
        return None
    links = (
        tag(
            "a",
            map_.symbol,
            href=parts.object_address(registry.family(map_.source), form.value, map=map_.name, step=1),
            title=f"To {registry.family(map_.target).nouns}",
        )
        for map_ in {map_.symbol: map_ for map_ in reversed(maps)}.values()
    )
    return tag("p", "Step through ", parts.separated(reversed(list(links)), " · "), class_="pm-note")


def _editor(form: Form) -> Html | None:
    actions = editing.actions(form.value)
    if not actions or is_large(form.value) or not form.value.size:
        return None
    buttons = [
        tag("button", label, name="command", value=f"edit {action}", disabled=True) for action, label in actions.items()
    ]
    drag = " Or drag it to another cell." if isinstance(form.value._diagram(), Grid) else ""
    hint = parts.note(f"To edit, choose an element above, then press a button or Shift with an arrow key.{drag}")
    return tag("div", tag("div", buttons, class_="pm-row"), hint, class_="pm-editor")


def card(form: Form, index: int) -> Html:
    """Form number 0 is the object itself, and can be edited."""
    family: Family[Any] = form.families[0]
    value, route = form.value, routes.describe(form.route)
    pictures = views_html(value, Marks(origins=form.origins))
    figures = [
        tag(
            "figure",
            parts.scrolling(name, picture),
            tag("figcaption", name) if len(pictures) > 1 or is_large(value) else None,
        )
        for name, picture in pictures.items()
    ]
    text = "" if is_large(value) else str(value)
    renumbered = HASSE in pictures and list(form.origins) != sorted(form.origins)
    also = parts.separated(parts.page_link(parts.family_page(other), other.a_noun) for other in form.families[1:])
    start_here = (
        index
        and value.size <= _LINKED_SIZE
        and tag("a", "Start from this form", href=parts.object_address(family, value))
    )
    return tag(
        "section",
        tag(
            "h3",
            parts.page_link(parts.family_page(family), family.noun[0].upper() + family.noun[1:]),
            route and tag("small", f" by {route}"),
        ),
        parts.note(family.summary) if index == 0 else None,
        parts.note("Its elements are numbered afresh; point at one to see which it was.") if renumbered else None,
        also and parts.note("Also ", also, "."),
        tag("div", figures, class_="pm-figures", **hooks(family, value)),
        _editor(form) if index == 0 else None,
        tag("p", tag("code", text), class_="pm-text") if 0 < len(text) <= _LONGEST_TEXT else None,
        _statistics(form),
        _step_links(form),
        tag("div", tag("button", "Export…", type="button", data_export=index), start_here or None, class_="pm-row"),
        class_="pm-card pm-source" if index == 0 else "pm-card",
    )
