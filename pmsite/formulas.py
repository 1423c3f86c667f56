"""KaTeX at build time, so that formulas need no script and never shift the page."""

import html
import json
import re
from collections.abc import Iterable

from pmsite import node

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)

_typeset: dict[tuple[str, bool], str] = {}


def _key(match: re.Match[str]) -> tuple[str, bool]:
    return html.unescape(match[2]), match[1] == "div"


def prepare(pages: Iterable[str]) -> None:
    """Typeset, in one run of Node, the formulas of these pages that are new."""
    new = sorted({_key(match) for page in pages for match in _FORMULA.finditer(page)} - _typeset.keys())
    if new:
        with node.workspace() as folder:
            done = json.loads(node.run_tool("typeset", folder, given=json.dumps(new)))
        _typeset.update(zip(new, done, strict=True))


def typeset(page: str) -> str:
    def formula(match: re.Match[str]) -> str:
        scrolls = ' tabindex="0"' if match[1] == "div" else ""
        return f'<{match[1]} class="arithmatex"{scrolls}>{_typeset[_key(match)]}</{match[1]}>'

    return _FORMULA.sub(formula, page)


def as_text(text: str) -> str:
    """For search results: a simple formula becomes its characters, and any other an ellipsis."""

    def characters(match: re.Match[str]) -> str:
        mathml = _typeset.get((html.unescape(match[1] or ""), False), "").partition("<annotation")[0]
        return "…" if not mathml or re.search("<m(frac|sup|subsup)", mathml) else re.sub("<[^>]*>", "", mathml)

    return re.sub(r"\\\((.*?)\\\)|\\\[.*?\\\]", characters, text, flags=re.DOTALL)
