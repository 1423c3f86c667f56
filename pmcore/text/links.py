"""Permanent addresses. People store these, so a link that was ever issued must keep its meaning.

An object's link is `explore.html#FAMILY=OBJECT&n=SIZE`, perhaps with more `key=value` pairs in the middle. The size
comes last so that a link that was cut short is noticed. The part after the `#` is called the fragment.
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
# Any other sign is named by its code point, as x2264 for ≤.
_NAME_OF_SIGN = {
    "==": "eq", "!=": "ne", "<=": "le", ">=": "ge", "=>": "to", "<": "lt", ">": "gt", "=": "is", "(": "lp", ")": "rp",
    "[": "lb", "]": "rb", "{": "lc", "}": "rc", "+": "plus", "*": "times", "/": "over", "%": "mod", ",": "c",
    ".": "dot", "_": "us", "\n": "nl",
}  # fmt: skip
_SIGN_OF_NAME = {name: sign for sign, name in _NAME_OF_SIGN.items()}
_SIGN = re.compile(r"[=!<>]=|=>|[^A-Za-z0-9-]")
_SPELLED_SIGN = re.compile(r"_|\.(?:(?P<name>[a-z0-9]+)\.)?")  # _ or .eq., or a stray dot, which is damage
_SURROGATES = range(0xD800, 0xE000)  # these code points are not characters

_PERCENT_ESCAPE = re.compile(r"%([0-7][0-9A-Fa-f])")  # of an ASCII character, such as %3D for =
_LINK = re.compile(r"\s*\S*explore(\.html)?#\S*\s*\Z")  # one word with explore.html# or explore# in it


def _spell_sign(match: re.Match[str]) -> str:
    sign = match[0]
    if sign == " ":
        return "_"
    name = _NAME_OF_SIGN.get(sign) or f"x{ord(sign):x}"
    return f".{name}."


def _unspell_sign(match: re.Match[str]) -> str:
    if match[0] == "_":
        return " "
    name = match["name"] or ""
    if name in _SIGN_OF_NAME:
        return _SIGN_OF_NAME[name]
    if re.fullmatch("x[0-9a-f]{1,5}", name):
        code_point = int(name[1:], 16)
        if code_point not in _SURROGATES:
            return chr(code_point)
    raise ReadError(f"This link is damaged near {excerpt(match.string[match.start() :], 12)}.")


def spell_text(text: str) -> str:
    """Write any text with letters, digits and `-._` only: a space is `_`, and a sign is its name between dots.

    >>> spell_text("dim == 3 and pop_stacks > 1")
    'dim_.eq._3_and_pop.us.stacks_.gt._1'
    """
    return _SIGN.sub(_spell_sign, text)


def unspell_text(spelled: str) -> str:
    """Return the text that `spell_text` wrote in this way."""
    return _SPELLED_SIGN.sub(_unspell_sign, spelled)


def fragment_of(pairs: Mapping[str, object]) -> str:
    """Join `key=value` pairs with `&`. The values must already be spelled for a link."""
    return "&".join(f"{key}={value}" for key, value in pairs.items())


def pairs_of(fragment: str) -> dict[str, str]:
    """Return the `key=value` pairs of a fragment. The escapes that some mail programs add are undone."""
    limits.require(len(fragment), limits.TEXT, "the length of the link")
    if not fragment:
        return {}
    unescaped = _PERCENT_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), fragment)
    unescaped = unescaped.replace("&amp;", "&")
    pairs: dict[str, str] = {}
    for pair in unescaped.split("&"):
        key, equals, value = pair.partition("=")
        if not equals or key in pairs:
            raise ReadError(f"This link is damaged or cut short near {excerpt(pair)}.")
        pairs[key] = value
    return pairs


def object_fragment(family: Family[Any], value: Value, **extras: object) -> str:
    """Return the fragment for a member of a family, with `extras` as further pairs."""
    spelled = notation_of(family.value_type).spell(value)
    return fragment_of({spell_text(family.name): spelled, **extras, "n": value.size})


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
    name = registry.family(family).name
    registered = registry.family(name)  # a family that cannot be found by its name has no link
    return f"{PAGE}#{object_fragment(registered, registered._member(value))}"


def is_link(text: str) -> bool:
    """Return whether a text is an address of the explorer, and nothing else."""
    return _LINK.match(text) is not None


def read_fragment(fragment: str) -> tuple[Family[Any], Value, dict[str, str]]:
    """Return the family and the object of a fragment, and its other pairs."""
    pairs = pairs_of(fragment.rstrip(".,;)"))  # the end of a sentence may have stuck to it
    if len(pairs) < 2 or "n" not in pairs:
        raise ReadError("This link is cut short: it should end in “&n=” and the size of the object.")
    name = next(iter(pairs))
    spelled = pairs.pop(name)
    try:
        # Only a name with a bound has signs to spell. In any other name, `_` stands for `-` and not for a space.
        family = registry.family(unspell_text(name) if "." in name else name)
        value = notation_of(family.value_type).unspell(spelled, family.value_type)
        value = family.check(value)
    except LimitError:
        raise
    except MembershipError as error:
        raise MembershipError(f"This link is damaged. {error}", error.elements, error.sketch) from None
    except PmError as error:
        raise ReadError(f"This link is damaged. {error}") from None
    size = pairs.pop("n")
    if size != str(value.size):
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
    _, _, fragment = arguments.text(address, "The address").strip().rpartition("#")
    family, value, _ = read_fragment(fragment)
    return family, value
