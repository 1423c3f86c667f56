"""The one type of polynomial, with its arithmetic. Divisors, roots and resultants are in `factoring`."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import zip_longest
from typing import Any, Final

from pmcore.algebra import printing

Coefficient = Any
"""An integer, a fraction, or a polynomial in another variable."""


class Polynomial:
    """An immutable polynomial in one variable, given by its coefficients from the constant term up.

    A coefficient may be a polynomial in a variable that comes earlier in the alphabet. So a polynomial in q and x is a
    polynomial in x whose coefficients are polynomials in q, and arithmetic sorts that out by itself.

    >>> Polynomial([1, -3, 2], "n")
    1 − 3n + 2n²
    >>> square = (1 + Q * X + X) ** 2
    >>> square
    1 + 2x + 2qx + x² + 2qx² + q²x²
    >>> square.coefficient(1), square(1), square.at(q=1, x=2)
    (2 + 2q, 4 + 4q + q², 25)
    """

    __slots__ = ("coefficients", "variable")

    def __init__(self, coefficients: Iterable[Coefficient] = (), variable: str = "x") -> None:
        given = tuple(coefficients)
        length = len(given)
        while length and not given[length - 1]:
            length -= 1
        self.coefficients: Final[tuple[Coefficient, ...]] = given[:length]
        """From the constant term up. The last is not 0, so the zero polynomial has none."""
        self.variable: Final = variable

    @classmethod
    def in_q(cls, coefficients: Iterable[int]) -> "Polynomial":
        """Make a polynomial in q, the variable that marks a statistic."""
        return cls(coefficients, "q")

    def with_coefficients(self, coefficients: Iterable[Coefficient]) -> "Polynomial":
        """Make another polynomial in the same variable."""
        return Polynomial(coefficients, self.variable)

    @property
    def degree(self) -> int:
        """The highest power of the variable, or −1 for the zero polynomial."""
        return len(self.coefficients) - 1

    @property
    def valuation(self) -> int:
        """The lowest power of the variable, or 0 for the zero polynomial."""
        for exponent, coefficient in enumerate(self.coefficients):
            if coefficient:
                return exponent
        return 0

    @property
    def leading(self) -> Coefficient:
        """The coefficient of the highest power. The polynomial must not be 0."""
        return self.coefficients[-1]

    @property
    def trailing(self) -> Coefficient:
        """The coefficient of the lowest power. The polynomial must not be 0."""
        return self.coefficients[self.valuation]

    def coefficient(self, power: int) -> Coefficient:
        """Return the coefficient of a power of the variable, which is 0 past the degree."""
        return self.coefficients[power] if 0 <= power < len(self.coefficients) else 0

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial | int | Fraction):
            return NotImplemented
        if isinstance(other, Polynomial) and other.variable == self.variable:
            return self.coefficients == other.coefficients
        if self._is_coefficient_for(other):
            return other == self
        return self.degree <= 0 and bool(self.coefficient(0) == other)

    def __hash__(self) -> int:
        # A constant polynomial equals its constant, so the two must have the same hash.
        if self.degree <= 0:
            return hash(self.coefficient(0))
        return hash((self.coefficients, self.variable))

    def _is_coefficient_for(self, other: object) -> bool:
        """Say whether the other is a polynomial in a later variable, for which this one counts as a constant."""
        return isinstance(other, Polynomial) and self.variable < other.variable

    def __add__(self, other: "Polynomial | int | Fraction") -> "Polynomial":
        if isinstance(other, Polynomial):
            if other.variable == self.variable:
                pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=0)
                return Polynomial([a + b for a, b in pairs], self.variable)
            if self._is_coefficient_for(other):
                return other + self
        return Polynomial([self.coefficient(0) + other, *self.coefficients[1:]], self.variable)

    def __mul__(self, other: "Polynomial | int | Fraction") -> "Polynomial":
        if isinstance(other, Polynomial):
            if other.variable == self.variable:
                return self._convolved(other)
            if self._is_coefficient_for(other):
                return other * self
        return Polynomial([coefficient * other for coefficient in self.coefficients], self.variable)

    __radd__ = __add__
    __rmul__ = __mul__

    def _convolved(self, other: "Polynomial") -> "Polynomial":
        """Multiply by a polynomial in the same variable, term by term."""
        product = [0] * (len(self.coefficients) + len(other.coefficients) - 1)
        for i, a in enumerate(self.coefficients):
            if a:
                for exponent, b in enumerate(other.coefficients, i):
                    product[exponent] += a * b
        return Polynomial(product, self.variable)

    def __neg__(self) -> "Polynomial":
        return Polynomial([-coefficient for coefficient in self.coefficients], self.variable)

    def __sub__(self, other: "Polynomial | int | Fraction") -> "Polynomial":
        return self + -other

    def __rsub__(self, other: int | Fraction) -> "Polynomial":
        return -self + other

    def __pow__(self, exponent: int) -> "Polynomial":
        if exponent < 0:
            raise ValueError("A polynomial has no negative powers.")
        product = self.with_coefficients([1])
        for _ in range(exponent):
            product *= self
        return product

    def shifted(self, places: int) -> "Polynomial":
        """Multiply by a power of the variable. A negative power drops the lowest terms."""
        if places < 0:
            return Polynomial(self.coefficients[-places:], self.variable)
        return Polynomial((0,) * places + self.coefficients, self.variable)

    def derivative(self) -> "Polynomial":
        """Differentiate with respect to the polynomial's own variable."""
        scaled = [exponent * coefficient for exponent, coefficient in enumerate(self.coefficients)]
        return Polynomial(scaled[1:], self.variable)

    def __call__(self, value: Coefficient) -> Coefficient:
        """Substitute a value for the polynomial's own variable, by Horner's rule."""
        total = 0
        for coefficient in reversed(self.coefficients):
            total = total * value + coefficient
        return total

    def at(self, q: "Polynomial | int", x: "Polynomial | int") -> "Polynomial":
        """Substitute for q and x at once. Any other variable stays."""
        values = {"q": q, "x": x}
        value = values.get(self.variable, self.with_coefficients([0, 1]))
        total = Polynomial()
        for coefficient in reversed(self.coefficients):
            substituted = coefficient.at(q, x) if isinstance(coefficient, Polynomial) else coefficient
            total = total * value + substituted
        return total

    def monomials(self) -> Iterator[tuple[int | Fraction, dict[str, int]]]:
        """Yield each term that is not 0 as a number and the exponents of its variables, by rising powers.

        >>> list((5 + 3 * Q * X).monomials())
        [(5, {}), (3, {'q': 1, 'x': 1})]
        """
        for exponent, coefficient in enumerate(self.coefficients):
            own = {self.variable: exponent} if exponent else {}
            if isinstance(coefficient, Polynomial):
                for number, exponents in coefficient.monomials():
                    yield number, exponents | own
            elif coefficient:
                yield coefficient, own

    @property
    def terms(self) -> dict[tuple[int, int], Coefficient]:
        """For a polynomial in q and x, the terms c·qⁱxʲ as {(i, j): c}."""
        return {(exponents.get("q", 0), exponents.get("x", 0)): number for number, exponents in self.monomials()}

    def printed_terms(self, **letters: str) -> list[printing.Term]:
        """Return the terms for the printer, by rising powers. `letters` gives variables other names, as in x="y"."""
        terms = []
        for number, exponents in self.monomials():
            powers = [printing.power(printing.Letter(letters.get(name, name)), k) for name, k in exponents.items()]
            terms.append(printing.term(number, *powers))
        return terms

    def written(self, *, latex: bool = False, **letters: str) -> str:
        """Write the terms by rising powers, as text or in LaTeX. `letters` gives variables other names.

        >>> (1 - 2 * Q * X**2).written(latex=True, x="y")
        '1 - 2qy^{2}'
        """
        style = printing.TEX if latex else printing.TEXT
        return printing.write(printing.sum_of(self.printed_terms(**letters)), style)

    def __repr__(self) -> str:
        return self.written()


Q = Polynomial([0, 1], "q")
X = Polynomial([0, 1], "x")
