"""Sentences and pictures for a map that reads or writes a sequence one letter at a time.

The letters may carry labels, one under each. Where `labels` is `None`, they do not.
"""

from collections.abc import Sequence

from pmcore.core.diagrams import Annotated, Strip
from pmcore.explain.labels import runs_of, with_positions
from pmcore.objects.labeled import two_rows


def reading(position: int, letter: int, label: int | None) -> str:
    """Return the sentence that opens a step which reads a letter."""
    with_label = f", with the label {label}" if label else ""
    return f"Position {position} holds the letter {letter}{with_label}."


def read_at(position: int, letters: Sequence[int], labels: Sequence[int] | None) -> Annotated:
    """Draw the whole sequence, with one position cited. Labels come in one set for each run, so the runs show too."""
    if labels is None:
        return with_positions(Strip(letters), ("letter",), [position])
    return with_positions(two_rows(letters, labels), ("letter", "label"), [position], runs_of(letters))


def ending(letters: Sequence[int], labels: Sequence[int] | None, n: int) -> Strip:
    """Draw a sequence of length n of which only the last letters are known, perhaps with their labels."""
    unknown = n - len(letters)
    gap = (None,) * unknown
    if labels is None:
        return Strip((*gap, *letters))
    elements = (0,) * unknown + tuple(labels)  # an unknown column stands for no element
    breaks = frozenset(unknown + end for end in two_rows(letters, labels).breaks)
    return Strip((*gap, *letters), elements, under=(*gap, *labels), breaks=breaks)


def written_at(position: int, so_far: Strip) -> Annotated:
    """Annotate the sequence so far, and cite the position that has just been filled."""
    row_titles = ("letter",) if so_far.under is None else ("letter", "label")
    return with_positions(so_far, row_titles, [position])
