"""The known formulas for the labeled interval orders, and the composition matrices by dimension."""

from pmcore.lab.known.formulas import (
    DOUBLE_EXPONENTIAL_SERIES,
    EXPONENTIAL_SERIES,
    GROWTH,
    SIZE_AND_DIMENSION,
    Formula,
    Knowledge,
)
from pmcore.subjects.fishburn.formulas import SERIES_BY_DIM

_ZAGIER_CONSTANT = "12 * sqrt(3) / pi**(5 / 2)"

SEQUENCES = {
    "labeled-interval-orders": Knowledge(
        (
            Formula(
                EXPONENTIAL_SERIES,
                "Sum(m, 0, oo, Product(i, 1, m, 1 - exp(-(i * x))))",
                "This is the generating function of the Fishburn numbers, with 1 − e⁻ˣ in place of x.",
                "corollary-22",
            ),
        ),
        Formula(
            GROWTH,
            "c * factorial(n)**2 * sqrt(n) * (6 / pi**2)**n",
            "The OEIS entry A079144 credits this to Brightwell and Keller.",
            "asymptotics",
            where=(("c", _ZAGIER_CONSTANT),),
        ),
    ),
}

TRIANGLES = {
    "composition": Knowledge(
        (
            Formula(
                DOUBLE_EXPONENTIAL_SERIES,
                SERIES_BY_DIM,
                f"{SIZE_AND_DIMENSION} This is the series for Fishburn matrices with 1 − e⁻ˣ in place of x. That "
                "substitution fills each non-empty cell with a set instead of a positive integer, and leaves the "
                "dimension alone.",
                where=(("u(i)", "1 - exp(-(i * x))"),),
            ),
        ),
    ),
}
