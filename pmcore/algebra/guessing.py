"""The search for an equation that some terms satisfy, with the fewest unknowns first.

A candidate comes from linear algebra modulo primes. It counts once it gives back all terms in exact arithmetic.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate, zip_longest
from math import factorial
from operator import mul
from typing import NamedTuple

from pmcore.algebra import dependence, univariate
from pmcore.algebra.dependence import PRIME, Echelon
from pmcore.algebra.equations import Equation, LinearRecurrence, SeriesEquation
from pmcore.algebra.univariate import Poly, trimmed, value
from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.core.integers import Rational, decimal

FEWEST_SPARE, FEWEST_DIGITS = 3, 6
"""Small terms agree by chance, so the spare ones must also have so many digits between them."""

_EXCEPTIONS = 3  # first terms that a recurrence need not fit
_ORDERS, _DEGREES = range(1, 17), range(2, 9)  # of a recurrence, and of an algebraic series
_FITTED = limits.GUESS_UNKNOWNS + 40  # later terms only check
_AHEAD = 20  # the next terms must exist this far, and be integers if the given ones are

Column = Callable[[int, int], list[int]]
"""The k-th column of a system, modulo a prime. Row m is the equation that involves the terms up to the m-th."""


class Fit(NamedTuple):
    """An equation, the number of last terms that it was not fitted to but predicts, and the terms after those."""

    equation: Equation
    spare: int
    following: list[Rational]


class Search(NamedTuple):
    """What was found; else, for each order or degree, the largest degree of its coefficients that is impossible."""

    fit: Fit | None
    excluded: dict[int, int]


def _are_integers(terms: Sequence[Rational]) -> bool:
    return all(term.denominator == 1 for term in terms)


def _modulo(number: Rational, prime: int) -> int:
    if number.denominator % prime == 0:
        raise PmError(f"No formula can be looked for, since a denominator is a multiple of {prime}.")
    return number.numerator * pow(number.denominator, -1, prime) % prime


def _confirmed(equation: Equation, terms: Sequence[Rational], used: int) -> Fit | None:
    used = max(used, len(equation.first))
    telling = [term for term in terms[used:] if term or 0 not in terms[:used]]  # a sparse sequence has zeros to spare
    digits = sum(character.isdigit() for term in telling[:FEWEST_DIGITS] for character in decimal(term))
    if len(telling) < FEWEST_SPARE or digits < FEWEST_DIGITS:
        return None
    made = equation.terms(len(terms) + _AHEAD)
    holds = len(made) == len(terms) + _AHEAD and made[: len(terms)] == list(terms)
    return Fit(equation, len(terms) - used, made[len(terms) :]) if holds else None


def _signed(polynomials: Sequence[Poly], sign: int) -> tuple[Poly, ...]:
    common = univariate.common_factor(polynomials)
    divided = [univariate.quotient(p, common) for p in polynomials]
    return tuple(univariate.times(p, (1 if sign * common[-1] > 0 else -1,)) for p in divided)


def _series_equation(
    polynomials: Sequence[Poly], terms: Sequence[Rational], offset: int, exponential: bool
) -> Equation:
    kept = _signed(polynomials[: max(i for i, p in enumerate(polynomials) if p) + 1], 1)
    kept = _signed(kept, kept[-1][univariate.valuation(kept[-1])])
    return SeriesEquation(kept, offset, tuple(terms), exponential, _are_integers(terms)).with_fewest_first()


def _residues(terms: Sequence[Rational], offset: int, exponential: bool, prime: int) -> list[int]:
    divisors = accumulate(range(offset + 1, offset + len(terms)), mul, initial=factorial(offset))
    residues = [_modulo(term, prime) for term in terms]
    if exponential:
        return [residue * pow(next(divisors), -1, prime) % prime for residue in residues]
    return residues


def _longest_near_miss(series: Sequence[int]) -> int:
    """The most terms that any rational function predicts within this start of a series."""
    starts = (series[:count] for count in range(1, min(len(series), _FITTED) + 1))
    return max(len(start) - 1 - sum(dependence.least_degrees(start)) for start in starts)


def rational(terms: Sequence[Rational], offset: int, exponential: bool) -> Search:
    """The first term is not 0. What is excluded is the sum of the two degrees, under the key 1."""
    above, below = dependence.least_degrees(_residues(terms, offset, exponential, PRIME))
    excluded = min(above + below - 1, len(terms) - 1 - FEWEST_SPARE)

    def columns(prime: int) -> list[list[int]]:
        padded = [0] * below + _residues(terms, offset, exponential, prime)
        return [padded[below + above + 1 - i : len(padded) - i][:_FITTED] for i in range(below + 1)]

    fit, is_within = None, above + below + FEWEST_SPARE < len(terms) and below < limits.GUESS_UNKNOWNS
    if is_within and (found := dependence.relation(columns)):
        series = SeriesEquation((), offset, (), exponential).series(terms[: above + 1])
        numerator = [-sum(map(mul, found, series[m::-1])) for m in range(above + 1)]
        both = univariate.cleared([*numerator, *found])
        polynomials = trimmed(both[: above + 1]), trimmed(both[above + 1 :])
        fit = _confirmed(_series_equation(polynomials, terms, offset, exponential), terms, above + below + 1)
    # In the partition numbers, one rational function after another predicts a run of terms, and then fails.
    if fit and fit.spare <= 2 * _longest_near_miss(_residues(terms[: -fit.spare], offset, exponential, PRIME)):
        fit = None
    return Search(fit, {1: excluded} if excluded > 0 else {})


class _System(NamedTuple):
    """The unknowns are the coefficients of `width` polynomials, by rising power. `starts` are the rows to start at."""

    width: int
    column: Column
    starts: Sequence[int]
    confirm: Callable[[list[Poly], Callable[[int], int]], Fit | None]
    """Takes the polynomials, and a function from a first row to the number of terms that determine them."""


def _solved(system: _System, unknowns: int, start: int) -> Fit | None:
    def columns(prime: int, row: int = start) -> list[list[int]]:
        return [system.column(k, prime)[row:] for k in range(unknowns)]

    if not (found := dependence.relation(columns)):
        return None
    polynomials = [trimmed(found[i :: system.width]) for i in range(system.width)]
    return system.confirm(polynomials, lambda row: row + dependence.rows_needed(columns(PRIME, row)))


def _sweep(system: _System, rows: int, excluded: dict[int, int]) -> Iterator[Fit | None]:
    """One step for each further unknown, until the columns are dependent. A later start has room for fewer."""
    done = 0
    for start in system.starts:
        echelon, most = Echelon(PRIME), min(limits.GUESS_UNKNOWNS, rows - start - FEWEST_SPARE + 1)
        for k in range(most if most > done else 0):
            if echelon.add(system.column(k, PRIME)[start:]) is not None:
                yield _solved(system, k + 1, start)
                return
            if k == done:
                done += 1
                if done >= 2 * system.width:
                    excluded[system.width - 1] = done // system.width - 1
                yield None


def _first(systems: Sequence[_System], rows: int) -> Search:
    excluded: dict[int, int] = {}
    steps = zip_longest(*(_sweep(system, rows, excluded) for system in systems))
    return Search(next((fit for step in steps for fit in step if fit), None), excluded)


def algebraic(terms: Sequence[Rational], offset: int, exponential: bool) -> Search:
    """The first term is not 0. A rational series is left to `rational`."""
    fitted = terms[:_FITTED]

    @cache
    def power(i: int, prime: int) -> list[int]:
        if i < 2:
            return _residues(fitted, offset, exponential, prime) if i else [1] + [0] * (len(fitted) - 1)
        return [sum(map(mul, power(1, prime), power(i - 1, prime)[m::-1])) % prime for m in range(len(fitted))]

    def confirm(polynomials: list[Poly], used: Callable[[int], int]) -> Fit | None:
        found = _series_equation(polynomials, terms, offset, exponential)
        return _confirmed(found, terms, used(0)) if len(found.coefficients) > 2 else None

    def system(width: int) -> _System:
        return _System(
            width, lambda k, prime: ([0] * (k // width) + power(k % width, prime))[: len(fitted)], [0], confirm
        )

    return _first([system(degree + 1) for degree in _DEGREES], len(fitted))


def as_recurrence(polynomials: Sequence[Poly], terms: Sequence[Rational], offset: int) -> LinearRecurrence:
    """In lowest terms, and from the first term on after which it gives them all. The first polynomial is not 0."""
    kept = _signed(polynomials[: max(i for i, p in enumerate(polynomials) if p) + 1], polynomials[0][-1])

    def gives(m: int) -> bool:
        factors = [value(p, offset + m) for p in kept]
        return bool(factors[0]) and not sum(c * terms[m - i] for i, c in enumerate(factors))

    start = next((m + 1 for m in range(len(terms) - 1, len(kept) - 2, -1) if not gives(m)), len(kept) - 1)
    return LinearRecurrence(kept, offset, tuple(terms[:start]), _are_integers(terms))


def recurrence(terms: Sequence[Rational], offset: int) -> Search:
    """Constant coefficients are left to `rational`."""
    residues = cache(lambda prime: [_modulo(term, prime) for term in terms[:_FITTED]])

    def system(order: int) -> _System:
        def column(k: int, prime: int) -> list[int]:
            power, back = divmod(k, order + 1)
            shifted = ([0] * back + residues(prime))[: len(residues(prime))]
            return [(offset + m) ** power * term % prime for m, term in enumerate(shifted)]

        def confirm(polynomials: list[Poly], used: Callable[[int], int]) -> Fit | None:
            found = as_recurrence(polynomials, terms, offset) if polynomials[0] else None
            if not found or max(map(len, found.coefficients)) < 2:
                return None
            start = max(order, len(found.first))
            if start > order + _EXCEPTIONS and 3 * start > len(terms):  # a factor n − k hid a term that does not fit
                return None
            return _confirmed(found, terms, used(min(start, order + _EXCEPTIONS)))

        return _System(order + 1, column, range(order + _EXCEPTIONS, order - 1, -1), confirm)

    return _first(list(map(system, _ORDERS)), min(len(terms), _FITTED))
