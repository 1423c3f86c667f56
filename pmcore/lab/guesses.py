"""Guess a formula from some terms: run the searches of `algebra.guessing`, and report what they find or rule out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, overload

from pmcore.algebra import growth, guessing
from pmcore.algebra.ansatz import Fit, Search
from pmcore.algebra.equations import Equation, LinearRecurrence, SeriesEquation
from pmcore.algebra.polynomials import Polynomial
from pmcore.core import arguments, limits
from pmcore.core.counts import CountingSequence
from pmcore.core.errors import PmError
from pmcore.core.integers import Rational, decimal
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import growth_rates
from pmcore.lab.growth_rates import GrowthRate
from pmcore.lab.guessed_formula import Guess
from pmcore.lab.known.recognition import Recognition, recognize
from pmcore.lab.sequence_finder import a_number, find_sequences, read_terms
from pmcore.lab.triangle_guesses import TriangleReport, guess_from_rows, triangle_in
from pmcore.text import equations
from pmcore.text.terms import Terms

_NEXT = 5  # terms that a guess predicts
_KNOWN_TERMS = 40  # of a sequence that is named by its A-number


class GuessReport(NamedTuple):
    """What `guess` found. `str` says all of it.

    Attributes
    ----------
    terms : list[int | Fraction]
        Those that were given.
    offset : int
        The n of the first.
    guesses : list[Guess]
        At most a series and a recurrence, which predict the same terms.
    ruled_out : list[str]
        Without a guess, the formulas that cannot give these terms. That is proved.
    growth : GrowthRate | None
        From a guess, or else from the ratios; `None` if there are too few of those.

    Examples
    --------
    >>> import pmcore
    >>> report = pmcore.guess(pmcore.family("ascent-sequence").sequence.terms(30))
    >>> report.guesses, round(report.growth.rate, 3), report.growth.factorial_power
    ([], 0.607, 1)
    """

    terms: list[Rational]
    offset: int
    guesses: list[Guess]
    ruled_out: list[str]
    growth: GrowthRate | None

    @property
    def known(self) -> list[Recognition]:
        """The known sequences that agree with the terms and have a proved formula. `str` of each gives that formula."""
        return recognize(self.terms)

    @property
    def verdict(self) -> str:
        """The terms that the guess predicts. Without a guess, the known formula, or else that none was found."""
        if self.guesses:
            terms = ", ".join(map(decimal, self.guesses[0].next))
            return f"If the guess holds, the next terms, from n = {self.offset + len(self.terms)} on, are {terms}."
        if known := self.known:
            return "\n".join(map(str, known))
        return f"No formula was found that fits these {len(self.terms)} terms. More terms might reveal one."

    def __str__(self) -> str:
        lines = [*map(str, self.guesses), self.verdict]
        if self.ruled_out:
            lines.append("These terms rule out:")
            lines += [f"  {formula}." for formula in self.ruled_out]
        if self.growth:
            lines.append(self.growth.text)
        if self.guesses:
            lines.append(f"The guess takes the first term to be a({self.offset}).")
            lines += map(str, self.known)
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        plot = None
        if self.growth and self.growth.estimated:
            trend = growth.trend(self.terms, self.offset)
            plot = growth_rates.plot(trend, standalone=True) if trend else None
        # The text starts with one line for each guess, and those are typeset instead.
        sentences = str(self).splitlines()[len(self.guesses) :]
        return join(
            (Html(guess._repr_html_()) for guess in self.guesses),
            (tag("p", sentence) for sentence in sentences),
            plot,
        )


def _as_guess(fit: Fit, terms: Sequence[Rational], offset: int) -> Guess:
    """Write out a fit as a guess at all the terms, including any zeros at their start."""
    equation = fit.equation
    if isinstance(equation, LinearRecurrence):
        kind = "recurrence"
        exponential = False
        # It was found without the zeros at the start, and may hold for some of them too.
        equation = guessing.as_recurrence(equation.coefficients, terms, offset)
    else:
        kind = "rational" if equation.degree == 1 else "algebraic"
        exponential = equation.exponential
    forms = equations.written(equation)
    following = fit.following[:_NEXT]
    return Guess(kind, exponential, forms.text, fit.spare, following, forms.latex, forms.sage, forms.oeis, forms.html)


class _Attempt(NamedTuple):
    """The outcome of one search, and a template for `_ruled_out` that describes what it looked for."""

    search: Search
    template: str = ""


def _recurrence_of(rational: Fit, terms: Sequence[Rational], offset: int) -> Fit:
    """Read the recurrence with constant coefficients off the denominator of an ordinary rational series."""
    denominator = rational.equation.coefficients[1]
    constants = [Polynomial([coefficient], "n") for coefficient in denominator.coefficients]
    return rational._replace(equation=guessing.as_recurrence(constants, terms, offset))


def _attempts(terms: Sequence[Rational], offset: int) -> Iterator[_Attempt]:
    """Look for series from the simplest kind on until one is found, and then for a recurrence."""
    for exponential in (False, True):
        series = "exponential generating function" if exponential else "ordinary generating function"
        if offset:
            series += f" (divided by x^{offset})"
        search = guessing.rational(terms, offset, exponential)
        bound = "the degrees of numerator and denominator add up to at most {most}"
        yield _Attempt(search, f"a rational {series} in which {bound}")
        if search.fit and not exponential:
            yield _Attempt(Search(_recurrence_of(search.fit, terms, offset), {}))
            return
        if search.fit:
            break
        search = guessing.algebraic(terms, offset, exponential)
        yield _Attempt(search, f"an algebraic {series} whose equation has degrees in A and in x of at most {{pairs}}")
        if search.fit:
            break
    search = guessing.recurrence(terms, offset)
    yield _Attempt(search, "a linear recurrence whose order and degree in n are at most {pairs}")


def _ruled_out(attempt: _Attempt) -> str:
    """Say which formulas a search has proved impossible. A bound is left out if that of a higher order implies it."""
    excluded = attempt.search.excluded
    corners = []
    for order, degree in sorted(excluded.items()):
        if all(excluded[higher] < degree for higher in excluded if higher > order):
            corners.append((order, degree))
    *others, last = map(str, corners)
    pairs = f"{', '.join(others)} or {last}" if others else last
    _, highest_degree = corners[0]
    return attempt.template.format(most=highest_degree, pairs=pairs)


class _Findings(NamedTuple):
    """The equations that fit, a series before a recurrence; or, if there are none, the formulas that are ruled out."""

    fits: list[Fit]
    ruled_out: list[str]


def _search(terms: Sequence[Rational], offset: int) -> _Findings:
    """Make all the searches. If two fits predict different terms, keep the one with more spare terms."""
    if not terms or not terms[0]:
        return _Findings([], [])
    attempts = list(_attempts(terms, offset))
    fits = [attempt.search.fit for attempt in attempts if attempt.search.fit]
    if not fits:
        return _Findings([], [_ruled_out(attempt) for attempt in attempts if attempt.search.excluded])
    best = max(fits, key=lambda fit: fit.spare)
    return _Findings([fit for fit in fits if fit.following == best.following], [])


def _is_of_first_order(equation: Equation) -> bool:
    """Say whether an equation is that of a rational series, or a recurrence that looks back one term."""
    return len(equation.coefficients) == 2


def _first_difference(predicted: Sequence[Rational], terms: Sequence[Rational]) -> int | None:
    """Return the index of the first term that is predicted wrongly, or not at all."""
    for index, term in enumerate(terms):
        if index == len(predicted) or predicted[index] != term:
            return index
    return None


def _held_against_the_rest(fits: list[Fit], terms: Sequence[Rational], offset: int) -> _Findings:
    """Keep the fits to the first terms if they also give all the later ones, and otherwise say where they fail.

    They predict the same terms, so only the last is run. That is the recurrence if there is one, which is the quickest.
    """
    checked = fits[-1]
    predicted = checked.equation.terms(len(terms) + _NEXT)
    wrong = _first_difference(predicted, terms)
    if wrong is not None:
        formula = _as_guess(checked, terms[:wrong], offset).formula
        return _Findings([], [f"{formula}, which gives the terms up to n = {offset + wrong - 1} but not the next"])
    further_terms = len(terms) - limits.GUESS_TERMS
    # A rational series says the same as its recurrence, so the further terms support both.
    all_are_checked = _is_of_first_order(fits[0].equation)
    confirmed = []
    for fit in fits:
        spare = fit.spare + further_terms if fit is checked or all_are_checked else fit.spare
        confirmed.append(Fit(fit.equation, spare, predicted[len(terms) :]))
    return _Findings(confirmed, [])


def _growth_from_fits(fits: list[Fit], known: int) -> GrowthRate | None:
    """Derive the growth from one of the equations, which were found from so many terms."""
    # A rational series names its growth rate outright, and a recurrence is quicker to run than another equation.
    if fits and not _is_of_first_order(fits[0].equation):
        fits = fits[::-1]
    for fit in fits:
        rate = growth.rate_of(fit.equation, known)
        if rate:
            return growth_rates.from_formula(rate)
    return None


def _growth_from_ratios(terms: Sequence[Rational], offset: int) -> GrowthRate | None:
    trend = growth.trend(terms, offset)
    return growth_rates.from_ratios(trend) if trend else None


def _leading_zeros(terms: Sequence[Rational]) -> int:
    return next((index for index, term in enumerate(terms) if term), len(terms))


def guess_from(terms: Sequence[Rational], offset: int) -> GuessReport:
    """Look for formulas in the first 500 terms that follow any zeros, and hold those against the others."""
    limits.require(offset, limits.GUESS_TERMS, "the offset")
    limits.require(len(terms), limits.CHECKED_TERMS, "the number of terms")
    zeros = _leading_zeros(terms[: limits.GUESS_TERMS])
    searched = terms[zeros : zeros + limits.GUESS_TERMS]
    fits, ruled_out = _search(searched, offset + zeros)
    if fits and len(terms) > zeros + len(searched):
        if isinstance(fits[-1].equation, SeriesEquation):
            terms = terms[: zeros + limits.CHECKED_SERIES_TERMS]  # a series is slow to expand
        fits, ruled_out = _held_against_the_rest(fits, terms[zeros:], offset + zeros)
    rate = _growth_from_fits(fits, len(searched)) or _growth_from_ratios(terms, offset)
    guesses = [_as_guess(fit, terms, offset) for fit in fits]
    return GuessReport(list(terms), offset, guesses, ruled_out, rate)


def _own_counts(number: str) -> Terms:
    """Return pmcore's own counts for the sequence with this A-number."""
    for match in find_sequences(number):
        sequence = match.source
        if isinstance(sequence, CountingSequence):
            counts: list[Rational] = [*sequence.terms(min(sequence.limit, _KNOWN_TERMS))]
            return Terms(counts, f"the counts that pmcore has for {number} ({sequence.title}), by size", 0)
    raise PmError(f"pmcore does not count {number} as a sequence, and it cannot look it up online. Give its terms.")


def terms_for(text: str | Iterable[Rational]) -> Terms:
    """Read the terms to guess from. For an A-number, they are pmcore's own counts."""
    if isinstance(text, str):
        number = a_number(arguments.text(text, "The terms"))
        if number:
            return _own_counts(number)
    return read_terms(text, signed=True)


@overload
def guess(terms: Iterable[Rational], offset: int | None = None, read_as: str | None = None) -> GuessReport: ...
@overload
def guess(terms: str, offset: int | None = None, read_as: str | None = None) -> Any: ...
@overload
def guess(terms: Iterable[Iterable[int]], offset: int | None = None, read_as: str | None = None) -> TriangleReport: ...
def guess(terms: Any, offset: int | None = None, read_as: str | None = None) -> GuessReport | TriangleReport:
    """Guess a rational or algebraic series, ordinary or exponential, and a recurrence with polynomial coefficients.

    For the rows of a triangle, guess a rational or algebraic series in x and t.

    Parameters
    ----------
    terms
        Three or more consecutive integers or fractions, in a list or as text: an entry of the OEIS, a b-file, a series,
        or a table. Or the A-number of a sequence that pmcore counts. Or three or more rows of a triangle, each a list
        of counts from t⁰ on, a mapping from values to counts, or a `Distribution`.
    offset
        The n of the first term or row. By default it is what the text says, or else 0.
    read_as
        `"sequence"` or `"rows"`, for a text that can be read in both ways. By default it is one sequence, unless it has
        the lines “n value count” that `pmcore count` prints.

    Returns
    -------
    GuessReport | TriangleReport
        The guesses and the growth rate; or what is ruled out, and an estimate of the growth. Rows get no growth rate.

    Raises
    ------
    ReadError
        If there are too few terms, or one is not an integer or a fraction.
    LimitError
        Past 20,000 terms, or 60 rows.

    Notes
    -----
    The arithmetic is exact. A formula counts only if it predicts at least three terms that it was not fitted to, and
    even then it is a guess. It is looked for in the first 500 terms, and then held against the others.
    For a triangle, the formula must predict two whole rows.

    Examples
    --------
    >>> import pmcore
    >>> report = pmcore.guess([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    >>> for line in [*report.guesses, report.verdict, report.growth]:
    ...     print(line)
    Guess (5 spare terms): A(x) = (1 − √(1 − 4x))/(2x)
    Guess (6 spare terms): (n + 1)a(n) = 2(2n − 1)a(n − 1) for n ≥ 1
    If the guess holds, the next terms, from n = 10 on, are 16796, 58786, 208012, 742900, 2674440.
    If the guess holds, the growth rate is 4.
    >>> report.known[0].formulas[0].equation()
    'a(n) = (1/(n + 1)) C(2n, n)'
    """
    if offset is not None:
        offset = arguments.natural(offset, "The offset")
    if not isinstance(terms, str | Mapping):
        terms = arguments.items(terms, "The terms")  # an iterator can be gone through only once
    triangle = triangle_in(terms, read_as)
    if triangle and triangle.is_meant:
        return guess_from_rows(triangle.read.rows, triangle.read.offset if offset is None else offset)
    read = terms_for(terms)
    if offset is None:
        if read.offset < 0:
            raise PmError(f"These terms start at n = {read.offset}. Give an offset of 0 or more.")
        offset = read.offset
    return guess_from(read.terms, offset)


def unasked(terms: Sequence[Rational], offset: int = 0) -> GuessReport:
    """Guess for a tool that was asked something else. Nothing is refused: what is past a limit is left out."""
    if not 0 <= offset <= limits.GUESS_TERMS:
        offset = 0
    return guess_from(terms[: limits.CHECKED_TERMS], offset)
