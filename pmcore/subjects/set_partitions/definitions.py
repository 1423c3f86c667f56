"""Set partitions and restricted growth functions, written out as they are defined.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations


def growth_functions(n: int) -> Iterator[list[int]]:
    """List the words of length n that start with 0, in which a letter is at most 1 more than the largest before it.

    >>> list(growth_functions(3))
    [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1], [0, 1, 2]]
    """
    if n <= 1:
        yield [0] * n
        return
    for shorter in growth_functions(n - 1):
        for letter in range(max(shorter) + 2):
            yield [*shorter, letter]


def partitions_of(elements: Sequence[int]) -> Iterator[list[list[int]]]:
    """List the partitions of a set, by choosing the block of its first element and partitioning the rest.

    >>> list(partitions_of([1, 2]))
    [[[1], [2]], [[1, 2]]]
    """
    if not elements:
        yield []
        return
    first, *others = elements
    for size in range(len(others) + 1):
        for companions in combinations(others, size):
            rest = [element for element in others if element not in companions]
            for blocks in partitions_of(rest):
                yield [[first, *companions], *blocks]


def set_partitions(n: int) -> Iterator[list[list[int]]]:
    """List the partitions of 1..n."""
    return partitions_of(range(1, n + 1))


def positions_of_equal_letters(word: Sequence[int]) -> set[frozenset[int]]:
    """Return, for each letter that occurs, the set of its positions, counted from 1."""
    positions = range(1, len(word) + 1)
    return {frozenset(i for i in positions if word[i - 1] == letter) for letter in word}


def has_crossing(blocks: Sequence[Sequence[int]]) -> bool:
    """Say whether there are a < b < c < d with a and c in one block, and b and d in another. Blocks must be sorted."""
    for one, another in permutations(blocks, 2):
        for a, c in combinations(one, 2):
            if any(a < b < c < d for b, d in combinations(another, 2)):
                return True
    return False
