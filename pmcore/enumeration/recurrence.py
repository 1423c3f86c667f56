"""The one kind of table that pmcore keeps and extends. Threads may share it, and its size is bounded."""

from collections.abc import Callable
from typing import Generic, TypeVar

Row = TypeVar("Row")


class Recurrence(Generic[Row]):
    """Row 0 is `first`, and row n is `following(row n − 1, n)`. It remembers rows 0..`kept`, and the latest one.

    Nothing is changed in place: a longer table replaces a shorter one whole, so a race can only lose work.

    >>> Recurrence(1, lambda before, n: n * before, kept=3)(6)
    720
    """

    def __init__(self, first: Row, following: Callable[[Row, int], Row], kept: int) -> None:
        self._following, self._kept = following, kept
        self._rows: tuple[Row, ...] = (first,)
        self._latest = (0, first)

    def __call__(self, n: int) -> Row:
        rows, latest = self._rows, self._latest
        if n < 0:
            raise IndexError(n)
        if n < len(rows):
            return rows[n]
        start, row = latest if self._kept <= latest[0] <= n else (len(rows) - 1, rows[-1])
        added = []
        for m in range(start + 1, n + 1):
            row = self._following(row, m)
            if m <= self._kept:
                added.append(row)
        self._rows, self._latest = (*rows, *added), (n, row)
        return row
