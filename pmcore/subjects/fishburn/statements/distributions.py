"""The generating function of the Fishburn numbers, and the series and symmetries that refine it by statistics."""

from collections import Counter
from fractions import Fraction
from functools import partial

from pmcore.algebra.series import binomial_series, sum_of_products
from pmcore.core import registry
from pmcore.lab.questions import distribution, members
from pmcore.subjects.fishburn import series
from pmcore.subjects.fishburn.definitions import ascent_sequences
from pmcore.theorems.checks import Agree, Instance, Statement
from pmcore.theorems.lookups import stat

UNLABELED_SERIES = Statement(
    "unlabeled-series",
    "The series P(t)",
    "cited",
    "The number of unlabeled (2+2)-free posets with n elements is the coefficient of tⁿ in P(t) = Σₘ Πᵢ₌₁..ₘ (1 − (1 "
    "− t)ⁱ), where the sum is over all m ≥ 0.",
    (
        Agree(
            "the coefficients agree with a listing of the ascent sequences",
            "ascent-sequence",
            lambda n: series.unlabeled_series(n)[n],
            lambda n: len(ascent_sequences(n)),
        ),
        Agree(
            "the coefficients agree with the faster formula that pmcore counts with",
            None,
            lambda n: series.unlabeled_series(n)[n],
            registry.family("unlabeled-interval-order").count,
        ),
        Instance(
            "the first coefficients are the printed ones",
            lambda: series.unlabeled_series(8),
            [1, 1, 2, 5, 15, 53, 217, 1014, 5335],
        ),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)


def _weighted_count(family: str, statistic: str, y: int, n: int) -> int:
    """Add up y to the power of a statistic, over the members of size n."""
    if n == 0:
        return 1
    return sum(number * y**value for value, number in distribution(family, n, statistic).items())


def _dimension_coefficient(y: int, n: int) -> Fraction:
    """Return the coefficient of xⁿ in Σₘ Πᵢ y uᵢ/(1 − (1 − y) uᵢ), where uᵢ = 1 − (1 − x)ⁱ."""

    def factor(i: int) -> list[Fraction]:
        # The factor f satisfies f = yu + (1 − y)uf, which gives its terms one by one. The constant term of u is 0,
        # and is never read.
        u = [-term for term in binomial_series(-1, i, n)]
        f = [Fraction(0)]
        for m in range(1, n + 1):
            term_of_uf = sum(u[k] * f[m - k] for k in range(1, m + 1))
            f.append(y * u[m] + (1 - y) * term_of_uf)
        return f

    return sum_of_products(factor, n)[n]


DIMENSION = Statement(
    "dimension-series",
    "Fishburn matrices by dimension",
    "cited",
    "Let x mark the size and y the dimension, and write uᵢ = 1 − (1 − x)ⁱ. The generating function of the Fishburn "
    "matrices is Σₘ Πᵢ₌₁..ₘ y uᵢ/(1 − (1 − y) uᵢ), where the sum is over all m ≥ 0.",
    tuple(
        Agree(
            f"at y = {y}, the series agrees with the distribution",
            None,
            partial(_weighted_count, "fishburn-matrix", "dim", y),
            partial(_dimension_coefficient, y),
        )
        for y in (2, 3)
    ),
    credit="Jelínek",
)


def _pattern_coefficient(y: int, n: int) -> Fraction:
    """Return the coefficient of xⁿ in Σₘ Πᵢ ((1 + (y − 1) x)ⁱ − 1)/(y − 1)."""

    def factor(i: int) -> list[Fraction]:
        # The 1 need not be subtracted, since `sum_of_products` takes the constant term as 0.
        return [term / (y - 1) for term in binomial_series(y - 1, i, n)]

    return sum_of_products(factor, n)[n]


PATTERN = Statement(
    "pattern-series",
    "Permutations by the pattern p",
    "observed",
    "Let x mark the size and y the number of occurrences of the pattern p. The generating function of the "
    "permutations is Σₘ Πᵢ₌₁..ₘ ((1 + (y − 1) x)ⁱ − 1)/(y − 1), where the sum is over all m ≥ 0.",
    tuple(
        Agree(
            f"at y = {y}, the series agrees with the distribution",
            None,
            partial(_weighted_count, "permutation", "fishburn_pattern", y),
            partial(_pattern_coefficient, y),
        )
        for y in (2, 3)
    ),
)


def _joint_distribution(statistics: str, family: str, where: str, n: int) -> dict[tuple[int, ...], int]:
    """Count the members of a class by several statistics, whose names are separated by commas."""
    names = statistics.split(", ")
    counts: Counter[tuple[int, ...]] = Counter()
    for member in members(family, n, where):
        values = tuple(stat(family, name, member) for name in names)
        counts[values] += 1
    return counts


def _equidistributed(left: str, right: str, family: str = "ascent-sequence", where: str = "") -> Agree:
    """Make the check that the statistics `left` on ascent sequences are distributed as `right` on the given class."""
    return Agree(
        f"({left}) is distributed as ({right})",
        family,
        partial(_joint_distribution, left, "ascent-sequence", ""),
        partial(_joint_distribution, right, family, where),
    )


SYMMETRIES = Statement(
    "euler-stirling",
    "Symmetries of ascent sequences",
    "cited",
    "On the ascent sequences of each length, the four statistics (asc, rep, zeros, maximals) have the same joint "
    "distribution as (rep, asc, maximals, zeros). They also have the same joint distribution as (rep, asc, rmin, "
    "zeros). Moreover, the pair (asc, zeros) on ascent sequences has the same joint distribution as the pair (rep, "
    "maximals) on the (2−1)-avoiding inversion tables.",
    (
        _equidistributed("asc, rep, zeros, maximals", "rep, asc, maximals, zeros"),
        _equidistributed("asc, rep, zeros, maximals", "rep, asc, rmin, zeros"),
        _equidistributed("asc, zeros", "rep, maximals", "inversion-table", "avoids(bivincular(10, {}, {1}))"),
    ),
    credit="Fu, Jin, Lin, Yan and Zhou; Jin and Schlosser",
)


FIVE_STATISTICS = Statement(
    "five-statistics",
    "A symmetry of five statistics",
    "observed",
    "On the ascent sequences of each length, the five statistics (asc, rep, zeros, maximals, rmin) keep their joint "
    "distribution when the last two are exchanged.",
    (_equidistributed("asc, rep, zeros, maximals, rmin", "asc, rep, zeros, rmin, maximals"),),
)


STATEMENTS = (UNLABELED_SERIES, DIMENSION, PATTERN, SYMMETRIES, FIVE_STATISTICS)
