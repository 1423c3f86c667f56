"""The tool for distributions with weights, sets and all sizes, and formulas in every tool."""

import html
import re
from xml.etree import ElementTree

import pytest

import pmcore
from pmcore import browser
from pmcore.web import addresses, asking

DESCENTS = "{i for i if x[i] > x[i+1]}"
INVERSIONS = "sum(x[i] > x[j] for i, j if i < j)"
INVOLUTION = "all(x[i] != j or x[j] == i for i, j)"


def view(tool="distribution", **fields):
    """Show a question after it has gone through a link."""
    asked = addresses.read_query(addresses.query_fragment({"family": "permutation", "n": 4, **fields}))
    browser.TOOLS[tool].estimate(asked)
    return browser.TOOLS[tool].view(asked, None)


def tables(page):
    bodies = ElementTree.fromstring(f"<div>{page}</div>").iter("tbody")
    return [[["".join(cell.itertext()) for cell in line] for line in body] for body in bodies]


@pytest.mark.parametrize(
    "fields",
    [
        {"by": DESCENTS},
        {"by": DESCENTS, "and": "des - inv", "where": "des == 0 or x[1] > 2"},
        {"by": INVERSIONS, "where": INVOLUTION},
        {"by": "not des", "and": "avoids 123", "where": "1"},
        {"by": "des < 2 or inv > 4", "where": "avoids 132, 213"},
    ],
)
def test_each_count_links_to_that_many_members(fields):
    links = re.findall(r'href="@/browse\.html#([^"]*)">(\d+)<', view(**fields))
    assert sum(int(count) for _, count in links) == pmcore.count("permutation", 4, fields.get("where", ""))
    for fragment, count in links:
        assert pmcore.count("permutation", 4, addresses.read_query(html.unescape(fragment))["where"]) == int(count)


@pytest.mark.parametrize("statistic", ["10**(200 * des)", "des" + " + 0" * 249])
def test_a_count_has_no_link_if_no_condition_can_spell_it(statistic):
    assert tables(view(by=statistic)) == [[["count", "1", "11", "11", "1"]]]


def test_sets_and_weights_have_no_chart():
    assert "<svg" in view(by="des") and "<svg" not in view(by=DESCENTS)
    page = view(by="des", weight="(-1)**inv / 2")
    assert tables(page) == [[["total weight", "1/2", "-1/2", "-1/2", "1/2"]]]
    assert "<svg" not in page and "In all" not in page and "symmetric, not unimodal" in page
    assert "at size 4 is 72." in view(weight="inv")
    assert "is 0 for every value" in view(by="n", weight="(-1)**inv")


def test_all_sizes():
    triangle, properties = tables(view(by="inv", n=3, sizes="all"))
    assert triangle == [["1", "1", "", "", ""], ["2", "1", "1", "", ""], ["3", "1", "2", "2", "1"]]
    assert properties[-1] == ["3", "yes", "yes", "yes", "no", "no"]
    assert tables(view(weight="inv", n=3, sizes="all")) == [[["1", "0"], ["2", "1"], ["3", "9"]]]
    joint = tables(view(by=DESCENTS, n=2, sizes="all", **{"and": "inv"}))
    assert joint == [[["1", "{}", "1", ""], ["2", "{}", "1", ""], ["2", "{1}", "", "1"]]]
    assert tables(view(by="des", n=0, sizes="all"))[0] == [["0", "1"]]
    assert tables(view(by="des", n=2, where="des > 5", sizes="all"))[0] == [["1"], ["2"]]


@pytest.mark.parametrize(
    ("tool", "fields"),
    [
        ("browse", {"where": INVOLUTION}),
        ("class", {"where": INVOLUTION}),
        ("shape", {"where": INVOLUTION, "by": INVERSIONS, "samples": 5}),
        ("symmetries", {"where": INVOLUTION, "left": f"{INVERSIONS}, des"}),
        ("bijection", {"where": INVOLUTION, "left": f"{INVERSIONS}, des", "right": f"inv, len({DESCENTS})"}),
        ("compare", {"map": "lehmer-code", "left": "{i for i if x[i] > 0}", "right": DESCENTS}),
    ],
)
def test_a_formula_works_in_each_tool_and_in_the_links_that_it_offers(tool, fields):
    page = view(tool, **fields)
    assert "pm-alert" not in page
    for fragment in re.findall(r'href="[^"#]*#([^"]*where=[^"]*)"', page):
        asked = addresses.read_query(html.unescape(fragment))
        pmcore.count(asked["family"], 3, asked["where"])


def test_compared_sets_keep_their_braces():
    page = view("compare", map="lehmer-code", left="{i for i if x[i] > 0}", right=DESCENTS)
    assert all(f">{members}</th>" in page for members in ("{}", "{1}", "{2}"))


def test_a_sample_of_huge_values_is_refused():
    with pytest.raises(pmcore.PmError, match="too large for a histogram"):
        view("shape", by="10**(200 * des)", samples=5)


@pytest.mark.parametrize(
    ("words", "where"),
    [
        (f"with {INVOLUTION}", INVOLUTION),
        (f"where {DESCENTS} == {{1, 3}}", f"{DESCENTS} == {{1, 3}}"),
        ("with all(x[i] != i and x[i] != i + 1 for i) and des == 2", "des == 2 and not any(0 <= x[i] - i <= 1 for i)"),
        ("avoiding 123 with all(x[i] != i for i)", "avoids(123) and fixed_points == 0"),
        ("without any(x[i] == i for i)", "fixed_points == 0"),
        ("avoiding (>, -, >)", "avoids((>, -, >))"),
        ("avoiding (>,<,-)", "avoids((>, <, -))"),
        ("avoiding consecutive(<, <)", "avoids(consecutive(<, <))"),
        ("with all(x[i] > 1 and avoids (123) for i if i < 2)", "x[1] > 1 and avoids(123)"),
    ],
)
def test_a_formula_survives_a_question_in_words(words, where):
    tool, fields = asking.tool_for(f"permutations {words} up to 5")
    assert (tool, fields["n"]) == ("class", "5")
    assert pmcore.count("permutation", 5, fields["where"]) == pmcore.count("permutation", 5, where)
