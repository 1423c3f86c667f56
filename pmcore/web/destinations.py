"""The explorer's form: from pasted text or a command to an address, and from an address back to the fields."""

from typing import Any, NamedTuple

from pmcore.core import editing, limits, registry
from pmcore.core.errors import LimitError, PmError, as_sentence
from pmcore.core.family import Family
from pmcore.core.integers import read_natural
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join
from pmcore.objects.matrices import CompositionMatrix
from pmcore.text import links
from pmcore.text.writing import write
from pmcore.web import addresses, families, widgets
from pmcore.web.fields import Fields, read_family
from pmcore.web.pasted_input import PastedInput

_LONGEST_LINKED_TEXT = 20_000
_LONGEST_FILLED_TEXT = 200_000


class Destination(NamedTuple):
    """Where a form leads, what to say on arrival, and which element is chosen there."""

    fragment: str
    remark: Html | None = None
    element: int = 0


def holds_pasted_text(fragment: str) -> bool:
    """Say whether an address holds a text in place of an object. It does if the text is not exactly one object."""
    return fragment.startswith("text=")


def _check_length(pasted: PastedInput) -> None:
    """Refuse a text that is not one object, if it is too long to be split into several or to be put in an address."""
    has_several_lines = "\n" in pasted.text.strip()
    if len(pasted.text) > limits.PASTED_TEXT and has_several_lines and not pasted.readings:
        fault = f"This text cannot be read as one object. {as_sentence(pasted.error)} " if pasted.error else ""
        too_long = f"The text is too long to be read as several objects: the limit is {limits.PASTED_TEXT:,} characters"
        raise LimitError(f"{fault}{too_long}.")
    if len(pasted.text) > _LONGEST_LINKED_TEXT and not pasted.is_several:
        raise pasted.error or PmError("This text is too long for a list of its possible readings. Choose its family.")


def _from_text(fields: Fields) -> Destination:
    """Go to the object that the text spells or, if there is not exactly one, to an address that holds the text."""
    if not fields.get("text", "").strip():
        return Destination("")
    pasted = PastedInput(fields)
    if len(pasted.readings) == 1 and not pasted.is_several:
        (reading,) = pasted.readings
        remark = join(widgets.note(f"Read as {reading.how}."), pasted.offers())
        return Destination(links.object_fragment(reading.family, reading.value), remark)
    _check_length(pasted)
    return Destination(addresses.query_fragment({"text": pasted.text, "family": fields.get("family", "")}))


def _at_random(fields: Fields) -> Destination:
    """Go to a random object. If no family is chosen, it is one of the matrices that the site is about."""
    family = read_family(fields) if fields.get("family") else families.main_family(CompositionMatrix)
    size = read_natural(fields.get("size", ""), "The size")
    return Destination(links.object_fragment(family, family.random(size)))


def _narrowest_holder(family: Family[Any], value: Value) -> Family[Any]:
    """Return the narrowest family that holds an object, among this family and those that contain it."""
    ancestors = registry.ancestors(family)
    candidates = [other for other in (family, *registry.families()) if other.name in ancestors]
    holders = [other for other in candidates if value in other]
    if not holders:
        family.check(value)  # this raises, and says why
    return max(holders, key=lambda other: len(registry.ancestors(other)))


def _after_edit(family: Family[Any], value: Value, element: int, action: str) -> Destination:
    """Go to the object that an edit of one element makes, which may lie only in a wider family."""
    try:
        edited, new_element = editing.edit(value, element, action)
        holder = _narrowest_holder(family, edited)
    except PmError as error:
        error.args = (f"That edit was not made. {error}",)
        raise
    remark = None
    if holder != family:
        remark = widgets.note(f"After that edit, this is no longer {family.a_noun}, but it is still {holder.a_noun}.")
    return Destination(links.object_fragment(holder, edited), remark, new_element)


def destination(fields: Fields, fragment: str) -> Destination:
    """Carry out the form's `command` on the object at `fragment`; without one, read the text.

    The commands are `random`, `edit ACTION`, `rank`, `next` and `previous`. The last two wrap around.
    """
    command, _, action = fields.get("command", "").partition(" ")
    if not command:
        return _from_text(fields)
    if command == "random":
        return _at_random(fields)
    family, value, _ = links.read_fragment(fragment)
    if command == "edit":
        element = read_natural(fields.get("element", ""), "The element")
        return _after_edit(family, value, element, action)
    if command == "rank":
        rank = read_natural(fields.get("rank", ""), "The rank")
    else:
        direction = 1 if command == "next" else -1
        rank = (family.rank(value) + direction) % family.count(value.size)
    return Destination(links.object_fragment(family, family.unrank(value.size, rank)))


def fields_of(fragment: str) -> dict[str, str]:
    """Return what the form shows at an address."""
    if holds_pasted_text(fragment):
        return {"family": "", **addresses.read_query(fragment)}
    family, value, _ = links.read_fragment(fragment)
    try:
        text = write(value)
    except LimitError:
        text = ""
    if not text or len(text) > _LONGEST_FILLED_TEXT:
        text = f"{links.PAGE}#{links.object_fragment(family, value)}"  # the link is short, and can be read back
    return {"family": family.name, "text": text, "size": str(value.size)}
