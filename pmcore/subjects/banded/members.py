"""The s-diagonal matrices of each kind and size, in the order in which the automaton grows them."""

from collections.abc import Iterable
from itertools import accumulate, pairwise

from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.enumeration.classical_sets import SetCompositions, Subsets
from pmcore.enumeration.combinators import DisjointUnion, Product
from pmcore.enumeration.transitions import TransitionSystem
from pmcore.objects.labeled import Groups
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.subjects.banded.automaton import Band, Move, State
from pmcore.subjects.banded.diagonal import block_counts

Moves = tuple[Move, ...]
Cuts = tuple[int, ...]
"""The gaps between the n units of a Fishburn matrix at which a new cell starts. They are numbered from 0."""

ORDERS = {
    "partition": (
        "by the cell that holds 1, then by the cell that holds 2, and so on. A cell in an earlier column comes first, "
        "and within a column the cell nearer the top comes first"
    ),
    "composition": (
        "by their number of non-empty cells, then by the positions of those cells, and then by the ordered set "
        "partition that the cells hold"
    ),
    "fishburn": (
        "by their number of non-zero cells, then by the positions of those cells, and then lexicographically by the "
        "entries in them"
    ),
}


def _walks(s: int, n: int, binary: bool, horizon: int = 0) -> TransitionSystem[State, Move]:
    """Return the sequences of n moves that grow a partition matrix or, if `binary`, one of zeros and ones.

    Walks with the same `horizon`, at least n, share their table.
    """
    largest_dim = max(n, horizon, 1)
    return Band(min(s, largest_dim), binary).words(n)


def _place(moves: Iterable[Move]) -> tuple[tuple[int, ...], tuple[int, ...], int]:
    """Return the rows and the columns in which the moves put their elements, and the dimension."""
    rows = []
    columns = []
    dim = 0
    for move in moves:
        if move.opens_column:
            dim += 1
        rows.append(dim - move.height)
        columns.append(dim)
    return tuple(rows), tuple(columns), dim


def _moves_of(cells: Iterable[tuple[int, int]]) -> Moves:
    """Return the moves that fill these cells in turn."""
    moves = []
    dim = 0
    for row, column in cells:
        moves.append(Move(column > dim, column - row))
        dim = column
    return tuple(moves)


def partition_matrices(s: int, n: int) -> IndexedSet[CompositionMatrix]:
    """Return the s-diagonal partition matrices of size n. Move number k places the element k."""

    def to_matrix(moves: Moves) -> CompositionMatrix:
        return CompositionMatrix._trusted(_place(moves))

    def to_moves(matrix: CompositionMatrix) -> Moves:
        return _moves_of(zip(matrix.rows, matrix.columns, strict=True))

    return Mapped(_walks(s, n, binary=False), to_matrix, to_moves)


def _support(matrix: Placement) -> tuple[Moves, Groups]:
    """Return the moves that grow the non-empty cells, down each column in turn, and what each of those cells holds."""
    contents = matrix.cells
    cells = sorted(contents, key=lambda cell: (cell[1], cell[0]))
    blocks = tuple([tuple(contents[cell]) for cell in cells])
    return _moves_of(cells), blocks


def _cell_count(pair: tuple[Moves, object]) -> int:
    """Count the non-empty cells of a matrix that is given as its support and a filling."""
    moves, _ = pair
    return len(moves)


def composition_matrices(s: int, n: int) -> IndexedSet[CompositionMatrix]:
    """Return the s-diagonal composition matrices of size n.

    Each is a matrix of zeros and ones with a block for each one, as in the proof of Proposition 20.
    """

    def fill(pair: tuple[Moves, Groups]) -> CompositionMatrix:
        moves, blocks = pair
        rows, columns, dim = _place(moves)
        cells = zip(rows, columns, strict=True)
        return CompositionMatrix._of_cells(dict(zip(cells, blocks, strict=True)), dim)

    by_cell_count = {}
    for k in block_counts(n):
        supports = _walks(s, k, binary=True, horizon=n)
        by_cell_count[k] = Product(supports, SetCompositions(n, k))
    return Mapped(DisjointUnion(by_cell_count, _cell_count), fill, _support)


def fishburn_matrices(s: int, n: int) -> IndexedSet[FishburnMatrix]:
    """Return the s-diagonal Fishburn matrices of size n.

    Each is a matrix with k ones, together with k − 1 cuts that share the n units among those cells.
    """

    def fill(pair: tuple[Moves, Cuts]) -> FishburnMatrix:
        moves, cuts = pair
        rows, columns, dim = _place(moves)
        sizes = [end - start for start, end in pairwise([-1, *cuts, n - 1])]
        cell_of_unit = [cell for cell, size in enumerate(sizes) for _ in range(size)]
        unit_rows = [rows[cell] for cell in cell_of_unit]
        unit_columns = [columns[cell] for cell in cell_of_unit]
        return FishburnMatrix._placed(unit_rows, unit_columns, dim)

    def split(matrix: FishburnMatrix) -> tuple[Moves, Cuts]:
        moves, blocks = _support(matrix)
        units_so_far = accumulate(map(len, blocks[:-1]))
        return moves, tuple([units - 1 for units in units_so_far])

    gap_count = max(n - 1, 0)
    by_cell_count = {}
    for k in block_counts(n):
        supports = _walks(s, k, binary=True, horizon=n)
        cut_count = max(k - 1, 0)
        by_cell_count[k] = Product(supports, Subsets(gap_count, cut_count))
    return Mapped(DisjointUnion(by_cell_count, _cell_count), fill, split)
