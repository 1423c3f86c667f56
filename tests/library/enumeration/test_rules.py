"""A succession rule alone is enough to list, rank and sample its family, and gets only the statistics that fit it."""

from collections import Counter
from itertools import pairwise, product

import pytest

import pmcore
from pmcore.core import registry
from pmcore.enumeration.automaton.states import PatternAutomaton
from pmcore.enumeration.automaton.tallies import tallies
from pmcore.enumeration.constraints import PatternConstraint
from pmcore.enumeration.encodings import as_written
from pmcore.enumeration.rules import BoundedWords, RowByRow, SuccessionRule
from pmcore.enumeration.sites import COUNTER, COUNTER_BITS, MARKED, SAME, UNTOUCHED, Sites
from tests.strategies import WORDS

ENCODINGS = [
    pytest.param(pmcore.family(name), encoding, id=f"{name}, {type(encoding.rule).__name__}")
    for name in WORDS
    for encoding in pmcore.family(name).encodings
]


@pytest.mark.parametrize(("family", "encoding"), [case for case in ENCODINGS if not case.values[1].avoided])
def test_the_rows_of_a_rule_give_its_family_without_any_shortcut(family, encoding):
    for n in range(6):
        system = RowByRow(encoding.rule, n)
        codes = list(system.iterate())
        words = list(map(encoding.decode, codes))
        members = list(family.members(n))
        assert words == members if encoding.in_order else sorted(words) == sorted(members)
        assert all(word in family for word in words)
        assert list(map(encoding.encode, words)) == codes == sorted(codes)
        assert system.count == family.count(n) <= encoding.rule.most_words(n)
        assert [system.unrank(system.rank(code)) for code in codes[::7]] == codes[::7]


@pytest.mark.parametrize(("family", "encoding"), ENCODINGS)
def test_every_statistic_that_a_rule_gets_is_right_for_it(family, encoding):
    statistics = [each for each in registry.numeric_statistics(family).values() if encoding.incremental(each)]
    assert len(statistics) >= 4
    members = list(family.members(5))
    for statistic in statistics:
        automaton = PatternAutomaton(encoding.rule, encoding.avoided, [encoding.incremental(statistic)])
        *_, counted = tallies(automaton, range(5, 6))
        assert counted == Counter((statistic(word),) for word in members), statistic.name


def test_a_statistic_is_withheld_from_a_rule_that_does_not_keep_up_its_flag():
    def has_zeros(name):
        family = pmcore.family(name)
        return family.encodings[0].incremental(family.statistics["zeros"]) is not None

    # Both grow in gaps, but the first letter of a Cayley permutation need not stay the least.
    assert has_zeros("modified-ascent-sequence") and not has_zeros("cayley-permutation")


class Doubling(BoundedWords):
    """A rule that no family has: a letter opens a site if it is more than half of the letter before it."""

    def threshold_after(self, letter, threshold):
        return letter // 2 + 1


def doubling_words(n):
    """The same words, straight from that sentence."""
    for word in product(*map(range, range(1, n + 1))):
        if all(word[i] <= 1 + sum(b > a // 2 for a, b in pairwise(word[:i])) for i in range(n)):
            yield pmcore.InversionTable(word)


@pytest.mark.parametrize("pattern", ["000", "101", "201", "10"])
def test_a_new_rule_counts_its_classes_by_every_statistic_with_no_further_code(pattern):
    encoding = as_written(Doubling(), pmcore.InversionTable)
    words = list(doubling_words(6))
    assert list(encoding.members(6).iterate()) == words
    avoiders = [word for word in words if not pmcore.pattern(pattern).occurrences(word)]
    for name in ("asc", "des", "distinct", "zeros", "runs", "total", "last", "maximals", "rmin"):
        statistic = pmcore.family("inversion-table").statistics[name]
        constraint = PatternConstraint(tuple(map(int, pattern)))
        automaton = PatternAutomaton(Doubling(), [constraint], [encoding.incremental(statistic)])
        *_, counted = tallies(automaton, range(6, 7))
        assert counted == Counter((statistic(word),) for word in avoiders), name


class ThreeOfFourLetters(SuccessionRule):
    """Words on the letters 0 to 3 that use at most three of them. The counter of a site says that it has been used."""

    sites = Sites.VALUES
    reads = MARKED | COUNTER_BITS

    def first_row(self, n):
        return (UNTOUCHED,) * 4

    def pieces(self, site):
        return None if site & MARKED else (SAME,)

    def update_marks(self, choice, row):
        row[choice.site] |= COUNTER
        is_full = sum(site // COUNTER for site in row) == 3
        return [site | MARKED if is_full and site < COUNTER else site for site in row]


def test_a_forbidden_site_keeps_the_marks_of_its_rule():
    words = [word for word in product(range(4), repeat=5) if len(set(word)) <= 3 and max(Counter(word).values()) < 3]
    *_, counted = tallies(PatternAutomaton(ThreeOfFourLetters(), [PatternConstraint((0, 0, 0))]), range(5, 6))
    assert counted.total() == len(words)


def test_a_rule_that_starts_with_several_sites_gets_no_statistic():
    encoding = as_written(ThreeOfFourLetters(), pmcore.InversionTable)
    assert not any(map(encoding.incremental, pmcore.family("inversion-table").statistics.values()))


def test_only_a_final_rule_says_that_it_does_not_measure_distances():
    rules = [case.values[1].rule for case in ENCODINGS]
    unsafe_to_inherit = {type(rule) for rule in rules if not rule.measures_distances}
    assert unsafe_to_inherit
    assert [kind for kind in unsafe_to_inherit if not vars(kind).get("__final__")] == []
