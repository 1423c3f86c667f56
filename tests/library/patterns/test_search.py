"""The search for patterns, against trying every subword."""

from collections import Counter
from itertools import combinations, product
from random import Random

import permuta
import pytest

import pmcore
from pmcore.patterns.search import matcher


def shape(word):
    return tuple(sorted(set(word)).index(letter) for letter in word)


def test_patterns_against_all_subwords():
    for pattern in {shape(word) for word in product(range(3), repeat=3)}:
        contains = matcher(pattern)
        for word in product(range(4), repeat=5):
            assert contains(word) == any(shape(subword) == pattern for subword in combinations(word, 3))


@pytest.mark.slow
def test_patterns_in_words_long_enough_for_failures_to_be_remembered():
    rng, found = Random(1), Counter()
    for _ in range(300):
        word = sorted(rng.choices(range(12), k=16))
        for _ in range(2):
            word.insert(rng.randrange(16), word.pop(rng.randrange(16)))
        pattern = shape(rng.choices(range(4), k=4))
        occurs = any(shape(subword) == pattern for subword in combinations(word, 4))
        assert matcher(pattern)(word) == occurs, (pattern, word)
        found[occurs] += 1
    assert min(found[True], found[False]) > 50


def random_mesh(rng, letters):
    boxes = product(range(len(letters) + 1), range(len(set(letters)) + 1))
    return [box for box in boxes if rng.random() < 0.25]


def test_mesh_and_bivincular_patterns_against_permuta():
    rng, found = Random(2), 0
    for _ in range(150):
        letters = rng.sample(range(length := rng.randint(2, 4)), length)
        word, boxes = "".join(map(str, letters)), random_mesh(rng, letters)
        x, y = ([k for k in range(length + 1) if rng.random() < 0.2] for _ in range(2))
        for text, theirs in (
            (f"mesh({word}, {boxes})", permuta.MeshPatt(permuta.Perm(letters), boxes)),
            (f"bivincular({word}, {x}, {y})", permuta.BivincularPatt(permuta.Perm(letters), x, y)),
        ):
            ours = pmcore.pattern(text)
            assert pmcore.pattern(str(ours)) == ours == eval(repr(ours), vars(pmcore))
            for value in (pmcore.family("permutation").random(7, rng) for _ in range(6)):
                wanted = sorted(theirs.occurrences_in(permuta.Perm(entry - 1 for entry in value)))
                assert ours.occurrences(value) == [tuple(at + 1 for at in each) for each in wanted], (text, value)
                found += bool(wanted)
    assert found > 300


def test_mesh_patterns_in_words_with_repeats():
    rng, found = Random(3), 0
    for _ in range(300):
        letters = shape(rng.choices(range(3), k=3))
        boxes, lines = random_mesh(rng, letters), [box for box in random_mesh(rng, letters) if box[1]]
        word, wanted = pmcore.family("inversion-table").random(8, rng), []
        for chosen in (each for each in combinations(range(8), 3) if shape([word[at] for at in each]) == letters):
            values = {word[at] for at in chosen}
            others = [(sum(at < k for at in chosen), word[k]) for k in range(8) if k not in chosen]
            if not any((a, sum(v <= x for v in values)) in (lines if x in values else boxes) for a, x in others):
                wanted.append(tuple(at + 1 for at in chosen))
        assert pmcore.pattern(f"mesh({list(letters)}, {boxes}, {lines})").occurrences(word) == wanted
        found += bool(wanted)
    assert found > 50


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("2-31", "bivincular(231, {2}, {})"),
        ("1-2-3", "123"),
        ("consecutive(231)", "bivincular(231, {1,2}, ∅)"),
        ("1+3", "3+1"),
    ],
)
def test_one_pattern_in_two_spellings(text, same):
    assert pmcore.pattern(text) == pmcore.pattern(same)


@pytest.mark.slow_except("3+1-a<b<c, d")
@pytest.mark.parametrize(
    ("text", "relations"), [("3+1", "a<b<c, d"), ("N", "a<b, c<b, c<d"), ("1+1", "a, b"), ("2+1+1", "a<b, c, d")]
)
def test_poset_patterns_against_induced_subposets(text, relations):
    model, rng, found = pmcore.read("unlabeled-interval-order", relations), Random(text), 0
    for order in (pmcore.family("interval-order").random(8, rng) for _ in range(25)):
        subsets = combinations(range(1, 9), model.size)
        induced = {each: [(x, y) for x in each for y in each if order.less(x, y)] for each in subsets}
        wanted = [each for each, less in induced.items() if pmcore.UnlabeledIntervalOrder(model.size, less) == model]
        assert sorted(pmcore.pattern(text).occurrences(order)) == wanted
        assert not pmcore.pattern("2+2").occurrences(order)
        found += len(wanted)
    assert found > 20


@pytest.mark.parametrize("rows", [["11", "01"], ["01", "10"], ["101", "010"], ["1"]])
def test_cell_patterns_against_all_submatrices(rows):
    ones, found = [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry == "1"], 0
    for matrix in (pmcore.family("fishburn-matrix").random(14, seed) for seed in range(15)):
        entries, lines = matrix.to_json(), range(matrix.dim)
        choices = product(combinations(lines, len(rows)), combinations(lines, len(rows[0])))
        wanted = sum(all(entries[down[i]][across[j]] for i, j in ones) for down, across in choices)
        assert pmcore.statistic("fishburn-matrix", f"occurrences(cells({', '.join(rows)}))", matrix) == wanted
        found += wanted
    assert found > 5


def test_the_picture_has_a_dot_for_each_letter_and_shades_what_is_forbidden():
    shapes = pmcore.pattern("mesh(2-31, {(0,3)})")._canvas()._shapes
    heights = [-each.points[0][1] for each in sorted(shapes, key=lambda each: each.points[0]) if each.kind == "box"]
    corners = {(x // 22, 3 - y // 22) for (x, y), _ in (each.points for each in shapes if each.kind == "shade")}
    assert shape(heights) == (1, 2, 0) and corners == {(0, 3), (2, 0), (2, 1), (2, 2), (2, 3)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("mesh(12, {(3,0)})", "a number from 0 to 2"),
        ("bivincular(12, {1})", "“,”"),
        ("2-", "a pattern such as 201"),
        ("12 3", "the end of the pattern"),
        ("cells(01, 1)", "equal length"),
        ("cells(01, 01)", "needs a 1"),
        ("mesh(N, {})", "starts with a word"),
        ("3+0", "at least one"),
        ("1234567890", "limit"),
    ],
)
def test_patterns_that_are_refused(text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.pattern(text)
