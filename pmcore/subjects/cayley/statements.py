"""Cayley permutations, the Burge transpose, and the transport of patterns (Cerbai and Claesson)."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, combinations

from pmcore.lab.questions import distribution
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices.units import BurgeMatrix
from pmcore.objects.words import CayleyPermutation
from pmcore.patterns.classical import all_patterns, ranks, spelled
from pmcore.subjects.cayley.definitions import burge_matrices, cayley_permutations, positions_by_letter
from pmcore.subjects.cayley.families import CAYLEY_PERMUTATIONS, fishburn_basis
from pmcore.theorems.checks import Agree, Computed, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import image, objects, of_json

CAYLEY = Statement(
    "cayley-permutations",
    "Cayley permutations",
    "cited",
    "Given a Cayley permutation, collect the positions of the letter 0 into a first block, those of the letter 1 "
    "into a second block, and so on. This is a bijection from the Cayley permutations to the ordered set partitions, "
    "so the Fubini numbers count both.",
    (
        Agree(
            "the words that pmcore lists are exactly those that meet the definition",
            "cayley-permutation",
            lambda n: set(objects("cayley-permutation", n)),
            lambda n: set(of_json("cayley-permutation", cayley_permutations)(n)),
        ),
        *bijection("level-sets", lambda n: objects("ordered-set-partition", n)),
        ForAll(
            "each block holds the positions of its letter",
            "cayley-permutation",
            lambda x: image("level-sets", x) == OrderedSetPartition(positions_by_letter(x.entries)),
        ),
    ),
    credit="classical",
)


def _transpose_turns_the_pairs(matrix: BurgeMatrix) -> bool:
    """Say whether turning the pairs of a Burge word over and sorting them gives the word of the transpose."""
    turned = []
    for i, row in enumerate(matrix.to_json()):
        for j, entry in enumerate(row):
            turned += [(j, i)] * entry
    turned.sort(key=lambda pair: (pair[0], -pair[1]))  # the top line rises, and the bottom falls under equal tops
    top, bottom = image("burge-transpose", matrix).word
    return list(zip(top, bottom, strict=True)) == turned


def _t_is_a_transpose(word: CayleyPermutation) -> bool:
    """Say whether t(x) is the bottom line of the transpose, and lists the positions of each letter from the right."""
    letters = range(len(set(word)))
    matrix = BurgeMatrix([[int(letter == entry) for letter in letters] for entry in word])
    bottom_line = image("burge-transpose", matrix).columns
    positions: list[int] = []
    for block in positions_by_letter(word.entries):
        positions += reversed(block)
    return bool(image("sorted-positions", word).entries == bottom_line == tuple(positions))


TRANSPOSE = Statement(
    "burge-transpose",
    "The Burge transpose",
    "cited",
    "If we turn each pair of a Burge word upside down and sort the pairs again, we get the Burge word of the "
    "transposed matrix. If the top line was 1, …, n and the bottom line was a Cayley permutation x, then the new "
    "bottom line is a permutation, which is called t(x).",
    (
        Agree(
            "the Burge matrices that pmcore lists are exactly those that meet the definition",
            "burge-matrix",
            lambda n: set(objects("burge-matrix", n)),
            lambda n: set(of_json("burge-matrix", burge_matrices)(n)),
            work="interval-order",
        ),
        ForAll(
            "turning and sorting the pairs gives the word of the transposed matrix",
            "burge-matrix",
            _transpose_turns_the_pairs,
        ),
        ForAll("t(x) is the bottom line of the transpose", "cayley-permutation", _t_is_a_transpose),
    ),
    credit="Cerbai and Claesson",
)


@lru_cache(maxsize=512)
def _transported(pattern: tuple[int, ...]) -> tuple[int, ...]:
    """Return t of a pattern: its positions from 0, sorted by their letters, with equal letters from the right."""
    positions = reversed(range(len(pattern)))
    return tuple(sorted(positions, key=lambda position: pattern[position]))


def _patterns_in(word: Sequence[int]) -> set[tuple[int, ...]]:
    """Return the patterns of lengths 3 and 4 that occur in a word, with their letters counted from 0."""
    subsequences = chain(combinations(word, 3), combinations(word, 4))
    return set(map(ranks, subsequences))


def _transports_its_patterns(word: CayleyPermutation) -> bool:
    permutation = image("sorted-positions", word)
    return set(map(_transported, _patterns_in(word.entries))) == _patterns_in(permutation.entries)


TRANSPORT = Statement(
    "transport",
    "Transport of patterns",
    "cited",
    "Let p be a permutation. Its Fishburn basis B(p) is the set of Cayley permutations that t sends to p, and it has "
    "one member for each subset of the descents of p. A Cayley permutation x avoids every pattern in B(p) if and "
    "only if t(x) avoids p.",
    (
        Agree(
            "B(p) consists of exactly the words that t sends to p",
            "cayley-permutation",
            lambda n: {(p, x) for p in objects("permutation", n) for x in fishburn_basis(p)},
            lambda n: {(image("sorted-positions", x), x) for x in objects("cayley-permutation", n)},
        ),
        ForAll(
            "the patterns of lengths 3 and 4 in t(x) are the images of those in x",
            "cayley-permutation",
            _transports_its_patterns,
        ),
        Instance(
            "B(3142) is as in the authors’ example",
            lambda: " ".join("".join(map(str, x)) for x in fishburn_basis([3, 1, 4, 2])),
            "0101 0201 1202 1302",
        ),
    ),
    credit="Cerbai and Claesson",
)


_PARTING_SIZE = 7
"""From this size on, as far as was seen, short patterns with equal counts keep them."""


@lru_cache(maxsize=512)
def _avoiders_by_largest(pattern: str, n: int) -> dict[int, int]:
    """Count the Cayley permutations that avoid a pattern by their distinct letters, and so by their largest one."""
    return distribution(CAYLEY_PERMUTATIONS, n, "distinct", f"avoids({pattern})")


def _short_patterns() -> list[str]:
    """List the patterns of lengths 3 and 4, up to reversing and complementing, which keep both counts."""
    representatives = set()
    for length in (3, 4):
        for pattern in all_patterns(CAYLEY_PERMUTATIONS, length):
            complement = tuple(max(pattern) - letter for letter in pattern)
            representatives.add(min(pattern, pattern[::-1], complement, complement[::-1]))
    return sorted(spelled(CAYLEY_PERMUTATIONS, pattern) for pattern in representatives)


def _refinement_fault(n: int) -> str:
    """Name two patterns, if there are any, whose counts are equal but differ at size n for some largest letter."""
    if n == 0:
        return ""
    sizes = range(1, max(n, _PARTING_SIZE) + 1)
    first_with_totals: dict[tuple[int, ...], str] = {}
    for pattern in _short_patterns():
        totals = tuple(sum(_avoiders_by_largest(pattern, size).values()) for size in sizes)
        first = first_with_totals.setdefault(totals, pattern)
        if _avoiders_by_largest(first, n) != _avoiders_by_largest(pattern, n):
            return f"{first} and {pattern} have equal counts so far, but not for each largest letter."
    return ""


EQUIVALENCES = Statement(
    "cayley-equivalences",
    "Equal counts for each largest letter",
    "open",
    "Suppose that two patterns of the same length are avoided by equally many Cayley permutations of each size. Are "
    "the counts still equal when both the size and the largest letter are fixed?",
    (
        Computed(
            "the patterns of lengths 3 and 4", _refinement_fault, usual_size=8, steps=lambda n: 200 * 4**n, limit=20
        ),
    ),
)


STATEMENTS = (CAYLEY, TRANSPOSE, TRANSPORT, EQUIVALENCES)
