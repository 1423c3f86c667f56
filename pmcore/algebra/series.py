"""The one type of truncated power series, and rational functions with their expansions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import factorial
from operator import mul
from typing import Final, NamedTuple

from pmcore.algebra.polynomials import Coefficient, Polynomial


class PowerSeries:
    """An immutable power series of which the coefficients of x⁰..xⁿ are known, where n is its `order`.

    The coefficients are integers, fractions, or polynomials in another variable. The result of arithmetic on two series
    has the lower of their orders.

    >>> x = PowerSeries([0, 1], order=6)
    >>> list(x / (1 - x - x * x))
    [0, 1, 1, 2, 3, 5, 8]
    """

    __slots__ = ("coefficients",)

    def __init__(self, coefficients: Iterable[Coefficient], order: int | None = None) -> None:
        """Take the coefficients as they are or, if an order is given, cut them off or fill them up with zeros."""
        known = tuple(coefficients)
        if order is not None:
            known = known[: order + 1] + (0,) * (order + 1 - len(known))
        self.coefficients: Final[tuple[Coefficient, ...]] = known

    @property
    def order(self) -> int:
        """The highest power whose coefficient is known."""
        return len(self.coefficients) - 1

    def __getitem__(self, exponent: int) -> Coefficient:
        return self.coefficients[exponent]

    def __iter__(self) -> Iterator[Coefficient]:
        return iter(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PowerSeries) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __repr__(self) -> str:
        return f"PowerSeries({list(self.coefficients)})"

    def __add__(self, other: "PowerSeries | Coefficient") -> "PowerSeries":
        if isinstance(other, PowerSeries):
            return PowerSeries([a + b for a, b in zip(self, other, strict=False)])
        return PowerSeries([self[0] + other, *self.coefficients[1:]])

    def __mul__(self, other: "PowerSeries | Coefficient") -> "PowerSeries":
        if not isinstance(other, PowerSeries):
            return PowerSeries([coefficient * other for coefficient in self])
        product = PowerSeries([], min(self.order, other.order))
        for exponent, coefficient in enumerate(self):
            if coefficient:
                product = product.plus_multiple(coefficient, exponent, other)
        return product

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "PowerSeries":
        return self * -1

    def __sub__(self, other: "PowerSeries | Coefficient") -> "PowerSeries":
        return self + -other

    def __rsub__(self, other: Coefficient) -> "PowerSeries":
        return PowerSeries([other], self.order) - self

    def __truediv__(self, divisor: "PowerSeries") -> "PowerSeries":
        """Divide by a series whose constant term is not 0. If that term is a polynomial, it must be 1 or −1."""
        constant = divisor[0]
        inverse = constant if constant in (1, -1) else 1 / Fraction(constant)
        later = Polynomial(divisor.coefficients[1:]).coefficients  # without the zeros at the end
        # Compare the coefficients of dividend = divisor · quotient, one power after another.
        quotient: list[Coefficient] = []
        for exponent in range(min(self.order, divisor.order) + 1):
            known = sum(map(mul, later, reversed(quotient)))
            quotient.append((self[exponent] - known) * inverse)
        return PowerSeries(quotient)

    def plus_multiple(self, factor: Coefficient, shift: int, other: "PowerSeries") -> "PowerSeries":
        """Return self + factor · x^shift · other, in one pass. The other series must be known far enough."""
        pairs = zip(self.coefficients[shift:], other.coefficients, strict=False)
        changed = [a + factor * b if b else a for a, b in pairs]
        return PowerSeries(self.coefficients[:shift] + tuple(changed))

    def coefficient_of_product(self, polynomial: Polynomial, exponent: int) -> Coefficient:
        """Return one coefficient of the product with a polynomial, without computing the others."""
        lowest = max(0, exponent - polynomial.degree)
        return sum(map(mul, polynomial.coefficients, reversed(self.coefficients[lowest : exponent + 1])))

    def __call__(self, inner: "PowerSeries") -> "PowerSeries":
        """Substitute a series without a constant term for the variable, by Horner's rule."""
        total = PowerSeries([], min(self.order, inner.order))
        for coefficient in reversed(self.coefficients):
            total = inner * total + coefficient
        return total


def exponential(rate: int, n: int) -> PowerSeries:
    """Expand e^(rate·x) up to xⁿ."""
    return PowerSeries(Fraction(rate**m, factorial(m)) for m in range(n + 1))


def binomial_series(c: int, exponent: int, n: int) -> PowerSeries:
    """Expand (1 + cx) to any integer power, up to xⁿ. The coefficients are of the type `Fraction`."""
    coefficients = [Fraction(1)]
    for m in range(n):
        coefficients.append(coefficients[m] * c * (exponent - m) / (m + 1))
    return PowerSeries(coefficients)


def sum_of_products(factor: Callable[[int], Iterable[Coefficient]], n: int) -> list[Fraction]:
    """Return the coefficients of x⁰..xⁿ in Σₘ Πᵢ₌₁..ₘ factor(i).

    The constant term of each factor is taken as 0. So the product of m factors starts at xᵐ, and m ≤ n is enough.
    """
    product = PowerSeries([Fraction(1)], n)
    total = product
    for i in range(1, n + 1):
        _, *later = factor(i)
        product *= PowerSeries([0, *later])
        total += product
    return list(total)


class RationalFunction(NamedTuple):
    """A quotient of two polynomials in x, whose coefficients may be polynomials in q."""

    numerator: Polynomial
    denominator: Polynomial

    def equals(self, other: "RationalFunction") -> bool:
        """Say whether two quotients are the same function, even if they are not in lowest terms."""
        return self.numerator * other.denominator == other.numerator * self.denominator

    def series(self, n: int) -> list[Polynomial]:
        """Return the coefficients of x⁰..xⁿ, as polynomials in q. The denominator must start with 1 or −1.

        >>> from pmcore.algebra.polynomials import Q, X
        >>> RationalFunction(1 - X, 1 - X - Q * X).series(3)
        [1, q, q + q², q + 2q² + q³]
        """
        # Adding the zero polynomial in x makes a polynomial in q alone the constant term of a polynomial in x.
        numerator = Polynomial() + self.numerator
        denominator = Polynomial() + self.denominator
        expansion = PowerSeries(numerator.coefficients, n) / PowerSeries(denominator.coefficients, n)
        return [Polynomial.in_q([]) + coefficient for coefficient in expansion]


def _shortest_recurrence(terms: PowerSeries) -> Polynomial:
    """Return the denominator, with constant term 1, of the simplest rational function that starts with these terms.

    This is the Berlekamp–Massey algorithm. When the recurrence so far mispredicts a term, the error is cancelled with
    a multiple of an earlier recurrence, which made its own error `gap` terms ago.
    """
    current = Polynomial([1])
    length = 0
    earlier = current
    earlier_error = 1
    gap = 1
    for n in range(terms.order + 1):
        error = terms.coefficient_of_product(current, n)
        if error:
            corrected = current + earlier.shifted(gap) * -Fraction(error, earlier_error)
            if 2 * length <= n:
                length = n + 1 - length
                earlier = current
                earlier_error = error
                gap = 0
            current = corrected
        gap += 1
    return current


def _from_digits(number: int, base: int) -> Polynomial:
    """Return the polynomial in q with small coefficients, of either sign, that takes this value at q = base."""
    digits = []
    while number:
        number, digit = divmod(number + base // 2, base)
        digits.append(digit - base // 2)
    return Polynomial.in_q(digits)


def rational_function(series: Callable[[int], Sequence[Polynomial]], states: int) -> RationalFunction:
    """Return the generating function, in lowest terms, of an automaton with this many states.

    `series(n)` gives the coefficients of x⁰..xⁿ, as polynomials in q. The denominator is found at one huge value of q,
    where a polynomial can be read off from the digits of its value, and then checked with polynomials. By Cramer's rule
    the true function has degrees at most `states`, and two such functions that agree up to x^(2·states) are equal.
    """
    terms = list(series(2 * states))
    base = 2**64
    recurrence = _shortest_recurrence(PowerSeries(term(base) for term in terms))
    denominator = Polynomial(_from_digits(int(coefficient), base) for coefficient in recurrence.coefficients)
    product = PowerSeries(denominator.coefficients, 2 * states) * PowerSeries(terms)
    numerator = Polynomial(product)
    if max(numerator.degree, denominator.degree) > states:
        raise ArithmeticError("The terms do not come from an automaton with this many states.")
    return RationalFunction(numerator, denominator)
