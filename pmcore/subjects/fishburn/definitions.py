"""Ascent sequences, Fishburn matrices and their relatives, with the rules of the maps as they were published.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations_with_replacement, pairwise, product

from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.subjects.permutations.definitions import all_permutations


def ascent_sequences(n: int) -> list[AscentSequence]:
    """List the words that start with 0, and in which each letter is at most 1 more than the ascents before it."""
    if n == 0:
        return [AscentSequence(())]
    words: list[tuple[int, ...]] = [(0,)]
    for _ in range(n - 1):
        longer_words = []
        for word in words:
            ascents = sum(a < b for a, b in pairwise(word))
            longer_words += [(*word, letter) for letter in range(ascents + 2)]
        words = longer_words
    return [AscentSequence(word) for word in words]


def _ways_to_choose_rows(columns: Sequence[int], dim: int) -> Iterator[tuple[int, ...]]:
    """List the rows that units in these columns can have. Units are alike, so those of a column come sorted."""
    ways_by_column = [
        combinations_with_replacement(range(1, column + 1), columns.count(column)) for column in range(1, dim + 1)
    ]
    for rows_by_column in product(*ways_by_column):
        yield tuple(chain.from_iterable(rows_by_column))


def fishburn_matrices(n: int) -> set[FishburnMatrix]:
    """Return every way to put n units on or above a diagonal that leaves no line empty."""
    matrices = set()
    for dim in range(n + 1):
        for columns in combinations_with_replacement(range(1, dim + 1), n):
            if len(set(columns)) < dim:
                continue
            for rows in _ways_to_choose_rows(columns, dim):
                if len(set(rows)) == dim:
                    matrices.add(FishburnMatrix._placed(rows, columns, dim))
    return matrices


def _first_row_in_last_column(matrix: list[list[int]]) -> int:
    """Return the first row, counted from 0, that has a non-zero entry in the last column."""
    return next(i for i, row in enumerate(matrix) if row[-1])


def grown_matrix(letters: Sequence[int]) -> list[list[int]]:
    """Return the rows of Γ⁻¹(x), built by the three rules of Dukes and Parviainen.

    >>> grown_matrix([0, 1, 0])
    [[1, 1], [0, 1]]
    """
    matrix: list[list[int]] = []
    for letter in letters:
        dim = len(matrix)
        if letter == dim or letter > _first_row_in_last_column(matrix):
            # Insert an empty row and column. Unless they come last, the new column takes over the entries of the
            # last column that lie above the new row.
            for i, row in enumerate(matrix):
                row.insert(letter, 0)
                if i < letter < dim:
                    row[letter] = row[-1]
                    row[-1] = 0
            matrix.insert(letter, [0] * (dim + 1))
        matrix[letter][-1] += 1
    return matrix


def grown_poset(letters: Sequence[int], labels: Sequence[int]) -> frozenset[tuple[int, int]]:
    """Return all pairs x < y of Ψ⁻¹, built by the rules of Bousquet-Mélou, Claesson, Dukes and Kitaev.

    Each letter adds one element, which gets the next of the `labels`.

    >>> sorted(grown_poset([0, 1, 0], [1, 2, 3]))
    [(1, 2)]
    """
    below: dict[int, frozenset[int]] = {}
    for letter, new_element in zip(letters, labels, strict=True):
        # The down-sets form a chain, and the level of an element is the place of its down-set in that chain.
        down_sets = sorted(set(below.values()), key=len)
        down_sets.append(frozenset(below))
        level = {x: down_sets.index(below[x]) for x in below}
        maximal = set(below).difference(*below.values())
        # The maximal elements under the new level go below everything that is on that level or higher.
        lowered = {x for x in maximal if level[x] < letter}
        for x in below:
            if level[x] >= letter:
                below[x] |= lowered
        below[new_element] = down_sets[letter]
    return frozenset((x, y) for y in below for x in below[y])


def levels_in_poset(letters: Sequence[int]) -> list[int]:
    """Return, for each letter, the level that the element which it adds has in the finished poset."""
    elements = range(1, len(letters) + 1)
    pairs = grown_poset(letters, elements)
    down_set_sizes = [sum(y == element for _, y in pairs) for element in elements]
    distinct_sizes = sorted(set(down_set_sizes))
    return [distinct_sizes.index(size) for size in down_set_sizes]


def modified_by_the_rule(letters: Sequence[int]) -> list[int]:
    """Modify an ascent sequence: each ascent top adds 1 to the earlier entries that are at least as large.

    >>> modified_by_the_rule([0, 1, 0, 1])
    [0, 2, 0, 1]
    """
    entries: list[int] = []
    for letter in letters:
        if entries and letter > entries[-1]:
            entries = [entry + 1 if entry >= letter else entry for entry in entries]
        entries.append(letter)
    return entries


def modified_ascent_sequences(n: int) -> Iterator[tuple[int, ...]]:
    """List the words that start with 0, skip no value, and rise exactly where a value occurs for the first time."""
    if n == 0:
        yield ()
        return
    for word in product([0], *[range(n)] * (n - 1)):
        rises_at_new_values = all((word[i] > word[i - 1]) == (word[i] not in word[:i]) for i in range(1, n))
        if rises_at_new_values and set(word) == set(range(max(word) + 1)):
            yield word


def _avoids_p(word: Sequence[int]) -> bool:
    """Say whether no ascent starts at a value v that has v − 1 somewhere to its right."""
    return not any(bottom < top and bottom - 1 in word[i + 2 :] for i, (bottom, top) in enumerate(pairwise(word)))


def fishburn_permutations(n: int) -> Iterator[Permutation]:
    """List the permutations that avoid the pattern p."""
    return (permutation for permutation in all_permutations(n) if _avoids_p(permutation.entries))


def _is_subdiagonal(word: Sequence[int]) -> bool:
    """Say whether each entry of a permutation is at most n minus the number of descents before it."""
    descents = 0
    for previous, value in pairwise(word):
        if previous > value:
            descents += 1
        if value > len(word) - descents:
            return False
    return True


def subdiagonal_permutations(n: int) -> Iterator[Permutation]:
    """List the subdiagonal permutations by searching all permutations."""
    return (permutation for permutation in all_permutations(n) if _is_subdiagonal(permutation.entries))
