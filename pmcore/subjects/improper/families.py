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
from pmcore.subjects.partition_matrices.families import check_columns_increase, to_inversion_table, to_partition_matrix

STATISTICS = Statistics()

_Merged = tuple[tuple[int, ...], tuple[int, ...]]
"""An improper matrix with each pair merged into one element: the inversion table of the smaller matrix that results,
and the columns, counted from 0, whose last element had no partner."""


def _column_words(matrix: CompositionMatrix) -> Iterator[list[int]]:
    """Yield, for each column of a partition matrix, the rows of its elements, from the least element up."""
    rows = iter(matrix.rows)
    for _, elements in groupby(matrix.columns):
        yield [next(rows) for _ in elements]


@STATISTICS.add("Inversions", CompositionMatrix, only=("partition-matrix",))
def inv(matrix: CompositionMatrix) -> int:
    """The number of pairs of elements in the same column such that the larger one lies nearer the top."""
    total = 0
    for word in _column_words(matrix):
        if len(word) > 1:
            rows_upward = sorted(set(word), reverse=True)
            height_of = {row: height for height, row in enumerate(rows_upward)}
            heights = [height_of[row] for row in word]
            total += sum(smaller_before(heights))
    return total


def first_proper(matrix: CompositionMatrix) -> int | None:
    """Pair off the elements of each column in order, and find the first pair i, i + 1 that lies in two rows.

    Return i, or `None` if there is no such pair, which makes the matrix improper.
    """
    least = 1
    for word in _column_words(matrix):
        for offset in range(0, len(word) - 1, 2):
            if word[offset] != word[offset + 1]:
                return least + offset
        least += len(word)
    return None


def _check_improper(matrix: CompositionMatrix) -> None:
    """Raise unless the matrix is an improper partition matrix."""
    check_columns_increase(matrix)
    i = first_proper(matrix)
    if i is not None:
        message = (
            f"{i} and {i + 1} form a pair when the elements of their column are paired off in order, "
            "so they must share a cell, but they lie in different rows."
        )
        raise MembershipError(message, (i, i + 1))


def swap_first_proper(matrix: CompositionMatrix) -> CompositionMatrix:
    """Exchange i and i + 1 at the least i that keeps the matrix from being improper; this changes inv by 1."""
    rows = list(matrix.rows)
    i = first_proper(matrix)
    if i is not None:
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
        position = self.length - left + 1
        for entry in range(position):
            used = state | (1 << entry)
            if self.completions(used, left - 1):
                yield entry, used

    def completions(self, state: int, left: int) -> int:
        return _table_completions(self.length, self.distinct)[left][state.bit_count()]


@lru_cache(maxsize=8)
def _table_completions(length: int, wanted: int) -> list[list[int]]:
    """Count the ways to finish an inversion table so that it has `wanted` distinct entries.

    `table[left][d]` is that number when the last `left` entries are missing and the others have d distinct values.
    Each row ends with a 0 for d = wanted + 1.
    """
    table = [[0] * wanted + [1, 0]]
    for position in range(length, 0, -1):
        # Of the values that this position allows, d repeat an earlier entry and the others are new.
        after = table[-1]
        row = [d * after[d] + max(position - d, 0) * after[d + 1] for d in range(wanted + 1)]
        table.append([*row, 0])
    return table


def _merge_pairs(matrix: CompositionMatrix) -> _Merged:
    """Merge each pair of an improper matrix into one element."""
    rows: list[int] = []
    columns: list[int] = []
    odd_columns = []
    for column, word in enumerate(_column_words(matrix), 1):
        merged_word = word[::2]
        rows += merged_word
        columns += [column] * len(merged_word)
        if len(word) % 2:
            odd_columns.append(column - 1)
    smaller = CompositionMatrix._placed(rows, columns, matrix.dim)
    return to_inversion_table(smaller).entries, tuple(odd_columns)


def _split_pairs(merged: _Merged) -> CompositionMatrix:
    """Undo `_merge_pairs`."""
    entries, odd_columns = merged
    smaller = to_partition_matrix(InversionTable._trusted(entries))
    rows: list[int] = []
    columns: list[int] = []
    for column, word in enumerate(_column_words(smaller), 1):
        doubled = [row for row in word for _ in range(2)]
        if column - 1 in odd_columns:
            doubled.pop()
        rows += doubled
        columns += [column] * len(doubled)
    return CompositionMatrix._placed(rows, columns, smaller.dim)


def _merged_sizes(n: int) -> range:
    """Return the sizes m that merging can leave of size n. Then 2m − n columns had an element without a partner."""
    return range((n + 1) // 2, n + 1)


def _improper_matrices(n: int) -> IndexedSet[CompositionMatrix]:
    """Return the improper matrices of size n, by the size and the dimension of their merged matrices."""

    def size_and_dim(merged: _Merged) -> tuple[int, int]:
        entries, _ = merged
        return len(entries), len(set(entries))

    by_size_and_dim = {}
    for size in _merged_sizes(n):
        odd_count = 2 * size - n
        least_dim = max(odd_count, 1) if size else 0
        for dim in range(least_dim, size + 1):
            by_size_and_dim[size, dim] = Product(_TablesByAlphabet(size, dim), Subsets(dim, odd_count))
    return Mapped(DisjointUnion(by_size_and_dim, size_and_dim), _split_pairs, _merge_pairs)


def _by_dim(n: int) -> list[int]:
    """Count the improper matrices of size n by dimension: choose the merged matrix, and then the odd columns."""
    counts = [0] * (n + 1)
    for size in _merged_sizes(n):
        odd_count = 2 * size - n
        for dim, matrices in enumerate(eulerian_row(size)):
            counts[dim] += matrices * comb(dim, odd_count)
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
    condition=_check_improper,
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
    carries=kept("dim", "nz", "bandwidth", "trace", "first_row", "last_column", *PROPERTIES, "components"),
)
