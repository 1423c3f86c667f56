"""Non-decreasing tables, monotone matrices and Dyck paths (Theorem 8 and Proposition 9)."""

from dataclasses import replace
from itertools import pairwise

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family, image_of
from pmcore.core.indexed import Mapped
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.enumeration.classical_numbers import catalan, narayana
from pmcore.enumeration.constraints import PatternConstraint
from pmcore.enumeration.encodings import as_written
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import DyckPath, InversionTable
from pmcore.subjects.catalan.paths import DyckWords
from pmcore.subjects.partition_matrices.families import (
    LAMBDA,
    check_columns_increase,
    check_lines_increase,
    to_inversion_table,
    to_partition_matrix,
)
from pmcore.subjects.permutations.growth import InversionTableRule


def _check_nondecreasing(table: InversionTable) -> None:
    """Raise if an entry of the table is larger than the next one."""
    for position, (entry, following) in enumerate(pairwise(table), 1):
        if entry > following:
            message = (
                f"The entries decrease from {shown(entry)} at position {position} "
                f"to {shown(following)} at position {position + 1}."
            )
            raise MembershipError(message, [position, position + 1])


def _check_monotone(matrix: CompositionMatrix) -> None:
    """Raise unless conditions (iii) and (iv) hold: the columns increase, and so do the rows."""
    check_columns_increase(matrix)
    check_lines_increase(matrix.rows, "row")


def to_dyck_path(table: InversionTable) -> DyckPath:
    """Return the path whose k-th step east runs at height xₖ.

    >>> to_dyck_path(InversionTable([0, 0, 2]))
    DyckPath([1, 1, 0, 0, 1, 0])
    """
    steps = [0] * (2 * table.size)
    for east, height in enumerate(table):
        steps[east + height] = 1
    return DyckPath._trusted(tuple(steps))


def from_dyck_path(path: DyckPath) -> InversionTable:
    """Return the heights of the steps east. The height of a step is the number of steps north before it."""
    east_positions = [position for position, step in enumerate(path) if step]
    heights = [position - east for east, position in enumerate(east_positions)]
    return InversionTable._trusted(tuple(heights))


CATALAN = CountingSequence(
    name="catalan",
    title="Catalan numbers",
    method="the formula C(2n, n) / (n + 1)",
    term=catalan,
    oeis="A000108",
    limit=limits.SIZE,
)


DYCK_PATHS = Family(
    name="dyck-path",
    title="Dyck paths",
    noun="Dyck path",
    summary=(
        "Lattice paths from (0, 0) to (n, n), with east steps (1) and north steps (0), that never rise above the "
        "diagonal."
    ),
    value_type=DyckPath,
    sequence=CATALAN,
    indexed=lambda n: DyckPath._each_of(DyckWords(n)),
    order="lexicographically, with 1 before 0",
    example="1101100010",
    non_example="100110",
    main_statistics=("peaks", "area", "returns"),
    sample_limit=limits.SIZE,
)

NONDECREASING_TABLES = Family(
    name="nondecreasing-inversion-table",
    title="Non-decreasing inversion tables",
    noun="non-decreasing inversion table",
    summary="Inversion tables in which each entry is at least as large as the previous one.",
    value_type=InversionTable,
    sequence=CATALAN,
    indexed=lambda n: Mapped(DYCK_PATHS.indexed(n), from_dyck_path, to_dyck_path),
    encodings=(as_written(InversionTableRule(), InversionTable, avoided=(PatternConstraint((1, 0)),)),),
    order="lexicographically",
    condition=_check_nondecreasing,
    within=("inversion-table",),
    example="(0,0,1,1,4,4)",
    non_example="(0,1,0,2)",
    main_statistics=("distinct", "zeros"),
    sample_limit=limits.SIZE,
)


MONOTONE_MATRICES = Family(
    name="monotone-matrix",
    title="Monotone matrices",
    noun="monotone matrix",
    symbol="Monoₙ",
    summary="Partition matrices in which the numbers 1 to n appear in order when the matrix is read row by row.",
    value_type=CompositionMatrix,
    condition=_check_monotone,
    within=("partition-matrix", "parking-matrix"),
    example="[{1,2} {3} ∅; ∅ {4} {5}; ∅ ∅ {6,7,8}]",
    non_example="[{1} {3}; ∅ {2}]",
    main_statistics=("dim", "bandwidth"),
    **image_of(NONDECREASING_TABLES, to_partition_matrix, to_inversion_table),
)


LAMBDA_MONOTONE = replace(
    LAMBDA,
    name="lambda-monotone",
    title="Non-decreasing tables to monotone matrices",
    summary="The bijection Λ sends the non-decreasing inversion tables exactly to the monotone matrices.",
    source="nondecreasing-inversion-table",
    target="monotone-matrix",
    credit="Theorem 8",
    example="(0,0,0,2,2,4,4,4)",
    priority=20,
    keeps_order=True,
    carries=(
        Carried("distinct", "dim", proof="proposition-4", for_counting=True),
        Carried("runs", "dim", proof="nondecreasing-statistics"),
        Carried("asc", "dim", 1, proof="nondecreasing-statistics"),
        Carried("rmin", "dim", proof="records-of-tables"),
        Carried("zeros", "first_row", for_counting=True),
        Carried("maximals", "components", proof="peaks-and-components"),
    ),
)


HEIGHTS = Bijection(
    name="heights",
    title="Non-decreasing tables to Dyck paths",
    symbol="path",
    summary="Draw the path whose k-th east step is at the height given by the k-th entry of the table.",
    source="nondecreasing-inversion-table",
    target="dyck-path",
    credit="Proposition 9",
    example="(0,0,1,1,4,4)",
    forward=to_dyck_path,
    backward=from_dyck_path,
    priority=40,
    carries=(
        Carried("distinct", "peaks", proof="nondecreasing-statistics", for_counting=True),
        Carried("runs", "peaks", proof="nondecreasing-statistics"),
        Carried("asc", "peaks", 1, proof="nondecreasing-statistics"),
        Carried("maximals", "returns", proof="records-of-tables"),
        Carried("rmin", "peaks", proof="records-of-tables"),
    ),
)


NARAYANA = Triangle(
    name="narayana",
    title="Monotone matrices by dimension",
    method="the Narayana formula C(n, k) C(n, k−1) / n",
    formula=lambda n: [narayana(n, k) for k in range(n + 1)],
    counts=(("monotone-matrix", "dim", 0), ("nondecreasing-inversion-table", "distinct", 0), ("dyck-path", "peaks", 0)),
    oeis="A001263",
)
