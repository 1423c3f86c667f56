"""Permanent addresses. People store these, so a link that was ever issued must keep its meaning.

An object's link is `explore.html#FAMILY=OBJECT&n=SIZE`, perhaps with more `key=value` pairs in the middle. The size
comes last so that a link that was cut short is noticed.
"""

import re
from collections.abc import Mapping
from typing import Any

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.value import Data, Value
from pmcore.text.notation import notation_of

PAGE = "explore.html"

# Free text, such as a condition, is spelled with these names for its signs, so that it needs no percent escapes.
_SIGNS = {
    "==": "eq", "!=": "ne", "<=": "le", ">=": "ge", "=>": "to", "<": "lt", ">": "gt", "=": "is", "(": "lp", ")": "rp",
    "[": "lb", "]": "rb", "{": "lc", "}": "rc", "+": "plus", "*": "times", "/": "over", "%": "mod", ",": "c",
    ".": "dot", "_": "us", "\n": "nl",
}  # fmt: skip
_NAMED = {name: sign for sign, name in _SIGNS.items()}


def spell_text(text: str) -> str:
    """Any text with letters, digits and `-._` only: a space is `_`, and a sign is its name between dots.

    >>> spell_text("dim == 3 and pop_stacks > 1")
    'dim_.eq._3_and_pop.us.stacks_.gt._1'
    """

    def spelled(match: re.Match[str]) -> str:
        sign = match[0]
        return "_" if sign == " " else f".{_SIGNS.get(sign) or f'x{ord(sign):x}'}."

    return re.sub(r"[=!<>]=|=>|[^A-Za-z0-9-]", spelled, text)


def unspell_text(spelled: str) -> str:
    def sign(match: re.Match[str]) -> str:
        name = match[1] or ""
        if match[0] == "_":
            return " "
        if re.fullmatch("x[0-9a-f]{1,5}", name) and not 0xD800 <= int(name[1:], 16) < 0xE000:
            return chr(int(name[1:], 16))
        if name not in _NAMED:
            raise ReadError(f"This link is damaged near {excerpt(spelled[match.start() :], 12)}.")
        return _NAMED[name]

    return re.sub(r"_|\.(?:([a-z0-9]+)\.)?", sign, spelled)


def fragment_of(pairs: Mapping[str, object]) -> str:
    return "&".join(f"{key}={value}" for key, value in pairs.items())


def pairs_of(fragment: str) -> dict[str, str]:
    """The `key=value` pairs of a fragment. Percent escapes, which some mail programs add, are undone."""
    limits.require(len(fragment), limits.TEXT, "the length of the link")
    plain = re.sub(r"%([0-7][0-9A-Fa-f])", lambda match: chr(int(match[1], 16)), fragment).replace("&amp;", "&")
    pairs: dict[str, str] = {}
    for piece in plain.split("&") if plain else []:
        key, equals, value = piece.partition("=")
        if not equals or key in pairs:
            raise ReadError(f"This link is damaged or cut short near {excerpt(piece)}.")
        pairs[key] = value
    return pairs


def object_fragment(family: Family[Any], value: Value, **extras: object) -> str:
    spelled = notation_of(family.value_type).spell(value)
    return fragment_of({family.name: spelled, **extras, "n": value.size})


def link(family: str | Family[Any], value: Value | Data) -> str:
    """The permanent address of an object.

    Parameters
    ----------
    family
        A family, or its name.
    value
        An object, or plain data for it such as `[2, 3, 1]`.

    Returns
    -------
    str
        The address, relative to the root of the site. It has O(n) numbers, and every later release opens it.

    Raises
    ------
    MembershipError
        If the object does not belong to the family.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.link("permutation", [2, 3, 1])
    'explore.html#permutation=2.3.1&n=3'
    """
    found = registry.family(registry.family(family).name)  # a family that its name does not find has no link
    return f"{PAGE}#{object_fragment(found, found._member(value))}"


def is_link(text: str) -> bool:
    return re.match(r"\s*\S*explore(\.html)?#\S*\s*\Z", text) is not None


def read_fragment(fragment: str) -> tuple[Family[Any], Value, dict[str, str]]:
    """The family and the object of a fragment, and its other pairs."""
    pairs = pairs_of(fragment.rstrip(".,;)"))  # the end of a sentence may have stuck to it
    if len(pairs) < 2 or "n" not in pairs:
        raise ReadError("This link is cut short: it should end in “&n=” and the size of the object.")
    name = next(iter(pairs))
    try:
        family = registry.family(name)
        value = family.check(notation_of(family.value_type).unspell(pairs.pop(name), family.value_type))
    except LimitError:
        raise
    except MembershipError as error:
        raise MembershipError(f"This link is damaged. {error}", error.elements, error.sketch) from None
    except PmError as error:
        raise ReadError(f"This link is damaged. {error}") from None
    if (size := pairs.pop("n")) != str(value.size):
        raise ReadError(f"This link is damaged or cut short: its object has size {value.size}, not {excerpt(size)}.")
    return family, value, pairs


def from_link(address: str) -> tuple[Family[Any], Value]:
    """The family and the object that an address shows.

    Parameters
    ----------
    address
        An address from `link` or from the site, whole or from its `#` on.

    Returns
    -------
    tuple[Family, Value]
        The family and the object.

    Raises
    ------
    ReadError
        If the link is damaged or cut short.
    MembershipError
        If its object does not belong to its family.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.from_link("explore.html#permutation=2.3.1&n=3")
    (family('permutation'), Permutation([2, 3, 1]))
    """
    family, value, _ = read_fragment(arguments.text(address, "The address").strip().rpartition("#")[2])
    return family, value
