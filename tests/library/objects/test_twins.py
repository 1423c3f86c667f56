"""Every statistic has a naive twin, written from its definition and from the JSON form alone."""

from itertools import combinations, groupby, pairwise, permutations, product

import pytest

import pmcore
from pmcore.core import registry
from pmcore.subjects.composition_matrices.definitions import N_POSET, THREE_PLUS_ONE, induces
from pmcore.subjects.differences.definitions import hat
from pmcore.subjects.fishburn.definitions import ascent_sequences, grown_matrix
from pmcore.subjects.pop_stacks.definitions import sortable


def of_word(w):
    n, runs = len(w), [(letter, len(list(run))) for letter, run in groupby(w)]
    return {
        "asc": sum(a < b for a, b in pairwise(w)),
        "des": sum(a > b for a, b in pairwise(w)),
        "sdes": sum(w[i - 1] > w[i] and i not in w for i in range(1, n)),
        "distinct": sum(w[i] not in w[:i] for i in range(n)),
        "zeros": sum(letter == 0 for letter in w),
        "runs": len(runs),
        "total": sum(w),
        "last": [0, *w][-1],
        "rep": sum(w[i] in w[:i] for i in range(n)),
        "maximals": sum(w[i] == i for i in range(n)),
        "rmin": sum(all(w[i] < later for later in w[i + 1 :]) for i in range(n)),
        "largest": sorted([0, *w])[-1],
        "peaks": sum(w[i] > max(w[i - 1], w[i + 1]) for i in range(1, n - 1)),
        "valleys": sum(w[i] < min(w[i - 1], w[i + 1]) for i in range(1, n - 1)),
        "double_ascents": sum(w[i] in range(w[i - 1] + 1, w[i + 1]) for i in range(1, n - 1)),
        "double_descents": sum(w[i] in range(w[i + 1] + 1, w[i - 1]) for i in range(1, n - 1)),
        "least_fall": next((d for d in range(n) if d in [a - b for a, b in pairwise(w)]), 0),
        "self_modified": hat(w, 0) == w,
        "Alph": set(w),
        "RLE": tuple(runs),
        "RLR": tuple(length for _, length in runs),
    }


def minima(w):
    return [i for i in range(len(w)) if w[i] == min(w[: i + 1])]


def of_permutation(w):
    n, orbits = len(w), set()
    for start in w:
        orbit = [start]
        while w[orbit[-1] - 1] != start:
            orbit.append(w[orbit[-1] - 1])
        orbits.add(frozenset(orbit))
    return of_word(w) | {
        "inv": sum(a > b for a, b in combinations(w, 2)),
        "maj": sum(i for i in range(1, n) if w[i - 1] > w[i]),
        "cycles": len(orbits),
        "fixed_points": sum(len(orbit) == 1 for orbit in orbits),
        "exc": sum(w[i - 1] > i for i in range(1, n + 1)),
        "lmin": len(minima(w)),
        "lmax": sum(w[i] == max(w[: i + 1]) for i in range(n)),
        "rmax": sum(w[i] == max(w[i:]) for i in range(n)),
        "LMin": tuple(tuple(w[a:b]) for a, b in pairwise([*minima(w), n])),
        "fishburn_pattern": sum(w[i + 1] > w[i] == w[j] + 1 for j in range(n) for i in range(j - 1)),
        "pop_stacks": next(k for k in range(n + 1) if sortable(w, k)),
        "pops": sum(v + 1 not in w[:i] for i, v in enumerate(w)),
        "ides": sum(w.index(v + 1) < w.index(v) for v in range(1, n)),
        "components": sum(sorted(w[:i]) == list(range(1, i + 1)) for i in range(1, n + 1)),
    }


def of_parking_function(w):
    spots = []
    for wish in w:
        spots.append(next(spot for spot in range(wish, len(w) + 1) if spot not in spots))
    drives = [spot - wish for spot, wish in zip(spots, w, strict=True)]
    return of_word(w) | {"lucky": drives.count(0), "displacement": sum(drives), "ones": w.count(1)}


def of_path(w):
    points = [(w[:i].count(1), w[:i].count(0)) for i in range(len(w) + 1)]
    east = [point for point, step in zip(points, w, strict=False) if step]
    return {
        "area": sum(y <= row < x for x, y in east for row in range(len(w))),
        "peaks": "".join(map(str, w)).count("10"),
        "returns": sum(x == y > 0 for x, y in points),
        "height": max(x - y for x, y in points),
    }


def of_relation(elements, less):
    subsets = [subset for size in range(len(elements) + 1) for subset in combinations(elements, size)]
    related = {s: [(x, y) in less or (y, x) in less for x, y in combinations(s, 2)] for s in subsets}
    down = {y: frozenset(x for x in elements if (x, y) in less) for y in elements}
    up = {x: frozenset(y for y in elements if (x, y) in less) for x in elements}
    classes = len({(down[x], up[x]) for x in elements})
    relabelings = (dict(zip(elements, order, strict=True)) for order in permutations(elements))
    return {
        "height": max(len(s) for s in subsets if all(related[s])),
        "width": max(len(s) for s in subsets if not any(related[s])),
        "levels": len(set(down.values())),
        "minimal": sum(not down[x] for x in elements),
        "maximal": sum(not up[x] for x in elements),
        "covers": sum(not up[x] & down[y] for x, y in less),
        "relations": len(less),
        "classes": classes,
        "components": sum(all((x, y) in less for x in s for y in elements if y not in s) for s in subsets if s),
        "self_dual": any(all((to[y], to[x]) in less for x, y in less) for to in relabelings),
        "semiorder": not induces(less, max(elements, default=0), THREE_PLUS_ONE),
        "series_parallel": not induces(less, max(elements, default=0), N_POSET),
        "weak_semiorder": not any(
            {(i, j), (j, k)} <= less and j + 1 != k and all(x not in up[j + 1] | down[j + 1] for x in (i, j, k))
            for i, j, k in combinations(elements, 3)
            if j + 1 in up
        ),
        "primitive": classes == len(elements),
    }


def of_covers(elements, covers):
    less = set(map(tuple, covers))
    for middle in elements:
        less |= {(x, z) for x, z in product(elements, repeat=2) if {(x, middle), (middle, z)} <= less}
    return of_relation(elements, less)


def of_set_matrix(matrix):
    d = len(matrix)
    place = {x: (i, j) for i, row in enumerate(matrix) for j, cell in enumerate(row) for x in cell}
    above = {(x, y) for x in place for y in place if place[x][1] == place[y][1] and place[y][0] < place[x][0]}
    return of_relation(list(place), {(x, y) for x in place for y in place if place[x][1] < place[y][0]}) | {
        "dim": d,
        "nz": sum(bool(cell) for row in matrix for cell in row),
        "bandwidth": next(s for s in range(d + 1) if all(j - i < s for i, j in place.values())),
        "components": sum(not any(cell for row in matrix[:k] for cell in row[k:]) for k in range(1, d + 1)),
        "cdes": sum(y == x + 1 for x, y in above),
        "inv": sum(y > x for x, y in above),
        "trace": sum(len(matrix[i][i]) for i in range(d)),
        "first_row": sum(len(cell) for row in matrix[:1] for cell in row),
        "last_column": sum(len(row[-1]) for row in matrix),
        "Min": {min(x for row in matrix for x in row[j]) for j in range(d)},
    }


def of_fishburn_matrix(matrix):
    units = iter(range(1, 100))
    letters = next(w for w in ascent_sequences(sum(map(sum, matrix))) if grown_matrix(w) == matrix)
    # If run k had length k, each cell would hold the time of its creation.
    timed = [letter for time, (letter, _) in enumerate(groupby(letters), 1) for _ in range(time)]
    return of_set_matrix([[[next(units) for _ in range(entry)] for entry in row] for row in matrix]) | {
        "T": grown_matrix(timed),
        "Seq": of_word(list(letters))["RLR"],
    }


def of_blocks(blocks):
    return {"blocks": len(blocks), "singletons": list(map(len, blocks)).count(1)}


def of_plane_poset(data):
    pairs = zip(data["sequence"], data["permutation"], strict=True)
    pieces = ([value for _, value in run] for _, run in groupby(pairs, lambda pair: pair[0]))
    return of_word(data["sequence"]) | {"segments": sum(len(minima(piece)) for piece in pieces)}


def of_matching(arcs):
    openers = {opener for opener, _ in arcs}
    return {
        "crossings": sum(a < c < b < d for (a, b), (c, d) in permutations(arcs, 2)),
        "nestings": sum(a < c < d < b for (a, b), (c, d) in permutations(arcs, 2)),
        "opener_runs": sum(opener - 1 not in openers for opener in openers),
        "short_arcs": sum([point, point + 1] in arcs for point in range(2 * len(arcs))),
    }


def of_integers(matrix):
    return {
        "dim": len(matrix),
        "row_count": len(matrix),
        "column_count": len(list(zip(*matrix, strict=True))),
        "nz": sum(entry > 0 for row in matrix for entry in row),
        "trace": sum(row[i] for i, row in enumerate(matrix) if i < len(row)),
        "first_row": sum(map(sum, matrix[:1])),
    }


def of_tree(node):
    if not node:
        return {"height": 0, "leaves": 0, "left_children": 0}
    left, right = of_tree(node[0]), of_tree(node[2])
    return {
        "height": 1 + max(left["height"], right["height"]),
        "leaves": left["leaves"] + right["leaves"] or 1,
        "left_children": left["left_children"] + right["left_children"] + bool(node[0]),
    }


def of_order(data):
    return of_covers(range(1, data["n"] + 1), data["covers"])


TWINS = {
    pmcore.InversionTable: of_word,
    pmcore.AscentSequence: of_word,
    pmcore.ModifiedAscentSequence: of_word,
    pmcore.Permutation: of_permutation,
    pmcore.ParkingFunction: of_parking_function,
    pmcore.DyckPath: of_path,
    pmcore.IntegerComposition: lambda parts: {"parts": len(parts), "largest_part": max([0, *parts])},
    pmcore.CompositionMatrix: of_set_matrix,
    pmcore.FishburnMatrix: of_fishburn_matrix,
    pmcore.IntervalOrder: of_order,
    pmcore.UnlabeledIntervalOrder: of_order,
    pmcore.OrderedSetPartition: of_blocks,
    pmcore.LabeledAscentSequence: lambda data: of_word(data["sequence"]) | of_blocks(data["blocks"]),
    pmcore.PlanePoset: of_plane_poset,
    pmcore.CyclePoset: lambda data: (
        of_covers(list(map(min, data["cycles"])), data["covers"]) | {"cycles": len(data["cycles"])}
    ),
    pmcore.Matching: of_matching,
    pmcore.CayleyPermutation: of_word,
    pmcore.NonnegativeWord: of_word,
    pmcore.BurgeMatrix: of_integers,
    pmcore.RowFishburnMatrix: of_integers,
    pmcore.WeakAscentMatrix: of_integers,
    pmcore.FishburnTree: of_tree,
    pmcore.FishburnCover: lambda blocks: {"blocks": len(blocks), "zeros": sum(x == 0 for b in blocks for x in b)},
}


def twins_of(value):
    """A subclass inherits its statistics, so without an entry of its own it inherits their twins too."""
    nearest = next(value_type for value_type in type(value).__mro__ if value_type in TWINS)
    return TWINS[nearest](value.to_json())


@pytest.mark.slow_except(
    "permutation", "ascent-sequence", "partition-matrix", "interval-order", "fishburn-tree", "dyck-path"
)
@pytest.mark.parametrize("family", registry.families(), ids=lambda family: family.name)
def test_every_statistic_agrees_with_its_twin(family):
    statistics = registry.statistics_of(family)
    small = [value for n in range(7) if family.count(n) <= 220 for value in family.members(n)]
    for value in [*small, *(family.random(6, seed) for seed in range(25))]:
        twins = twins_of(value)
        found = {name: pmcore.statistic(family, name, value) for name in statistics}
        assert found == {name: twins[name] for name in statistics}, value


@pytest.mark.parametrize("family", registry.families(), ids=lambda family: family.name)
def test_a_statistic_that_claims_to_ignore_labels_does(family):
    for statistic in registry.numeric_statistics(family).values() if family.unlabeled else ():
        values_by_shape = {}
        for value in family.members(4):
            values_by_shape.setdefault(str(sorted(zip(value.rows, value.columns, strict=True))), set()).add(
                statistic(value)
            )
        assert statistic.label_free == all(len(values) == 1 for values in values_by_shape.values()), statistic.name
