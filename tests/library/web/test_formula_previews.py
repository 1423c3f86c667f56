"""The preview under a box that takes a formula: its typesetting, its examples, and what it says of the method."""

import html
import json
import re

import pytest
from hypothesis import given

import pmcore
from pmcore import browser
from pmcore.query.conditions import tree_of
from pmcore.web import formula_previews
from pmcore.web.typesetting import typeset
from tests import strategies


def plain(markup):
    """Return the text of some HTML, with subscripts and superscripts as in TeX."""
    for name, opening in (("sub", "_{"), ("sup", "^{")):
        markup = markup.replace(f"<{name}>", opening).replace(f"</{name}>", "}")
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def previews(app="class", **fields):
    request = {"app": app, "action": "preview", "fragment": "", "fields": fields}
    return json.loads(browser.handle(json.dumps(request)))["previews"]


def linked(markup):
    return [pmcore.from_link(html.unescape(link))[1] for link in re.findall(r'href="@/(explore[^"]*)"', markup)]


def members_and_others(family, where):
    members, _, others = previews(family=family, where=where)["where"].partition("Non-members")
    return linked(members), linked(others)


@pytest.mark.parametrize(
    ("family", "text", "expected"),
    [
        ("permutation", "all(x[i] != i for i)", "∀ i : x_{i} ≠ i"),
        ("permutation", "any(x[i] >= x[j] for i < j if i > 1)", "∃ i < j : i > 1 and x_{i} ≥ x_{j}"),
        ("permutation", "all(x[i] > x[k] for i, j <= k)", "∀ i; j ≤ k : x_{i} > x_{k}"),
        ("permutation", "all(x[i] > 1 for i) and des", "(∀ i : x_{i} > 1) and des ≠ 0"),
        ("permutation", "des < 1 or des > 2 and not inv == 3", "des < 1 or (des > 2 and not (inv = 3))"),
        ("permutation", "sum(x[i] > x[j] for i < j) % 2", "#{(i, j) : i < j and x_{i} > x_{j}} mod 2 ≠ 0"),
        ("permutation", "{i for i if x[i] > x[i+1]} != {}", "{i : x_{i} > x_{i + 1}} ≠ ∅"),
        ("permutation", "fishburn_permutation or n < 2", "fishburn_permutation or n < 2"),
        ("inversion-table", "avoids((>=, !=, -))", "avoids (≥, ≠, −)"),
        ("composition-matrix", "all(i < j for i, j if col(i) < col(j))", "∀ i, j : col(i) < col(j) ⇒ i < j"),
        ("interval-order", "any(below(i, j) for j < i)", "∃ j < i : i ≺ j"),
        ("partition-matrix", "permutation.avoids(21)", "(avoids 21 in its permutation)"),
    ],
)
def test_a_condition_is_typeset_as_a_paper_prints_it(family, text, expected):
    assert plain(typeset(tree_of(pmcore.family(family), text), is_condition=True)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sum(x[i] - i for i if i > 1) + 1", "(∑_{i : i > 1} (x_{i} − i)) + 1"),
        ("max(x)", "max_{i} x_{i}"),
        ("len({x[i] for i})", "#{x_{i} : i ≥ 1}"),
        ("sum(i * (x[i] > x[i+1]) for i)", "∑_{i} i ⋅ [x_{i} > x_{i + 1}]"),
        ("(-1)**inv", "(−1)^{inv}"),
        ("-des**2 - -n", "−des^{2} − (−n)"),
        ("(des**2)**n", "(des^{2})^{n}"),
        ("des - (inv - n)", "des − (inv − n)"),
        ("n + des % 2", "n + (des mod 2)"),
        ("(n + des) % 2", "(n + des) mod 2"),
        ("n / 2 * des", "(n/2) ⋅ des"),
        ("n * des // (2 * n)", "⌊n ⋅ des/(2 ⋅ n)⌋"),
        ("abs(des - asc)", "|des − asc|"),
    ],
)
def test_a_statistic_gets_brackets_wherever_it_could_be_misread(text, expected):
    assert plain(typeset(tree_of(pmcore.family("permutation"), text))) == expected


@given(strategies.formulas())
def test_typesetting_loses_no_entry_and_closes_every_bracket(text):
    shown = plain(typeset(tree_of(pmcore.family("inversion-table"), text)))
    assert len(re.findall(r"\bx_", shown)) == text.count("x[")
    assert all(shown.count(opener) == shown.count(closer) for opener, closer in ("()", "[]", "{}"))


def test_the_examples_are_on_the_right_sides_and_start_where_the_condition_tells_objects_apart():
    members, others = members_and_others("permutation", "all(x[i] != i for i)")
    assert [len(members), len(others)] == [4, 4]
    assert members[0].entries == (2, 1) and others[0].entries == (1, 2)
    for permutation in members + others:
        has_fixed_point = any(entry == i for i, entry in enumerate(permutation, 1))
        assert has_fixed_point == (permutation in others)
    members, others = members_and_others("permutation", "avoids(231)")
    assert {member.size for member in members} == {3} and others[0].entries == (2, 3, 1)


def test_a_kind_that_dies_out_is_still_shown():
    members, others = members_and_others("permutation", "n < 3")
    assert [member.size for member in members] == [1, 2, 2] and {other.size for other in others} == {3}


@pytest.mark.parametrize("family", pmcore.families(), ids=lambda family: family.name)
def test_every_family_has_examples_that_link_to_the_explorer(family):
    members, others = members_and_others(family.name, "n != 2")
    assert members and others and all(member in family for member in members + others)


def test_a_search_that_finds_nothing_says_how_far_it_went():
    text = plain(previews(family="permutation", where="contains(1234567)")["where"])
    assert "MembersNone of size 1 to 6. Larger objects were not tried." in text
    costly = "any(x[a] + x[b] + x[c] + x[d] + x[e] + x[f] < 0 for a, b, c, d, e, f)"
    assert "None of size 1 to 3." in plain(previews(family="permutation", where=costly)["where"])


def test_a_statistic_shows_objects_with_their_values():
    markup = previews(family="permutation", by="{i for i if x[i] > x[i+1]}")["by"]
    descent_sets = [[i for i in (1, 2) if word.entries[i - 1] > word.entries[i]] for word in linked(markup)]
    assert descent_sets == [[], [1], [2], [1, 2]]
    assert re.findall("↦ ([^<]*)", markup) == ["{}", "{1}", "{2}", "{1,2}"]
    assert re.findall("↦ ([^<]*)", previews(family="permutation", by="des > 0")["by"]) == ["0", "1"]


def test_an_object_without_a_value_is_mentioned_and_is_on_neither_side():
    assert "The empty object has no entry x[2]" in previews(family="permutation", where="x[2] == 1")["where"]
    members, others = members_and_others("permutation", "x[2] == 1")
    assert min(member.size for member in members + others) == 2


def test_a_plain_name_or_a_blank_box_gets_no_preview():
    assert previews(family="partition-matrix", by="dim", where=" ", left="dim, cdes", n="5") == dict.fromkeys(
        ("where", "by", "left"), ""
    )


@pytest.mark.parametrize("text", ["all(x[i] != ", "<img src=x>", "201", "row(1) == 1", "(" * 2000])
def test_a_fault_gets_a_quiet_hint(text):
    for markup in previews(family="permutation", where=text, left=text).values():
        assert re.fullmatch('<p class="pm-note">[^<]+</p>', markup)


def test_the_method_is_that_of_the_whole_question():
    fields = {"family": "permutation", "n": "9", "where": "avoids(231)"}
    assert "will be counted by an automaton" in previews(**fields)["where"]
    assert "by listing only" in previews("distribution", by="sum(x[x[i]] == i for i)", **fields)["where"]
    assert "counted" not in previews("distribution", by="sum(", **fields)["where"]
    assert "would count" in previews("shape", **fields)["where"]


def test_each_box_is_about_its_own_family():
    sides = {"family": "permutation", "left": "des, max(x)", "right": "sum(row(i) for i)", "target_where": "dim > 1"}
    shown = previews("bijection", target="partition-matrix", **sides)
    assert shown["left"].count("pm-formula") == 1 and "#permutation=" in shown["left"]
    assert "#partition-matrix=" in shown["right"] and "#partition-matrix=" in shown["target_where"]
    assert "no entries called row" in previews("bijection", target="", **sides)["right"]
    shown = previews("compare", map="gamma", left="dim - 1", right="max(x)")
    assert "#fishburn-matrix=" in shown["left"] and "#ascent-sequence=" in shown["right"]
    assert set(shown) <= set(formula_previews.BOXES)


def test_the_pattern_tool_draws_the_patterns_that_relations_stand_for():
    page = browser.TOOLS["pattern"].view({"family": "inversion-table", "pattern": "(>=, !=, >)"}, None)
    assert re.findall(r"<figcaption><a[^>]*>(\d+)<", page) == ["110", "201", "210"]
    page = browser.TOOLS["pattern"].view({"family": "permutation", "pattern": "(==, -, <)"}, None)
    assert "cannot occur in permutations" in page
