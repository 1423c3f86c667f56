"""Fishburn trees and covers, with flip and sum (Cerbai and Claesson)."""

from collections.abc import Iterator
from itertools import product, zip_longest

from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.words import ModifiedAscentSequence
from pmcore.subjects.trees.definitions import (
    cover_of_tree,
    fishburn_covers,
    fishburn_trees,
    tree_of_word,
    word_of_cover,
)
from pmcore.theorems.checks import Agree, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import belongs, image, objects, of_json, through

_Rows = list[list[int]]

TREES = Statement(
    "fishburn-trees",
    "Fishburn trees",
    "cited",
    "Reading the labels of a Fishburn tree in in-order is a bijection from the Fishburn trees to the modified ascent "
    "sequences. The root of the tree is the leftmost largest entry of the sequence.",
    (
        *bijection("tree", of_json("fishburn-tree", fishburn_trees), work="interval-order"),
        ForAll(
            "the root is the leftmost largest entry",
            "modified-ascent-sequence",
            lambda x: image("tree", x).to_json() == tree_of_word(x.entries),
        ),
    ),
    credit="Cerbai and Claesson",
)


def _has_chains_as_blocks(tree: FishburnTree) -> bool:
    """Say whether the blocks of a tree's cover are its chains, and inserting them gives its labels back."""
    blocks = image("right-chains", tree).to_json()
    are_the_chains = cover_of_tree(tree.to_json()) == dict(enumerate(blocks))
    return are_the_chains and word_of_cover(blocks) == list(tree.labels)


def _matrix_of(cover: FishburnCover) -> _Rows:
    """Return the matrix whose entry (i, j) counts the copies of i in block j."""
    return [[block.count(i) for block in cover.blocks] for i in range(len(cover.blocks))]


def _matrix_counts_the_copies(cover: FishburnCover) -> bool:
    """Say whether the map to matrices follows the rule of `_matrix_of`, and its inverse gives the cover back."""
    matrix = image("multiplicities", cover)
    return bool(matrix.to_json() == _matrix_of(cover) and image("multiplicities-inverse", matrix) == cover)


COVERS = Statement(
    "fishburn-covers",
    "Fishburn covers",
    "cited",
    "Cutting a Fishburn tree into its maximal chains of right children is a bijection from the Fishburn trees to the "
    "Fishburn covers. Form the matrix whose entry (i, j) is the number of times that i occurs in block j of the "
    "cover. This is the same Fishburn matrix that Γ⁻¹ builds from the corresponding ascent sequence.",
    (
        *bijection("right-chains", of_json("fishburn-cover", fishburn_covers), work="permutation"),
        ForAll(
            "the blocks are the chains, and inserting them gives the labels back",
            "fishburn-tree",
            _has_chains_as_blocks,
        ),
        ForAll(
            "entry (i, j) counts the copies of i in block j, and the matrix gives the cover back",
            "fishburn-cover",
            _matrix_counts_the_copies,
        ),
        ForAll(
            "the route through the tree and the cover is Γ⁻¹",
            "ascent-sequence",
            lambda x: through(x, "modify", "tree", "right-chains", "multiplicities") == image("gamma-inverse", x),
        ),
    ),
    credit="Cerbai and Claesson",
)


def cover_of(word: str) -> FishburnCover:
    """Return the cover of a modified ascent sequence that is written in digits."""
    sequence = ModifiedAscentSequence(map(int, word))
    return FishburnCover(through(sequence, "tree", "right-chains").blocks)


def word_of(cover: FishburnCover) -> str:
    """Write the modified ascent sequence of a cover in digits."""
    return "".join(map(str, image("right-chains-inverse", cover).labels))


def _flip_reflects_the_matrix(cover: FishburnCover) -> bool:
    columns = list(zip(*_matrix_of(cover), strict=True))
    reflected = [list(reversed(column)) for column in reversed(columns)]
    return _matrix_of(image("flip", cover)) == reflected


def _pairs_of_covers(n: int) -> Iterator[tuple[FishburnCover, FishburnCover]]:
    """List the pairs of covers whose sizes add up to n."""
    for size in range(n + 1):
        yield from product(objects("fishburn-cover", size), objects("fishburn-cover", n - size))


def _matrix_of_sum(one: FishburnCover, other: FishburnCover) -> _Rows | None:
    """Return the matrix of the sum of two covers, or `None` if that sum is not a cover."""
    total = one + other
    return _matrix_of(total) if belongs("fishburn-cover", total) else None


def _sum_of_matrices(one: FishburnCover, other: FishburnCover) -> _Rows:
    """Add the matrices of two covers, aligned at their top left corners."""
    rows = []
    for row, other_row in zip_longest(_matrix_of(one), _matrix_of(other), fillvalue=[0]):
        rows.append([a + b for a, b in zip_longest(row, other_row, fillvalue=0)])
    return rows


FLIP_AND_SUM = Statement(
    "flip-and-sum",
    "Flip and sum",
    "cited",
    "Flipping a cover reflects its matrix in the antidiagonal. To add two covers, unite each block of the first with "
    "the block of the second that has the same index. The result is again a cover, and its matrix is the sum of the "
    "two matrices, aligned at their top left corners.",
    (
        ForAll("the flip reflects the matrix", "fishburn-cover", _flip_reflects_the_matrix),
        Agree(
            "the sum adds the matrices, for all pairs of total size n",
            "fishburn-cover",
            lambda n: [_matrix_of_sum(a, b) for a, b in _pairs_of_covers(n)],
            lambda n: [_sum_of_matrices(a, b) for a, b in _pairs_of_covers(n)],
            work="permutation",
        ),
        Instance(
            "the authors’ example of a flip comes out as printed",
            lambda: word_of(image("flip", cover_of("0501312442"))),
            "0500103124",
        ),
        Instance(
            "the authors’ example of a sum comes out as printed",
            lambda: word_of(cover_of("0501312442") + cover_of("002201332")),
            "0002200113321532442",
        ),
    ),
    credit="Cerbai and Claesson",
)


STATEMENTS = (TREES, COVERS, FLIP_AND_SUM)
