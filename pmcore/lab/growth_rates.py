"""The growth of some terms in words, and the plot of their ratios."""

from fractions import Fraction
from typing import NamedTuple

from pmcore.algebra.growth import Rate, Trend
from pmcore.core.integers import superscript
from pmcore.drawing import charts
from pmcore.drawing.html import Html
from pmcore.text.equations import TEXT, Writer

_LONGEST_POLYNOMIAL = 80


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
    """A fraction exactly, and any other number to six places."""
    return str(Fraction(-rate.polynomial[0], rate.polynomial[1])) if len(rate.polynomial) == 2 else f"{rate.root:.7g}"


def _factorial_power(power: Fraction) -> str:
    """Write a power of n!, with a raised exponent if that is whole."""
    if power == 1:
        return "n!"
    if power.denominator == 1:
        return f"(n!){superscript(power.numerator)}"
    return f"n! to the power {power}"


def from_formula(rate: Rate) -> GrowthRate:
    sign = 1 if rate.polynomial[-1] > 0 else -1
    polynomial = Writer(TEXT).polynomial(tuple(sign * c for c in rate.polynomial), "μ")
    is_worth_naming = len(rate.polynomial) > 2 and len(polynomial) <= _LONGEST_POLYNOMIAL
    root = root_text(rate) + f", a root of {polynomial}" * is_worth_naming
    factorial = _factorial_power(rate.power)
    claim = f"the terms grow like {factorial}" + f" times μⁿ, where μ is {root}" * (root != "1")
    claim = f"{claim}, up to slower factors" if rate.power else f"the growth rate is {root}"
    caveat = " We judged this from finitely many terms of the formula, which in principle also allows faster growth."
    return GrowthRate(
        rate.root, float(rate.power), False, f"If the guess holds, {claim}.{caveat * (not rate.is_fastest)}"
    )


def from_ratios(trend: Trend) -> GrowthRate:
    last, estimate = f"The last ratio a(n)/a(n − 1) is {trend.ratios[max(trend.ratios)]:.4g}.", trend.estimate
    moving = (
        f" This estimate has not settled, so the true value may be much {'higher' if trend.drift > 0 else 'lower'}."
    )
    moving *= bool(trend.drift)
    if trend.kind == "level":
        text = f"Extrapolating the ratios as a function of 1/n suggests a growth rate of roughly {estimate:.3g}."
        return GrowthRate(estimate, 0, True, f"{last} {text}{moving}")
    if trend.kind == "factorial":
        text = f"So far the ratios grow linearly, which suggests growth like n!·μⁿ with μ roughly {estimate:.3g}."
        return GrowthRate(estimate, 1, True, f"{last} {text}{moving}")
    if trend.kind == "rise":
        text = (
            f"So far the ratios rise roughly like n to the power {estimate:.1f}, "
            "which suggests that the terms grow faster than exponentially."
        )
        return GrowthRate(None, round(estimate, 1), True, f"{last} {text}")
    return GrowthRate(None, 0, True, f"{last} The ratios do not yet show where they are heading.")


def plot(trend: Trend, standalone: bool = False) -> Html:
    """Ratios that level off are drawn against 1/n, where their limit is at the left edge."""
    last = max(trend.ratios)
    if trend.kind == "level":
        shown = {n: ratio for n, ratio in trend.ratios.items() if 4 * n >= last}
        named = {min(shown), max(min(shown), round(last / 2)), last}
        canvas = charts.points(
            [(1 / n, ratio) for n, ratio in shown.items()],
            [(0, trend.estimate), (1 / last, shown[last])],
            {0: "0"} | {1 / n: f"1/{n}" for n in sorted(named)},
            "a(n)/a(n − 1) against 1/n",
        )
    else:
        first, end = min(trend.ratios), trend.ratios[last]
        line = [(first, end - trend.estimate * (last - first)), (last, end)] if trend.kind == "factorial" else []
        labels: dict[float, str] = {n: str(n) for n in range(0, last + 1, 5 * -(-last // 50))}
        canvas = charts.points(list(trend.ratios.items()), line, labels, "a(n)/a(n − 1) against n")
    return canvas.svg(f"Plot of the ratios of the terms. {from_ratios(trend)}", standalone=standalone)
