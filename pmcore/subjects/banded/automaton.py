"""Counting s-diagonal matrices by growing them column by column.

Only the last s rows can still receive an element, so it is enough to remember which of them are empty.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import factorial
from operator import mul
from typing import NamedTuple

from pmcore.core import arguments, limits
from pmcore.core.errors import unknown_name
from pmcore.enumeration.classical_numbers import composition_row, eulerian_row, surjection_row
from pmcore.enumeration.finite_automata import FiniteAutomaton
from pmcore.subjects.fishburn.numbers import (
    binary_matrices_by_dim,
    fill_cells,
    fishburn_numbers,
    labeled_interval_orders,
)

KINDS = ("partition", "composition", "fishburn")


@dataclass(frozen=True, slots=True)  # listing reads these fields faster than those of a NamedTuple
class Move:
    """Where the next element goes. The *height* of the cell (i, j) is j − i, so it is 0 on the diagonal."""

    opens_column: bool
    height: int


class State(NamedTuple):
    """What the automaton remembers of a matrix: the part of its last column that lies in the band."""

    reach: int
    """How many cells that part has. Only their rows can still receive an element."""
    empty_rows: int
    """Bit h is set if the row of the cell at height h is empty in the whole matrix."""
    open_cells: int
    """How many of the cells, counted from the diagonal up, may take the next element.

    In a partition matrix they all may. In a 0/1 matrix, only those below the last one may.
    """


# The same moves and states come up again and again, and looking one up is quicker than making it.
_move = lru_cache(maxsize=256)(Move)
_state = lru_cache(maxsize=4096)(State)


@dataclass(frozen=True)
class Band(FiniteAutomaton[State, Move]):
    """The automaton that grows s-diagonal partition matrices or, if `binary`, matrices of zeros and ones.

    A partition matrix takes its elements in increasing order, each in the last column or in a new one. A 0/1 matrix
    takes its ones down each column. The marked moves open a column, so they count the dimension.

    For example, the bidiagonal matrix [{1} {2}; ∅ {3}] grows in three moves. The element 1 opens the first column.
    The element 2 opens the second at height 1, which leaves the new bottom row empty. The element 3 fills that row.

    >>> band = Band(2, binary=False)
    >>> state = band.start
    >>> for move in Move(True, 0), Move(True, 1), Move(False, 0):
    ...     state = dict(band.moves(state))[move]
    ...     print(state)
    State(reach=1, empty_rows=0, open_cells=1)
    State(reach=2, empty_rows=1, open_cells=2)
    State(reach=2, empty_rows=0, open_cells=2)

    Of the six matrices of size 3, one has dimension 1, four have dimension 2, and one has dimension 3.

    >>> band.by_marks(3)[3]
    [0, 1, 4, 1]
    """

    start = State(reach=0, empty_rows=0, open_cells=0)
    s: int
    binary: bool

    def moves(self, state: State) -> Iterator[tuple[Move, State]]:
        """Yield the moves into the last column from the top down, and then those into a new column."""
        reach, empty_rows, open_cells = state
        for height in reversed(range(open_cells)):
            still_empty = empty_rows & ~(1 << height)
            yield _move(False, height), _state(reach, still_empty, height if self.binary else reach)

        # A new column puts the row at height s − 1 out of reach for good, so that row must not be empty.
        if empty_rows >> (self.s - 1):
            return
        reach = min(reach + 1, self.s)
        empty_rows = (empty_rows << 1) | 1  # every row is one higher in the new column, and a new row lies below them
        for height in reversed(range(reach)):
            still_empty = empty_rows & ~(1 << height)
            yield _move(True, height), _state(reach, still_empty, height if self.binary else reach)

    def missing(self, state: State) -> int:
        """Count the empty rows, since each of them needs an element."""
        return state.empty_rows.bit_count()

    def is_marked(self, state: State, move: Move) -> bool:
        return move.opens_column


def _check_arguments(kind: str, s: int, n: int) -> tuple[int, int]:
    """Return s and n as plain integers. Raise if the kind is unknown or a number is out of range."""
    if arguments.text(kind, "The kind of matrix") not in KINDS:
        raise unknown_name("kind of matrix", kind, KINDS)
    s = arguments.natural(s, "The number of diagonals", least=1)
    n = arguments.natural(n, "The size")
    limits.require(n, limits.RECURRENCE_SIZE, "the size for counting s-diagonal matrices")
    return s, n


def band_work(kind: str, s: int, work_per_state: int) -> int:
    """Estimate the steps that the automaton for s diagonals takes, from the steps for each of its states."""
    work: int = 2**s * s * work_per_state
    if kind == "partition":
        return work
    return work * s  # a 0/1 matrix also remembers the height of its last one


def _check_work(kind: str, s: int, n: int, work_per_state: int) -> None:
    """Raise a `LimitError` if the automaton would take too long."""
    work = band_work(kind, s, work_per_state)
    limits.require(work, limits.BAND_WORK, f"the work for s = {s} and n = {n}, which doubles with each diagonal,")


def banded_by_dim(kind: str, s: int, n: int) -> list[int]:
    """Count the s-diagonal partition, composition or Fishburn matrices of size n, by dimension 0..n."""
    s, n = _check_arguments(kind, s, n)
    limits.require(n, limits.CUBIC_TABLE_SIZE, "the size for counting by dimension")
    if s >= n:  # every matrix of size n fits in the band
        return _unrestricted_by_dim(kind, n)
    _check_work(kind, s, n, n * n)
    if kind == "partition":
        return Band(s, binary=False).by_marks(n)[n]
    binary_matrices = Band(s, binary=True).by_marks(n)
    return fill_cells(binary_matrices, n, labeled=kind == "composition")


def _unrestricted_by_dim(kind: str, n: int) -> list[int]:
    """Count all matrices of one kind and of size n, by dimension 0..n."""
    if kind == "partition":
        return list(eulerian_row(n))
    return fill_cells(binary_matrices_by_dim(n), n, labeled=kind == "composition")


def _unrestricted_counts(kind: str, n: int) -> list[int]:
    """Count all matrices of one kind, for each size 0..n."""
    if kind == "partition":
        return [factorial(size) for size in range(n + 1)]
    if kind == "composition":
        return labeled_interval_orders(n)
    return fishburn_numbers(n)


def banded_counts(kind: str, s: int, n: int, start: int = 0) -> list[int]:
    """Count the s-diagonal matrices of each size `start`..n."""
    s, n = _check_arguments(kind, s, n)
    if s >= n:
        return _unrestricted_counts(kind, n)[start:]
    _check_work(kind, s, n, 10 * n)
    completions = Band(s, binary=kind != "partition").completions(kept=0)
    walks = [completions(length)[0] for length in range(n + 1)]  # the start is state number 0
    if kind == "partition":
        return walks[start:]
    # walks[k] counts the 0/1 matrices with k ones. Replace the ones by the blocks of an ordered set partition, or
    # by the parts of a composition, and sum over k.
    fillings = surjection_row if kind == "composition" else composition_row
    return [sum(map(mul, walks, fillings(size))) for size in range(start, n + 1)]


def count_banded(kind: str, s: int, n: int) -> int:
    """The number of s-diagonal matrices of size n: those in which every cell (i, j) with j − i ≥ s is empty.

    Parameters
    ----------
    kind
        `"partition"`, `"composition"` or `"fishburn"`.
    s
        The number of diagonals: 1 for diagonal, 2 for bidiagonal, and so on.
    n
        The size, 0 or more.

    Returns
    -------
    int
        The exact count.

    Raises
    ------
    PmError
        If the kind is unknown.
    LimitError
        Past size 1,000, or if there are too many diagonals for this size.

    Notes
    -----
    An automaton counts them, so nothing is listed. The work doubles with each diagonal.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Propositions 12 and
    20, for s = 2.

    Examples
    --------
    >>> import pmcore
    >>> [pmcore.count_banded("partition", 3, n) for n in range(1, 9)]
    [1, 2, 6, 24, 118, 646, 3668, 20954]
    """
    s, n = _check_arguments(kind, s, n)
    return banded_counts(kind, s, n, start=n)[0]
