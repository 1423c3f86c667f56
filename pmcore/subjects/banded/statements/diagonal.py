"""Diagonal partition matrices and diagonal composition matrices."""

from collections import Counter
from itertools import pairwise, product
from math import comb

from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.partition_matrices.definitions import partition_matrices
from pmcore.text.reading import read
from pmcore.theorems.checks import Agree, ForAll, Instance, Statement
from pmcore.theorems.lookups import image, nonzero, objects, stat


def _diagonal_partition_matrices(n: int) -> set[CompositionMatrix]:
    return {matrix for matrix in partition_matrices(n) if matrix.rows == matrix.columns}


def _matrices_of_run_tables(n: int) -> set[CompositionMatrix]:
    """Return the matrices of the tables in which the value of each run is the number of entries before that run."""
    matrices = set()
    for run_lengths in objects("integer-composition", n):
        table: list[int] = []
        for length in run_lengths:
            table += [len(table)] * length
        matrices.add(image("lambda", InversionTable(table)))
    return matrices


COROLLARY_11 = Statement(
    "corollary-11",
    "Corollary 11",
    "proved",
    "The matrix Λ(w) is diagonal if and only if the value of each run of w equals the number of entries that come "
    "before that run.",
    (
        Agree(
            "these tables give exactly the diagonal matrices",
            "partition-matrix",
            _matrices_of_run_tables,
            _diagonal_partition_matrices,
        ),
        Instance(
            "the paper’s example has the printed run-length encoding",
            lambda: stat("inversion-table", "RLE", read("inversion-table", "0000110233")),
            ((0, 4), (1, 2), (0, 1), (2, 1), (3, 2)),
        ),
    ),
)


POWERS_OF_TWO = Statement(
    "diagonal-count",
    "Diagonal partition matrices",
    "proved",
    "For n ≥ 1, there are 2ⁿ⁻¹ diagonal partition matrices of size n, one for each composition of n.",
    (
        Agree(
            "the number of diagonal matrices agrees with the formula",
            "partition-matrix",
            lambda n: len(_diagonal_partition_matrices(n)),
            lambda n: 2 ** max(n - 1, 0),
        ),
        Agree(
            "the sizes of the cells give every composition",
            "partition-matrix",
            lambda n: {image("diagonal-sizes", matrix) for matrix in _diagonal_partition_matrices(n)},
            lambda n: set(objects("integer-composition", n)),
        ),
    ),
)


def _is_layered(matrix: CompositionMatrix) -> bool:
    """Say whether the sequence of a diagonal matrix never falls, and its cells are the layers of its poset."""
    pair = image("f", matrix)
    blocks = image("diagonal-blocks", matrix).blocks
    covers: list[tuple[int, int]] = []
    for lower, upper in pairwise(blocks):
        covers += product(lower, upper)
    is_nondecreasing = list(pair.sequence) == sorted(pair.sequence)
    return is_nondecreasing and pair.blocks == blocks and image("phi", pair).covers == sorted(covers)


def _diagonal_by_dim(n: int) -> dict[int, int]:
    """Count the diagonal composition matrices by dimension, going through all composition matrices."""
    matrices = objects("composition-matrix", n)
    return dict(Counter(matrix.dim for matrix in matrices if matrix.rows == matrix.columns))


def _surjections(n: int, k: int) -> int:
    """Return k! S(n, k), the number of functions from n elements onto k, by inclusion and exclusion."""
    return sum((-1) ** j * comb(k, j) * (k - j) ** n for j in range(k + 1))


DIAGONAL = Statement(
    "diagonal-composition",
    "Diagonal composition matrices",
    "proved",
    "The ascent sequence of a diagonal composition matrix is non-decreasing. In its poset, each element lies "
    "directly above every element of the previous level. The number of these matrices of size n and dimension k is "
    "k! S(n, k).",
    (
        ForAll(
            "the sequence is non-decreasing, and the cells are the layers of the poset",
            "diagonal-composition-matrix",
            _is_layered,
        ),
        Agree(
            "the numbers of matrices by dimension are k! S(n, k)",
            "composition-matrix",
            _diagonal_by_dim,
            lambda n: nonzero(_surjections(n, k) for k in range(n + 1)),
        ),
    ),
)


STATEMENTS = (COROLLARY_11, POWERS_OF_TWO, DIAGONAL)
