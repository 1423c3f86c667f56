"""The indexes, the reference and the weight of the built pages."""

import gzip
import html
import json
import re

import pytest

import pmcore
from pmcore.core import registry
from pmsite.views import subjects


def cards(site, name):
    """The page to which each card of an index leads, with the objects that it shows."""
    found = []
    for card in (site / name).read_text("utf-8").split('<div class="pm-index-pictures">')[1:]:
        shown = re.findall(r'data-family="([\w-]+)" data-object="([^"]*)"', card)
        objects = [pmcore.family(family).from_json(json.loads(html.unescape(data))) for family, data in shown]
        found.append((re.search(r'<h3><a[^>]* href="\.\./\w+/([\w-]+)\.html"', card)[1], objects))
    return found


def test_each_family_has_one_card_with_a_member_and_partition_matrices_come_first(site):
    found = cards(site, "families/index.html")
    assert sorted(name for name, _ in found) == sorted(family.name for family in registry.families())
    assert found[0][0] == "partition-matrix"
    assert all(member in pmcore.family(name) for name, (member,) in found)


def test_each_map_has_one_card_with_an_object_and_its_image(site):
    found = cards(site, "maps/index.html")
    assert sorted(name for name, _ in found) == sorted(map_.name for map_ in registry.maps())
    assert found[0][0] == "lambda"
    assert all(pmcore.apply(name, source) == image != source for name, (source, image) in found)


def test_what_the_introduction_to_the_fishburn_structures_says_holds():
    (subject,) = (each for each in subjects.subjects() if "All these families but the last" in each.introduction)
    is_fishburn = [family.sequence.oeis == "A022493" for family in subject.families]
    assert all(is_fishburn[:-1]) and not is_fishburn[-1]


def test_the_reference_is_split_and_its_old_anchors_lead_on(site):
    index = (site / "reference.html").read_text("utf-8")
    for anchor, page in [("count", "counting"), ("class-family", "families"), ("pmcore.Family.rank", "families")]:
        assert re.search(rf'href="reference/{page}\.html#[^>]*>(<span[^>]*></span>)*<span id="{anchor}">', index)
    counting = (site / "reference/counting.html").read_text("utf-8")
    assert 'href="families.html#pmcore.Family"' in counting


@pytest.mark.parametrize("folder", ["families", "statistics", "reference", "paper", "sizes", "maps"])
def test_no_page_is_heavy(site, folder):
    """Styles, scripts and fonts take up to 220 of the 300 kB that a page may weigh."""
    largest = sorted(site.glob(f"{folder}/**/*.html"), key=lambda path: path.stat().st_size)[-5:]
    assert [path.name for path in largest if len(gzip.compress(path.read_bytes())) > 80_000] == []
