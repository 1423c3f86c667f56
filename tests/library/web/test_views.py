"""What the computed pages say, without a browser."""

import re
from xml.etree import ElementTree

import pytest

import pmcore
from pmcore import browser
from pmcore.web import explorer


def shown_statistics(table):
    html = explorer.view(pmcore.link("inversion-table", table).partition("#")[2])[1]
    first = ElementTree.fromstring(re.search(r'<ul class="pm-statistics".*?</ul>', html)[0])
    return dict("".join(item.itertext()).split() for item in first)


def test_a_card_has_every_statistic_and_the_helpers_of_a_small_object():
    small, large = shown_statistics([0, 1, 0]), shown_statistics([0] * 25)
    assert small.keys() == pmcore.family("inversion-table").statistics.keys()
    assert (small["zeros"], small["Alph"], large["zeros"]) == ("2", "{0,1}", "25")
    assert small.keys() - large.keys() == {"Alph", "RLE", "RLR"}


@pytest.mark.parametrize(("text", "searches"), [("1, 2, 5, 15, 53", ["1%2C2%2C5%2C15%2C53"]), ("A022493", [])])
def test_the_sequence_finder_offers_a_search_for_terms_only(text, searches):
    html = browser.TOOLS["sequence"].view({"terms": text}, None)
    assert "Fishburn numbers" in html and re.findall(r'search\?q=([^"]*)', html) == searches


@pytest.mark.parametrize(
    ("second", "rows"),
    [
        ("", ["& 0 & 1 & 2", "& 1 & 4 & 1"]),
        ("inv", ["& 0 & 1 & 2 & 3", "0 & 1 & 0 & 0 & 0", "1 & 0 & 2 & 2 & 0", "2 & 0 & 0 & 0 & 1"]),
    ],
)
def test_the_latex_table_has_each_count_in_its_place(second, rows):
    page = browser.TOOLS["distribution"].view({"family": "permutation", "n": "3", "by": "des", "and": second}, None)
    table = list(ElementTree.fromstring(f"<div>{page}</div>").iter("pre"))[-1].text
    assert [line.partition(r"\\")[0].strip() for line in table.splitlines()[2:-1]] == rows
