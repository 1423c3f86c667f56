"""Fishburn trees and covers: the published example, their texts, and trees of any depth."""

import pytest
from hypothesis import given, settings

import pmcore
from pmcore.cli.main import main
from pmcore.subjects.trees import definitions
from tests.strategies import members


def digits(text):
    return [int(digit) for digit in text]


def test_the_published_cover():
    cover = pmcore.read("fishburn-cover", "{0}{1,0}{1}{1,0}{4,3,1}{4,2,1}{6,5,2}")
    assert list(pmcore.convert(cover, "fishburn-cover", "modified-ascent-sequence")) == digits("010410316412152")


@settings(max_examples=10)
@given(members("fishburn-tree", [50]))
def test_large_trees_follow_the_literal_rules(tree):
    blocks = pmcore.maps.right_chains(tree).to_json()
    assert tree.to_json() == definitions.tree_of_word(tree.labels)
    assert definitions.cover_of_tree(tree.to_json()) == dict(enumerate(blocks))
    assert definitions.word_of_cover(blocks) == list(tree.labels)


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


def test_trees_and_covers_that_count_from_1():
    assert pmcore.read("fishburn-tree", "((1),2,(1))", "from-1") == pmcore.FishburnTree([0, 1, 0])
    assert pmcore.read("fishburn-tree", "121", "from-1") == pmcore.FishburnTree([0, 1, 0])
    assert pmcore.read("fishburn-cover", "{1}{2,1}", "from-1") == pmcore.FishburnCover([[0], [1, 0]])
    assert pmcore.write(pmcore.FishburnTree([0] * 3000), "json", convention="from-1").startswith("[null,1,[null,1,")
