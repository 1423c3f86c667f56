"""Classical patterns in words, all at once: those of a length, their symmetries, and those that some words contain."""

from collections.abc import Iterable, Sequence
from itertools import permutations, product
from typing import Any

from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.objects.words import Permutation
from pmcore.objects.words.word import Word

Letters = tuple[int, ...]
Symmetry = tuple[bool, bool, bool]
"""Whether to invert, then whether to reverse, and whether to complement."""

SYMMETRIES: list[Symmetry] = [(a, b, c) for a in (False, True) for b in (False, True) for c in (False, True)]


def all_patterns(family: Family[Any], length: int) -> list[Letters]:
    """In lexicographic order, with letters from 0. Only those of permutations have no ties."""
    if not issubclass(family.value_type, Word):
        raise PmError(f"Patterns can be classified only for sequences and permutations, not for {family.nouns}.")
    if family.value_type is Permutation:
        return list(permutations(range(length)))
    return [word for word in product(range(length), repeat=length) if word == ranks(word)]


def ranks(word: Sequence[int]) -> Letters:
    return tuple(map(sorted(set(word)).index, word))


def spelled(family: Family[Any], pattern: Letters) -> str:
    """Those of permutations count from 1."""
    return "".join(str(letter + (family.value_type is Permutation)) for letter in pattern)


def moved(point: tuple[int, int], symmetry: Symmetry, length: int) -> tuple[int, int]:
    """Where a symmetry of the square takes a position and a value, both from 0."""
    x, y = point[::-1] if symmetry[0] else point
    return length - 1 - x if symmetry[1] else x, length - 1 - y if symmetry[2] else y


def image(pattern: Letters, symmetry: Symmetry) -> Letters:
    return tuple(y for _, y in sorted(moved(point, symmetry, len(pattern)) for point in enumerate(pattern)))


def representative(family: Family[Any], patterns: Sequence[Letters]) -> tuple[Letters, ...]:
    """Among all permutations, the least image under a symmetry, which has the same counts."""
    if family.name != "permutation":
        return tuple(patterns)
    return min(tuple(sorted(image(each, symmetry) for each in patterns)) for symmetry in SYMMETRIES)


def shorter(pattern: Letters) -> set[Letters]:
    return {ranks(pattern[:at] + pattern[at + 1 :]) for at in range(len(pattern))}


def contained(words: Iterable[Sequence[int]]) -> set[Letters]:
    """Every pattern that occurs in one of the words."""
    found = latest = set(map(ranks, words))
    while latest := {each for pattern in latest for each in shorter(pattern)} - found:
        found |= latest
    return found
