"""Duality of posets is reflection of matrices, and it may correspond to inverting a permutation."""

from collections import Counter
from functools import partial

from pmcore.lab.questions import members
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.words import Permutation
from pmcore.subjects.composition_matrices.definitions import relation
from pmcore.theorems.checks import Agree, ForAll, Statement
from pmcore.theorems.classes import NamedClass
from pmcore.theorems.lookups import image, objects, stat, through


def _reflecting_reverses_the_relations(matrix: CompositionMatrix) -> bool:
    pairs = relation(image("intervals", matrix))
    reflected_pairs = relation(through(matrix, "dual-matrix", "intervals"))
    return reflected_pairs == {(y, x) for x, y in pairs}


DUALITY = Statement(
    "duality",
    "Duality is reflection",
    "cited",
    "Reflecting a matrix in its antidiagonal reverses every relation of its poset. This holds for composition "
    "matrices and labeled posets, and also for Fishburn matrices and unlabeled posets.",
    (
        ForAll(
            "reflecting a composition matrix reverses the relations",
            "composition-matrix",
            _reflecting_reverses_the_relations,
        ),
        ForAll(
            "reflecting a Fishburn matrix reverses the unlabeled poset",
            "fishburn-matrix",
            lambda m: through(m, "dual-fishburn", "gamma") == through(m, "gamma", "psi-inverse", "dual-shape", "psi"),
        ),
        ForAll(
            "the dual of the poset is the poset of the reflected matrix",
            "composition-matrix",
            lambda m: through(m, "intervals", "dual-order") == through(m, "dual-matrix", "intervals"),
        ),
        ForAll(
            "a poset is reported as self-dual exactly when it equals its dual",
            "unlabeled-interval-order",
            lambda p: stat("unlabeled-interval-order", "self_dual", p) == (image("dual-shape", p) == p),
        ),
    ),
    credit="Dukes, Jelínek and Kubitzke",
)


_Distribution = Counter[tuple[int, ...]]


def _is_involution(permutation: Permutation) -> bool:
    return all(len(cycle) <= 2 for cycle in permutation.cycles)


def _permutations_by_records(n: int, only_involutions: bool = False) -> _Distribution:
    """Count the permutations that avoid (132, {1}, {1}) by their four kinds of record."""
    counts: _Distribution = Counter()
    for permutation in members("permutation", n, "avoids(bivincular(132, {1}, {1}))"):
        if only_involutions and not _is_involution(permutation):
            continue
        records = tuple(stat("permutation", name, permutation) for name in ("lmax", "rmin", "rmax", "lmin"))
        counts[records] += 1
    return counts


def _four_statistics(matrix: FishburnMatrix) -> tuple[int, ...]:
    """Return the four statistics of a matrix that the question sets against the records."""
    cells = matrix.cells
    extreme_cells = 0
    diagonal_cells = 0
    for row, column in cells:
        weakly_above_and_right = [(i, j) for i, j in cells if i <= row and j >= column]
        if weakly_above_and_right == [(row, column)]:
            extreme_cells += 1
        if row == column:
            diagonal_cells += 1
    first_row_sum = matrix.rows.count(1)
    last_column_sum = matrix.columns.count(matrix.dim)
    return first_row_sum, last_column_sum, extreme_cells, diagonal_cells


def _matrices_by_statistics(n: int, only_self_dual: bool = False) -> _Distribution:
    """Count the Fishburn matrices by their `_four_statistics`."""
    counts: _Distribution = Counter()
    for matrix in objects("fishburn-matrix", n):
        if only_self_dual and image("dual-fishburn", matrix) != matrix:
            continue
        counts[_four_statistics(matrix)] += 1
    return counts


INVERSION_AS_DUALITY = Statement(
    "inversion-and-duality",
    "Inversion as duality",
    "open",
    "Is there a bijection from the permutations that avoid (132, {1}, {1}) to the Fishburn matrices that turns "
    "inversion into duality, and (lmax, rmin, rmax, lmin) into the sum of the first row, the sum of the last column, "
    "the number of non-zero cells with no other weakly above and weakly to the right, and the number of non-zero cells "
    "on the diagonal?",
    (
        Agree("the joint distributions", "fishburn-matrix", _permutations_by_records, _matrices_by_statistics),
        Agree(
            "on involutions and self-dual matrices",
            "fishburn-matrix",
            partial(_permutations_by_records, only_involutions=True),
            partial(_matrices_by_statistics, only_self_dual=True),
        ),
    ),
)


STATEMENTS = (DUALITY, INVERSION_AS_DUALITY)
NAMED_CLASSES = (NamedClass("Self-dual Fishburn matrices", "fishburn-matrix", "self_dual"),)
