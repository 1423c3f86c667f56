"""The forms of an object on one screen: the object itself as the headline, and a card for each other form."""

from pmcore.core import editing, routes
from pmcore.core.diagrams import HASSE, INTERVALS, Grid
from pmcore.core.routes import Form
from pmcore.core.value import Value
from pmcore.drawing.html import Html, Marks, join, tag
from pmcore.drawing.pictures import diagram_html, extent, extent_of, hooks, is_large, views_html
from pmcore.text import links
from pmcore.web import thumbnails, walkthrough, widgets, wording
from pmcore.web.scenes import Scene

_HASSE_SIZE = 20  # past this, a Hasse diagram in a card would be too small to read
_USUAL_SIZE = 10  # past this, the cards grow with the object
_LARGEST_SCALE = 3


def title(form: Form) -> str:
    """Name a form. A poset says that it is one, since a newcomer need not know what an interval order is."""
    noun = form.families[0].noun
    if "poset" not in noun and HASSE in form.value._views():
        return f"Poset ({noun})"
    return wording.capitalized(noun)


def heading(form: Form) -> str:
    """Describe a form without spelling it out, such as “A permutation of size 5”."""
    return f"{wording.capitalized(form.families[0].a_noun)} of size {form.value.size:,}"


def _figures(form: Form, marks: Marks) -> Html:
    """Draw every picture of a form. Intervals come first, because a link spells them out."""
    pictures = views_html(form.value, marks)
    has_captions = len(pictures) > 1 or is_large(form.value)
    figures = []
    for name in sorted(pictures, key=lambda name: name != INTERVALS):
        caption = tag("figcaption", name) if has_captions else None
        figures.append(tag("figure", widgets.scrolling(name, pictures[name]), caption))
    return join(figures)


def _chooser(scene: Scene, form: Form, text: str) -> Html:
    """Return the button that makes this form the chosen one."""
    pressed = "true" if form is scene.chosen else "false"
    name_in_link = links.spell_text(form.families[0].name)
    return tag("button", text, type="button", data_show=name_in_link, aria_pressed=pressed)


def _editor(form: Form) -> Html | None:
    """Return the buttons that change the object, with one hint for a mouse and one for a finger."""
    actions = editing.actions(form.value)
    if not actions or is_large(form.value) or not form.value.size:
        return None
    buttons = [
        tag("button", label, name="command", value=f"edit {action}", disabled=True) for action, label in actions.items()
    ]
    if isinstance(form.value._diagram(), Grid):
        with_mouse = "To edit, drag an element to another cell, or click it and use the buttons."
        with_finger = "To edit, tap an element and then use the buttons, or tap an empty cell to move it there."
    else:
        with_mouse = "To edit, click an element and use the buttons, or Shift with an arrow key."
        with_finger = "To edit, tap an element in the picture and then use the buttons."
    mouse_hint = tag("span", with_mouse, class_="pm-for-mouse")
    finger_hint = tag("span", with_finger, class_="pm-for-finger")
    return tag("div", widgets.note(mouse_hint, finger_hint), widgets.row(buttons), class_="pm-editor")


def headline(scene: Scene) -> Html:
    """Show the object itself. This starts as browser/preview.ts does, so that nothing jumps when it takes over."""
    form = scene.source
    editor = _editor(form)
    start_editing = tag("button", "Edit", type="button", data_edit=form.value.size) if editor else None
    buttons = widgets.row(start_editing, _chooser(scene, form, "Maps, statistics and export"))
    pictures = _figures(form, scene.coloring.marks(form.origins))
    return tag(
        "section",
        tag("h2", heading(form)),
        tag("div", pictures, class_="pm-figures", **hooks(form.families[0], form.value)),
        tag("div", editor, buttons, class_="pm-beside"),
        class_="pm-source",
    )


def _is_crowded_poset(value: Value) -> bool:
    """Say whether the main picture is a Hasse diagram with too many elements for a card."""
    if value.size <= _HASSE_SIZE or is_large(value):
        return False
    main_view = next(iter(value._views()))
    return main_view == HASSE


def _small_picture(value: Value, marks: Marks) -> Html:
    """Draw the one picture that a card has room for."""
    if _is_crowded_poset(value):
        intervals = value._views()[INTERVALS]()
        return thumbnails.fitted(diagram_html(intervals, "Its intervals", marks), extent(intervals))
    (picture,) = views_html(value, marks, first_only=True).values()
    return thumbnails.fitted(picture, extent_of(value))


def _card(scene: Scene, form: Form) -> Html:
    """Show one form with its name, its picture, and the link to the steps that lead to it."""
    family = form.families[0]
    picture = _small_picture(form.value, scene.coloring.marks(form.origins))
    return tag(
        "li",
        _chooser(scene, form, title(form)),
        widgets.scrolling(family.noun, picture),
        walkthrough.show_how(scene, form),
        class_="pm-card",
        **hooks(family, form.value),
    )


def _group(scene: Scene, name: str, remark: str, forms: list[Form]) -> Html | None:
    """Show the cards of some forms under a heading, if there are any."""
    if not forms:
        return None
    items = [_card(scene, form) for form in forms]
    return join(tag("h3", name), widgets.note(remark), tag("ul", items))


def _scale(value: Value) -> float:
    """Return the factor by which the cards grow with the object. Pictures of density need no more room."""
    if is_large(value) or value.size <= _USUAL_SIZE:
        return 1
    growth: float = (value.size / _USUAL_SIZE) ** 0.75
    return min(growth, _LARGEST_SCALE)


def cards(scene: Scene) -> Html:
    """Show the other forms in two groups: those that one-to-one maps lead to, and the rest."""
    others = scene.forms[1:]
    faithful = [form for form in others if not routes.many_to_one(form.route)]
    related = [form for form in others if routes.many_to_one(form.route)]
    return tag(
        "div",
        _group(scene, "The same object in other forms", "Choose a name to enlarge its card.", faithful),
        _group(scene, "Related objects (not one-to-one)", "These do not determine the object above.", related),
        class_="pm-forms",
        style=f"--scale:{_scale(scene.source.value):.2f}",
    )
