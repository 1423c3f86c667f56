"""How fast terms grow: from an equation that they satisfy, or as an estimate from their ratios."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import inf, lgamma, log
from typing import Literal, NamedTuple

from pmcore.algebra import univariate
from pmcore.algebra.equations import Equation, SeriesEquation
from pmcore.algebra.univariate import Poly
from pmcore.core.integers import Rational

_WINDOW = 12  # terms among which one is expected not to be 0
_LARGEST = 10**100  # of a rate or a ratio, so that floats can hold what is made of them
_FEWEST_RATIOS = 7


class Rate(NamedTuple):
    """The terms grow like n!^`power` times the n-th power of `root`, which is one of `polynomial`.

    Unless it `is_fastest` of those that the equation allows, a faster one could take over beyond the terms looked at.
    """

    root: float
    power: Fraction
    polynomial: Poly
    is_fastest: bool = True


def _log_of_size(number: Rational) -> float:
    """log |number|, also where the number itself is past the range of floats."""
    return log(abs(number.numerator)) - log(number.denominator)


def _misfit(rate: Rate, terms: Sequence[Rational], offset: int, span: int) -> float:
    """By how much log μ is off. From three distances that double, a factor c·n^θ cancels."""

    def height(end: int) -> float:
        window = (m for m in range(end - _WINDOW, end) if terms[m])
        rests = (_log_of_size(terms[m]) - rate.power * lgamma(offset + m + 1) - m * log(rate.root) for m in window)
        return max(rests, default=-inf)

    return abs(height(4 * span) - 2 * height(2 * span) + height(span)) / span


def _least(polynomial: Poly, root: Fraction) -> Poly:
    """A linear polynomial, if the root is a fraction."""
    near = root.limit_denominator(abs(polynomial[-1]))
    is_root = not univariate.value(polynomial, near.numerator, near.denominator) and abs(near - root) * 2**50 < root
    return (near.numerator, -near.denominator) if is_root else polynomial


def rate_of(equation: Equation, known: int) -> Rate | None:
    """The root that the terms follow, far past the `known` ones. If they keep one sign, it is a positive root."""
    is_series = isinstance(equation, SeriesEquation)
    span = _WINDOW * (len(equation.first) // _WINDOW + (4 if is_series else 12))
    count = max(4 * span, known)
    terms = equation.terms(count)
    if len(terms) < count or min(terms[count // 2 :]) < 0 < max(terms[count // 2 :]) or not any(terms[-_WINDOW:]):
        return None
    rates = [
        Rate(float(root), power, _least(factor, root))
        for power, polynomial in equation.characteristics()
        for factor, _ in univariate.factors(polynomial)
        for root in univariate.positive_roots(factor)
        if 1 < root * _LARGEST < _LARGEST**2
    ]
    fastest = max(rates, key=lambda rate: (rate.power, rate.root), default=None)
    if is_series and len(equation.coefficients) == 2:  # every root is a pole
        return fastest
    scored = sorted((misfit, rate) for rate in rates if (misfit := _misfit(rate, terms, equation.offset, span)) < 0.15)
    if not scored or scored[0][0] > 0.05 or (scored[1:] and scored[1][0] < 3 * scored[0][0]):
        return None
    return scored[0][1]._replace(is_fastest=scored[0][1] == fastest)


class Trend(NamedTuple):
    """Where the ratios a(n)/a(n − 1) are heading.

    They `level` off near `estimate`; or they rise along a line of that slope, so that the terms are `factorial`; or
    they `rise` like n to that power. If the estimate is still moving, `drift` has the sign of its direction.
    """

    ratios: dict[int, float]
    kind: Literal["level", "factorial", "rise", "unclear"]
    estimate: float = 0
    drift: float = 0


def _trend_at(r: dict[int, float], n: int) -> Trend:
    """Steps of two keep odd and even n apart."""
    slope, before = ((r[m] - r[m - 2]) / 2 for m in (n, n - 2))
    if slope * before <= 0:
        return Trend(r, "unclear")
    # If r(n) is μ + c/n, then its slope falls like n⁻²; if it is c·nᵏ, then like nᵏ⁻¹.
    decay = -log(slope / before) / log((n - 1) / (n - 3))
    if decay > 1 and r[n] + (n - 2) * slope > 0:
        return Trend(r, "level", r[n] + (n - 2) * slope, slope * (decay < 1.8))
    if slope > 0 and abs(decay) < 0.1 and len(r) > 2 * _FEWEST_RATIOS:
        return Trend(r, "factorial", slope, (slope - before) * (abs(slope - before) > slope / 200))
    return Trend(r, "rise", 1 - decay) if slope > 0 and decay < 0.6 else Trend(r, "unclear")


def trend(terms: Sequence[Rational], offset: int) -> Trend | None:
    """The ratio method, on the last terms that are all positive. The last three places must tell the same story."""
    r: dict[int, float] = {}
    for n, (before, term) in enumerate(pairwise(terms), offset + 1):
        if 0 < before < term * _LARGEST and term < before * _LARGEST:
            r[n] = float(term / before)
        else:
            r.clear()
    if len(r) < _FEWEST_RATIOS:
        return None
    last, *earlier = (_trend_at(r, max(r) - back) for back in range(3))
    if all(each.kind == last.kind and abs(each.estimate - last.estimate) <= last.estimate / 4 for each in earlier):
        return last
    return Trend(r, "unclear")
