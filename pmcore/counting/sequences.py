"""The named counting sequences, each with its method and its place in the OEIS."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import factorial

from pmcore.core import arguments, limits
from pmcore.counting.banded import banded_counts, count_banded
from pmcore.counting.classical import catalan, surjection_row
from pmcore.counting.fishburn import fishburn_numbers, labeled_interval_orders


@dataclass(frozen=True, eq=False, kw_only=True)
class CountingSequence:
    """A sequence a(0), a(1), …, by one `term` or `all_terms` at once. a(n) is entry n + `shift` of `oeis`."""

    name: str
    title: str
    method: str
    term: Callable[[int], int] | None = None
    all_terms: Callable[[int], list[int]] | None = None
    oeis: str | None = None
    shift: int = 0
    limit: int = limits.RECURRENCE_SIZE

    def terms(self, n: int) -> list[int]:
        """a(0)..a(n)."""
        n = arguments.natural(n, "The size")
        limits.require(n, min(self.limit, limits.TERMS_SIZE), "the size up to which all terms are counted")
        return self.all_terms(n) if self.all_terms else [self(m) for m in range(n + 1)]

    def __call__(self, n: int) -> int:
        n = arguments.natural(n, "The size")
        limits.require(n, self.limit, "the size for counting")
        return self.term(n) if self.term else self.terms(n)[n]

    def __repr__(self) -> str:
        return f"<sequence {self.name}>"


FACTORIALS = CountingSequence(
    name="factorial", title="Factorials", method="the product n!", term=factorial, oeis="A000142", limit=limits.SIZE
)
CATALAN = CountingSequence(
    name="catalan",
    title="Catalan numbers",
    method="the formula C(2n, n) / (n + 1)",
    term=catalan,
    oeis="A000108",
    limit=limits.SIZE,
)
POWERS_OF_TWO = CountingSequence(
    name="powers-of-two",
    title="Powers of two",
    method="the formula 2ⁿ⁻¹, with 1 for n = 0",
    term=lambda n: 1 << max(n - 1, 0),
    oeis="A011782",
    limit=limits.SIZE,
)
BIDIAGONAL_PARTITION = CountingSequence(
    name="bidiagonal-partition",
    title="Bidiagonal partition matrices",
    method="the transfer-matrix method",
    all_terms=partial(banded_counts, "partition", 2),
    oeis="A164870",
)
FISHBURN = CountingSequence(
    name="fishburn",
    title="Fishburn numbers",
    method="a Stirling transform of the numbers of labeled interval orders",
    all_terms=fishburn_numbers,
    oeis="A022493",
)
LABELED_INTERVAL_ORDERS = CountingSequence(
    name="labeled-interval-orders",
    title="Labeled interval orders",
    method="a binomial transform of Glaisher’s T-numbers",
    all_terms=labeled_interval_orders,
    oeis="A079144",
)
PARKING = CountingSequence(
    name="parking",
    title="Parking functions",
    method="the formula (n + 1)ⁿ⁻¹",
    term=lambda n: (n + 1) ** max(n - 1, 0),
    oeis="A000272",
    shift=1,
    limit=limits.SIZE,
)
FUBINI = CountingSequence(
    name="fubini",
    title="Fubini numbers",
    method="the sum of k! S(n, k) over k",
    term=lambda n: sum(surjection_row(n)),
    oeis="A000670",
)
BIDIAGONAL_COMPOSITION = CountingSequence(
    name="bidiagonal-composition",
    title="Bidiagonal composition matrices",
    method="the transfer-matrix method for 0/1 matrices, whose ones are then filled with blocks",
    term=partial(count_banded, "composition", 2),
    all_terms=partial(banded_counts, "composition", 2),
)
PLANE_POSETS = CountingSequence(
    name="plane-posets",
    title="Plane interval orders",
    method="n! times the Fishburn number",
    all_terms=lambda n: [factorial(m) * number for m, number in enumerate(fishburn_numbers(n))],
)
