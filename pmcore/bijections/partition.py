"""Λ and K, between inversion tables and partition matrices (Theorem 3)."""

from array import array
from dataclasses import replace
from itertools import accumulate

from pmcore.core.diagrams import Grid, Strip
from pmcore.core.map import Map, Step, Trace, listed, padded
from pmcore.objects.matrices import CompositionMatrix, cells_of
from pmcore.objects.words import InversionTable


def to_partition_matrix(table: InversionTable, trace: Trace = None) -> CompositionMatrix:
    """Λ: with distinct entries y₁ < … < yₖ and yₖ₊₁ = n, put ℓ in row i and column j if xₗ = yᵢ and yⱼ < ℓ ≤ yⱼ₊₁.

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
    rows, dim = tuple([lookup[entry] for entry in entries]), columns[-1] if entries else 0
    if trace and entries:
        alphabet = sorted(set(entries))
        trace(Step(f"The distinct entries are {listed(alphabet)}, so the matrix is {dim} × {dim}.", Grid(dim, {})))
        ends = [*alphabet, len(entries)]
        for element, (row, column) in enumerate(zip(rows, columns, strict=True), 1):
            sentence = (
                f"Element {element} goes to row {row} because its entry is {alphabet[row - 1]}, distinct entry "
                f"number {row}, and to column {column} because {ends[column - 1]} < {element} ≤ {ends[column]}."
            )
            trace(Step(sentence, Grid(dim, cells_of(rows[:element], columns)), [element]))
    return CompositionMatrix._trusted((rows, columns, dim))


def to_inversion_table(matrix: CompositionMatrix, trace: Trace = None) -> InversionTable:
    """K: an element of row i gets the entry min(column i) − 1."""
    before = [0]  # before[i] elements lie left of column i
    for position, column in enumerate(matrix.columns):
        if column == len(before):
            before.append(position)
    entries = tuple([before[row] for row in matrix.rows])
    if trace:
        for element, row in enumerate(matrix.rows, 1):
            least = before[row] + 1
            sentence = (
                f"Element {element} lies in row {row}, and column {row} has least element {least}, "
                f"so entry {element} is {least} − 1 = {least - 1}."
            )
            trace(Step(sentence, Strip(padded(entries[:element], matrix.size)), [element]))
    return InversionTable._trusted(entries)


LAMBDA = Map(
    name="lambda",
    title="Inversion tables to partition matrices",
    symbol="Λ",
    inverse_symbol="K",
    summary="Equal entries share a row, and the distinct entries cut 1..n into columns.",
    source="inversion-table",
    target="partition-matrix",
    credit="Theorem 3",
    example="(0,0,0,3,0,3,0,0,0,8,3,8)",
    forward=to_partition_matrix,
    backward=to_inversion_table,
    priority=10,
)

LAMBDA_MONOTONE = replace(
    LAMBDA,
    name="lambda-monotone",
    title="Non-decreasing tables to monotone matrices",
    summary="Λ sends the non-decreasing tables to the matrices whose rows are intervals too.",
    source="nondecreasing-inversion-table",
    target="monotone-matrix",
    credit="Theorem 8",
    example="(0,0,0,2,2,4,4,4)",
    priority=20,
)
