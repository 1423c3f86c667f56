"""The succession rules of the words of a bound, by which the pattern automaton counts their classes.

`AnyBoundRule` serves every bound. `RisingBoundRule` serves those that rise by comparing letters, as `asc + 2` does. It
lets the automaton delete forbidden sites, which gives far fewer states.
"""

from math import prod
from typing import Any, NamedTuple, final

from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.enumeration.encodings import WordEncoding, as_written
from pmcore.enumeration.incremental import Flagged, IncrementalStatistic
from pmcore.enumeration.rules import SuccessionRule
from pmcore.enumeration.sites import (
    ABOVE_ALL,
    FIRST,
    FORBIDDEN,
    SAME,
    UNTOUCHED,
    WAITING,
    ZERO,
    Choice,
    Row,
    Sites,
)
from pmcore.objects.words import NonnegativeWord
from pmcore.query import tree
from pmcore.query.bounded_words.bounds import Bound, IncrementalBound, LinearForm
from pmcore.query.bounded_words.gains import MAXIMAL_ENTRIES, Length, ValuesSeen
from pmcore.query.bounded_words.prefix_graph import WordsOfBound, census_of

_LARGEST_PLUS_ONE = LinearForm(1, {tree.over_all_entries("max", 1): 1})
_MOST_PROVISOS = 4
"""The usual form of `distinct` has a proviso for each site that a letter opens, and each proviso triples the work."""


class _RuleOfBound(SuccessionRule):
    """What both rules share. The sites are values, and the first letter is 0."""

    sites = Sites.VALUES

    def __init__(self, bound: Bound) -> None:
        self._bound = bound

    def first_row(self, n: int) -> Row:
        return (UNTOUCHED | ZERO, UNTOUCHED | WAITING)

    def pieces(self, site: int) -> tuple[int, ...]:
        return (SAME,)

    def words(self, n: int) -> WordsOfBound:
        return WordsOfBound(self._bound, n)


def _has_more_values(row: Row) -> bool:
    """Say whether a row still has its waiting site. A pattern may have forbidden all the values that it stood for."""
    return bool(row) and bool(row[-1] & WAITING)


@final
class AnyBoundRule(_RuleOfBound):
    """It remembers the summary of the prefix. A value stays in the row when the bound falls below it again."""

    def __init__(self, bound: Bound) -> None:
        super().__init__(bound)
        self.first_memory = bound.first_summary

    def choices(self, row: Row, memory: Any) -> list[Choice]:
        choices = []
        for letter, site in enumerate(row[: self._bound.letter_count(memory)]):
            if not site & FORBIDDEN:
                summary = self._bound.summary_after(memory, letter)
                choices.append(Choice(row, letter, (SAME,), self._opened(row, summary), summary))
        return choices

    def _opened(self, row: Row, summary: Any) -> int:
        """Return how many values the row lacks for the letter that follows a prefix with this summary."""
        if not _has_more_values(row):
            return 0
        try:
            return max(0, self._bound.letter_count(summary) - (len(row) - 1))
        except PmError:
            return 0  # the word may end here; if it goes on, `choices` raises the error again

    def largest_letter(self, position: int) -> int:
        return census_of(self._bound, position).largest_letters[position]

    def most_words(self, n: int) -> int:
        return max(census_of(self._bound, n).counts[: n + 1])  # there may be more of the shorter words


class _Rise(NamedTuple):
    """One part of what a letter adds to the bound: a multiple of its gain in a statistic."""

    coefficient: int
    form: IncrementalStatistic


@final
class RisingBoundRule(_RuleOfBound):
    """Each letter opens as many sites as it adds to the bound. It remembers only what the forms of its `rises` do."""

    measures_distances = False

    def __init__(self, bound: Bound, rises: list[_Rise]) -> None:
        super().__init__(bound)
        self._rises = rises
        self.first_memory = tuple(form.first_memory for _, form in rises)
        self.reads = FIRST
        for _, form in rises:
            self.reads |= form.reads
        self.first_rise = bound.on_prefix((0,))
        """The number of sites that the first letter opens."""
        extremes = [[coefficient * gain for gain in self._extreme_gains(form)] for coefficient, form in rises]
        self.least_rise = sum(map(min, extremes))
        self.most_rise = sum(map(max, extremes))
        """No later letter opens fewer sites than the one, or more than the other."""

    def _extreme_gains(self, form: IncrementalStatistic) -> tuple[int, int]:
        if isinstance(form, Length):
            return 1, 1
        if isinstance(form, Flagged):
            return 0, 1
        return form.least_gain(self, 1), form.most(self, 1)  # for a sum over neighbors, these bound a single term

    def choices(self, row: Row, memory: Any) -> list[Choice]:
        limits.require(len(row) - 2, limits.BOUNDED_LETTER, f"a letter that the bound {self._bound.text} allows")
        choices = []
        for index, site in enumerate(row):
            if site & (WAITING | FORBIDDEN):
                continue
            choice = Choice(row, index, (SAME,), 0)
            rise = 0
            memories = []
            for (coefficient, form), remembered in zip(self._rises, memory, strict=True):
                rise += coefficient * form.gain(choice, remembered)
                memories.append(form.memory_after(choice, remembered))
            if site & FIRST:
                rise = self.first_rise
            opened = rise if _has_more_values(row) else 0
            choices.append(Choice(row, index, (SAME,), opened, tuple(memories)))
        return choices

    def largest_letter(self, position: int) -> int:
        return self.first_rise + (position - 2) * self.most_rise if position > 1 else 0

    def most_words(self, n: int) -> int:
        return prod(self.largest_letter(position) + 1 for position in range(1, n + 1))


def _rising_rule(bound: Bound) -> RisingBoundRule | None:
    """Return the faster rule if it is right for a bound, which must never fall and never measure a distance."""
    if not isinstance(bound, IncrementalBound) or bound.linear is None:
        return None
    if bound.linear == _LARGEST_PLUS_ONE:
        rises = [_Rise(1, Flagged(ABOVE_ALL))]  # under this bound, a new maximum is always one more than the old
    else:
        rises = [_Rise(bound.linear.coefficients[leaf], form) for leaf, form in bound.forms.items()]
    if any(form.measures_distances for _, form in rises):
        return None
    rule = RisingBoundRule(bound, rises)
    extremes = (rule.first_rise, rule.least_rise, rule.most_rise)
    return rule if all(0 <= rise <= limits.BOUNDED_LETTER for rise in extremes) else None


def encoding_of(bound: Bound) -> WordEncoding[NonnegativeWord]:
    """Return the best rule for the words of a bound, with the forms of statistics that suit it."""
    rising_rule = _rising_rule(bound)
    own_statistics: dict[str, IncrementalStatistic] = {"maximals": MAXIMAL_ENTRIES}
    if rising_rule is None or max(rising_rule.first_rise, rising_rule.most_rise) > _MOST_PROVISOS:
        own_statistics["distinct"] = ValuesSeen()
    return as_written(rising_rule or AnyBoundRule(bound), NonnegativeWord, own_statistics=own_statistics)
