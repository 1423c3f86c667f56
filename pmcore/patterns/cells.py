"""Patterns in the cells of matrices: how they are found, written and drawn."""

from collections.abc import Iterator
from dataclasses import dataclass

from pmcore.drawing.canvas import Canvas
from pmcore.objects.matrices import Placement
from pmcore.patterns.pattern import DOT_RADIUS, UNIT, Pattern, backtrack, compare

Cell = tuple[int, int]
"""A row and a column."""

_MARGIN = 1


def _direction(start: Cell, end: Cell) -> tuple[int, int]:
    """Return how the rows of two cells compare, and how their columns do."""
    return compare(start[0], end[0]), compare(start[1], end[1])


@dataclass(frozen=True, repr=False)
class CellPattern(Pattern):
    """Some rows and columns of a matrix, in which the cells marked 1 are not empty. The others may hold anything.

    >>> CellPattern(("11", "01")).occurrences([[1, 1], [0, 1]])
    [(1, 2, 3)]
    """

    _domain = Placement
    _applies_to = "posets and matrices"

    rows: tuple[str, ...]
    """The rows of the pattern, as strings of 0s and 1s."""

    @property
    def cells(self) -> list[Cell]:
        """The cells marked 1, row by row, counted from 0."""
        return [(i, j) for i, row in enumerate(self.rows) for j, entry in enumerate(row) if entry == "1"]

    @property
    def _length(self) -> int:
        return len(self.cells)

    def _found(self, value: Placement) -> Iterator[tuple[int, ...]]:
        # Choose an occupied cell for each 1, so that any two of them lie to each other as their 1s do.
        ones = self.cells
        elements_in = value.cells
        occupied = sorted(elements_in)

        def fits(chosen: list[Cell]) -> bool:
            last = len(chosen) - 1
            return all(_direction(chosen[k], chosen[last]) == _direction(ones[k], ones[last]) for k in range(last))

        for cells in backtrack(len(ones), lambda chosen: occupied, fits):
            yield tuple(min(elements_in[cell]) for cell in cells)

    def __str__(self) -> str:
        return f"cells({', '.join(self.rows)})"

    def _canvas(self) -> Canvas:
        """Draw a grid with a dot for each 1."""
        xs = [_MARGIN + j * UNIT for j in range(len(self.rows[0]) + 1)]
        ys = [_MARGIN + i * UNIT for i in range(len(self.rows) + 1)]
        canvas = Canvas(xs[-1] + _MARGIN, ys[-1] + _MARGIN)
        verticals = [((x, ys[0]), (x, ys[-1])) for x in xs]
        horizontals = [((xs[0], y), (xs[-1], y)) for y in ys]
        canvas.rules([*verticals, *horizontals])
        for i, j in self.cells:
            canvas.disc((xs[j] + UNIT / 2, ys[i] + UNIT / 2), DOT_RADIUS, "solid")
        return canvas
