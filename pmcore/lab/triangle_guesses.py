"""Guess a series in x and t from the rows of a triangle, and decide whether a text is a triangle or one sequence."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pmcore.algebra import triangle_guessing
from pmcore.algebra.polynomials import Polynomial
from pmcore.algebra.triangle_guessing import TriangleFit, TriangleSearch
from pmcore.core import arguments, limits
from pmcore.core.errors import PmError, excerpt
from pmcore.core.integers import brief, decimal
from pmcore.drawing.html import Html, join, tag
from pmcore.lab.guessed_formula import Guess
from pmcore.text import triangle_equations
from pmcore.text.terms import readings_of_terms
from pmcore.text.triangles import Counts, Likeness, Rows, holds_rows, may_hold_rows, read_rows

READINGS = ("sequence", "rows")
"""The ways to read the input of `guess` that can be asked for."""


class TriangleReport(NamedTuple):
    """What `guess` found for the rows of a triangle. `str` says all of it.

    Attributes
    ----------
    rows : list[list[int]]
        Those that were given, each from the coefficient of t⁰ to the last that is not 0.
    offset : int
        The n of the first.
    guesses : list[Guess]
        At most one, for the series A(x, t) in which xⁿtᵏ has the entry k of row n as its coefficient.
    ruled_out : list[str]
        Without a guess, the formulas that cannot give these rows. That is proved.

    Examples
    --------
    >>> import pmcore
    >>> report = pmcore.guess([pmcore.distribution("dyck-path", n, "peaks") for n in range(1, 9)], offset=1)
    >>> print(report.guesses[0].formula)
    A(x, t) = (1 − x − tx − √(1 − 2x − 2tx + x² − 2tx² + t²x²))/(2x)
    >>> report.guesses[0].next
    [0, 1, 36, 336, 1176, 1764, 1176, 336, 36, 1]
    """

    rows: list[list[int]]
    offset: int
    guesses: list[Guess]
    ruled_out: list[str]

    @property
    def verdict(self) -> str:
        """The row that the guess predicts, or else that no formula was found."""
        if not self.guesses:
            return f"No formula was found that fits these {len(self.rows)} rows. More rows might reveal one."
        entries = ", ".join(map(decimal, self.guesses[0].next))
        return f"If the guess holds, the next row, for n = {self.offset + len(self.rows)} and from t⁰ on, is {entries}."

    def __str__(self) -> str:
        lines = [*map(str, self.guesses), self.verdict]
        if self.ruled_out:
            lines.append("These rows rule out:")
            lines += [f"  {formula}." for formula in self.ruled_out]
        if self.guesses:
            lines.append(
                f"The guess takes the first row to be that for n = {self.offset}; x marks n, and t the column."
            )
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        # The text starts with one line for each guess, and those are typeset instead.
        sentences = str(self).splitlines()[len(self.guesses) :]
        typeset = [Html(guess._repr_html_()) for guess in self.guesses]
        return join(typeset, [tag("p", sentence) for sentence in sentences])


def _length(row: Counts) -> int:
    """Count the entries of a row from t⁰ to the last that is not 0."""
    return max((value + 1 for value, count in row.items() if count), default=0)


def _polynomial(row: Counts) -> Polynomial:
    """Make the polynomial in t of a row."""
    for value, count in row.items():
        if value < 0 and count:
            advice = "Add a constant or a multiple of n to the statistic, so that it is never negative."
            raise PmError(f"The value {brief(value)} cannot be an exponent of t. {advice}")
    return Polynomial([row.get(value, 0) for value in range(_length(row))], "t")


def _as_guess(fit: TriangleFit) -> Guess:
    """Write out a fit as a guess."""
    kind = "rational" if fit.equation.degree == 1 else "algebraic"
    forms = triangle_equations.written(fit.equation)
    following = list(fit.following.coefficients) or [0]
    return Guess(kind, False, forms.text, fit.spare, following, forms.latex, forms.sage, forms.oeis, forms.html)


def _one_of(bounds: Sequence[tuple[int, ...]]) -> str:
    *others, last = map(str, bounds)
    return f"{', '.join(others)} or {last}" if others else last


def _ruled_out(search: TriangleSearch) -> list[str]:
    """Say which formulas a search has proved impossible."""
    series = "ordinary generating function"
    if search.shift:
        series += f" (divided by x^{search.shift})"
    rational = [(degrees.x, degrees.t) for degrees in search.excluded if degrees.series == 1]
    algebraic = [tuple(degrees) for degrees in search.excluded if degrees.series > 1]
    kinds = []
    if rational:
        bound = f"degrees in x and in t of at most {_one_of(rational)}"
        kinds.append(f"a rational {series} whose numerator and denominator have {bound}")
    if algebraic:
        bound = f"degrees in A, in x and in t of at most {_one_of(algebraic)}"
        kinds.append(f"an algebraic {series} whose equation has {bound}")
    return kinds


def _cells(rows: Sequence[Counts]) -> int:
    return len(rows) * max(map(_length, rows), default=0)


def guess_from_rows(rows: Sequence[Counts], offset: int) -> TriangleReport:
    """Look for a series in the rows that follow any empty ones."""
    if offset < 0:
        raise PmError(f"These rows start at n = {brief(offset)}. Give an offset of 0 or more.")
    limits.require(offset, limits.GUESS_TERMS, "the offset")
    limits.require(len(rows), limits.GUESS_ROWS, "the number of rows")
    limits.require(_cells(rows), limits.GUESS_CELLS, "the number of rows times the length of the longest")
    polynomials = [_polynomial(row) for row in rows]
    listed = [list(polynomial.coefficients) for polynomial in polynomials]
    if not any(polynomials):
        return TriangleReport(listed, offset, [], [])
    empty = Polynomial(polynomials).valuation
    search = triangle_guessing.series_in_two_variables(polynomials[empty:], offset + empty)
    guesses = [_as_guess(search.fit)] if search.fit else []
    return TriangleReport(listed, offset, guesses, _ruled_out(search))


def unasked_from_rows(rows: Sequence[Counts], offset: int) -> TriangleReport:
    """Guess for a tool that was asked something else. The rows that are past a limit are left out."""
    kept = rows[: limits.GUESS_ROWS]
    while _cells(kept) > limits.GUESS_CELLS:
        kept = kept[:-1]
    return guess_from_rows(kept, offset)


class GivenTriangle(NamedTuple):
    """The rows that were given, and whether they are what is meant or only a second reading beside one sequence."""

    read: Rows
    is_meant: bool


def _is_a_sequence(text: str) -> bool:
    try:
        return bool(readings_of_terms(text, signed=True))
    except PmError:
        return False


def _triangle_in_text(text: str) -> GivenTriangle | None:
    """Return the triangle that a text may hold.

    A text that can be read as one sequence means that sequence. The exception is the output of `pmcore count`, in which
    that reading would run the sizes, the values and the counts together.
    """
    if not may_hold_rows(text):
        return None
    try:
        read = read_rows(text)
    except PmError:
        return None  # the reader of sequences says what is wrong, if anything is
    if read.likeness == Likeness.SLIGHT:
        return None
    return GivenTriangle(read, is_meant=read.likeness == Likeness.CERTAIN or not _is_a_sequence(text))


def triangle_in(data: Any, read_as: str | None = None) -> GivenTriangle | None:
    """Return the triangle in a text, a list or a mapping, unless that is, or is to be read as, one sequence."""
    if read_as is not None and arguments.text(read_as, "The way to read the terms") not in READINGS:
        raise PmError(f"The terms can be read as “sequence” or as “rows”, not as {excerpt(read_as)}.")
    if read_as == "sequence":
        return None
    if read_as is None and isinstance(data, str):
        return _triangle_in_text(data)
    if read_as == "rows" or holds_rows(data):
        return GivenTriangle(read_rows(data), is_meant=True)
    return None
