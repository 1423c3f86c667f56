"""The paper's two transfer matrices, derived from the rule that grows a bidiagonal matrix."""

from collections import deque
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pmcore.algebra.polynomials import Polynomial, Q
from pmcore.algebra.series import RationalFunction, rational_function
from pmcore.core.diagrams import Cell
from pmcore.enumeration.finite_automata import FiniteAutomaton
from pmcore.subjects.banded.automaton import Band

Cells = frozenset[Cell]
"""The cells of a matrix that are not empty."""
Picture = tuple[int, ...]
"""Which of the last cells of the band are filled, in the order in which the band zigzags down."""


def _dim(cells: Cells) -> int:
    return max((column for _, column in cells), default=0)


def _rows_filled(cells: Cells, up_to: int) -> bool:
    """Say whether none of the rows 1..`up_to` is empty."""
    filled_rows = {row for row, _ in cells}
    return filled_rows.issuperset(range(1, up_to + 1))


class Transfer:
    """An automaton whose states are pictures of the bottom right corner of a growing matrix.

    A partition matrix takes 1, 2, … in turn, and four cells decide what can follow. A `binary` matrix takes its ones
    down each column, and two cells decide.
    """

    def __init__(self, binary: bool) -> None:
        self.binary = binary

    def picture(self, cells: Cells) -> Picture:
        """Return the state of a matrix. A small matrix has only some of the cells, and so a shorter picture."""
        d = _dim(cells)
        corner = [(d - 1, d), (d, d)]
        if not self.binary:
            corner = [(d - 2, d - 1), (d - 1, d - 1), *corner]
        return tuple(int((row, column) in cells) for row, column in corner if row > 0)

    def _can_take(self, cells: Cells, row: int, column: int) -> bool:
        """Say whether a cell can take the next element, so that every row can still be filled."""
        if row < 1:
            return False
        if not self.binary:
            return _rows_filled(cells, column - 2)
        comes_last = all((other_column, other_row) < (column, row) for other_row, other_column in cells)
        return comes_last and _rows_filled(cells, row - 1)

    def _next_cells(self, cells: Cells) -> Iterator[Cell]:
        """Yield the cells that can take the next element. They lie in the last column or in a new one."""
        d = _dim(cells)
        for row, column in ((d - 1, d), (d, d), (d, d + 1), (d + 1, d + 1)):
            if self._can_take(cells, row, column):
                yield row, column

    @cached_property
    def _examples(self) -> dict[Picture, Cells]:
        """One matrix for each picture that can be reached, found by breadth-first search, in the paper's order."""
        examples: dict[Picture, Cells] = {}
        waiting = deque([frozenset[Cell]()])
        while waiting:
            cells = waiting.popleft()
            picture = self.picture(cells)
            if picture not in examples:
                examples[picture] = cells
                waiting.extend(cells | {cell} for cell in self._next_cells(cells))
        in_order = sorted(examples, key=lambda picture: (len(picture), picture))
        return {picture: examples[picture] for picture in in_order}

    @property
    def states(self) -> list[Picture]:
        """The pictures, in the order of the rows of the matrix. The first is that of the empty matrix."""
        return list(self._examples)

    def _moves_from(self, cells: Cells) -> list[Polynomial]:
        """Return the row of the transfer matrix for the state of a matrix."""
        weights = dict.fromkeys(self.states, Polynomial.in_q([]))
        for row, column in self._next_cells(cells):
            target = self.picture(cells | {(row, column)})
            weights[target] += Q if column > _dim(cells) else 1
        return list(weights.values())

    @cached_property
    def matrix(self) -> list[list[Polynomial]]:
        """The transfer matrix M. Entry (a, b) counts the moves from state a to state b, with q for a new column."""
        return [self._moves_from(cells) for cells in self._examples.values()]

    @property
    def accepting(self) -> list[int]:
        """The vector that has 1 for each state with no empty row, and 0 for the others."""
        return [int(_rows_filled(cells, _dim(cells))) for cells in self._examples.values()]

    def series(self, n: int) -> list[Polynomial]:
        """Count the matrices of the sizes m = 0..n by dimension: the first entry of Mᵐ times the accepting vector."""
        vector = [Polynomial.in_q([entry]) for entry in self.accepting]
        terms = [vector[0]]
        for _ in range(n):
            vector = [_dot_product(row, vector) for row in self.matrix]
            terms.append(vector[0])
        return terms

    @cached_property
    def generating_function(self) -> RationalFunction:
        """The first entry of (1 − xM)⁻¹ times the accepting vector."""
        return rational_function(self.series, len(self.states))


def _dot_product(row: list[Polynomial], vector: list[Polynomial]) -> Polynomial:
    products = (weight * entry for weight, entry in zip(row, vector, strict=True) if weight)
    return sum(products, Polynomial.in_q([]))


PARTITION_TRANSFER = Transfer(binary=False)
BINARY_TRANSFER = Transfer(binary=True)


def generating_function(automaton: FiniteAutomaton[Any, Any], marked: bool = False) -> RationalFunction:
    """Return Σ xⁿ over the words of an automaton and the empty one, with q for each marked move if `marked`."""

    def series(n: int) -> list[Polynomial]:
        rows = automaton.by_marks(n)
        if marked:
            return [Polynomial.in_q(row) for row in rows]
        return [Polynomial.in_q([sum(row)]) for row in rows]

    return rational_function(series, len(automaton.states))


def banded_generating_function(s: int, by_dim: bool = False) -> RationalFunction:
    """Return Σ xⁿ over the s-diagonal partition matrices, with q marking the dimension if `by_dim`."""
    return generating_function(Band(s, False), by_dim)
