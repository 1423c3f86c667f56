"""Γ, between Fishburn matrices and ascent sequences, and its labeled form f with inverse g (Theorem 16)."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from pmcore.core.diagrams import Grid
from pmcore.core.map import Map, Step, Trace, ending
from pmcore.core.value import inverse_of
from pmcore.objects.labeled import LabeledAscentSequence
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement, cells_of
from pmcore.objects.matrices.growth import Event, Placed, Rule, dismantle, grow
from pmcore.objects.words import AscentSequence, runs

Watch = Callable[[Event], None]


def _grown(letters: Sequence[int], labels: Sequence[int] | None, counted: bool) -> Grid:
    rows, columns, dim = grow(letters)
    return Grid(dim, {cell: sorted(held) for cell, held in cells_of(rows, columns, labels).items()}, counted)


def _growing(letters: Sequence[int], labels: Sequence[int] | None, trace: Trace) -> Watch | None:
    """Report each rule of `grow` as a step; without `labels`, the cells hold counts."""
    if trace is None:
        return None

    def watch(event: Event) -> None:
        rule, position, letter, dim, top = event
        name = labels[position - 1] if labels else position
        item = f"element {name}" if labels else "a unit"
        reason = {
            Rule.CORNER: f"which equals the dimension, so a new last row and column get {item} in their corner",
            Rule.STACK: f"less than {top}, the top occupied row of the last column, so {item} joins that column "
            f"in row {letter + 1}",
            Rule.INSERT: f"less than the dimension {dim} but not less than {top}, the top occupied row of the last "
            f"column, so a new row and column {letter + 1} go in, what the last column held above that row moves "
            f"to the new column, and {item} ends the new row",
        }[rule]
        grid = _grown(letters[:position], labels, counted=not labels)
        trace(Step(f"Letter {position} is {letter}, {reason}.", grid, [name]))

    return watch


def _dismantling(matrix: Placement, labeled: bool, trace: Trace) -> Watch | None:
    """Report each rule of `dismantle` as a step. The letters appear from right to left."""
    if trace is None:
        return None
    letters, labels = dismantle(matrix)

    def watch(event: Event) -> None:
        row, position = event.letter + 1, labels.index(event.element) + 1
        item = f"element {event.element}" if labeled else "one unit"
        removal = {
            Rule.CORNER: f"{item} is alone in that corner, so the last row and column go",
            Rule.STACK: f"that row holds more, so only {item} goes",
            Rule.INSERT: f"{item} is alone in that row, so row and column {row} go, and what that column held "
            "moves to the last column",
        }[event.rule]
        sentence = (
            f"The top occupied row of the last column is {row}, so letter {position} is {event.letter}; {removal}."
        )
        before = _grown(letters[:position], labels, counted=not labeled)
        sketch = ending(letters[position - 1 :], labels[position - 1 :] if labeled else None, matrix.size)
        trace(Step(sentence, sketch, [event.element if labeled else position], [event.element], before))

    return watch


def to_ascent_sequence(matrix: FishburnMatrix, trace: Trace = None) -> AscentSequence:
    """Γ: take the matrix apart from its last column, one unit for each letter.

    >>> to_ascent_sequence(FishburnMatrix([[1, 1], [0, 1]]))
    AscentSequence([0, 1, 0])
    """
    return AscentSequence._trusted(dismantle(matrix, _dismantling(matrix, False, trace))[0])


def to_fishburn_matrix(sequence: AscentSequence, trace: Trace = None) -> FishburnMatrix:
    """Γ⁻¹: grow the matrix letter by letter."""
    return FishburnMatrix._counting(*grow(sequence, _growing(sequence.entries, None, trace)))


def arrival_times(placement: Placement) -> tuple[int, ...]:
    """The position of the letter that adds each element."""
    return inverse_of(dismantle(placement)[1])


def labeled_sequence(letters: Sequence[int], labels: Iterable[int]) -> LabeledAscentSequence:
    """Cut the labels into blocks along the runs of the letters."""
    supply = iter(labels)
    blocks = tuple(tuple(sorted(islice(supply, length))) for _, length in runs(letters))
    return LabeledAscentSequence._trusted((AscentSequence._trusted(tuple(letters)), blocks))


def relabeled(placed: Placed, labels: Sequence[int]) -> Placed:
    """Call element i by `labels[i-1]`."""
    rows, columns, dim = placed
    new_rows, new_columns = array("i", rows), array("i", columns)  # packed, so that random access stays in the cache
    for label, row, column in zip(labels, rows, columns, strict=True):
        new_rows[label - 1], new_columns[label - 1] = row, column
    return tuple(new_rows), tuple(new_columns), dim


def to_labeled_ascent_sequence(matrix: Placement, trace: Trace = None) -> LabeledAscentSequence:
    """f: the sequence Γ(Card(A)), with the cells in the order of their creation as blocks."""
    return labeled_sequence(*dismantle(matrix, _dismantling(matrix, True, trace)))


def to_composition_matrix(pair: LabeledAscentSequence, trace: Trace = None) -> CompositionMatrix:
    """g: grow the matrix from the sequence, each run of letters bringing its block."""
    labels = pair.labels
    placed = grow(pair.sequence, _growing(pair.sequence.entries, labels, trace))
    return CompositionMatrix._trusted(relabeled(placed, labels))


GAMMA = Map(
    name="gamma",
    title="Fishburn matrices to ascent sequences",
    symbol="Γ",
    summary="Each letter, from the last to the first, records the top occupied row of the last column.",
    source="fishburn-matrix",
    target="ascent-sequence",
    credit="Dukes and Parviainen",
    example="[1 1 0 0; 0 0 1 1; 0 0 0 1; 0 0 0 2]",
    forward=to_ascent_sequence,
    backward=to_fishburn_matrix,
    carry=arrival_times,
    priority=70,
)

F = Map(
    name="f",
    title="Composition matrices to labeled ascent sequences",
    symbol="f",
    inverse_symbol="g",
    summary="Γ with labels: every run of equal letters keeps the set of the cell that it makes.",
    source="composition-matrix",
    target="labeled-ascent-sequence",
    credit="Theorem 16",
    example="[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]",
    forward=to_labeled_ascent_sequence,
    backward=to_composition_matrix,
    priority=80,
)
