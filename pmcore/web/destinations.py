"""The explorer's form: from typed text or a command to an address, and from an address back to the fields."""

from typing import Any, NamedTuple

from pmcore.core import editing, limits, registry
from pmcore.core.errors import LimitError, PmError, as_sentence
from pmcore.core.family import Family
from pmcore.core.integers import read_natural
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join
from pmcore.text import links
from pmcore.text.writing import write
from pmcore.web import parts
from pmcore.web.parts import Fields
from pmcore.web.pasted_input import PastedInput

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


def _typed(fields: Fields) -> Destination:
    if not fields.get("text", "").strip():
        return Destination("")
    typed = PastedInput(fields)
    if len(typed.found) == 1 and not typed.is_several:
        (found,) = typed.found
        remark = join(parts.note(f"Read as {found.how}."), typed.offers())
        return Destination(links.object_fragment(found.family, found.value), remark)
    if len(typed.text) > limits.PASTED_TEXT and "\n" in typed.text.strip() and not typed.found:
        fault = f"This text cannot be read as one object. {as_sentence(typed.error)} " if typed.error else ""
        too_long = f"The text is too long to be read as several objects: the limit is {limits.PASTED_TEXT:,} characters"
        raise LimitError(f"{fault}{too_long}.")
    if len(typed.text) > _LONGEST_TYPED_LINK and not typed.is_several:
        raise typed.error or PmError("This text is too long for a list of its possible readings. Choose its family.")
    return Destination(parts.query_fragment({"text": typed.text, "family": fields.get("family", "")}))


def _edited(family: Family[Any], value: Value, element: int, action: str) -> Destination:
    try:
        changed, name = editing.edit(value, element, action)
    except PmError as error:
        error.args = (f"That edit was not made. {error}",)
        raise
    known = (family, *registry.families())
    holders = (other for other in known if other.name in registry.ancestors(family) and changed in other)
    holder = max(holders, key=lambda other: len(registry.ancestors(other)))
    remark = None
    if holder != family:
        remark = parts.note(f"After that edit, this is no longer {family.a_noun}, but it is still {holder.a_noun}.")
    return Destination(links.object_fragment(holder, changed), remark, name)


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
