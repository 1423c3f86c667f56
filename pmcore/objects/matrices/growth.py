"""The rules of Dukes and Parviainen that grow a matrix letter by letter, and their undoing.

They serve Γ, f, φ and Ψ, and they number the elements of an unlabeled interval order. No matrix is kept: each new
element is the topmost of the last column, so that column is a stack, and the rows are a list with insertions.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from pmcore.core.value import inverse_of
from pmcore.objects.matrices.placement import Placement

Placed = tuple[tuple[int, ...], tuple[int, ...], int]


class Rule(Enum):
    """What one letter does to the matrix."""

    CORNER = "a new last row and column"
    STACK = "one more element in the last column"
    INSERT = "a row and a column inserted"


class Event(NamedTuple):
    """One letter applied or undone, with the dimension and the top row of the last column without that letter."""

    rule: Rule
    element: int
    letter: int
    dim: int
    top: int


def grow(letters: Iterable[int], watch: Callable[[Event], None] | None = None) -> Placed:
    """The rows, columns and dimension that an ascent sequence builds; element i comes from letter i."""
    lines: list[int] = []  # row i and column i share a name, which survives insertions before it
    stack: list[tuple[int, int]] = []  # the last column as (element, rows below it); insertions above leave that alone
    rows: list[int] = []
    columns: list[int] = []
    for element, letter in enumerate(letters):
        dim = len(lines)
        top = dim - stack[-1][1] if stack else 0
        rule = Rule.CORNER if letter == dim else Rule.STACK if letter < top else Rule.INSERT
        if rule is not Rule.STACK:
            while stack and dim - stack[-1][1] <= letter:
                columns[stack.pop()[0]] = lines[-1] if rule is Rule.CORNER else dim
            lines.insert(letter, dim)
        rows.append(lines[letter])
        columns.append(0)
        stack.append((element, len(lines) - letter - 1))
        if watch:
            watch(Event(rule, element + 1, letter, dim, top))
    for element, _ in stack:
        columns[element] = lines[-1]
    index = {line: position for position, line in enumerate(lines, 1)}
    return tuple([index[row] for row in rows]), tuple([index[column] for column in columns]), len(lines)


def dismantle(placement: Placement, watch: Callable[[Event], None] | None = None) -> tuple[tuple[int, ...], list[int]]:
    """The ascent sequence that grows `placement`, and its elements in the order in which they arrive.

    The elements of one cell arrive in increasing order.
    """
    rows = placement.rows
    lines = list(range(1, placement.dim + 1))
    row_sizes = [0] * (placement.dim + 1)
    stacks: list[list[int]] = [[] for _ in row_sizes]
    for element in sorted(range(placement.size), key=rows.__getitem__, reverse=True):
        stacks[placement.columns[element]].append(element)
        row_sizes[rows[element]] += 1
    letters, arrivals = [], []
    stack = stacks[-1]
    while stack:
        element = stack.pop()
        row = rows[element]
        letter = bisect_left(lines, row)
        row_sizes[row] -= 1
        rule = Rule.STACK if row_sizes[row] else Rule.CORNER if row == lines[-1] else Rule.INSERT
        if rule is not Rule.STACK:
            del lines[letter]
            if lines:
                stack.extend(stacks[lines[-1] if rule is Rule.CORNER else row])
        letters.append(letter)
        arrivals.append(element + 1)
        if watch:
            top = bisect_left(lines, rows[stack[-1]]) + 1 if stack else 0
            watch(Event(rule, element + 1, letter, len(lines), top))
    return tuple(reversed(letters)), arrivals[::-1]


def arrival_times(placement: Placement) -> tuple[int, ...]:
    """The position of the letter that adds each element."""
    return inverse_of(dismantle(placement)[1])


def relabeled(placed: Placed, labels: Sequence[int]) -> Placed:
    """Call element i by `labels[i-1]`."""
    rows, columns, dim = placed
    new_rows, new_columns = array("i", rows), array("i", columns)  # packed, so that random access stays in the cache
    for label, row, column in zip(labels, rows, columns, strict=True):
        new_rows[label - 1], new_columns[label - 1] = row, column
    return tuple(new_rows), tuple(new_columns), dim
