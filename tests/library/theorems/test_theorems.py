"""The checks hold, they fail when a map is broken, and they find the paper's errors."""

from dataclasses import replace
from functools import cache, partial
from itertools import combinations, pairwise

import pytest

import pmcore
from pmcore.cli.main import main
from pmcore.core import registry
from pmcore.subjects.differences.statements import weak
from pmcore.subjects.fishburn import asymptotics
from pmcore.subjects.fishburn.statements import congruences
from pmcore.subjects.fishburn.statements.modifying import LIFTED_CLASSES
from pmcore.subjects.parking.statements import increasing_rows_count
from pmcore.subjects.partition_matrices import statements as partition_statements
from pmcore.theorems import verification
from pmcore.theorems.checks import Carries


@pytest.mark.parametrize("statement", verification.statements(), ids=lambda statement: statement.name)
def test_statement_holds(statement):
    report = verification.report(statement, 4)
    assert report.holds, str(report)
    assert report.cases > 0 and report.max_n in (None, 4)


def test_every_numbered_statement_is_declared():
    labels = [each.label.split() for each in verification.statements()]
    assert sorted(int(label[1]) for label in labels if len(label) == 2 and label[1].isdigit()) == list(range(1, 23))


@pytest.fixture
def break_map(monkeypatch):
    """Make a map send one object of size 4 to the image of another."""

    def break_it(name):
        map_, find_map = registry.find_map(name), registry.find_map
        source = registry.family(map_.source)
        victim, other = source.unrank(4, source.count(4) - 1), source.unrank(4, 0)
        broken = replace(map_, forward=lambda value: map_.forward(other if value == victim else value))
        monkeypatch.setattr(registry, "find_map", lambda asked: broken if asked == name else find_map(asked))
        return victim

    return break_it


@pytest.mark.slow_except("lambda", "gamma", "insertion", "lehmer-code")
@pytest.mark.parametrize("name", [map_.name for map_ in registry.maps()])
def test_a_broken_map_fails_a_check(break_map, name):
    break_map(name)
    symbol = registry.find_map(name).symbol
    likely_first = sorted(verification.statements(), key=lambda each: not any(symbol in c.title for c in each.checks))
    if name == "card":  # its wrong image has too few cells for the check of Theorem 16, which looks them up
        likely_first.remove(verification.find_statement("theorem-16"))
    assert not all(map(holds, likely_first))


@pytest.mark.parametrize("name", [map_.name for map_ in registry.maps() if any(not p.proof for p in map_.carries)])
def test_what_is_carried_by_definition_is_carried(name):
    check = Carries(name, proof="")
    assert not verification.run_check(check, 4, check.run).counterexample


def test_a_statistic_has_one_translation_for_the_planner():
    for map_ in registry.directed_maps():
        lefts = [pair.left for pair in map_.carries if pair.for_counting]
        assert len(lefts) == len(set(lefts)), map_


@pytest.mark.parametrize("map_", [map_ for map_ in registry.maps() if map_.keeps_order], ids=lambda map_: map_.name)
def test_a_map_that_keeps_the_order_does(map_):
    assert list(map(map_, pmcore.members(map_.source, 5))) == list(pmcore.members(map_.target, 5))


def test_the_proof_that_a_map_names_is_a_proved_statement_that_checks_the_pair():
    claims = [(map_, pair) for map_ in registry.maps() for pair in map_.carries if pair.proof]
    assert claims
    for map_, pair in claims:
        statement = verification.find_statement(pair.proof)
        checks = [check for check in statement.checks if isinstance(check, Carries) and check.name == map_.name]
        assert statement.status not in ("stated", "observed", "open"), (map_, pair)
        assert any(pair in check.pairs for check in checks), (map_, pair)


def holds(statement):
    return verification.report(statement, 4).holds


@pytest.mark.slow_except("theorem-3", "proposition-4", "proposition-6", "rows-and-levels")
@pytest.mark.parametrize("statement", verification.statements(), ids=lambda statement: statement.name)
def test_a_statement_notices_a_wrong_value_of_each_statistic_that_it_uses(statement, monkeypatch):
    statistics_of, used = registry.statistics_of, set()

    def replace_each(change):
        def changed(family):
            return {name: replace(each, function=partial(change, each)) for name, each in statistics_of(family).items()}

        monkeypatch.setattr(registry, "statistics_of", cache(changed))

    def spoil(victim, each, value):
        right = each(value)
        return right if each is not victim else right * 7 if each.kind == "number" else not right

    replace_each(lambda each, value: used.add(each) or each(value))
    assert holds(statement)
    # A claim that a map keeps a statistic stays true when both sides are multiplied.
    pairs = [pair for check in statement.checks for pair in getattr(check, "pairs", ())]
    kept = {pair.left for pair in pairs if pair.left == pair.right}
    if statement.name == "five-statistics":  # the same goes for the statistics that this symmetry leaves in place
        kept = {"asc", "rep", "zeros"}
    for victim in [each for each in used if each.kind != "helper" and each.name not in kept]:
        replace_each(partial(spoil, victim))
        assert not holds(statement), victim


@pytest.mark.parametrize(
    ("name", "statistic"), [("theorem-21", "segments"), ("lemma-14", "nz"), ("primitive", "primitive")]
)
def test_a_statement_uses_the_statistic_that_it_speaks_of(name, statistic, monkeypatch):
    statistics_of = registry.statistics_of
    monkeypatch.setattr(
        registry, "statistics_of", lambda of: {k: v for k, v in statistics_of(of).items() if k != statistic}
    )
    with pytest.raises(KeyError, match=statistic):
        holds(verification.find_statement(name))


def is_about(statement, map_):
    undoes = map_.inverse and (f"{map_.inverse.symbol} undoes {map_.symbol}", map_.source)
    named = (statement.name, map_.name) in (("psi", "psi"), ("modified-levels", "modify"))
    return named or undoes in [(check.title, getattr(check, "family", "")) for check in statement.checks]


BIJECTIONS = [(each, map_) for each in verification.statements() for map_ in registry.maps() if is_about(each, map_)]


@pytest.mark.parametrize(("statement", "map_"), BIJECTIONS, ids=lambda each: each.name)
def test_a_statement_accepts_no_other_bijection_than_its_own(statement, map_, monkeypatch):
    """The two exchanged objects have the same statistics where that is possible, so only the rule can tell."""
    source, find_map = registry.family(map_.source), registry.find_map
    profile = {x: {each(x) for each in registry.numeric_statistics(source).values()} for x in source.members(4)}
    one, other = min(combinations(profile, 2), key=lambda pair: len(profile[pair[0]] ^ profile[pair[1]]))
    swap = lambda x: {one: other, other: one}.get(x, x)  # noqa: E731
    changed = replace(
        map_,
        forward=lambda value: map_.forward(swap(value)),
        backward=lambda value: swap(map_.backward(value)),
    )
    instead = {map_.name: changed, map_.inverse.name: changed.inverse}
    monkeypatch.setattr(registry, "find_map", lambda name: instead.get(name) or find_map(name))
    assert not holds(statement)


def test_the_counterexample_is_the_broken_object(break_map, capsys):
    victim = break_map("lambda")
    assert pmcore.verify("proposition-4", 5)[0].results[0].counterexample.value == victim
    assert main(["verify", "--only", "theorem-3", "--max-n", "5"]) == 1
    assert "FAILED at n = 4" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "n", "shown"),
    [
        ("theorem-19", 4, "[{1} ∅ {4}; ∅ {2} ∅; ∅ ∅ {3}]"),
        ("narayana", 2, "2, 1"),
        ("monotone-cardinalities", 4, "[1 0 1; 0 1 0; 0 0 1]"),
        ("pop-stack-basis", 4, "[2,1,4,3]"),
        ("index-in-h", 2, "(1), (2)"),
    ],
)
def test_errata_are_found(name, n, shown):
    erratum = next(each for each in verification.errata() if each.name == name)
    results = verification.report(erratum).results
    assert all(result.counterexample.n == n for result in results)
    assert shown in results[0].counterexample.text
    assert verification.find_statement(erratum.corrected)


def test_the_printed_family_of_theorem_19_is_too_large():
    assert [increasing_rows_count(n) for n in range(6)] == [1, 1, 3, 16, 137, 1746]


def test_an_unaffordable_size_is_not_attempted():
    check = verification.find_statement("theorem-18").checks[0]
    assert 6 <= verification.reach(check, 10**6) <= 8


def test_a_wrong_constant_fails_the_checks_of_growth():
    for form in asymptotics.FORMS:
        assert abs(asymptotics.extrapolated(form._replace(constant=form.constant * 1.001)) - 1) > 0.0005
    assert [round(asymptotics.ratios(form)[form.last], 4) for form in asymptotics.FORMS] == [
        0.9986,
        1.0048,
        1.0011,
        0.9961,
    ]


def test_a_false_congruence_is_found(monkeypatch):
    monkeypatch.setitem(congruences.RESIDUES, 13, (1,))
    assert str(pmcore.verify("congruence-residues")[0]).endswith("F(12) is not divisible by 13.")
    assert [congruences.vanishing_residues(p) for p in (11, 13)] == [[1, 2, 3], []]


@pytest.mark.parametrize(("n", "error", "modulus"), [(24, 5, 25), (36, 1, 37), (8, 1, 5)])
def test_a_wrong_fishburn_number_breaks_the_congruences(monkeypatch, n, error, modulus):
    right = congruences._fishburn
    monkeypatch.setattr(congruences, "_fishburn", lambda size: right(size) + error * (size == n))
    assert str(pmcore.verify("congruences", 40)[0]).endswith(f"F({n}) is not divisible by {modulus}.")


@pytest.mark.slow
def test_an_open_question_would_show_its_counterexample(monkeypatch):
    assert pmcore.verify("inv-unimodal")[0].max_n == 30
    monkeypatch.setattr(partition_statements, "inv_row", lambda n: [2, 1, 2] if n == 5 else [1, 3, 3, 1])
    assert pmcore.verify("inv-unimodal")[0].results[0].counterexample[:2] == (5, "The counts are [2, 1, 2].")
    monkeypatch.setitem(LIFTED_CLASSES, "102", "213")
    assert "Only one of the two sets has [4,5,1,2,3]" in str(pmcore.verify("lifted-classes", 6)[0])


def test_the_recurrence_for_small_falls_counts_what_it_says():
    listed = [
        sum(all(a - b <= 1 for a, b in pairwise(x)) for x in pmcore.members("weak-ascent-sequence", n))
        for n in range(8)
    ]
    assert list(map(weak._small_falls, range(8))) == listed == [1, 1, 2, 6, 21, 82, 343, 1509]  # A279567
