"""The explorer's form: from typed text or a command to an address, and from an address back to the fields."""

from typing import Any, NamedTuple

from pmcore.core import editing, registry
from pmcore.core.errors import LimitError, PmError, ReadError
from pmcore.core.family import Family
from pmcore.core.integers import read_natural
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import is_large
from pmcore.text import links, reading
from pmcore.text.reading import Reading
from pmcore.text.writing import write
from pmcore.web import parts
from pmcore.web.parts import Fields

_LONGEST_TYPED_LINK = 20_000
_LONGEST_FILLED_TEXT = 200_000


class Destination(NamedTuple):
    """Where a form leads, what to say on arrival, and which element is chosen there."""

    fragment: str
    remark: Html | None = None
    element: int = 0


def is_typed_text(fragment: str) -> bool:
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
    if is_typed_text(fragment):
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
    picture = f"of size {found.value.size:,}" if is_large(found.value) else parts.tile_link(found.family, found.value)
    title = tag("a", found.family.noun, href=parts.object_address(found.family, found.value))
    return join(tag("strong", title), picture, parts.note(f"read as {found.how}"))


def choices(found: list[Reading]) -> Html:
    """The readings of a text, each as a link."""
    return tag("div", parts.tiles(map(_choice, found), (each.value for each in found)), class_="pm-readings")


def typed_view(fields: Fields) -> Html:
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
    return join(tag("h2", f"This text has {len(found)} readings"), choices(found))
