"""Fast algorithms against their definitions, written out naively, and some values worked out on paper."""

from collections import Counter
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmcore
from pmcore.core import registry
from pmcore.subjects.composition_matrices import definitions
from tests.strategies import subsets


def value_of(family, name, value):
    return pmcore.statistic(family, name, value)


@pytest.mark.parametrize(
    ("family", "text", "expected"),
    [
        ("permutation", "5731462", {"cycles": 4, "fixed_points": 2, "exc": 2, "asc": 3}),
        ("dyck-path", "1110100010", {"area": 5, "peaks": 3, "returns": 2, "height": 3}),
        ("parking-function", "3,1,1,3,2", {"lucky": 2, "displacement": 5, "ones": 2, "distinct": 3, "total": 10}),
        (
            "fishburn-matrix",
            "[3 0 3 1; 0 1 1 1; 0 0 0 1; 0 0 0 2]",
            {"trace": 6, "first_row": 7, "last_column": 5, "nz": 8},
        ),
        ("ascent-sequence", "0011102", {"zeros": 3, "runs": 4, "last": 2, "asc": 2, "des": 1}),
        ("integer-composition", "2+1+4", {"parts": 3, "largest_part": 4}),
        ("ordered-set-partition", "4|13|2", {"blocks": 3, "singletons": 2}),
        ("cycle-poset", "(3)<(1 4)<(2 6), (3)<(5)", {"cycles": 4, "height": 3, "width": 2, "levels": 3}),
    ],
)
def test_values_worked_out_on_paper(family, text, expected):
    value = pmcore.read(family, text)
    assert {name: value_of(family, name, value) for name in expected} == expected


@st.composite
def relations(draw):
    """Draw n and some pairs from 1..n. They follow one linear order, apart from a last pair that may close a cycle."""
    n = draw(st.sampled_from([2, 3, 4, 5, 6, 6, 7, 7, 8, 8]))  # a 2+2 needs room
    labels = draw(st.permutations(range(1, n + 1)))
    pairs = draw(subsets(combinations(labels, 2)))
    any_pair = draw(st.tuples(st.sampled_from(labels), st.sampled_from(labels)))
    repeats = draw(st.sampled_from([0, 0, 1, 2]))
    return n, pairs + [any_pair] * repeats


def transitive_closure(n, pairs):
    labels = range(1, n + 1)
    closure = set(pairs)
    for middle in labels:
        closure |= {(x, z) for x, z in product(labels, labels) if {(x, middle), (middle, z)} <= closure}
    return closure


@pytest.mark.slow_for("1500")
@pytest.mark.parametrize("examples", [300, 1500])
def test_relations_give_their_closure_or_a_true_witness(examples):
    outcomes = Counter()

    @settings(max_examples=examples)
    @given(relations())
    def check(relation):
        n, pairs = relation
        closure = transitive_closure(n, pairs)
        try:
            order = pmcore.IntervalOrder(n, pairs)
        except pmcore.MembershipError as error:
            if "cycle" in str(error):
                assert all((x, x) in closure for x in error.elements)
                outcomes["cycle"] += 1
            else:
                a, b, c, d = error.elements
                assert closure & set(product(error.elements, repeat=2)) == {(a, b), (c, d)}
                outcomes["2+2"] += 1
        else:
            assert definitions.relation(order) == closure
            outcomes["order"] += 1

    check()
    assert min(outcomes["order"], outcomes["cycle"], outcomes["2+2"]) > examples / 15


def test_statistic_names_are_unique_within_a_family():
    for family in registry.families():
        names = [each.name for each in registry.all_statistics() if each._applies_to(family)]
        assert len(names) == len(set(names))
