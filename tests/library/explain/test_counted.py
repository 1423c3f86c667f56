"""What pointing at a statistic marks is what the statistic counts."""

from itertools import combinations, permutations

import pytest

import pmcore
from pmcore.core import registry
from pmcore.explain.counted import items


def samples(family):
    family = pmcore.family(family)
    return [*(value for n in range(4) for value in family.members(n)), *(family.random(8, seed) for seed in range(25))]


def counted(family, name, value):
    return [list(item) for item in items(pmcore.family(family).statistics[name], value)]


@pytest.mark.parametrize("family", registry.families(), ids=lambda family: family.name)
def test_a_number_has_that_many_items_and_a_failed_property_has_a_reason(family):
    for value in samples(family):
        for name, statistic in family.statistics.items():
            found = items(statistic, value)
            assert all(item and set(item) <= set(range(1, value.size + 1)) for item in found), name
            if statistic.kind == "number":
                assert len(found) == statistic(value), (name, value)
            elif statistic.kind == "property":
                assert len(found) == (not statistic(value)), (name, value)
            else:
                assert found or not value.size, name


@pytest.mark.parametrize(
    ("family", "text", "expected"),
    [
        (
            "inversion-table",
            "0,1,1,0,3",
            {"asc": "12 45", "des": "34", "zeros": "1 4", "distinct": "1 2 5", "total": "2 3 5 5 5", "RLE": "1 23 4 5"},
        ),
        (
            "permutation",
            "3 1 5 4 2",
            {"inv": "31 32 54 52 42", "des": "31 54 42", "exc": "3 5", "fixed_points": "4", "lmin": "3 1"},
        ),
        ("parking-function", "2,1,1,4", {"ones": "2 3", "lucky": "1 2 4", "displacement": "3 3"}),
        ("dyck-path", "11010010", {"area": "2 3", "peaks": "2 3 4", "returns": "3 4"}),
        ("integer-composition", "1+3+2", {"parts": "1 234 56", "largest_part": "2 3 4"}),
        (
            "partition-matrix",
            "[{1} {3,4} ∅; ∅ {2} {6}; ∅ ∅ {5}]",
            {"dim": "134 26 5", "trace": "1 2 5", "last_column": "5 6", "inv": "23 24 56", "cdes": "23 56"},
        ),
        ("left-nesting-free-matching", "(1,3)(2,6)(4,5)", {"crossings": "13", "nestings": "23", "short_arcs": "2"}),
    ],
)
def test_examples_worked_from_the_definitions(family, text, expected):
    value = pmcore.read(family, text)
    found = {name: " ".join("".join(map(str, item)) for item in counted(family, name, value)) for name in expected}
    assert found == expected


def induced(order, elements):
    """The numbers of elements below and above each, which tell the posets on four elements apart."""
    return sorted((sum(order.less(y, x) for y in elements), sum(order.less(x, y) for y in elements)) for x in elements)


def test_chains_antichains_and_forbidden_posets_are_what_they_claim():
    for order in samples("interval-order"):

        def marked(name, order=order):
            return [x for item in counted("interval-order", name, order) for x in item]

        elements = range(1, order.size + 1)
        assert all(order.less(x, y) for x, y in combinations(marked("height"), 2))
        assert not any(order.less(x, y) for x, y in permutations(marked("width"), 2))
        assert marked("minimal") == [x for x in elements if not any(order.less(y, x) for y in elements)]
        assert marked("maximal") == [x for x in elements if not any(order.less(x, y) for y in elements)]
        assert all(order.less(*pair) for pair in counted("interval-order", "relations", order))
        assert induced(order, marked("semiorder")) in ([], [(0, 0), (0, 2), (1, 1), (2, 0)])
        assert induced(order, marked("series_parallel")) in ([], [(0, 1), (0, 2), (1, 0), (2, 0)])
