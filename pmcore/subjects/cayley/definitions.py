"""Cayley permutations and Burge matrices, listed from their definitions.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product


def cayley_permutations(n: int) -> list[list[int]]:
    """List the words of length n that use each letter from 0 to their largest.

    >>> cayley_permutations(2)
    [[1, 0], [0, 1], [0, 0]]
    """
    if n == 0:
        return [[]]
    # The largest letter stands at some positions, and the other letters form a shorter Cayley permutation.
    words = []
    for copies in range(1, n + 1):
        for shorter in cayley_permutations(n - copies):
            largest = len(set(shorter))
            for positions in combinations(range(n), copies):
                word = list(shorter)
                for position in positions:
                    word.insert(position, largest)
                words.append(word)
    return words


def burge_matrices(n: int) -> Iterator[list[list[int]]]:
    """List the matrices of natural numbers with the sum n and no zero row or column, some of them several times."""
    # Each unit takes a row and a column. None is left out if the rows and the columns form Cayley permutations.
    words = cayley_permutations(n)
    sorted_words = [word for word in words if word == sorted(word)]
    for rows, columns in product(sorted_words, words):
        units = list(zip(rows, columns, strict=True))
        height = len(set(rows))
        width = len(set(columns))
        yield [[units.count((i, j)) for j in range(width)] for i in range(height)]


def positions_by_letter(word: Sequence[int]) -> list[list[int]]:
    """Return the positions, counted from 1, of the letter 0, those of the letter 1, and so on."""
    blocks: list[list[int]] = [[] for _ in set(word)]
    for position, letter in enumerate(word, 1):
        blocks[letter].append(position)
    return blocks
