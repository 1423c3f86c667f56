"""The definition of an s-diagonal matrix, applied to one matrix at a time, for the checks of the automata."""

from collections import Counter
from collections.abc import Iterable

from pmcore.objects.matrices import Placement
from pmcore.theorems.lookups import objects


def is_banded(matrix: Placement, s: int) -> bool:
    """Say whether all elements lie on the main diagonal or on the s − 1 diagonals above it."""
    return all(column - row < s for row, column in zip(matrix.rows, matrix.columns, strict=True))


def tally_banded(matrices: Iterable[Placement], s: int) -> dict[int, int]:
    """Count the s-diagonal ones among these matrices by their dimension."""
    return dict(Counter(matrix.dim for matrix in matrices if is_banded(matrix, s)))


def count_banded_partition_matrices(s: int, n: int) -> int:
    """Count the s-diagonal partition matrices of size n by going through all partition matrices."""
    return sum(is_banded(matrix, s) for matrix in objects("partition-matrix", n))
