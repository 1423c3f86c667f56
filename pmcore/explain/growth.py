"""The steps of Γ and f and their inverses, which are the events of growing a matrix or taking it apart."""

from collections.abc import Sequence

from pmcore.core.diagrams import Grid
from pmcore.explain.step import Step, Steps, ending, narrates
from pmcore.objects.matrices import Placement, cells_of
from pmcore.objects.matrices.growth import Event, Rule, dismantle, grow
from pmcore.subjects import composition_matrices, fishburn


def _grown(letters: Sequence[int], labels: Sequence[int] | None, counted: bool) -> Grid:
    rows, columns, dim = grow(letters)
    return Grid(dim, {cell: sorted(held) for cell, held in cells_of(rows, columns, labels).items()}, counted)


def _growing(letters: Sequence[int], labels: Sequence[int] | None) -> Steps:
    """Without `labels`, the cells hold counts."""
    events: list[Event] = []
    grow(letters, events.append)
    for rule, position, letter, dim, top in events:
        name = labels[position - 1] if labels else position
        item = f"element {name}" if labels else "a unit"
        row = f"{top}, the top occupied row of the last column"
        reason = {
            Rule.CORNER: f"which equals the dimension: a new last row and column get {item} in their corner",
            Rule.STACK: f"less than {row}: {item} joins that column in row {letter + 1}",
            Rule.INSERT: f"at least {row}, but less than the dimension {dim}: a new row {letter + 1} ends in {item}, "
            f"and a new column {letter + 1} takes what the last column held above it",
        }[rule]
        yield Step(f"Letter {position} is {letter}, {reason}.", _grown(letters[:position], labels, not labels), [name])


def _dismantling(matrix: Placement, labeled: bool) -> Steps:
    """The letters appear from right to left."""
    events: list[Event] = []
    letters, labels = dismantle(matrix, events.append)
    for rule, element, letter, _, _ in events:
        row, position = letter + 1, labels.index(element) + 1
        item = f"element {element}" if labeled else "the marked unit"
        removal = {
            Rule.CORNER: f"{item} is alone in that corner, so the last row and column go",
            Rule.STACK: f"that row holds more than one {'element' if labeled else 'unit'}, so only the marked one goes",
            Rule.INSERT: f"{item} is alone in that row, so row and column {row} go, and what that column held "
            "moves to the last column",
        }[rule]
        found = f"The top occupied row of the last column is {row}, so letter {position} is {row} − 1 = {letter}"
        before = _grown(letters[:position], labels, counted=not labeled)
        so_far = ending(letters[position - 1 :], labels[position - 1 :] if labeled else None, matrix.size)
        yield Step(f"{found}; {removal}.", so_far, [element if labeled else position], [element], before)


narrates(fishburn.to_ascent_sequence)(lambda matrix, _: _dismantling(matrix, labeled=False))
narrates(fishburn.to_fishburn_matrix)(lambda sequence, _: _growing(sequence.entries, None))
narrates(composition_matrices.to_labeled_ascent_sequence)(lambda matrix, _: _dismantling(matrix, labeled=True))
narrates(composition_matrices.to_composition_matrix)(lambda pair, _: _growing(pair.sequence.entries, pair.labels))
