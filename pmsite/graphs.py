"""Graphviz at build time."""

import html
import os
import re
from functools import cache
from pathlib import Path

import pygraphviz

_PLACE = re.compile(r'(<div class="pm-graph") data-dot="([^"]*)"([^>]*>)')
_NEEDLESS = re.compile(
    r'<!--.*?-->|<title>.*?</title>| (?:id|xmlns|xmlns:xlink|xlink:title|xml:space|font-family)="[^"]*"|\n',
    re.DOTALL,
)


@cache
def _load_fonts_quietly() -> None:
    """Graphviz brings an old Fontconfig, which warns once about any newer settings that the system has."""
    standard_error = os.dup(2)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        pygraphviz.AGraph(string="digraph { a }").draw(format="svg", prog="dot")
    finally:
        os.dup2(standard_error, 2)
        os.close(standard_error)


@cache
def svg(source: str) -> str:
    _load_fonts_quietly()
    drawn: str = pygraphviz.AGraph(string=source).draw(format="svg", prog="dot").decode()
    inline = drawn[drawn.index("<svg") :].replace("\n ", " ").replace("xlink:href", "href")
    return _NEEDLESS.sub("", inline.replace("</text>\n<text", "</text> <text"))


def draw_graphs(page: str) -> str:
    """Fill in the places that pmcore left for Graphviz."""
    return _PLACE.sub(lambda match: match[1] + match[3] + svg(html.unescape(match[2])), page)
