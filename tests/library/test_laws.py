"""Laws that every family, map and statistic in the catalog obeys."""

import re
from collections import Counter
from functools import cache
from itertools import islice
from random import Random
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmcore
from pmcore.core import editing, registry, routes
from pmcore.core.diagrams import Hasse
from pmcore.drawing.pictures import diagram_html, views_html
from pmcore.query.budget import Budget
from pmcore.query.listing import FullListing
from pmcore.query.planner import Query
from pmcore.text.notation import notation_of
from tests.strategies import members

UNLISTED = [
    pmcore.family(name)
    for name in (
        "band-4-partition-matrix", "band-1-fishburn-matrix", "pop-stack-1-permutation", "pop-stack-4-permutation",
        "difference-3-ascent-sequence", "modified-difference-3-ascent-sequence", "difference-3-fishburn-permutation",
    )
]  # fmt: skip
each_family = pytest.mark.parametrize("family", [*registry.families(), *UNLISTED], ids=lambda family: family.name)
each_map = pytest.mark.parametrize("map_", registry.directed_maps(*UNLISTED), ids=lambda map_: map_.name)


def small_sizes(family, most=500):
    return [n for n in range(8) if family.count(n) <= most]


@cache
def examples(family, sizes=(5, 9, 12, 23)):
    """Return all members up to size 3, and seeded random ones beyond. The laws share this one sample."""
    rng = Random(1)
    small = [value for n in range(4) for value in family.members(n)]
    return [*small, pmcore.read(family, family.example), *(family.random(n, rng) for n in sizes for _ in range(4))]


@each_family
def test_listing_has_count_many_distinct_valid_members(family):
    for n in small_sizes(family, 4000):
        listed = list(family.members(n))
        assert len(listed) == len(set(listed)) == family.count(n)
        assert all(value.size == n and family.from_json(value.to_json()) == value for value in listed)


@each_family
def test_the_non_example_is_refused(family):
    with pytest.raises(pmcore.MembershipError):
        pmcore.read(family, family.non_example)


@cache
def all_members(family, n):
    return set(family.members(n))


@each_family
def test_membership_agrees_with_listing(family):
    for wider in registry.families():
        if wider.value_type is family.value_type:
            for n in set(small_sizes(wider, 4000)) & set(small_sizes(family, 4000)):
                inside = all_members(wider, n)
                assert {value for value in inside if value in family} == inside & all_members(family, n)
                assert wider.name not in registry.ancestors(family) or inside >= all_members(family, n)


@each_family
def test_ranks_follow_the_listing(family):
    for n in small_sizes(family, 1500):
        listed = list(family.members(n))
        assert [family.rank(value) for value in listed] == list(range(len(listed)))
        assert [family.unrank(n, rank) for rank in range(len(listed))] == listed
        for start in {0, len(listed) // 3, len(listed) - 1}:
            assert list(family.members(n, start)) == listed[start:]


@pytest.mark.slow_except("ascent-sequence", "partition-matrix", "dyck-path")
@each_family
@settings(max_examples=3)
@given(data=st.data())
def test_a_listing_at_size_100_starts_at_any_member(family, data):
    member = data.draw(members(family.name, [100]))
    rank = family.rank(member)
    listed = list(islice(family.members(100, rank), 3))
    assert listed[0] == member
    assert [family.rank(value) for value in listed] == list(range(rank, min(rank + 3, family.count(100))))


@each_family
def test_ranks_work_at_size_100(family):
    last = family.count(100) - 1
    assert family.rank(family.unrank(100, last)) == last
    assert family.rank(next(family.members(100))) == 0
    with pytest.raises(pmcore.PmError, match="out of range"):
        family.unrank(100, last + 1)


@each_family
def test_sampler_is_uniform(family):
    n, rng = small_sizes(family, 45)[-1], Random(3)
    kinds, per_kind = family.count(n), 120
    seen = Counter(family.random(n, rng) for _ in range(kinds * per_kind))
    assert set(seen) == set(family.members(n))
    chi_squared = sum((count - per_kind) ** 2 / per_kind for count in seen.values())
    assert chi_squared < kinds + 5 * (2 * kinds) ** 0.5
    assert family.random(0, 1).size == 0
    assert family.random(30, 7) == family.random(30, 7)


@each_family
def test_written_forms_are_read_back(family):
    has_findstat = notation_of(family.value_type).findstat(family.unrank(1, 0)) is not None
    for value in examples(family):
        for format in ("text", "json", "latex", "sage", "python", *["findstat"] * has_findstat):
            assert pmcore.read(family, pmcore.write(value, format)) == value, format
        assert eval(pmcore.write(value, "python")) == value


@each_family
def test_links_are_plain_and_notice_being_cut(family):
    for value in examples(family):
        address = pmcore.link(family, value)
        assert re.fullmatch(r"explore\.html#[A-Za-z0-9._/=&-]*[A-Za-z0-9]", address)
        assert pmcore.from_link(address) == (family, value)
    for length in range(len("explore.html#"), len(address)):
        with pytest.raises(pmcore.PmError, match="link"):
            pmcore.from_link(address[:length])


@each_family
def test_pictures_are_well_formed(family):
    for value in examples(family, sizes=(7, 90)):
        assert ElementTree.fromstring(pmcore.write(value, "svg")).tag.endswith("svg")
        assert pmcore.write(value, "tikz").startswith(r"\begin{tikzpicture}")
        assert all(ElementTree.fromstring(html) is not None for html in views_html(value).values())


@each_family
def test_values_are_immutable(family):
    value = family.unrank(3, 1)
    for name in ("size", "anything"):
        with pytest.raises(AttributeError):
            setattr(value, name, 0)


@each_family
def test_statistics_are_documented_integers(family):
    statistics = registry.numeric_statistics(family)
    assert set(family.main_statistics) <= set(statistics)
    for statistic in statistics.values():
        assert statistic.definition.endswith(".")
        assert all(type(statistic(value)) is int for value in examples(family, sizes=(9,)))


def shortcuts(query, n):
    """The tallies at sizes 1..n by each way to answer that does not go through all members."""
    for method in query.methods(n):
        yield method.name, list(method.tallies(range(1, n + 1), Budget()))
    listing = query.listing(n)
    if not isinstance(listing, FullListing):
        yield listing.name, list(listing.tallies(range(1, n + 1), Budget()))


@each_family
def test_shortcuts_for_distributions_agree_with_listing(family):
    n = small_sizes(family)[-1]
    for name in registry.numeric_statistics(family):
        query = Query(family, [name])
        for method, tallies in shortcuts(query, n):
            assert tallies == [query.by_listing(size) for size in range(1, n + 1)], (name, method)


def test_most_families_have_shortcuts_to_hold_against_listing():
    queries = [Query(family, [name]) for family in registry.families() for name in registry.numeric_statistics(family)]
    with_shortcut = [query for query in queries if next(shortcuts(query, 2), None)]
    assert len(with_shortcut) > len(queries) / 2
    assert len({query.family for query in with_shortcut}) > 30


@each_family
def test_every_form_is_valid_and_tracks_each_element_once(family):
    for value in examples(family, sizes=(8,)):
        for form in routes.forms(family, value):
            assert sorted(form.origins) == list(range(1, value.size + 1))
            assert all(target.from_json(form.value.to_json()) == form.value for target in form.families)
            assert all(pmcore.convert(value, family, target) == form.value for target in form.families)


@each_family
def test_edits_give_valid_objects_or_refusals(family):
    changed = 0
    for value in examples(family, sizes=(6,)):
        for element in range(1, value.size + 1):
            for action in editing.actions(value):
                try:
                    edited, name = editing.edit(value, element, action)
                except pmcore.PmError:
                    continue
                assert type(edited).from_json(edited.to_json()) == edited
                assert 1 <= name <= max(edited.size, 1)
                changed += edited != value
    assert changed or not editing.actions(value)


@each_map
def test_maps_keep_the_size_and_bijections_are_onto(map_):
    source, target = registry.family(map_.source), registry.family(map_.target)
    for n in small_sizes(source):
        assert {pmcore.apply(map_, value) for value in source.members(n)} == set(target.members(n))
    for value in examples(source, sizes=(40, 150)) if map_.inverse else ():
        assert pmcore.apply(map_.inverse, target.check(pmcore.apply(map_, value))) == value


def visible(sketch):
    """What a reader sees of a sketch. Steps name the nodes of any poset, and may list them in any order."""
    if isinstance(sketch, Hasse):
        sketch = sketch._replace(labels=dict(sorted(sketch.labels.items())), dots=False)
    return diagram_html(sketch, "")


@each_map
def test_steps_are_sentences_that_end_in_the_result(map_):
    for value in examples(registry.family(map_.source)):
        taken = pmcore.steps(map_, value)
        assert visible(taken[-1].sketch) == visible(pmcore.apply(map_, value)._diagram())
        for step in taken:
            assert step.sentence.endswith(".") and ".." not in step.sentence
            assert visible(step.sketch)


@pytest.mark.parametrize(
    "map_", [map_ for map_ in registry.maps() if map_.inverse and map_.carry], ids=lambda map_: map_.name
)
def test_an_element_carried_there_and_back_is_itself_or_a_twin(map_):
    for value in examples(registry.family(map_.source)):
        there = routes.carried(map_, value, range(1, value.size + 1))
        back = routes.carried(map_.inverse, pmcore.apply(map_, value), there)
        places = list(zip(value.rows, value.columns, strict=True)) if hasattr(value, "rows") else range(value.size)
        assert [places[origin - 1] for origin in back] == list(places)
