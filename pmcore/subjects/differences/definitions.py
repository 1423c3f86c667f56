"""The d-ascent sequences and their other forms, with the rules of the maps as they were published.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product


def _d_ascents(word: Sequence[int], d: int) -> int:
    """Count the letters that are larger than the previous letter minus d."""
    return sum(b > a - d for a, b in pairwise(word))


def difference_sequences(n: int, d: int) -> Iterator[list[int]]:
    """List the inversion tables in which each letter is at most 1 more than the number of d-ascents before it."""
    possible_letters = [range(i + 1) for i in range(n)]
    for word in product(*possible_letters):
        if all(word[i] <= 1 + _d_ascents(word[:i], d) for i in range(1, n)):
            yield list(word)


def hat(letters: Sequence[int], d: int) -> list[int]:
    """Modify a sequence: the top of each d-ascent adds 1 to the earlier entries that are at least as large.

    With a large d, every letter does so, and the result has no equal entries.

    >>> hat([0, 1, 0, 1], 0), hat([0, 1, 0, 1], 4)
    ([0, 2, 0, 1], [2, 3, 0, 1])
    """
    word: list[int] = []
    for i, letter in enumerate(letters):
        if i > 0 and letter > letters[i - 1] - d:
            word = [entry + 1 if entry >= letter else entry for entry in word]
        word.append(letter)
    return word


def _active_values(permutation: Sequence[int], d: int) -> set[int]:
    """Return the d-active values of a permutation.

    A value k is inactive if it stands to the left of k − 1, with at least d smaller active values between the two.
    """
    active = {1}
    for k in range(2, len(permutation) + 1):
        position = permutation.index(k)
        position_of_previous = permutation.index(k - 1)
        between = permutation[position + 1 : position_of_previous]
        if position > position_of_previous or len(active.intersection(between)) < d:
            active.add(k)
    return active


def is_fishburn(permutation: Sequence[int], d: int) -> bool:
    """Say whether a permutation is d-Fishburn, which means that every ascent starts at a d-active value."""
    ascent_bottoms = {a for a, b in pairwise(permutation) if a < b}
    return ascent_bottoms <= _active_values(permutation, d)


def inserted_at_sites(letters: Sequence[int], d: int) -> list[int]:
    """Insert 1..n in turn, each at the site that its letter names: the front, or the gap after an active value."""
    permutation: list[int] = []
    for k, letter in enumerate(letters, 1):
        active = _active_values(permutation, d)
        sites = [0] + [gap for gap, value in enumerate(permutation, 1) if value in active]
        permutation.insert(sites[letter], k)
    return permutation


def falling_runs(letters: Sequence[int]) -> list[list[int]]:
    """Cut a word into its maximal strictly decreasing runs."""
    runs: list[list[int]] = []
    for letter in letters:
        if not runs or letter >= runs[-1][-1]:
            runs.append([])
        runs[-1].append(letter)
    return runs


def matrix_of_columns(columns: Sequence[Sequence[int]]) -> list[list[int]]:
    """Return the square matrix of zeros and ones in which each column has its ones in the given rows."""
    return [[int(row in column) for column in columns] for row in range(len(columns))]


def weak_matrices(n: int, columns: tuple[tuple[int, ...], ...] = ()) -> Iterator[list[list[int]]]:
    """List the weak ascent matrices that start with these columns and have n more ones.

    A column is given as the rows of its ones. Its lowest one must not lie above the highest one of the column before.
    """
    if n == 0:
        yield matrix_of_columns(columns)
    for ones in range(1, n + 1):
        for column in combinations(range(len(columns) + 1), ones):
            if not columns or min(columns[-1]) <= max(column):
                yield from weak_matrices(n - ones, (*columns, column))
