"""The form that the reader has chosen: its large pictures for the main area, and its maps and statistics."""

from typing import Any

from pmcore.core import limits, registry
from pmcore.core.map import Map
from pmcore.core.routes import Form
from pmcore.core.statistic import Statistic
from pmcore.drawing.html import PLAIN, Html, Marks, join, tag
from pmcore.drawing.pictures import extent, extent_of, hooks, is_large, tikz, views_html
from pmcore.web import addresses, cards, slides, thumbnails, walkthrough, widgets, wording
from pmcore.web.coloring import Coloring
from pmcore.web.scenes import Scene

_KINDS = ("number", "property", "helper")  # of statistics, in the order of the list
_HELPERS_SIZE = 24  # past this, the value of a helper is too long to read
_LONGEST_TEXT = 300
_LINKED_SIZE = 2000  # past this, a page full of addresses would be too heavy


def exported_marks(form: Form, coloring: Coloring) -> Marks:
    """Return the marks of an exported picture, which has the colors that are on screen."""
    return coloring.marks(form.origins) if coloring.colors else PLAIN


def _export_button(form: Form) -> Html:
    return tag("button", "Export…", type="button", data_export=form.families[0].name)


def _large_figure(form: Form, coloring: Coloring, name: str, picture: Html) -> Html:
    """Show one picture with its TikZ code at hand. Safari lets a page copy only what it has at the click."""
    value = form.value
    room = extent_of(value) if is_large(value) else extent(value._views()[name]())
    code = slides.on_lines(tikz(value, name, exported_marks(form, coloring)))
    copying = tag("button", "Copy TikZ", type="button", data_copy=True)
    caption = tag("figcaption", name, copying, tag("pre", code, hidden=True), class_="pm-copyable")
    return tag("figure", widgets.scrolling(name, thumbnails.fitted(picture, room)), caption)


def _actions(scene: Scene, form: Form) -> Html:
    """Return the row of what can be done with an enlarged form."""
    show_how = walkthrough.show_how(scene, form, show=scene.extras["show"])
    open_details = tag("button", "Maps and statistics", type="button", data_open_details=True)
    start_here = None
    if form.value.size <= _LINKED_SIZE:
        address = addresses.object_address(form.families[0], form.value, **scene.coloring.in_link)
        start_here = tag("a", "Start from this form", href=address)
    return widgets.row(show_how, open_details, _export_button(form), start_here)


def enlarged(scene: Scene) -> Html:
    """Show the chosen card large. If none is chosen, keep its place."""
    form = scene.chosen
    if form is scene.source:
        return tag("section", class_="pm-enlarged", hidden=True)
    title = cards.title(form)
    close = tag(
        "button", "✕", type="button", aria_label="Close the large view", title="Close", data_close_enlarged=True
    )
    sentences = [walkthrough.route_sentence(scene.source, form)]
    if not is_large(form.value) and list(form.origins) != sorted(form.origins):
        sentences.append("The elements are renumbered on the way. Point at one to see where it came from.")
    pictures = views_html(form.value, scene.coloring.marks(form.origins))
    figures = [_large_figure(form, scene.coloring, name, picture) for name, picture in pictures.items()]
    return tag(
        "section",
        close,
        tag("h3", title),
        widgets.note(" ".join(sentences)),
        tag("div", figures, class_="pm-figures", **hooks(form.families[0], form.value)),
        _actions(scene, form),
        class_="pm-enlarged",
        aria_label=f"{title}, enlarged",
        tabindex=-1,
    )


def _statistic_item(form: Form, statistic: Statistic) -> Html:
    """Show the value of one statistic. Pointing at it marks what it counts."""
    page = addresses.statistic_page(statistic)
    link = addresses.page_link(page, statistic.title, title=f"{statistic.name}: {statistic.definition}")
    result = tag("span", wording.statistic_value(statistic, form.value))
    counted = thumbnails.counted_marks(statistic, form.value, form.origins)
    return tag("li", link, " ", result, data_counts=counted)


def _statistics(form: Form) -> Html:
    """List the statistics of a form with their values."""
    statistics = sorted(form.statistics.values(), key=lambda statistic: _KINDS.index(statistic.kind))
    if form.value.size > _HELPERS_SIZE:
        statistics = [statistic for statistic in statistics if statistic.kind != "helper"]
    items = [_statistic_item(form, statistic) for statistic in statistics]
    hint = None if is_large(form.value) else tag("small", " Point at one to see what it counts.")
    return join(tag("h4", "Statistics", hint), tag("ul", items, class_="pm-statistics"))


def _maps_from(form: Form) -> list[Map[Any, Any]]:
    """Return the maps that start from any family of a form, one for each symbol."""
    family_names = {family.name for family in form.families}
    by_symbol: dict[str, Map[Any, Any]] = {}
    for map_ in registry.directed_maps(*form.families):
        if map_.source in family_names:
            by_symbol.setdefault(map_.symbol, map_)  # Λ is also listed for a subfamily
    return list(by_symbol.values())


def _maps(form: Form, coloring: Coloring) -> Html | None:
    """List the maps that apply to a form, each as a link to its steps."""
    maps = _maps_from(form)
    if not maps or form.value.size > limits.STEPS_SIZE:
        return None
    links = []
    for map_ in maps:
        domain = registry.family(map_.source)
        address = addresses.object_address(domain, form.value, **coloring.in_link, map=map_.name, step=1)
        links.append(tag("a", wording.capitalized(wording.leads_to(map_)), href=address))
    return join(tag("h4", "Apply a map, step by step"), tag("ul", widgets.list_items(links), class_="pm-maps"))


def _other_families(form: Form) -> Html | None:
    """Say which other families contain the same form."""
    links = [addresses.page_link(addresses.family_page(family), family.a_noun) for family in form.families[1:]]
    if not links:
        return None
    conjunction = " and " if len(links) > 1 else None
    return join(" This one is also ", widgets.separated(links[:-1]), conjunction, links[-1], ".")


def _short_text(form: Form) -> Html | None:
    """Spell a form out, if that is short enough."""
    if is_large(form.value):
        return None
    text = str(form.value)
    if not text or len(text) > _LONGEST_TEXT:
        return None
    return tag("p", tag("code", text), class_="pm-text")


def details(scene: Scene) -> Html:
    """Say what the chosen form is, and list its maps and its statistics."""
    form = scene.chosen
    family = form.families[0]
    title = addresses.page_link(addresses.family_page(family), cards.title(form))
    # Any other form has this button in its enlarged view.
    export = widgets.row(_export_button(form)) if form is scene.source else None
    return tag(
        "section",
        tag("button", "Close", type="button", data_close_details=True),
        tag("h3", title),
        widgets.note(family.summary, _other_families(form)),
        _short_text(form),
        export,
        _maps(form, scene.coloring),
        _statistics(form),
        class_="pm-details",
        aria_label="Maps and statistics of the chosen form",
        tabindex=-1,
    )
