"""The steps of the involution that reverses the sign of a partition matrix, and what its inversions are."""

from pmcore.explain.counted import Items, counted_by
from pmcore.explain.counted_in_shapes import column_inversions
from pmcore.explain.step import Step, Steps, narrates
from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.improper import families


@counted_by(families.inv)
def _inversions(matrix: CompositionMatrix) -> Items:
    return column_inversions(matrix)


@narrates(families.swap_first_proper)
def _swapping(matrix: CompositionMatrix, swapped: CompositionMatrix) -> Steps:
    """Find the first pair that is split between two rows, and swap it if there is one."""
    pairing = "In each column, pair off the elements in increasing order: the first two, the next two, and so on."
    i = families.first_proper(matrix)
    if not i:
        yield Step(f"{pairing} No pair is split between two rows, so the matrix stays as it is.", swapped._diagram())
        return
    sentence = f"{pairing} The first pair whose elements lie in different rows is {i} and {i + 1}."
    yield Step(sentence, matrix._diagram(), (i, i + 1))
    sentence = (
        f"Swap {i} and {i + 1}. This changes the number of inversions "
        f"from {families.inv(matrix)} to {families.inv(swapped)}, so it reverses the sign."
    )
    yield Step(sentence, swapped._diagram(), (i, i + 1))
