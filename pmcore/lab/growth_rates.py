"""The growth of some terms in words, and the plot of their ratios."""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from pmcore.algebra import printing
from pmcore.algebra.growth import Rate, Trend
from pmcore.core.integers import superscript
from pmcore.drawing import charts
from pmcore.drawing.canvas import Canvas
from pmcore.drawing.html import Html
from pmcore.text import equations

_LONGEST_POLYNOMIAL = 80  # characters; a longer one is not named


class GrowthRate(NamedTuple):
    """The terms seem to grow like n!^`factorial_power` times `rate`ⁿ, up to slower factors. `str` says why.

    Attributes
    ----------
    rate : float | None
        `None` if the terms do not tell.
    factorial_power : float
        0 for exponential growth.
    estimated : bool
        Whether it is extrapolated from the ratios. If not, it follows from a guessed formula.
    text : str
        In a sentence or two.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.guess([1, 1, 2, 3, 5, 8, 13, 21, 34]).growth)
    If the guess holds, the growth rate is 1.618034, a root of μ² − μ − 1.
    """

    rate: float | None
    factorial_power: float
    estimated: bool
    text: str

    def __str__(self) -> str:
        return self.text


def root_text(rate: Rate) -> str:
    """Write a rate exactly if it is a fraction, and otherwise to seven digits."""
    if rate.polynomial.degree == 1:
        constant, slope = rate.polynomial.coefficients
        return str(Fraction(-constant, slope))
    return f"{rate.root:.7g}"


def _described_root(rate: Rate) -> str:
    """Write a rate and, unless it is a fraction, the polynomial of which it is a root, if that is short enough."""
    polynomial = rate.polynomial if rate.polynomial.leading > 0 else -rate.polynomial
    written = printing.write(equations.expanded(polynomial))
    if polynomial.degree > 1 and len(written) <= _LONGEST_POLYNOMIAL:
        return f"{root_text(rate)}, a root of {written}"
    return root_text(rate)


def _factorial_power(power: Fraction) -> str:
    """Write a power of n!, with a raised exponent if that is whole."""
    if power == 1:
        return "n!"
    if power.denominator == 1:
        return f"(n!){superscript(power.numerator)}"
    return f"n! to the power {power}"


def from_formula(rate: Rate) -> GrowthRate:
    """Describe the growth that follows from a guessed formula."""
    root = _described_root(rate)
    factorial = _factorial_power(rate.power)
    if not rate.power:
        claim = f"the growth rate is {root}"
    elif root == "1":
        claim = f"the terms grow like {factorial}, up to slower factors"
    else:
        claim = f"the terms grow like {factorial} times μⁿ, where μ is {root}, up to slower factors"
    text = f"If the guess holds, {claim}."
    if not rate.is_fastest:
        text += " We judged this from finitely many terms of the formula, which in principle also allows faster growth."
    return GrowthRate(rate.root, float(rate.power), False, text)


def _warning_of_drift(trend: Trend) -> str:
    """Return a sentence to append if the estimate is still moving, and otherwise nothing."""
    if not trend.drift:
        return ""
    direction = "higher" if trend.drift > 0 else "lower"
    return f" This estimate has not settled, so the true value may be much {direction}."


def from_ratios(trend: Trend) -> GrowthRate:
    """Describe the growth that the ratios of the terms suggest."""
    last_ratio = trend.ratios[max(trend.ratios)]
    opening = f"The last ratio a(n)/a(n − 1) is {last_ratio:.4g}."
    estimate = trend.estimate
    if trend.kind == "level":
        text = f"Extrapolating the ratios as a function of 1/n suggests a growth rate of roughly {estimate:.3g}."
        return GrowthRate(estimate, 0, True, f"{opening} {text}{_warning_of_drift(trend)}")
    if trend.kind == "factorial":
        text = f"So far the ratios grow linearly, which suggests growth like n!·μⁿ with μ roughly {estimate:.3g}."
        return GrowthRate(estimate, 1, True, f"{opening} {text}{_warning_of_drift(trend)}")
    if trend.kind == "rise":
        text = (
            f"So far the ratios rise roughly like n to the power {estimate:.1f}, "
            "which suggests that the terms grow faster than exponentially."
        )
        return GrowthRate(None, round(estimate, 1), True, f"{opening} {text}")
    return GrowthRate(None, 0, True, f"{opening} The ratios do not yet show where they are heading.")


def _against_reciprocals(trend: Trend) -> Canvas:
    """Draw the later ratios against 1/n, with a line to their estimated limit at the left edge."""
    last = max(trend.ratios)
    shown = {n: ratio for n, ratio in trend.ratios.items() if 4 * n >= last}
    first = min(shown)
    middle = max(first, round(last / 2))
    labels: dict[float, str] = {0: "0"}
    for n in (first, middle, last):
        labels[1 / n] = f"1/{n}"
    points = [(1 / n, ratio) for n, ratio in shown.items()]
    line = [(0, trend.estimate), (1 / last, shown[last])]
    return charts.points(points, line, labels, "a(n)/a(n − 1) against 1/n")


def _against_n(trend: Trend) -> Canvas:
    """Draw the ratios against n. If they grow linearly, add the line that they follow."""
    first = min(trend.ratios)
    last = max(trend.ratios)
    line = []
    if trend.kind == "factorial":
        last_ratio = trend.ratios[last]
        line = [(first, last_ratio - trend.estimate * (last - first)), (last, last_ratio)]
    step = 5 * ceil(last / 50)
    labels: dict[float, str] = {n: str(n) for n in range(0, last + 1, step)}
    return charts.points(list(trend.ratios.items()), line, labels, "a(n)/a(n − 1) against n")


def plot(trend: Trend, standalone: bool = False) -> Html:
    """Plot the ratios of the terms: against 1/n if they level off, and otherwise against n."""
    canvas = _against_reciprocals(trend) if trend.kind == "level" else _against_n(trend)
    return canvas.svg(f"Plot of the ratios of the terms. {from_ratios(trend)}", standalone=standalone)
