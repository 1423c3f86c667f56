"""The explorer: from an address to all forms of its object. A browser loads this before the rest of pmcore."""

import re

from pmcore.core.errors import excerpt
from pmcore.core.integers import brief, decimal
from pmcore.core.routes import Form
from pmcore.drawing import graphviz
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import DRAWERS, canvas_of, is_large
from pmcore.text.conventions import CONVENTIONS
from pmcore.text.notation import Restated, notation_of
from pmcore.text.writing import FORMATS, write
from pmcore.web import cards, coloring, destinations, parts, slides, walkthrough
from pmcore.web import messages as requests
from pmcore.web.details import details, enlarged, exported_marks
from pmcore.web.messages import Message, Reply
from pmcore.web.parts import Fields
from pmcore.web.scenes import scene_at
from pmcore.web.pasted_input import PastedInput


def _navigation(form: Form) -> Html | None:
    """Return the controls that move through the objects of this family and size, in the order of their ranks."""
    family, value = form.families[0], form.value
    if value.size > family.rank_limit:
        return None
    rank = ""
    bounds = None
    if not is_large(value):  # a large table of ranks is built only on request
        rank = decimal(family.rank(value))
        last, _, exponent = brief(family.count(value.size) - 1).partition("^")
        bounds = [f" (from 0 to {last}", exponent and tag("sup", exponent), ")"]
    size = min(max(len(rank), 5), 16)
    box = tag("input", name="rank", value=rank, inputmode="numeric", data_command="rank", size=size, placeholder="any")
    meaning = f"The position of this object in the list of all {family.nouns} of size {value.size:,}"
    return tag(
        "div",
        tag("button", "←", name="command", value="previous", aria_label="Previous object", title="Previous object"),
        tag("button", "→", name="command", value="next", aria_label="Next object", title="Next object"),
        tag("label", "Rank ", box, bounds, title=meaning),
        tag("button", "Go", name="command", value="rank", aria_label="Go to rank"),
        class_="pm-row pm-ranks",
    )


def view(fragment: str) -> tuple[str, Html]:
    """Return the title and the contents at an address."""
    if destinations.is_typed_text(fragment):
        return "", PastedInput(parts.read_query(fragment)).view()
    scene = scene_at(fragment)
    source = scene.source
    if is_large(source.value):
        title = cards.heading(source)
        colors = parts.note(
            "This object is too large to draw, so the pictures show its density. You can still export it in full."
        )
    else:
        title = f"The {source.families[0].noun} {excerpt(str(source.value), 80)[1:-1]}"
        colors = tag("div", coloring.chooser(scene.coloring), class_="pm-row")
    main = tag(
        "div",
        cards.headline(scene),
        walkthrough.view(scene),
        tag("div", _navigation(source), colors, class_="pm-bar"),
        enlarged(scene),
        cards.cards(scene),
    )
    return title, tag("div", main, details(scene), class_="pm-explorer pm-cards pm-linked")


def export(fragment: str, family: str, format: str, picture: str, convention: str = "") -> Reply:
    """One form of the object at an address in one format, with a file name and what else can be chosen."""
    scene = scene_at(fragment)
    form = scene.form_in(family)
    marks = exported_marks(form, scene.coloring)
    pictures = list(form.value._views()) if format in DRAWERS and not is_large(form.value) else []
    view = picture if picture in pictures else None
    conventions = notation_of(type(form.value)).conventions if format in Restated._fields else ()
    chosen = convention if convention in conventions else None
    text = DRAWERS[format](form.value, view, marks) if format in DRAWERS else write(form.value, format, None, chosen)
    return {
        "title": f"Export the {form.families[0].noun}",
        "text": slides.on_lines(text) if format == "tikz" else text,
        "html": join(
            canvas_of(form.value, view).svg("A preview", marks, standalone=True) if format in ("svg", "tikz") else None
        ),
        "file": f"{form.families[0].name}.{FORMATS[format]}",
        "pictures": pictures,
        "conventions": {name: CONVENTIONS[name].manner for name in conventions},
    }


def _keeping_settings(fields: Fields, fragment: str) -> Reply:
    """Where the form leads. The colors stay; after a command, the chosen form; and within a family, the steps."""
    found = destinations.destination(fields, fragment)
    kept = re.findall(r"&(?:color|show)=[\w-]+" if fields.get("command") else r"&color=\w+", fragment)
    if fragment.partition("=")[0] == found.fragment.partition("=")[0]:
        steps = re.findall(r"&(?:map|how|leg)=[\w-]+", fragment)
        if steps:
            kept += [*steps, "&step=1"]
    return found._replace(fragment=re.sub(r"(?=&n=\d+$)", "".join(kept), found.fragment))._asdict()


def respond(request: Message) -> Reply:
    fragment, fields = request["fragment"], request.get("fields", {})
    match request["action"]:
        case "address":
            return _keeping_settings(fields, fragment)
        case "prepare":
            return {"fields": destinations.fields_of(fragment)}
        case "details":
            scene = scene_at(fragment)
            return {"html": join(enlarged(scene), details(scene))}
        case "export":
            return export(
                fragment, fields["form"], fields["format"], fields.get("picture", ""), fields.get("convention", "")
            )
        case "slides":
            return slides.export(walkthrough.process(scene_at(fragment)))
    title, html = view(fragment)
    return {"title": title, "html": html, "provisional": not graphviz.engine and "pm-hasse" in html}


def handle(message: str, *callbacks: object) -> str:
    return requests.answer(message, respond)
