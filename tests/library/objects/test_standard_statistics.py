"""Peaks, valleys, inverse descents, components and the like, held against their formulas and published tables."""

from collections import Counter

import pytest

import pmcore
from pmcore.core import registry
from pmcore.enumeration.automaton.tallies import tallies
from pmcore.explain.counted import items
from pmcore.query.engines import engines_for
from pmcore.query.planner import Query

OF_NEIGHBORS = {
    "peaks": "sum(x[i-1] < x[i] > x[i+1] for i)",
    "valleys": "sum(x[i-1] > x[i] < x[i+1] for i)",
    "double_ascents": "sum(x[i-1] < x[i] < x[i+1] for i)",
    "double_descents": "sum(x[i-1] > x[i] > x[i+1] for i)",
}
OF_WORDS = OF_NEIGHBORS | {"largest": "max(x)"}
OF_PERMUTATIONS = OF_NEIGHBORS | {
    "ides": "sum(x[i] == x[j] + 1 for i < j)",
    "components": "sum(max(x[j] for j if j <= i) == i for i)",
}
FORMULAS = {
    "inversion-table": OF_WORDS,
    "ascent-sequence": OF_WORDS,
    "cayley-permutation": OF_WORDS,
    "parking-function": OF_WORDS,
    "permutation": OF_PERMUTATIONS,
    "partition-matrix": {"components": "sum(not any(row(i) <= k < col(i) for i) for k if k <= dim)"},
    "fishburn-matrix": {"components": "sum(all(x[i,j] == 0 for i, j if i <= k < j) for k if k <= dim)"},
    # The first parts together have k elements exactly when n − k elements each lie above those k.
    "interval-order": {
        "components": (
            "sum(sum(sum(below(j, i) for j) >= k for i) == n - k"
            " and sum(sum(below(i, j) for j) >= n - k for i) == k for k)"
        )
    },
}


@pytest.mark.parametrize("family", FORMULAS)
def test_each_statistic_equals_its_formula(family):
    small = [value for n in range(5) for value in pmcore.members(family, n)]
    large = [pmcore.family(family).random(9, seed) for seed in range(20)]
    for name, formula in FORMULAS[family].items():
        for value in small + large:
            assert pmcore.statistic(family, name, value) == pmcore.statistic(family, formula, value), (name, value)


@pytest.mark.parametrize(
    ("name", "n", "least", "row"),
    [
        ("peaks", 10, 0, [512, 128512, 1304832, 1841152, 353792]),  # A008303
        ("valleys", 10, 0, [512, 128512, 1304832, 1841152, 353792]),
        ("double_descents", 9, 0, [99377, 143571, 86214, 28143, 4961, 597, 16, 1]),  # A162975
        ("double_ascents", 9, 0, [99377, 143571, 86214, 28143, 4961, 597, 16, 1]),
        ("components", 9, 1, [273343, 69692, 15366, 3440, 800, 188, 42, 8, 1]),  # A059438
    ],
)
def test_permutations_give_the_published_rows_without_listing(name, n, least, row):
    query = Query(pmcore.family("permutation"), [name])
    assert not query.lists_members(n)
    assert query.tally(n) == {(value,): count for value, count in enumerate(row, least)}


@pytest.mark.parametrize(
    ("family", "names", "where"),
    [
        *(
            (family, names, where)
            for family, names in [
                ("permutation", ["components", "ides"]),
                ("permutation", ["components", "peaks"]),
                ("fishburn-permutation", ["components", "ides"]),
                ("fishburn-permutation", ["components", "peaks"]),
                ("pop-stack-2-permutation", ["components", "peaks"]),
            ]
            for where in ("avoids(321)", "avoids(2413)", "contains(132)")
        ),
        *(
            (family, ["largest", "valleys"], where)
            for family in ("ascent-sequence", "modified-ascent-sequence", "cayley-permutation")
            for where in ("avoids(000)", "avoids(120)", "contains(101)")
        ),
    ],
)
def test_every_automaton_for_a_class_agrees_with_listing(family, names, where):
    query = Query(pmcore.family(family), names, where)
    engines, _ = engines_for(query.normalized)
    assert engines
    members = list(pmcore.members(family, 6, where))
    for engine in engines:
        statistics = [pmcore.family(family).statistics[name] for name in engine.statistics]
        *_, counted = tallies(engine.automaton(), range(6, 7))
        assert counted == Counter(tuple(statistic(value) for statistic in statistics) for value in members)


@pytest.mark.parametrize(
    ("family", "text", "expected"),
    [
        # The two 2's are a plateau and no peak, and the ends count for nothing.
        (
            "inversion-table",
            "0,1,2,2,1,0,4,3,4",
            {"peaks": "7", "valleys": "6 8", "double_ascents": "2", "double_descents": "5", "largest": "79 79 79 79"},
        ),
        ("permutation", "213645", {"components": "21 3 645", "ides": "21 65", "peaks": "6", "valleys": "1 4"}),
        ("composition-matrix", "[{4} {1} ∅; ∅ {3} ∅; ∅ ∅ {2,5}]", {"components": "134 25"}),
        ("interval-order", "1<3, 2<3, 3<4", {"components": "12 3 4"}),
    ],
)
def test_pictures_mark_what_is_counted(family, text, expected):
    value = pmcore.read(family, text)
    for name, marked in expected.items():
        found = items(pmcore.family(family).statistics[name], value)
        assert " ".join("".join(map(str, item)) for item in found) == marked


def test_the_maps_carry_components_as_they_declare():
    claims = [(map_, pair) for map_ in registry.maps() for pair in map_.carries if pair.left == "components"]
    assert {"card", "intervals", "forget-labels", "dual-order"} <= {map_.name for map_, _ in claims}
    for map_, pair in claims:
        for value in pmcore.members(map_.source, 4):
            assert pmcore.statistic(map_.source, "components", value) == pmcore.statistic(
                map_.target, pair.right, map_(value)
            )


def test_the_finder_names_an_older_statistic_before_one_that_ties_with_it():
    matches = pmcore.find_statistics([1, 11, 11, 1], "permutation").matches
    assert [str(match) for match in matches[:4]] == ["asc", "des", "exc", "ides"]
    # This is the distribution of `largest` on ascent sequences, which come before the families that have it for `rep`.
    names = [match.statistic for match in pmcore.find_statistics([1, 7, 6, 1]).matches]
    assert names[0] == "rep" and "largest" in names
