"""Reading patterns, as pmcore, papers and Permuta write them. Every command and every box on the site comes here.

A *word* is a classical or vincular pattern such as `231` or `2-31`, and `word_syntax` reads it. This module reads what
is built on words (`consecutive`, `bivincular`, `mesh`), the patterns of posets and matrices (`3+1`, `N`, `cells`), and
lists of patterns.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from pmcore.core import arguments, limits
from pmcore.core.errors import PmError, excerpt
from pmcore.patterns import classical as words
from pmcore.patterns.pattern import Box, CellPattern, Pattern, PosetPattern, WordPattern
from pmcore.patterns.tokens import Tokens, is_digits
from pmcore.patterns.word_syntax import (
    CLOSERS,
    QUOTES,
    is_list_of_letters,
    read_bracketed,
    read_digits,
    read_number,
    read_word,
    word_pattern,
)

T = TypeVar("T")


def _read_set(tokens: Tokens, read_member: Callable[[], T]) -> frozenset[T]:
    """A comma and then a set: `{1, 2}`, `[1, 2]`, `∅`, or Python's `set()` and `frozenset({1, 2})`."""
    tokens.expect(",")
    if tokens.accept("∅"):
        return frozenset()
    if not tokens.accept("set", "frozenset"):
        return frozenset(read_bracketed(tokens, read_member))
    tokens.expect("(")
    members = [] if tokens.peek() == ")" else read_bracketed(tokens, read_member)
    tokens.expect(")")
    return frozenset(members)


def _read_boxes(tokens: Tokens, columns: range, rows: range) -> frozenset[Box]:
    def read_box() -> Box:
        if tokens.peek() not in ("(", "["):
            raise tokens.fault("a box such as (0,2)")
        closer = CLOSERS[tokens.take()]
        column = read_number(tokens, columns)
        tokens.expect(",")
        row = read_number(tokens, rows)
        tokens.expect(closer)
        return column, row

    return _read_set(tokens, read_box)


def _with_adjacent_positions(tokens: Tokens, word: WordPattern) -> WordPattern:
    positions = _read_set(tokens, lambda: read_number(tokens, range(len(word.letters) + 1)))
    return replace(word, adjacent=word.adjacent | positions)


def _with_consecutive_values(tokens: Tokens, word: WordPattern) -> WordPattern:
    values = _read_set(tokens, lambda: read_number(tokens, range(word.height + 1)))
    return replace(word, consecutive=values)


def _with_shading(tokens: Tokens, word: WordPattern) -> WordPattern:
    columns = range(len(word.letters) + 1)
    word = replace(word, boxes=_read_boxes(tokens, columns, range(word.height + 1)))
    if tokens.peek() == ",":
        word = replace(word, lines=_read_boxes(tokens, columns, range(1, word.height + 1)))
    return word


def _consecutive(tokens: Tokens) -> Pattern:
    word = read_word(tokens)
    return replace(word, adjacent=frozenset(range(1, len(word.letters))))


def _vincular(tokens: Tokens) -> WordPattern:
    return _with_adjacent_positions(tokens, read_word(tokens))


def _covincular(tokens: Tokens) -> Pattern:
    return _with_consecutive_values(tokens, read_word(tokens))


def _bivincular(tokens: Tokens) -> Pattern:
    return _with_consecutive_values(tokens, _vincular(tokens))


def _mesh(tokens: Tokens) -> Pattern:
    word = read_pattern(tokens)
    if not isinstance(word, WordPattern) or word.boxes or word.lines:
        raise PmError("A mesh pattern starts with a word, as in mesh(132, {(0,2)}).")
    return _with_shading(tokens, word)


def _cells(tokens: Tokens) -> Pattern:
    rows = [read_digits(tokens, "a row such as 01")]
    while tokens.accept(","):
        rows.append(read_digits(tokens, "a row such as 01"))
    if len(set(map(len, rows))) > 1 or set("".join(rows)) - set("01"):
        raise PmError("Write a pattern of cells as rows of 0s and 1s, all of equal length, as in cells(01, 10).")
    columns = zip(*rows, strict=True)
    if not all("1" in line for line in (*rows, *columns)):
        raise PmError("Every row and every column of a pattern of cells needs a 1.")
    limits.require("".join(rows).count("1"), limits.PATTERN_LENGTH, "the number of ones in a pattern")
    return CellPattern(tuple(rows))


# What stands between the brackets of each call. The names with capitals are Permuta's.
_CALLS: dict[str, Callable[[Tokens], Pattern]] = {
    "consecutive": _consecutive,
    "bivincular": _bivincular,
    "mesh": _mesh,
    "cells": _cells,
    "VincularPatt": _vincular,
    "CovincularPatt": _covincular,
    "BivincularPatt": _bivincular,
    "MeshPatt": _mesh,
}


def _is_word_with_sets(tokens: Tokens) -> bool:
    """Whether a pattern without a name comes next: `(132, {(0,2)})` is a mesh, and `(231, {1}, {1})` is bivincular."""
    starts_with_word = tokens.peek() == "(" and is_digits(tokens.peek(1))
    return starts_with_word and tokens.peek(2) == "," and tokens.peek(3) in ("{", "[", "∅")


def _word_with_sets(tokens: Tokens) -> Pattern:
    """A mesh pattern if the first set holds boxes, or is empty and the only one; else a bivincular pattern."""
    # The word and a comma come first, so these are the first three tokens of the set and what follows it.
    first, second, third = (tokens.peek(ahead) for ahead in (2, 3, 4))
    if first == "∅":
        is_mesh = second == ")"
    else:
        is_empty = second in CLOSERS.values()
        is_mesh = second == "(" or (is_empty and third == ")")
    return _mesh(tokens) if is_mesh else _bivincular(tokens)


def _read_chains(tokens: Tokens) -> Pattern:
    """A poset that is a sum of chains, such as `3+1`."""
    lengths = [read_digits(tokens)]
    while tokens.accept("+"):
        lengths.append(read_digits(tokens, "the length of a chain"))
    for length in lengths:
        if length.startswith("0") and length != "0":
            raise PmError(
                f"{excerpt(length)} cannot be the length of a chain. Write a poset pattern as the lengths of its "
                "chains, as in 3+1."
            )
    chains = sorted(map(int, lengths), reverse=True)
    limits.require(sum(chains), limits.PATTERN_LENGTH, "the number of elements in a pattern")
    if 0 in chains:
        raise PmError("Each chain of a pattern such as 3+1 has at least one element.")
    return PosetPattern(tuple(chains))


def read_pattern(tokens: Tokens) -> Pattern:
    """One pattern of any kind."""
    if tokens.peek() in _CALLS:
        read_arguments = _CALLS[tokens.take()]
    elif _is_word_with_sets(tokens):
        read_arguments = _word_with_sets
    elif tokens.accept("N"):
        return PosetPattern(())
    elif is_digits(tokens.peek()) and tokens.peek(1) == "+":
        return _read_chains(tokens)
    else:
        return read_word(tokens)
    tokens.expect("(")
    with tokens.deeper():
        result = read_arguments(tokens)
    tokens.expect(")")
    return result


def _read_group(tokens: Tokens) -> list[Pattern]:
    """One pattern, or several in brackets or quotes, such as `{123, 231}` or Permuta's `Basis(…)`."""
    tokens.accept("Basis", "MeshBasis")
    opener = tokens.peek()
    if opener not in (*CLOSERS, *QUOTES) or is_list_of_letters(tokens) or _is_word_with_sets(tokens):
        return [read_pattern(tokens)]
    tokens.take()
    with tokens.deeper():
        patterns = read_patterns(tokens, also_between=("and",))
    tokens.expect(CLOSERS.get(opener, opener))
    only = patterns[0]
    if opener == "[" and len(patterns) == 1 and isinstance(only, WordPattern) and "-" in str(only):
        raise PmError(
            f"In some papers the brackets of [{only}] tie the pattern to the ends of the word. If you mean that, write "
            f"bivincular({only}, {{0, {len(only.letters)}}}, {{}}). If not, leave them out."
        )
    return patterns


def _is_single_letter(candidate: Pattern) -> bool:
    return isinstance(candidate, WordPattern) and candidate.is_classical and len(candidate.letters) == 1


def read_patterns(tokens: Tokens, also_between: Iterable[str] = ()) -> list[Pattern]:
    """One or more patterns, with commas, semicolons or underscores between them.

    >>> read_patterns(Tokens.of("0132_1023")) == read_patterns(Tokens.of("[[0,1,3,2], Perm((1,0,2,3))]"))
    True
    """
    patterns = _read_group(tokens)
    while tokens.accept(",", ";", "_", *also_between):
        if tokens.peek() in CLOSERS.values():  # Python ends a tuple of one member with a comma
            break
        patterns += _read_group(tokens)
    if len(patterns) > 1 and any(map(_is_single_letter, patterns)):
        raise PmError("Commas separate several patterns. Write one pattern without commas, as in 231, or as [2,3,1].")
    return patterns


def _from_text(text: str) -> Pattern:
    tokens = Tokens.of(text)
    patterns = read_patterns(tokens)
    if tokens.peek():
        raise tokens.fault("the end of the pattern")
    if len(patterns) > 1:
        raise PmError(f"One pattern is needed here, but {excerpt(text)} is a list of {len(patterns)}.")
    return patterns[0]


def _from_data(data: Any) -> Pattern:
    if hasattr(data, "shading"):  # Permuta's mesh patterns, of which its vincular ones are a kind
        return _from_text(f"mesh({_from_data(data.pattern)}, {sorted(data.shading)})")
    letters = arguments.integers(data, "A pattern that is not text")
    if not all(0 <= letter <= 9 for letter in letters):
        letters = words.ranks(letters)
    limits.require(len(letters), limits.PATTERN_LENGTH, "the length of a pattern")
    return word_pattern([str(letter) for letter in letters])


def pattern(text: str | Iterable[int] | Pattern) -> Pattern:
    r"""The pattern that a text spells, or that has these letters.

    Parameters
    ----------
    text
        As inside `avoids(…)`. For words: `231`, `2-31`, `2\underline{31}`, `consecutive(231)`,
        `bivincular(231, {1}, {1})` or `mesh(132, {(0,2), (1,2)})`. For posets and matrices: `3+1`, `N` or
        `cells(01, 10)`. A list of letters, a permutation, or one of Permuta’s patterns is taken too.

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
    >>> pmcore.pattern([2, 3, 1]).occurrences([3, 4, 1, 2])
    [(1, 2, 3), (1, 2, 4)]
    """
    if isinstance(text, Pattern):
        return text
    return _from_text(text) if isinstance(text, str) else _from_data(text)
