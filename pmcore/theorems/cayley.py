"""Cayley permutations, the Burge transpose, and the transport of patterns (Cerbai and Claesson)."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, product
from typing import Any

from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices.units import BurgeMatrix
from pmcore.objects.words import CayleyPermutation, Permutation
from pmcore.patterns.classical import ranks
from pmcore.subjects.cayley.families import fishburn_basis
from pmcore.theorems import literal
from pmcore.theorems.checks import Agree, ForAll, Instance, Statement, bijection, image, objects, of_json

_CREDIT, _WORDS, _MATRICES = "Cerbai and Claesson", "cayley-permutation", "burge-matrix"


def _positions(word: Any) -> list[list[int]]:
    return [[at for at, letter in enumerate(word, 1) if letter == b] for b in range(len(set(word)))]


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
            _WORDS,
            lambda n: set(objects(_WORDS, n)),
            lambda n: set(of_json(_WORDS, literal.cayley_permutations)(n)),
        ),
        *bijection("level-sets", lambda n: objects("ordered-set-partition", n)),
        ForAll(
            "each block holds the positions of its letter",
            _WORDS,
            lambda x: image("level-sets", x) == OrderedSetPartition(_positions(x)),
        ),
    ),
    credit="classical",
)


def _burge_matrices(n: int) -> Iterator[list[list[int]]]:
    """Each unit takes a row and a column, so that none of either is left out."""
    words = literal.cayley_permutations(n)
    for rows, columns in product([word for word in words if word == sorted(word)], words):
        units = list(zip(rows, columns, strict=True))
        yield [[units.count((i, j)) for j in range(len(set(columns)))] for i in range(len(set(rows)))]


def _turns_the_pairs(matrix: BurgeMatrix) -> bool:
    pairs = [(i, j) for i, row in enumerate(matrix.to_json()) for j, entry in enumerate(row) for _ in range(entry)]
    turned = sorted(((j, i) for i, j in pairs), key=lambda pair: (pair[0], -pair[1]))
    return list(zip(*image("burge-transpose", matrix).word, strict=True)) == turned


def _is_a_transpose(word: CayleyPermutation) -> bool:
    under_positions = BurgeMatrix([[int(letter == j) for j in range(len(set(word)))] for letter in word])
    bottom = image("burge-transpose", under_positions).columns
    return bool(
        image("sorted-positions", word).entries
        == bottom
        == tuple(at for block in _positions(word) for at in block[::-1])
    )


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
            _MATRICES,
            lambda n: set(objects(_MATRICES, n)),
            lambda n: set(of_json(_MATRICES, _burge_matrices)(n)),
            work="interval-order",
        ),
        ForAll("turning and sorting the pairs gives the word of the transposed matrix", _MATRICES, _turns_the_pairs),
        ForAll("t(x) is the bottom line of the transpose", _WORDS, _is_a_transpose),
    ),
    credit=_CREDIT,
)


@lru_cache(maxsize=512)
def _transported(pattern: tuple[int, ...]) -> Permutation:
    return Permutation(sorted(range(len(pattern), 0, -1), key=lambda at: pattern[at - 1]))


def _transports(word: CayleyPermutation) -> bool:
    """For the patterns of lengths 3 and 4."""
    permutation = image("sorted-positions", word)
    own, other = ({ranks(part) for k in (3, 4) for part in combinations(each, k)} for each in (word, permutation))
    return {_transported(pattern).entries for pattern in own} == {tuple(x + 1 for x in each) for each in other}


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
            _WORDS,
            lambda n: {(p, x) for p in objects("permutation", n) for x in fishburn_basis(p)},
            lambda n: {(image("sorted-positions", x), x) for x in objects(_WORDS, n)},
        ),
        ForAll("the patterns of lengths 3 and 4 in t(x) are the images of those in x", _WORDS, _transports),
        Instance(
            "B(3142) is as in the authors’ example",
            lambda: " ".join("".join(map(str, x)) for x in fishburn_basis([3, 1, 4, 2])),
            "0101 0201 1202 1302",
        ),
    ),
    credit=_CREDIT,
)

STATEMENTS = (CAYLEY, TRANSPOSE, TRANSPORT)
