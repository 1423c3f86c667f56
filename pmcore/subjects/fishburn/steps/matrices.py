"""The steps of Γ and its inverse, which are the events of taking a matrix apart or of growing it.

The map f of composition matrices follows the same rules with labels, so `growing` and `dismantling` serve it too.
Without labels, the cells of a matrix show how many elements they hold.
"""

from collections.abc import Sequence

from pmcore.core.diagrams import Diagram, Grid
from pmcore.core.integers import plural
from pmcore.explain.labels import pointer, with_lines
from pmcore.explain.letters import ending, read_at, reading, written_at
from pmcore.explain.step import Panel, Role, Step, Steps, narrates
from pmcore.objects.matrices import FishburnMatrix, Placement, cells_of
from pmcore.objects.matrices.growth import Addition, Event, dismantle, grow
from pmcore.objects.words import AscentSequence
from pmcore.subjects.fishburn import families

_TOPMOST = "← topmost"


def _grown(letters: Sequence[int], labels: Sequence[int] | None, counted: bool) -> Grid:
    """Draw the matrix that these letters grow."""
    rows, columns, dim = grow(letters)
    cells = cells_of(rows, columns, labels)
    return Grid(dim, {cell: sorted(elements) for cell, elements in cells.items()}, counted)


def _topmost(labeled: bool) -> str:
    """Return the words for the place in the last column that decides which rule applies."""
    return "topmost non-empty cell" if labeled else "topmost nonzero entry"


def _addition_sentence(event: Event, label: int | None) -> str:
    """Say which rule a letter calls for, and what that rule does."""
    row = event.letter + 1
    item = f"element {label}" if label else "a 1"
    topmost = _topmost(labeled=label is not None)
    if not event.dim:
        return f"It starts a matrix with one row and one column, which holds {item}."
    points = f"It points to row {event.letter} + 1 = {row}"
    if event.addition is Addition.CORNER:
        return (
            f"{points}, but the matrix has only {plural(event.dim, 'row')}. "
            f"So add a new last row and column, and put {item} in their corner."
        )
    if event.addition is Addition.STACK:
        place = "holds" if row == event.top else "is above"
        change = f"put {item} in" if label else "add 1 to the entry in"
        return f"{points}, which {place} the {topmost} of the last column. So {change} row {row} of that column."
    return (
        f"{points}, which is below the {topmost} of the last column. "
        f"So insert a new row {row} and a new column {row}. Move what the last column holds above the new row "
        f"into the new column, and put {item} at the end of the new row."
    )


def _before_addition(before: Grid, event: Event) -> Diagram:
    """Annotate the matrix before a letter with the lines that decide the rule."""
    if event.addition is Addition.CORNER:
        return with_lines(before, [event.dim], ())
    return with_lines(before, [event.letter + 1], [event.dim], pointer("right", _TOPMOST, event.top))


def _after_addition(after: Grid, event: Event) -> Diagram:
    """Annotate the matrix after a letter with the cell that was filled, and with any new row and column."""
    row = event.letter + 1
    if event.addition is Addition.STACK:
        return with_lines(after, [row], [after.dim])
    return with_lines(after, [row], [after.dim], pointer("right", "← new", row), pointer("bottom", "new", row))


def growing(letters: Sequence[int], labels: Sequence[int] | None) -> Steps:
    """Grow a matrix from an ascent sequence, perhaps with labels, one letter at a time."""
    events: list[Event] = []
    grow(letters, watch=events.append)
    before = Grid(0, {})
    for position, event in enumerate(events, 1):
        label = labels[position - 1] if labels else None
        after = _grown(letters[:position], labels, counted=not labels)
        panels = (
            Panel(Role.SOURCE, read_at(position, letters, labels)),
            Panel(Role.EARLIER, _before_addition(before, event)),
            Panel(Role.RESULT, _after_addition(after, event), "after this step"),
        )
        sentence = f"{reading(position, event.letter, label)} {_addition_sentence(event, label)}"
        yield Step(sentence, after, [label or position], panels=panels)
        before = after


def _removal_sentence(event: Event, before: Grid) -> str:
    """Say what leaves the matrix, and why."""
    row = event.letter + 1
    item = "The entry is a 1 and" if before.counted else f"Element {event.element}"
    if event.addition is Addition.CORNER:
        return f"{item} is alone in the last row and the last column, so delete that row and column."
    if event.addition is Addition.INSERT:
        return (
            f"{item} is alone in its row, so remove it. Then move the contents of column {row} to the last column, "
            f"and delete row {row} and column {row}."
        )
    if before.counted:
        return f"Row {row} adds up to more than 1, so just subtract 1 from that entry."
    if len(before.cells[row, before.dim]) > 1:
        return f"Remove {event.element}, the largest element of that cell. The row is not left empty, so it stays."
    return f"Remove element {event.element} from that cell. The row is not left empty, so it stays."


def _before_removal(before: Grid, event: Event) -> Diagram:
    """Annotate the matrix with the cell that loses an element, and with any column that is deleted."""
    row = event.letter + 1
    margins = [pointer("right", _TOPMOST, row)]
    if event.addition is not Addition.STACK:
        margins.append(pointer("bottom", "delete", row))
    return with_lines(before, [row], [before.dim], *margins)


def dismantling(matrix: Placement, labeled: bool) -> Steps:
    """Take a matrix apart one element at a time, which gives the letters from right to left."""
    events: list[Event] = []
    letters, labels = dismantle(matrix, watch=events.append)
    for position, event in zip(range(matrix.size, 0, -1), events, strict=True):
        row = event.letter + 1
        before = _grown(letters[:position], labels, counted=not labeled)
        known_labels = labels[position - 1 :] if labeled else None
        so_far = ending(letters[position - 1 :], known_labels, matrix.size)
        sentence = (
            f"The {_topmost(labeled)} of the last column is in row {row}, "
            f"so position {position} gets the letter {row} − 1 = {event.letter}. {_removal_sentence(event, before)}"
        )
        panels = (
            Panel(Role.SOURCE, _before_removal(before, event), "the matrix before this step"),
            Panel(Role.RESULT, written_at(position, so_far)),
        )
        marked = event.element if labeled else position
        yield Step(sentence, so_far, [marked], marked_in_source=[event.element], before=before, panels=panels)


@narrates(families.to_ascent_sequence)
def _dismantling_matrix(matrix: FishburnMatrix, sequence: AscentSequence) -> Steps:
    return dismantling(matrix, labeled=False)


@narrates(families.to_fishburn_matrix)
def _growing_matrix(sequence: AscentSequence, matrix: FishburnMatrix) -> Steps:
    return growing(sequence.entries, labels=None)
