"""The reader: what people paste, what it refuses, and that no text can crash it."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmcore
from pmcore.core import limits, registry
from pmcore.text import links, reading
from pmcore.text.files import numbered_lines

MATRIX = [[[1, 2], [3]], [[], [4]]]
CHAIN = {"n": 3, "covers": [[1, 2], [2, 3]]}

ACCEPTED = {
    ("inversion-table", (0, 1, 0, 2)): [
        "0102",
        " 0, 1, 0, 2. ",
        "0\n1\n0\n2",
        "0;1;0;2",
        "⟨0, 1, 0, 2⟩",
        "𝟎𝟏𝟎𝟐",
        "0\u00a01\u20090\u200b 2",
        r"\[ w = \left( 0,\,1,\,0,\,2 \right) \in \mathcal{I}_{4} \]",
        "Out[7]= {0, 1, 0, 2}",
        "x := [ 0, 1, 0, 2 ];;",
        "array([0, 1, 0, 2], dtype=int8)",
        "'0102'",
        "[0, 1,\n 0, 2]",
        "0,1,0,2,,,",
        "0102  # a remark",
        "0.0 1.0 0.0 2.0",
        "sage: (0, 1, 0, 2)",
        "https://example.org/pm/explore.html#inversion-table=0.1.0.2&n=4",
    ],
    ("permutation", (3, 2, 1)): [
        "321",
        "(3,2,1)",
        "(1,3)",
        "(1 3)",
        "(13)(2)",
        "[(1, 3), (2,)]",
        "Cycles[{{1, 3}}]",
        "PermList([3,2,1])",
        r"\begin{pmatrix} 1 & 2 & 3 \\ 3 & 2 & 1 \end{pmatrix}",
        r"\pi=\mathrm{321}\in\sym_{3}",
        "1 2 3\n3 2 1",
    ],
    ("permutation", (3, 1, 2)): ['Permutation("(1,3,2)")', "Permutation((1,3,2))", "[(1, 3, 2)]", "gap> (1,3,2);"],
    ("dyck-path", (1, 1, 0, 0)): ["uudd", "U U D D", "EENN", "NNEE", "( ( ) )", "DyckWord([1, 1, 0, 0])", "11 00"],
    ("integer-composition", (12,)): ["(12)", "[12]"],
    ("integer-composition", (1, 2)): ["12", "1 + 2"],
}

STRUCTURED = [
    (
        "partition-matrix",
        MATRIX,
        ["1,2\t3\n\t4", '"{1,2}",{3}\n,{4}', "[{1,2} {3}; Ø {4}]", "[{1,2} {3}; 0 {4}]", "[{1,2} {3}; . {4}]"],
    ),
    (
        "partition-matrix",
        MATRIX,
        ["[ [ [ 1, 2 ], [ 3 ] ],\n  [ [  ], [ 4 ] ] ]", "[[frozenset({1, 2}), Set([3])], [frozenset(), {4}]]"],
    ),
    (
        "partition-matrix",
        MATRIX,
        [
            (
                r"\left[\begin{array}{cc} 1,2 & 3 \\[2pt] "
                r"\varnothing & 4 \end{array}\right]"
            ),
            "[{1,2} {3}]\n[{} {4}]",
        ],
    ),
    (
        "partition-matrix",
        MATRIX,
        [("\\Lambda(w) &= \\Mat{\n\t\\{1,2\\} & \\{3\\} \\\\\n\t\\emptyset & \\{4\\}\n}\\in\\Par_{4}.")],
    ),
    ("partition-matrix", MATRIX, ['"1,2",3\n,4', "[ [ [ 1 .. 2 ], [ 3 ] ], [ [ ], [ 4 ] ] ]"]),
    ("partition-matrix", [[[1, 2]]], ["{1,2}", "[{1,2}]", "{{{1,2}}}"]),
    ("fishburn-matrix", [[2, 1], [0, 1]], ["2,1\n0,1", "2;1\n0;1", "2\t1\n\t1", "matrix(ZZ, 2, 2, [2,1,0,1])"]),
    (
        "fishburn-matrix",
        [[2, 1], [0, 1]],
        ["{{2, 1}, {0, 1}} // MatrixForm", "[[2 1]\n [0 1]]", "⎡2  1⎤\n⎢    ⎥\n⎣0  1⎦", "[2 1;\n 0 1]"],
    ),
    (
        "interval-order",
        CHAIN,
        [
            "1 ≺ 2 ≺ 3",
            r"1 \prec 2,\ 2 \prec 3",
            "{1 -> 2, 2 -> 3}",
            "[[1,2],[2,3]]",
            "Poset({1: [2], 2: [3]})",
            "1<2\n2<3",
        ],
    ),
    ("interval-order", {"n": 3, "covers": [[1, 3], [2, 3]]}, ["{1,2}<3", "1<3>2", "P = 1<3, 2<3"]),
    ("unlabeled-interval-order", CHAIN, ["c<a<b", "x_1 < x_2 < x_3", "0<5<9", '{"n": 3, "covers": [[2, 0], [0, 1]]}']),
    ("ordered-set-partition", [[2], [1, 3]], ["{2}{3,1}", "2 | 1 3", "2/13", "({2}, {1,3})", "{{2},{1,3}}"]),
    (
        "plane-poset",
        {"sequence": [0, 1, 1], "permutation": [2, 1, 3]},
        ["(011, 213)", "0 1 1\n2 1 3", "([0,1,1], [2,1,3])"],
    ),
    ("cycle-poset", {"cycles": [[1, 3], [2]], "covers": [[2, 1]]}, ["(2)<(3 1)", "(13) > (2)", "((0,1), {2}{13})"]),
    ("stoimenow-matching", [[1, 3], [2, 4]], ["(1,3)(2,4)", "{{4,2},{1,3}}", "[(1,3),(2,4)]", "(13)(24)"]),
]


@pytest.mark.parametrize(
    ("family", "data", "text"),
    [(family, list(data), text) for (family, data), texts in ACCEPTED.items() for text in texts]
    + [(family, data, text) for family, data, texts in STRUCTURED for text in texts],
)
def test_accepted(family, data, text):
    assert pmcore.read(family, text).to_json() == data


@pytest.mark.parametrize(
    ("family", "text", "cause"),
    [
        ("inversion-table", "1,1,2", "1-based"),
        ("ascent-sequence", "1,2,1", "1-based"),
        ("permutation", "0,2,1", "0-based"),
        ("permutation", "(0,1)(2)", "0-based"),
        ("parking-function", "1,0,0", "0-based"),
        ("composition-matrix", "[{0} {1}; ∅ {2}]", "0-based"),
        ("ordered-set-partition", "0|12", "0-based"),
        ("interval-order", "0<1", "0-based"),
        ("interval-order", "([(1,2),(2,3)],3)", "1-based"),
        ("inversion-table", "0,,1", "missing"),
        ("inversion-table", "0\t0\t\t1", "missing"),
        ("inversion-table", "0,0,1,...", "dots"),
        ("inversion-table", "3 1 0 0", "Reversed"),
        ("inversion-table", "0,-1", "position 2"),
        ("inversion-table", "0,1²", "integer"),
        ("inversion-table", "[0,1)", "closed by"),
        ("inversion-table", "0 0\n0 1", "2 rows"),
        ("inversion-table", "", "no object"),
        ("inversion-table", "[false]", "integer"),
        ("fishburn-matrix", "[[1,1],[1]]", "not square"),
        ("fishburn-matrix", "[[1,-1],[0,1]]", "negative"),
        ("interval-order", "1<1", "cycle"),
        ("interval-order", "1<", "each side"),
        ("interval-order", '{"n": 2}', "keys"),
        ("cycle-poset", "(1 2)<(2 3)", "twice"),
        ("dyck-path", "110", "short"),
    ],
)
def test_refused_with_the_cause(family, text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.read(family, text)


@pytest.mark.parametrize(
    ("family", "text"),
    [
        ("fishburn-matrix", "[[1000000000]]"),
        ("integer-composition", "[1000000000]"),
        ("permutation", "(1 1000000000)"),
        ("permutation", "[1..1000000000]"),
        ("interval-order", "1<1000000000"),
        ("interval-order", "([],1000000000)"),
        ("inversion-table", "[" * 100_000),
        ("inversion-table", f"[0, {'9' * 5000}]"),
        ("inversion-table", "0" * (limits.SIZE + 1)),
        ("inversion-table", " " * (limits.TEXT + 1)),
        ("fishburn-matrix", "explore.html#fishburn-matrix=r1c1-1000000000&n=1"),
        ("partition-matrix", "explore.html#partition-matrix=r999999999c999999999-1&n=1"),
    ],
    ids=lambda text: text[:30],
)
def test_limits(family, text):
    with pytest.raises(pmcore.LimitError, match="limit"):
        pmcore.read(family, text)


def test_the_witness_of_2_plus_2_is_induced():
    with pytest.raises(pmcore.MembershipError) as caught:
        pmcore.read("interval-order", "5<1<2<6, 5<3<4<6")
    assert caught.value.elements == (1, 2, 3, 4)
    assert (1, 2) in caught.value.sketch.covers


def test_every_reading_is_listed():
    found = [(each.family.name, each.value.to_json()) for each in pmcore.readings("(2,1,3)")]
    assert found[:4] == [
        ("permutation", [2, 1, 3]),
        ("permutation", [3, 1, 2]),
        ("integer-composition", [2, 1, 3]),
        ("parking-function", [2, 1, 3]),
    ]
    assert [each.family.name for each in pmcore.readings("0012")] == [
        "inversion-table",
        "ascent-sequence",
        "modified-ascent-sequence",
    ]
    assert pmcore.readings("hello") == []


def test_an_assumption_is_flagged():
    permutations, orders = pmcore.family("permutation"), pmcore.family("interval-order")
    assert reading.interpret(permutations, "(1,3)").doubtful and reading.interpret(orders, "1<3").doubtful
    assert not reading.interpret(permutations, "[2,1]").doubtful


@pytest.mark.parametrize(
    ("family", "text", "nearest"),
    [
        ("diagonal-partition-matrix", "[{1} {3}; ∅ {2}]", "bidiagonal-partition-matrix"),
        ("partition-matrix", "[{2} ∅; ∅ {1}]", "composition-matrix"),
        ("ascent-sequence", "0,0,2", "inversion-table"),
    ],
)
def test_nearest_family(family, text, nearest):
    assert reading.nearest(pmcore.family(family), text).family.name == nearest


CHARACTERS = '0123456789()[]{},;:<>|&=+-./\\#"\t\n ∅A²\0\ud800'
PIECES = [*CHARACTERS, "\\\\", "set()", "matrix(", "Poset(", "Cycles[", "\\Mat{", "[]", "()", "n", "r1c1-"]


def sound_texts():
    """Return the example of every family in each format and as a link, and the texts of `STRUCTURED`."""
    texts = []
    for family in registry.families():
        example = pmcore.read(family, family.example)
        texts += [pmcore.write(example, format) for format in ("text", "json", "latex", "sage", "python")]
        texts.append(pmcore.link(family, example))
    for *_, spellings in STRUCTURED:
        texts += spellings
    return texts


@st.composite
def damaged(draw, texts):
    """Draw one of the texts. In up to three places, cut out up to two characters and perhaps put in a piece."""
    text = draw(texts)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.integers(0, 2))
        piece = draw(st.just("") | st.sampled_from(PIECES))
        text = text[:start] + piece + text[end:]
    return text


@pytest.mark.slow
def test_any_text_gives_an_object_or_a_refusal():
    noise = st.lists(st.sampled_from(PIECES), max_size=9).map("".join)
    accepted = set()

    @settings(max_examples=3000)
    @given(damaged(st.sampled_from(sound_texts())) | noise)
    def check(text):
        try:
            readings = pmcore.readings(text)
        except pmcore.PmError as error:
            assert str(error)
            return
        for result in readings:
            assert result.family.from_json(result.value.to_json()) == result.value
            accepted.add((text, result.family.name))

    check()
    assert len(accepted) > 300


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_files(encoding, newline):
    text = newline.join(["sep=;", "# two objects", "∅  # the empty one", " ;;", "0,1"])
    assert list(numbered_lines(io.BytesIO(text.encode(encoding)))) == [(3, "∅  "), (4, ""), (5, "0,1")]


def test_a_spreadsheet_error_is_not_a_comment():
    assert list(numbered_lines(io.BytesIO(b"#REF!,1\n0 #N/A"))) == [(1, "#REF!,1"), (2, "0 #N/A")]
    with pytest.raises(pmcore.ReadError):
        pmcore.read("inversion-table", "0\t#DIV/0!")


def test_a_legacy_code_page_is_refused_unless_only_comments_use_it():
    assert list(numbered_lines(io.BytesIO("# été\n01".encode("cp1252")))) == [(2, "01")]
    with pytest.raises(pmcore.ReadError, match=r"line 1.*UTF-8"):
        list(numbered_lines(io.BytesIO("Ø".encode("cp1252"))))


@settings(max_examples=300)
@given(st.text("ab1 _.-=<>!()\n&#%é≤😀"))
def test_free_text_survives_a_link(text):
    assert links.unspell_text(links.spell_text(text)) == text
    assert not links.spell_text(text).strip("abcdefghijklmnopqrstuvwxyz0123456789._-")


@pytest.mark.parametrize(
    ("family", "text", "cause"),
    [
        ("ordered-set-partition", "{1}{}{2}", "Block 2 is empty"),
        ("composition-matrix", "[1 2; 0 3]", "no cell holds a set"),
    ],
)
def test_a_refusal_says_exactly_what_is_wrong(family, text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.read(family, text)


@pytest.mark.parametrize(
    ("family", "text", "convention", "data"),
    [
        ("permutation", "PermutationGroupElement((1,2,3))", None, [2, 3, 1]),
        ("permutation", "PermutationGroupElement([(1,2),(3,4)])", None, [2, 1, 4, 3]),
        ("permutation", "PermutationGroupElement('(1,3,2)')", None, [3, 1, 2]),
        ("permutation", "PermutationGroupElement([1,3,2])", None, [1, 3, 2]),
        ("permutation", 'perm"(1,2)(3,4)"', None, [2, 1, 4, 3]),
        ("permutation", 'julia> p = perm"(1,2,3)"', None, [2, 3, 1]),
        ("permutation", "@perm (1,2,3)", None, [2, 3, 1]),
        ("permutation", r"31\,42", None, [3, 1, 4, 2]),
        ("ascent-sequence", r"$00\,01\;2$", None, [0, 0, 0, 1, 2]),
        ("integer-composition", r"12\,3", None, [12, 3]),
        ("stoimenow-matching", "PerfectMatching([3,4,1,2])", None, [[1, 3], [2, 4]]),
        ("stoimenow-matching", "PerfectMatching([2,1])", None, [[1, 2]]),
        ("burge-matrix", "001\n101", None, [[1, 1], [0, 1]]),
        ("burge-matrix", "(001,101)", None, [[1, 1], [0, 1]]),
        ("burge-matrix", "[001; 101]", None, [[1, 1], [0, 1]]),
        ("burge-matrix", "112\n212", "from-1", [[1, 1], [0, 1]]),
        ("burge-matrix", r"\begin{pmatrix} 1 & 1 & 2 \\ 2 & 1 & 2 \end{pmatrix}", "from-1", [[1, 1], [0, 1]]),
        ("burge-matrix", {"top": [1, 1, 2], "bottom": [2, 1, 2]}, "from-1", [[1, 1], [0, 1]]),
    ],
)
def test_the_spellings_of_other_programs_and_of_papers(family, text, convention, data):
    assert pmcore.read(family, text, convention).to_json() == data
