"""Classical numbers, from their formulas and recurrences."""

from collections.abc import Callable
from math import comb

from pmcore.core import limits
from pmcore.enumeration.recurrence import Recurrence


def _triangle(weights: Callable[[int, int], tuple[int, int]]) -> Recurrence[tuple[int, ...]]:
    """The rows of T(0, 0) = 1 and T(n, k) = a·T(n−1, k) + b·T(n−1, k−1), where (a, b) = weights(n, k)."""

    def following(before: tuple[int, ...], n: int) -> tuple[int, ...]:
        above, row = [0, *before, 0], []
        for k in range(n + 1):
            same, smaller = weights(n, k)
            row.append(same * above[k + 1] + smaller * above[k])
        return tuple(row)

    return Recurrence((1,), following, kept=limits.SQUARE_TABLE_SIZE)  # ranking looks these rows up at random


surjection_row = _triangle(lambda n, k: (k, k))
"""k! S(n, k) for k = 0..n: the ordered partitions of an n-set into k blocks."""

composition_row = _triangle(lambda n, k: (int(k > 0), 1))
"""C(n−1, k−1) for k = 0..n: the compositions of n into k parts."""

eulerian_row = _triangle(lambda n, k: (k, n - k + 1))
"""For k = 0..n, the inversion tables of length n with k distinct entries."""


def surjections(n: int, k: int) -> int:
    """k! S(n, k)."""
    return surjection_row(n)[k] if k <= n else 0


def catalan(n: int) -> int:
    """C(2n, n) / (n + 1)."""
    return comb(2 * n, n) // (n + 1)


def narayana(n: int, k: int) -> int:
    """C(n, k) C(n, k−1) / n.

    >>> [narayana(4, k) for k in range(5)]
    [0, 1, 6, 6, 1]
    """
    return comb(n, k) * comb(n, k - 1) // n if n and k else int(n == k)
