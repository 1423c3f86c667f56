"""What one letter adds to the statistics that the automaton counts by."""

from collections.abc import Sequence
from operator import add
from typing import NamedTuple

from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.sites import Choice

Gains = tuple[int, ...]
"""An amount for each statistic. As a weight, the gains (a, b) stand for the monomial pᵃqᵇ."""


class Term(NamedTuple):
    """One term of a letter's weight: a monomial with its sign, which counts only words that avoid some sites."""

    avoided_sites: int
    gains: Gains
    sign: int


WEIGHT_ONE = [Term(0, (), 1)]
"""The weight of every letter when there are no statistics."""


def weight_of(choice: Choice, gains: Gains, statistics: Sequence[IncrementalStatistic]) -> list[Term]:
    """Return the weight of a letter that more letters will follow, as a sum of terms.

    Without provisos there is one term. A proviso says that the letter has the weight qᵃ if some sites are never taken,
    and the weight 1 otherwise. The automaton cannot see the future, but it can forbid sites. So it writes that weight
    as 1 + (qᵃ − 1) · [the sites are never taken], and each term becomes three.
    """
    terms = [Term(0, gains, 1)]
    provisos = [(index, each) for index, statistic in enumerate(statistics) for each in statistic.provisos(choice)]
    for index, proviso in provisos:
        expanded = []
        for term in terms:
            avoided_sites = term.avoided_sites | proviso.sites
            raised = (*term.gains[:index], term.gains[index] + proviso.amount, *term.gains[index + 1 :])
            expanded += [term, Term(avoided_sites, raised, term.sign), Term(avoided_sites, term.gains, -term.sign)]
        terms = expanded
    return terms


def final_gains(choice: Choice, gains: Gains, statistics: Sequence[IncrementalStatistic]) -> Gains:
    """Return what the last letter of a word adds to each statistic.

    No site is taken after it, so every proviso holds.
    """
    amounts = [sum(proviso.amount for proviso in statistic.provisos(choice)) for statistic in statistics]
    return tuple(map(add, gains, amounts))


def at_position(gains: Gains, statistics: Sequence[IncrementalStatistic], letters_before: int, is_last: bool) -> Gains:
    """Return what these gains come to for a letter at a particular position."""
    pairs = zip(gains, statistics, strict=True)
    return tuple([gain * statistic.factor(letters_before, is_last) for gain, statistic in pairs])
