"""Classical numbers, from their formulas and recurrences."""

from collections.abc import Callable
from math import comb

from pmcore.core import limits
from pmcore.enumeration.recurrence import Recurrence


def _triangle(weights: Callable[[int, int], tuple[int, int]]) -> Recurrence[tuple[int, ...]]:
    """Return the triangle with T(0, 0) = 1 and T(n, k) = a·T(n−1, k) + b·T(n−1, k−1), for (a, b) = weights(n, k)."""

    def following(before: tuple[int, ...], n: int) -> tuple[int, ...]:
        padded = [0, *before, 0]  # T(n−1, k) stands at index k + 1
        row = []
        for k in range(n + 1):
            a, b = weights(n, k)
            row.append(a * padded[k + 1] + b * padded[k])
        return tuple(row)

    return Recurrence((1,), following, kept=limits.SQUARE_TABLE_SIZE)  # ranking looks these rows up at random


surjection_row = _triangle(lambda n, k: (k, k))
"""k! S(n, k) for k = 0..n: the ordered partitions of an n-set into k blocks."""

composition_row = _triangle(lambda n, k: (1 if k else 0, 1))
"""C(n−1, k−1) for k = 0..n: the compositions of n into k parts."""

eulerian_row = _triangle(lambda n, k: (k, n - k + 1))
"""For k = 0..n, the inversion tables of length n with k distinct entries."""


def surjections(n: int, k: int) -> int:
    """Return k! S(n, k), the number of maps from an n-set onto a k-set."""
    return surjection_row(n)[k] if k <= n else 0


def catalan(n: int) -> int:
    """Return the Catalan number C(2n, n) / (n + 1)."""
    return comb(2 * n, n) // (n + 1)


def narayana(n: int, k: int) -> int:
    """Return the Narayana number C(n, k) C(n, k−1) / n, which counts the Dyck paths of size n with k peaks.

    >>> [narayana(4, k) for k in range(5)]
    [0, 1, 6, 6, 1]
    """
    if n == 0 or k == 0:
        return int(n == k)  # only the empty path has no peak
    return comb(n, k) * comb(n, k - 1) // n
