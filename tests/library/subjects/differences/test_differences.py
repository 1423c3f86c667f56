"""Weak ascent sequences, d-ascent sequences and their relatives: the published examples, and the parameter d."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmcore
from pmcore.cli.main import main
from pmcore.core import registry
from pmcore.subjects.differences import definitions
from tests.strategies import members


def digits(text):
    return [int(digit) for digit in text]


@pytest.mark.parametrize(
    ("name", "given", "image"),
    [
        ("hat-2", digits("01020421"), digits("24030531")),
        ("sites-1", digits("00211015"), digits("62754138")),
        ("falling-runs", digits("00211015"), [digits(f"{row:06}") for row in (110100, 1110, 1000, 0, 0, 1)]),
    ],
)
def test_worked_examples(name, given, image):
    assert pmcore.maps[name](given).to_json() == image


@pytest.mark.parametrize("d", [0, 1, 2, 5, 100])
@settings(max_examples=5)
@given(data=st.data())
def test_long_sequences_follow_the_literal_rules(d, data):
    sequence = data.draw(members(f"difference-{d}-ascent-sequence", [40]))
    modified = pmcore.maps[f"hat-{d}"](sequence)
    permutation = pmcore.maps[f"sites-{d}"](sequence)
    assert list(modified) == definitions.hat(sequence.entries, d)
    assert list(permutation) == definitions.inserted_at_sites(sequence.entries, d)
    assert definitions.is_fishburn(permutation.entries, d)


@pytest.mark.parametrize(
    ("name", "own"),
    [
        ("difference-0-ascent-sequence", "ascent-sequence"),
        ("difference-1-ascent-sequence", "weak-ascent-sequence"),
        ("modified-difference-0-ascent-sequence", "modified-ascent-sequence"),
        ("difference-0-fishburn-permutation", "fishburn-permutation"),
    ],
)
def test_both_names_work(name, own):
    assert pmcore.family(name) is pmcore.family(own)


def test_a_large_difference_allows_every_inversion_table():
    assert sorted(pmcore.members("difference-100-ascent-sequence", 5)) == sorted(pmcore.members("inversion-table", 5))


@pytest.mark.parametrize(
    ("family", "text", "cause"),
    [
        ("weak-ascent-matrix", "[1 2; 0 0]", "must be 0 or 1"),
        ("row-fishburn-matrix", "[1 0; 1 1]", "below the diagonal"),
    ],
)
def test_a_refusal_names_the_cause(family, text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.read(family, text)


def test_unlisted_values_share_the_page_of_the_listed_one():
    assert registry.listed_like(pmcore.family("difference-7-ascent-sequence")).name == "weak-ascent-sequence"
    assert pmcore.family("difference-8-ascent-sequence").a_noun == "an 8-ascent sequence"


def test_a_route_that_is_many_to_one_is_named(capsys):
    assert main(["convert", "weak-ascent-sequence", "ascent-sequence", "0101"]) == 0
    assert "(lambda, then card, then gamma) is many to one" in capsys.readouterr().err
    assert main(["convert", "weak-ascent-sequence", "weak-ascent-matrix", "0101"]) == 0
    assert capsys.readouterr().err == ""
