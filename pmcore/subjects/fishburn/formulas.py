"""The known formulas for the Fishburn numbers and the counts that are related to them."""

from pmcore.lab.known.formulas import (
    DOUBLE_SERIES,
    EXPONENTIAL_SERIES,
    GROWTH,
    SERIES,
    SIZE_AND_DIMENSION,
    STIRLING_CYCLES,
    TERM,
    Formula,
    Knowledge,
)

FISHBURN_SERIES = "Sum(m, 0, oo, Product(i, 1, m, 1 - (1 - x)**i))"
FISHBURN_CONSTANT = "12 * sqrt(3) * exp(pi**2 / 12) / pi**(5 / 2)"
SERIES_BY_DIM = "Sum(m, 0, oo, Product(i, 1, m, q * u(i) / (1 - (1 - q) * u(i))))"
"""The series with q for the dimension, in terms of the factors u(i) of the series without it."""

_FOUR_AUTHORS = "We know of no proved asymptotic formula. Conway, Conway, Elvey Price and Guttmann prove that"
_DIVERGENT = f"{_FOUR_AUTHORS} the generating function has radius of convergence 0."


def _avoiding(pattern: str, growth_remark: str, question: str = "four-patterns") -> Knowledge:
    """Describe the ascent sequences that avoid a pattern, for which no formula is proved."""
    members = ("ascent-sequence", f"avoids({pattern})")
    return Knowledge(growth_remark=growth_remark, members=members, question=question)


SEQUENCES = {
    "fishburn": Knowledge(
        (
            Formula(
                SERIES,
                FISHBURN_SERIES,
                "The series is Zagier’s. The product with m factors has no terms of degree below m, so each "
                "coefficient is a finite sum.",
                "unlabeled-series",
            ),
            Formula(
                TERM,
                "1 / factorial(n) * Sum(k, 0, n, c(n, k) * L(k))",
                f"{STIRLING_CYCLES} The number L(k) counts the labeled interval orders with k elements.",
                "theorem-21",
            ),
        ),
        Formula(
            GROWTH,
            "c * factorial(n) * sqrt(n) * (6 / pi**2)**n",
            "This was proved by Zagier, as the OEIS entry A022493 records.",
            "asymptotics",
            where=(("c", FISHBURN_CONSTANT),),
        ),
    ),
    "primitive-interval-orders": Knowledge(
        (
            Formula(
                SERIES,
                "Sum(m, 0, oo, Product(i, 1, m, 1 - (1 + x)**-i))",
                "This is the generating function of the Fishburn numbers, with x/(1 + x) in place of x.",
                "row-fishburn-series",
            ),
        ),
        Formula(
            GROWTH,
            "c * factorial(n) * sqrt(n) * (6 / pi**2)**n",
            "The OEIS entry A138265 credits this to Brightwell and Keller.",
            "asymptotics",
            where=(("c", "12 * sqrt(3) / (pi**(5 / 2) * exp(pi**2 / 12))"),),
        ),
        members=("unlabeled-interval-order", "primitive"),
    ),
    "full-diagonal": Knowledge(
        (
            Formula(
                TERM,
                "Sum(k, 1, n, binomial(binomial(k, 2) + n - 1, n - k))",
                "To make such a matrix of dimension k, put a unit in each diagonal cell, and spread the other n − k "
                "units over all the cells on or above the diagonal.",
                start=1,
            ),
            Formula(SERIES, "Sum(k, 0, oo, x**k / (1 - x)**(k * (k + 1) / 2))", "This says the same as a series."),
        ),
        growth_remark="We know of no asymptotic formula for the terms themselves. In the OEIS entry A098569, Kotěšovec "
        "gives one for their logarithms.",
        members=("ascent-sequence", "self_modified"),
    ),
    "labeled-semiorders": Knowledge(
        (
            Formula(
                EXPONENTIAL_SERIES,
                "C(1 - exp(-x))",
                "The series C is the generating function of the Catalan numbers, which count the unlabeled semiorders. "
                "The formula is in the OEIS entry A006531.",
                where=(("C(x)", "(1 - sqrt(1 - 4 * x)) / (2 * x)"),),
            ),
        ),
        Formula(
            GROWTH,
            "sqrt(3 * r / pi) * (factorial(n) / (n**(3 / 2) * r**n))",
            "Kotěšovec gives this in the OEIS entry A006531.",
            where=(("r", "log(4 / 3)"),),
        ),
        members=("interval-order", "semiorder"),
    ),
    "motzkin": Knowledge(
        (
            Formula(
                SERIES,
                "(1 - x - sqrt(1 - 2 * x - 3 * x**2)) / (2 * x**2)",
                "These numbers count the paths from height 0 back to height 0 that take n steps up, down or level and "
                "never go below 0. Splitting by the first step gives M = 1 + x M + x² M².",
            ),
            Formula(
                TERM,
                "Sum(k, 0, n, 1 / (k + 1) * binomial(2 * k, k) * binomial(n, 2 * k))",
                "Choose the 2k steps that are not level, and a Dyck path for them.",
            ),
        ),
        Formula(
            GROWTH,
            "3**(n + 1) * sqrt(3) / (2 * sqrt(pi) * n**(3 / 2))",
            "This comes from the square-root singularity of the generating function at x = 1/3.",
        ),
        members=("improper-partition-matrix", "inversion_table.avoids(10)"),
    ),
    "ascent-sequences-avoiding-000": _avoiding("000", _DIVERGENT),
    "ascent-sequences-avoiding-100": _avoiding("100", _DIVERGENT),
    "ascent-sequences-avoiding-110": _avoiding("110", _DIVERGENT),
    "ascent-sequences-avoiding-120": _avoiding(
        "120", f"{_FOUR_AUTHORS} the growth constant is the same as for the pattern 201."
    ),
    "ascent-sequences-avoiding-201": _avoiding(
        "201",
        "Guttmann and Kotěšovec guessed an algebraic generating function from the terms. If their guess holds, the "
        "growth constant is about 7.2959.",
        question="avoiding-201",
    ),
}

TRIANGLES = {
    "fishburn": Knowledge(
        (
            Formula(
                DOUBLE_SERIES,
                SERIES_BY_DIM,
                SIZE_AND_DIMENSION,
                "dimension-series",
                where=(("u(i)", "1 - (1 - x)**i"),),
            ),
        ),
        growth_remark="We have observed, but cite no proof, that the dimension is asymptotically normal, with a mean "
        "close to 6n/π².",
    ),
}
