"""Series and symmetries that refine the Fishburn numbers by statistics."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import Any

from pmcore.algebra.series import Series, binomial_series, sum_of_products
from pmcore.lab.questions import distribution, members
from pmcore.theorems.checks import Agree, Statement, stat

_SEQUENCES = "ascent-sequence"


def _evaluated(family: str, name: str, y: int, n: int) -> int:
    return sum(number * y**value for value, number in distribution(family, n, name).items()) if n else 1


def _by_dim(y: int, n: int) -> Fraction:
    def factor(i: int) -> Series:
        """f = yu / (1 − (1 − y)u), so f = yu + (1 − y)uf."""
        u, f = [-term for term in binomial_series(-1, i, n)], [Fraction(0)]
        for m in range(1, n + 1):
            f.append(y * u[m] + (1 - y) * sum(u[k] * f[m - k] for k in range(1, m + 1)))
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
            partial(_evaluated, "fishburn-matrix", "dim", y),
            partial(_by_dim, y),
        )
        for y in (2, 3)
    ),
    credit="Jelínek",
)


def _by_pattern(y: int, n: int) -> Fraction:
    return sum_of_products(lambda i: [term / (y - 1) for term in binomial_series(y - 1, i, n)], n)[n]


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
            partial(_evaluated, "permutation", "fishburn_pattern", y),
            partial(_by_pattern, y),
        )
        for y in (2, 3)
    ),
)


def _joint(names: str, family: str, where: str, n: int) -> dict[tuple[int, ...], int]:
    listed: Iterable[Any] = members(family, n, where)
    return Counter(tuple(stat(family, name, value) for name in names.split(", ")) for value in listed)


def _alike(left: str, right: str, family: str = _SEQUENCES, where: str = "") -> Agree:
    return Agree(
        f"({left}) is distributed as ({right})",
        family,
        partial(_joint, left, _SEQUENCES, ""),
        partial(_joint, right, family, where),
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
        _alike("asc, rep, zeros, maximals", "rep, asc, maximals, zeros"),
        _alike("asc, rep, zeros, maximals", "rep, asc, rmin, zeros"),
        _alike("asc, zeros", "rep, maximals", "inversion-table", "avoids(bivincular(10, {}, {1}))"),
    ),
    credit="Fu, Jin, Lin, Yan and Zhou; Jin and Schlosser",
)

FIVE_STATISTICS = Statement(
    "five-statistics",
    "A symmetry of five statistics",
    "observed",
    "On the ascent sequences of each length, the five statistics (asc, rep, zeros, maximals, rmin) keep their joint "
    "distribution when the last two are exchanged.",
    (_alike("asc, rep, zeros, maximals, rmin", "asc, rep, zeros, rmin, maximals"),),
)

STATEMENTS = (DIMENSION, PATTERN, SYMMETRIES, FIVE_STATISTICS)
