"""Plane posets and posets of cycles, listed from their definitions.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator
from itertools import product

from pmcore.objects.labeled import CyclePoset, PlanePoset
from pmcore.subjects.composition_matrices.definitions import two_plus_two_free
from pmcore.subjects.fishburn.definitions import ascent_sequences
from pmcore.subjects.permutations.definitions import all_permutations


def plane_posets(n: int) -> Iterator[PlanePoset]:
    """List all pairs of an ascent sequence and a permutation."""
    for sequence, permutation in product(ascent_sequences(n), all_permutations(n)):
        yield PlanePoset(sequence, permutation)


def cycle_posets(n: int) -> Iterator[CyclePoset]:
    """List each permutation of 1..n with each (2+2)-free order on its cycles."""
    posets_by_size = [list(two_plus_two_free(size)) for size in range(n + 1)]
    for permutation in all_permutations(n):
        cycles = permutation.cycles
        for pairs in posets_by_size[len(cycles)]:
            # The constructor takes any element of a cycle as the name of that cycle.
            yield CyclePoset(cycles, [(cycles[x - 1][0], cycles[y - 1][0]) for x, y in pairs])
