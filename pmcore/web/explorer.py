"""The explorer: from an address to all forms of its object. A browser loads this before the rest of pmcore."""

import re

from pmcore.core.errors import PmError
from pmcore.core.integers import brief, decimal
from pmcore.core.routes import Form
from pmcore.drawing import graphviz
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import DRAWERS, canvas_of, is_large
from pmcore.text.conventions import CONVENTIONS
from pmcore.text.notation import Restated, notation_of
from pmcore.text.writing import FORMATS, write
from pmcore.web import addresses, cards, coloring, destinations, messages, slides, walkthrough, widgets, wording
from pmcore.web.details import details, enlarged, exported_marks
from pmcore.web.fields import Fields
from pmcore.web.messages import Message, Reply
from pmcore.web.pasted_input import PastedInput
from pmcore.web.scenes import Scene, scene_at

_NARROWEST_RANK_BOX = 5  # in digits
_WIDEST_RANK_BOX = 16
_LONGEST_TITLE = 80
_TOO_LARGE = "This object is too large to draw, so the pictures show its density. You can still export it in full."


def _range_of_ranks(count: int) -> Html:
    """Say how far the ranks of so many objects run. A huge bound has its power of ten typeset."""
    last, _, exponent = brief(count - 1).partition("^")
    superscript = tag("sup", exponent) if exponent else None
    return join(f" (from 0 to {last}", superscript, ")")


def _navigation(form: Form) -> Html | None:
    """Return the controls that move through the objects of this family and size, in the order of their ranks."""
    family = form.families[0]
    value = form.value
    if value.size > family.rank_limit:
        return None
    rank = ""
    bounds = None
    if not is_large(value):  # a large table of ranks is built only on request
        try:
            rank = decimal(family.rank(value))
        except PmError:  # a bound can fail on other words of this size, or pass a limit there
            return None
        bounds = _range_of_ranks(family.count(value.size))
    width = min(max(len(rank), _NARROWEST_RANK_BOX), _WIDEST_RANK_BOX)
    box = tag("input", name="rank", value=rank, inputmode="numeric", data_command="rank", size=width, placeholder="any")
    meaning = f"The position of this object in the list of all {family.nouns} of size {value.size:,}"
    return tag(
        "div",
        tag("button", "←", name="command", value="previous", aria_label="Previous object", title="Previous object"),
        tag("button", "→", name="command", value="next", aria_label="Next object", title="Next object"),
        tag("label", "Rank ", box, bounds, title=meaning),
        tag("button", "Go", name="command", value="rank", aria_label="Go to rank"),
        class_="pm-row pm-ranks",
    )


def _title(source: Form) -> str:
    """Return the title of the page, which spells the object out unless it is large."""
    if is_large(source.value):
        return cards.heading(source)
    text = wording.shortened(str(source.value), _LONGEST_TITLE)
    return f"The {source.families[0].noun} {text}"


def _colors(scene: Scene) -> Html:
    """Offer the choice of colors or, for a large object, say why it has none."""
    if is_large(scene.source.value):
        return widgets.note(_TOO_LARGE)
    return widgets.row(coloring.chooser(scene.coloring))


def view(fragment: str) -> tuple[str, Html]:
    """Return the title and the contents at an address."""
    if destinations.holds_pasted_text(fragment):
        return "", PastedInput(addresses.read_query(fragment)).view()
    scene = scene_at(fragment)
    title = _title(scene.source)
    headline = cards.headline(scene)
    steps = walkthrough.view(scene)
    bar = tag("div", _navigation(scene.source), _colors(scene), class_="pm-bar")
    main = tag("div", headline, steps, bar, enlarged(scene), cards.cards(scene))
    return title, tag("div", main, details(scene), class_="pm-explorer pm-cards pm-linked")


def export(fragment: str, family: str, format: str, picture: str, convention: str = "") -> Reply:
    """Export one form of the object at an address, and say which pictures and conventions the format offers.

    The dialog keeps its choice of a picture and a convention when the format changes, so one that does not apply is
    ignored.
    """
    scene = scene_at(fragment)
    form = scene.form_in(family)
    value = form.value
    marks = exported_marks(form, scene.coloring)

    pictures = list(value._views()) if format in DRAWERS and not is_large(value) else []
    chosen_picture = picture if picture in pictures else None
    conventions = notation_of(type(value)).conventions if format in Restated._fields else ()
    chosen_convention = convention if convention in conventions else None

    if format in DRAWERS:
        text = DRAWERS[format](value, chosen_picture, marks)
    else:
        text = write(value, format, None, chosen_convention)
    if format == "tikz":
        text = slides.on_lines(text)
    preview = None
    if format in ("svg", "tikz"):
        preview = canvas_of(value, chosen_picture).svg("A preview", marks, standalone=True)
    return {
        "title": f"Export the {form.families[0].noun}",
        "text": text,
        "html": join(preview),
        "file": f"{form.families[0].name}.{FORMATS[format]}",
        "pictures": pictures,
        "conventions": {name: CONVENTIONS[name].manner for name in conventions},
    }


def _family_in(fragment: str) -> str:
    """Return the name of the family with which the fragment of an object starts."""
    return fragment.partition("=")[0]


def _kept_choices(old_fragment: str, new_fragment: str, is_command: bool) -> str:
    """Return the reader's choices that carry over from one object to the next, such as `&color=row`.

    The colors always stay. The enlarged form stays after a command, such as “next”, but not for a newly typed object.
    The steps stay open within one family, and start again from the first.
    """
    if is_command:
        kept = re.findall(r"&(?:color|show)=[\w.-]+", old_fragment)
    else:
        kept = re.findall(r"&color=\w+", old_fragment)
    steps = re.findall(r"&(?:map|how|leg)=[\w-]+", old_fragment)
    if steps and _family_in(old_fragment) == _family_in(new_fragment):
        kept += [*steps, "&step=1"]
    return "".join(kept)


def _submit(fields: Fields, fragment: str) -> Reply:
    """Say where the form leads from the address that is open."""
    destination = destinations.destination(fields, fragment)
    choices = _kept_choices(fragment, destination.fragment, is_command=bool(fields.get("command")))
    # The choices go before the size, which ends the fragment of an object. Any other fragment takes none.
    with_choices = re.sub(r"(?=&n=\d+$)", choices, destination.fragment)
    return {"fragment": with_choices, "remark": destination.remark, "element": destination.element}


def respond(message: Message) -> Reply:
    """Carry out the action that a message from the explorer's page asks for."""
    fragment = message["fragment"]
    fields = message.get("fields", {})
    match message["action"]:
        case "address":
            return _submit(fields, fragment)
        case "prepare":
            return {"fields": destinations.fields_of(fragment)}
        case "details":
            scene = scene_at(fragment)
            return {"html": join(enlarged(scene), details(scene))}
        case "export":
            picture = fields.get("picture", "")
            convention = fields.get("convention", "")
            return export(fragment, fields["form"], fields["format"], picture, convention)
        case "slides":
            return slides.export(walkthrough.process(scene_at(fragment)))
    title, html = view(fragment)
    # Until Graphviz has arrived, a Hasse diagram has a rough layout. The page then asks again.
    is_provisional = not graphviz.engine and "pm-hasse" in html
    return {"title": title, "html": html, "provisional": is_provisional}


def handle(message: str, *callbacks: object) -> str:
    """Answer a JSON message. The callbacks are those of `pmcore.browser.handle`, and the explorer needs none."""
    return messages.answer(message, respond)
