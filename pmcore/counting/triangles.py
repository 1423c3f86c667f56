"""Distributions that come from a formula or a recurrence, so that nothing has to be listed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import comb

from pmcore.core import arguments, limits
from pmcore.counting import classical
from pmcore.counting.banded import banded_by_dim
from pmcore.counting.fishburn import binary_matrices_by_dim, fill_cells


@dataclass(frozen=True, eq=False, kw_only=True)
class Triangle:
    """Numbers T(n, k) for k = 0..n, with the statistics whose distribution they are."""

    name: str
    title: str
    method: str
    formula: Callable[[int], Sequence[int]]
    counts: tuple[tuple[str, str, int], ...]
    """Each (family, statistic, shift) says that T(n, k) members of size n ≥ 1 have the value k + shift."""
    oeis: str | None = None
    oeis_shifts: tuple[int, int] = (0, 0)
    """What the entry adds to n and to k."""

    def row(self, n: int) -> list[int]:
        """T(n, 0)..T(n, n)."""
        n = arguments.natural(n, "The size")
        limits.require(n, limits.CUBIC_TABLE_SIZE, "the size for counting by a statistic")
        return list(self.formula(n))

    def __repr__(self) -> str:
        return f"<triangle {self.name}>"


EULERIAN = Triangle(
    name="eulerian",
    title="Partition matrices by dimension",
    method="the Eulerian recurrence T(n, k) = k T(n−1, k) + (n − k + 1) T(n−1, k−1)",
    formula=classical.eulerian_row,
    counts=(
        ("partition-matrix", "dim", 0),
        ("inversion-table", "distinct", 0),
        ("permutation", "des", -1),
        ("permutation", "asc", -1),
    ),
    oeis="A008292",
)
NARAYANA = Triangle(
    name="narayana",
    title="Monotone matrices by dimension",
    method="the Narayana formula C(n, k) C(n, k−1) / n",
    formula=lambda n: [classical.narayana(n, k) for k in range(n + 1)],
    counts=(("monotone-matrix", "dim", 0), ("nondecreasing-inversion-table", "distinct", 0), ("dyck-path", "peaks", 0)),
    oeis="A001263",
)
BINOMIAL = Triangle(
    name="diagonal-partition",
    title="Diagonal partition matrices by dimension",
    method="the binomial coefficient C(n−1, k−1)",
    formula=classical.composition_row,
    counts=(("diagonal-partition-matrix", "dim", 0), ("integer-composition", "parts", 0)),
    oeis="A007318",
    oeis_shifts=(-1, -1),
)
BIDIAGONAL_PARTITION = Triangle(
    name="bidiagonal-partition",
    title="Bidiagonal partition matrices by dimension",
    method="the transfer-matrix method",
    formula=lambda n: banded_by_dim("partition", 2, n),
    counts=(("bidiagonal-partition-matrix", "dim", 0),),
)
FISHBURN = Triangle(
    name="fishburn",
    title="Fishburn matrices by dimension",
    method=(
        "a recurrence on the last letter of ascent sequences with no equal neighbors, whose letters are then repeated"
    ),
    formula=lambda n: fill_cells(binary_matrices_by_dim(n), n, labeled=False),
    counts=(("fishburn-matrix", "dim", 0), ("ascent-sequence", "asc", -1), ("unlabeled-interval-order", "levels", 0)),
    oeis="A137251",
)
COMPOSITION = Triangle(
    name="composition",
    title="Composition matrices by dimension",
    method="the count of 0/1 matrices with m ones, times m! S(n, m), summed over m",
    formula=lambda n: fill_cells(binary_matrices_by_dim(n), n, labeled=True),
    counts=(("composition-matrix", "dim", 0), ("labeled-ascent-sequence", "asc", -1), ("interval-order", "levels", 0)),
)
PARKING = Triangle(
    name="parking",
    title="Parking matrices by dimension",
    method="Pollak’s rotation argument, which gives C(n+1, k) k! S(n, k) / (n + 1)",
    formula=lambda n: [comb(n + 1, k) * ways // (n + 1) for k, ways in enumerate(classical.surjection_row(n))],
    counts=(("parking-matrix", "dim", 0), ("parking-function", "distinct", 0)),
    oeis="A141618",
    oeis_shifts=(0, -1),
)
SURJECTIONS = Triangle(
    name="diagonal-composition",
    title="Diagonal composition matrices by dimension",
    method="the recurrence T(n, k) = k (T(n−1, k) + T(n−1, k−1)) for k! S(n, k)",
    formula=classical.surjection_row,
    counts=(("diagonal-composition-matrix", "dim", 0), ("ordered-set-partition", "blocks", 0)),
    oeis="A019538",
)
BIDIAGONAL_COMPOSITION = Triangle(
    name="bidiagonal-composition",
    title="Bidiagonal composition matrices by dimension",
    method="the transfer-matrix method for 0/1 matrices with m ones, times m! S(n, m), summed over m",
    formula=lambda n: banded_by_dim("composition", 2, n),
    counts=(("bidiagonal-composition-matrix", "dim", 0),),
)
