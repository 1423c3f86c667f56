"""A family's page says in words how its objects are ordered. Each key here follows those words, not the ranking."""

from itertools import groupby, pairwise

import pytest

import pmcore


def by_blocks(blocks):
    return len(blocks), [(len(block), sorted(block)) for block in blocks]


def by_comparison_with_earlier(word):
    """For each entry: 0 if it is below all earlier values, 1 if it repeats the smallest, 2 if just above that, …"""
    places = []
    for position, entry in enumerate(word):
        earlier = set(word[:position])
        places.append(2 * sum(value < entry for value in earlier) + (entry in earlier))
    return places


def by_runs(pair):
    values = [value for value, _ in groupby(pair.sequence)]
    return len(values), values, by_blocks(pair.blocks)


def by_burge_word(matrix):
    pairs = []
    for i, row in enumerate(matrix.to_json()):
        for j in reversed(range(len(row))):
            pairs += [(i, j)] * row[j]
    top, bottom = zip(*pairs, strict=True)
    return list(zip(top, by_comparison_with_earlier(bottom), strict=True))


def by_rows_from_the_bottom(matrix):
    cells = []
    for height, row in enumerate(reversed(matrix.to_json())):
        for j, entry in enumerate(row):
            cells += [(height, j - len(row))] * entry
    return cells


def by_intervals_of_unused_values(permutation):
    unused = set(permutation)
    places = []
    for value in permutation:
        interval = sum(start <= value and start - 1 not in unused for start in unused)
        has_smaller = value - 1 in unused
        has_larger = value + 1 in unused
        places.append((interval, has_smaller, has_larger))
        unused.remove(value)
    return places


KEYS = {
    "ordered-set-partition": lambda partition: by_blocks(partition.blocks),
    "labeled-ascent-sequence": by_runs,
    "parking-function": lambda function: (sorted(function), list(function)),
    "plane-poset": lambda plane: (list(plane.sequence), list(plane.permutation)),
    "cayley-permutation": lambda word: by_comparison_with_earlier(list(word)),
    "catalan-word": list,
    "burge-matrix": by_burge_word,
    "row-fishburn-matrix": by_rows_from_the_bottom,
    "pop-stack-2-permutation": by_intervals_of_unused_values,
    "band-3-partition-matrix": lambda matrix: list(zip(matrix.columns, matrix.rows, strict=True)),
}


@pytest.mark.parametrize("name", KEYS)
def test_the_objects_come_in_the_order_that_their_page_describes(name):
    keys = [KEYS[name](member) for member in pmcore.members(name, 5)]
    assert all(earlier < later for earlier, later in pairwise(keys))
