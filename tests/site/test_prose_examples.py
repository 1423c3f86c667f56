"""The prose about a family or a map quotes the example that its page draws, so the two must not drift apart."""

import re

import pytest

import pmcore
from pmcore.core import registry
from pmsite.paths import SOURCES
from pmsite.views.map_picture import map_picture


def prose(folder, name):
    return (SOURCES / "prose" / folder / f"{name}.md").read_text("utf-8")


def spelled(value):
    """A sequence or a permutation as the prose writes it."""
    if isinstance(value, pmcore.Permutation):
        return "".join(map(str, value))
    return str(value)


@pytest.mark.parametrize(
    "name",
    [
        "permutation",
        "dyck-path",
        "nondecreasing-inversion-table",
        "modified-ascent-sequence",
        "fishburn-permutation",
        "pop-stack-2-permutation",
        "modified-difference-1-ascent-sequence",
        "difference-1-fishburn-permutation",
    ],
)
def test_a_definition_quotes_the_example_of_its_family(name):
    example = pmcore.read(name, registry.family(name).example)
    assert spelled(example) in prose("families", name)


@pytest.mark.parametrize(
    "name",
    [
        "insertion",
        "eta",
        "fundamental",
        "modify",
        "lehmer-cocode",
        "lehmer-code",
        "inversion-vector",
        "stack-loads",
        "hat-max",
    ],
)
def test_a_rule_arrives_at_the_image_that_the_map_computes(name):
    map_ = registry.find_map(name)
    image = pmcore.apply(name, pmcore.read(map_.source, map_.example))
    assert spelled(image) in prose("maps", name)


def test_the_picture_of_a_map_colors_each_element_of_the_image_as_the_element_it_came_from():
    # The elements of the matrix are the positions of the permutation 72163584, whatever values stand there.
    picture = map_picture(registry.find_map("stack-loads"))
    image = picture.partition('class="pm-maps-to"')[2]
    assert re.findall(r'class="[^"]*?\be(\d+)', image) == list("12345678")
