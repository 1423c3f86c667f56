"""The generating functions P(t) and L(t) of the unlabeled and the labeled interval orders, expanded exactly."""

from fractions import Fraction

from pmcore.algebra.series import PowerSeries, binomial_series, exponential, sum_of_products


def unlabeled_series(n: int) -> list[Fraction]:
    """Expand P(t) = Σₘ Πᵢ (1 − (1 − t)ⁱ) up to tⁿ."""
    return sum_of_products(lambda i: 1 - binomial_series(-1, i, n), n)


def labeled_series(n: int) -> list[Fraction]:
    """Expand L(t) = Σₘ Πᵢ (1 − e^(−it)) up to tⁿ."""
    return sum_of_products(lambda i: 1 - exponential(-i, n), n)


def substituted_series(n: int) -> list[Fraction]:
    """Expand P(1 − e^(−t)) up to tⁿ."""
    unlabeled = PowerSeries(unlabeled_series(n))
    return list(unlabeled(1 - exponential(-1, n)))
