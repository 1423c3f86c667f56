"""Partition matrices, and Λ and K between them and inversion tables (Theorem 3)."""

from array import array
from itertools import accumulate, pairwise

from pmcore.core.carried import Carried
from pmcore.core.counts import Triangle
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family, image_of
from pmcore.core.map import Bijection
from pmcore.enumeration.classical_numbers import eulerian_row
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.permutations.families import INVERSION_TABLES


def check_lines_increase(lines: tuple[int, ...], line: str) -> None:
    """Raise if a larger element lies in an earlier line than a smaller one. `line` is the word “row” or “column”."""
    for element, (here, following) in enumerate(pairwise(lines), 1):
        if here > following:
            raise MembershipError(
                f"{element + 1} lies in {line} {following} and {element} in {line} {here}, "
                f"but a larger element may not lie in an earlier {line} than a smaller one.",
                [element, element + 1],
            )


def check_columns_increase(matrix: CompositionMatrix) -> None:
    """Raise unless condition (iii) holds: col(i) < col(j) implies i < j."""
    check_lines_increase(matrix.columns, "column")


def to_partition_matrix(table: InversionTable) -> CompositionMatrix:
    """Apply Λ to an inversion table.

    With distinct entries y₁ < … < yₖ and yₖ₊₁ = n, put ℓ in row i and column j if xₗ = yᵢ and yⱼ < ℓ ≤ yⱼ₊₁.

    >>> to_partition_matrix(InversionTable([0, 0, 1]))
    CompositionMatrix([[[1], [2]], [[], [3]]])
    """
    entries = table.entries
    # starts[y] is 1 where y is an entry, and a running total numbers the distinct entries. Position ℓ lies in the
    # column of the last distinct entry below ℓ, so that one list gives the columns and, looked up by entry, the rows.
    starts = bytearray(len(entries))
    for entry in entries:
        starts[entry] = 1
    columns = tuple(accumulate(starts))
    lookup = columns if len(entries) < 1000 else array("i", columns)  # packed, a long list stays in the cache
    rows = tuple([lookup[entry] for entry in entries])
    dim = columns[-1] if entries else 0
    return CompositionMatrix._trusted((rows, columns, dim))


def to_inversion_table(matrix: CompositionMatrix) -> InversionTable:
    """Apply K, the inverse of Λ: an element of row i gets the entry min(column i) − 1."""
    before = [0]  # before[i] elements lie left of column i
    for position, column in enumerate(matrix.columns):
        if column == len(before):
            before.append(position)
    return InversionTable._trusted(tuple([before[row] for row in matrix.rows]))


PARTITION_MATRICES = Family(
    name="partition-matrix",
    title="Partition matrices",
    noun="partition matrix",
    symbol="Parₙ",
    summary=(
        "Upper triangular matrices whose entries are sets that partition {1, …, n}, with no empty row or column, and "
        "with the numbers increasing from each column to the next."
    ),
    value_type=CompositionMatrix,
    condition=check_columns_increase,
    within=("composition-matrix",),
    familiar=True,
    example="[{1,2,3} ∅ {5,7,8} {9}; ∅ {4} {6} {11}; ∅ ∅ ∅ {13}; ∅ ∅ ∅ {10,12}]",
    non_example="[{1,3} {2}; ∅ {4}]",
    main_statistics=("dim", "cdes", "bandwidth"),
    **image_of(INVERSION_TABLES, to_partition_matrix, to_inversion_table),
)


LAMBDA = Bijection(
    name="lambda",
    title="Inversion tables to partition matrices",
    symbol="Λ",
    inverse_symbol="K",
    summary=(
        "Put each position of the table into a matrix: the value at that position decides its row, and the position "
        "itself decides its column."
    ),
    source="inversion-table",
    target="partition-matrix",
    credit="Theorem 3",
    example="(0,0,0,3,0,3,0,0,0,8,3,8)",
    forward=to_partition_matrix,
    backward=to_inversion_table,
    priority=10,
    keeps_order=True,
    carries=(
        Carried("distinct", "dim", proof="proposition-4", for_counting=True),
        Carried("sdes", "cdes", proof="proposition-6", for_counting=True),
        Carried("zeros", "first_row", for_counting=True),
    ),
)


EULERIAN = Triangle(
    name="eulerian",
    title="Partition matrices by dimension",
    method="the Eulerian recurrence T(n, k) = k T(n−1, k) + (n − k + 1) T(n−1, k−1)",
    formula=eulerian_row,
    counts=(
        ("partition-matrix", "dim", 0),
        ("inversion-table", "distinct", 0),
        ("permutation", "des", -1),
        ("permutation", "asc", -1),
    ),
    oeis="A008292",
)
