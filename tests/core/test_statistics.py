"""Fast algorithms against their definitions, written out naively, and some values worked out on paper."""

from collections import Counter
from itertools import combinations, product
from random import Random

import pytest

import pmcore
from pmcore import catalog
from pmcore.bijections.insertion import inserted
from pmcore.core import routes
from pmcore.query.patterns import matcher
from pmcore.theorems import brute_force as literal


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


def shape(word):
    return tuple(sorted(set(word)).index(letter) for letter in word)


def test_patterns_against_all_subwords():
    for pattern in {shape(word) for word in product(range(3), repeat=3)}:
        contains = matcher(pattern)
        for word in product(range(4), repeat=5):
            assert contains(word) == any(shape(subword) == pattern for subword in combinations(word, 3))


def test_patterns_in_words_long_enough_for_failures_to_be_remembered():
    rng, found = Random(1), Counter()
    for _ in range(300):
        word = sorted(rng.choices(range(12), k=16))
        for _ in range(2):
            word.insert(rng.randrange(16), word.pop(rng.randrange(16)))
        pattern = shape(rng.choices(range(4), k=4))
        occurs = any(shape(subword) == pattern for subword in combinations(word, 4))
        assert matcher(pattern)(word) == occurs, (pattern, word)
        found[occurs] += 1
    assert min(found[True], found[False]) > 50


def test_relations_give_their_closure_or_a_true_witness():
    rng, outcomes = Random(1), Counter()
    for _ in range(1500):
        n = rng.randint(2, 8)
        labels = rng.sample(range(1, n + 1), n)
        given = [(x, y) for x, y in combinations(labels, 2) if rng.random() < 0.35]
        given += [tuple(rng.choices(labels, k=2))] * rng.randrange(3)
        closure = set(given)
        for middle in labels:
            closure |= {(x, z) for x, z in product(labels, labels) if {(x, middle), (middle, z)} <= closure}
        try:
            assert literal.relation(pmcore.IntervalOrder(n, given)) == closure
            outcomes["order"] += 1
        except pmcore.MembershipError as error:
            if "cycle" in str(error):
                assert all((x, x) in closure for x in error.elements)
            else:
                a, b, c, d = error.elements
                assert closure & set(product(error.elements, repeat=2)) == {(a, b), (c, d)}
            outcomes["cycle" in str(error)] += 1
    assert min(outcomes[key] for key in ("order", True, False)) > 100


def test_long_insertions_agree_with_a_plain_list():
    rng, word = Random(1), []
    positions = [rng.randrange(k) for k in range(1, 5001)]
    for value, position in enumerate(positions, 1):
        word.insert(position, value)
    assert inserted(positions) == word


def test_gamma_inverse_against_the_rules_on_a_dense_matrix():
    family = pmcore.family("ascent-sequence")
    for sequence in [*family.members(7), *(family.random(40, seed) for seed in range(20))]:
        assert pmcore.apply("gamma-inverse", sequence).to_json() == literal.grown_matrix(sequence)


def test_an_element_keeps_its_cell_in_every_matrix_and_poset():
    family = pmcore.family("composition-matrix")
    for matrix in (family.random(9, seed) for seed in range(20)):
        for form in routes.forms(family, matrix):
            if form.families[0].name in ("fishburn-matrix", "interval-order", "unlabeled-interval-order"):
                assert list(form.value.rows) == [matrix.rows[origin - 1] for origin in form.origins]
                assert list(form.value.columns) == [matrix.columns[origin - 1] for origin in form.origins]


def test_an_ascent_sequence_is_never_read_as_an_inversion_table():
    sequence = pmcore.AscentSequence([0, 0, 1])
    assert sequence != pmcore.InversionTable([0, 0, 1])
    with pytest.raises(pmcore.PmError, match="No map leads"):
        pmcore.convert(sequence, "ascent-sequence", "inversion-table")
    with pytest.raises(pmcore.MembershipError, match="InversionTable"):
        pmcore.apply("lambda", sequence)


def test_statistic_names_are_unique_within_a_family():
    for family in catalog.families():
        names = [each.name for each in catalog.all_statistics() if each.applies_to(family, catalog.ancestors(family))]
        assert len(names) == len(set(names))
