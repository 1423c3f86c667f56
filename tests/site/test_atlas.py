"""What the pages of the atlas say, against a plain count."""

import re
from itertools import combinations

import pytest

import pmcore
from pmcore.core.family import FIELD
from pmcore.drawing.density import thumbnail
from pmcore.lab import atlas
from pmsite.paths import BuildError
from pmsite.views import atlas as atlas_views
from pmsite.views import b_files, known_classes
from pmsite.views.known_formulas import FORMULAS


def shape(word):
    return tuple(sorted(set(word)).index(letter) for letter in word)


@pytest.mark.parametrize("family", atlas.families(), ids=lambda family: family.name)
def test_every_pattern_has_a_row_a_picture_and_a_true_b_file(site, family):
    page = (site / f"atlas/{family.name}.html").read_text("utf-8")
    rows = re.findall(r'<a href="#avoiding-\d+">([\d, ]+)</a></th>(.*?)</tr>', page)
    cells = {name: re.findall(r"<td>(?:<mark>)?(\d+)<", row) for names, row in rows for name in names.split(", ")}
    patterns = 13 if family.value_type is not pmcore.Permutation else 6 if family.circle == FIELD else 30
    assert len(cells) == page.count('class="pm-thumbnail"') == patterns
    contained = [{shape(each) for k in (3, 4) for each in combinations(x, k)} for x in family.members(5)]
    for pattern, shown in cells.items():
        heading, *lines = (site / f"atlas/b-{family.name}-{pattern}.txt").read_text("utf-8").splitlines()
        shift = int(re.search(r"a\(n ?([-+ \d]*)\)", heading)[1].replace(" ", "") or 0)
        count = sum(shape(pattern) not in each for each in contained)
        assert dict(map(str.split, lines))[str(5 + shift)] == shown[2] == str(count)


def rows_of(site, name):
    """Read the last three cells of each row of a family's tables, for each pattern of the row."""
    page = (site / f"atlas/{name}.html").read_text("utf-8")
    rows = {}
    for patterns, row in re.findall(r'<a href="#avoiding-\d+">([\d, ]+)</a></th>(.*?)</tr>', page):
        cells = [re.sub("<.*?>", "", cell) for cell in re.findall("<td>(.*?)</td>", row)]
        rows |= dict.fromkeys(patterns.split(", "), tuple(cells[-3:]))
    return rows


@pytest.mark.parametrize(
    ("name", "pattern", "cells"),
    [
        ("weak-ascent-sequence", "001", ("(A011782)", "proved", "2")),
        ("weak-ascent-sequence", "011", ("(A098569)", "proved", "superexponential")),
        ("weak-ascent-sequence", "102", ("(A200753)", "proved", "5.5292")),
        ("weak-ascent-sequence", "210", ("(A117106)", "conjectured", "11.09 (conjectured)")),
        ("cayley-permutation", "001", ("(A001710)", "proved", "superexponential")),
        ("difference-1-fishburn-permutation", "123", ("(A082582)", "proved for 213", "3.383")),
        ("ascent-sequence", "000", ("A202058", "none known", "superexponential")),
        ("ascent-sequence", "120", ("A202061", "none known", "7.2959 (conjectured)")),
        ("ascent-sequence", "201", ("A202062", "conjectured", "7.2959 (conjectured)")),
        ("ascent-sequence", "210", ("(A108304)", "proved", "9")),
        ("permutation", "1324", ("A061552", "none known", "between 10.27 and 13.5")),
        ("inversion-table", "011", ("(A000110)", "proved", "superexponential")),
        ("inversion-table", "201", ("A263777", "proved", "27/2 (conjectured)")),
        ("fishburn-permutation", "1432", ("", "guessed", "")),
        ("modified-ascent-sequence", "100", ("(A047970)", "guessed", "")),
    ],
)
def test_a_row_keeps_theorems_conjectures_and_guesses_apart(site, name, pattern, cells):
    assert rows_of(site, name)[pattern] == cells


@pytest.mark.parametrize("family", atlas.families(), ids=lambda family: family.name)
def test_no_page_estimates_the_growth(site, family):
    assert "Estimate:" not in (site / f"atlas/{family.name}.html").read_text("utf-8")
    sourced = {pattern for known in known_classes.classes(family) if known.growth for pattern in known.patterns}
    for pattern, (_, status, growth) in rows_of(site, family.name).items():
        assert not growth or status.startswith("proved") or pattern in sourced


@pytest.mark.parametrize("family", atlas.families(), ids=lambda family: family.name)
def test_a_row_without_an_entry_has_the_terms_of_no_pinned_entry(site, family):
    entries = [f",{','.join(map(str, entry.values()))}," for entry in b_files.pinned_entries().values()]
    for pattern, (number, _, _) in rows_of(site, family.name).items():
        lines = (site / f"atlas/b-{family.name}-{pattern}.txt").read_text("utf-8").splitlines()
        terms = f",{','.join(line.split()[1] for line in lines[3:13])},"
        assert any(terms in entry for entry in entries) == bool(number), pattern


@pytest.mark.parametrize(
    ("name", "anchor", "is_said"),
    [
        ("fishburn-permutation", "2413", True),
        ("difference-1-fishburn-permutation", "123", True),
        ("modified-difference-1-ascent-sequence", "010", True),
        ("permutation", "1324", False),
        ("cayley-permutation", "001", False),
    ],
)
def test_a_section_says_when_equal_counts_are_only_observed(site, name, anchor, is_said):
    page = (site / f"atlas/{name}.html").read_text("utf-8")
    section = page.split(f'<h2 id="avoiding-{anchor}"')[1].split("<h2")[0]
    assert ("no proof that they always do" in section) == is_said


def test_the_fishburn_class_of_1432_has_the_counts_that_its_remark_says(site):
    def counts(name):
        return (site / f"atlas/b-{name}.txt").read_text("utf-8").splitlines()[1:]

    modified = counts("modified-ascent-sequence-201")
    assert len(modified) > 12 and counts("fishburn-permutation-1432")[: len(modified)] == modified


def test_a_known_formula_that_fails_stops_the_build(monkeypatch):
    family = pmcore.family("ascent-sequence")
    entries = atlas.entries(family, (1, 0, 2))
    assert atlas_views._group(family, entries).status == "proved"
    monkeypatch.setitem(FORMULAS, "powers-of-three", FORMULAS["catalan"])
    with pytest.raises(BuildError, match=r"Catalan number.*holds for the ascent sequences that avoid 102"):
        atlas_views._group(family, entries)


def test_a_thumbnail_has_its_origin_at_the_lower_left():
    paths = re.findall(r'd="(.*?)" opacity="(.*?)"', thumbnail({(0, 0): 16, (2, 1): 4}, 3, ""))
    assert paths == [("M2 1h1v1h-1z", "0.5"), ("M0 2h1v1h-1z", "1.0")]
