"""Given terms, guess a formula."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pmcore.algebra import growth, guessing, univariate
from pmcore.algebra.equations import LinearRecurrence
from pmcore.algebra.guessing import Fit, Search
from pmcore.core import arguments, limits
from pmcore.core.counts import CountingSequence
from pmcore.core.errors import PmError
from pmcore.core.integers import Rational, decimal, plural
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import growth_rates
from pmcore.lab.growth_rates import GrowthRate
from pmcore.lab.known.recognition import Recognition, recognize
from pmcore.lab.sequence_finder import a_number, find_sequences, read_terms
from pmcore.text import equations
from pmcore.text.equations import Writer
from pmcore.text.terms import Terms

_NEXT = 5
_KNOWN_TERMS = 40  # of a sequence that is named by its A-number


class Guess(NamedTuple):
    """A formula that gives all of some terms, and more of them than it was fitted to. It is not proved.

    Attributes
    ----------
    kind : str
        `rational` or `algebraic` for a series A(x), or `recurrence`.
    exponential : bool
        Whether the series is Σ a(n) xⁿ/n!.
    formula : str
        In plain text.
    spare : int
        How many of the last terms were not needed to find it, and agree with it.
    next : list[int | Fraction]
        The five terms that it predicts.
    latex : str
        For math mode.
    sage : str
        Code that defines it.
    oeis : str
        A line for the formula section of an entry.
    html : str
        As the site typesets it.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.guess("1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862").guesses[0].oeis
    'Conjectured g.f.: (1 - sqrt(1 - 4*x))/(2*x).'
    """

    kind: str
    exponential: bool
    formula: str
    spare: int
    next: list[Rational]
    latex: str
    sage: str
    oeis: str
    html: str

    @property
    def title(self) -> str:
        """What kind of formula it is, in words."""
        if self.kind == "recurrence":
            return "a recurrence"
        article = "an" if self.kind == "algebraic" else "a"
        return f"{article} {self.kind} {'exponential ' * self.exponential}generating function"

    def __str__(self) -> str:
        return f"Guess ({plural(self.spare, 'spare term')}): {'e.g.f. ' * self.exponential}{self.formula}"

    def _repr_html_(self) -> str:
        support = plural(self.spare, "spare term")
        return tag("p", f"This is a guess at {self.title}, supported by {support}: \\({self.latex}\\)")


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
        trend = growth.trend(self.terms, self.offset) if self.growth and self.growth.estimated else None
        sentences = str(self).splitlines()[len(self.guesses) :]
        return join(
            (Html(each._repr_html_()) for each in self.guesses),
            (tag("p", each) for each in sentences),
            trend and growth_rates.plot(trend, standalone=True),
        )


def _written(fit: Fit, terms: Sequence[Rational], offset: int) -> Guess:
    equation, is_rational = fit.equation, len(fit.equation.coefficients) == 2
    if isinstance(equation, LinearRecurrence):  # it was found without the zeros at the start
        equation = guessing.as_recurrence(equation.coefficients, terms, offset)
    return Guess(
        "recurrence" if isinstance(equation, LinearRecurrence) else "rational" if is_rational else "algebraic",
        not isinstance(equation, LinearRecurrence) and equation.exponential,
        Writer(equations.TEXT).equation(equation),
        fit.spare,
        fit.following[:_NEXT],
        Writer(equations.LATEX).equation(equation),
        equations.sage(equation),
        equations.oeis(equation),
        Writer(equations.HTML).equation(equation),
    )


def _searches(terms: Sequence[Rational], offset: int) -> Iterator[tuple[str, Search]]:
    """Each search that is worth making, with a template for what it rules out."""
    for exponential in (False, True):
        series = f"{'exponential' if exponential else 'ordinary'} generating function"
        series += f" (divided by x^{offset})" * bool(offset)
        found = guessing.rational(terms, offset, exponential)
        yield f"a rational {series} in which the degrees of numerator and denominator add up to at most {{most}}", found
        if found.fit and not exponential:
            constant = [univariate.trimmed([c]) for c in found.fit.equation.coefficients[1]]
            yield "", Search(found.fit._replace(equation=guessing.as_recurrence(constant, terms, offset)), {})
            return
        if not found.fit:
            found = guessing.algebraic(terms, offset, exponential)
            yield f"an algebraic {series} whose equation has degrees in A and in x of at most {{pairs}}", found
        if found.fit:
            break
    yield "a linear recurrence whose order and degree in n are at most {pairs}", guessing.recurrence(terms, offset)


def _ruled_out(template: str, excluded: dict[int, int]) -> str:
    corners = [
        pair for pair in sorted(excluded.items()) if all(d < pair[1] for r, d in excluded.items() if r > pair[0])
    ]
    *others, last = map(str, corners)
    return template.format(most=corners[0][1], pairs=f"{', '.join(others)} or {last}" if others else last)


def _first_difference(predicted: Sequence[Rational], terms: Sequence[Rational]) -> int | None:
    """The index of the first term that is predicted wrongly, or not at all."""
    for index, term in enumerate(terms):
        if index == len(predicted) or predicted[index] != term:
            return index
    return None


def _held_against_the_rest(fits: list[Fit], terms: Sequence[Rational], offset: int) -> tuple[list[Fit], list[str]]:
    """The fits to the first terms, if they also give all the later ones; and if not, what that rules out.

    They predict the same terms, so only the last is run. That is the recurrence if there is one, which is the quickest.
    """
    checked = fits[-1]
    predicted = checked.equation.terms(len(terms) + _NEXT)
    if (wrong := _first_difference(predicted, terms)) is not None:
        formula = _written(checked, terms[:wrong], offset).formula
        return [], [f"{formula}, which gives the terms up to n = {offset + wrong - 1} but not the next"]
    following = predicted[len(terms) :]
    more = len(terms) - limits.GUESS_TERMS
    is_rational = len(fits[0].equation.coefficients) == 2  # then the recurrence says the same as the series
    spares = [fit.spare + more if fit is checked or is_rational else fit.spare for fit in fits]
    return [Fit(fit.equation, spare, following) for fit, spare in zip(fits, spares, strict=True)], []


def guess_from(terms: Sequence[Rational], offset: int) -> GuessReport:
    """Look for formulas in the first 500 terms that follow any zeros, and hold those against the others."""
    limits.require(offset, limits.GUESS_TERMS, "the offset")
    limits.require(len(terms), limits.CHECKED_TERMS, "the number of terms")
    zeros = univariate.valuation(terms[: limits.GUESS_TERMS])
    fitted = terms[zeros : zeros + limits.GUESS_TERMS]
    searches = list(_searches(fitted, offset + zeros)) if fitted and fitted[0] else []
    fits = [search.fit for _, search in searches if search.fit]
    fits = [fit for fit in fits if fit.following == max(fits, key=lambda each: each.spare).following]
    ruled_out = [_ruled_out(text, search.excluded) for text, search in searches if search.excluded and not fits]
    if fits and len(terms) > zeros + len(fitted):
        if not isinstance(fits[-1].equation, LinearRecurrence):
            terms = terms[: zeros + limits.CHECKED_SERIES_TERMS]
        fits, ruled_out = _held_against_the_rest(fits, terms[zeros:], offset + zeros)
    # A rational series names its growth rate outright, and a recurrence is quicker to run than another equation.
    order = fits if fits and len(fits[0].equation.coefficients) == 2 else fits[::-1]
    rate = next(filter(None, (growth.rate_of(fit.equation, len(fitted)) for fit in order)), None)
    trend = None if rate else growth.trend(terms, offset)
    return GuessReport(
        list(terms),
        offset,
        [_written(fit, terms, offset) for fit in fits],
        ruled_out,
        growth_rates.from_formula(rate) if rate else trend and growth_rates.from_ratios(trend),
    )


def terms_for(text: str | Iterable[Rational]) -> Terms:
    """The terms to guess from. For an A-number, they are pmcore's own counts."""
    if not (isinstance(text, str) and (number := a_number(arguments.text(text, "The terms")))):
        return read_terms(text, signed=True)
    sources = (match.source for match in find_sequences(number))
    sequence = next((source for source in sources if isinstance(source, CountingSequence)), None)
    if sequence is None:
        raise PmError(f"pmcore does not count {number} as a sequence, and it cannot look it up online. Give its terms.")
    counts: list[Rational] = [*sequence.terms(min(sequence.limit, _KNOWN_TERMS))]
    return Terms(counts, f"the counts that pmcore has for {number} ({sequence.title}), by size", 0)


def guess(terms: str | Iterable[Rational], offset: int | None = None) -> GuessReport:
    """Guess a rational or algebraic series, ordinary or exponential, and a recurrence with polynomial coefficients.

    Parameters
    ----------
    terms
        Three or more consecutive integers or fractions, in a list or as text: an entry of the OEIS, a b-file, a series,
        or a table. Or the A-number of a sequence that pmcore counts.
    offset
        The n of the first term. By default it is what the text says, or else 0.

    Returns
    -------
    GuessReport
        The guesses and the growth rate; or what is ruled out, and an estimate of the growth.

    Raises
    ------
    ReadError
        If there are too few terms, or one is not an integer or a fraction.
    LimitError
        Past 20,000 terms.

    Notes
    -----
    The arithmetic is exact. A formula counts only if it predicts at least three terms that it was not fitted to, and
    even then it is a guess. It is looked for in the first 500 terms, and then held against the others.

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
    given = None if offset is None else arguments.natural(offset, "The offset")
    read = terms_for(terms)
    if given is None and read.offset < 0:
        raise PmError(f"These terms start at n = {read.offset}. Give an offset of 0 or more.")
    return guess_from(read.terms, read.offset if given is None else given)


def unasked(terms: Sequence[Rational], offset: int = 0) -> GuessReport:
    """For a tool that was asked something else, and so refuses nothing: it takes what it can."""
    return guess_from(terms[: limits.CHECKED_TERMS], offset if 0 <= offset <= limits.GUESS_TERMS else 0)
