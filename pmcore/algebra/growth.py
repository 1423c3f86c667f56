"""How fast terms grow: from an equation that they satisfy, or as an estimate from their ratios."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import inf, lgamma, log
from typing import Literal, NamedTuple

from pmcore.algebra import factoring
from pmcore.algebra.equations import Equation, SeriesEquation
from pmcore.algebra.polynomials import Polynomial
from pmcore.core.integers import Rational

_WINDOW = 12  # terms among which one is expected not to be 0
_LARGEST = 10**100  # of a rate or a ratio, so that floats can hold what is made of them
_FEWEST_RATIOS = 7

# A rate is accepted if its misfit is small, and no other plausible rate has a misfit less than 3 times as large.
_ACCEPTED_MISFIT = 0.05
_PLAUSIBLE_MISFIT = 0.15
_CLEAR_LEAD = 3


class Rate(NamedTuple):
    """The terms grow like n!^`power` times the n-th power of `root`, which is a root of `polynomial`.

    Unless it `is_fastest` of those that the equation allows, a faster one could take over beyond the terms looked at.
    """

    root: float
    power: Fraction
    polynomial: Polynomial
    is_fastest: bool = True


def _log_of_size(number: Rational) -> float:
    """Return log |number|, also where the number itself is past the range of floats."""
    return log(abs(number.numerator)) - log(number.denominator)


def _excess(rate: Rate, terms: Sequence[Rational], offset: int, end: int) -> float:
    """Return the logarithm of term ÷ predicted growth, at its largest among the few terms before `end`."""
    largest = -inf
    for m in range(end - _WINDOW, end):
        if terms[m]:
            excess = _log_of_size(terms[m]) - rate.power * lgamma(offset + m + 1) - m * log(rate.root)
            largest = max(largest, excess)
    return largest


def _misfit(rate: Rate, terms: Sequence[Rational], offset: int, span: int) -> float:
    """Estimate by how much log μ is off.

    The excess is taken at three places that double. In their second difference, a factor c·n^θ of the terms cancels.
    """
    near, middle, far = (_excess(rate, terms, offset, end) for end in (span, 2 * span, 4 * span))
    return abs(far - 2 * middle + near) / span


def _simplest_polynomial(polynomial: Polynomial, root: Fraction) -> Polynomial:
    """Return a linear polynomial if an approximate root is in truth a fraction, and otherwise the one given."""
    candidate = root.limit_denominator(abs(polynomial.leading))
    is_a_root = factoring.scaled_value(polynomial, candidate.numerator, candidate.denominator) == 0
    if is_a_root and abs(candidate - root) * 2**50 < root:
        return polynomial.with_coefficients([candidate.numerator, -candidate.denominator])
    return polynomial


def _possible_rates(equation: Equation) -> Iterator[Rate]:
    """Yield a rate for each positive root of each characteristic polynomial, unless it is too extreme for floats."""
    for power, characteristic in equation.characteristics():
        for factor, _ in factoring.factors(characteristic):
            for root in factoring.positive_roots(factor):
                if root * _LARGEST > 1 and root < _LARGEST:
                    yield Rate(float(root), power, _simplest_polynomial(factor, root))


def _keep_one_sign(terms: Sequence[Rational]) -> bool:
    """Say whether the later half of the terms has one sign, and does not end in zeros."""
    later = terms[len(terms) // 2 :]
    changes_sign = min(later) < 0 < max(later)
    return not changes_sign and any(terms[-_WINDOW:])


def _best_fitting(rates: Sequence[Rate], terms: Sequence[Rational], offset: int, span: int) -> Rate | None:
    """Return the rate that the terms follow, if one fits them well and clearly better than the others."""
    misfits = {rate: _misfit(rate, terms, offset, span) for rate in rates}
    plausible = [rate for rate in rates if misfits[rate] < _PLAUSIBLE_MISFIT]
    if not plausible:
        return None
    best, *rivals = sorted(plausible, key=lambda rate: (misfits[rate], rate.root, rate.power))
    if misfits[best] > _ACCEPTED_MISFIT:
        return None
    if rivals and misfits[rivals[0]] < _CLEAR_LEAD * misfits[best]:
        return None
    return best


def rate_of(equation: Equation, known: int) -> Rate | None:
    """Find which of the rates that an equation allows its terms follow, by computing far past the `known` ones.

    Only terms that keep one sign get a rate, which by Pringsheim's theorem is then a positive root.
    """
    is_series = isinstance(equation, SeriesEquation)
    windows = 4 if is_series else 12  # a recurrence is quicker to run
    span = _WINDOW * (len(equation.first) // _WINDOW + windows)
    count = max(4 * span, known)
    terms = equation.terms(count)
    if len(terms) < count or not _keep_one_sign(terms):
        return None
    rates = list(_possible_rates(equation))
    fastest = max(rates, key=lambda rate: (rate.power, rate.root), default=None)
    if isinstance(equation, SeriesEquation) and equation.degree == 1:
        return fastest  # of a rational series in lowest terms, every root is a pole
    best = _best_fitting(rates, terms, equation.offset, span)
    if best is None:
        return None
    return best._replace(is_fastest=best == fastest)


class Trend(NamedTuple):
    """Where the ratios a(n)/a(n − 1) are heading.

    They `level` off near `estimate`; or they rise along a line of that slope, so that the terms are `factorial`; or
    they `rise` like n to that power. If the estimate is still moving, `drift` has the sign of its direction.
    """

    ratios: dict[int, float]
    kind: Literal["level", "factorial", "rise", "unclear"]
    estimate: float = 0
    drift: float = 0


def _trend_at(ratios: dict[int, float], n: int) -> Trend:
    """Judge the trend from the ratios at n, n − 2 and n − 4. Steps of two keep odd and even n apart."""
    slope = (ratios[n] - ratios[n - 2]) / 2
    earlier_slope = (ratios[n - 2] - ratios[n - 4]) / 2
    if slope * earlier_slope <= 0:
        return Trend(ratios, "unclear")
    # The slope falls like n^−decay. If the ratio is μ + c/n, then the decay is 2; if it is c·nᵏ, then it is 1 − k.
    decay = -log(slope / earlier_slope) / log((n - 1) / (n - 3))
    limit = ratios[n] + (n - 2) * slope
    if decay > 1 and limit > 0:
        drift = slope if decay < 1.8 else 0
        return Trend(ratios, "level", limit, drift)
    if slope > 0 and abs(decay) < 0.1 and len(ratios) > 2 * _FEWEST_RATIOS:
        change = slope - earlier_slope
        drift = change if abs(change) > slope / 200 else 0
        return Trend(ratios, "factorial", slope, drift)
    if slope > 0 and decay < 0.6:
        return Trend(ratios, "rise", 1 - decay)
    return Trend(ratios, "unclear")


def _last_ratios(terms: Sequence[Rational], offset: int) -> dict[int, float]:
    """Return a(n)/a(n − 1) by n, for the last run of terms that are positive and whose ratios floats can hold."""
    ratios: dict[int, float] = {}
    for n, (previous, term) in enumerate(pairwise(terms), offset + 1):
        if 0 < previous < term * _LARGEST and term < previous * _LARGEST:
            ratios[n] = float(term / previous)
        else:
            ratios.clear()
    return ratios


def trend(terms: Sequence[Rational], offset: int) -> Trend | None:
    """Estimate the growth by the ratio method, or return `None` if there are too few ratios.

    The trend counts as clear only if the last three places agree on its kind, and roughly on its estimate.
    """
    ratios = _last_ratios(terms, offset)
    if len(ratios) < _FEWEST_RATIOS:
        return None
    n = max(ratios)
    last = _trend_at(ratios, n)
    for earlier in (_trend_at(ratios, n - 1), _trend_at(ratios, n - 2)):
        agrees = earlier.kind == last.kind and abs(earlier.estimate - last.estimate) <= last.estimate / 4
        if not agrees:
            return Trend(ratios, "unclear")
    return last
