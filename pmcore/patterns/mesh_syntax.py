"""Reading the patterns that add something to a word: consecutive, vincular, bivincular and mesh patterns.

The public readers start inside the brackets of a call such as `bivincular(231, {1}, {})`, and stop before its end.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from pmcore.patterns.tokens import CLOSERS, Tokens, is_digits, read_bracketed, read_number
from pmcore.patterns.word_syntax import read_word
from pmcore.patterns.words import Box, WordPattern

T = TypeVar("T")


def _read_set(tokens: Tokens, read_member: Callable[[], T]) -> frozenset[T]:
    """Read a comma and then a set: `{1, 2}`, `[1, 2]`, `∅`, or Python's `set()` and `frozenset({1, 2})`."""
    tokens.expect(",")
    if tokens.accept("∅"):
        return frozenset()
    if not tokens.accept("set", "frozenset"):
        return frozenset(read_bracketed(tokens, read_member))
    tokens.expect("(")
    members = [] if tokens.peek() == ")" else read_bracketed(tokens, read_member)
    tokens.expect(")")
    return frozenset(members)


def _read_box(tokens: Tokens, columns: range, rows: range) -> Box:
    """Read a pair such as `(0,2)` or `[0,2]`."""
    if tokens.peek() not in ("(", "["):
        raise tokens.fault("a box such as (0,2)")
    closer = CLOSERS[tokens.take()]
    column = read_number(tokens, columns)
    tokens.expect(",")
    row = read_number(tokens, rows)
    tokens.expect(closer)
    return column, row


def _read_consecutive_values(tokens: Tokens, word: WordPattern) -> WordPattern:
    """Read the set that says which values of a word must be consecutive, and return the word with it."""
    values = _read_set(tokens, lambda: read_number(tokens, word.rows))
    return replace(word, consecutive=values)


def read_consecutive(tokens: Tokens) -> WordPattern:
    """Read a word, all of whose letters must be adjacent."""
    word = read_word(tokens)
    return replace(word, adjacent=frozenset(range(1, len(word.letters))))


def read_vincular(tokens: Tokens) -> WordPattern:
    """Read a word, and the set that says which of its positions must be adjacent."""
    word = read_word(tokens)
    positions = _read_set(tokens, lambda: read_number(tokens, word.columns))
    return replace(word, adjacent=word.adjacent | positions)


def read_covincular(tokens: Tokens) -> WordPattern:
    """Read a word, and the set that says which of its values must be consecutive."""
    word = read_word(tokens)
    return _read_consecutive_values(tokens, word)


def read_bivincular(tokens: Tokens) -> WordPattern:
    """Read a word, a set for its positions and a set for its values."""
    word = read_vincular(tokens)
    return _read_consecutive_values(tokens, word)


def read_shading(tokens: Tokens, word: WordPattern) -> WordPattern:
    """Read the shaded boxes that follow a word, and perhaps its shaded lines, and return the word with them."""
    boxes = _read_set(tokens, lambda: _read_box(tokens, word.columns, word.rows))
    if tokens.peek() != ",":
        return replace(word, boxes=boxes)
    values = range(1, word.height + 1)
    lines = _read_set(tokens, lambda: _read_box(tokens, word.columns, values))
    return replace(word, boxes=boxes, lines=lines)


def is_word_with_sets(tokens: Tokens) -> bool:
    """Say whether a call without a name comes next, such as `(132, {(0,2)})` or `(231, {1}, {1})`."""
    starts_with_word = tokens.peek() == "(" and is_digits(tokens.peek(1))
    return starts_with_word and tokens.peek(2) == "," and tokens.peek(3) in ("{", "[", "∅")


def is_word_with_boxes(tokens: Tokens) -> bool:
    """Say whether the arguments of a call without a name are those of a mesh pattern, and not of a bivincular one.

    They are if the first set holds boxes, or if it is empty and the only set.
    """
    # The word and a comma come first, so the set starts two tokens ahead.
    if tokens.peek(2) == "∅":
        return tokens.peek(3) == ")"
    if tokens.peek(3) in CLOSERS.values():
        return tokens.peek(4) == ")"
    return tokens.peek(3) == "("
