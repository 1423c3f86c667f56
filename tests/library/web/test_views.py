"""What the computed pages say, without a browser."""

import re
from xml.etree import ElementTree

import pytest

from pmcore import browser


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
