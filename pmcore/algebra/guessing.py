"""The search for an equation that some terms satisfy: a rational or an algebraic series, or a linear recurrence.

A candidate comes from linear algebra modulo primes. It counts once it gives back all terms in exact arithmetic.
"""

from collections.abc import Sequence
from math import factorial
from operator import mul

from pmcore.algebra import dependence, factoring
from pmcore.algebra.ansatz import FEWEST_SPARE, Fit, Search, SequenceAnsatz, smallest_fit
from pmcore.algebra.dependence import PRIME, Degrees
from pmcore.algebra.equations import Equation, LinearRecurrence, SeriesEquation, series_coefficients
from pmcore.algebra.polynomials import Polynomial
from pmcore.algebra.series import PowerSeries
from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.core.integers import Rational, decimal

FEWEST_DIGITS = 6
"""Small terms agree by chance, so the spare ones must also have so many digits between them."""

_EXCEPTIONS = 3  # first terms that a recurrence need not fit
_ORDERS = range(1, 17)  # of a recurrence
_DEGREES = range(2, 9)  # of an algebraic series
_FITTED = limits.GUESS_UNKNOWNS + 40  # later terms only check
_AHEAD = 20  # the next terms must exist this far, and be integers if the given ones are


def _are_integers(terms: Sequence[Rational]) -> bool:
    return all(term.denominator == 1 for term in terms)


def _modulo(number: Rational, prime: int) -> int:
    """Reduce an integer or a fraction modulo a prime."""
    if number.denominator % prime == 0:
        raise PmError(f"No formula can be looked for, since a denominator is a multiple of {prime}.")
    return number.numerator * pow(number.denominator, -1, prime) % prime


class ModularSeries:
    """The series B of some terms, as in `SeriesEquation`, and its powers modulo primes.

    The search spends its time on these, so they are plain lists of residues, and each is computed once.
    """

    def __init__(self, terms: Sequence[Rational], offset: int, exponential: bool) -> None:
        self.terms = terms
        self.offset = offset
        self.exponential = exponential
        self._powers: dict[int, list[list[int]]] = {}

    def residues(self, prime: int) -> list[int]:
        """Return the coefficients of B."""
        return self.power(1, prime)

    def power(self, exponent: int, prime: int) -> list[int]:
        """Return the coefficients of a power of B, as many as there are terms."""
        if prime not in self._powers:
            one = [1] + [0] * (len(self.terms) - 1)
            self._powers[prime] = [one, self._reduced(prime)]
        powers = self._powers[prime]
        while len(powers) <= exponent:
            product = [sum(map(mul, powers[1], powers[-1][m::-1])) % prime for m in range(len(self.terms))]
            powers.append(product)
        return powers[exponent]

    def _reduced(self, prime: int) -> list[int]:
        residues = [_modulo(term, prime) for term in self.terms]
        if self.exponential:
            divisor = factorial(self.offset) % prime
            for m, residue in enumerate(residues):
                residues[m] = residue * pow(divisor, -1, prime) % prime
                divisor = divisor * (self.offset + m + 1) % prime
        return residues


def delayed(residues: list[int], places: int) -> list[int]:
    """Multiply a series by x^places, and keep its length."""
    return ([0] * places + residues)[: len(residues)]


def are_convincing(spare: Sequence[Rational], used: Sequence[Rational]) -> bool:
    """Say whether the spare terms are too many and too large for an equation to predict them by chance."""
    if 0 in used:
        spare = [term for term in spare if term]  # a sparse sequence has zeros to spare
    if len(spare) < FEWEST_SPARE:
        return False
    written = "".join(map(decimal, spare[:FEWEST_DIGITS]))
    return sum(map(str.isdigit, written)) >= FEWEST_DIGITS


def _confirmed(equation: Equation, terms: Sequence[Rational], used: int) -> Fit | None:
    """Accept an equation that was found from the first `used` terms, if it gives all of them and goes on after them."""
    used = max(used, len(equation.first))
    if not are_convincing(terms[used:], terms[:used]):
        return None
    count = len(terms) + _AHEAD
    computed = equation.terms(count)
    if len(computed) != count or computed[: len(terms)] != list(terms):
        return None
    return Fit(equation, len(terms) - used, computed[len(terms) :])


def _in_lowest_terms(polynomials: Sequence[Polynomial]) -> list[Polynomial]:
    """Drop the zeros at the end of the coefficients of an equation, and divide the others by their common factor."""
    kept = list(polynomials)
    while not kept[-1]:
        kept.pop()
    common = factoring.common_factor(kept)
    return [factoring.quotient(polynomial, common) for polynomial in kept]


def _series_equation(
    polynomials: Sequence[Polynomial], terms: Sequence[Rational], offset: int, exponential: bool
) -> SeriesEquation:
    """Make an equation in lowest terms, in which the coefficient of the highest power of B starts positive."""
    coefficients = _in_lowest_terms(polynomials)
    if coefficients[-1].trailing < 0:
        coefficients = [-polynomial for polynomial in coefficients]
    equation = SeriesEquation(tuple(coefficients), offset, tuple(terms), exponential, _are_integers(terms))
    return equation.with_fewest_first()


def _longest_near_miss(residues: Sequence[int]) -> int:
    """Return the most terms that any rational function predicts within this start of a series."""
    lengths = range(1, min(len(residues), _FITTED) + 1)
    return max(length - 1 - sum(dependence.least_degrees(residues[:length])) for length in lengths)


def _pade_fit(series: ModularSeries, degrees: Degrees) -> Fit | None:
    """Find the rational function with these degrees, and confirm it.

    The denominator times the series is the numerator. So the later coefficients of that product are 0, which is a
    linear system for the denominator alone.
    """

    def columns(prime: int) -> list[list[int]]:
        residues = series.residues(prime)
        return [delayed(residues, i)[degrees.numerator + 1 :][:_FITTED] for i in range(degrees.denominator + 1)]

    denominator = dependence.relation(columns)
    if not denominator:
        return None
    length = degrees.numerator + 1
    start = PowerSeries(series_coefficients(series.terms[:length], series.offset, series.exponential))
    numerator = PowerSeries(denominator, start.order) * start
    # The equation is −numerator + denominator · B = 0, scaled to have integer coefficients.
    integers = factoring.cleared([*-numerator, *denominator])
    polynomials = [Polynomial(integers[:length]), Polynomial(integers[length:])]
    equation = _series_equation(polynomials, series.terms, series.offset, series.exponential)
    return _confirmed(equation, series.terms, used=sum(degrees) + 1)


def rational(terms: Sequence[Rational], offset: int, exponential: bool) -> Search:
    """Look for a rational series by Padé approximation. The first term must not be 0.

    What is excluded is the sum of the two degrees, under the key 1.

    >>> rational([1, 1, 2, 3, 5, 8, 13, 21, 34], offset=0, exponential=False).fit.equation.coefficients
    (−1, 1 − x − x²)
    """
    series = ModularSeries(terms, offset, exponential)
    degrees = dependence.least_degrees(series.residues(PRIME))
    fit = None
    if sum(degrees) + FEWEST_SPARE < len(terms) and degrees.denominator < limits.GUESS_UNKNOWNS:
        fit = _pade_fit(series, degrees)
    # In the partition numbers, one rational function after another predicts a run of terms, and then fails.
    if fit and fit.spare <= 2 * _longest_near_miss(series.residues(PRIME)[: -fit.spare]):
        fit = None
    impossible_sum = min(sum(degrees) - 1, len(terms) - 1 - FEWEST_SPARE)
    return Search(fit, {1: impossible_sum} if impossible_sum > 0 else {})


class _AlgebraicAnsatz(SequenceAnsatz):
    """The equation Σᵢ Pᵢ(x) Bⁱ = 0 of a given degree in B. The column of xʲ in Pᵢ is the series xʲ Bⁱ."""

    def __init__(self, degree: int, terms: Sequence[Rational], fitted: ModularSeries) -> None:
        super().__init__(degree + 1, "x", first_rows=[0])
        self._terms = terms
        self._fitted = fitted

    def column(self, k: int, prime: int) -> list[int]:
        power_of_x, power_of_series = divmod(k, self.width)
        return delayed(self._fitted.power(power_of_series, prime), power_of_x)

    def confirm(self, polynomials: list[Polynomial], unknowns: int) -> Fit | None:
        equation = _series_equation(polynomials, self._terms, self._fitted.offset, self._fitted.exponential)
        if equation.degree < 2:
            return None
        return _confirmed(equation, self._terms, self.terms_used(unknowns, 0))


def algebraic(terms: Sequence[Rational], offset: int, exponential: bool) -> Search:
    """Look for a polynomial equation for the series, of degree 2 or more. The first term must not be 0."""
    fitted = ModularSeries(terms[:_FITTED], offset, exponential)
    shapes = [_AlgebraicAnsatz(degree, terms, fitted) for degree in _DEGREES]
    return Search(*smallest_fit(shapes))


def _gives_term(coefficients: Sequence[Polynomial], terms: Sequence[Rational], offset: int, index: int) -> bool:
    """Say whether a recurrence determines the term at this index from the earlier ones, and gets it right."""
    values = [polynomial(offset + index) for polynomial in coefficients]
    if not values[0]:
        return False
    return not sum(value * terms[index - back] for back, value in enumerate(values))


def as_recurrence(polynomials: Sequence[Polynomial], terms: Sequence[Rational], offset: int) -> LinearRecurrence:
    """Make a recurrence in lowest terms, with just the first terms that it does not give by itself.

    The first polynomial must not be 0. Its leading coefficient is made positive.
    """
    coefficients = _in_lowest_terms(polynomials)
    if coefficients[0].leading < 0:
        coefficients = [-polynomial for polynomial in coefficients]
    order = len(coefficients) - 1
    start = len(terms)
    while start > order and _gives_term(coefficients, terms, offset, start - 1):
        start -= 1
    return LinearRecurrence(tuple(coefficients), offset, tuple(terms[:start]), _are_integers(terms))


class _RecurrenceAnsatz(SequenceAnsatz):
    """The recurrence Σᵢ pᵢ(n) a(n − i) = 0 of a given order. The column of nʲ in pᵢ is the sequence nʲ a(n − i)."""

    def __init__(self, order: int, terms: Sequence[Rational], fitted: ModularSeries) -> None:
        super().__init__(order + 1, "n", first_rows=range(order + _EXCEPTIONS, order - 1, -1))
        self._order = order
        self._terms = terms
        self._fitted = fitted

    def column(self, k: int, prime: int) -> list[int]:
        power_of_n, back = divmod(k, self.width)
        earlier_terms = delayed(self._fitted.residues(prime), back)
        return [n**power_of_n * term % prime for n, term in enumerate(earlier_terms, self._fitted.offset)]

    def confirm(self, polynomials: list[Polynomial], unknowns: int) -> Fit | None:
        if not polynomials[0]:
            return None
        equation = as_recurrence(polynomials, self._terms, self._fitted.offset)
        if all(polynomial.degree < 1 for polynomial in equation.coefficients):
            return None
        start = max(self._order, len(equation.first))
        latest_start = self._order + _EXCEPTIONS
        if start > latest_start and 3 * start > len(self._terms):
            return None  # a factor n − k hid a term that does not fit
        return _confirmed(equation, self._terms, self.terms_used(unknowns, min(start, latest_start)))


def recurrence(terms: Sequence[Rational], offset: int) -> Search:
    """Look for a linear recurrence with polynomial coefficients. Constant coefficients are left to `rational`.

    >>> recurrence([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862], offset=0).fit.equation.coefficients
    (1 + n, 2 − 4n)
    """
    fitted = ModularSeries(terms[:_FITTED], offset, exponential=False)
    shapes = [_RecurrenceAnsatz(order, terms, fitted) for order in _ORDERS]
    return Search(*smallest_fit(shapes))
