"""Every fast way to count by a formula, against the literal evaluation on every member."""

from collections import Counter

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import pmcore
from pmcore.query.budget import Budget
from pmcore.query.listing import FullListing
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query
from tests.strategies import comparing_formulas, formulas, patterns, window_sums

FAMILIES = [
    "inversion-table", "ascent-sequence", "permutation", "cayley-permutation", "modified-ascent-sequence",
    "difference-2-ascent-sequence", "pop-stack-2-permutation",
]  # fmt: skip


def shortcuts_that_agree(family, by, where, n=5):
    """Check every method but the plain listing against that, and return their titles."""
    query = Query(pmcore.family(family), by, where)
    methods = [method for method in (*query.methods(n), query.listing(n)) if not isinstance(method, FullListing)]
    literal = [query.by_listing(size) for size in range(1, n + 1)] if methods else []
    for method in methods:
        tallies = [query.with_integer_keys(tally) for tally in method.tallies(range(1, n + 1), Budget())]
        assert tallies == literal, (method.name, by, where)
    return [method.title for method in methods]


@pytest.mark.slow_except("inversion-table")
@pytest.mark.parametrize("family", FAMILIES)
def test_formulas_that_only_compare(family):
    used = Counter()

    @seed(family)
    @settings(max_examples=60)
    @given(comparing_formulas(), st.sampled_from(["{}", "not {}", "{} == 0", "{} < 1", "0 < {}", "{} <= 1"]))
    def check(formula, spelling):
        used.update(set(shortcuts_that_agree(family, (), spelling.format(formula))))

    check()
    assert used["an automaton"] >= 15


@pytest.mark.slow_except("ascent-sequence")
@pytest.mark.parametrize("family", FAMILIES)
def test_sums_over_a_window(family):
    used = Counter()

    @seed(family)
    @settings(max_examples=50)
    @given(window_sums(), st.sampled_from([[], ["des"], ["rmin"], ["max(x)"]]), st.none() | patterns(family))
    def check(formula, others, pattern):
        used.update(set(shortcuts_that_agree(family, [formula, *others], f"avoids({pattern})" if pattern else "")))

    check()
    assert used["an automaton"] >= 5


@pytest.mark.slow_except("ascent-sequence")
@pytest.mark.parametrize("family", ["ascent-sequence", "inversion-table", "permutation", "pop-stack-2-permutation"])
def test_any_condition_is_counted_listed_and_sampled(family):
    used = Counter()

    @seed(family)
    @settings(max_examples=80)
    @given(formulas(), st.sampled_from(["{}", "not {}", "{} <= 2", "{} == 1", "{} < 2 and avoids(10-2)"]))
    def check(formula, spelling):
        where = spelling.format(formula)
        used.update(set(shortcuts_that_agree(family, (), where)))
        query = Query(pmcore.family(family), (), where)
        literal = [(rank, word) for rank, word in enumerate(query.family.members(5)) if query.accepts(word)]
        assert list(ClassMembers(query, 5).with_ranks(7)) == [pair for pair in literal if pair[0] >= 7]
        if literal:
            assert query.accepts(pmcore.Subfamily(family, where).random(5, seed=1))

    check()
    assert sum(count for title, count in used.items() if "prefix" in title) >= 5


@pytest.mark.parametrize(
    ("family", "by", "where", "method"),
    [
        ("permutation", "", "occurrences(123) == 0", "an automaton"),
        ("permutation", "", "1 <= occurrences(123) and not (contains(321) or occurrences(1-32) > 0)", "an automaton"),
        ("permutation", "", "all(not x[i] < x[j] < x[k] for i < j < k)", "an automaton"),
        ("permutation", "", "avoids((>=, !=, >))", "an automaton"),
        ("permutation", "sum(x[i-1] < x[i] > x[i+1] for i)", "avoids(231)", "an automaton"),
        ("inversion-table", "", "avoids(consecutive(<=, <=))", "an automaton"),
        ("inversion-table", "", "all(x[i] != i - 1 for i if i > 1)", "an automaton"),
        ("inversion-table", "sum(x[i+1] - 2 * x[i] for i)", "", "an automaton"),
        ("ascent-sequence", "max(x)", "avoids(101)", "an automaton"),
        ("partition-matrix", "dim", "inversion_table.all(x[i] != x[i+1] for i)", "an automaton"),
        ("interval-order", "levels", "occurrences(3+1) == 0", "semiorder"),
        ("permutation", "", "all(abs(x[i] - x[j]) != j - i for i < j)", "each prefix"),
        ("permutation", "inv", "contains((<, -, >)) and all(x[i] + x[i+1] > x[i+2] for i)", "each prefix"),
        ("permutation", "fixed_points", "not any(x[i] < x[j] < x[k] for i < j < k)", "pattern conditions"),
        ("composition-matrix", "max(x)", "", "unlabeled"),
        ("permutation", "", "all(x[i] + x[n+1-i] == n + 1 for i)", "every object"),
    ],
)
def test_the_method_that_is_meant_is_used(family, by, where, method):
    by = [by] if by else []
    shortcuts_that_agree(family, by, where, n=4 if "matrix" in family or "order" in family else 6)
    assert method in Query(pmcore.family(family), by, where).method(6)


def test_the_queens_are_placed_far_past_listing():
    queens = "all(abs(x[i] - x[j]) != j - i for i < j)"
    assert pmcore.count("permutation", 8, queens) == 92  # A000170
    assert Query(pmcore.family("permutation"), (), queens).work(13) < pmcore.count("permutation", 13) * 10
