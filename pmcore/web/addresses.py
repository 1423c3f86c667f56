"""The addresses of pages, objects and questions, and links to them.

A page is named by its path without `.html`, such as `lab/class`. The fragment of an address, after the `#`, holds an
object or the fields of a form.
"""

from collections.abc import Mapping
from typing import Any

from pmcore.core import registry
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import ReadError
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value
from pmcore.drawing.html import Html, tag
from pmcore.text import links

_VERSION = "1"
_END = f"v={_VERSION}"  # closes every query, so that one cut short is noticed


def query_fragment(fields: Mapping[str, object]) -> str:
    """Return the fragment that holds the fields of a form. Blank fields are left out.

    >>> query_fragment({"n": 4, "where": "des == 1", "map": ""})
    'n=4&where=des_.eq._1&v=1'
    """
    spelled = {name: links.spell_text(str(text)) for name, text in fields.items() if str(text).strip()}
    if not spelled:
        return _END
    return f"{links.fragment_of(spelled)}&{_END}"


def read_query(fragment: str) -> dict[str, str]:
    """Return the fields that a fragment holds. This undoes `query_fragment`.

    >>> read_query("n=4&where=des_.eq._1&v=1")
    {'n': '4', 'where': 'des == 1'}
    """
    # A link that was copied from a sentence may have taken some punctuation with it.
    pairs = links.pairs_of(fragment.rstrip(".,;)"))
    version = pairs.pop("v", "")
    if not version.isdigit():
        raise ReadError(f"This link is cut short: it should end in “&{_END}”.")
    if version != _VERSION:
        raise ReadError("This link was made by a later version of this site.")
    return {name: links.unspell_text(text) for name, text in pairs.items()}


def query_address(page: str, /, **fields: object) -> str:
    """Return the address of a tool's page with its form filled in."""
    return f"@/{page}.html#{query_fragment(fields)}"


def object_address(family: Family[Any], value: Value, **extras: object) -> str:
    """Return the address of an object in the explorer. The extras are the reader's choices, such as `color`."""
    return f"@/{links.PAGE}#{links.object_fragment(family, value, **extras)}"


def family_page(family: Family[Any]) -> str:
    """Return the page of a family. If the value of its parameter has no page, that of a listed value stands in."""
    if registry.has_bound(family.name):
        return "manual/words"
    return f"families/{registry.listed_like(family).name}"


def map_page(map_: Map[Any, Any]) -> str:
    """Return the page of a map, which it shares with its inverse."""
    forward = registry.find_map(map_.name.removesuffix("-inverse"))
    return f"maps/{registry.listed_like(forward).name}"


def statistic_page(statistic: Statistic) -> str:
    """Return the page of a statistic. Helpers have a prefix, since LMin and lmin are one file name on some systems."""
    prefix = "helper-" if statistic.kind == "helper" else ""
    return f"statistics/{prefix}{statistic.name.lower()}"


def counts_page(numbers: CountingSequence | Triangle) -> str:
    """Return the page of a counting sequence or a triangle."""
    prefix = "triangle-" if isinstance(numbers, Triangle) else ""
    return f"counts/{prefix}{numbers.name}"


def page_link(page: str, *text: object, title: str | None = None) -> Html:
    """Return a link to a page of the site."""
    return tag("a", *text, href=f"@/{page}.html", title=title)


def oeis_link(number: str | None) -> Html:
    """Return a link to the entry of the OEIS with this A-number, or say that there is none."""
    if not number:
        return tag("span", "no OEIS entry known")
    return tag("a", number, href=f"https://oeis.org/{number}")
