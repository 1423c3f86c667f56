"""The explorer: from typed text or a command to an address, and from an address to all forms of its object."""

import re
from typing import Any, NamedTuple

from pmcore.core import editing, registry, routes
from pmcore.core.errors import LimitError, PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.integers import brief, decimal, read_natural
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import canvas_of, is_large
from pmcore.text import links, reading
from pmcore.text.reading import Reading
from pmcore.text.writing import FORMATS, write
from pmcore.web import parts
from pmcore.web.cards import card
from pmcore.web.parts import Fields
from pmcore.web.stepper import map_stepper

_LONGEST_TYPED_LINK = 20_000
_LONGEST_FILLED_TEXT = 200_000


class Destination(NamedTuple):
    """Where a form leads, what to say on arrival, and which element is chosen there."""

    fragment: str
    remark: Html | None = None
    element: int = 0


def _is_typed_text(fragment: str) -> bool:
    """Text that is not one object has an address too, which holds the text."""
    return fragment.startswith("text=")


def _read(fields: Fields) -> list[Reading]:
    if fields.get("family"):
        return [reading.interpret(registry.family(fields["family"]), fields.get("text", ""))]
    return reading.readings(fields.get("text", ""))


def _typed(fields: Fields) -> Destination:
    if not fields.get("text", "").strip():
        return Destination("")
    try:
        (found,) = _read(fields)
    except ValueError as error:  # a refusal, or several readings
        if len(fields["text"]) > _LONGEST_TYPED_LINK:
            raise error if isinstance(error, PmError) else PmError("Choose the family of this long text.") from None
        return Destination(parts.query_fragment({"text": fields["text"], "family": fields.get("family", "")}))
    others = " Choose “Any family” to see the other readings." if found.doubtful else ""
    return Destination(links.object_fragment(found.family, found.value), parts.note(f"Read as {found.how}.{others}"))


def _edited(family: Family[Any], value: Value, element: int, action: str) -> Destination:
    try:
        changed, name = editing.edit(value, element, action)
    except PmError as error:
        error.args = (f"That edit was not made. {error}",)
        raise
    known = (family, *registry.families())
    holders = (other for other in known if other.name in registry.ancestors(family) and changed in other)
    holder = max(holders, key=lambda other: len(registry.ancestors(other)))
    left = None if holder == family else parts.note(f"This is no longer {family.a_noun}, but it is {holder.a_noun}.")
    return Destination(links.object_fragment(holder, changed), left, name)


def destination(fields: Fields, fragment: str) -> Destination:
    """Carry out the form's `command` on the object at `fragment`; without one, read the text."""
    command, _, argument = fields.get("command", "").partition(" ")
    if not command:
        return _typed(fields)
    if command == "random":
        family = registry.family(fields.get("family") or "partition-matrix")
        return Destination(
            links.object_fragment(family, family.random(read_natural(fields.get("size", ""), "The size")))
        )
    family, value, _ = links.read_fragment(fragment)
    if command == "edit":
        return _edited(family, value, read_natural(fields.get("element", ""), "The element"), argument)
    if command == "rank":
        rank = read_natural(fields.get("rank", ""), "The rank")
    else:
        rank = (family.rank(value) + (1 if command == "next" else -1)) % family.count(value.size)
    return Destination(links.object_fragment(family, family.unrank(value.size, rank)))


def fields_of(fragment: str) -> dict[str, str]:
    """What the form shows at an address."""
    if _is_typed_text(fragment):
        return {"family": "", **parts.read_query(fragment)}
    family, value, _ = links.read_fragment(fragment)
    try:
        text = write(value)
    except LimitError:
        text = ""
    if not 0 < len(text) <= _LONGEST_FILLED_TEXT:
        text = f"{links.PAGE}#{links.object_fragment(family, value)}"  # the link is short, and can be read back
    return {"family": family.name, "text": text, "size": str(value.size)}


def _choice(found: Reading) -> Html:
    picture = f"of size {found.value.size:,}" if is_large(found.value) else parts.object_link(found.family, found.value)
    title = tag(
        "a",
        found.family.a_noun.removeprefix("an ").removeprefix("a "),
        href=parts.object_address(found.family, found.value),
    )
    return tag("li", tag("strong", title), picture, parts.note(f"read as {found.how}"))


def _typed_view(fields: Fields) -> Html:
    try:
        found = _read(fields)
    except PmError as error:
        family = registry.family(fields["family"]) if fields.get("family") else None
        other = family and not isinstance(error, LimitError) and reading.nearest(family, fields["text"])
        offer = (
            tag("p", "It is ", tag("a", other.family.a_noun, href=parts.object_address(other.family, other.value)), ".")
            if other
            else None
        )
        return parts.alert(
            error, offer, heading=f"Not {family.a_noun}." if family and not isinstance(error, LimitError) else ""
        )
    if not found:
        reasons = [
            [tag("p", f"As {family.a_noun}: {error}"), parts.witness(error)]
            for family, error in reading.refusals(fields["text"])
        ]
        return parts.alert(
            ReadError("No family holds this."), reasons or parts.note("Choose a family to see what it expects.")
        )
    return join(tag("h2", f"This text has {len(found)} readings"), tag("ul", map(_choice, found), class_="pm-gallery"))


def _navigation(family: Family[Any], value: Value) -> Html | None:
    if value.size > family.rank_limit:
        return None
    rank = "" if is_large(value) else decimal(family.rank(value))  # a large table is built only on request
    last = "" if is_large(value) else f" of 0 to {brief(family.count(value.size) - 1)}"
    return tag(
        "div",
        tag("button", "← Previous object", name="command", value="previous"),
        tag("button", "Next object →", name="command", value="next"),
        tag(
            "label",
            "Rank ",
            tag("input", name="rank", value=rank, inputmode="numeric", data_command="rank", size=12, placeholder="any"),
            last,
        ),
        tag("button", "Go to rank", name="command", value="rank"),
        class_="pm-row",
    )


def _steps(family: Family[Any], value: Value, extras: Fields) -> Html:
    try:
        map_ = registry.find_map(extras["map"])
        image, target = routes.apply(map_, value), registry.family(map_.target)
        step = read_natural(extras.get("step", "1"), "The step")
        back = map_.inverse and tag(
            "a",
            f"Step back through {map_.inverse.symbol}",
            href=parts.object_address(target, image, map=map_.inverse.name, step=1),
        )
        footer = [
            back,
            tag("a", "Open the result", href=parts.object_address(target, image)),
            parts.page_link(parts.map_page(map_), "About this map"),
            tag("a", "Close", href=parts.object_address(family, value)),
        ]
        return join(
            tag("h3", f"{map_.symbol}: from {family.nouns} to {target.nouns}"), map_stepper(map_, value, step, footer)
        )
    except PmError as error:
        return parts.alert(error, heading="The steps in this link cannot be shown.")


def view(fragment: str) -> tuple[str, Html]:
    """The title and the contents at an address."""
    if _is_typed_text(fragment):
        return "", _typed_view(parts.read_query(fragment))
    family, value, extras = links.read_fragment(fragment)
    heading = f"{family.a_noun.capitalize()[0]}{family.a_noun[1:]} of size {value.size:,}"
    cards = [card(form, index) for index, form in enumerate(routes.forms(family, value))]
    large = (
        parts.note("An object this large is shown by its density. Export gives it in full.")
        if is_large(value)
        else None
    )
    body = join(
        tag("h2", heading),
        _navigation(family, value),
        _steps(family, value, extras) if "map" in extras else None,
        large,
        tag("div", cards, class_="pm-cards pm-linked"),
    )
    return heading if is_large(value) else f"The {family.noun} {excerpt(str(value), 80)[1:-1]}", body


def export(fragment: str, index: int, format: str, picture: str) -> dict[str, Any]:
    """One form of the object at an address in one format, with a file name and the pictures to choose from."""
    family, value, _ = links.read_fragment(fragment)
    form = routes.forms(family, value)[index]
    pictures = list(form.value._views()) if format in ("svg", "tikz", "dot") and not is_large(value) else []
    view = picture if picture in pictures else None
    text = write(form.value, format, view)
    return {
        "title": f"Export the {form.families[0].noun}",
        "text": re.sub(r"(?<=[;\]]) (?=\\(?:node|draw|fill|end)\b)", "\n", text) if format == "tikz" else text,
        "html": canvas_of(form.value, view).svg("A preview") if format in ("svg", "tikz") else "",
        "file": f"{form.families[0].name}.{FORMATS[format]}",
        "pictures": pictures,
    }
