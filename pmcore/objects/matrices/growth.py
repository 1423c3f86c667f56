"""The rules of Dukes and Parviainen that grow a matrix from an ascent sequence, letter by letter, and their undoing.

The letter a puts a new element in row a + 1 of the last column, in one of three ways, which `Addition` lists. The
bijections between ascent sequences, matrices and posets all rest on these rules, which also number the elements of an
unlabeled interval order.

No matrix is kept. Each new element is the topmost of the last column, so that column is a stack. Row i and column i
are always inserted together, so they share a *line*, whose name survives later insertions before it.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from pmcore.core.value import inverse_of
from pmcore.objects.matrices.placement import Placement

Placed = tuple[tuple[int, ...], tuple[int, ...], int]
"""What a `Placement` stores: the row of each element, the column of each element, and the dimension."""


class Addition(Enum):
    """What one letter does to the matrix."""

    CORNER = "a new last row and column"
    """The letter points just below the last row."""
    STACK = "one more element in the last column"
    """The letter points at or above the topmost element of the last column."""
    INSERT = "a row and a column inserted"
    """The letter points further down. What the last column holds above that row moves into the new column."""


class Event(NamedTuple):
    """One letter applied or undone."""

    addition: Addition
    element: int
    letter: int
    dim: int  # of the matrix without this letter
    top: int  # the row of the topmost element in the last column of that matrix, or 0 if it is empty


def grow(letters: Iterable[int], watch: Callable[[Event], None] | None = None) -> Placed:
    """Return the rows, columns and dimension that an ascent sequence builds; element i comes from letter i.

    If `watch` is given, it is called with an event for each letter.

    >>> grow([0, 1, 0, 1])
    ((1, 3, 1, 2), (1, 3, 2, 3), 3)
    """
    lines: list[int] = []  # the names of the lines, in order; each is named for how many there were before it came
    line_of_row: list[int] = []  # for each element, counted from 0
    line_of_column: list[int] = []  # filled in once an element is no longer in the last column
    # The last column from the bottom up. Each element has the number of rows below it, which insertions above it keep.
    stack: list[tuple[int, int]] = []
    for element, letter in enumerate(letters):
        dim = len(lines)
        top = dim - stack[-1][1] if stack else 0
        if letter < top:
            addition = Addition.STACK
        else:
            if letter == dim:
                addition = Addition.CORNER
                destination = lines[-1] if lines else 0  # the column that has been the last so far
            else:
                addition = Addition.INSERT
                destination = dim  # the new column
            # The elements above the new row leave the last column.
            while stack and dim - stack[-1][1] <= letter:
                leaving, _ = stack.pop()
                line_of_column[leaving] = destination
            lines.insert(letter, dim)
        line_of_row.append(lines[letter])
        line_of_column.append(0)
        rows_below = len(lines) - letter - 1
        stack.append((element, rows_below))
        if watch:
            watch(Event(addition, element + 1, letter, dim, top))
    for element, _ in stack:
        line_of_column[element] = lines[-1]
    number = {line: position for position, line in enumerate(lines, 1)}
    rows = tuple([number[line] for line in line_of_row])
    columns = tuple([number[line] for line in line_of_column])
    return rows, columns, len(lines)


def dismantle(placement: Placement, watch: Callable[[Event], None] | None = None) -> tuple[tuple[int, ...], list[int]]:
    """Return the ascent sequence that grows `placement`, and its elements in the order in which they arrive.

    The elements of one cell arrive in increasing order. If `watch` is given, it is called with an event for each
    letter, from the last to the first.

    >>> import pmcore
    >>> dismantle(pmcore.CompositionMatrix([[{3}, {1}], [set(), {2}]]))
    ((0, 1, 0), [3, 2, 1])
    """
    rows = placement.rows
    columns = placement.columns
    lines = list(range(1, placement.dim + 1))  # those that are left, named by their numbers in the whole matrix
    row_sizes = [0] * (placement.dim + 1)
    stacks: list[list[int]] = [[] for _ in row_sizes]  # the elements of each column, counted from 0, from the bottom up
    for element in sorted(range(placement.size), key=rows.__getitem__, reverse=True):
        stacks[columns[element]].append(element)
        row_sizes[rows[element]] += 1

    # The topmost element of the last column arrived last. If it is alone in its row, then its line came with it.
    letters = []
    arrivals = []
    last_column = stacks[-1]
    while last_column:
        element = last_column.pop()
        row = rows[element]
        letter = bisect_left(lines, row)
        row_sizes[row] -= 1
        if row_sizes[row]:
            addition = Addition.STACK
        elif row == lines[-1]:
            addition = Addition.CORNER
            lines.pop()
            if lines:
                last_column.extend(stacks[lines[-1]])  # the column before is now the last
        else:
            addition = Addition.INSERT
            del lines[letter]
            last_column.extend(stacks[row])  # what the deleted column held goes back
        letters.append(letter)
        arrivals.append(element + 1)
        if watch:
            top = bisect_left(lines, rows[last_column[-1]]) + 1 if last_column else 0
            watch(Event(addition, element + 1, letter, len(lines), top))
    letters.reverse()
    arrivals.reverse()
    return tuple(letters), arrivals


def arrival_times(placement: Placement) -> tuple[int, ...]:
    """Return, for each element, the position of the letter that adds it."""
    _, arrivals = dismantle(placement)
    return inverse_of(arrivals)


def relabeled(placed: Placed, labels: Sequence[int]) -> Placed:
    """Rename element i to `labels[i - 1]`."""
    rows, columns, dim = placed
    # These are packed, so that random access stays in the cache. Every entry is overwritten.
    new_rows = array("i", rows)
    new_columns = array("i", columns)
    for label, row, column in zip(labels, rows, columns, strict=True):
        new_rows[label - 1] = row
        new_columns[label - 1] = column
    return tuple(new_rows), tuple(new_columns), dim
