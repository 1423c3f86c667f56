"""Equations that define a sequence: a linear recurrence, or a polynomial equation for its series."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import comb, factorial
from typing import NamedTuple

from pmcore.algebra import factoring
from pmcore.algebra.polynomials import Coefficient, Polynomial
from pmcore.algebra.series import PowerSeries
from pmcore.core.integers import Rational, simplest


class Characteristic(NamedTuple):
    """One way in which an equation lets its terms grow: like n!^`power` · μⁿ, for a root μ of `polynomial`."""

    power: Fraction
    polynomial: Polynomial


class LinearRecurrence(NamedTuple):
    """The recurrence Σᵢ pᵢ(n) a(n − i) = 0, which holds after the `first` terms. Those start at a(`offset`).

    >>> n = Polynomial([0, 1], "n")
    >>> LinearRecurrence((n + 1, 2 - 4 * n), offset=0, first=(1,)).terms(6)
    [1, 1, 2, 5, 14, 42]
    """

    coefficients: tuple[Polynomial, ...]
    """The polynomials p₀, p₁, … in n."""
    offset: int
    first: tuple[Rational, ...]
    integral: bool = True
    """Whether all terms must be integers."""

    def terms(self, count: int) -> list[Rational]:
        """Return the first so many terms; fewer, if one is not determined or is a fraction where it must not be."""
        terms = list(self.first)
        leading, *others = self.coefficients
        for n in range(self.offset + len(terms), self.offset + count):
            total = -sum(polynomial(n) * terms[-back] for back, polynomial in enumerate(others, 1))
            divisor = leading(n)
            if not divisor:
                break
            if not self.integral:
                terms.append(simplest(Fraction(total, divisor)))
            elif total % divisor == 0:
                terms.append(total // divisor)
            else:
                break
        return terms

    def characteristics(self) -> Iterator[Characteristic]:
        """Yield the possible kinds of growth, one for each edge of the Newton polygon.

        If a(n) grows like n!^κ μⁿ, then pᵢ(n) a(n − i) is about a(n) μ⁻ⁱ times n to the power deg pᵢ − κi. The terms
        with the highest such power have to cancel. So there must be two of them, and they give a polynomial for μ.
        """
        degrees = {i: polynomial.degree for i, polynomial in enumerate(self.coefficients) if polynomial}
        slopes = {Fraction(degrees[j] - degrees[i], j - i) for i, j in combinations(degrees, 2)}
        for power in sorted(slopes):
            heights = {i: degree - power * i for i, degree in degrees.items()}
            top = max(heights.values())
            edge = {i: self.coefficients[i].leading for i in heights if heights[i] == top}
            if len(edge) > 1:
                backwards = reversed(range(len(self.coefficients)))
                yield Characteristic(power, Polynomial([edge.get(i, 0) for i in backwards], "μ"))


class PartialRoot:
    """A series B that gains one term after another, together with its powers B⁰, B¹, … up to some degree."""

    def __init__(self, degree: int, order: int) -> None:
        self._order = order
        self._powers = [PowerSeries([1], order)] + [PowerSeries([], order)] * degree

    def add_term(self, coefficient: Coefficient, exponent: int) -> None:
        """Add a term t to B. By the binomial theorem, Bⁱ gains C(i, k) tᵏ Bⁱ⁻ᵏ for each k ≥ 1."""
        if not coefficient:
            return
        powers = self._powers
        # The highest power comes first, since it needs the old values of the lower ones.
        for i in range(len(powers) - 1, 0, -1):
            for k in range(1, i + 1):
                if exponent * k > self._order:
                    break
                powers[i] = powers[i].plus_multiple(comb(i, k) * coefficient**k, exponent * k, powers[i - k])

    def coefficient_in(self, equation: Polynomial, exponent: int) -> Coefficient:
        """Return the coefficient of x^exponent in Σᵢ Pᵢ(x) Bⁱ, where the Pᵢ are the coefficients of `equation`."""
        total = 0
        for polynomial, power in zip(equation.coefficients, self._powers, strict=False):
            total += power.coefficient_of_product(polynomial, exponent)
        return total


def series_coefficients(terms: Sequence[Rational], offset: int, exponential: bool) -> list[Rational]:
    """Return the coefficients that some terms have in their ordinary or exponential series."""
    if exponential:
        return [Fraction(term, factorial(n)) for n, term in enumerate(terms, offset)]
    return list(terms)


class SeriesEquation(NamedTuple):
    """The equation Σᵢ Pᵢ(x) Bⁱ = 0, where x^`offset` B is the ordinary or exponential series of the terms.

    It may have several roots B, and the `first` terms choose one of them.

    >>> catalan = Polynomial([1]), Polynomial([-1]), Polynomial([0, 1])
    >>> SeriesEquation(catalan, offset=0, first=(1,), exponential=False).terms(6)
    [1, 1, 2, 5, 14, 42]
    """

    coefficients: tuple[Polynomial, ...]
    """The polynomials P₀, P₁, … in x."""
    offset: int
    first: tuple[Rational, ...]
    exponential: bool
    integral: bool = True
    """Whether all terms must be integers."""

    @property
    def degree(self) -> int:
        """The degree in B, which is 1 for a rational series."""
        return len(self.coefficients) - 1

    @property
    def polynomial(self) -> Polynomial:
        """The left side, as a polynomial in x and y, where y stands for B."""
        return Polynomial(self.coefficients, "y")

    @property
    def first_coefficients(self) -> list[Rational]:
        """The coefficients of B that the first terms give."""
        return series_coefficients(self.first, self.offset, self.exponential)

    @property
    def shifted(self) -> tuple[Polynomial, ...]:
        """The coefficients of the equation for the series x^`offset` B itself."""
        raised = [p.shifted(self.offset * (self.degree - i)) for i, p in enumerate(self.coefficients)]
        common_power = min(p.valuation for p in raised if p)
        return tuple(p.shifted(-common_power) for p in raised)

    def with_fewest_first(self) -> "SeriesEquation":
        """Keep only as many first terms as it takes to choose the root.

        By Hensel's lemma, v + 1 terms fix the root if the derivative with respect to B starts at xᵛ.
        """
        root = PartialRoot(self.degree, len(self.first) - 1)
        derivative = self.polynomial.derivative()
        for exponent, coefficient in enumerate(self.first_coefficients):
            root.add_term(coefficient, exponent)
            if root.coefficient_in(derivative, exponent):
                return self._replace(first=self.first[: exponent + 1])
        return self

    def terms(self, count: int) -> list[Rational]:
        """Return the first so many terms; fewer, if one is not determined or is a fraction where it must not be.

        This is Hensel lifting, one term at a time. If the derivative starts with s·xᵛ, then adding c·xᵐ to B first
        changes the left side at xᵐ⁺ᵛ, by c·s. So just one c makes that coefficient 0.
        """
        terms = list(self.first)
        lag = len(terms) - 1  # this is v
        equation = self.polynomial
        root = PartialRoot(self.degree, max(count - 1, lag) + lag)
        for exponent, coefficient in enumerate(self.first_coefficients):
            root.add_term(coefficient, exponent)
        slope = root.coefficient_in(equation.derivative(), lag)
        if not slope or any(root.coefficient_in(equation, exponent) for exponent in range(2 * lag + 1)):
            return terms
        for exponent in range(len(terms), count):
            coefficient = simplest(Fraction(-root.coefficient_in(equation, exponent + lag), slope))
            term = simplest(coefficient * factorial(self.offset + exponent)) if self.exponential else coefficient
            if self.integral and term.denominator > 1:
                break
            terms.append(term)
            root.add_term(coefficient, exponent)
        return terms

    def characteristics(self) -> Iterator[Characteristic]:
        """Yield the possible kind of growth, in which μ is the reciprocal of a singularity of the series.

        The series is singular only where the equation has a double root or loses its degree. Both are roots of the
        resultant of the equation and its derivative.
        """
        singular = factoring.resultant(self.polynomial, self.polynomial.derivative())
        power = Fraction(1 if self.exponential else 0)
        yield Characteristic(power, Polynomial(reversed(singular.coefficients), "μ"))


Equation = LinearRecurrence | SeriesEquation
