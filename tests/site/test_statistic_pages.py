"""What the page of a statistic says about each family."""

import pytest

from pmcore.core import registry
from pmcore.theorems.verification import find_statement
from pmsite.views import statistics as statistic_views
from pmsite.views import vocabulary

PAGES = vocabulary.statistics_by_page()


def test_dim_starts_with_partition_matrices_and_their_theorem():
    first = statistic_views.chapters(PAGES["statistics/dim"])[0]
    assert first.family.name == "partition-matrix"
    assert first.triangle.name == "eulerian"
    assert [statement.name for statement in first.statements] == ["corollary-5", "proposition-4"]
    assert ("inversion-table", "distinct") in {(each.map.target, each.other.name) for each in first.passages}


@pytest.mark.parametrize("page", PAGES)
def test_each_widest_family_keeps_its_heading_and_each_passage_is_true(page):
    chapters = statistic_views.chapters(PAGES[page])
    families = [chapter.family for chapter in chapters]
    assert len(set(families)) == len(families)
    for statistic in PAGES[page]:
        assert set(vocabulary.widest(vocabulary.families_with(statistic))) <= set(families)
    for chapter in chapters:
        for passage in chapter.passages:
            for value in chapter.family.members(3):
                assert passage.other(passage.map(value)) == chapter.statistic(value) + passage.shift


def test_each_listed_statement_names_statistics_of_its_family():
    for name, family, statistics in statistic_views._ABOUT:
        assert find_statement(name)
        assert set(statistics.split()) <= set(registry.statistics_of(registry.family(family)))


def test_the_index_lists_every_numeric_statistic():
    listed = {statistic for kind in statistic_views.KINDS_OF_OBJECT for statistic, _ in statistic_views.of_kind(kind)}
    assert listed == {statistic for statistic in registry.all_statistics() if statistic.kind != "helper"}
