"""Graphviz, which pmcore does not ship. The build and the browser each lend it theirs."""

import re
from collections.abc import Callable
from functools import lru_cache

from pmcore.drawing.html import Html, tag

Engine = Callable[[str, str], str]
"""Takes DOT and the name of an output format, and gives what `dot` prints."""

_NEEDLESS = re.compile(
    r'<!--.*?-->|<title>.*?</title>| (?:id|xmlns|xmlns:xlink|xml:space|font-family)="[^"]*"|\n',
    re.DOTALL,
)

engine: Engine | None = None


def use(lent: Engine | None) -> None:
    global engine
    engine = lent


def quoted(text: object) -> str:
    """A DOT string."""
    return '"' + str(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


@lru_cache(maxsize=16)
def _inline(run: Engine, source: str) -> Html:
    drawn = run(source, "svg")
    inline = drawn[drawn.index("<svg") :].replace("\n ", " ").replace("xlink:href", "href")
    inline = inline.replace("xlink:title", "aria-label")
    return Html(_NEEDLESS.sub("", inline.replace("</text>\n<text", "</text> <text")))


def graph(source: str, label: str, interactive: bool = False) -> Html:
    """A picture that Graphviz draws whole. Without Graphviz there is only its text alternative, `label`."""
    picture = _inline(engine, source) if engine else label
    return tag("div", picture, class_="pm-graph", role="group" if interactive else "img", aria_label=label)
