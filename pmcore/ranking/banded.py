"""Bidiagonal matrices in the order in which they grow, element by element."""

from collections.abc import Iterable, Iterator

from pmcore.core import limits
from pmcore.counting.banded import Band, Move, State
from pmcore.ranking.walk import Walk

_BANDS = {binary: Band(2, binary) for binary in (False, True)}
_COMPLETIONS = {binary: band.completions(kept=limits.RECURRENCE_SIZE) for binary, band in _BANDS.items()}


class BidiagonalWalk(Walk[State, Move]):
    """The sequences of n moves that grow a bidiagonal partition matrix or, if `binary`, one of zeros and ones."""

    def __init__(self, n: int, binary: bool = False) -> None:
        super().__init__(n, Band.start)
        self.band, self.table = _BANDS[binary], _COMPLETIONS[binary]

    def branches(self, state: State, left: int) -> Iterator[tuple[Move, State]]:
        return (branch for branch in self.band.moves(state) if self.completions(branch[1], left - 1))

    def completions(self, state: State, left: int) -> int:
        return self.table(left)[self.band.states[state]]


def place(moves: Iterable[Move]) -> tuple[tuple[int, ...], tuple[int, ...], int]:
    """The rows and columns in which the moves put their elements, and the dimension."""
    rows, columns, dim = [], [], 0
    for opens_column, above_diagonal in moves:
        dim += opens_column
        rows.append(dim - above_diagonal)
        columns.append(dim)
    return tuple(rows), tuple(columns), dim


def moves_of(cells: Iterable[tuple[int, int]]) -> tuple[Move, ...]:
    """The moves that fill these cells in turn."""
    moves, dim = [], 0
    for row, column in cells:
        moves.append((column > dim, column - row))
        dim = column
    return tuple(moves)
