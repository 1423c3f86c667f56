"""Cutting a condition or a pattern into its words and signs."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple, Self

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import ReadError, excerpt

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
    "!=": "!=|≠",
    "<=": "<=|≤",
    ">=": ">=|≥",
    "and": "&&",
    "or": r"\|\|",
    "not": "!",
    "*": "×",
}
_UNDERLINED_DIGITS = f"(?:[0-9]{UNDERLINE})+"
_DIGITS = f"(?:[0-9](?!{UNDERLINE}))+"
_NAME = r"(?:[A-Za-z]|_(?![0-9]))[A-Za-z0-9_]*(?:(?:-[0-9]+)?-[A-Za-z]+)*"
_TOKEN = re.compile(
    "|".join([*(f"({spelling})" for spelling in _SPELLINGS.values()), _UNDERLINED_DIGITS, _DIGITS, _NAME])
    + r"|\\underline|//|\S"
)
_BAR = re.compile(r"\\(?:bar|overline)(?![a-z])|[\u0304\u0305¯‾]")


class Token(NamedTuple):
    """A word or a sign, and the stretch of the text that spells it."""

    text: str
    start: int
    end: int


def _first_name(word: str, known: set[str]) -> str:
    """The start of a hyphenated word that is one name.

    A hyphen is a minus sign, unless it is part of a name such as self-dual or partition-matrix.
    """
    pieces = word.split("-")
    for length in range(len(pieces), 0, -1):
        if "_".join(pieces[:length]) in known:
            return "-".join(pieces[:length])
    return word


def tokenize(text: str) -> list[Token]:
    """The tokens of a text, each in its usual spelling.

    >>> [token.text for token in tokenize("Av_n(1–23) && des = 1")]
    ['avoids', '(', '1', '-', '23', ')', 'and', 'des', '==', '1']
    """
    limits.require(len(arguments.text(text, "An expression")), limits.CONDITION, "the length of the condition")
    if _BAR.search(text):
        raise ReadError(
            "Barred patterns are not supported. If yours has a single bar, you can write it as a mesh pattern: "
            "leave the barred letter out, and shade the box where it stood. "
            "For example, 35241 with a bar over the 5 is mesh(3241, {(1,4)})."
        )
    known = {"n", "and", "or", "not", *(statistic.name for statistic in registry.all_statistics())}
    known |= {family.name.replace("-", "_") for family in registry.families()}
    usual_spellings = list(_SPELLINGS)
    tokens = []
    position = 0
    while match := _TOKEN.search(text, position):
        if match.lastindex:
            word = usual_spellings[match.lastindex - 1]
            position = match.end()
        else:
            word = _first_name(match[0], known)
            position = match.start() + len(word)
        if word:
            tokens.append(Token(word, match.start(), position))
    return tokens


def is_digits(word: str) -> bool:
    return word.isascii() and word.isdigit()


class Tokens:
    """A cursor that takes tokens from the left. Past the last one it sees the empty string."""

    def __init__(self, tokens: list[Token], source: str) -> None:
        self._tokens = tokens
        self._source = source
        self._index = 0
        self._depth = 0

    @classmethod
    def of(cls, text: str) -> Self:
        return cls(tokenize(text), text)

    def peek(self, ahead: int = 0) -> str:
        """The next token, or one further ahead, without taking it."""
        index = self._index + ahead
        return self._tokens[index].text if index < len(self._tokens) else ""

    def take(self) -> str:
        word = self.peek()
        self._index += 1
        return word

    def accept(self, *words: str) -> bool:
        """Take the next token if it is one of these, and say whether it was."""
        if self.peek() not in words:
            return False
        self.take()
        return True

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.fault(excerpt(word))

    @contextmanager
    def deeper(self) -> Iterator[None]:
        """Count one more level of nesting while the block runs, and refuse too many."""
        self._depth += 1
        limits.require(self._depth, limits.NESTING, "the nesting of the condition")
        yield
        self._depth -= 1

    def fault(self, wanted: str) -> ReadError:
        """The error for finding the next token where something else was wanted."""
        if not self.peek():
            return ReadError(f"Expected {wanted}, but found the end", len(self._source))
        token = self._tokens[self._index]
        return ReadError(f"Expected {wanted}, but found {excerpt(self._source[token.start : token.end])}", token.start)
