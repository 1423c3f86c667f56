"""Partition matrices and the map Λ, written out as the paper defines them.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.composition_matrices.definitions import matrices_with_columns


def partition_matrices(n: int) -> Iterator[CompositionMatrix]:
    """List the composition matrices whose columns never decrease along 1..n: conditions (i) to (iii)."""
    for dim in range(n + 1):
        for columns in combinations_with_replacement(range(1, dim + 1), n):
            yield from matrices_with_columns(columns, dim)


def lambda_by_formula(table: Sequence[int]) -> list[list[list[int]]]:
    """Return the rows of Λ(x) by the paper's formula Aᵢⱼ = {k : xₖ = yᵢ and yⱼ < k ≤ yⱼ₊₁}.

    Here y lists the distinct entries of the table x in increasing order, and then its length.

    >>> lambda_by_formula([0, 0, 1])
    [[[1], [2]], [[], [3]]]
    """
    y = [*sorted(set(table)), len(table)]
    lines = range(len(y) - 1)

    def cell(i: int, j: int) -> list[int]:
        return [k for k, entry in enumerate(table, 1) if entry == y[i] and y[j] < k <= y[j + 1]]

    return [[cell(i, j) for j in lines] for i in lines]
