"""The steps from d-ascent sequences to their modified forms, permutations and matrices, and back."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from pmcore.core.diagrams import Grid, Strip
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, named, ordinal
from pmcore.objects.matrices import WeakAscentMatrix, cells_of
from pmcore.objects.words import CayleyPermutation, InversionTable, Permutation
from pmcore.subjects.differences import families, matrices
from pmcore.subjects.fishburn.steps.modified import lowering, raising


@narrates(families.hat)
def _raising(sequence: InversionTable, modified: CayleyPermutation, d: int) -> Steps:
    return raising(sequence, modified, d, families.ascent_called(d))


@narrates(families.unhat)
def _lowering(modified: CayleyPermutation, sequence: InversionTable) -> Steps:
    return lowering(modified, sequence)


def _activity_sentence(permutation: Permutation, value: int, is_active: bool, d: int) -> str:
    """Say whether a value is active, and why."""
    if value == 1:
        return "The value 1 is always active."
    if permutation.entries.index(value) > permutation.entries.index(value - 1):
        return f"It stands to the right of {value - 1}, so it is active."
    left = f"It stands to the left of {value - 1}"
    if is_active:
        few = "no smaller active value" if d == 1 else f"fewer than {d} smaller active values"
        return f"{left}, but with {few} between them, so it is active."
    between = f", with at least {plural(d, 'smaller active value')} between them" if d else ""
    return f"{left}{between}, so it is inactive."


@narrates(families.to_permutation)
def _inserting(sequence: InversionTable, permutation: Permutation, d: int) -> Steps:
    """Insert 1, 2, … in turn, each after as many active values as its letter says."""
    for k, (site, is_active) in enumerate(families.sites(permutation, d), 1):
        so_far = tuple(value for value in permutation if value <= k)
        place = f"just after the {ordinal(site)} active value from the left" if site else "at the front"
        activity = _activity_sentence(permutation, k, is_active, d)
        sentence = f"Position {k} holds {site}, so insert the value {k} {place}. {activity}"
        yield Step(sentence, Strip(so_far, so_far), [k])


@narrates(families.of_permutation)
def _counting_sites(permutation: Permutation, sequence: InversionTable, d: int) -> Steps:
    """Count the smaller active values to the left of 1, 2, … in turn."""
    for k, (site, is_active) in enumerate(families.sites(permutation, d), 1):
        count = how_many(site, "smaller active value")
        activity = _activity_sentence(permutation, k, is_active, d)
        sentence = f"Position {k} gets {site}, since the value {k} has {count} to its left. {activity}"
        yield entry_step(sentence, sequence, k)


class _Column(NamedTuple):
    """A column of a weak ascent matrix, which stands for a decreasing run of the sequence."""

    number: int
    ones: list[int]  # its elements, from the bottom up
    run: str  # their rows, counted from 0, as in “2, 0”


def _columns(matrix: WeakAscentMatrix) -> Iterator[_Column]:
    """Yield the columns from left to right."""
    elements = range(1, matrix.size + 1)
    for number, group in groupby(elements, lambda one: matrix.columns[one - 1]):
        ones = list(group)
        letters = [matrix.rows[one - 1] - 1 for one in ones]
        yield _Column(number, ones, ", ".join(map(str, letters)))


@narrates(matrices.to_weak_matrix)
def _filling(sequence: InversionTable, matrix: WeakAscentMatrix) -> Steps:
    """Fill a column for each decreasing run."""
    _, width = matrix.shape
    for column, ones, run in _columns(matrix):
        rows = named("row", sorted(matrix.rows[one - 1] for one in ones))
        so_far = Grid(width, cells_of(matrix.rows[: ones[-1]], matrix.columns), counted=True)
        sentence = (
            f"The {ordinal(column)} decreasing run is ({run}), and it fills column {column}. "
            f"Each entry of the run puts a 1 in the row whose number is one larger: here, in {rows}."
        )
        yield Step(sentence, so_far, ones)


@narrates(matrices.of_weak_matrix)
def _reading_upward(matrix: WeakAscentMatrix, sequence: InversionTable) -> Steps:
    """Read each column from the bottom up, as a decreasing run."""
    for column, ones, run in _columns(matrix):
        sentence = (
            f"Read column {column} from the bottom up. For each 1, write down the number of its row minus 1. "
            f"This gives the decreasing run ({run})."
        )
        yield Step(sentence, Strip(padded(sequence.entries[: ones[-1]], sequence.size)), ones)
