"""Counting s-diagonal matrices by growing them column by column.

Only the last s rows can still receive an element, so it is enough to remember which of them are empty.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import factorial
from operator import mul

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

Move = tuple[bool, int]
"""Whether the element opens a new column, and how far above the diagonal it lands."""
State = tuple[int, int, int]
"""How many rows are in reach, a bit for each that is empty, and how many cells of the last column may be used next."""

KINDS = ("partition", "composition", "fishburn")


@dataclass(frozen=True)
class Band(FiniteAutomaton[State, Move]):
    """The automaton that grows s-diagonal partition matrices or, if `binary`, matrices of zeros and ones.

    A partition matrix takes its elements in increasing order. A 0/1 matrix takes its ones down each column. The marked
    moves open a column.
    """

    start = (0, 0, 0)
    s: int
    binary: bool

    def moves(self, state: State) -> Iterator[tuple[Move, State]]:
        reach, empty, open_cells = state
        for height in reversed(range(open_cells)):
            yield (False, height), (reach, empty & ~(1 << height), height if self.binary else reach)
        if not empty >> (self.s - 1):  # a new column puts the oldest row out of reach
            reach, empty = min(reach + 1, self.s), empty << 1 | 1
            for height in reversed(range(reach)):
                yield (True, height), (reach, empty & ~(1 << height), height if self.binary else reach)

    def missing(self, state: State) -> int:
        return state[1].bit_count()

    def is_marked(self, state: State, move: Move) -> bool:
        return move[0]


def _checked(kind: str, s: int, n: int) -> tuple[int, int]:
    if arguments.text(kind, "The kind of matrix") not in KINDS:
        raise unknown_name("kind of matrix", kind, KINDS)
    s, n = arguments.natural(s, "The number of diagonals", least=1), arguments.natural(n, "The size")
    limits.require(n, limits.RECURRENCE_SIZE, "the size for counting s-diagonal matrices")
    return s, n


def band_work(kind: str, s: int, work_per_state: int) -> int:
    return int(2**s * s ** (1 if kind == "partition" else 2) * work_per_state)


def _require_work(kind: str, s: int, n: int, work_per_state: int) -> None:
    work = band_work(kind, s, work_per_state)
    limits.require(work, limits.BAND_WORK, f"the work for s = {s} and n = {n}, which doubles with each diagonal,")


def banded_by_dim(kind: str, s: int, n: int) -> list[int]:
    """The s-diagonal partition, composition or Fishburn matrices of size n, by dimension 0..n."""
    s, n = _checked(kind, s, n)
    limits.require(n, limits.CUBIC_TABLE_SIZE, "the size for counting by dimension")
    if s < n:
        _require_work(kind, s, n, n * n)
    if kind == "partition":
        return Band(s, False).by_marks(n)[n] if s < n else list(eulerian_row(n))
    binary = Band(s, True).by_marks(n) if s < n else binary_matrices_by_dim(n)
    return fill_cells(binary, n, labeled=kind == "composition")


def _unrestricted(kind: str, n: int) -> list[int]:
    if kind == "partition":
        return [factorial(m) for m in range(n + 1)]
    return labeled_interval_orders(n) if kind == "composition" else fishburn_numbers(n)


def banded_counts(kind: str, s: int, n: int, start: int = 0) -> list[int]:
    """The numbers of s-diagonal matrices of the sizes `start`..n."""
    s, n = _checked(kind, s, n)
    if s >= n:
        return _unrestricted(kind, n)[start:]
    _require_work(kind, s, n, 10 * n)
    completions = Band(s, binary=kind != "partition").completions(kept=0)
    walks = [completions(m)[0] for m in range(n + 1)]
    if kind == "partition":
        return walks[start:]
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
    s, n = _checked(kind, s, n)
    return banded_counts(kind, s, n, start=n)[0]
