"""Set partitions are read with their blocks in any order, and their classes are counted without listing."""

from math import comb

import pytest
from sympy.functions.combinatorial.numbers import stirling

import pmcore


@pytest.mark.parametrize(
    "given",
    [
        "{2}{1,3}",
        "2|13",
        "[[2],[3,1]]",
        "{{1,3},{2}}",
        "SetPartition([[2],[1,3]])",
        {frozenset({2}), frozenset({1, 3})},
    ],
    ids=["braces", "bars", "json", "findstat", "sage", "sets"],
)
def test_the_blocks_may_come_in_any_order(given):
    assert pmcore.read("set-partition", given).to_json() == [[1, 3], [2]]


@pytest.mark.parametrize("text", ["{2}{1,3}", "2|13", "SetPartition([[2],[1,3]])"])
def test_blocks_keep_their_order_if_no_family_is_chosen(text):
    (reading,) = pmcore.readings(text)
    assert reading.value == pmcore.OrderedSetPartition([[2], [1, 3]])


@pytest.mark.parametrize(
    ("family", "where"),
    [("restricted-growth-function", "avoids(0101)"), ("set-partition", "restricted_growth_function.avoids(0101)")],
)
def test_the_non_crossing_partitions_are_counted_far_beyond_listing(family, where):
    assert pmcore.count(family, 7, where) == 429
    assert pmcore.count(family, 30, where) == comb(60, 30) // 31


def test_partitions_are_counted_by_blocks_far_beyond_listing():
    assert pmcore.count("set-partition", 10) == 115975
    assert pmcore.count("set-partition", 100, "blocks == 40") == stirling(100, 40)
