"""The first pass over pasted text: undo look-alikes, and blank out what surrounds the object.

Blanks replace what is removed, so that a position in the cleaned text is a position in the original.
"""

import re
import unicodedata

from pmcore.core import limits
from pmcore.core.errors import ReadError

_LOOK_ALIKES = {
    "∅": "⌀Øøϕφ",
    "-": "−‐‑‒–—",
    "<": "≺⋖‹→",
    ">": "≻⋗›←",
    "(": "⟨〈〈⎛⎜⎝❨",
    ")": "⟩〉〉⎞⎟⎠❩",
    "[": "⎡⎢⎣【⟦",
    "]": "⎤⎥⎦】⟧",
    "|": "∣│¦",
    ",": "、‚،﹐",
    ";": "\u037e﹔",
    ".": "。",
    '"': "“”„‘’«»",
    "\n": "\u2028\u2029\x85",
    "": "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\xad",
}
_PLAIN = {character: plain for plain, characters in _LOOK_ALIKES.items() for character in characters}

COMMENT = re.compile(r"(?<![^\s])#(?!N/A|[A-Z/0]+[!?]).*")
"""From a # at the start of a word, unless that is a spreadsheet's error such as #REF!."""

_NOISE = re.compile(
    COMMENT.pattern
    + r"|\\\\(?P<spacing>\[\d[\d.]{0,8}[a-z]{2}\])?"  # kept, but matched so that its second half starts nothing
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|smaller|small|hline)(?![A-Za-z])"
    r"|\\(?:begin|end)\{(?:equation|align|gather|displaymath|math)\*?\}"
    r"|\\[\[\](),;:! ]|[$~\"'`]|// ?MatrixForm"
)
_QUOTED_CELL = re.compile(r'"([0-9]+(?:, ?[0-9]+)+)"')  # how a CSV file holds a set
_RANGE = re.compile(r"\[ *([0-9]{1,15}) *\.\. *([0-9]{1,15}) *\]")
_PROMPT = re.compile(r"\s*(?:sage:|>>>|gap>|(?:In|Out) ?\[\d+\](?://\w+)?(?::=|=|:))")
_ASSIGNMENT = re.compile(
    r"\s*\\?[^\W\d][\w\\^]{0,30}(?:\{\w{1,9}\})?(?:\([^()=]{1,60}\)|\([\w\\]{1,12}\(\w\)\))? *&?:?="
)
_MEMBERSHIP = re.compile(r"(?:∈|\\in(?![A-Za-z]))[^,;\n]{0,40}\s{0,9}\Z")


def _plain(match: re.Match[str]) -> str:
    character = match[0]
    if character in _PLAIN:
        return _PLAIN[character]
    if "\uff01" <= character <= "\uff5e":
        return chr(ord(character) - 0xFEE0)
    if character.isspace():
        return " "
    return str(unicodedata.decimal(character)) if character.isdecimal() else character


def _blank(match: re.Match[str]) -> str:
    kept = "\\\\" if match[0].startswith("\\\\") else ""
    return kept.ljust(len(match[0]))


def _without_ranges(text: str) -> str:
    """GAP and Sage write [1, 2, 3] as [1 .. 3]."""
    spans = [(int(first), int(last)) for first, last in _RANGE.findall(text)]
    limits.require(sum(max(0, last - first) for first, last in spans), limits.SIZE, "the length of the ranges")
    text = _RANGE.sub(lambda match: str(list(range(int(match[1]), int(match[2]) + 1))), text)
    if ".." in text:
        raise ReadError("The dots leave something out; write the object in full", text.index(".."))
    return text


def clean(text: str) -> str:
    """The text with only the object left in it."""
    text = text.replace("\r\n", " \n").replace("\r", "\n")
    text = re.sub(r"[^\x00-\x7f]", _plain, text)
    if "\n" in text.strip():
        text = _QUOTED_CELL.sub(r"{\1}", text)
    text = _NOISE.sub(_blank, text)
    if re.match(r"\s*gap> *\(", text):
        text = text.replace(",", " ")  # to GAP, round brackets are always a cycle
    if ".." in text:
        text = _without_ranges(text)
    for prefix in (_PROMPT, _ASSIGNMENT):
        if match := prefix.match(text):
            text = " " * match.end() + text[match.end() :]
    if match := _MEMBERSHIP.search(text):
        text = text[: match.start()]
    return text.rstrip(" \t\n.;,")
