"""The known formulas for the matrices with one or a few diagonals."""

from pmcore.lab.known.formulas import (
    DOUBLE_EXPONENTIAL_SERIES,
    DOUBLE_SERIES,
    ENTRY,
    EXPONENTIAL_SERIES,
    GROWTH,
    MEAN_GROWTH,
    SERIES,
    SIZE_AND_DIMENSION,
    STIRLING_SUBSETS,
    SYMMETRIC_MEAN,
    TERM,
    Formula,
    Knowledge,
)
from pmcore.lab.known.rational import from_automaton

_FILLED = "A composition matrix is a matrix of zeros and ones in which each 1 is replaced by a non-empty set."
_EXPONENTIAL_POLE = "This comes from the pole of the exponential generating function nearest to 0, which is simple."

# fmt: off
_RATIONAL = {
    "bidiagonal-partition": from_automaton(
        numerator=(1, -5, 6, -2),
        denominator=(1, -6, 10, -6),
        constant="0.112363",
        rate="3.769292",
        statement="proposition-12",
    ),
    "tridiagonal-partition": from_automaton(
        numerator=(1, -14, 76, -213, 336, -302, 140, -24),
        denominator=(1, -15, 89, -278, 502, -540, 332, -96),
        constant="0.0210053",
        rate="5.63804",
        statement="s-diagonal-counts",
    ),
    "4-diagonal-partition": from_automaton(
        numerator=(1, -35, 554, -5286, 34104, -157884, 542258, -1406928, 2778500, -4171988, 4717328, -3937136, 2339760,
                   -926784, 214272, -20736),
        denominator=(1, -36, 588, -5808, 38928, -187980, 676720, -1851464, 3885108, -6260520, 7700900, -7130976,
                     4847712, -2310912, 701568, -103680),
        constant="0.0037223",
        rate="7.514162",
        statement="s-diagonal-counts",
        family="band-4-partition-matrix",
    ),
    "bidiagonal-fishburn": from_automaton(
        numerator=(1, -3, 1),
        denominator=(1, -4, 3),
        constant="1 / 6",
        rate="3",
        statement="s-diagonal-counts",
        family="band-2-fishburn-matrix",
    ),
    "tridiagonal-fishburn": from_automaton(
        numerator=(1, -7, 15, -14, 7, -1),
        denominator=(1, -8, 21, -24, 14, -4),
        constant="0.0351899",
        rate="4.152758",
        statement="s-diagonal-counts",
    ),
}
# fmt: on

SEQUENCES = {
    "powers-of-two": Knowledge(
        (
            Formula(
                TERM,
                "2**(n - 1)",
                "To make a composition of n, decide for each of the n − 1 gaps between n units whether to cut there.",
                "diagonal-count",
                start=1,
            ),
            Formula(SERIES, "(1 - x) / (1 - 2 * x)"),
        ),
        growth_remark="From n = 2 on, each term is twice the one before it.",
    ),
    "fubini": Knowledge(
        (
            Formula(TERM, "Sum(k, 0, n, factorial(k) * S(n, k))", STIRLING_SUBSETS),
            Formula(EXPONENTIAL_SERIES, "1 / (2 - exp(x))", "An ordered set partition is a list of non-empty sets."),
        ),
        Formula(
            GROWTH,
            "factorial(n) / (2 * log(2)**(n + 1))",
            "This comes from the simple pole of the exponential generating function at log 2.",
        ),
    ),
    "bidiagonal-composition": Knowledge(
        (
            Formula(
                EXPONENTIAL_SERIES,
                "(1 + exp(x) - exp(2 * x)) / (3 - 2 * exp(x))",
                "This is the case q = 1 of the series that also marks the dimension.",
                "proposition-20",
            ),
        ),
        Formula(GROWTH, "factorial(n) / (12 * r**(n + 1))", _EXPONENTIAL_POLE, where=(("r", "log(3 / 2)"),)),
    ),
    "tridiagonal-composition": Knowledge(
        (
            Formula(
                EXPONENTIAL_SERIES,
                "N(exp(x) - 1) / D(exp(x) - 1)",
                f"{_FILLED} A finite automaton counts those matrices of zeros and ones, and gives them the generating "
                "function N(y)/D(y).",
                "s-diagonal-counts",
                where=(
                    ("N(y)", "1 - 2 * y - 3 * y**2 - y**3 + y**4 + y**5"),
                    ("D(y)", "(1 - y) * (1 - 2 * y - 3 * y**2 - 2 * y**3)"),
                ),
            ),
        ),
        Formula(GROWTH, "c * factorial(n) * mu**n", _EXPONENTIAL_POLE, where=(("c", "0.0405148"), ("mu", "3.629829"))),
    ),
    **_RATIONAL,
}

TRIANGLES = {
    "diagonal-partition": Knowledge(
        (
            Formula(
                ENTRY,
                "binomial(n - 1, k - 1)",
                "To cut the list 1, …, n into k cells, choose k − 1 of the n − 1 gaps.",
                "diagonal-count",
                start=1,
            ),
        ),
        SYMMETRIC_MEAN,
        name="the binomial coefficients",
    ),
    "bidiagonal-partition": Knowledge(
        (
            Formula(
                DOUBLE_SERIES,
                "N / D",
                SIZE_AND_DIMENSION,
                "proposition-12",
                where=(
                    ("N", "1 - (4 + q) * x + (5 + q) * x**2 - 2 * x**3"),
                    ("D", "1 - (4 + 2 * q) * x + (5 + 4 * q + q**2) * x**2 - (2 + 2 * q + 2 * q**2) * x**3"),
                ),
            ),
        ),
    ),
    "diagonal-composition": Knowledge(
        (
            Formula(ENTRY, "factorial(k) * S(n, k)", STIRLING_SUBSETS, "diagonal-composition"),
            Formula(DOUBLE_EXPONENTIAL_SERIES, "1 / (1 - q * (exp(x) - 1))", SIZE_AND_DIMENSION),
        ),
        Formula(
            MEAN_GROWTH,
            "n / (2 * log(2))",
            "A matrix of dimension k has 2k + 1 places for a new element, so 2 m(n) + 1 is the ratio of two "
            "consecutive Fubini numbers.",
        ),
        name="the surjection numbers",
    ),
    "bidiagonal-composition": Knowledge(
        (
            Formula(
                DOUBLE_EXPONENTIAL_SERIES,
                "N / D",
                SIZE_AND_DIMENSION,
                "proposition-20",
                where=(
                    ("N", "q * exp(2 * x) - q * exp(x) - 1"),
                    ("D", "(1 - q) * q * exp(2 * x) + 2 * q**2 * exp(x) - q**2 - q - 1"),
                ),
            ),
        ),
    ),
}
