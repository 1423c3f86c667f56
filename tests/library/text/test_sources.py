"""Texts from other programs and from papers: what each is read as, what is refused, and what is offered instead."""

from itertools import product

import networkx as nx
import numpy as np
import permuta
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import Permutation

import pmcore
from pmcore.text import reading
from pmcore.text.notation import notation_of
from tests import strategies

POSETS, SHAPES, MATRICES = "interval-order", "unlabeled-interval-order", "fishburn-matrix"
WIDEST = reading.widest()

READ = {
    ("ascent-sequence", "(0,1,0,2)"): [
        r"0\mathbf{1}02",
        r"\textcolor{red}{0}1{\bf 0}2",
        "08:  [ . 1 . 2 ]",
        "x <- c(0,1,0,2)",
        "[1] 0 1 0 2",
        "w = x' = 0102",
        "np.array([0,1,0,2], dtype=np.int64)",
    ],
    ("ascent-sequence", "(0,1,0,0)"): [". 1 . .", "0 1 0 0 ."],
    ("permutation", "[2,3,1]"): [
        "Permutation(1, 2, 3)",
        "Permutation([[1, 2, 3]])",
        "Permutation('231')",
        "Permutation[2,3,1]",
        "gap> p := (1,2,3);",
        "%1 = [2, 3, 1]",
        "02 03 01",
        "Perm([[1,2,3]])",
        "(\n1 2 3\n2 3 1\n)",
        r"(1 2 3) \in S_3",
        "3-element Vector{Int64}:\n 2\n 3\n 1",
    ],
    ("permutation", "[3,1,10,2,4,5,6,7,8,9]"): ["31(10)2456789", "31A2456789", "3 1 A 2 4 5 6 7 8 9"],
    ("ordered-set-partition", "{2}{1,3}"): ["{2}{13}"],
    ("dyck-path", "110010"): ["DyckWord('(())()')", "1\n1\n0\n0\n1\n0"],
    (MATRICES, "[2 1; 0 1]"): [
        "[2 1]\n[  1]",
        "| 2 1 |\n| 0 1 |",
        "| 2 | 1 |\n| 0 | 1 |",
        " 2  1\n ⋅  1",
        "\uf8ee\n\uf8f0\n2 1\n0 1\n\uf8f9\n\uf8fb",
        "Matrix(2, 2, [[2,1],[0,1]])",
        "matrix(ZZ, 2, [2,1,0,1], sparse=True)",
        "matrix([2,1],[0,1])",
        "np.matrix('2 1; 0 1')",
        "A =\n\n  2  1\n  0  1\n",
        "[2 1;\t0 1]",
        "\\begin{array}{@{}cc@{}}\\textbf{2}&\t1\\\\ % 7 & 7\n0&1\\end{array}",
    ],
    (POSETS, "1<2, 1<3"): [
        "1<2 and 1<3",
        r"1 <_P 2 \text{ and } 3 \succ_{P} 1",
        "1≤1, 1≤2, 1<=3",
        "{(1,1), (2,2), (3,3), (1,2), (1,3)}",
        "1 2\n1 3",
        "source,target\n1,2\n1,3",
        "[1 1 1]\n[0 1 0]\n[0 0 1]",
        "[[0,1,1],[0,0,0],[0,0,0]]",
        "Poset([[1,2],[],[]])",
        "Poset(DiGraph({1: [2, 3]}), facade=True)",
        "IntervalOrder(3, [(1,2), (1,3)])",
        "digraph G { rankdir=BT; 1 -> {2 3} [color=red] // 2 -> 3\n }",
        'digraph { x [label="1"]; y [label=3]; x -> y; x -> 2 }',
        "3=[2,2.5], 1=[-1,1.9], 2=[2.5,7]",
        "I_1=[0,0], I_2=[1,1], I_3=[1,2]",
        "left,right\n0,1\n2,3\n3,4",
    ],
    (SHAPES, "1<2, 3"): [
        "a=[1,3], b=[2,5], c=[4,6]",
        "P = I(a)=[1,3], I(b)=[3,4] and I(c)=[4,6]",
        "{'a': [1,3], 'b': [2,5], 'c': [4,6]}",
        "a 1 3\nb 2 5\nc 4 6",
        "a<a', x_{1}",
        "{'New York': ['Oslo'], 'Rome': []}",
        "Poset(([0,1,2],[[2,0]]))",
    ],
}


@pytest.mark.parametrize(("family", "written", "text"), [(*key, text) for key, texts in READ.items() for text in texts])
def test_read(family, written, text):
    assert str(pmcore.read(family, text)) == written


@pytest.mark.parametrize(
    ("family", "text", "fault"),
    [
        (MATRICES, "np.eye(2)", "np.eye"),
        (MATRICES, "Transpose[{{2,1},{0,1}}]", "Transpose"),
        (MATRICES, "Matrix([[2,1],[0,1]]).T", ".T"),
        (MATRICES, "[2 1; 0 1]'", "'"),
        (MATRICES, "matrix(c(2,0,1,1), 2, 2)", "matrix"),
        (MATRICES, "Matrix(3, 2, [[2,1],[0,1]])", "[[2"),
        (MATRICES, "array([[2]], dtype=bool)", "dtype"),
        (MATRICES, "[1 O; 0 1]", "O"),
        (MATRICES, "M", "M"),
        ("permutation", "M.inverse([2,1])", "M.inverse"),
        ("permutation", "Poset([2,1])", "Poset"),
        ("permutation", "Integer(/)", "Integer"),
        ("permutation", "1. 2 1", "1."),
        ("ascent-sequence", "000\n001\n002", "000"),
        ("ascent-sequence", "$0,1", "$"),
        ("ascent-sequence", "0,1 ∈ A_2 or not", "∈"),
        ("integer-composition", "12\n21", "12"),
        ("integer-composition", "A158691", "A158691"),
        ("integer-composition", "x1", "x"),
        ("integer-composition", "1 2+3", "1 2"),
        ("plane-poset", "(011 < 213)", "<"),
        (POSETS, "Poset(([1,2,3],[[1,2]]), element_labels=[3,2,1])", "element_labels"),
        (POSETS, "A<B", "A"),
        (POSETS, "1<2, ∅", "∅"),
        (POSETS, "digraph { 1 -> 2 [dir=back] }", "dir"),
        (POSETS, "digraph { 1 -> 2 } 3", "3"),
        (POSETS, "1=[3,2]\n2=[1,1]", "3"),
        (SHAPES, "a<b or a<c", "or"),
        (SHAPES, "1 <P 3", "3"),
        (MATRICES, "[3.1e+02]", "3"),
        (SHAPES, "a<b, etc.", "etc"),
        (SHAPES, "a <_P b, b <_Q c", "<_Q"),
        (SHAPES, "a b\nb c d", "b c d"),
        (SHAPES, "a=(1,2), b=(2,3)", "(1,2)"),
    ],
)
def test_a_refusal_points_at_its_cause(family, text, fault):
    with pytest.raises(pmcore.ReadError) as caught:
        pmcore.read(family, text)
    assert caught.value.position == text.index(fault)


@pytest.mark.parametrize(
    ("family", "text", "cause"),
    [
        ("permutation", "(1 3)(2) ∈ S_5", "size 3, not 5"),
        ("dyck-path", "[1 1; 0 0]", "2 rows"),
        (POSETS, "1 1 0\n0 1 1\n0 0 1", "1 ≤ 2 ≤ 3, but not 1 ≤ 3"),
        (POSETS, "Poset(([1,3],[[1,3]]))", "2 is missing"),
        (POSETS, "graph { 1 -- 2 }", "no direction"),
        (SHAPES, "[1,3],[2,5],[4,6]", r'2\+2.*convention="intervals"\), it is “1<2, 3”'),
        ("ascent-sequence", "1213", r'convention="from-1"\), it is “\(0,1,0,2\)”'),
        (MATRICES, "[2 0; 1 1]", r'convention="transposed"\), it is “\[2 1; 0 1\]”'),
    ],
)
def test_refused(family, text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.read(family, text)


@pytest.mark.parametrize(
    ("family", "text", "taken", "other", "convention"),
    [
        (POSETS, "[1,2],[2,3]", "1<2, 2<3", "1, 2", "intervals"),
        (POSETS, "1,2 < 3", "2<3, 1", "1<3, 2<3", ""),
        (POSETS, "1<2,3", "1<2, 3", "1<2, 1<3", ""),
        (SHAPES, "a b", "1, 2", "1<2", ""),
        ("permutation", "[[1,2,3]]", "[1,2,3]", "[2,3,1]", ""),
        ("permutation", "(2,1,3)", "[2,1,3]", "[3,1,2]", ""),
        ("permutation", "Permutation(1, 2)", "[2,1]", "[1,3,2]", "from-0"),
    ],
)
def test_of_two_readings_one_is_named_and_the_other_offered(family, text, taken, other, convention):
    found = reading.interpret(pmcore.family(family), text)
    offers = [(str(each.reading.value), each.convention) for each in reading.offers(pmcore.family(family), text)]
    assert (str(found.value), found.doubtful, offers) == (taken, True, [(other, convention)])


def test_a_call_says_which_family_is_meant():
    assert [each.family.name for each in pmcore.readings("Composition([2,1])")] == ["integer-composition"]
    assert "although it says Composition" in reading.interpret(pmcore.family("permutation"), "Composition([2,1])").how


@pytest.mark.slow_except("inversion-table", "parking-function", "plane-poset", "unlabeled-interval-order")
@pytest.mark.parametrize("family", WIDEST, ids=lambda each: each.name)
@settings(max_examples=3)
@given(data=st.data())
def test_what_the_libraries_print_is_read_and_never_misread(family, printed, data):
    """Without its convention, a text is refused, the same, or flagged; unless nothing in it shows a 0."""
    for n in (2, 3, 4, 5, 8, 13):
        value = data.draw(strategies.members(family.name, [n]))
        for text, convention in printed(value):
            assert pmcore.read(family, text, convention) == value, text
            try:
                unasked = reading.interpret(family, text)
            except pmcore.PmError:
                continue
            assert unasked.value == value or unasked.doubtful or (convention == "from-0" and "0" not in text), text


@pytest.mark.parametrize("family", WIDEST, ids=lambda each: each.name)
def test_each_convention_reads_back_what_it_writes(family):
    members = [value for n in range(4) for value in family.members(n)] + [family.random(12, 1)]
    for value, convention in product(members, notation_of(family.value_type).conventions):
        for format in ("text", "latex", "json"):
            assert pmcore.read(family, pmcore.write(value, format, convention=convention), convention) == value


@pytest.mark.parametrize("family", [POSETS, SHAPES, "cycle-poset"])
def test_the_dot_of_a_poset_reads_back(family):
    for value in [*pmcore.members(family, 0), *pmcore.members(family, 3), pmcore.family(family).random(15, 1)]:
        assert pmcore.read(family, pmcore.write(value, "dot")) == value


def test_the_conventions_as_others_print_them():
    assert pmcore.write(pmcore.AscentSequence([0, 1, 0, 2]), convention="from-1") == "(1,2,1,3)"
    assert pmcore.write(pmcore.Permutation([2, 3, 1]), "json", convention="from-0") == "[1,2,0]"
    assert (
        pmcore.write(pmcore.read("partition-matrix", "[{1} {3}; ∅ {2}]"), convention="transposed") == "[{1} ∅; {3} {2}]"
    )
    assert pmcore.write(pmcore.read(POSETS, "2<1, 3"), convention="intervals") == "I(1)=[2,2], I(2)=[1,1], I(3)=[1,2]"


@settings(max_examples=200)
@given(st.lists(strategies.words(range(-3, 6), 2).map(sorted), min_size=2, max_size=7))
def test_intervals_give_the_order_of_their_definition(ends):
    less = [(x, y) for (x, (_, end)), (y, (start, _)) in product(enumerate(ends, 1), repeat=2) if end < start]
    halved = ", ".join(f"x{k}=[{start / 2}, {end / 2}]" for k, (start, end) in enumerate(ends))
    assert pmcore.read(POSETS, ends, "intervals") == pmcore.IntervalOrder(len(ends), less)
    assert pmcore.read(SHAPES, halved) == pmcore.UnlabeledIntervalOrder(len(ends), less)


def test_python_data_in_another_convention():
    for data in (permuta.Perm((1, 2, 0)), Permutation([1, 2, 0]), np.array([1, 2, 0])):
        assert pmcore.read("permutation", data, "from-0") == pmcore.Permutation([2, 3, 1])
    assert str(pmcore.read(POSETS, nx.DiGraph({2: [0], 1: []}), "from-0")) == "3<1, 2"
    assert str(pmcore.read(MATRICES, np.array([[2, 0], [1, 1]]), "transposed")) == "[2 1; 0 1]"
    assert [each.family.name for each in pmcore.readings([1, 1, 3], "from-1")] == ["inversion-table"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: pmcore.read("dyck-path", "10", "transposed"), "only for triangular matrices"),
        (lambda: pmcore.read("permutation", "0", "from0"), "Did you mean from-0"),
        (lambda: pmcore.write(pmcore.Permutation([1]), "tikz", convention="from-0"), "Only text, latex and json"),
    ],
)
def test_a_convention_is_never_ignored(call, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        call()
