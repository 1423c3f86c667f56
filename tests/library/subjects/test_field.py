"""The families of later work: their published examples, their parameters, and trees of any depth."""

import json
from random import Random

import pytest

import pmcore
from pmcore.cli.main import main
from pmcore.core import registry, routes
from pmcore.core.family import FIELD
from pmcore.subjects.differences.definitions import hat, inserted_at_sites, is_fishburn
from pmcore.subjects.trees.definitions import cover_of_tree, tree_of_word, word_of_cover


def digits(text):
    return [int(digit) for digit in text]


@pytest.mark.parametrize(
    ("name", "given", "image"),
    [
        ("level-sets", digits("140352242"), [[3], [1], [6, 7, 9], [4], [2, 8], [5]]),
        ("sorted-positions", digits("030141121"), digits("319764825")),
        ("hat-2", digits("01020421"), digits("24030531")),
        ("sites-1", digits("00211015"), digits("62754138")),
        ("falling-runs", digits("00211015"), [digits(f"{row:06}") for row in (110100, 1110, 1000, 0, 0, 1)]),
        ("stack-loads-inverse", digits("3142"), [[[1], [2], []], [[], [], [4]], [[], [], [3]]]),
    ],
)
def test_worked_examples(name, given, image):
    assert pmcore.maps[name](given).to_json() == image


def test_the_published_cover():
    cover = pmcore.read("fishburn-cover", "{0}{1,0}{1}{1,0}{4,3,1}{4,2,1}{6,5,2}")
    assert list(pmcore.convert(cover, "fishburn-cover", "modified-ascent-sequence")) == digits("010410316412152")


@pytest.mark.parametrize("d", [0, 1, 2, 5, 100])
def test_long_sequences_follow_the_literal_rules(d):
    sequences, rng = pmcore.family(f"difference-{d}-ascent-sequence"), Random(d)
    for x in (sequences.random(40, rng) for _ in range(5)):
        modified, permutation = pmcore.maps[f"hat-{d}"](x), pmcore.maps[f"sites-{d}"](x)
        assert list(modified) == hat(x.entries, d)
        assert list(permutation) == inserted_at_sites(x.entries, d) and is_fishburn(permutation.entries, d)


def test_large_trees_follow_the_literal_rules():
    for tree in (pmcore.family("fishburn-tree").random(50, seed) for seed in range(10)):
        blocks = pmcore.maps.right_chains(tree).to_json()
        assert tree.to_json() == tree_of_word(tree.labels) and cover_of_tree(tree.to_json()) == dict(enumerate(blocks))
        assert word_of_cover(blocks) == list(tree.labels)


@pytest.mark.parametrize(
    ("name", "own"),
    [
        ("difference-0-ascent-sequence", "ascent-sequence"),
        ("difference-1-ascent-sequence", "weak-ascent-sequence"),
        ("modified-difference-0-ascent-sequence", "modified-ascent-sequence"),
        ("difference-0-fishburn-permutation", "fishburn-permutation"),
        ("band-1-partition-matrix", "diagonal-partition-matrix"),
        ("band-2-partition-matrix", "bidiagonal-partition-matrix"),
        ("band-1-composition-matrix", "diagonal-composition-matrix"),
        ("band-2-composition-matrix", "bidiagonal-composition-matrix"),
    ],
)
def test_both_names_work(name, own):
    assert pmcore.family(name) is pmcore.family(own)


@pytest.mark.parametrize(
    ("name", "whole", "where"),
    [
        *(
            (f"band-{s}-{kind}-matrix", f"{kind}-matrix", f"bandwidth <= {s}")
            for s in (4, 100)
            for kind in ("partition", "composition", "fishburn")
        ),
        *((f"pop-stack-{k}-permutation", "permutation", f"pop_stacks <= {k}") for k in (1, 3, 100)),
        ("difference-100-ascent-sequence", "inversion-table", ""),
    ],
)
def test_a_parameter_gives_the_class_that_its_condition_does(name, whole, where):
    assert sorted(pmcore.members(name, 5)) == sorted(pmcore.members(whole, 5, where))


def test_a_condition_names_a_family_with_a_parameter():
    for name in ("pop-stack-2-permutation", "pop_stack_3_permutation", "pop-stack-3-permutation"):
        assert pmcore.count("permutation", 6, f"{name} and n-1-des >= 0") == pmcore.count(name, 6)


def test_the_outermost_circle_lies_on_no_route_of_the_inner_ones():
    for source in (each for each in pmcore.families() if each.circle < FIELD):
        for target, legs in routes.routes_from(source).items():
            assert target.circle == FIELD or all(leg.target.circle < FIELD for leg in legs)
    with pytest.raises(pmcore.PmError, match="No map leads"):  # although this permutation happens to be 1-Fishburn
        pmcore.convert([1], "permutation", "weak-ascent-matrix")


def test_a_later_family_is_read_only_where_nothing_else_is_meant(capsys):
    def families(text):
        return [each.family.name for each in pmcore.readings(text)]

    assert families("[2 1; 0 1]") == ["fishburn-matrix"]
    assert families("[[null,0,null],1,null]") == ["fishburn-tree"]
    assert families("[0 1; 0 1]") == [] and main(["read", "[0 2; 0 1]"]) == 2
    assert "Column 1 is empty" in (said := capsys.readouterr().err) and "the row-Fishburn matrix" in said
    assert "To read this, choose its family." in said


@pytest.mark.slow_except("labels0")
@pytest.mark.parametrize("labels", [[0] * 3000, range(3000), [0, *(x for k in range(1, 1500) for x in (k, 0))]])
def test_a_deep_tree_meets_no_limit(labels, capsys):
    tree = pmcore.FishburnTree(labels)
    assert pmcore.statistic("fishburn-tree", "height", tree) >= 1500
    for format in ("text", "json", "latex", "sage", "python"):
        assert pmcore.read("fishburn-tree", pmcore.write(tree, format)) == tree, format
    assert eval(pmcore.write(tree, "python")) == pmcore.FishburnTree.from_json(tree.to_json()) == tree
    assert pmcore.readings(pmcore.write(tree, "json"))[0].value == tree
    assert pmcore.maps.right_chains.inverse(pmcore.maps.right_chains(tree)) == tree
    assert main(["show", "fishburn-tree", str(tree), "--format", "json"]) == 0
    assert pmcore.write(tree, "json").replace(",", ", ") in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "convention", "tree"),
    [
        ("0[., .]", None, "(0)"),
        ("2[1[0[., .], .], 1[., 0[., .]]]", None, "(((0),1),2,(1,(0)))"),
        ("2[1[., .], .]", "from-1", "((0),1)"),
    ],
)
def test_a_tree_is_read_as_sage_prints_it(text, convention, tree):
    assert str(pmcore.read("fishburn-tree", text, convention=convention)) == tree


def test_show_writes_json_that_python_would(capsys):
    main(["show", "inversion-table", "0013", "--format", "json"])
    written = capsys.readouterr().out.strip()
    assert json.dumps(json.loads(written), ensure_ascii=False) == written


@pytest.mark.parametrize(
    ("family", "text", "cause"),
    [
        ("fishburn-tree", "[null,0]", "Expected a node such as"),
        ("fishburn-tree", "((0),1,(0),(0))", "Expected a node such as"),
        ("fishburn-tree", "1[0[., .]]", "Expected a node such as"),
        ("fishburn-tree", "((0),1,(0)", "never closed"),
        ("fishburn-tree", "((0),1]", "no meaning here"),
        ("fishburn-tree", "((0),1) ((0),1)", "no meaning here"),
        ("fishburn-tree", "((0),0)", "left child 0 is not smaller"),
        ("fishburn-tree", "(0,(1))", "right child 1 is larger"),
        ("fishburn-tree", "((0),2)", "1 is missing"),
        ("fishburn-tree", "((1),2)", "0 is missing"),
        ("fishburn-cover", "{0}{0}", "No block holds 1"),
        ("fishburn-cover", "[[0],[]]", "Block 1, counted from 0, is empty"),
        ("burge-matrix", "[[1,1],[1,1],[1]]", "not rectangular"),
        ("burge-matrix", '{"top": [0, 0], "bottom": [0, 1]}', "weakly decreasing"),
        ("weak-ascent-matrix", "[1 2; 0 0]", "must be 0 or 1"),
        ("row-fishburn-matrix", "[1 0; 1 1]", "below the diagonal"),
        ("cayley-permutation", "1 2 1", "subtract 1"),
    ],
)
def test_a_refusal_names_the_cause(family, text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.read(family, text)


def test_a_list_that_holds_itself_is_refused():
    node = [None, 0, None]
    node[2] = node
    with pytest.raises(pmcore.LimitError):
        pmcore.FishburnTree(node)


@pytest.mark.parametrize(
    "text",
    ['{"top": [0, 1, 2, 2], "bottom": [0, 1, 1, 1]}', r"\begin{bmatrix}1&0\\0&1\\0&2\end{bmatrix}", "1,0\n0,1\n0,2"],
)
def test_a_rectangle_keeps_its_shape(text):
    assert pmcore.read("burge-matrix", text).to_json() == [[1, 0], [0, 1], [0, 2]]


def test_unlisted_values_share_the_page_of_the_listed_one():
    assert registry.listed_like(pmcore.family("difference-7-ascent-sequence")).name == "weak-ascent-sequence"
    assert pmcore.family("difference-8-ascent-sequence").a_noun == "an 8-ascent sequence"


def test_a_route_that_is_many_to_one_is_named(capsys):
    assert main(["convert", "weak-ascent-sequence", "ascent-sequence", "0101"]) == 0
    assert "(lambda, then card, then gamma) is many to one" in capsys.readouterr().err
    assert main(["convert", "weak-ascent-sequence", "weak-ascent-matrix", "0101"]) == 0
    assert capsys.readouterr().err == ""


def test_trees_and_covers_that_count_from_1():
    assert pmcore.read("fishburn-tree", "((1),2,(1))", "from-1") == pmcore.FishburnTree([0, 1, 0])
    assert pmcore.read("fishburn-tree", "121", "from-1") == pmcore.FishburnTree([0, 1, 0])
    assert pmcore.read("fishburn-cover", "{1}{2,1}", "from-1") == pmcore.FishburnCover([[0], [1, 0]])
    assert pmcore.write(pmcore.FishburnTree([0] * 3000), "json", convention="from-1").startswith("[null,1,[null,1,")


@pytest.mark.parametrize("text", ["[1 2; 3]", "[1; 1 1]", "[1 2]\n[3]"])
def test_a_ragged_burge_matrix_is_not_filled_up(text):
    with pytest.raises(pmcore.ReadError, match="same length"):
        pmcore.read("burge-matrix", text)
