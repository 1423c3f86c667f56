"""Functions, lists and dictionaries in place of text."""

import numpy as np
import pytest
import sympy

import pmcore

DES = pmcore.family("permutation").statistics["des"]


def descents(word):
    return sum(word[i] > word[i + 1] for i in range(len(word) - 1))


@pytest.mark.parametrize(
    "given", [descents, DES, lambda p: np.int64(descents(p)), lambda p: sympy.Integer(descents(p))]
)
def test_a_function_is_a_statistic(given):
    found = pmcore.distribution("permutation", 5, given)
    assert found == {0: 1, 1: 26, 2: 66, 3: 26, 4: 1} and set(map(type, found)) == {int}
    assert pmcore.distribution("permutation", 4, [given, "inv"]) == pmcore.distribution(
        "permutation", 4, ["des", "inv"]
    )
    assert pmcore.statistic("permutation", given, [3, 2, 1]) == 2
    assert pmcore.compare("lehmer-cocode", "asc", given, 4).verdict == "equal"
    assert str(pmcore.find_statistics(given, "permutation").matches[0]) == "des"


@pytest.mark.parametrize("truth", [bool, np.bool_, sympy.sympify])
def test_a_function_is_a_condition(truth):
    def has_one(p):
        return truth(descents(p) == 1)

    assert list(pmcore.members("permutation", 4, has_one)) == list(pmcore.members("permutation", 4, "des == 1"))
    assert pmcore.explore_class("permutation", has_one, 5).terms == [0, 0, 1, 4, 11, 26]
    assert pmcore.distribution("permutation", 4, has_one) == {0: 13, 1: 11}


def test_a_function_gets_no_shortcut_by_its_name_or_by_relabeling():
    def dim(matrix):
        return matrix.rows[0]

    assert pmcore.distribution("partition-matrix", 3, dim) == {1: 6}
    assert pmcore.statistic("partition-matrix", dim, [[[1], []], [[], [2]]]) == 1
    assert pmcore.distribution("composition-matrix", 2, dim) == {1: 2, 2: 1}


def test_a_known_statistic_keeps_its_formula():
    assert sum(pmcore.distribution("permutation", 30, DES).values()) == pmcore.count("permutation", 30)


@pytest.mark.parametrize(
    ("by", "where", "cause"),
    [
        (lambda p: 0.5, "", "must be an integer"),
        (lambda p: 1.0, "", "must be an integer"),
        (lambda p: p.cycles, "", "must be an integer"),
        ("des", lambda p: None, "not “None”"),
        ("des", lambda p: p.to_json, "or a truth value"),
        ("des", lambda p: (x > 1 for x in p), "or a truth value"),
        (pmcore.maps.fundamental, "", "text or a function"),
        (pmcore.family("plane-poset").statistics["asc"], "", "another kind of object"),
    ],
)
def test_refusals(by, where, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.distribution("permutation", 3, by, where)


def test_an_error_in_the_function_reaches_its_author():
    with pytest.raises(IndexError):
        pmcore.count("permutation", 3, lambda p: p[3])


def test_a_function_cannot_end_the_listing():
    def first_fixed_point(p):
        return next(i for i, x in enumerate(p, 1) if x == i)

    for ask in (pmcore.count, pmcore.distribution):
        with pytest.raises(RuntimeError, match=r"StopIteration on \[2,1,4,3\]"):
            ask("permutation", 4, first_fixed_point)


def test_terms_in_any_list():
    terms = [1, 2, 5, 15, 53]
    for given in (terms, tuple(terms), np.array(terms), map(sympy.Integer, terms)):
        assert pmcore.find_sequences(given) == pmcore.find_sequences("1 2 5 15 53") != []


def test_values_in_a_dictionary_or_in_pairs():
    values = {p: descents(p) + 1 for p in pmcore.members("permutation", 4)}
    wanted = pmcore.find_statistics("\n".join(f"{p} => {k}" for p, k in values.items()), "permutation")
    for key in (lambda p: p, tuple, str):
        assert pmcore.find_statistics({key(p): k for p, k in values.items()}, "permutation") == wanted
    assert pmcore.find_statistics([(list(p), k) for p, k in values.items()], "permutation") == wanted
    assert pmcore.find_statistics(values) == wanted and str(wanted.matches[0]) == "des + 1"
    with pytest.raises(pmcore.PmError, match="Item 2: 1 appears twice"):
        pmcore.find_statistics({(1, 2): 0, (1, 1): 1}, "permutation")


def test_a_distribution_in_a_dictionary_or_a_list():
    wanted = pmcore.find_statistics("0, 1, 11, 11, 1", "permutation")
    for given in ([0, 1, 11, 11, 1], pmcore.distribution("partition-matrix", 4, "dim")):
        assert pmcore.find_statistics(given, "permutation") == wanted
    with pytest.raises(pmcore.PmError, match="joint distribution"):
        pmcore.find_statistics(pmcore.distribution("permutation", 4, ["des", "inv"]))
