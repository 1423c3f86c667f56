"""The steps of Γ and f and their inverses, which are the events of growing a matrix or taking it apart."""

from collections.abc import Sequence

from pmcore.core.diagrams import Grid
from pmcore.core.integers import plural
from pmcore.explain.labels import pointer, with_lines
from pmcore.explain.letters import ending, read_at, reading, written_at
from pmcore.explain.step import Panel, Role, Step, Steps, narrates
from pmcore.objects.matrices import Placement, cells_of
from pmcore.objects.matrices.growth import Event, Rule, dismantle, grow
from pmcore.subjects.composition_matrices import families as composition_matrices
from pmcore.subjects.fishburn import families as fishburn

_TOPMOST = "← topmost"


def _grown(letters: Sequence[int], labels: Sequence[int] | None, counted: bool) -> Grid:
    rows, columns, dim = grow(letters)
    return Grid(dim, {cell: sorted(held) for cell, held in cells_of(rows, columns, labels).items()}, counted)


def _addition(event: Event, label: int | None) -> str:
    """Say which rule a letter calls for, and what that does. Without a `label`, the cells hold counts."""
    row = event.letter + 1
    item = f"element {label}" if label else "a 1"
    topmost = "topmost non-empty cell" if label else "topmost nonzero entry"
    if not event.dim:
        return f"It starts a matrix with one row and one column, which holds {item}."
    points = f"It points to row {event.letter} + 1 = {row}"
    if event.rule is Rule.CORNER:
        return (
            f"{points}, but the matrix has only {plural(event.dim, 'row')}. "
            f"So add a new last row and column, and put {item} in their corner."
        )
    if event.rule is Rule.STACK:
        place = "holds" if row == event.top else "is above"
        change = f"put {item} in" if label else "add 1 to the entry in"
        return f"{points}, which {place} the {topmost} of the last column. So {change} row {row} of that column."
    return (
        f"{points}, which is below the {topmost} of the last column. "
        f"So insert a new row {row} and a new column {row}. Move what the last column holds above the new row "
        f"into the new column, and put {item} at the end of the new row."
    )


def _growing(letters: Sequence[int], labels: Sequence[int] | None) -> Steps:
    """Without `labels`, the cells hold counts."""
    events: list[Event] = []
    grow(letters, events.append)
    before = Grid(0, {})
    for position, event in enumerate(events, 1):
        label = labels[position - 1] if labels else None
        row = event.letter + 1
        after = _grown(letters[:position], labels, counted=not labels)
        if event.rule is Rule.CORNER:
            earlier = with_lines(before, [event.dim], ())
        else:
            earlier = with_lines(before, [row], [event.dim], pointer("right", _TOPMOST, event.top))
        news = () if event.rule is Rule.STACK else (pointer("right", "← new", row), pointer("bottom", "new", row))
        panels = (
            Panel(Role.SOURCE, read_at(position, letters, labels)),
            Panel(Role.EARLIER, earlier),
            Panel(Role.RESULT, with_lines(after, [row], [after.dim], *news), "after this step"),
        )
        sentence = f"{reading(position, event.letter, label)} {_addition(event, label)}"
        yield Step(sentence, after, [label or position], panels=panels)
        before = after


def _removal(event: Event, before: Grid) -> str:
    """Say what leaves the matrix, and why."""
    row = event.letter + 1
    item = "The entry is a 1 and" if before.counted else f"Element {event.element}"
    if event.rule is Rule.CORNER:
        return f"{item} is alone in the last row and the last column, so delete that row and column."
    if event.rule is Rule.INSERT:
        return (
            f"{item} is alone in its row, so remove it. Then move the contents of column {row} to the last column, "
            f"and delete row {row} and column {row}."
        )
    if before.counted:
        return f"Row {row} adds up to more than 1, so just subtract 1 from that entry."
    if len(before.cells[row, before.dim]) > 1:
        return f"Remove {event.element}, the largest element of that cell. The row is not left empty, so it stays."
    return f"Remove element {event.element} from that cell. The row is not left empty, so it stays."


def _dismantling(matrix: Placement, labeled: bool) -> Steps:
    """The letters appear from right to left."""
    events: list[Event] = []
    letters, labels = dismantle(matrix, events.append)
    topmost = "topmost non-empty cell" if labeled else "topmost nonzero entry"
    for position, event in zip(range(matrix.size, 0, -1), events, strict=True):
        row = event.letter + 1
        before = _grown(letters[:position], labels, counted=not labeled)
        so_far = ending(letters[position - 1 :], labels[position - 1 :] if labeled else None, matrix.size)
        sentence = (
            f"The {topmost} of the last column is in row {row}, "
            f"so position {position} gets the letter {row} − 1 = {event.letter}. {_removal(event, before)}"
        )
        margins = [pointer("right", _TOPMOST, row)]
        if event.rule is not Rule.STACK:
            margins.append(pointer("bottom", "delete", row))
        panels = (
            Panel(Role.SOURCE, with_lines(before, [row], [before.dim], *margins), "the matrix before this step"),
            Panel(Role.RESULT, written_at(position, so_far)),
        )
        yield Step(sentence, so_far, [event.element if labeled else position], [event.element], before, panels)


narrates(fishburn.to_ascent_sequence)(lambda matrix, _: _dismantling(matrix, labeled=False))
narrates(fishburn.to_fishburn_matrix)(lambda sequence, _: _growing(sequence.entries, None))
narrates(composition_matrices.to_labeled_ascent_sequence)(lambda matrix, _: _dismantling(matrix, labeled=True))
narrates(composition_matrices.to_composition_matrix)(lambda pair, _: _growing(pair.sequence.entries, pair.labels))
