"""The asymptotic forms of the counts, and the limit laws of Fishburn matrices, beside the exact numbers."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from math import comb, exp, factorial, lgamma, log, pi, sqrt
from typing import NamedTuple

from pmcore.enumeration import running_sums as rising
from pmcore.subjects.fishburn import numbers as fishburn
from pmcore.subjects.fishburn.row_matrices import one_more_unit


class Form(NamedTuple):
    """a(n) ~ constant · n!^`factorials` · n^`power` · `base`ⁿ. The `exact` terms are compared up to `last`."""

    title: str
    exact: Callable[[int], list[int]]
    last: int
    constant: float
    factorials: int = 1
    power: float = 0.5
    base: float = 6 / pi**2

    def logarithm(self, n: int) -> float:
        return log(self.constant) + self.factorials * lgamma(n + 1) + self.power * log(n) + n * log(self.base)


_C = 12 * sqrt(3) / pi**2.5
FISHBURN = Form("Fishburn numbers", fishburn.fishburn_numbers, 400, _C * exp(pi**2 / 12))
PRIMITIVE = Form("Primitive Fishburn matrices", fishburn.primitive_numbers, 400, _C * exp(-(pi**2) / 12))
LABELED = Form("Labeled interval orders", fishburn.labeled_interval_orders, 400, _C, factorials=2)
ROWS = Form(
    "Row-Fishburn matrices",
    partial(rising.counts, one_more_unit),
    100,
    6 * sqrt(2) / pi**2 * exp(pi**2 / 24),
    power=0,
    base=12 / pi**2,
)
FORMS = (FISHBURN, PRIMITIVE, LABELED, ROWS)

DIM_MEAN, DIM_VARIANCE = 6 / pi**2, 3 * (12 - pi**2) / pi**4
"""Of the dimension of a Fishburn matrix, for each unit of its size."""
REPEATS_MEAN = pi**2 / 6
"""Of n minus the number of non-zero cells."""


@lru_cache(maxsize=8)
def ratios(form: Form) -> dict[int, float]:
    """Exact ÷ form, from n = 1 on."""
    return {n: exp(log(term) - form.logarithm(n)) for n, term in enumerate(form.exact(form.last)) if n}


def extrapolated(form: Form) -> float:
    """The limit of the ratio, if its distance from that goes as 1/n."""
    return 2 * ratios(form)[form.last] - ratios(form)[form.last // 2]


@lru_cache(maxsize=8)
def by_dim(n: int) -> tuple[list[int], list[int]]:
    """The Fishburn matrices of the sizes n − 1 and n."""
    binary = fishburn.binary_matrices_by_dim(n)
    return fishburn.fill_cells(binary, n - 1, labeled=False), fishburn.fill_cells(binary, n, labeled=False)


class Moments(NamedTuple):
    mean: float
    variance: float
    skewness: float
    kurtosis: float


def moments(counts: list[int]) -> Moments:
    total = sum(counts)
    mean = Fraction(sum(k * count for k, count in enumerate(counts)), total)
    second, third, fourth = (
        sum(count / total * float(k - mean) ** r for k, count in enumerate(counts)) for r in (2, 3, 4)
    )
    return Moments(float(mean), second, third / second**1.5, fourth / second**2)


def normal_share(n: int, dim: int) -> float:
    """The density of the limit law, with no correction for this n."""
    return exp(-((dim - DIM_MEAN * n) ** 2) / (2 * DIM_VARIANCE * n)) / sqrt(2 * pi * DIM_VARIANCE * n)


@lru_cache(maxsize=8)
def by_repeats(n: int) -> list[int]:
    """The Fishburn matrices of size n ≥ 1 with n − k non-zero cells, for k = 0..n − 1."""
    primitive = fishburn.primitive_numbers(n)
    return [comb(n - 1, k) * primitive[n - k] for k in range(n)]


def poisson_share(k: int) -> float:
    return exp(-REPEATS_MEAN) * REPEATS_MEAN**k / factorial(k)
