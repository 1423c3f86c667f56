"""KaTeX at build time, so that formulas need no script and never shift the page."""

import html
import json
import re
import subprocess
from functools import cache

from pmcore.text.formulas import pieces, tex
from pmsite.build import node
from pmsite.paths import BuildError

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)

# Pictures, code and live output stay as they are: a browser draws the last, and has no KaTeX.
_LEFT_ALONE = re.compile(
    r"<(?:code|pre|svg|form|script|nav)\b"
    r'|class="(?:arithmatex|pm-(?:object|figures|gallery|stepper|formula|witness|table [^w]))'
)
_TAG = re.compile(r"(<(/?)([\w-]+)[^>]*>)")

Formula = tuple[str, bool]
"""Some TeX, and whether it is displayed."""

_typeset: dict[Formula, str] = {}


def _key(match: re.Match[str]) -> Formula:
    return html.unescape(match[2]), match[1] == "div"


@cache
def _marked(text: str) -> str:
    found = list(pieces(html.unescape(text)))
    return (
        "".join(
            rf'<span class="arithmatex">\({html.escape(tex(piece))}\)</span>'
            if is_formula
            else html.escape(piece, quote=False)
            for piece, is_formula in found
        )
        if len(found) > 1
        else text
    )


def mark_plain(article: str) -> str:
    """Mark the formulas that an article has in plain characters, as if they had been written in TeX."""
    done = [""]
    position = 0
    skipped, depth = "", 0  # the name of the element that is being left alone, and how many such are open
    for tag in _TAG.finditer(article):
        text = article[position : tag.start()]
        marked = text if depth or not text.strip() else _marked(text)
        is_control = tag[2] and tag[3] in ("a", "button") and re.match(f"<{tag[3]} (?!.*title=)", done[-1])
        if is_control and _FORMULA.fullmatch(marked):  # MathML gives a link or a button no name
            done[-1] = f'{done[-1][:-1]} title="{html.escape(html.unescape(text))}">'
        done += [marked, tag[0]]
        if depth:
            depth += (-1 if tag[2] else 1) if tag[3] == skipped else 0
        elif _LEFT_ALONE.search(tag[0]):
            skipped, depth = tag[3], 1
        position = tag.end()
    return "".join(done) + article[position:]


@cache
def _katex() -> subprocess.Popen[str]:
    """Start KaTeX, once for all the pages that this process makes. It ends when this process does."""
    return node.start_tool("typeset")


def _prepare(formulas: set[Formula]) -> None:
    """Have KaTeX typeset those of the formulas that are new."""
    new = sorted(formulas - _typeset.keys())
    if not new:
        return
    katex = _katex()
    assert katex.stdin and katex.stdout
    print(json.dumps(new), file=katex.stdin, flush=True)
    answer = json.loads(katex.stdout.readline() or '"KaTeX has stopped."')
    if isinstance(answer, str):
        raise BuildError(answer)
    _typeset.update(zip(new, answer, strict=True))


def typeset(page: str) -> str:
    """Replace each marked formula by KaTeX's HTML."""
    _prepare({_key(match) for match in _FORMULA.finditer(page)})

    def formula(match: re.Match[str]) -> str:
        scrolls = ' tabindex="0"' if match[1] == "div" else ""
        return f'<{match[1]} class="arithmatex"{scrolls}>{_typeset[_key(match)]}</{match[1]}>'

    return _FORMULA.sub(formula, page)


def as_text(text: str) -> str:
    """For search results: a simple formula becomes its characters, and any other an ellipsis."""

    def characters(match: re.Match[str]) -> str:
        if not match[1]:
            return "…"
        formula = (html.unescape(match[1]), False)
        _prepare({formula})
        mathml = _typeset[formula].partition("<annotation")[0]
        return "…" if re.search("<m(frac|sup|subsup)", mathml) else re.sub("<[^>]*>", "", mathml)

    return re.sub(r"\\\((.*?)\\\)|\\\[.*?\\\]", characters, text, flags=re.DOTALL)
