"""The first pass over pasted text: undo look-alikes, and blank out what says nothing about the object.

All that is blanked is listed here, and in docs/notation.md. Blanks replace what is removed, so that a position in the
cleaned text is a position in the original. `clean` runs the steps in order, and each step stands below the regular
expressions that it uses.
"""

import re
import unicodedata
from typing import NamedTuple

from pmcore.core.errors import ReadError, excerpt

# Characters, comments and layout

_GLUE = "\u2060"  # stands for what takes no room, and so does not end a word
_LOOK_ALIKES = {
    "∅": "⌀Øøϕφ",
    "-": "−‐‑‒–—",
    "<": "≺⋖‹⊏",
    ">": "≻⋗›←⊐",
    "≤": "⩽≦⪯≼⊑",
    "≥": "⩾≧⪰≽⊒",
    "(": "⟨\u2329\u3008❨",
    ")": "⟩\u232a\u3009❩",
    "[": "【⟦",
    "]": "】⟧",
    " ": "⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦" + "".join(map(chr, [*range(0xF8EB, 0xF8F1), *range(0xF8F6, 0xF8FC)])),  # tall brackets
    "|": "∣│¦",
    ",": "、‚،﹐",
    ";": "\u037e﹔",
    ".": "。",
    "·": "⋅∙",
    "…": "⋯",
    '"': "“”„«»",
    "'": "‘’′",
    "\n": "\u2028\u2029\x85",
    _GLUE: "\ufeff\u200b\u200c\u200d\u200e\u200f\xad",
}
_PLAIN = {character: plain for plain, characters in _LOOK_ALIKES.items() for character in characters}
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_FULL_WIDTH_OFFSET = ord("！") - ord("!")

COMMENT = re.compile(r"(?<![^\s])#(?!N/A|[A-Z/0]+[!?]).*")
"""From a # at the start of a word, unless that is a spreadsheet's error such as #REF!."""
MARKDOWN = re.compile(r"^ *(?:```\w*|\|(?: *:?-+:? *\|)+) *$", re.M)
"""A line that fences code, or that rules a table, as `|---|:-:|` does."""
_LATEX_COMMENT = re.compile(r"(?<!\\)%.*")

_COLOR = r"\{[\w!]{1,30}\}"  # {red!50}
_FONT = re.compile(
    r"(?P<opening>"
    rf"\\(?:math(?:rm|tt|bf|it|sf)|text(?:rm|tt|bf|it|sf)?|boldsymbol|bm|textcolor{_COLOR})\{{"  # \mathbf{
    rf"|\{{\\(?:bf |it |rm |tt |color{_COLOR})"  # {\bf
    r")(?P<content>(?:[^{}\\]|\\.)*+)\}"  # up to the closing brace, with no other group inside
)
# A word such as 0102 or (1)(23), with any glue in it. The name of a LaTeX command is not one.
_WORD = re.compile(rf"(?<![\\\w{_GLUE}])[\w{_GLUE}()-]+")
_LAYOUT = re.compile(
    r"\\\\(?:\[\d[\d.]{0,8}[a-z]{2}\])?"  # \\ or \\[2pt]. The \\ is kept, but its second half must start no command.
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|smaller|small|hline)(?![A-Za-z])"
    r"|\\[,;:! ]|~"  # LaTeX's spaces
    r"|// ?(?:Matrix|Table)Form\s*\Z"  # Mathematica's request for a layout
)


def _plain_character(match: re.Match[str]) -> str:
    """Return the character that a look-alike stands for. Any other character stays."""
    character = match[0]
    if character in _PLAIN:
        return _PLAIN[character]
    if "！" <= character <= "～":
        return chr(ord(character) - _FULL_WIDTH_OFFSET)
    if character.isspace():
        return " "
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    return character


def _blank(match: re.Match[str]) -> str:
    """Return as many spaces as the match is long, but keep LaTeX's end of a row."""
    kept = "\\\\" if match[0].startswith("\\\\") else ""
    return kept.ljust(len(match[0]))


def _font_as_glue(font: re.Match[str]) -> str:
    return _GLUE * len(font["opening"]) + font["content"] + _GLUE


def _closed_up(word: re.Match[str]) -> str:
    """Return a word without its glue, after enough spaces to keep its length."""
    return word[0].replace(_GLUE, "").rjust(len(word[0]))


def _without_fonts(text: str) -> str:
    r"""Blank the commands for fonts and colors without breaking a word, so that `0\mathbf{1}0` becomes `010`."""
    for _ in range(2):  # one font may stand inside another
        text = _FONT.sub(_font_as_glue, text)
    if _GLUE in text:
        text = _WORD.sub(_closed_up, text)
    return text.replace(_GLUE, " ")


def plain(text: str) -> str:
    """Return the text in plain characters, without comments, fonts and spacing commands."""
    text = text.replace("\r\n", " \n").replace("\r", "\n")
    text = _NOT_ASCII.sub(_plain_character, text)
    text = _without_fonts(text)
    text = COMMENT.sub(_blank, text)
    is_latex = "\\begin" in text or "\\\\" in text
    if is_latex:
        text = _LATEX_COMMENT.sub(_blank, text)
    text = MARKDOWN.sub(_blank, text)
    return _LAYOUT.sub(_blank, text)


# Quotes, and the delimiters of mathematics

_DISPLAYS = [f"{name}{star}" for name in ("equation", "align", "gather", "displaymath", "math") for star in ("", "*")]
_CLOSER_OF = {
    **{rf"\begin{{{name}}}": rf"\end{{{name}}}" for name in _DISPLAYS},
    r"\[": r"\]",
    r"\(": r"\)",
    "``": "''",
    **{sign: sign for sign in ("```", "$$", "$", '"', "'", "`")},
}
# The longest delimiter is tried first. The end of a row is matched too, so that \\[ does not count as \[.
_DELIMITERS = sorted({"\\\\", *_CLOSER_OF, *_CLOSER_OF.values()}, key=len, reverse=True)
_DELIMITER = re.compile("|".join(map(re.escape, _DELIMITERS)))
_BEFORE_PRIME = re.compile(r"[\w')\]}]")


class _Opener(NamedTuple):
    sign: str
    position: int


def without_pairs(text: str) -> str:
    """Blank quotes and the delimiters of mathematics, and refuse one that has no partner.

    A prime is left in the text, since `M'` may well be a transpose.

    >>> without_pairs("$x' < y$")
    " x' < y "
    """
    openers: list[_Opener] = []
    pieces = []
    copied_to = 0
    position = 0
    while match := _DELIMITER.search(text, position):
        sign = match[0]
        start = match.start()
        awaited = _CLOSER_OF[openers[-1].sign] if openers else None
        is_prime = sign[0] == "'" and _BEFORE_PRIME.match(text[start - 1 : start])
        if awaited and sign.startswith(awaited):
            sign = awaited  # in $a$$b$, only the first half of $$ closes
            openers.pop()
        elif sign == "\\\\" or is_prime:
            position = match.end()
            continue
        elif sign == "''":
            pass  # an empty string, which opens and closes at once
        elif sign in _CLOSER_OF:
            openers.append(_Opener(sign, start))
        else:
            raise ReadError(f"{excerpt(sign)} closes nothing", start)
        pieces.append(text[copied_to:start] + " " * len(sign))
        position = start + len(sign)
        copied_to = position
    if openers:
        raise ReadError(f"{excerpt(openers[-1].sign)} is never closed", openers[-1].position)
    return "".join(pieces) + text[copied_to:]


# What stands before the object

_PROMPT = re.compile(
    r"\s*(?:sage:|>>>|(?:gap|julia)>"
    r"|(?:In|Out) ?\[\d+\](?://\w+)?(?::=|=|:)"  # IPython's In [1]: and Mathematica's Out[1]//MatrixForm=
    r"|%\d+ ="  # PARI's %1 =
    r"|\(%[io]\d+\)"  # Maxima's (%o1)
    r"|(?:\d+×\d+ Matrix|\d+-element Vector)\{(?:U?Int|Float)\d+\}:"  # Julia's 2×2 Matrix{Int64}:
    r"|(?:> )?(?:\w+ <- )?(?=c\()"  # R's > x <- before c(…)
    r"|\[1\](?=(?: +\d+){2,}\s*\Z))"  # R's [1] before the entries of a vector
)
_ASSIGNMENT = re.compile(
    r"\s*\\?[^\W\d][\w\\^]{0,30}'?"  # a name, such as M, \pi or w_1'
    r"(?:\{[\w-]{1,9}\})?"  # an index or an exponent in braces, such as {-1}
    r"(?:\([^()=]{1,60}\)|\([\w\\]{1,12}\(\w\)\))?"  # an argument, such as (w) or (\Lambda(w))
    r" *&?:?=(?![=>])"  # =, := or &=, but not == or =>
)
_BRACKET_OR_EQUALS = re.compile(r"[()\[\]{}]|(?<![<>])=")


def _has_assignment(text: str) -> bool:
    """Return whether a text has an equals sign outside all brackets."""
    if "=" not in text:
        return False
    depth = 0
    for sign in _BRACKET_OR_EQUALS.findall(text):
        if sign in "([{":
            depth += 1
        elif sign in ")]}":
            depth -= 1
        elif depth == 0:
            return True
    return False


def without_names(text: str) -> str:
    """Blank a prompt, and what the object is called. In `a=[1,3], b=[2,5]` the names are part of the object.

    >>> without_names(">>> w = [2, 1]")
    '        [2, 1]'
    """
    prompt = _PROMPT.match(text)
    end = prompt.end() if prompt else 0
    start_of_last_name = end
    while assignment := _ASSIGNMENT.match(text, end):
        start_of_last_name = end
        end = assignment.end()
    if _has_assignment(text[end:]):
        end = start_of_last_name
    return " " * end + text[end:]


# What stands after the object

_LONE_DOT = re.compile(r"(?<!\S)\.(?!\S)")
# A final statement of where the object belongs, such as ∈ S_4 or \in \mathrm{Par}_n(k).
_MEMBERSHIP = re.compile(
    r"(?:∈|\\in(?![A-Za-z])) *"
    r"\\?[^\W\d][\w\\{}^]{0,40}"  # the name of the set, with its indices
    r"(?:\([\w, ]{1,12}\))?\Z"  # its arguments
)
# A final ∈ S_4, \in \mathfrak{S}_{4} or ∈ Sym(4).
_SYMMETRIC_GROUP = re.compile(r"(?:∈|\\in) *(?:\\math\w+\{S\}|\\?[Ss]ym|S)[_(]?\{?([0-9]{1,9})[^\w,]*\Z")


def _without_ending(text: str) -> str:
    """Remove final punctuation. A dot stays if it ends an ellipsis, or stands for a zero like others before it."""
    text = text.rstrip(" \t\n;,:")
    if text.endswith(".."):
        return text
    if text.endswith((" .", "\t.")) and len(_LONE_DOT.findall(text)) > 1:
        return text
    return text.removesuffix(".").rstrip(" \t\n")


def stated_size(text: str) -> int | None:
    """Return the n of a final `∈ S_n`, which cycles do not show by themselves."""
    match = _SYMMETRIC_GROUP.search(text[-80:])
    return int(match[1]) if match else None


# All steps together

_QUOTED_CELL = re.compile(r'"([0-9]+(?:, ?[0-9]+)+)"')  # "1, 2", which is how a CSV file holds a set
_QUOTED_NAME = re.compile(r"""(["'])[A-Za-z]\w+(?: \w+)+\1""")  # "New York", which is one name with a space in it
_JULIA_CYCLES = re.compile(r"\A\s*@?perm(?= +\()")  # perm"(1,2)", once its quotes are blank, and @perm (1,2)
_THIN_SPACE = re.compile(r"(?<=[0-9]) ?\\[,:;!] ?(?=[0-9])")


def clean(text: str) -> str:
    r"""Return the text with only the object left in it.

    >>> clean(r"$\pi = \left(2, 1\right) \in S_2$.").split()
    ['(2,', '1', ')']
    """
    text = plain(text)
    if "\n" in text.strip():
        text = _QUOTED_CELL.sub(r"{\1}", text)
    text = _QUOTED_NAME.sub(lambda name: name[0].replace(" ", "_"), text)
    text = without_pairs(text)
    is_from_gap = text.lstrip().startswith("gap>")
    text = without_names(text)
    text = _without_ending(text)
    text, is_from_julia = _JULIA_CYCLES.subn(_blank, text)
    if (is_from_gap or is_from_julia) and text.lstrip().startswith("("):
        text = text.replace(",", " ")  # to both, round brackets are always a cycle
    if membership := _MEMBERSHIP.search(text):
        text = text[: membership.start()]
    return text


def without_thin_spaces(text: str) -> str:
    r"""Join digits that LaTeX only sets a little apart, as in `00\,01`. This is a second try, so positions may move."""
    return _THIN_SPACE.sub("", text)
