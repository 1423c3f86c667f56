"""The numbers of interval orders, labeled and unlabeled, through Glaisher's T-numbers (Zagier's formulas)."""

from itertools import accumulate, pairwise
from math import factorial

from pmcore.enumeration.classical_numbers import composition_row, surjection_row


def _glaisher(n: int) -> list[int]:
    """Return T₀..Tₙ = 1, 23, 1681, …, where Σ Tₖ x^(2k+1) / (2k+1)! = sin 2x / (2 cos 3x).

    With y = 3x, the series is sin(2y/3)/2 times sec y. Multiplying by sec y is a boustrophedon transform, which takes
    additions only: each row of a triangle starts with the next coefficient, and sums up the row before it backwards.
    Scaling by 3^(2n+1) keeps the triangle whole.
    """
    last_row = 2 * n + 1
    numbers = []
    row = [0]
    for m in range(1, last_row + 1):
        if m % 2 == 0:
            row = list(accumulate(reversed(row), initial=0))
        else:
            scale = 3 ** (last_row - m)
            sine_coefficient = (-1) ** (m // 2) * 2 ** (m - 1) * scale
            row = list(accumulate(reversed(row), initial=sine_coefficient))
            numbers.append(row[-1] // scale)
    return numbers


def labeled_interval_orders(n: int) -> list[int]:
    """Count the labeled interval orders of the sizes 0..n, by the formula Lₘ = 24^−m Σ C(m, k) Tₖ.

    >>> labeled_interval_orders(5)
    [1, 1, 3, 19, 207, 3451]
    """
    numbers = []
    row = _glaisher(n)
    # By Pascal's rule, adding neighbors m times leaves the sum for m at the start of the row.
    for m in range(n + 1):
        numbers.append(row[0] // 24**m)
        row = [a + b for a, b in pairwise(row)]
    return numbers


def fishburn_numbers(n: int) -> list[int]:
    """Return the Fishburn numbers F₀..Fₙ, by the formula Fₘ = Σ c(m, k) Lₖ / m! with unsigned Stirling numbers c.

    >>> fishburn_numbers(8)
    [1, 1, 2, 5, 15, 53, 217, 1014, 5335]
    """
    numbers = []
    row = labeled_interval_orders(n)
    # Since c(m + 1, k) = m c(m, k) + c(m, k − 1), the sum for m is at the start of the row after m steps.
    for m in range(n + 1):
        numbers.append(row[0] // factorial(m))
        row = [m * a + b for a, b in pairwise(row)]
    return numbers


def primitive_numbers(n: int) -> list[int]:
    """Count the Fishburn matrices of zeros and ones, of the sizes 0..n.

    Since Fₘ = Σ C(m − 1, k − 1) Pₖ, these numbers P are the repeated differences of the Fishburn numbers.

    >>> primitive_numbers(7)
    [1, 1, 1, 2, 5, 16, 61, 271]
    """
    numbers = [1]
    row = fishburn_numbers(n)[1:]
    while row:
        numbers.append(row[0])
        row = [b - a for a, b in pairwise(row)]
    return numbers


def binary_matrices_by_dim(n: int) -> list[list[int]]:
    """Count the Fishburn matrices of zeros and ones: table[m][d] is for m ones and dimension d, for m = 0..n.

    They are the ascent sequences with no equal neighbors and d − 1 ascents, counted here by their last letter.

    >>> binary_matrices_by_dim(4)[4]
    [0, 0, 0, 4, 1]
    """
    table = [[1]]
    by_last_letter = [[], [1]]  # for each dimension
    for m in range(1, n + 1):
        totals = [sum(counts) for counts in by_last_letter]
        table.append(totals)
        longer = [[0] * dim for dim in range(m + 2)]
        for dim, counts in enumerate(by_last_letter):
            # Of the words, `up_to` end in at most this letter. They can rise to the next, and the others fall to it.
            for letter, up_to in enumerate(accumulate(counts)):
                longer[dim + 1][letter + 1] += up_to
                longer[dim][letter] += totals[dim] - up_to
        by_last_letter = longer
    return table


def fill_cells(binary: list[list[int]], n: int, labeled: bool) -> list[int]:
    """Count the matrices of size n by dimension, given the table of `binary_matrices_by_dim` or one like it.

    The m ones become the parts of a composition of n or, if `labeled`, the blocks of an ordered set partition.
    """
    fillings = surjection_row(n) if labeled else composition_row(n)
    return [sum(binary[m][dim] * fillings[m] for m in range(dim, n + 1)) for dim in range(n + 1)]
