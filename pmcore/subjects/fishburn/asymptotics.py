"""The asymptotic forms of the counts, and the limit laws of Fishburn matrices, beside the exact numbers."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from math import comb, exp, factorial, lgamma, log, pi, sqrt
from typing import NamedTuple

from pmcore.enumeration import running_sums
from pmcore.subjects.fishburn.numbers import (
    binary_matrices_by_dim,
    fill_cells,
    fishburn_numbers,
    labeled_interval_orders,
    primitive_numbers,
)
from pmcore.subjects.fishburn.row_matrices import one_more_unit


class Form(NamedTuple):
    """The asymptotic form a(n) ~ `constant` · n!^`factorials` · n^`power` · `base`ⁿ of a sequence.

    `exact(n)` gives the terms up to n, and they are compared with the form up to n = `last`.
    """

    title: str
    exact: Callable[[int], list[int]]
    last: int
    constant: float
    factorials: int = 1
    power: float = 0.5
    base: float = 6 / pi**2

    def logarithm(self, n: int) -> float:
        """Return the logarithm of the form at n, since the form itself is too large for a float."""
        return log(self.constant) + self.factorials * lgamma(n + 1) + self.power * log(n) + n * log(self.base)


_ZAGIER_CONSTANT = 12 * sqrt(3) / pi**2.5
FISHBURN = Form("Fishburn numbers", fishburn_numbers, 400, _ZAGIER_CONSTANT * exp(pi**2 / 12))
PRIMITIVE = Form("Primitive Fishburn matrices", primitive_numbers, 400, _ZAGIER_CONSTANT * exp(-(pi**2) / 12))
LABELED = Form("Labeled interval orders", labeled_interval_orders, 400, _ZAGIER_CONSTANT, factorials=2)
ROWS = Form(
    "Row-Fishburn matrices",
    partial(running_sums.counts, one_more_unit),
    100,
    6 * sqrt(2) / pi**2 * exp(pi**2 / 24),
    power=0,
    base=12 / pi**2,
)
FORMS = (FISHBURN, PRIMITIVE, LABELED, ROWS)

DIM_MEAN = 6 / pi**2
"""In the limit, the mean dimension of a Fishburn matrix of size n is n times this."""
DIM_VARIANCE = 3 * (12 - pi**2) / pi**4
"""In the limit, the variance of the dimension is n times this."""
REPEATS_MEAN = pi**2 / 6
"""The limit of the mean of n minus the number of non-zero cells."""


@lru_cache(maxsize=8)
def ratios(form: Form) -> dict[int, float]:
    """Divide each exact term by the asymptotic form, from n = 1 on."""
    terms = form.exact(form.last)
    return {n: exp(log(terms[n]) - form.logarithm(n)) for n in range(1, len(terms))}


def extrapolated(form: Form) -> float:
    """Estimate the limit of the ratios by Richardson extrapolation, which assumes that the error goes as 1/n."""
    by_size = ratios(form)
    return 2 * by_size[form.last] - by_size[form.last // 2]


@lru_cache(maxsize=8)
def by_dim(n: int) -> tuple[list[int], list[int]]:
    """Count the Fishburn matrices of size n − 1, and those of size n, by dimension."""
    binary = binary_matrices_by_dim(n)
    return fill_cells(binary, n - 1, labeled=False), fill_cells(binary, n, labeled=False)


class Moments(NamedTuple):
    """The first four moments of a distribution. A normal law has skewness 0 and kurtosis 3."""

    mean: float
    variance: float
    skewness: float
    kurtosis: float


def moments(counts: list[int]) -> Moments:
    """Return the moments of the distribution in which the value k occurs `counts[k]` times."""
    total = sum(counts)
    mean = Fraction(sum(k * count for k, count in enumerate(counts)), total)

    def central_moment(order: int) -> float:
        return sum(count / total * float(k - mean) ** order for k, count in enumerate(counts))

    variance = central_moment(2)
    skewness = central_moment(3) / variance**1.5
    kurtosis = central_moment(4) / variance**2
    return Moments(float(mean), variance, skewness, kurtosis)


def normal_share(n: int, dim: int) -> float:
    """Return the share of a dimension at size n under the normal limit law, with no correction for this n."""
    deviation = dim - DIM_MEAN * n
    return exp(-(deviation**2) / (2 * DIM_VARIANCE * n)) / sqrt(2 * pi * DIM_VARIANCE * n)


@lru_cache(maxsize=8)
def by_repeats(n: int) -> list[int]:
    """Count the Fishburn matrices of size n ≥ 1 that have n − k non-zero cells, for k = 0..n − 1.

    Such a matrix is a primitive one of size n − k, whose ones are replaced by the parts of a composition of n.
    """
    primitive = primitive_numbers(n)
    return [comb(n - 1, k) * primitive[n - k] for k in range(n)]


def poisson_share(k: int) -> float:
    """Return the share of the matrices with n − k non-zero cells under the Poisson limit law."""
    return exp(-REPEATS_MEAN) * REPEATS_MEAN**k / factorial(k)
