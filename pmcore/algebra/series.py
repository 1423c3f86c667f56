"""Power series in exact arithmetic: rational generating functions, and the series P(t) and L(t)."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import factorial
from typing import NamedTuple

from pmcore.algebra.polynomials import Polynomial, X

Series = list[Fraction]


class Rational(NamedTuple):
    """A rational function in q and x."""

    numerator: Polynomial
    denominator: Polynomial

    def equals(self, other: "Rational") -> bool:
        return self.numerator * other.denominator == other.numerator * self.denominator

    def series(self, n: int) -> list[Polynomial]:
        """The coefficients of x⁰..xⁿ, for a denominator whose constant term is 1 or −1."""
        below = [self.denominator.coefficient(j) for j in range(self.denominator.degree + 1)]
        terms: list[Polynomial] = []
        for m in range(n + 1):
            known = sum(below[j] * terms[m - j] for j in range(1, min(m + 1, len(below))))
            terms.append((self.numerator.coefficient(m) - known) * below[0])
        return terms


def _shortest_recurrence(terms: Sequence[int]) -> list[Fraction]:
    """Berlekamp–Massey: the denominator, with constant term 1, of the simplest rational function with these terms."""
    current, previous, length, gap, last_error = [Fraction(1)], [Fraction(1)], 0, 1, Fraction(1)
    for n in range(len(terms)):
        error = sum((c * terms[n - j] for j, c in enumerate(current[: n + 1])), Fraction(0))
        if error:
            corrected = current + [Fraction(0)] * (len(previous) + gap - len(current))
            for j, c in enumerate(previous):
                corrected[j + gap] -= error / last_error * c
            if 2 * length <= n:
                previous, length, gap, last_error = current, n + 1 - length, 0, error
            current = corrected
        gap += 1
    return current


def _in_base(number: int, base: int) -> Polynomial:
    """The polynomial with small coefficients that takes this value at q = base."""
    digits = []
    while number:
        number, digit = divmod(number + base // 2, base)
        digits.append(digit - base // 2)
    return Polynomial.in_q(digits)


def rational_function(series: Callable[[int], Sequence[Polynomial]], states: int) -> Rational:
    """The generating function, in lowest terms, of an automaton with this many states; `series(n)` is a₀(q)..aₙ(q).

    The denominator is found at one huge value of q and then checked with polynomials. By Cramer's rule the true
    function has degrees at most `states`, and two such functions that agree up to x^(2·states) are equal.
    """
    terms, base = series(2 * states), 2**64
    recurrence = _shortest_recurrence([sum(c * base**i for (i, _), c in term.terms.items()) for term in terms])
    denominator = sum((_in_base(int(c), base) * X**j for j, c in enumerate(recurrence)), X * 0)
    product = denominator * sum((term * X**n for n, term in enumerate(terms)), X * 0)
    found = Rational(Polynomial({powers: c for powers, c in product.terms.items() if powers[1] <= states}), denominator)
    if denominator.degree > states or found.series(2 * states) != list(terms):
        raise ArithmeticError("The terms do not come from an automaton with this many states.")
    return found


def _times(one: Series, other: Series) -> Series:
    return [sum((one[k] * other[m - k] for k in range(m + 1) if one[k]), Fraction(0)) for m in range(len(one))]


def _constant(value: int | Fraction, n: int) -> Series:
    return [Fraction(value)] + [Fraction(0)] * n


def _one_minus(series: Series) -> Series:
    return [int(m == 0) - c for m, c in enumerate(series)]


def exponential(rate: int, n: int) -> Series:
    """e^(rate·t) up to tⁿ."""
    return [Fraction(rate**m, factorial(m)) for m in range(n + 1)]


def binomial_series(c: int, exponent: int, n: int) -> Series:
    """(1 + ct) to any integer power, up to tⁿ."""
    return list(accumulate(range(n), lambda term, m: term * c * (exponent - m) / (m + 1), initial=Fraction(1)))


def sum_of_products(factor: Callable[[int], Series], n: int) -> Series:
    """Σₘ Πᵢ₌₁..ₘ factor(i), up to tⁿ. The constant term of each factor is taken as 0."""
    total = product = _constant(1, n)
    for i in range(1, n + 1):
        product = _times(product, [Fraction(0), *factor(i)[1:]])
        total = [a + b for a, b in zip(total, product, strict=True)]
    return total


def unlabeled_series(n: int) -> Series:
    """P(t) = Σₘ Πᵢ (1 − (1 − t)ⁱ), up to tⁿ."""
    return sum_of_products(lambda i: _one_minus(binomial_series(-1, i, n)), n)


def labeled_series(n: int) -> Series:
    """L(t) = Σₘ Πᵢ (1 − e^(−it)), up to tⁿ."""
    return sum_of_products(lambda i: _one_minus(exponential(-i, n)), n)


def substituted_series(n: int) -> Series:
    """P(1 − e^(−t)), up to tⁿ."""
    inner, total = _one_minus(exponential(-1, n)), _constant(0, n)
    for coefficient in reversed(unlabeled_series(n)):
        total = _times(inner, total)
        total[0] += coefficient
    return total
