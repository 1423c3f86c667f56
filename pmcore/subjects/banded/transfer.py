"""The paper's two transfer matrices, derived from the rule that grows a bidiagonal matrix."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pmcore.algebra.polynomials import Polynomial, Q
from pmcore.algebra.series import Rational, rational_function
from pmcore.core.diagrams import Cell
from pmcore.enumeration.finite_automata import FiniteAutomaton
from pmcore.subjects.banded.automaton import Band

Cells = frozenset[Cell]
Picture = tuple[int, ...]
"""Which of the last cells of the band are filled, in the order in which the band zigzags down."""


def _dim(cells: Cells) -> int:
    return max((column for _, column in cells), default=0)


def _rows_filled(cells: Cells, up_to: int) -> bool:
    return {row for row, _ in cells} >= set(range(1, up_to + 1))


class Transfer:
    """An automaton whose states are pictures of the bottom right corner of a growing matrix.

    A partition matrix takes 1, 2, … in turn, and four cells decide what can follow. A `binary` matrix takes its ones
    down each column, and two cells decide.
    """

    def __init__(self, binary: bool) -> None:
        self.binary = binary

    def picture(self, cells: Cells) -> Picture:
        d = _dim(cells)
        corner = [(d - 2, d - 1), (d - 1, d - 1), (d - 1, d), (d, d)][2 if self.binary else 0 :]
        return tuple(int(cell in cells) for cell in corner if cell[0] > 0)

    def _growth(self, cells: Cells) -> Iterator[Cell]:
        """The cells that can take the next element, so that every row can still be filled."""
        d = _dim(cells)
        for row, column in ((d - 1, d), (d, d), (d, d + 1), (d + 1, d + 1)):
            if self.binary:
                possible = all(cell[::-1] < (column, row) for cell in cells) and _rows_filled(cells, row - 1)
            else:
                possible = _rows_filled(cells, column - 2)
            if row > 0 and possible:
                yield row, column

    @cached_property
    def _examples(self) -> dict[Picture, Cells]:
        """One matrix for each picture that growth can reach, in the paper's order."""
        found: dict[Picture, Cells] = {}
        waiting = [frozenset[Cell]()]
        for cells in waiting:
            if found.setdefault(self.picture(cells), cells) is cells:
                waiting += [cells | {cell} for cell in self._growth(cells) if cell not in cells]
        return dict(sorted(found.items(), key=lambda item: (len(item[0]), item[0])))

    @property
    def states(self) -> list[Picture]:
        return list(self._examples)

    @cached_property
    def matrix(self) -> list[list[Polynomial]]:
        """Entry (a, b) counts the moves from state a to state b, with a factor q for a new column."""
        rows = [[Q * 0] * len(self.states) for _ in self.states]
        for row, cells in zip(rows, self._examples.values(), strict=True):
            for cell in self._growth(cells):
                row[self.states.index(self.picture(cells | {cell}))] += Q ** (cell[1] - _dim(cells))
        return rows

    @property
    def accepting(self) -> list[int]:
        """1 for each state with no empty row."""
        return [int(_rows_filled(cells, _dim(cells))) for cells in self._examples.values()]

    def series(self, n: int) -> list[Polynomial]:
        """The first coordinate of Mᵐ times the accepting vector, for m = 0..n."""
        vector, terms = [Q * 0 + entry for entry in self.accepting], []
        for _ in range(n + 1):
            terms.append(vector[0])
            vector = [sum((a * b for a, b in zip(row, vector, strict=True) if a.terms), Q * 0) for row in self.matrix]
        return terms

    @cached_property
    def generating_function(self) -> Rational:
        """The first coordinate of (1 − xM)⁻¹ times the accepting vector."""
        return rational_function(self.series, len(self.states))


PARTITION_TRANSFER = Transfer(binary=False)
BINARY_TRANSFER = Transfer(binary=True)


def generating_function(automaton: FiniteAutomaton[Any, Any], marked: bool = False) -> Rational:
    """Σ xⁿ over the words of an automaton and the empty one, with q for each marked move if `marked`."""

    def series(n: int) -> list[Polynomial]:
        return [Polynomial.in_q(row if marked else [sum(row)]) for row in automaton.by_marks(n)]

    return rational_function(series, len(automaton.states))


def banded_generating_function(s: int, by_dim: bool = False) -> Rational:
    """Σ xⁿ over the s-diagonal partition matrices, with q marking the dimension if `by_dim`."""
    return generating_function(Band(s, False), by_dim)
