"""The pages find some families by their type or by a field. These are the ones that they must find."""

import pytest

import pmcore
from pmcore.web import destinations, shapes, tiles
from pmcore.web.families import main_family


@pytest.mark.parametrize(
    "name",
    [
        "partition-matrix",
        "interval-order",
        "unlabeled-interval-order",
        "permutation",
        "inversion-table",
        "ascent-sequence",
    ],
)
def test_the_family_that_stands_for_a_type(name):
    family = pmcore.family(name)
    assert main_family(family.value_type) == family


def test_a_random_object_of_no_chosen_family_is_a_partition_matrix():
    destination = destinations.destination({"command": "random", "size": "3"}, "")
    assert destination.fragment.startswith("partition-matrix=")


def test_only_the_interval_orders_are_called_the_posets_of_matrices():
    names = [family.name for family in pmcore.families() if tiles.holds_posets_of_matrices(family)]
    assert names == ["interval-order", "unlabeled-interval-order"]


@pytest.mark.parametrize("family", [family for family in pmcore.families() if family.shapes], ids=lambda f: f.name)
def test_the_shapes_of_a_family_account_for_all_its_members(family):
    all_shapes = list(shapes.shapes(family, 3))
    assert sum(shape.labelings for shape in all_shapes) == family.count(3)
    unlabeled = {pmcore.convert(value, family, family.shapes) for value in family.members(3)}
    assert len(unlabeled) == len(all_shapes)
