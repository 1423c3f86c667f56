"""The search for a rational or an algebraic series in x and t that has the rows of a triangle as its coefficients.

The unknowns are the coefficients of xʲtᵏBⁱ in an equation Σᵢ Pᵢ(x, t) Bⁱ = 0. Each row says that one coefficient of the
left side, a polynomial in t, is 0. Putting t = 2, 3, 4, … in it gives linear equations, so the triangle becomes several
sequences that share their unknowns, and the rest is as in `guessing`. A candidate counts once it gives back every row
in exact arithmetic.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from typing import NamedTuple

from pmcore.algebra import dependence
from pmcore.algebra.ansatz import Ansatz, smallest_fit
from pmcore.algebra.dependence import LARGER_PRIMES, PRIME
from pmcore.algebra.guessing import ModularSeries, are_convincing, delayed
from pmcore.algebra.polynomials import Polynomial
from pmcore.algebra.triangle_equations import Monomial, TriangleEquation, from_terms, in_t
from pmcore.core import limits

FEWEST_SPARE_ROWS = 2
"""An equation has to predict so many whole rows. The entries of one row are too closely related to count alone."""

_DEGREES = range(1, 7)  # of the equation in B
_FITTED_ROWS = 32  # later rows only check
_MOST_POINTS = 30  # values of t; few rows are short, and more values would tell nothing new
_AHEAD = 3  # so many further rows must exist, and have integer entries
_PRIMES = LARGER_PRIMES[:1]  # enough for coefficients of 15 digits; the next would take twenty times as long

# Trying every pair of degrees in x and t would take too long. So the two grow together, in each of these proportions.
_PROPORTIONS = (Monomial(x=1, t=1), Monomial(x=3, t=1), Monomial(x=1, t=2))


class Degrees(NamedTuple):
    """The degrees of an equation in the series, in x and in t."""

    series: int
    x: int
    t: int

    def includes(self, other: "Degrees") -> bool:
        """Say whether none of the other degrees is higher."""
        return other.series <= self.series and other.x <= self.x and other.t <= self.t


class TriangleFit(NamedTuple):
    """An equation, how many entries it predicts in the rows that it was not fitted to, and the row after the last."""

    equation: TriangleEquation
    spare: int
    following: Polynomial


class TriangleSearch(NamedTuple):
    """What was found; else the largest degrees that are impossible, for the series divided by x^`shift`."""

    fit: TriangleFit | None
    excluded: list[Degrees]
    shift: int


def _growing_rectangle(proportion: Monomial) -> Iterator[Monomial]:
    """Yield all monomials, so that they fill a rectangle which gains one power of x or of t at a time.

    An equation fits into the rectangle before any multiple of it does, so the first that is found is in lowest terms.

    >>> [tuple(monomial) for monomial in islice(_growing_rectangle(Monomial(1, 1)), 6)]
    [(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (2, 1)]
    """
    x_degree = 0
    t_degree = 0
    yield Monomial(0, 0)
    while True:
        if (x_degree + 1) * proportion.t <= (t_degree + 1) * proportion.x:
            x_degree += 1
            yield from (Monomial(x_degree, k) for k in range(t_degree + 1))
        else:
            t_degree += 1
            yield from (Monomial(j, t_degree) for j in range(x_degree + 1))


def _last_full_rectangle(monomials: Sequence[Monomial]) -> Monomial:
    """Return the far corner of the largest rectangle that some first monomials of `_growing_rectangle` fill."""
    corners = [corner for filled, corner in enumerate(monomials, 1) if (corner.x + 1) * (corner.t + 1) == filled]
    return corners[-1]


class _Unknown(NamedTuple):
    """The coefficient of a monomial times a power of B."""

    monomial: Monomial
    power: int


def _degrees_of(unknowns: Sequence[_Unknown]) -> Degrees:
    """Return the least degrees of an equation that has all these terms."""
    return Degrees(
        series=max(unknown.power for unknown in unknowns),
        x=max(unknown.monomial.x for unknown in unknowns),
        t=max(unknown.monomial.t for unknown in unknowns),
    )


class _Triangle:
    """The rows of the series B, with the linear equations that they give and the exact check of a solution."""

    def __init__(self, rows: Sequence[Polynomial], offset: int) -> None:
        self._rows = rows
        self._offset = offset
        self.fitted = min(len(rows), _FITTED_ROWS)
        self._sequences: dict[int, ModularSeries] = {}
        self._tried: set[tuple[_Unknown, ...]] = set()

    def _at(self, t: int) -> ModularSeries:
        """Return the series in x alone that B becomes at one value of t."""
        if t not in self._sequences:
            terms = [row(t) for row in self._rows[: self.fitted]]
            self._sequences[t] = ModularSeries(terms, self._offset, exponential=False)
        return self._sequences[t]

    def column(self, unknown: _Unknown, points: int, prime: int) -> list[int]:
        """Return the coefficients of xʲtᵏBⁱ at so many values of t: all those of x⁰, then those of x¹, and so on."""
        sequences = []
        for t in islice(count(2), points):
            factor = t**unknown.monomial.t
            residues = delayed(self._at(t).power(unknown.power, prime), unknown.monomial.x)
            sequences.append([factor * residue % prime for residue in residues])
        return list(chain.from_iterable(zip(*sequences, strict=True)))

    def _rows_used(self, unknowns: Sequence[_Unknown], points: int) -> int:
        """Count the rows that it takes to leave just one relation among these unknowns."""
        equations = dependence.rows_needed([self.column(unknown, points, PRIME) for unknown in unknowns])
        return -(-equations // points)

    def _equation(self, unknowns: Sequence[_Unknown], solution: Sequence[int]) -> TriangleEquation:
        """Make the equation with these coefficients, in which that of the highest power of B starts positive."""
        terms: list[dict[Monomial, int]] = [{} for _ in range(_degrees_of(unknowns).series + 1)]
        for unknown, number in zip(unknowns, solution, strict=True):
            terms[unknown.power][unknown.monomial] = number
        coefficients = [from_terms(each) for each in terms]
        if in_t(coefficients[-1].trailing).trailing < 0:
            coefficients = [-polynomial for polynomial in coefficients]
        return TriangleEquation(tuple(coefficients), self._offset, tuple(self._rows)).with_fewest_first()

    def _confirmed(self, equation: TriangleEquation, used: int) -> TriangleFit | None:
        """Accept an equation that was found from the first `used` rows, if it gives all rows and goes on after them."""
        spare_rows = [row for row in self._rows[max(used, len(equation.first)) :] if row]
        spare = [entry for row in spare_rows for entry in row.coefficients if entry]
        if len(spare_rows) < FEWEST_SPARE_ROWS or not are_convincing(spare, used=[]):
            return None
        computed = equation.rows(len(self._rows) + _AHEAD)
        if any(next(computed, None) != row for row in self._rows):
            return None
        following = list(computed)
        if len(following) < _AHEAD:
            return None
        return TriangleFit(equation, len(spare), following[0])

    def fit(self, unknowns: Sequence[_Unknown], points: int) -> TriangleFit | None:
        """Solve for some unknowns, of which only the last depends on the others, and confirm the solution."""
        residues = dependence.relation_modulo([self.column(unknown, points, PRIME) for unknown in unknowns], PRIME)
        occurring = [unknown for unknown, residue in zip(unknowns, residues or (), strict=False) if residue]
        # Each larger ansatz meets the same relation again, and the exact check is slow.
        key = tuple(sorted(occurring))
        if not occurring or key in self._tried:
            return None
        self._tried.add(key)

        # The rectangle may be larger than the equation, and the unknowns outside its degrees should cost no rows.
        degrees = _degrees_of(occurring)
        needed = [unknown for unknown in unknowns if degrees.includes(_degrees_of([unknown]))]
        used = self._rows_used(needed, points)
        if not degrees.series or used + FEWEST_SPARE_ROWS > len(self._rows):
            return None
        solution = dependence.relation(lambda prime: [self.column(each, points, prime) for each in needed], _PRIMES)
        if not solution:
            return None
        return self._confirmed(self._equation(needed, solution), used)


def _points_for(monomials: Sequence[Monomial], rows: int) -> int:
    """Choose how many values of t to put in.

    There must be more than twice the degree in t. With fewer, a multiple of the true equation could agree at all of
    them with a false one of the same degree. And there should be about twice as many equations as unknowns, since the
    short first rows repeat themselves.
    """
    t_degree = max(monomial.t for monomial in monomials)
    for_the_unknowns = min(2 * limits.GUESS_ROW_UNKNOWNS // rows, _MOST_POINTS)
    return max(2 * t_degree + 1, for_the_unknowns)


class _TriangleAnsatz(Ansatz[TriangleFit]):
    """The equation Σᵢ Pᵢ(x, t) Bⁱ = 0 of a given degree in B, in which the Pᵢ gain one monomial after another."""

    def __init__(self, degree: int, triangle: _Triangle, monomials: Sequence[Monomial]) -> None:
        within_reach = monomials[: limits.GUESS_ROW_UNKNOWNS // (degree + 1) + 1]
        points = _points_for(within_reach, triangle.fitted)
        super().__init__(degree + 1, first_rows=[0], most_unknowns=limits.GUESS_ROW_UNKNOWNS, checking_rows=points)
        self._triangle = triangle
        self._monomials = monomials
        self._points = points

    def _unknown(self, k: int) -> _Unknown:
        place, power = divmod(k, self.width)
        return _Unknown(self._monomials[place], power)

    def column(self, k: int, prime: int) -> list[int]:
        return self._triangle.column(self._unknown(k), self._points, prime)

    def solve(self, unknowns: int, first_row: int) -> TriangleFit | None:
        return self._triangle.fit([self._unknown(k) for k in range(unknowns)], self._points)


def _largest(excluded: set[Degrees]) -> list[Degrees]:
    """Leave out the degrees that others include."""
    return sorted(degrees for degrees in excluded if not any(other.includes(degrees) for other in excluded - {degrees}))


def series_in_two_variables(rows: Sequence[Polynomial], offset: int) -> TriangleSearch:
    """Look for a polynomial equation for Σ rows[m] x^(offset + m). The first row must not be 0.

    >>> pascal = [Polynomial([1, 1], "t") ** n for n in range(7)]
    >>> series_in_two_variables(pascal, offset=0).fit.equation.coefficients
    (−1, 1 − x − tx)
    """
    # A series that starts at x has a smaller equation, as a rule, than its quotient by x. So one factor x is kept.
    if offset:
        rows = [in_t(0), *rows]
        offset -= 1
    triangle = _Triangle(rows, offset)
    excluded = set()
    for proportion in _PROPORTIONS:
        monomials = list(islice(_growing_rectangle(proportion), limits.GUESS_ROW_UNKNOWNS // 2 + 1))
        shapes = [_TriangleAnsatz(degree, triangle, monomials) for degree in _DEGREES]
        fit, last_impossible = smallest_fit(shapes)
        if fit:
            return TriangleSearch(fit, [], offset)
        for degree, place in last_impossible.items():
            excluded.add(Degrees(degree, *_last_full_rectangle(monomials[: place + 1])))
    return TriangleSearch(None, _largest(excluded), offset)
