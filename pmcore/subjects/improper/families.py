"""Chern and Fu's inversions of a partition matrix, their sign-reversing involution, and its fixed points."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import groupby
from math import comb

from pmcore.core import limits
from pmcore.core.carried import kept
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import MembershipError
from pmcore.core.family import NEIGHBORS, Family
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.map import Bijection
from pmcore.core.statistic import Statistics
from pmcore.enumeration.classical_numbers import eulerian_row
from pmcore.enumeration.classical_sets import Subsets
from pmcore.enumeration.combinators import DisjointUnion, Product
from pmcore.enumeration.transitions import TransitionSystem
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.posets.properties import PROPERTIES
from pmcore.objects.words import InversionTable
from pmcore.objects.words.algorithms import smaller_before
from pmcore.subjects.partition_matrices.families import columns_increase, to_inversion_table, to_partition_matrix

STATISTICS = Statistics()
Word = tuple[int, ...]


def _column_words(matrix: CompositionMatrix) -> Iterator[list[int]]:
    """For each column of a partition matrix, the rows of its elements in increasing order of those."""
    rows = iter(matrix.rows)
    return ([next(rows) for _ in column] for _, column in groupby(matrix.columns))


@STATISTICS.add("Inversions", CompositionMatrix, only=("partition-matrix",))
def inv(matrix: CompositionMatrix) -> int:
    """The number of pairs of elements in the same column such that the larger one lies nearer the top."""
    total = 0
    for word in _column_words(matrix):
        if len(word) > 1:
            height = {row: index for index, row in enumerate(sorted(set(word), reverse=True))}
            total += sum(smaller_before([height[row] for row in word]))
    return total


def first_proper(matrix: CompositionMatrix) -> int | None:
    """The least i that shares a column but not a row with i + 1, and has the parity of that column's least element."""
    least = 1
    for word in _column_words(matrix):
        for offset in range(0, len(word) - 1, 2):
            if word[offset] != word[offset + 1]:
                return least + offset
        least += len(word)
    return None


def _improper(matrix: CompositionMatrix) -> None:
    columns_increase(matrix)
    if i := first_proper(matrix):
        message = (
            f"{i} and {i + 1} form a pair when the elements of their column are paired off in order, "
            "so they must share a cell, but they lie in different rows."
        )
        raise MembershipError(message, (i, i + 1))


def swap_first_proper(matrix: CompositionMatrix) -> CompositionMatrix:
    """Exchange i and i + 1 at the least i that keeps the matrix from being improper; this changes inv by 1."""
    i, rows = first_proper(matrix), list(matrix.rows)
    if i:
        rows[i - 1], rows[i] = rows[i], rows[i - 1]
    return CompositionMatrix._placed(rows, matrix.columns, matrix.dim)


class _TablesByAlphabet(TransitionSystem[int, int]):
    """Inversion tables with a given number of distinct entries. The state has a bit for each entry used."""

    def __init__(self, length: int, distinct: int) -> None:
        super().__init__(length, 0)
        self.distinct = distinct

    @cached_property
    def count(self) -> int:
        return eulerian_row(self.length)[self.distinct]

    def moves(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        options = ((entry, state | 1 << entry) for entry in range(self.length - left + 1))
        return (option for option in options if self.completions(option[1], left - 1))

    def completions(self, state: int, left: int) -> int:
        return _table_completions(self.length, self.distinct)[left][state.bit_count()]


@lru_cache(maxsize=8)
def _table_completions(length: int, wanted: int) -> list[list[int]]:
    """table[left][d]: the ways to add `left` last entries to d distinct ones, so that `wanted` are distinct."""
    table = [[0] * wanted + [1, 0]]
    for choices in range(length, 0, -1):
        shorter = table[-1]
        table.append([d * shorter[d] + max(choices - d, 0) * shorter[d + 1] for d in range(wanted + 1)] + [0])
    return table


def _improper_matrices(n: int) -> IndexedSet[CompositionMatrix]:
    """Merging each pair leaves a partition matrix of size m, with 2m − n columns whose last element had no partner."""

    def expand(pair: tuple[Word, Word]) -> CompositionMatrix:
        small, rows, columns = to_partition_matrix(InversionTable._trusted(pair[0])), [], []
        for column, word in enumerate(_column_words(small), 1):
            doubled = [row for row in word for _ in range(2)][: 2 * len(word) - (column - 1 in pair[1])]
            rows += doubled
            columns += [column] * len(doubled)
        return CompositionMatrix._placed(rows, columns, small.dim)

    def merge(matrix: CompositionMatrix) -> tuple[Word, Word]:
        words = list(_column_words(matrix))
        columns = [column for column, word in enumerate(words, 1) for _ in word[::2]]
        small = CompositionMatrix._placed([row for word in words for row in word[::2]], columns, matrix.dim)
        return to_inversion_table(small).entries, tuple(index for index, word in enumerate(words) if len(word) % 2)

    parts = {
        (m, k): Product(_TablesByAlphabet(m, k), Subsets(k, 2 * m - n))
        for m in range((n + 1) // 2, n + 1)
        for k in range(max(2 * m - n, min(m, 1)), m + 1)
    }
    return Mapped(DisjointUnion(parts, lambda pair: (len(pair[0]), len(set(pair[0])))), expand, merge)


def _by_dim(n: int) -> list[int]:
    counts = [0] * (n + 1)
    for m in range((n + 1) // 2, n + 1):
        for k, tables in enumerate(eulerian_row(m)):
            counts[k] += tables * comb(k, 2 * m - n)
    return counts


_METHOD = "a sum of Eulerian numbers weighted by binomial coefficients"

IMPROPER_COUNTS = CountingSequence(
    name="improper",
    title="Improper partition matrices",
    method=_METHOD,
    term=lambda n: sum(_by_dim(n)),
    oeis="A229046",
    limit=limits.SQUARE_TABLE_SIZE,
)

IMPROPER_BY_DIM = Triangle(
    name="improper",
    title="Improper partition matrices by dimension",
    method=_METHOD,
    formula=_by_dim,
    counts=(("improper-partition-matrix", "dim", 0),),
)

IMPROPER_MATRICES = Family(
    name="improper-partition-matrix",
    title="Improper partition matrices",
    noun="improper partition matrix",
    summary=(
        "Partition matrices in which the first and second elements of each column share a "
        "cell, as do the third and fourth, and so on."
    ),
    value_type=CompositionMatrix,
    sequence=IMPROPER_COUNTS,
    indexed=_improper_matrices,
    order=(
        "by the smaller partition matrix that results from merging each pair into one element: by its size, its "
        "dimension and its inversion table. Ties are broken by which columns had an odd number of elements"
    ),
    condition=_improper,
    within=("partition-matrix",),
    example="[{1,2} {5,6} ∅; ∅ {3,4} {9}; ∅ ∅ {7,8}]",
    non_example="[{1} {3}; ∅ {2,4}]",
    main_statistics=("dim", "inv"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    circle=NEIGHBORS,
)

SIGN_REVERSAL = Bijection(
    name="sign-reversal",
    title="Chern and Fu’s sign-reversing involution",
    symbol="Θ",
    summary=(
        "Pair off the elements of each column, and swap the first pair that lies in two different rows; if there is "
        "one, this changes the number of inversions by 1."
    ),
    source="partition-matrix",
    target="partition-matrix",
    credit="Chern and Fu",
    example="[{1,2} {5} {8}; ∅ {3,4,6} ∅; ∅ ∅ {7}]",
    forward=swap_first_proper,
    backward=swap_first_proper,
    carries=kept("dim", "nz", "bandwidth", "trace", "first_row", "last_column", *PROPERTIES),
)
