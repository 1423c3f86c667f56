"""The numbers of interval orders, labeled and unlabeled, through Glaisher's T-numbers (Zagier's formulas)."""

from itertools import accumulate, pairwise
from math import factorial

from pmcore.enumeration.classical_numbers import composition_row, surjection_row


def _glaisher(n: int) -> list[int]:
    """T₀..Tₙ = 1, 23, 1681, …, where Σ Tₖ x^(2k+1) / (2k+1)! = sin 2x / (2 cos 3x).

    Dividing by cos 3x is a boustrophedon transform, which takes additions only. With y = 3x, the series is
    sin(2y/3) sec(y) / 2, and scaling by 3^(2n+1) keeps the table whole.
    """
    top = 2 * n + 1
    numbers, row = [], [0]
    for m in range(1, top + 1):
        sine = (-1) ** (m // 2) * 2 ** (m - 1) * 3 ** (top - m) if m % 2 else 0
        row = list(accumulate(reversed(row), initial=sine))
        if m % 2:
            numbers.append(row[-1] // 3 ** (top - m))
    return numbers


def labeled_interval_orders(n: int) -> list[int]:
    """L₀..Lₙ, where Lₘ = 24^−m Σ C(m, k) Tₖ.

    >>> labeled_interval_orders(5)
    [1, 1, 3, 19, 207, 3451]
    """
    numbers, row = [], _glaisher(n)
    for m in range(n + 1):
        numbers.append(row[0] // 24**m)
        row = [a + b for a, b in pairwise(row)]
    return numbers


def fishburn_numbers(n: int) -> list[int]:
    """F₀..Fₙ, where Fₘ = Σ c(m, k) Lₖ / m! with unsigned Stirling numbers c.

    >>> fishburn_numbers(8)
    [1, 1, 2, 5, 15, 53, 217, 1014, 5335]
    """
    numbers, row = [], labeled_interval_orders(n)
    for m in range(n + 1):
        numbers.append(row[0] // factorial(m))
        row = [m * a + b for a, b in pairwise(row)]
    return numbers


def primitive_numbers(n: int) -> list[int]:
    """The Fishburn matrices of zeros and ones, of sizes 0..n. Fₘ = Σ C(m−1, k−1) Pₖ, so they are differences of F.

    >>> primitive_numbers(7)
    [1, 1, 1, 2, 5, 16, 61, 271]
    """
    numbers, row = [1], fishburn_numbers(n)[1:]
    while row:
        numbers.append(row[0])
        row = [b - a for a, b in pairwise(row)]
    return numbers


def binary_matrices_by_dim(n: int) -> list[list[int]]:
    """table[m][d]: the Fishburn matrices of dimension d with m ones and no larger entry, for m = 0..n.

    They are the ascent sequences with no equal neighbors and d − 1 ascents, counted here by their last letter.
    """
    table, by_last = [[1]], [[], [1]]
    for m in range(1, n + 1):
        table.append([sum(counts) for counts in by_last])
        longer = [[0] * dim for dim in range(m + 2)]
        for dim, counts in enumerate(by_last):
            for letter, smaller in enumerate(accumulate(counts), 1):
                longer[dim + 1][letter] += smaller
                longer[dim][letter - 1] += table[m][dim] - smaller
        by_last = longer
    return table


def fill_cells(binary: list[list[int]], n: int, labeled: bool) -> list[int]:
    """From counts of 0/1 matrices by ones and dimension, to matrices of size n by dimension.

    The m ones become the parts of a composition of n or, if `labeled`, the blocks of an ordered set partition.
    """
    fillings = surjection_row(n) if labeled else composition_row(n)
    return [sum(binary[m][dim] * fillings[m] for m in range(dim, n + 1)) for dim in range(n + 1)]
