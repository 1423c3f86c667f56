"""A polynomial equation for the series in x and t of a triangle, whose row n is the polynomial in t at xⁿ."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pmcore.algebra import factoring
from pmcore.algebra.equations import PartialRoot
from pmcore.algebra.polynomials import Coefficient, Polynomial


class Monomial(NamedTuple):
    """The exponents of x and of t."""

    x: int
    t: int


def in_t(coefficient: Coefficient) -> Polynomial:
    """Regard a number as a polynomial in t. A polynomial in t stays as it is."""
    zero = Polynomial([], "t")
    return coefficient if isinstance(coefficient, Polynomial) else zero + coefficient


def from_terms(terms: Mapping[Monomial, int]) -> Polynomial:
    """Make a polynomial in x whose coefficients are polynomials in t.

    >>> from_terms({Monomial(0, 0): 1, Monomial(1, 2): -3})
    1 − 3t²x
    """
    total = Polynomial()
    for monomial, number in terms.items():
        total += Polynomial([in_t(number).shifted(monomial.t)]).shifted(monomial.x)
    return total


def terms_of(polynomial: Polynomial) -> dict[Monomial, int]:
    """Return the terms of a polynomial in x and t that are not 0, by rising powers of x and then of t."""
    return {Monomial(powers.get("x", 0), powers.get("t", 0)): int(number) for number, powers in polynomial.monomials()}


class TriangleEquation(NamedTuple):
    """The equation Σᵢ Pᵢ(x, t) Bⁱ = 0, where x^`offset` B is the series of a triangle.

    It may have several roots B, and the `first` rows choose one of them.

    >>> denominator = from_terms({Monomial(0, 0): 1, Monomial(1, 0): -1, Monomial(1, 1): -1})
    >>> list(TriangleEquation((Polynomial([-1]), denominator), offset=0, first=(in_t(1),)).rows(3))
    [1, 1 + t, 1 + 2t + t²]
    """

    coefficients: tuple[Polynomial, ...]
    """The polynomials P₀, P₁, … in x, whose coefficients are polynomials in t."""
    offset: int
    first: tuple[Polynomial, ...]

    @property
    def degree(self) -> int:
        """The degree in B, which is 1 for a rational series."""
        return len(self.coefficients) - 1

    @property
    def polynomial(self) -> Polynomial:
        """The left side, as a polynomial in t, x and y, where y stands for B."""
        return Polynomial(self.coefficients, "y")

    @property
    def shifted(self) -> tuple[Polynomial, ...]:
        """The coefficients of the equation for the series x^`offset` B itself."""
        raised = [p.shifted(self.offset * (self.degree - i)) for i, p in enumerate(self.coefficients)]
        common_power = min(p.valuation for p in raised if p)
        return tuple(p.shifted(-common_power) for p in raised)

    def _derivative_at(self, rows: Sequence[Polynomial]) -> Iterator[Polynomial]:
        """Yield the first coefficients of the derivative with respect to B, where B starts with these rows."""
        root = PartialRoot(self.degree, len(rows) - 1)
        derivative = self.polynomial.derivative()
        for exponent, row in enumerate(rows):
            root.add_term(row, exponent)
            yield in_t(root.coefficient_in(derivative, exponent))

    @property
    def slope(self) -> Polynomial:
        """The coefficient of xᵛ in the derivative with respect to B, where there are v + 1 first rows."""
        *_, last = self._derivative_at(self.first)
        return last

    def with_fewest_first(self) -> "TriangleEquation":
        """Keep only as many first rows as it takes to choose the root, which makes `slope` the lowest coefficient."""
        for exponent, coefficient in enumerate(self._derivative_at(self.first)):
            if coefficient:
                return self._replace(first=self.first[: exponent + 1])
        return self

    def rows(self, count: int) -> Iterator[Polynomial]:
        """Yield the first so many rows; fewer, if one is not determined or is no polynomial with integer coefficients.

        This is Hensel lifting as in `SeriesEquation.terms`, with polynomials in t in place of numbers.
        """
        yield from self.first[:count]
        lag = len(self.first) - 1
        equation = self.polynomial
        slope = self.slope
        root = PartialRoot(self.degree, max(count - 1, lag) + lag)
        for exponent, row in enumerate(self.first):
            root.add_term(row, exponent)
        if not slope or any(root.coefficient_in(equation, exponent) for exponent in range(2 * lag + 1)):
            return
        for exponent in range(len(self.first), count):
            error = in_t(root.coefficient_in(equation, exponent + lag))
            row = factoring.quotient(-error, slope)
            if row * slope != -error:
                return
            yield row
            root.add_term(row, exponent)
