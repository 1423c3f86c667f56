"""The results that the atlas states, against pmcore's counts. These tests need no built site."""

import re
from fractions import Fraction
from itertools import permutations
from math import log

import pytest
import sympy

import pmcore
from pmcore.lab import atlas
from pmsite.paths import SOURCES, BuildError
from pmsite.views import b_files, known_classes
from pmsite.views.known_formulas import FORMULAS, SUBEXPONENTIAL, SUPEREXPONENTIAL

CLASSES = [(family, known) for family in atlas.families() for known in known_classes.classes(family)]


def cases(condition):
    return [
        pytest.param(family, known, id=f"{family.name}-{known.patterns[0]}")
        for family, known in CLASSES
        if condition(known)
    ]


@pytest.mark.slow_except(
    "inversion-table-011", "permutation-123", "modified-ascent-sequence-021", "fishburn-permutation-231"
)
@pytest.mark.parametrize(("family", "known"), cases(lambda known: known.oeis or known.formula))
def test_each_pattern_has_the_terms_of_its_entry_and_its_formula(family, known):
    sizes = range(1, 7 if family.name == "parking-function" else 8)
    for pattern in known.patterns:
        counts = [pmcore.count(family, n, f"avoids({pattern})") for n in sizes]
        if known.oeis:
            entry = b_files.pinned_entries()[known.oeis]
            assert counts == [entry[n + known.shift] for n in sizes]
        if known.formula:
            assert counts == [known.formula.term(n) for n in sizes]


@pytest.mark.parametrize(("family", "known"), cases(lambda known: known.oeis and known.formula))
def test_a_formula_gives_all_the_pinned_terms_of_its_entry(family, known):
    for index, term in b_files.pinned_entries()[known.oeis].items():
        if index > known.shift:
            assert known.formula.term(index - known.shift) == term


def test_every_file_and_every_formula_is_used():
    assert {path.stem for path in (SOURCES / "atlas").glob("*.toml")} == {family.name for family, _ in CLASSES}
    assert {known.formula for _, known in CLASSES if known.formula} == set(FORMULAS.values())


@pytest.mark.slow_for(
    "paths-without-uudu",
    "paths-without-dduu",
    "modified-201",
    "bona",
    "compositions-001",
    "compositions-011",
    "savage-wilf",
    "parking-001",
    "parking-011",
)
@pytest.mark.parametrize("name", FORMULAS)
def test_a_formula_grows_as_it_says(name):
    term, growth = FORMULAS[name].term, FORMULAS[name].growth
    if growth == SUBEXPONENTIAL:
        assert log(term(128) / term(96)) < 0.8 * log(term(64) / term(32))
        return
    ratios = {n: Fraction(term(n + 1)) / term(n) for n in (40, 80, 160)}
    if growth == SUPEREXPONENTIAL:
        # The ratios of an exponential level off. Those of the involutions grow only like √n, and so not quite double.
        assert ratios[160] > Fraction(3, 2) * ratios[40]
    else:
        # This combination cancels the terms in 1/n and 1/n² of the ratios.
        limit = (8 * ratios[160] - 6 * ratios[80] + ratios[40]) / 3
        assert float(limit) == pytest.approx(growth.rate, rel=0.005)


@pytest.mark.parametrize("name", [name for name in FORMULAS if "root of" in FORMULAS[name].growth.exact])
def test_a_growth_constant_is_a_root_of_the_polynomial_that_is_shown(name):
    growth = FORMULAS[name].growth
    polynomial = sympy.sympify(re.sub(r"(\d)\\", r"\1*", growth.exact.split("$")[1]).replace("\\", ""))
    assert float(max(sympy.real_roots(polynomial))) == pytest.approx(growth.rate, abs=1e-6)


@pytest.mark.parametrize(
    ("family", "known"), cases(lambda known: "The class is Av(" in known.source + known.proof + known.remark)
)
def test_a_pop_stack_class_has_the_basis_that_is_stated(family, known):
    basis = re.search(r"The class is Av\((.*?)\)", known.source + known.proof + known.remark)[1].split(", ")
    condition = " and ".join(f"avoids({pattern})" for pattern in basis)
    members = pmcore.members(family, 6, f"avoids({known.patterns[0]})")
    assert set(members) == set(pmcore.members("permutation", 6, condition))


@pytest.mark.parametrize(("family", "known"), cases(lambda known: "#avoiding-123)" in known.proof))
def test_a_class_that_is_called_classical_has_every_permutation_that_avoids_its_pattern(family, known):
    for pattern in known.patterns:
        condition = f"avoids({pattern})"
        assert set(pmcore.members(family, 7, condition)) == set(pmcore.members("permutation", 7, condition))


@pytest.mark.slow_except("inversion-table-010")
@pytest.mark.parametrize(("family", "known"), cases(lambda known: "$m!$" in known.remark))
def test_a_class_contains_the_words_that_make_it_superexponential(family, known):
    if "zeros" in known.remark:
        words = [(0, 0, 0, 0, *rest) for rest in permutations((1, 2, 3, 4))]
    else:
        words = [(0, 1, 2, 3, *rest) for rest in permutations((0, 1, 2, 3))]
    members = {tuple(member) for member in pmcore.members(family, 8, f"avoids({known.patterns[0]})")}
    assert set(words) <= members


def test_the_kernel_method_gives_the_stated_series_for_201():
    x = sympy.Symbol("x")
    t = x / (1 - x)
    b = sum(FORMULAS["modified-201"].term(n) * x**n for n in range(1, 21))
    numerator, _ = sympy.fraction(sympy.cancel(b - t - (1 + t) * t * b - (b - t) ** 2))
    assert sympy.rem(numerator, x**21) == 0


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ({"status": "proved"}, "neither a source nor a proof"),
        ({"status": "known"}, "unknown status"),
        ({"growth": "8.8"}, "needs a remark"),
    ],
)
def test_a_claim_without_evidence_stops_the_build(table, cause):
    with pytest.raises(BuildError, match=cause):
        known_classes._known({"patterns": ["1324"], **table})


def test_a_result_about_patterns_whose_counts_differ_stops_the_build():
    with pytest.raises(BuildError, match="avoid 021 or 101 have the same counts"):
        known_classes.about(pmcore.family("ascent-sequence"), ["021"])
