"""Reading patterns, as pmcore, papers and Permuta write them. Every command and every box on the site comes here.

This module reads lists of patterns, and decides which kind of pattern comes next. Each kind has its own reader:

    patterns = group {("," | ";" | "_") group}
    group    = pattern | patterns in brackets or quotes
    pattern  = 231 | 2-31 | [2,3,1] | …                         `word_syntax`
             | consecutive(…) | bivincular(…) | mesh(…) | …     `mesh_syntax`
             | (>=, !=, >) | consecutive(<=, <=)                `relations`
             | 3+1 | N                                          `poset_syntax`
             | cells(01, 10)                                    `cell_syntax`

To add a pattern that is written as a call, enter the reader of its arguments in `_CALLS`.
"""

from collections.abc import Callable, Iterable
from typing import Any

from pmcore.core import arguments, limits
from pmcore.core.errors import PmError, excerpt
from pmcore.patterns import mesh_syntax
from pmcore.patterns.cell_syntax import read_cells
from pmcore.patterns.classical import ranks
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.poset_syntax import is_poset, read_poset
from pmcore.patterns.relations import read_relations, starts_relations
from pmcore.patterns.tokens import CLOSERS, QUOTES, Tokens
from pmcore.patterns.word_syntax import is_list_of_letters, read_word, word_pattern
from pmcore.patterns.words import WordPattern


def _read_mesh(tokens: Tokens) -> Pattern:
    """Read the arguments of `mesh`. The first may be any pattern in words that has no shading yet."""
    word = read_pattern(tokens)
    if not isinstance(word, WordPattern) or word.boxes or word.lines:
        raise PmError("A mesh pattern starts with a word, as in mesh(132, {(0,2)}).")
    return mesh_syntax.read_shading(tokens, word)


def _read_consecutive(tokens: Tokens) -> Pattern:
    """Read the argument of `consecutive`, which is a word or some relations."""
    if starts_relations(tokens):
        return read_relations(tokens, is_consecutive=True)
    return mesh_syntax.read_consecutive(tokens)


def _is_triple_of_relations(tokens: Tokens) -> bool:
    return tokens.peek() == "(" and starts_relations(tokens, ahead=1)


def _read_word_with_sets(tokens: Tokens) -> Pattern:
    """Read the arguments of a mesh or bivincular pattern whose name was left out."""
    if mesh_syntax.is_word_with_boxes(tokens):
        return _read_mesh(tokens)
    return mesh_syntax.read_bivincular(tokens)


# For each call, the reader of what stands between its brackets. The names with capitals are Permuta's.
_CALLS: dict[str, Callable[[Tokens], Pattern]] = {
    "consecutive": _read_consecutive,
    "bivincular": mesh_syntax.read_bivincular,
    "mesh": _read_mesh,
    "cells": read_cells,
    "VincularPatt": mesh_syntax.read_vincular,
    "CovincularPatt": mesh_syntax.read_covincular,
    "BivincularPatt": mesh_syntax.read_bivincular,
    "MeshPatt": _read_mesh,
}


def _in_round_brackets(tokens: Tokens, read_arguments: Callable[[Tokens], Pattern]) -> Pattern:
    tokens.expect("(")
    with tokens.deeper():
        result = read_arguments(tokens)
    tokens.expect(")")
    return result


def read_pattern(tokens: Tokens) -> Pattern:
    """Read one pattern of any kind."""
    if tokens.peek() in _CALLS:
        name = tokens.take()
        return _in_round_brackets(tokens, _CALLS[name])
    if mesh_syntax.is_word_with_sets(tokens):
        return _in_round_brackets(tokens, _read_word_with_sets)
    if _is_triple_of_relations(tokens):
        return _in_round_brackets(tokens, read_relations)
    if starts_relations(tokens):  # as in avoids(>=, !=, >), where the brackets of the function serve for both
        return read_relations(tokens)
    if is_poset(tokens):
        return read_poset(tokens)
    return read_word(tokens)


def _check_square_brackets(inside: Pattern) -> None:
    """Refuse a lone pattern with a dash in square brackets, such as [1-23], since papers differ on its meaning."""
    if isinstance(inside, WordPattern) and "-" in str(inside):
        raise PmError(
            f"In some papers the brackets of [{inside}] tie the pattern to the ends of the word. If you mean that, "
            f"write bivincular({inside}, {{0, {len(inside.letters)}}}, {{}}). If not, leave them out."
        )


def _read_group(tokens: Tokens) -> list[Pattern]:
    """Read one pattern, or several in brackets or quotes, such as `{123, 231}` or Permuta's `Basis(…)`."""
    tokens.accept("Basis", "MeshBasis")
    is_enclosed = tokens.peek() in (*CLOSERS, *QUOTES)
    is_one_pattern = is_list_of_letters(tokens) or mesh_syntax.is_word_with_sets(tokens)
    if not is_enclosed or is_one_pattern or _is_triple_of_relations(tokens):
        return [read_pattern(tokens)]
    opener = tokens.take()
    with tokens.deeper():
        patterns = read_patterns(tokens, also_between=("and",))
    tokens.expect(CLOSERS.get(opener, opener))  # a quote is its own closer
    if opener == "[" and len(patterns) == 1:
        _check_square_brackets(patterns[0])
    return patterns


def _is_single_letter(candidate: Pattern) -> bool:
    return isinstance(candidate, WordPattern) and candidate.is_classical and len(candidate.letters) == 1


def read_patterns(tokens: Tokens, also_between: Iterable[str] = ()) -> list[Pattern]:
    """Read one or more patterns, with commas, semicolons, underscores or the words `also_between` between them.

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
    """Return the pattern that a whole text spells."""
    tokens = Tokens.of(text)
    patterns = read_patterns(tokens)
    if tokens.peek():
        raise tokens.fault("the end of the pattern")
    if len(patterns) > 1:
        raise PmError(f"One pattern is needed here, but {excerpt(text)} is a list of {len(patterns)}.")
    return patterns[0]


def _from_data(data: Any) -> Pattern:
    """Return the pattern for a list of letters, or for a pattern of Permuta."""
    if hasattr(data, "shading"):  # Permuta's mesh patterns, of which its vincular ones are a kind
        return _from_text(f"mesh({_from_data(data.pattern)}, {sorted(data.shading)})")
    letters = arguments.integers(data, "A pattern that is not text")
    if not all(0 <= letter <= 9 for letter in letters):  # a pattern is written with one digit for each letter
        letters = ranks(letters)
    limits.require(len(letters), limits.PATTERN_LENGTH, "the length of a pattern")
    return word_pattern([str(letter) for letter in letters])


def pattern(text: str | Iterable[int] | Pattern) -> Pattern:
    r"""The pattern that a text spells, or that has these letters.

    Parameters
    ----------
    text
        As inside `avoids(…)`. For words: `231`, `2-31`, `2\underline{31}`, `consecutive(231)`,
        `bivincular(231, {1}, {1})` or `mesh(132, {(0,2), (1,2)})`, or relations such as `(>=, !=, >)`.
        For posets and matrices: `3+1`, `N` or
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
    if isinstance(text, str):
        return _from_text(text)
    return _from_data(text)
