"""The records that declare a counting sequence, and a distribution that has a formula."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pmcore.core import arguments, limits
from pmcore.core.registry import Record


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class CountingSequence(Record):
    """A sequence a(0), a(1), …, indexed by size. Call it for one term.

    Attributes
    ----------
    title : str
        What it counts.
    method : str
        How its terms are computed.
    oeis : str | None
        Its A-number, if one is known.
    shift : int
        a(n) is term n + `shift` of that entry.

    Examples
    --------
    >>> import pmcore
    >>> fishburn = pmcore.family("ascent-sequence").sequence
    >>> fishburn.oeis, fishburn(8)
    ('A022493', 5335)
    """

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
        """The terms up to size n.

        Parameters
        ----------
        n
            The size, 0 or more.

        Returns
        -------
        list[int]
            a(0)..a(n).

        Raises
        ------
        LimitError
            Past the sequence’s limit, which is at most 5,000.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.family("dyck-path").sequence.terms(5)
        [1, 1, 2, 5, 14, 42]
        """
        n = arguments.natural(n, "The size")
        limits.require(n, min(self.limit, limits.TERMS_SIZE), "the size up to which all terms are counted")
        return self.all_terms(n) if self.all_terms else [self(m) for m in range(n + 1)]

    def __call__(self, n: int) -> int:
        n = arguments.natural(n, "The size")
        limits.require(n, self.limit, "the size for counting")
        return self.term(n) if self.term else self.terms(n)[n]


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Triangle(Record):
    """Numbers T(n, k) for k = 0..n that come from a formula or a recurrence.

    Attributes
    ----------
    title : str
        What it counts.
    method : str
        How its rows are computed.
    oeis : str | None
        Its A-number, if one is known.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.find_sequences("A008292")[0].source
    <triangle eulerian>
    """

    _table = "triangle"
    name: str
    title: str
    method: str
    formula: Callable[[int], Sequence[int]]
    counts: tuple[tuple[str, str, int], ...]
    """Each (family, statistic, shift) says that T(n, k) members of size n ≥ 1 have the value k + shift."""
    by: str = "dimension"
    """What k measures in the first family of `counts`, in words that can follow “the mean”."""
    oeis: str | None = None
    oeis_shifts: tuple[int, int] = (0, 0)
    """What the entry adds to n and to k."""

    def row(self, n: int) -> list[int]:
        """One row.

        Parameters
        ----------
        n
            The size, 0 or more.

        Returns
        -------
        list[int]
            T(n, 0)..T(n, n).

        Raises
        ------
        LimitError
            Past size 200.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.find_sequences("A008292")[0].source.row(4)
        [0, 1, 11, 11, 1]
        """
        n = arguments.natural(n, "The size")
        limits.require(n, limits.CUBIC_TABLE_SIZE, "the size for counting by a statistic")
        return list(self.formula(n))
