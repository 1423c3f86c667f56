"""Patterns as papers and Permuta write them, and patterns that stand where a condition belongs."""

import permuta
import pytest
from permuta import Av, Basis, BivincularPatt, CovincularPatt, MeshPatt, Perm, VincularPatt

import pmcore
from pmcore.query import conditions
from pmcore.query.bare_patterns import BarePatternError

PERMUTATIONS = pmcore.family("permutation")


def tree(text):
    return conditions.tree_of(PERMUTATIONS, text, is_condition=True)


@pytest.mark.parametrize(
    ("usual", "spellings"),
    [
        ("avoids(231)", ["Av(231)", "Av_n(231)", "Av_{n}(231)", "S_n(231)", r"$\mathrm{Av}_n\left(231\right)$"]),
        (
            "avoids(231)",
            [r"\mathfrak{S}_n(231)", r"\operatorname{Av}(231)", "avoids 231", "avoiding 231", "avoid(231)"],
        ),
        ("avoids(231)", ["avoids(2 3 1)", r"avoids(2\,3\,1)", "avoids('231')", "avoids((2,3,1))", "avoids([231])"]),
        ("avoids(231)", ["avoids(Permutation([2, 3, 1]))", "avoids(Perm(2, 3, 1))", "avoids({231})"]),
        ("avoids(123, 231)", ["Av(123, 231)", "avoids(123_231)", "avoids {123, 231}", r"Av(\{123, 231\})"]),
        ("avoids(123, 231)", ["avoids([[1,2,3], [2,3,1]])", "avoids(['123', '231'])", 'Av.from_string("123_231")']),
        ("avoids(123, 231)", ["avoids(123; 231)", "avoids(123 and 231)", "avoids 123, 231", "avoids([123, 231])"]),
        ("avoids(1-23)", [r"avoids(1\underline{23})", "avoids(1–23)", "avoids(1--23)", r"avoids(1\text{-}23)"]),
        ("avoids(1-23)", ["avoids(12\u03323\u0332)", "avoids(1—23)", "avoids(1{-}23)", "avoids((1-23))"]),
        ("avoids(2-41-3)", [r"avoids(2\underline{41}3)", r"avoids(2\,\underline{4\,1}\,3)"]),
        ("avoids(12-34)", [r"avoids(\underline{12}\,\underline{34})"]),
        ("avoids(consecutive(123))", [r"avoids(\underline{123})"]),
        ("avoids(mesh(132, {(0,2), (1,2)}))", ["avoids((132, {(0,2), (1,2)}))", "avoids(mesh(132, [[0,2], [1,2]]))"]),
        ("avoids(bivincular(231, {1}, {1}))", ["avoids((231, {1}, {1}))", r"avoids((231, \{1\}, \{1\}))"]),
        ("avoids(bivincular(231, {}, {1}))", [r"avoids((231, \emptyset, \{1\}))", "avoids((231, {}, {1}))"]),
        ("contains(12) and des == 1", ["contains 12 and des == 1", "containing(12) && des = 1"]),
    ],
)
def test_the_spellings_of_papers(usual, spellings):
    for spelling in spellings:
        assert tree(spelling) == tree(usual), spelling


@pytest.mark.parametrize(
    "code",
    [
        "Perm((1, 2, 0))",
        "Perm((0,))",
        "Perm([0, 1, 3, 2])",
        "Perm.from_string('120')",
        "MeshPatt(Perm((0, 1)), [(0, 0)])",
        "MeshPatt(Perm((1, 0, 2)), frozenset({(1, 1), (2, 0)}))",
        "MeshPatt(Perm((0,)), [(0, 0), (1, 1)])",
        "MeshPatt(Perm((1, 0)), [])",
        "VincularPatt(Perm((1, 2, 0)), [1])",
        "CovincularPatt(Perm((1, 2, 0)), (2,))",
        "BivincularPatt(Perm((1, 2, 0)), [1], [1])",
    ],
)
def test_a_pattern_of_permuta_as_code_as_printed_and_as_itself(code):
    known = (Perm, MeshPatt, VincularPatt, CovincularPatt, BivincularPatt)
    theirs = eval(code, {kind.__name__: kind for kind in known})
    avoiders = sum(permutation.avoids(theirs) for permutation in Perm.of_length(5))
    for spelling in (code, repr(theirs), str(theirs), str(pmcore.pattern(theirs))):
        assert pmcore.count("permutation", 5, f"avoids({spelling})") == avoiders, spelling


@pytest.mark.parametrize(
    "theirs",
    [
        Av.from_string("0132_1023"),
        Av(Basis(Perm((1, 2, 0)))),
        Av(permuta.MeshBasis(MeshPatt(Perm((1, 2, 0)), [(0, 0)]), Perm((0, 1, 2, 3)))),
    ],
    ids=str,
)
def test_a_class_as_permuta_prints_it(theirs):
    for spelling in (text for text in (repr(theirs), str(theirs)) if "<" not in text):  # a mesh basis has no repr
        assert pmcore.count("permutation", 6, spelling) == theirs.count(6), spelling


def test_a_pattern_of_one_letter():
    for family in ("permutation", "ascent-sequence", "cayley-permutation"):
        assert list(pmcore.Subfamily(family, "avoids(1)").terms(4)) == [1, 0, 0, 0, 0]
        assert pmcore.distribution(family, 4, "occurrences(0)") == {4: pmcore.count(family, 4)}


def test_the_mesh_that_is_offered_for_a_barred_pattern_is_the_right_one():
    for barred in (r"3\bar{5}241", r"3\overline{5}241", "35\u0304241"):
        with pytest.raises(pmcore.PmError, match=r"mesh\(3241, \{\(1,4\)\}\)"):
            pmcore.pattern(barred)
    # West's theorem: with 2341, the barred pattern describes the permutations that two passes through a stack sort.
    sortable = sum(permutation.stack_sort().stack_sort().is_increasing() for permutation in Perm.of_length(6))
    assert pmcore.count("permutation", 6, "avoids(2341, mesh(3241, {(1,4)}))") == sortable


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0012+1", "“0012” cannot be the length"),
        ("1000+1", "limit"),
        ("123_231", "list of 2"),
        ("2,3,1", "without commas"),
        ("{2,3,1}", "without commas"),
        ("[1-23]", "tie the pattern to the ends"),
        (r"1-\underline{23}4", "Expected"),
        ("Permutation((1,2,3))", "cycle"),
        ("mesh(" * 40, "nesting"),
        ("{" * 40, "nesting"),
        ([], "A pattern is a word"),
    ],
)
def test_what_could_be_misread_is_refused(text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.pattern(text)


def test_lists_serve_as_patterns_and_as_objects():
    assert pmcore.pattern([2, 3, 1]) == pmcore.pattern(pmcore.Permutation([2, 3, 1])) == pmcore.pattern("231")
    assert pmcore.pattern([20, 30, 10]) == pmcore.pattern("120")
    assert pmcore.pattern("2-31").occurrences([2, 4, 3, 1]) == [(1, 3, 4)]
    assert pmcore.pattern("00").occurrences([5, 7, 5]) == [(1, 3)]
    assert pmcore.pattern("1+1").occurrences([[2, 0], [0, 1]]) == [(1, 2)]
    assert pmcore.pattern("1+1").occurrences([[[1, 3], []], [[], [2]]]) == [(1, 3)]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("231", "avoids(231)"),
        ("000", "avoids(000)"),
        ("01", "avoids(01)"),
        ("1-23", "avoids(1-23)"),
        ("1+1", "avoids(1+1)"),
        ("N", "avoids(N)"),
        ("not 231", "avoids(231)"),
        ("(231)", "avoids(231)"),
        ("[2,3,1]", "avoids(231)"),
        ("123, 231", "avoids(123, 231)"),
        (r"1\underline{23}", "avoids(1-23)"),
        ("mesh(12, {(0,0)})", "avoids(mesh(12, {(0,0)}))"),
        ("des == 1 and (231 or 2-31)", "des == 1 and (avoids(231) or avoids(2-31))"),
    ],
)
def test_a_bare_pattern_is_refused_with_what_it_may_mean(text, meant):
    with pytest.raises(BarePatternError) as refusal:
        pmcore.count("permutation", 4, text)
    assert refusal.value.repairs == [meant, meant.replace("avoids", "contains")]
    assert all(repair in str(refusal.value) for repair in refusal.value.repairs)
    with pytest.raises(BarePatternError, match="occurrences"):
        pmcore.distribution("permutation", 4, text)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("des + 2-31", "des + occurrences(2-31)"),
        ("occurrences(1-32) + (2-31) == 0", "occurrences(1-32) + (occurrences(2-31)) == 0"),
    ],
)
def test_a_pattern_in_a_sum_is_refused(text, meant):
    with pytest.raises(BarePatternError) as refusal:
        pmcore.distribution("permutation", 4, text)
    assert refusal.value.repairs == [meant]
    assert pmcore.distribution("permutation", 4, meant)


@pytest.mark.parametrize("text", ["2", "-1", "2*3", "2-31 == 0", "231 > 0", "(2-31) + (1-32)", "1234567890"])
def test_another_constant_is_refused_too(text):
    with pytest.raises(pmcore.PmError, match=r"does not depend on the object.*avoids"):
        pmcore.count("permutation", 4, text)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("1", 24),
        ("0", 0),
        ("not 0", 24),
        ("1 == 1", 24),
        ("n - 4", 0),
        ("des + 12-5 == 7", 1),
        ("inv == 10-4", 1),
        ("n == 2+2", 24),
        ("des * (1+1) == 6", 1),
    ],
)
def test_zero_one_and_expressions_in_n_stay_valid(text, count):
    assert pmcore.count("permutation", 4, text) == count
