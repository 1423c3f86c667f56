"""Cutting a condition or a pattern into tokens, and reading the numbers and lists that all patterns are made of."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from string import ascii_lowercase
from typing import Self, TypeVar

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import ReadError, excerpt
from pmcore.text.cursor import Cursor, Token

T = TypeVar("T")

CLOSERS = {"(": ")", "[": "]", "{": "}"}
QUOTES = ("'", '"')
UNDERLINE = "\u0332"
"""The combining character that underlines the digit before it."""

_LATEX_FONT = r"\\(?:math[a-z]+|operatorname|text)"
_SUBSCRIPT_N = r"(?:_n|_\{n\}|ₙ)"
# Papers call a class Av(231) or Av_n(231), or name the family by a letter: S_n(231), I_n(010), \mathcal{A}_n(201).
_CLASS_NAMES = (
    rf"(?:\\?Av|{_LATEX_FONT}\{{Av\}})(?:{_SUBSCRIPT_N}|\.from_string|\.from_iterable)?",
    rf"(?:[A-Z][a-z]*|{_LATEX_FONT}\{{[A-Z][a-z]*\}}){_SUBSCRIPT_N}",
)

# For each token, its other spellings. The parser sees only the token, and the empty one is skipped.
_SPELLINGS = {
    "": r"\$|\\[,;! ]|\\left\b|\\right\b",
    "avoids": rf"(?:{'|'.join(_CLASS_NAMES)})(?=\s*(?:\\left)?\()|[Aa]void(?:s|ing)?(?![A-Za-z_])",
    "contains": r"[Cc]ontain(?:s|ing)?(?![A-Za-z_])",
    "-": r"[−–—‐‑]|\{-\}|\\(?:text|textrm|mbox|hbox)\{-+\}",
    "{": r"\\\{",
    "}": r"\\\}",
    "∅": r"\\(?:emptyset|varnothing)\b",
    "==": "==?",
    "!=": r"!=|≠|\\neq?\b",
    "<=": r"<=|≤|\\leq?\b",
    ">=": r">=|≥|\\geq?\b",
    "**": r"\*\*|\^",
    "and": "&&",
    "or": r"\|\|",
    "not": "!",
    "*": "×",
}
_USUAL_SPELLINGS = list(_SPELLINGS)

# The tokens that stand for themselves.
_AS_WRITTEN = (
    f"(?:[0-9]{UNDERLINE})+",
    f"(?:[0-9](?!{UNDERLINE}))+",
    # A name, with any hyphens that could belong to it. An underscore before a digit separates patterns instead.
    r"(?:[A-Za-z]|_(?![0-9]))[A-Za-z0-9_]*(?:(?:-[0-9]+)?-[A-Za-z]+)*",
    r"\\underline",
    "//",
    r"\S",
)
# Group k matches the spellings of the k-th entry of `_SPELLINGS`, and there are no other groups.
_TOKEN = re.compile("|".join([*(f"({spellings})" for spellings in _SPELLINGS.values()), *_AS_WRITTEN]))
_BAR = re.compile(r"\\(?:bar|overline)(?![a-z])|[\u0304\u0305¯‾]")


def _known_names() -> set[str]:
    """Return the words that a condition may use as names, with underscores for their hyphens."""
    names = {"and", "or", "not", "for", "if", *ascii_lowercase}  # any letter can be an index
    names.update(statistic.name for statistic in registry.all_statistics())
    names.update(family.name.replace("-", "_") for family in registry.families())
    return names


def _first_name(word: str, known_names: set[str]) -> str:
    """Return the longest start of a hyphenated word that is a known name, or else the whole word.

    A hyphen is a minus sign, unless it is part of a name.

    >>> _first_name("self-dual-des", {"self_dual", "des"})
    'self-dual'
    """
    pieces = word.split("-")
    for length in range(len(pieces), 0, -1):
        if "_".join(pieces[:length]) in known_names:
            return "-".join(pieces[:length])
    return word


def tokenize(text: str) -> list[Token]:
    """Return the tokens of a text, each in its usual spelling.

    >>> [token.text for token in tokenize("Av_n(1–23) && des = 1")]
    ['avoids', '(', '1', '-', '23', ')', 'and', 'des', '==', '1']
    """
    arguments.text(text, "An expression")
    limits.require(len(text), limits.CONDITION, "the length of the condition")
    if _BAR.search(text):
        raise ReadError(
            "Barred patterns are not supported. If yours has a single bar, you can write it as a mesh pattern: "
            "leave the barred letter out, and shade the box where it stood. "
            "For example, 35241 with a bar over the 5 is mesh(3241, {(1,4)})."
        )
    known_names = _known_names()
    tokens = []
    position = 0
    while match := _TOKEN.search(text, position):
        if match.lastindex:
            word = _USUAL_SPELLINGS[match.lastindex - 1]
            position = match.end()
        else:
            word = _first_name(match[0], known_names)
            position = match.start() + len(word)
        if word:
            tokens.append(Token(word, match.start(), position))
    return tokens


class Tokens(Cursor[Token]):
    """A cursor in a condition or a pattern, which also limits how deeply its brackets and operators nest."""

    _depth = 0

    @classmethod
    def of(cls, text: str) -> Self:
        """Return a cursor at the start of a text."""
        return cls(tokenize(text), text)

    @contextmanager
    def deeper(self) -> Iterator[None]:
        """Count one more level of nesting while the block runs, and refuse too many."""
        self._depth += 1
        limits.require(self._depth, limits.NESTING, "the nesting of the condition")
        yield
        self._depth -= 1


def is_digits(word: str) -> bool:
    """Say whether a word consists of the digits 0 to 9. `str.isdigit` alone would also allow ² and ٣."""
    return word.isascii() and word.isdigit()


def is_letter(word: str) -> bool:
    """Say whether a word is one letter of a pattern, that is, a single digit."""
    return len(word) == 1 and is_digits(word)


def read_digits(tokens: Tokens, wanted: str = "a pattern such as 201") -> str:
    """Read one token of digits. `wanted` says what they stand for, in case something else comes next."""
    if not is_digits(tokens.peek()):
        raise tokens.fault(wanted)
    return tokens.take()


def read_number(tokens: Tokens, allowed: range) -> int:
    """Read a number in a small range, written without leading zeros."""
    if tokens.peek() not in map(str, allowed):
        raise tokens.fault(f"a number from {allowed[0]} to {allowed[-1]}")
    return int(tokens.take())


def read_bracketed(tokens: Tokens, read_item: Callable[[], T]) -> list[T]:
    """Read the items in a pair of brackets of any kind. As in Python, a comma may follow the last one."""
    if tokens.peek() not in CLOSERS:
        raise tokens.fault("“{”")
    closer = CLOSERS[tokens.take()]
    items = []
    while not tokens.accept(closer):
        items.append(read_item())
        if tokens.peek() != closer and not tokens.accept(","):
            raise tokens.fault(f"“,” or {excerpt(closer)}")
    return items
