"""Every link in the built site must lead somewhere: to a file, a heading, or an object that pmcore can read."""

import html
import posixpath
import re
from collections.abc import Container, Iterator, Mapping
from functools import cache

from pmcore.core.errors import PmError
from pmcore.text import links
from pmcore.web import addresses

_LINK = re.compile(r'<(a|script|link|img)\b[^>]*? (?:href|src)="([^"]*)"[^>]*>')


@cache
def _unreadable(is_object: bool, fragment: str) -> str:
    try:
        links.read_fragment(fragment) if is_object else addresses.read_query(fragment)
    except PmError as error:
        return str(error)
    return ""


def broken_links(pages: Mapping[str, str], files: Container[str]) -> Iterator[str]:
    """A line for each fault. Nothing but a plain link may point to another host."""
    for name, page in pages.items():
        for match in _LINK.finditer(page):
            address = html.unescape(match[2])
            if re.match("[a-z]+:|//", address):
                if match[1] != "a" and 'rel="canonical"' not in match[0]:
                    yield f"{name} loads {address} from another host"
                continue
            path, _, fragment = address.partition("#")
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), path)) if path else name
            if target not in files:
                yield f"{name} links to {address}, which does not exist"
            elif "=" in fragment:
                if fault := _unreadable(target == links.PAGE and not fragment.startswith("text="), fragment):
                    yield f"{name} links to {address}: {fault}"
            elif fragment and f'id="{fragment}"' not in pages.get(target, ""):
                yield f"{name} links to {address}, which has no such heading"
