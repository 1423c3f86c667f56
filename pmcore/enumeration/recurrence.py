"""The one kind of table that pmcore keeps and extends. Threads may share it, and its size is bounded."""

from collections.abc import Callable
from typing import Generic, TypeVar

Row = TypeVar("Row")


class Recurrence(Generic[Row]):
    """A table whose rows are computed on demand, each from the one before.

    Row 0 is `first`, and row n is `following(row n − 1, n)`. The table remembers rows 0..`kept`, and also the latest
    row that it computed, so that asking for the rows in increasing order computes each of them once.

    Nothing is changed in place: a longer table replaces a shorter one whole, so a race can only lose work.

    >>> Recurrence(1, lambda before, n: n * before, kept=3)(6)
    720
    """

    def __init__(self, first: Row, following: Callable[[Row, int], Row], kept: int) -> None:
        self._following = following
        self._kept = kept
        self._rows: tuple[Row, ...] = (first,)
        self._latest = (0, first)  # the number of a row, and that row

    def __call__(self, n: int) -> Row:
        """Return row n."""
        rows = self._rows  # read only once, since another thread may replace it
        if n < 0:
            raise IndexError(n)
        if n < len(rows):
            return rows[n]

        # Go on from the latest row, unless it is past row n, or that would skip a row that should be kept.
        start, row = self._latest
        if not self._kept <= start <= n:
            start = len(rows) - 1
            row = rows[start]
        new_rows = []
        for m in range(start + 1, n + 1):
            row = self._following(row, m)
            if m <= self._kept:
                new_rows.append(row)
        self._rows = (*rows, *new_rows)
        self._latest = (n, row)
        return row
