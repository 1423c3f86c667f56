"""Formulas over the entries: what they mean, held against Python's own comprehensions, and how they are refused."""

import pickle
import re
from itertools import product

import pytest
from hypothesis import given, settings

import pmcore
from pmcore.query import conditions
from pmcore.query.planner import Query
from pmcore.query.writing import written
from tests.strategies import formulas, members


def value_of(family, formula, data):
    family = pmcore.family(family)
    return conditions.parse(family, formula, allow_set=True).evaluate(pmcore.read(family, data))


def in_python(formula, word):
    """Evaluate a quantifier that is not nested with Python's `eval`, which shares no code with pmcore's formulas."""
    function, body, indices, condition = re.fullmatch(r"(\w+)\((.*) for (.*?)(?: if (.*))?\)", formula).groups()
    names = re.findall("[a-z]", indices)
    order = " and ".join(run for run in indices.split(",") if "<" in run) or "True"
    x = dict(enumerate(word, 1))
    values = []
    for choice in product(x, repeat=len(names)):
        scope = {"x": x, "n": len(x), **dict(zip(names, choice, strict=True))}
        all_exist = all(eval(index, scope) in x for index in re.findall(r"x\[(.*?)\]", formula))
        if all_exist and eval(order, scope) and eval(condition or "True", scope):
            values.append(eval(body, scope))
    return eval(function)(values) if values or function not in ("max", "min") else 0


@settings(max_examples=300)
@given(formulas(), members("inversion-table", sizes=(0, 1, 3, 6)))
def test_a_formula_means_what_it_would_in_python(formula, table):
    assert pmcore.statistic("inversion-table", formula, table) == in_python(formula, table)


@given(formulas())
def test_a_formula_is_written_so_that_it_reads_back(formula):
    family = pmcore.family("inversion-table")
    tree = conditions.tree_of(family, f"-2**-(1 + {formula}) - (n - 1) * 2 > 0 or not (n > 1 and max(x) < 2)")
    assert conditions.tree_of(family, written(tree)) == tree


@pytest.mark.parametrize(
    ("family", "formula", "statistic"),
    [
        ("permutation", "sum(x[i] > x[j] for i < j)", "inv"),
        ("permutation", "sum(i for i if x[i] > x[i+1])", "maj"),
        ("permutation", "sum(all(x[j] < x[i] for j if j < i) for i)", "lmax"),
        ("permutation", "sum(x[x[i]] == i and x[i] == i for i)", "fixed_points"),
        ("permutation", "inversion_table.sum(x[i] == 0 for i)", "lmin"),
        ("inversion-table", "sum(x[i] > x[i+1] and not any(x[j] == i for j) for i)", "sdes"),
        ("inversion-table", "len({x[i] for i})", "distinct"),
        ("ascent-sequence", "sum(x)", "total"),
        ("ascent-sequence", "x[n]", "last"),
        ("dyck-path", "sum(x[i] > x[i+1] for i)", "peaks"),
        ("integer-composition", "max(x)", "largest_part"),
        ("partition-matrix", "sum(row(i) > row(i+1) and col(i) == col(i+1) for i)", "cdes"),
        ("composition-matrix", "sum(x[i,j] > 0 for i <= j)", "nz"),
        ("fishburn-matrix", "sum(x[1,j] for j)", "first_row"),
        ("burge-matrix", "max(j for i, j if x[i,j] >= 0)", "column_count"),
        ("interval-order", "sum(below(i, j) for i, j)", "relations"),
        ("left-nesting-free-matching", "sum(opener(i) < opener(j) < closer(i) < closer(j) for i, j)", "crossings"),
    ],
)
def test_known_statistics_can_be_typed_as_formulas(family, formula, statistic):
    assert pmcore.count(family, 4, f"{formula} != {statistic}") == 0
    assert len(pmcore.distribution(family, 4, formula)) > 1


@pytest.mark.parametrize("family", ["fishburn-matrix", "burge-matrix", "row-fishburn-matrix"])
def test_an_outer_index_runs_only_over_the_rows_or_columns_that_exist(family):
    for matrix in pmcore.members(family, 4):
        rows = matrix.to_json()
        assert pmcore.statistic(family, "min(sum(x[i,j] for j) for i)", matrix) == min(map(sum, rows))
        assert pmcore.statistic(family, "min(sum(x[i,j] for i) for j)", matrix) == min(
            map(sum, zip(*rows, strict=True))
        )


def test_the_papers_condition_gives_the_partition_matrices():
    typed = pmcore.members("composition-matrix", 4, "all(i < j for i, j if col(i) < col(j))")
    assert set(typed) == set(pmcore.members("partition-matrix", 4))


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("sum(x[i] == 3 or x[i+1] > 0 for i)", 2),  # the last position is skipped, although `or` would not look further
        ("sum(1 for i if any(x[j] == x[i+1] for j))", 2),
        ("sum(not any(x[j] == x[i+1] for j) for i)", 0),  # the inner entry belongs to the choice of i
        ("sum(x[i/2] for i)", 2),
        ("max(x[i+5] for i) + min(x[i+5] for i)", 0),
        ("sum(x[i] == max(x) for i)", 1),
        ("sum(j-i for i < j)", 4),
        ("-n**2 + 2**-1 * 2 + (-1)**(10**14 + n) + n^2", 0),
        ("{i for i if x[i] > x[i+1]}", {1}),
        ("{i for i if x[i] > x[i+1]} == {1} and {x[i] for i} > {1, 3} != ∅", 1),
    ],
)
def test_the_fine_points(formula, value):
    assert value_of("permutation", formula, "213") == value


@pytest.mark.parametrize(
    ("family", "formula", "words"),
    [
        ("permutation", "all(x[k] > 0 for i)", "index called “k”"),
        ("permutation", "x[i] > 0", "introduced with “for”"),
        ("permutation", "all(x[i] > 0)", "needs “for”"),
        ("permutation", "des > 0 for i", "goes inside all"),
        ("permutation", "all(x[i] > 0 for i in range(n))", "runs from 1 to n"),
        ("permutation", "all(x[i] > 0 for i for j)", "for i, j"),
        ("permutation", "all(x[i] > 0 for 1 <= i < n)", "single letters"),
        ("permutation", "all(any(x[i] > 0 for i) for i)", "already in use"),
        ("permutation", "all(x_i > 0 for i)", "square brackets"),
        ("permutation", "all(x(i) > 0 for i)", "Write an entry as x[i]"),
        ("permutation", "x[0] == 1", "count from 1"),
        ("permutation", "all(x[i] <= x[-1] for i)", "is x[n]"),
        ("permutation", "sum(x[i] < x[j] for j > i) > 0", "for i < j"),
        ("permutation", "x[5] == 1", "has no entry x[5]"),
        ("permutation", "all(row(i) > 0 for i)", "can use x[i]"),
        ("fishburn-matrix", "all(x[i][j] > 0 for i, j)", "is written x[i,j]"),
        ("fishburn-tree", "max(x) > 0", "Try modified_ascent_sequence.all"),
        ("permutation", "{i for i} + 1 > 2", "A set stands"),
        ("permutation", "{i for i} == 2", "only with a set"),
        ("permutation", "{i for i}", "is a set, but a number"),
        ("permutation", "len({i / 2 for i}) > 0", "only integers"),
        ("permutation", "n**(1/2) > 1", "exponent must be an integer"),
        ("permutation", "sum(1 // (x[i] - 1) for i) > 0", "divides by zero on “[1,2,3,4]”"),
        ("permutation", "9**9**9**n > 0", "digits of a power"),
        ("permutation", "any(a > 0 for a, b, c, d, e, f, g)", "number of indices"),
        ("permutation", "avoids((<, <))", "three relations"),
        ("permutation", "avoids((<, <, >))", "contradict"),
        ("permutation", "all(__import__('os') for i)", "__import__"),
    ],
)
def test_a_mistake_is_named(family, formula, words):
    with pytest.raises(pmcore.PmError, match=re.escape(words)):
        Query(pmcore.family(family), (), formula).by_listing(4)


def test_a_formula_is_refused_at_once_on_an_object_that_is_too_large():
    with pytest.raises(pmcore.LimitError, match="work of this formula"):
        pmcore.statistic("permutation", "sum(x[i] > x[k] for i < j < k)", list(range(1, 1001)))


def test_counting_by_a_set_keeps_the_sets_in_order_and_survives_pickling():
    query = Query(pmcore.family("permutation"), ["{i for i if x[i] > x[i+1]}"], allow_sets=True)
    tally = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(query)).tally(3)))
    assert [(str(descents), count) for (descents,), count in tally.items()] == [
        ("{}", 1), ("{1}", 2), ("{2}", 2), ("{1,2}", 1),
    ]  # fmt: skip


@pytest.mark.parametrize("signs", [(">=", "!=", ">"), ("-", "==", "<"), ("<=", "-", "-")], ids=" ".join)
def test_a_triple_of_relations_occurs_where_its_definition_says(signs):
    pattern = pmcore.pattern(f"({', '.join(signs)})")
    tests = [f"w[{a}] {sign} w[{b}]" for sign, (a, b) in zip(signs, ["ij", "jk", "ik"], strict=True) if sign != "-"]
    for w in pmcore.members("inversion-table", 5):
        triples = [(i, j, k) for i, j, k in product(range(5), repeat=3) if i < j < k]
        literal = [t for t in triples if eval(" and ".join(tests), {"w": w, **dict(zip("ijk", t, strict=True))})]
        assert pattern.occurrences(w) == [tuple(index + 1 for index in triple) for triple in literal]
    assert pmcore.pattern(str(pattern)) == pattern == pickle.loads(pickle.dumps(pattern))
