"""The s-diagonal matrices of each kind and size, in their order."""

from itertools import accumulate, pairwise

from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.enumeration.classical_sets import SetCompositions, Subsets
from pmcore.enumeration.combinators import DisjointUnion, Product
from pmcore.objects.labeled import Groups
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.subjects.banded.automaton import Move
from pmcore.subjects.banded.diagonal import block_counts
from pmcore.subjects.banded.walks import band_walk, moves_of, place

Moves = tuple[Move, ...]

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


def partition_matrices(s: int, n: int) -> IndexedSet[CompositionMatrix]:
    return Mapped(
        band_walk(s, n, binary=False),
        lambda moves: CompositionMatrix._trusted(place(moves)),
        lambda matrix: moves_of(zip(matrix.rows, matrix.columns, strict=True)),
    )


def _support(matrix: Placement) -> tuple[Moves, Groups]:
    """The moves that grow the non-empty cells, and what each of those holds."""
    cells = dict(sorted(matrix.cells.items(), key=lambda item: item[0][::-1]))
    return moves_of(cells), tuple(map(tuple, cells.values()))


def composition_matrices(s: int, n: int) -> IndexedSet[CompositionMatrix]:
    """A matrix of zeros and ones, and a block for each one, as in the proof of Proposition 20."""

    def fill(pair: tuple[Moves, Groups]) -> CompositionMatrix:
        rows, columns, dim = place(pair[0])
        return CompositionMatrix._of_cells(dict(zip(zip(rows, columns, strict=True), pair[1], strict=True)), dim)

    parts = {k: Product(band_walk(s, k, True, horizon=n), SetCompositions(n, k)) for k in block_counts(n)}
    return Mapped(DisjointUnion(parts, lambda pair: len(pair[0])), fill, _support)


def fishburn_matrices(s: int, n: int) -> IndexedSet[FishburnMatrix]:
    """A matrix of zeros and ones, and the gaps between units at which a new cell starts."""

    def fill(pair: tuple[Moves, tuple[int, ...]]) -> FishburnMatrix:
        rows, columns, dim = place(pair[0])
        sizes = [end - start for start, end in pairwise([-1, *pair[1], n - 1])]
        cell = [index for index, size in enumerate(sizes) for _ in range(size)]
        return FishburnMatrix._placed([rows[at] for at in cell], [columns[at] for at in cell], dim)

    def split(matrix: FishburnMatrix) -> tuple[Moves, tuple[int, ...]]:
        moves, units = _support(matrix)
        return moves, tuple(accumulate(map(len, units[:-1]), initial=-1))[1:]

    parts = {
        k: Product(band_walk(s, k, True, horizon=n), Subsets(max(n - 1, 0), max(k - 1, 0))) for k in block_counts(n)
    }
    return Mapped(DisjointUnion(parts, lambda pair: len(pair[0])), fill, split)
