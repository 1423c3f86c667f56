"""Conditions, comparisons and the finders."""

from random import Random

import pytest

import pmcore
from pmcore import catalog
from pmcore.lab import comparisons as carrying
from pmcore.lab import exports
from pmcore.lab import sampling as shapes
from pmcore.query.planner import Query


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
        ("dim ** 9", "Expected"),
        ("avoids(201)", "Patterns apply"),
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


def test_any_condition_gives_a_count_or_a_refusal():
    rng, counted = Random(1), 0
    words = [
        "dim",
        "n",
        "0",
        "2",
        "(",
        ")",
        "+",
        "-",
        "*",
        "/",
        "//",
        "%",
        "==",
        "<",
        "and",
        "or",
        "not",
        "min",
        ",",
        ".",
        "permutation",
        "des",
        "avoids",
        "12",
        "é",
        "²",
        "'",
        "self-dual",
    ]
    for _ in range(4000):
        try:
            counted += 0 <= pmcore.count("partition-matrix", 2, " ".join(rng.choices(words, k=rng.randint(1, 5)))) <= 2
        except pmcore.PmError as error:
            assert str(error)
    assert counted > 50


def test_a_hopeless_query_names_a_size_that_would_do():
    for n in (30, 10**9):
        with pytest.raises(pmcore.LimitError, match="largest size within the limit is n = 11"):
            pmcore.count("partition-matrix", n, "cdes > 0")
    assert sum(pmcore.distribution("composition-matrix", 30, "dim").values()) == pmcore.count("composition-matrix", 30)


def test_joint_distribution_and_its_exports():
    by = ["dim", "max(cdes, 0)"]
    tally = Query(pmcore.family("partition-matrix"), by).tally(3)
    assert exports.polynomial(by, tally) == "q + 3q² + q³ + q²t"
    assert exports.polynomial(by, tally, latex=True) == "q + 3q^{2} + q^{3} + q^{2}t"
    assert exports.tally_table(by, tally) == 'dim,"max(cdes, 0)",count\n1,0,1\n2,0,3\n2,1,1\n3,0,1\n'
    with pytest.raises(pmcore.PmError, match="not an integer"):
        pmcore.distribution("partition-matrix", 3, "dim / 2")


def test_excel_gets_no_formula_and_no_number_that_it_would_round():
    tally = {(-2,): 10**15 - 1, (-1,): 10**15 + 1}
    assert exports.tally_table(["-dim"], tally) == "(-dim),count\n-2,999999999999999\n-1,1000000000000001\n"
    marked = '\ufeff(-dim),count\n-2,999999999999999\n-1,"=""1000000000000001"""\n'
    assert exports.tally_table(["-dim"], tally, for_excel=True) == marked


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


def test_every_bijection_has_its_inverse_by_name():
    for way in catalog.directed_maps():
        if way.inverse:
            assert catalog.find_map(f"{way.name}-inverse") is way.inverse
        else:
            with pytest.raises(pmcore.PmError, match="not a bijection"):
                catalog.find_map(f"{way.name}-inverse")


def test_comparisons():
    assert pmcore.compare("gamma", "dim", "asc + 1", 6).verdict == "equal"
    only_in_law = pmcore.compare("insertion", "distinct", "des + 1", 6)
    assert (only_in_law.verdict, only_in_law.counterexample.value.size) == ("equidistributed", 2)
    different = pmcore.compare("insertion", "sdes", "des", 6)
    assert (different.verdict, different.distributions) == ("different", (2, {0: 2}, {0: 1, 1: 1}))


@pytest.mark.parametrize(
    ("name", "pair", "standing"),
    [
        ("lambda", "sdes → cdes", "proved in the paper (Proposition 6)"),
        ("lambda", "zeros → first_row", "by definition"),
        ("card", "dim → dim", "by definition"),
        ("fundamental", "cycles → lmin", "proved by Cartier and Foata"),
        ("psi", "classes → runs", "proved by Dukes, Kitaev, Remmel and Steingrímsson"),
        ("gamma-inverse", "asc + 1 → dim", "proved by Dukes and Parviainen"),
        ("modify", "des → des", "proved here (What modifying keeps)"),
        ("lambda", "asc + 1 → dim", "checked for n ≤ 4"),  # only equidistributed
    ],
)
def test_the_standing_of_a_carried_statistic(name, pair, standing):
    way = catalog.find_map(name)
    assert {str(each): carrying.standing(way, each, 4).words for each in carrying.carried(way, 4)}[pair] == standing


def pairs(family, n, value_of):
    return "\n".join(f"{each} => {value_of(each)}" for each in pmcore.members(family, n))


@pytest.mark.parametrize("family", ["inversion-table", None])
def test_the_finder_rediscovers_proposition_6(family):
    findings = pmcore.find_statistics(
        pairs("inversion-table", 5, lambda w: pmcore.statistic("inversion-table", "sdes", w)), family
    )
    assert [str(match) for match in findings.matches][:2] == ["sdes", "cdes∘Λ"]
    assert findings.conclusive and findings.objects == 120


def test_the_finder_sees_through_two_maps_and_a_shift():
    text = pairs("permutation", 5, lambda pi: pmcore.statistic("permutation", "partition_matrix.bandwidth + 7", pi))
    assert "bandwidth∘Λ∘insert⁻¹ + 7" in map(str, pmcore.find_statistics(text, "permutation").matches)


def test_the_finder_finds_nothing_in_random_values():
    for seed in range(10):
        rng = Random(seed)
        assert pmcore.find_statistics(pairs("inversion-table", 4, lambda w, rng=rng: rng.randrange(3))).matches == []
    assert not pmcore.find_statistics("001 => 1\n012 => 2").conclusive


@pytest.mark.parametrize("text", ["217, 407, 95, 1", "0 217\n1 407\n2 95\n3 1", "217 + 407q + 95q² + q^3"])
def test_the_finder_takes_a_distribution(text):
    found = {(match.family.name, str(match)) for match in pmcore.find_statistics(text).matches}
    assert found >= {("inversion-table", "sdes"), ("partition-matrix", "cdes"), ("permutation", "fishburn_pattern")}


def test_the_finder_takes_two_columns():
    text = pairs("permutation", 4, lambda pi: pmcore.statistic("permutation", "maj", pi)).replace(" => ", "\t")
    assert str(pmcore.find_statistics(text, "permutation").matches[0]) == "maj"


def test_the_finder_names_the_bad_line():
    with pytest.raises(pmcore.PmError, match=r"Line 3: .*position 2"):
        pmcore.find_statistics("00 => 1\n\n02 => 1", "inversion-table")


@pytest.mark.parametrize("text", ["1, 2, 6, 22, 84", "1 1 2 6 22", "22, 84, 320, 1,212, …", "A164870"])
def test_sequences_are_found_at_any_offset(text):
    assert {match.source.name for match in pmcore.find_sequences(text)} == {"bidiagonal-partition", "pop-stacks-2"}


def test_the_sequence_finder_knows_triangles_and_admits_ignorance():
    assert [match.source.name for match in pmcore.find_sequences("1, 26, 66, 26, 1")] == ["eulerian"]
    assert pmcore.find_sequences("1, 2, 6, 22, 85") == []


def test_typical_shapes():
    tables = pmcore.family("inversion-table")
    found = shapes.Sampling(tables, 200, 100, "distinct", seed=1).run()
    assert found == shapes.Sampling(tables, 200, 100, "distinct", seed=1).run()
    assert found.heat.total() == 200 * 100
    assert abs(found.mean - 100.5) < 2 and abs(found.deviation - (201 / 12) ** 0.5) < 1  # the Eulerian law
    assert all(x + y >= found.bins - 2 for x, y in found.heat)  # no entry lies above the diagonal
