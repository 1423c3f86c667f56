"""Conditions, comparisons and the finders."""

from random import Random

import pytest

import pmcore
from pmcore.core import registry
from pmcore.lab import comparisons, exports
from pmcore.lab.sampling import Sampling, deviation, mean
from pmcore.query.planner import Query
from pmcore.theorems.proof_status import proof_status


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


def test_comparisons():
    assert pmcore.compare("gamma", "dim", "asc + 1", 6).verdict == "equal"
    only_in_law = pmcore.compare("insertion", "distinct", "des + 1", 6)
    assert (only_in_law.verdict, only_in_law.counterexample.value.size) == ("equidistributed", 2)
    different = pmcore.compare("insertion", "sdes", "des", 6)
    assert (different.verdict, different.distributions) == ("different", (2, {0: 2}, {0: 1, 1: 1}))


@pytest.mark.parametrize(
    ("name", "pair", "words"),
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
def test_the_standing_of_a_carried_statistic(name, pair, words):
    map_ = registry.find_map(name)
    assert {str(each): proof_status(map_, each, 4).words for each in comparisons.carried(map_, 4)}[pair] == words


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
    found = Sampling(tables, 200, 100, ["distinct"], seed=1).run()
    assert found == Sampling(tables, 200, 100, ["distinct"], seed=1).run()
    assert found.heat.total() == 200 * 100
    histogram = found.histogram()
    assert abs(mean(histogram) - 100.5) < 2 and abs(deviation(histogram) - (201 / 12) ** 0.5) < 1  # the Eulerian law
    assert all(x + y >= found.bins - 2 for x, y in found.heat)  # no entry lies above the diagonal
