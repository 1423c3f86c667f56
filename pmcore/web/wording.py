"""How sentences on a page speak of maps and statistics. Everything here is plain text."""

from typing import Any

from pmcore.core import registry
from pmcore.core.errors import excerpt
from pmcore.core.map import Map
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value
from pmcore.text.writing import statistic_text


def capitalized(text: str) -> str:
    """Make the first letter a capital. Unlike `str.capitalize`, this leaves the other letters alone."""
    return text[:1].upper() + text[1:]


def shortened(text: str, length: int) -> str:
    """Cut a long text short as an error message does, but without the quotation marks."""
    return excerpt(text, length)[1:-1]


def manner(map_: Map[Any, Any]) -> str:
    """Say how a map works in a word, or give its symbol in the literature. With neither, return the empty text."""
    if map_.manner:
        return map_.manner
    # A symbol that is a word in lower case, such as “match”, is only pmcore's own.
    is_one_letter = len(map_.symbol.removesuffix("⁻¹")) == 1
    if is_one_letter or map_.symbol[0].isupper():
        return map_.symbol
    return ""


def leads_to(map_: Map[Any, Any]) -> str:
    """Name a map by where it leads, such as “to a partition matrix, by Λ”."""
    target = registry.family(map_.target)
    place = f"another {target.noun}" if map_.source == map_.target else target.a_noun
    how = manner(map_)
    return f"to {place}, by {how}" if how else f"to {place}"


def yes_or_no(answer: object) -> str:
    return "yes" if answer else "no"


def statistic_value(statistic: Statistic, value: Value) -> str:
    """Write the value of a statistic on an object. A property is “yes” or “no”."""
    result = statistic(value)
    if statistic.kind == "property":
        return yes_or_no(result)
    return statistic_text(result)
