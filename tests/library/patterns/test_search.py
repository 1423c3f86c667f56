"""The search for patterns, against trying every subword."""

from collections import Counter
from itertools import combinations, product

import permuta
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import pmcore
from pmcore.patterns.search import matcher
from tests.strategies import members, subsets, words


def shape(word):
    return tuple(sorted(set(word)).index(letter) for letter in word)


def test_patterns_against_all_subwords():
    for pattern in {shape(word) for word in product(range(3), repeat=3)}:
        contains = matcher(pattern)
        for word in product(range(4), repeat=5):
            assert contains(word) == any(shape(subword) == pattern for subword in combinations(word, 3))


@st.composite
def nearly_sorted_words(draw):
    """Draw a sorted word of 16 letters, and move two of them. Such a word avoids many patterns, but only just."""
    word = sorted(draw(words(range(12), 16)))
    places = st.integers(0, 15)
    for _ in range(2):
        letter = word.pop(draw(places))
        word.insert(draw(places), letter)
    return word


@pytest.mark.slow
def test_patterns_in_words_long_enough_for_failures_to_be_remembered():
    outcomes = Counter()

    @settings(max_examples=400)
    @given(nearly_sorted_words(), words(range(4), 4).map(shape))
    def check(word, pattern):
        occurs = any(shape(subword) == pattern for subword in combinations(word, 4))
        assert matcher(pattern)(word) == occurs
        outcomes[occurs] += 1

    check()
    assert min(outcomes[True], outcomes[False]) > 50


def shadings(letters, lowest_row=0):
    """Draw up to a third of the boxes around a pattern, as (column, row). With more, it would hardly ever occur."""
    columns = range(len(letters) + 1)
    rows = range(lowest_row, len(set(letters)) + 1)
    boxes = list(product(columns, rows))
    return subsets(boxes, max_size=len(boxes) // 3)


@st.composite
def patterns_of_permuta(draw):
    """Draw a mesh or bivincular pattern, as our text and as Permuta's object."""
    length = draw(st.integers(2, 4))
    letters = draw(st.permutations(range(length)))
    word = "".join(map(str, letters))
    if draw(st.booleans()):
        boxes = draw(shadings(letters))
        return f"mesh({word}, {boxes})", permuta.MeshPatt(permuta.Perm(letters), boxes)
    positions = draw(subsets(range(length + 1), max_size=2))
    values = draw(subsets(range(length + 1), max_size=2))
    return f"bivincular({word}, {positions}, {values})", permuta.BivincularPatt(
        permuta.Perm(letters), positions, values
    )


def test_mesh_and_bivincular_patterns_against_permuta():
    containments = set()

    @settings(max_examples=300)
    @given(patterns_of_permuta(), st.lists(members("permutation", [7]), min_size=6, max_size=6, unique=True))
    def check(pattern, permutations):
        text, theirs = pattern
        ours = pmcore.pattern(text)
        assert pmcore.pattern(str(ours)) == ours == eval(repr(ours), vars(pmcore))
        for permutation in permutations:
            wanted = sorted(theirs.occurrences_in(permuta.Perm(entry - 1 for entry in permutation)))
            assert ours.occurrences(permutation) == [tuple(at + 1 for at in positions) for positions in wanted]
            if wanted:
                containments.add((text, permutation))

    check()
    assert len(containments) > 300


def mesh_occurrences(word, letters, boxes, lines):
    """Return the occurrences of a mesh pattern by its definition, with positions counted from 1.

    Another letter of the word lies on a line if it equals a letter of the occurrence, and otherwise in a box.
    """

    def is_shaded(position, chosen):
        values = {word[at] for at in chosen}
        column = sum(at < position for at in chosen)
        row = sum(value <= word[position] for value in values)
        return (column, row) in (lines if word[position] in values else boxes)

    occurrences = []
    for chosen in combinations(range(len(word)), len(letters)):
        if shape([word[at] for at in chosen]) != letters:
            continue
        others = set(range(len(word))) - set(chosen)
        if not any(is_shaded(position, chosen) for position in others):
            occurrences.append(tuple(at + 1 for at in chosen))
    return occurrences


def test_mesh_patterns_in_words_with_repeats():
    containments = set()

    @settings(max_examples=300)
    @given(words(range(3), 3).map(shape), members("inversion-table", [8]), st.data())
    def check(letters, word, data):
        boxes = data.draw(shadings(letters), label="boxes")
        lines = data.draw(shadings(letters, lowest_row=1), label="lines")
        pattern = pmcore.pattern(f"mesh({list(letters)}, {boxes}, {lines})")
        wanted = mesh_occurrences(word, letters, boxes, lines)
        assert pattern.occurrences(word) == wanted
        if wanted:
            containments.add((str(pattern), word))

    check()
    assert len(containments) > 50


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
    model = pmcore.read("unlabeled-interval-order", relations)
    occurrences = []

    def induced(order, elements):
        less = [(x, y) for x in elements for y in elements if order.less(x, y)]
        return pmcore.UnlabeledIntervalOrder(len(elements), less)

    @seed(text)
    @settings(max_examples=25)
    @given(members("interval-order", [8]))
    def check(order):
        wanted = [elements for elements in combinations(range(1, 9), model.size) if induced(order, elements) == model]
        assert sorted(pmcore.pattern(text).occurrences(order)) == wanted
        assert not pmcore.pattern("2+2").occurrences(order)
        occurrences.extend(wanted)

    check()
    assert len(occurrences) > 20


@pytest.mark.parametrize("rows", [["11", "01"], ["01", "10"], ["101", "010"], ["1"]])
def test_cell_patterns_against_all_submatrices(rows):
    ones = [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry == "1"]
    counts = []

    @settings(max_examples=15)
    @given(members("fishburn-matrix", [14]))
    def check(matrix):
        entries = matrix.to_json()
        lines = range(matrix.dim)
        choices = product(combinations(lines, len(rows)), combinations(lines, len(rows[0])))
        wanted = sum(all(entries[down[i]][across[j]] for i, j in ones) for down, across in choices)
        assert pmcore.statistic("fishburn-matrix", f"occurrences(cells({', '.join(rows)}))", matrix) == wanted
        counts.append(wanted)

    check()
    assert sum(counts) > 5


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
