"""Bidiagonal matrices: Propositions 12 and 20 with their transfer matrices, and their ascent sequences."""

from itertools import pairwise
from math import comb

from pmcore.algebra.polynomials import Polynomial, Q, X
from pmcore.algebra.series import RationalFunction
from pmcore.objects.words import AscentSequence
from pmcore.subjects.banded.definitions import tally_banded
from pmcore.subjects.banded.transfer import BINARY_TRANSFER, PARTITION_TRANSFER, Transfer
from pmcore.theorems.checks import Agree, ForAll, Instance, Statement
from pmcore.theorems.lookups import image, objects, stat

# The transfer matrices as the paper prints them, with one word for each row and one character for each entry.
# The letter p stands for q + 1, and the last word is the vector of accepting states.
_PRINTED_14 = """0q000000000000 01qq0000000000 00101qq0000000 00011000qq0000 00002000000qq0 00000pq1000000
00000011qq0000 00000002000qq0 00000000101000 00000000qp1000 00000000002qq0 00000qq0000101 00000000qq0011
00000000000qq2 11101101001101"""


_PRINTED_5 = "0q000 00qq0 00qq0 000q1 00qq0 11101"


PRINTED_12 = RationalFunction(
    2 * X**3 - (Q + 5) * X**2 + (Q + 4) * X - 1,
    2 * (Q**2 + Q + 1) * X**3 - (Q**2 + 4 * Q + 5) * X**2 + 2 * (Q + 2) * X - 1,
)


PRINTED_BINARY = RationalFunction(Q * X**2 + Q * X - 1, (1 - Q) * Q * X**2 + 2 * Q * X - 1)


PRINTED_20 = RationalFunction(Q * X**2 - Q * X - 1, (1 - Q) * Q * X**2 + 2 * Q**2 * X - Q**2 - Q - 1)
"""Proposition 20, with X standing for eˣ."""


def _is_as_printed(transfer: Transfer, printed: str) -> bool:
    """Say whether a derived transfer matrix and its accepting states are the printed ones."""
    entry: dict[str, Polynomial | int] = {"0": 0, "1": 1, "2": 2, "q": Q, "p": Q + 1}
    printed_rows = [[entry[character] for character in row] for row in printed.split()]
    return [*transfer.matrix, transfer.accepting] == printed_rows


def _by_power_of_q(polynomial: Polynomial) -> dict[int, int]:
    """Return the non-zero coefficients of a polynomial in q alone."""
    return {power: coefficient for (power, _), coefficient in polynomial.terms.items()}


PROPOSITION_12 = Statement(
    "proposition-12",
    "Proposition 12",
    "proved",
    "Let q mark the dimension and x the size. The generating function of the bidiagonal partition matrices is "
    f"({PRINTED_12.numerator * -1}) / ({PRINTED_12.denominator * -1}).",
    (
        Instance(
            "the 14 × 14 matrix derived from the growth rule is the printed one",
            lambda: _is_as_printed(PARTITION_TRANSFER, _PRINTED_14),
            True,
        ),
        Instance(
            "that matrix gives the printed generating function",
            lambda: PARTITION_TRANSFER.generating_function.equals(PRINTED_12),
            True,
        ),
        Agree(
            "the coefficients of the function agree with a listing of the matrices",
            "partition-matrix",
            lambda n: tally_banded(objects("partition-matrix", n), 2),
            lambda n: _by_power_of_q(PRINTED_12.series(n)[n]),
        ),
    ),
)


def exponential_form() -> RationalFunction:
    """Return F(q, eˣ − 1), where F is derived from the transfer matrix, with X standing for eˣ."""
    numerator, denominator = BINARY_TRANSFER.generating_function
    return RationalFunction(numerator.at(Q, X - 1), denominator.at(Q, X - 1))


def _derivatives_at_zero(polynomial: Polynomial, n: int) -> list[Polynomial]:
    """Return the derivatives of the orders 0..n at x = 0 of a quadratic polynomial in X = eˣ."""
    zero = X * 0
    derivatives = []
    for order in range(n + 1):
        terms = [polynomial.coefficient(j) * j**order for j in range(3)]
        derivatives.append(sum(terms, zero))
    return derivatives


def _printed_20_coefficient(n: int) -> dict[int, int]:
    """Return n! times the coefficient of xⁿ in the printed function, by the power of q."""
    numerator = _derivatives_at_zero(PRINTED_20.numerator, n)
    denominator = _derivatives_at_zero(PRINTED_20.denominator, n)
    # Differentiate numerator = denominator × function m times by Leibniz's rule, and solve for the m-th derivative of
    # the function. The denominator is −1 at x = 0, so multiplying by that value is the same as dividing by it.
    derivatives: list[Polynomial] = []
    for m in range(n + 1):
        known = sum(comb(m, j) * denominator[j] * derivatives[m - j] for j in range(1, m + 1))
        derivatives.append((numerator[m] - known) * denominator[0])
    return _by_power_of_q(derivatives[n])


PROPOSITION_20 = Statement(
    "proposition-20",
    "Proposition 20",
    "proved",
    "Let q mark the dimension and x the size. The exponential generating function of the bidiagonal composition "
    "matrices is (q e²ˣ − q eˣ − 1) / ((1 − q) q e²ˣ + 2q² eˣ − q² − q − 1).",
    (
        Instance(
            "the 5 × 5 matrix derived from the growth rule is the printed one",
            lambda: _is_as_printed(BINARY_TRANSFER, _PRINTED_5),
            True,
        ),
        Instance(
            "that matrix gives the printed F(q, x)",
            lambda: BINARY_TRANSFER.generating_function.equals(PRINTED_BINARY),
            True,
        ),
        Instance("F(q, eˣ − 1) is the printed function", lambda: exponential_form().equals(PRINTED_20), True),
        Agree(
            "the coefficients of the function agree with a listing of the matrices",
            "composition-matrix",
            lambda n: tally_banded(objects("composition-matrix", n), 2),
            _printed_20_coefficient,
        ),
    ),
)


def _stays_near_the_top(sequence: AscentSequence) -> bool:
    """Say whether each letter is at least the number of ascents up to it, minus 1."""
    ascents = 0
    for previous, letter in pairwise(sequence):
        if previous < letter:
            ascents += 1
        if letter < ascents - 1:
            return False
    return True


BIDIAGONAL_SEQUENCES = Statement(
    "bidiagonal-sequences",
    "Bidiagonal Fishburn matrices",
    "cited",
    "A Fishburn matrix is bidiagonal if and only if its ascent sequence satisfies xᵢ ≥ asc(x₁, …, xᵢ) − 1 for every i.",
    (
        ForAll(
            "the inequalities hold exactly when the matrix is bidiagonal",
            "fishburn-matrix",
            lambda m: (stat("fishburn-matrix", "bandwidth", m) <= 2) == _stays_near_the_top(image("gamma", m)),
        ),
    ),
    credit="Dukes and Parviainen",
)


STATEMENTS = (PROPOSITION_12, PROPOSITION_20, BIDIAGONAL_SEQUENCES)
