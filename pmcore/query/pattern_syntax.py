"""Patterns as text: `231`, `2-31`, `consecutive(…)`, `bivincular(…)`, `mesh(…)`, `3+1`, `N` and `cells(…)`."""

from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate
from typing import TypeVar

from pmcore.core import limits
from pmcore.core.errors import PmError, excerpt
from pmcore.query.patterns import Box, CellPattern, Pattern, PosetPattern, WordPattern
from pmcore.query.tokens import Tokens

T = TypeVar("T")


def _listed(tokens: Tokens, read: Callable[[], T], separator: str = ",") -> list[T]:
    found = [read()]
    while tokens.accept(separator):
        found.append(read())
    return found


def _digits(tokens: Tokens, wanted: str = "a pattern such as 201") -> str:
    if not (tokens.peek().isascii() and tokens.peek().isdigit()):
        raise tokens.fault(wanted)
    return tokens.take()


def _number(tokens: Tokens, numbers: range) -> int:
    if tokens.peek() not in map(str, numbers):
        raise tokens.fault(f"a number from {numbers[0]} to {numbers[-1]}")
    return int(tokens.take())


def _set(tokens: Tokens, read: Callable[[], T]) -> frozenset[T]:
    tokens.expect(",")
    if tokens.accept("∅"):
        return frozenset()
    closer = "]" if tokens.accept("[") else "}"
    if closer == "}":
        tokens.expect("{")
    members = [] if tokens.peek() == closer else _listed(tokens, read)
    tokens.expect(closer)
    return frozenset(members)


def _box(tokens: Tokens, across: range, up: range) -> Box:
    tokens.expect("(")
    a = _number(tokens, across)
    tokens.expect(",")
    b = _number(tokens, up)
    tokens.expect(")")
    return a, b


def _require_short(length: int, text: str) -> None:
    if length > limits.PATTERN_LENGTH:
        longest = f"the limit of {limits.PATTERN_LENGTH} digits"
        raise PmError(f"A pattern is a word such as 201, within {longest}, not {excerpt(text)}.")


def _word(blocks: list[str]) -> WordPattern:
    """With dashes, the letters within a block are adjacent."""
    word = "".join(blocks)
    _require_short(len(word), word)
    adjacent = set(range(1, len(word))) - set(accumulate(map(len, blocks))) if len(blocks) > 1 else ()
    return WordPattern(tuple(map(int, word)), frozenset(adjacent))


def _letters(tokens: Tokens) -> WordPattern:
    if not tokens.accept("["):
        return _word([_digits(tokens)])
    letters = _listed(tokens, lambda: str(_number(tokens, range(10))))
    tokens.expect("]")
    return _word(["".join(letters)])


def _consecutive(tokens: Tokens) -> Pattern:
    word = _letters(tokens)
    return replace(word, adjacent=frozenset(range(1, len(word.letters))))


def _bivincular(tokens: Tokens) -> Pattern:
    word = _letters(tokens)
    adjacent = _set(tokens, lambda: _number(tokens, range(len(word.letters) + 1)))
    return replace(word, adjacent=adjacent, consecutive=_set(tokens, lambda: _number(tokens, range(word.height + 1))))


def _mesh(tokens: Tokens) -> Pattern:
    word = None if tokens.peek() == "mesh" else read_pattern(tokens)
    if not isinstance(word, WordPattern):
        raise PmError("A mesh pattern starts with a word, as in mesh(132, {(0,2)}).")
    across = range(len(word.letters) + 1)
    boxes = _set(tokens, lambda: _box(tokens, across, range(word.height + 1)))
    has_lines = tokens.peek() == ","
    lines = _set(tokens, lambda: _box(tokens, across, range(1, word.height + 1))) if has_lines else frozenset()
    return replace(word, boxes=boxes, lines=lines)


def _cells(tokens: Tokens) -> Pattern:
    rows = _listed(tokens, lambda: _digits(tokens, "a row such as 01"))
    if len(set(map(len, rows))) > 1 or set("".join(rows)) - set("01"):
        raise PmError("A pattern of cells has rows of 0 and 1 of equal length, as in cells(01, 10).")
    if not all("1" in line for line in (*rows, *zip(*rows, strict=True))):
        raise PmError("Every row and every column of a pattern of cells needs a 1.")
    limits.require("".join(rows).count("1"), limits.PATTERN_LENGTH, "the number of ones in a pattern")
    return CellPattern(tuple(rows))


_CALLS = {"consecutive": _consecutive, "bivincular": _bivincular, "mesh": _mesh, "cells": _cells}


def read_pattern(tokens: Tokens) -> Pattern:
    if tokens.peek() in _CALLS:
        read = _CALLS[tokens.take()]
        tokens.expect("(")
        found = read(tokens)
        tokens.expect(")")
        return found
    if tokens.accept("N"):
        return PosetPattern(())
    if tokens.peek() == "[":
        return _letters(tokens)
    blocks = _listed(tokens, lambda: _digits(tokens), "-")
    if len(blocks) > 1 or not tokens.accept("+"):
        return _word(blocks)
    chains = [int(each[:3]) for each in (*blocks, *_listed(tokens, lambda: _digits(tokens, "a length"), "+"))]
    limits.require(sum(chains), limits.PATTERN_LENGTH, "the number of elements in a pattern")
    if 0 in chains:
        raise PmError("Each chain of a pattern such as 3+1 has at least one element.")
    return PosetPattern(tuple(sorted(chains, reverse=True)))


def pattern(text: str) -> Pattern:
    """The pattern that a text spells.

    Parameters
    ----------
    text
        As inside `avoids(…)`. For words: `231`, `2-31`, `consecutive(231)`, `bivincular(231, {1}, {1})` or
        `mesh(132, {(0,2), (1,2)})`. For posets and matrices: `3+1`, `N` or `cells(01, 10)`.

    Returns
    -------
    Pattern
        The pattern.

    Raises
    ------
    PmError
        If the text is not one pattern.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.pattern("3+1").occurrences(pmcore.read("interval-order", "1<2<4, 3"))
    [(1, 2, 3, 4)]
    """
    tokens = Tokens(text)
    found = read_pattern(tokens)
    if tokens.peek():
        raise tokens.fault("the end of the pattern")
    return found
