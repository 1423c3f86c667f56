"""s-diagonal matrices in the order in which they grow, element by element."""

from collections.abc import Iterable

from pmcore.enumeration.transitions import TransitionSystem
from pmcore.subjects.banded.automaton import Band, Move, State


def band_walk(s: int, n: int, binary: bool, horizon: int = 0) -> TransitionSystem[State, Move]:
    """The sequences of n moves that grow a partition matrix or, if `binary`, one of zeros and ones.

    Walks with the same `horizon`, at least n, share their table.
    """
    return Band(min(s, max(n, horizon, 1)), binary).words(n)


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
