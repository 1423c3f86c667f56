"""What a text says about its own terms: the n of the first one, and whether a series is exponential."""

import re
from typing import NamedTuple

from pmcore.core.errors import ReadError
from pmcore.text.cleaning import COMMENT

ORDINARY = "ordinary"
EXPONENTIAL = "exponential"

# In the OEIS's internal format each line starts with a code, and in the files also with the A-number:
# “%S A000110 1,1,2,5,15,”. The terms have the codes S, T and U, and the offset has the code O.
_ENTRY_LINE = re.compile(r"^[ \t]*%([A-Za-z])[ \t]+(?:A[0-9]{6}[ \t]+)?(.*)$", re.M)
_OFFSET_CODE = re.compile(r"^[ \t]*%O (?:A[0-9]{6} )?", re.M)
# On an entry's ordinary page, the terms are followed by “(list; graph; refs)”, and that by “OFFSET 0,3”.
_AFTER_TERMS = re.compile(r"\(list;[a-z; ]*\)\s*OFFSET\s*(-?[0-9]{1,9})(?:,[0-9]+)?[ \t]*$", re.M | re.I)
_LINE_OF_TERMS = re.compile(r"[-0-9, \t]+")

# Each way to state the offset. A phrase has to end its line or its brackets, or it may be about something else.
_FIRST_N = r"(-?[0-9]{1,9})\b"
_ENDS_HERE = r"(?=[ \t]*(?:[):\n]|[.;]?\s*\Z))"
_OFFSETS = (
    rf"(?:^[ \t]*offset\s*|\boffset[ \t]*)(?:[:=]|is)?[ \t]*{_FIRST_N}(?:,[0-9]+{_ENDS_HERE})?",  # Offset: 1,2
    rf"\b(?:start(?:s|ing) (?:at|with|from)|from) (?:n *= *|index ){_FIRST_N}{_ENDS_HERE}",  # starting at n = 1
    rf"\b(?:for )?n *(?:>=|≥) *{_FIRST_N}{_ENDS_HERE}",  # for n >= 1
    rf"\b[a-z]\({_FIRST_N} *\.\.\.? *[0-9]+\) *=",  # a(1..5) =
)
# The brackets or the punctuation around a phrase go with it.
_OFFSET_PHRASE = rf"(?:with )?(?:{'|'.join(_OFFSETS)})"
_OFFSET = re.compile(rf"(?:\( *{_OFFSET_PHRASE} *\)|{_OFFSET_PHRASE})[.,;:]?", re.M | re.I)

_SERIES_NAME = re.compile(
    r"""
    ^[ \t]* (?:%[a-z][ ](?:A[0-9]{6}[ ])?)?                   # as in the OEIS's line “%F A000110 ”
    (?:the[ ])?
    (?: (?P<letter>[eo])? \.?[ ]? g \.?[ ]? f \.?             # G.f., E.g.f., EGF
      | (?P<word>exponential|ordinary)[ ](?:generating[ ]function|series)
      | generating[ ]function )
    (?:[ ]is)? [ \t]*
    (?: [:=] | $ | (?<=[ .])(?=[-0-9]|[a-z]\([a-z]\)) )       # what follows is the series, or its name “A(x)”
    """,
    re.M | re.I | re.X,
)


class Declared(NamedTuple):
    """A text with its declarations taken out, and what they said."""

    text: str
    offset: int | None = None
    series: str = ""
    """`ORDINARY` or `EXPONENTIAL`, if the text names its kind of generating function."""


def _from_oeis_page(text: str) -> Declared | None:
    """Return the terms and the offset from the copied page of an entry of the OEIS, if the text is one."""
    after_terms = _AFTER_TERMS.search(text)
    if not after_terms:
        return None
    lines = text[: after_terms.start()].rstrip().split("\n")
    # A long list wraps after a comma. Any other line above it is the entry's name, or its number of references.
    first = len(lines) - 1
    while first > 0 and _LINE_OF_TERMS.fullmatch(lines[first - 1]) and lines[first - 1].rstrip().endswith(","):
        first -= 1
    return Declared("\n".join(lines[first:]), int(after_terms[1]))


def _from_internal_format(text: str) -> Declared | None:
    """Return the terms and the offset from an entry in the OEIS's internal format, if the text is one."""
    lines = _ENTRY_LINE.findall(text)
    terms = [content for code, content in lines if code in "STU"]
    if not terms or not all(re.fullmatch(r"[-0-9,.\s]*", content) for content in terms):
        return None
    codes = [code for code, _ in lines]
    if codes.count("S") > 1:
        raise ReadError("The text holds several entries of the OEIS. Give one at a time.")
    offsets = [_offset_of_entry(content) for code, content in lines if code == "O"]
    return Declared("\n".join(terms), offsets[0] if offsets else None)


def _offset_of_entry(content: str) -> int:
    first_n = re.match(_FIRST_N, content)
    if not first_n:
        raise ReadError("The line that starts with %O should give the offset, as in %O 1,2.")
    return int(first_n[1])


def _stated_offset(text: str) -> int | None:
    """Return the offset that the text states in words, and refuse two different ones."""
    offsets: set[int] = set()
    for phrase in _OFFSET.finditer(text):
        # Each way to state the offset has a group of its own, and only one of them has matched.
        offsets.update(int(first_n) for first_n in phrase.groups() if first_n)
    if len(offsets) > 1:
        raise ReadError(f"The text gives more than one offset: {min(offsets)} and {max(offsets)}.")
    return offsets.pop() if offsets else None


def _stated_kind_of_series(text: str) -> str:
    name = _SERIES_NAME.search(text)
    if not name:
        return ""
    kind = name["letter"] or name["word"] or ""
    return EXPONENTIAL if kind.lower().startswith("e") else ORDINARY


def _blanked(pattern: re.Pattern[str], text: str) -> str:
    """Return the text with the matches blanked. Line ends stay, so that a message can still name a line."""
    return pattern.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), text)


def declared(text: str) -> Declared:
    """Take the declarations out of a text.

    >>> declared("E.g.f.: 1 + 2*x (offset 0)")[1:]
    (0, 'exponential')
    """
    text = re.sub(r"\r\n?", "\n", text)
    # The rest of an entry of the OEIS may hold anything, so only its terms and its offset are kept.
    if entry := _from_oeis_page(text) or _from_internal_format(text):
        return entry
    text = _blanked(COMMENT, text)  # a comment may speak of anything, such as the range of a formula
    text = _OFFSET_CODE.sub("Offset ", text)
    offset = _stated_offset(text)
    series = _stated_kind_of_series(text)
    text = _blanked(_OFFSET, text)
    text = _blanked(_SERIES_NAME, text)
    return Declared(text, offset, series)
