"""Parking functions and the conditions of Theorem 19, written out as they are defined.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator
from itertools import chain, product

from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import ParkingFunction


def parking_functions(n: int) -> Iterator[ParkingFunction]:
    """List the words on 1..n in which the i-th smallest entry is at most i."""
    for word in product(range(1, n + 1), repeat=n):
        if all(entry <= i for i, entry in enumerate(sorted(word), 1)):
            yield ParkingFunction._trusted(word)


def has_increasing_rows(matrix: CompositionMatrix) -> bool:
    """Say whether the elements of each row increase from left to right."""
    for row in matrix.to_json():
        elements = list(chain.from_iterable(row))
        if elements != sorted(elements):
            return False
    return True


def mono(matrix: CompositionMatrix) -> CompositionMatrix:
    """Replace the elements by 1..n, row by row and from left to right."""
    labels = iter(range(1, matrix.size + 1))

    def relabeled(cell: list[int]) -> list[int]:
        return [next(labels) for _ in cell]

    return CompositionMatrix([list(map(relabeled, row)) for row in matrix.to_json()])
