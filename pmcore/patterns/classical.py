"""Classical patterns in words, all at once: those of a length, their symmetries, and those that some words contain.

Here a pattern is a plain tuple of letters, which are 0, 1, … with no value skipped.
"""

from collections.abc import Iterable, Sequence
from itertools import permutations, product
from typing import Any, NamedTuple

from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.objects.words import Permutation
from pmcore.objects.words.word import Word

Letters = tuple[int, ...]


class Symmetry(NamedTuple):
    """A symmetry of the square: whether to invert, then whether to reverse, and whether to complement."""

    invert: bool
    reverse: bool
    complement: bool


SYMMETRIES = [Symmetry(*choices) for choices in product((False, True), repeat=3)]


def ranks(word: Sequence[int]) -> Letters:
    """Return the pattern of a word: replace its least letter by 0, the next larger one by 1, and so on.

    >>> ranks([5, 2, 5, 9])
    (1, 0, 1, 2)
    """
    values = sorted(set(word))
    return tuple(map(values.index, word))


def all_patterns(family: Family[Any], length: int) -> list[Letters]:
    """List the patterns of a length in lexicographic order. They may repeat letters, except for permutations."""
    if not issubclass(family.value_type, Word):
        raise PmError(f"Patterns can be classified only for sequences and permutations, not for {family.nouns}.")
    return relative_orders(length, repeats=family.value_type is not Permutation)


def relative_orders(length: int, repeats: bool) -> list[Letters]:
    """List the relative orders that so many letters can have, lexicographically, with or without equal letters."""
    if not repeats:
        return list(permutations(range(length)))
    return [word for word in product(range(length), repeat=length) if word == ranks(word)]


def spelled(family: Family[Any], pattern: Letters) -> str:
    """Write a pattern as is usual in a family: with letters from 1 for permutations, and from 0 otherwise."""
    least_letter = 1 if family.value_type is Permutation else 0
    return "".join(str(least_letter + letter) for letter in pattern)


def moved(point: tuple[int, int], symmetry: Symmetry, length: int) -> tuple[int, int]:
    """Return the point to which a symmetry takes a position and a value, both counted from 0."""
    position, value = point
    if symmetry.invert:
        position, value = value, position
    if symmetry.reverse:
        position = length - 1 - position
    if symmetry.complement:
        value = length - 1 - value
    return position, value


def image(pattern: Letters, symmetry: Symmetry) -> Letters:
    """Return the image of a permutation under a symmetry.

    >>> image((1, 2, 0), Symmetry(invert=True, reverse=False, complement=False))
    (2, 0, 1)
    """
    points = [moved(point, symmetry, len(pattern)) for point in enumerate(pattern)]
    return tuple(value for _, value in sorted(points))


def representative(family: Family[Any], patterns: Sequence[Letters]) -> tuple[Letters, ...]:
    """Return one set of patterns that stands for all those that have the same counts by symmetry.

    Among all permutations, it is the least image of the set. No other family is assumed to have any symmetry.
    """
    has_all_permutations = family.value_type is Permutation and family.condition is None
    if not has_all_permutations:
        return tuple(patterns)
    images = []
    for symmetry in SYMMETRIES:
        images.append(sorted(image(pattern, symmetry) for pattern in patterns))
    return tuple(min(images))


def shorter(pattern: Letters) -> set[Letters]:
    """Return the patterns that are left when one letter is deleted."""
    return {ranks(pattern[:index] + pattern[index + 1 :]) for index in range(len(pattern))}


def contained(words: Iterable[Sequence[int]]) -> set[Letters]:
    """Return every pattern that occurs in one of the words, including the empty one.

    >>> sorted(contained([[3, 3, 1]]))
    [(), (0,), (0, 0), (1, 0), (1, 1, 0)]
    """
    patterns: set[Letters] = set()
    new_patterns = set(map(ranks, words))
    while new_patterns:
        patterns |= new_patterns
        after_a_deletion = {smaller for pattern in new_patterns for smaller in shorter(pattern)}
        new_patterns = after_a_deletion - patterns
    return patterns
