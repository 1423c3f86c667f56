"""Reading the terms of a sequence, with the n of the first, from a text or a list."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from numbers import Integral
from typing import Any, NamedTuple

from pmcore.core import arguments
from pmcore.core.errors import PmError, ReadError
from pmcore.core.integers import Rational, brief, simplest
from pmcore.text.rows import Table, counts_upward
from pmcore.text.series import times_factorial
from pmcore.text.tables import LIST, read_tables

FEWEST_TERMS = 3


class Terms(NamedTuple):
    """Some terms, how they were read, and the other reading if the text has two."""

    terms: list[Rational]
    how: str
    stated_offset: int | None = None
    """The n of the first term, if the text gives it."""
    other: "Terms | None" = None

    @property
    def offset(self) -> int:
        """The n of the first term, which is 0 unless the text gives another."""
        return self.stated_offset or 0

    @property
    def is_plain(self) -> bool:
        """Whether the reading is too obvious to mention."""
        return self.how == LIST and self.other is None and self.stated_offset is None

    def _described(self) -> str:
        """Say how the terms were read, and show the first and the last of them."""
        shown = list(map(brief, self.terms))
        if len(shown) > 8:
            shown = [*shown[:4], "…", *shown[-3:]]
        start = "" if self.stated_offset is None else f", from n = {self.stated_offset}"
        return f"{self.how}{start}: {'; '.join(shown)}"

    @property
    def sentence(self) -> str:
        """How the text was read, and how else it could be."""
        if self.other:
            return f"Read as {self._described()}. It could also be {self.other._described()}."
        return f"Read as {self._described()}."


def _part_of_fraction(part: Any) -> int:
    """Return a numerator or a denominator. In Sage these are methods."""
    return arguments.integer(part() if callable(part) else part, "Each part of a fraction")


def _checked_term(term: Any, signed: bool) -> Rational:
    """Return a term that the caller gave. The fractions of SymPy and Sage pass as Python's do."""
    if not signed:
        return arguments.natural(term, "Each term")
    if isinstance(term, Integral) or not hasattr(term, "denominator"):
        return arguments.integer(term, "Each term")
    return simplest(Fraction(_part_of_fraction(term.numerator), _part_of_fraction(term.denominator)))


def _checked_terms(terms: Iterable[Rational], signed: bool) -> list[Rational]:
    listed = arguments.items(terms, "The terms")
    if len(listed) < FEWEST_TERMS:
        raise ReadError("Give at least three terms, such as 1, 2, 6, 22, 84, or an A-number.")
    return [_checked_term(term, signed) for term in listed]


def _is_series(table: Table) -> bool:
    return bool(table.header) and table.header[0].startswith("power")


def _terms_of_series(table: Table, coefficients: list[Rational]) -> tuple[list[Rational], int]:
    """Return all terms of a series, with the zeros that it leaves out, and the n of the first."""
    powers = table.column(0)
    first = powers[0]
    if table.offset is not None and 0 <= table.offset < first:
        first = table.offset
    by_power = dict(zip(powers, coefficients, strict=True))
    return [by_power.get(power, 0) for power in range(first, powers[-1] + 1)], first


def _first_index(table: Table) -> int:
    """Return the first n in the first column of a table, and refuse a gap in that column."""
    indices = table.column(0)
    for row, (before, index) in zip(table.rows[1:], pairwise(indices), strict=True):
        if index != before + 1:
            fault = f"{brief(index)} follows {brief(before)}"
            raise ReadError(f"{row.place}: The first column should count upward, but {fault}.")
    return indices[0]


def _terms_of(table: Table, signed: bool) -> Terms:
    """Return the terms in the last column of a table. If there are two columns, the first is n."""
    has_counts = table.header[-1:] == ["count"]
    if table.width > 2 and (not has_counts or _is_series(table)):
        raise ReadError("Expected terms, one series in one variable, or two columns with n and the term.")
    terms = [row.rational(-1) if signed else row.integer(-1) for row in table.rows]
    how = table.how if table.width == 1 or has_counts else f"n and a(n), in {table.how}"
    offset = table.offset
    if table.width == 2:
        if _is_series(table):
            terms, offset = _terms_of_series(table, terms)
        else:
            offset = _first_index(table)
        if table.offset not in (None, offset):
            raise ReadError(f"The text gives the offset {table.offset}, but its first term is that for n = {offset}.")
    elif table.header[:1] == ["n"] and counts_upward(table.column(0)):  # no triangle, but one more column
        offset = table.column(0)[0]
    return Terms(_checked_terms(terms, signed), how, offset)


def _as_exponential(coefficients: Terms) -> Terms:
    """Return the terms of the exponential series that has these coefficients."""
    terms = [times_factorial(term, n) for n, term in enumerate(coefficients.terms, coefficients.offset)]
    how = f"the coefficients of an exponential series, each times n!, in {coefficients.how}"
    return coefficients._replace(terms=terms, how=how)


def _readings_of_table(table: Table, signed: bool) -> list[Terms]:
    """Return the one or two sequences that a table may stand for."""
    if not table.is_exponential:
        return [_terms_of(table, signed)]
    # Under the name “e.g.f.”, people list the terms themselves or the coefficients. Only the latter have fractions.
    listed = _terms_of(table, signed=True)
    has_fractions = any(term.denominator > 1 for term in listed.terms)
    readings = [_as_exponential(listed)] if has_fractions else [listed, _as_exponential(listed)]
    return [reading._replace(terms=_checked_terms(reading.terms, signed)) for reading in readings]


def readings_of_terms(text: str | Iterable[Rational], signed: bool) -> list[Terms]:
    """Return the ways to read some terms, the likeliest first. There is at least one, or else an error is raised.

    Negative terms and fractions are allowed only if `signed` is true.

    >>> readings_of_terms("a(1) = 1, a(2) = 2, a(3) = 5", signed=False)[0].sentence
    'Read as n and a(n), in equations, from n = 1: 1; 2; 5.'
    """
    if not isinstance(text, str):
        return [Terms(_checked_terms(text, signed), LIST)]
    if not text.strip():
        text = "0"  # so that a blank text is refused for having too few terms
    readings = []
    faults = []
    for table in read_tables(text):
        try:
            readings += _readings_of_table(table, signed)
        except PmError as error:
            faults.append(error)
    if not readings:
        raise faults[-1]
    return readings
