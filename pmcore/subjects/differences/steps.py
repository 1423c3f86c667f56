"""The steps from d-ascent sequences to permutations and matrices, and back."""

from itertools import groupby

from pmcore.core.diagrams import Grid, Strip
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, named, ordinal
from pmcore.objects.matrices import cells_of
from pmcore.objects.matrices.units import WeakAscentMatrix
from pmcore.objects.words import AscentSequence, InversionTable, Permutation
from pmcore.subjects.differences import families as differences
from pmcore.subjects.differences import matrices as integer_matrices
from pmcore.subjects.fishburn import subdiagonal


def _standing(permutation: Permutation, value: int, is_active: bool, d: int) -> str:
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


@narrates(differences.to_permutation)
def _inserting(_: InversionTable, permutation: Permutation, d: int) -> Steps:
    for k, (site, is_active) in enumerate(differences.sites(permutation, d), 1):
        so_far = tuple(value for value in permutation if value <= k)
        place = f"just after the {ordinal(site)} active value from the left" if site else "at the front"
        sentence = (
            f"Position {k} holds {site}, so insert the value {k} {place}. {_standing(permutation, k, is_active, d)}"
        )
        yield Step(sentence, Strip(so_far, so_far), [k])


@narrates(differences.of_permutation)
def _counting_sites(permutation: Permutation, sequence: InversionTable, d: int) -> Steps:
    for k, (site, is_active) in enumerate(differences.sites(permutation, d), 1):
        found = (
            f"Position {k} gets {site}, since the value {k} has {how_many(site, 'smaller active value')} to its left."
        )
        yield entry_step(f"{found} {_standing(permutation, k, is_active, d)}", sequence, k)


def _columns(matrix: WeakAscentMatrix) -> list[tuple[int, list[int], str]]:
    """Each column with its ones, and their rows from the bottom up, counted from 0."""
    groups = groupby(range(1, matrix.size + 1), lambda one: matrix.columns[one - 1])
    found = [(column, list(ones)) for column, ones in groups]
    return [(column, ones, ", ".join(str(matrix.rows[one - 1] - 1) for one in ones)) for column, ones in found]


@narrates(integer_matrices.to_weak_matrix)
def _filling(_: InversionTable, matrix: WeakAscentMatrix) -> Steps:
    for column, ones, run in _columns(matrix):
        rows = named("row", sorted(matrix.rows[one - 1] for one in ones))
        so_far = Grid(matrix.shape[1], cells_of(matrix.rows[: ones[-1]], matrix.columns), counted=True)
        sentence = (
            f"The {ordinal(column)} decreasing run is ({run}), and it fills column {column}. "
            f"Each entry of the run puts a 1 in the row whose number is one larger: here, in {rows}."
        )
        yield Step(sentence, so_far, ones)


@narrates(integer_matrices.of_weak_matrix)
def _reading_upward(matrix: WeakAscentMatrix, sequence: InversionTable) -> Steps:
    for column, ones, run in _columns(matrix):
        sentence = (
            f"Read column {column} from the bottom up. For each 1, write down the number of its row minus 1. "
            f"This gives the decreasing run ({run})."
        )
        yield Step(sentence, Strip(padded(sequence.entries[: ones[-1]], sequence.size)), ones)


@narrates(subdiagonal.hat_max)
def _lifting(sequence: AscentSequence, permutation: Permutation) -> Steps:
    values: list[int] = []
    for k, entry in enumerate(sequence, 1):
        raised = sum(value > entry for value in values)
        values = [value + (value > entry) for value in values] + [entry + 1]
        effect = f" To make room, add 1 to every earlier value that is at least {entry + 1}." if raised else ""
        so_far = Strip(padded(values, sequence.size), permutation.entries)
        sentence = f"Position {k} holds {entry}, so it gets the value {entry} + 1 = {entry + 1}.{effect}"
        yield Step(sentence, so_far, [permutation[k - 1]], [k])


@narrates(subdiagonal.unhat_max)
def _counting_smaller(permutation: Permutation, sequence: AscentSequence) -> Steps:
    for k, (value, entry) in enumerate(zip(permutation, sequence, strict=True), 1):
        sentence = (
            f"The {value} at position {k} has {how_many(entry, 'smaller value')} to its left, "
            f"so position {k} of the sequence gets {entry}."
        )
        yield entry_step(sentence, sequence, k)._replace(marked_in_source=[value])
