"""Conditions: what they mean, and how they are refused."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmcore


@pytest.mark.parametrize(
    ("condition", "python"),
    [
        ("dim == 3 and cdes > 0", lambda dim, cdes, n: dim == 3 and cdes > 0),
        ("not dim > 2 or cdes = 1 and dim ≠ 4", lambda dim, cdes, n: not dim > 2 or (cdes == 1 and dim != 4)),
        ("1 < dim-cdes <= n-3", lambda dim, cdes, n: 1 < dim - cdes <= n - 3),
        ("2 + dim * -cdes % 3 == n // 2", lambda dim, cdes, n: 2 + dim * -cdes % 3 == n // 2),
        ("dim / 2 > max(cdes, abs(-1))", lambda dim, cdes, n: dim / 2 > max(cdes, 1)),
        ("(cdes > 0) + (dim > 2) == 1", lambda dim, cdes, n: (cdes > 0) + (dim > 2) == 1),
        ("inversion-table.sdes == 1 && inversion_table.distinct == 3", lambda dim, cdes, n: (cdes, dim) == (1, 3)),
    ],
)
def test_conditions_mean_what_python_would(condition, python):
    matrices = list(pmcore.members("partition-matrix", 6))
    expected = [m for m in matrices if python(m.dim, pmcore.statistic("partition-matrix", "cdes", m), 6)]
    assert 0 < len(expected) < len(matrices)
    assert list(pmcore.members("partition-matrix", 6, condition)) == expected


@pytest.mark.parametrize(
    ("family", "condition", "terms"),
    [
        ("ascent-sequence", "avoids(201)", [1, 2, 5, 15, 52, 201]),
        ("ascent-sequence", "avoids(000)", [1, 2, 4, 10, 27, 83]),
        ("permutation", "avoids(2413, 3142)", [1, 2, 6, 22, 90, 394]),
        ("partition-matrix", "permutation.avoids([1,2,3])", [1, 2, 5, 14, 42, 132]),
        ("partition-matrix", "monotone-matrix", [1, 2, 5, 14, 42, 132]),
        ("interval-order", "semiorder", [1, 3, 19, 183, 2371, 38703]),
        ("fishburn-matrix", "primitive", [1, 1, 2, 5, 16, 61]),
        ("unlabeled-interval-order", "series-parallel and semiorder", [1, 2, 5, 13, 33, 82]),
    ],
)
def test_classes(family, condition, terms):
    assert pmcore.explore_class(family, condition, 6).terms[1:] == terms


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("dimm == 3", "Did you mean dim"),
        ("sdes > 0", "inversion_table.sdes"),
        ("permutaton.des > 0", "Did you mean permutation"),
        ("dim ==", "the end"),
        ("(dim", "“\\)”"),
        ("dim 3", "operator"),
        ("dim == 1 or 2", "number alone"),
        ("permutation.avoids(2,3,1)", "without commas"),
        ("dimension > 1", "Did you mean dim"),
        ("dim *** 9", "Expected"),
        ("avoids(201)", "applies to sequences"),
        ("__import__('os')", "no statistic"),
        ("dim.__class__", "no family"),
        ("dim // cdes", "divides by zero"),
        ("(" * 200 + "1", "nesting"),
        ("not " * 200 + "1", "nesting"),
        ("1+" * 900 + "1", "length"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_conditions(condition, message):
    with pytest.raises(pmcore.PmError, match=message):
        pmcore.count("partition-matrix", 3, condition)


WORDS = "dim n 0 2 12 and or not min permutation des avoids self-dual"
SIGNS = "( ) + - * / // % == < , . é ² '"
TOKENS = [*WORDS.split(), *SIGNS.split()]


@pytest.mark.slow
def test_any_condition_gives_a_count_or_a_refusal():
    counted = set()

    @settings(max_examples=4000)
    @given(st.lists(st.sampled_from(TOKENS), min_size=1, max_size=5).map(" ".join))
    def check(condition):
        try:
            count = pmcore.count("partition-matrix", 2, condition)
        except pmcore.PmError as error:
            assert str(error)
        else:
            assert 0 <= count <= 2
            counted.add(condition)

    check()
    assert len(counted) > 20


def test_a_hopeless_query_names_a_size_that_would_do():
    for n in (30, 10**9):
        with pytest.raises(pmcore.LimitError, match="largest size within the limit is n = 11"):
            pmcore.count("partition-matrix", n, "cdes > inv")
    assert sum(pmcore.distribution("composition-matrix", 30, "dim").values()) == pmcore.count("composition-matrix", 30)


@pytest.mark.parametrize(
    "spaced",
    [
        "dim - permutation.des == 1",
        "n - inversion-table.distinct - dim == 0",
        "self-dual - primitive == 1",
        "dim - first-row - last_column == 0",
        "dim - monotone-matrix == 1",
        "dim - abs(cdes - dim) == 1",
        "trace - min(dim, 2) == 1",
    ],
)
def test_a_minus_sign_needs_no_spaces(spaced):
    found = list(pmcore.members("partition-matrix", 4, spaced))
    assert found and list(pmcore.members("partition-matrix", 4, spaced.replace(" - ", "-"))) == found


def test_several_patterns_must_all_occur_or_all_be_missing():
    def chosen(condition):
        return set(pmcore.members("permutation", 4, condition))

    one, other = chosen("contains(231)"), chosen("contains(123)")
    assert chosen("contains(231, 123)") == one & other != one | other
    assert chosen("not avoids(231, 123)") == one | other
    assert chosen("contains(231) >= 1") == one == chosen("0 == avoids(231)")
    assert chosen("contains(231) > contains(123)") == one - other


@pytest.mark.parametrize(
    "condition", ["contains(231) >= 2", "2 == contains(21)", "avoids(12) <= 1", "inversion_table.contains(00) > 1"]
)
def test_a_pattern_test_is_not_taken_for_a_count(condition):
    with pytest.raises(pmcore.PmError, match="do not count occurrences"):
        pmcore.count("permutation", 4, condition)
