"""Equations that define a sequence: a linear recurrence, or a polynomial equation for its series."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import comb, factorial
from typing import NamedTuple

from pmcore.algebra import univariate
from pmcore.algebra.univariate import Poly, times, trimmed, value
from pmcore.core.integers import Rational, simplest

Characteristic = tuple[Fraction, Poly]
"""A power κ and a polynomial: the terms may grow like n!^κ μⁿ, for a root μ."""


class LinearRecurrence(NamedTuple):
    """Σᵢ pᵢ(n) a(n − i) = 0 after the first terms, which start at a(`offset`)."""

    coefficients: tuple[Poly, ...]
    offset: int
    first: tuple[Rational, ...]
    integral: bool = True

    def terms(self, count: int) -> list[Rational]:
        """The first so many terms; fewer, if one is not determined, or is a fraction where all must be integers."""
        found, (leading, *others) = list(self.first), self.coefficients
        for n in range(self.offset + len(found), self.offset + count):
            total = -sum(value(p, n) * found[-i] for i, p in enumerate(others, 1))
            if not (divisor := value(leading, n)) or (self.integral and total % divisor):
                break
            found.append(total // divisor if self.integral else simplest(Fraction(total, divisor)))
        return found

    def characteristics(self) -> Iterator[Characteristic]:
        """One for each edge of the Newton polygon."""
        degrees = {i: len(p) - 1 for i, p in enumerate(self.coefficients) if p}
        for power in sorted({Fraction(degrees[j] - degrees[i], j - i) for i, j in combinations(degrees, 2)}):
            top = max(degree - power * i for i, degree in degrees.items())
            edge = [p[-1] if p and degrees[i] - power * i == top else 0 for i, p in enumerate(self.coefficients)]
            if sum(map(bool, edge)) > 1:
                yield power, trimmed(edge[::-1])


class _Powers:
    """The powers of a polynomial that gains one term after another, each cut at the same length."""

    def __init__(self, degree: int, length: int) -> None:
        self._rows: list[list[Rational]] = [[int(i == at == 0) for at in range(length)] for i in range(degree + 1)]

    def add(self, power: int, c: Rational) -> None:
        for i in range(len(self._rows) - 1, 0, -1) if c else ():
            row = self._rows[i]
            for k in range(1, i + 1):
                factor = comb(i, k) * c**k if power * k < len(row) else 0
                for at, lower in zip(range(power * k, len(row)), self._rows[i - k], strict=False):
                    if lower:
                        row[at] += factor * lower

    def coefficient(self, polynomials: Sequence[Poly], power: int) -> Rational:
        """Of x^power in Σᵢ Pᵢ(x) Aⁱ."""
        pairs = zip(polynomials, self._rows, strict=False)
        return sum(c * row[power - j] for p, row in pairs for j, c in enumerate(p[: power + 1]))


def _slope(coefficients: Sequence[Poly]) -> list[Poly]:
    return [times((i,), p) for i, p in enumerate(coefficients)][1:]


class SeriesEquation(NamedTuple):
    """Σᵢ Pᵢ(x) Bⁱ = 0, where x^`offset` B is the ordinary or exponential series. The first terms choose the root."""

    coefficients: tuple[Poly, ...]
    offset: int
    first: tuple[Rational, ...]
    exponential: bool
    integral: bool = True

    def _divisor(self, index: int) -> int:
        return factorial(self.offset + index) if self.exponential else 1

    def series(self, terms: Sequence[Rational]) -> list[Rational]:
        """The coefficients of B."""
        return [Fraction(term, self._divisor(m)) for m, term in enumerate(terms)] if self.exponential else list(terms)

    def with_fewest_first(self) -> "SeriesEquation":
        """By Hensel's lemma, v + 1 terms fix the root if the derivative in B starts at xᵛ."""
        powers, slope = _Powers(len(self.coefficients) - 1, len(self.first)), _slope(self.coefficients)
        for m, c in enumerate(self.series(self.first)):
            powers.add(m, c)
            if powers.coefficient(slope, m):
                return self._replace(first=self.first[: m + 1])
        return self

    def terms(self, count: int) -> list[Rational]:
        """The first so many terms; fewer, if one is not determined, or is a fraction where all must be integers."""
        found, lag = list(self.first), len(self.first) - 1
        powers = _Powers(len(self.coefficients) - 1, max(count, lag + 1) + lag)
        for m, c in enumerate(self.series(found)):
            powers.add(m, c)
        slope = powers.coefficient(_slope(self.coefficients), lag)
        if not slope or any(powers.coefficient(self.coefficients, m) for m in range(2 * lag + 1)):
            return found
        for m in range(len(found), count):
            c = Fraction(-powers.coefficient(self.coefficients, m + lag), slope)
            term = simplest(c * self._divisor(m))
            if self.integral and term.denominator > 1:
                break
            found.append(term)
            powers.add(m, simplest(c))
        return found

    @property
    def shifted(self) -> tuple[Poly, ...]:
        """The coefficients of the equation for the series itself."""
        degree = len(self.coefficients) - 1
        raised = [p and (0,) * (self.offset * (degree - i)) + p for i, p in enumerate(self.coefficients)]
        common = min(univariate.valuation(p) for p in raised if p)
        return tuple(p[common:] for p in raised)

    def characteristics(self) -> Iterator[Characteristic]:
        """The series is singular only where the equation has a double root, or loses its degree."""
        singular = univariate.resultant(self.coefficients, _slope(self.coefficients))
        yield Fraction(self.exponential), trimmed(singular[::-1])


Equation = LinearRecurrence | SeriesEquation
