"""Monotone matrices, staircases and Dyck paths, written out as they are defined.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from itertools import combinations, permutations

from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.subjects.partition_matrices.definitions import partition_matrices


def is_monotone(matrix: CompositionMatrix) -> bool:
    """Say whether neither the rows nor the columns ever decrease along 1..n: conditions (iii) and (iv)."""
    pairs = combinations(range(matrix.size), 2)
    return all(matrix.rows[i] <= matrix.rows[j] and matrix.columns[i] <= matrix.columns[j] for i, j in pairs)


def monotone_matrices(n: int) -> list[CompositionMatrix]:
    """List the monotone matrices by searching all partition matrices."""
    return list(filter(is_monotone, partition_matrices(n)))


def is_staircase(matrix: FishburnMatrix) -> bool:
    """Say whether no non-zero cell lies both strictly above and strictly to the right of another."""
    for (row, column), (other_row, other_column) in permutations(matrix.cells, 2):
        if row < other_row and column > other_column:
            return False
    return True


def dyck_paths(n: int) -> list[list[int]]:
    """List the words with n ones and n zeros in which no prefix has more zeros than ones."""
    words = ([int(index in ones) for index in range(2 * n)] for ones in combinations(range(2 * n), n))
    return [word for word in words if all(2 * sum(word[:length]) >= length for length in range(2 * n))]
