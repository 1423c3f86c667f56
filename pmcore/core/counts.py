"""The records that declare a counting sequence, and a distribution that has a formula."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pmcore.core import arguments, limits
from pmcore.core.registry import Record


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class CountingSequence(Record):
    """A sequence a(0), a(1), …, by one `term` or `all_terms` at once. a(n) is entry n + `shift` of `oeis`."""

    _table = "sequence"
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


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Triangle(Record):
    """Numbers T(n, k) for k = 0..n, with the statistics whose distribution they are."""

    _table = "triangle"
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
