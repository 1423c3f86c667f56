"""The families `words(BOUND)` in the explorer and in the tools of the lab."""

import json

import pytest

import pmcore
from pmcore import browser
from pmcore.web import addresses

QUESTIONS = [
    ("browse", {"n": 3}),
    ("browse", {"n": 7, "where": "avoids(10)"}),
    ("class", {"n": 7}),
    ("class", {"n": 6, "where": "avoids(010)"}),
    ("classify", {"length": 2, "n": 5}),
    ("distribution", {"n": 5, "by": "asc", "and": "max(x)"}),
    ("pattern", {"pattern": "01"}),
    ("shape", {"n": 4, "samples": 5, "seed": 1}),
    ("symmetries", {"n": 4}),
    ("bijection", {"target": "catalan-word", "n": 4}),
    ("statistic", {"data": "0 => 0\n00 => 0\n01 => 1"}),
]


def reply(app, action, fragment, **fields):
    return json.loads(
        browser.handle(json.dumps({"app": app, "action": action, "fragment": fragment, "fields": fields}))
    )


def fragment_of(name, letters):
    return pmcore.link(name, letters).partition("#")[2]


@pytest.mark.parametrize(("tool", "fields"), QUESTIONS)
@pytest.mark.parametrize("name", ["words(last + 2)", "words(3 - n)"])
def test_every_tool_answers(name, tool, fields):
    answer = reply(tool, "run", addresses.query_fragment({"family": name, **fields}))
    assert answer.get("html"), answer


def test_the_explorer_reads_shows_and_moves_on():
    fragment = reply("explore", "address", "", text="0 2 1", family="words(asc+2)")["fragment"]
    assert fragment == fragment_of("words(asc + 2)", [0, 2, 1])
    assert reply("explore", "prepare", fragment)["fields"]["family"] == "words(asc + 2)"
    assert "manual/words.html" in reply("explore", "run", fragment)["html"]
    assert reply("explore", "address", fragment, command="next")["fragment"] == fragment_of("words(asc+2)", [0, 2, 2])
    assert "tikzpicture" in reply("explore", "export", fragment, form="words(asc + 2)", format="tikz")["text"]


def test_an_edit_that_leaves_the_family_is_refused_with_the_reason():
    answer = reply("explore", "address", fragment_of("words(asc + 2)", [0, 2, 1]), command="edit up", element="2")
    assert "allows no entry above 2" in answer["error"]


@pytest.mark.parametrize(
    ("name", "letters"),
    [("words(9**9**n)", [0, 99_999]), ("words(2 // (1 - last))", [0, 0, 0]), ("words(n)", [0] * 300)],
)
def test_a_word_that_cannot_be_ranked_is_still_shown(name, letters):
    assert "Next object" not in reply("explore", "run", fragment_of(name, letters))["html"]
