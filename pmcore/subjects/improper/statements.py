"""The signed count of partition matrices, and two refinements of it (Chern and Fu)."""

from collections import Counter

from pmcore.core import registry
from pmcore.lab.questions import members
from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.fishburn.related_counts import MOTZKIN
from pmcore.theorems.checks import Agree, ForAll, Statement
from pmcore.theorems.classes import NamedClass
from pmcore.theorems.lookups import image, objects, stat


def _inv(matrix: CompositionMatrix) -> int:
    return int(stat("partition-matrix", "inv", matrix))


def _reverses_sign(matrix: CompositionMatrix) -> bool:
    """Say whether Θ fixes an improper matrix, whose inv is even, or changes inv by 1 and undoes itself."""
    partner = image("sign-reversal", matrix)
    if matrix in registry.family("improper-partition-matrix"):
        return partner == matrix and _inv(matrix) % 2 == 0
    return image("sign-reversal", partner) == matrix and abs(_inv(partner) - _inv(matrix)) == 1


SIGNED_COUNT = Statement(
    "signed-count",
    "The signed count of partition matrices",
    "cited",
    "The map Θ is an involution on the partition matrices. It fixes the improper matrices, for which inv is even, "
    "and on every other matrix it changes inv by 1. So the sum of (−1)^inv over all partition matrices of size n is "
    "the number of improper ones.",
    (
        ForAll("Θ is an involution with these properties", "partition-matrix", _reverses_sign),
        Agree(
            "the signed sum is the number of improper matrices",
            "partition-matrix",
            lambda n: sum((-1) ** _inv(matrix) for matrix in objects("partition-matrix", n)),
            registry.family("improper-partition-matrix").count,
        ),
    ),
    credit="Chern and Fu",
)


_MONOTONE = NamedClass("Monotone improper matrices", "monotone-matrix", "improper_partition_matrix", "A001006")


def _sum_of_half_columns(matrix: CompositionMatrix) -> int:
    """Halve the number of elements in each column, round up, and add the results."""
    column_sizes = Counter(matrix.columns).values()
    return sum((size + 1) // 2 for size in column_sizes)


REFINEMENTS = Statement(
    "improper-classes",
    "Improper matrices, refined",
    "cited",
    "The Motzkin numbers count the improper partition matrices that are monotone. Now take any improper matrix, "
    "halve the number of elements in each column, round up, and add the results. This statistic has the same "
    "distribution as the number of distinct entries has on the inversion tables that avoid 000, 010 and 101.",
    (
        Agree(
            "the Motzkin numbers count the monotone ones",
            "monotone-matrix",
            _MONOTONE.size,
            MOTZKIN,
            work="permutation",
        ),
        Agree(
            "the two distributions are equal",
            "improper-partition-matrix",
            lambda n: sorted(map(_sum_of_half_columns, objects("improper-partition-matrix", n))),
            lambda n: sorted(len(set(x)) for x in members("inversion-table", n, "avoids(000, 010, 101)")),
        ),
    ),
    credit="Chern and Fu",
)


STATEMENTS = (SIGNED_COUNT, REFINEMENTS)
NAMED_CLASSES = (_MONOTONE,)
