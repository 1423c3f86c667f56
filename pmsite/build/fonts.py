"""The fonts of text and formulas.

A font that arrives after the first paint breaks the lines anew. So pages of prose have the main ones inside their style
sheet, and decode them before they paint. The explorer shows an object first, and does not wait for them.
"""

import json
import re
from base64 import b64encode

from pmsite.build import node
from pmsite.paths import Files, hashed_name

_TEXT_FACE = "@fontsource/source-serif-4"

# Each file, with a value of the CSS property `font` that selects it.
MAIN = {
    "source-serif-4-latin-400-normal.woff2": "1em Source Serif",
    "source-serif-4-latin-600-normal.woff2": "600 1em Source Serif",
    "KaTeX_Main-Regular.woff2": "1em KaTeX_Main",
    "KaTeX_Math-Italic.woff2": "italic 1em KaTeX_Math",
}


def style_sheet(inline: bool) -> tuple[str, Files]:
    """Return KaTeX's styles with those of the text face, and the fonts to which they link. All fonts are woff2."""
    linked: Files = {}

    def source(path: str) -> str:
        file = node.module(path)
        font = file.read_bytes()
        if inline and file.name in MAIN:
            return f"src:url(data:font/woff2;base64,{b64encode(font).decode()})"
        name = hashed_name(file.name, font)
        linked[name] = font
        return f'src:url({name}) format("woff2")'

    katex = node.module("katex/dist/katex.min.css").read_text("utf-8")
    katex = re.sub(r"src:url\((fonts/[\w-]+\.woff2)\)[^;}]*", lambda match: source(f"katex/dist/{match[1]}"), katex)
    ranges = json.loads(node.module(f"{_TEXT_FACE}/unicode.json").read_text("utf-8"))
    faces = [
        f'@font-face{{font-family:"Source Serif";font-weight:{weight};font-style:{style};font-display:swap;'
        f"{source(f'{_TEXT_FACE}/files/source-serif-4-{alphabet}-{weight}-{style}.woff2')};"
        f"unicode-range:{ranges[alphabet]}}}"
        for alphabet in ("latin-ext", "greek", "latin")
        for weight, style in ((400, "normal"), (400, "italic"), (600, "normal"))
    ]
    return katex + "".join(faces), linked
