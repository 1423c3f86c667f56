"""Permutations, listed without any of the maps, for the checks to compare with."""

from collections.abc import Iterator
from itertools import permutations

from pmcore.objects.words import Permutation


def all_permutations(n: int) -> Iterator[Permutation]:
    """List the permutations of 1..n in lexicographic order."""
    return map(Permutation._trusted, permutations(range(1, n + 1)))
