"""By how much must one statistic be shifted before it can have the distribution of another?

Statistics often agree only up to a constant, as `asc + 1` does with `dim`. There is no need to try every constant: if
two statistics have the same distribution at every size, they have the same least value at the least size. Call that
value the origin of a statistic. The only shift that can work is the difference of the two origins.

A statistic is given here as a column, which lists its values on some objects in order of size. A second list holds the
sizes of those objects.
"""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any

from pmcore.core.integers import signed

Column = list[Any]
Columns = dict[str, Column]
"""The columns of several statistics on the same objects, by name."""


def origin(sizes: Sequence[int], column: Column) -> Any:
    """Return the least value that a statistic takes on the objects of the least size.

    >>> origin([2, 2, 3, 3], [5, 4, 1, 6])
    4
    """
    smallest_objects = bisect_right(sizes, sizes[0])
    return min(column[:smallest_objects])


def from_origin(sizes: Sequence[int], column: Column) -> Column:
    """Shift a statistic so that its origin is 0. Statistics that differ by a constant become equal."""
    start = origin(sizes, column)
    return [value - start for value in column]


def shift_between(sizes: Sequence[int], left: Column, right: Column) -> Any:
    """Return the only constant that, added to `left`, could give it the distribution of `right`."""
    return origin(sizes, right) - origin(sizes, left)


def depends_only_on_size(sizes: Sequence[int], column: Column) -> bool:
    """Say whether a statistic takes a single value at each size, and so tells no objects apart."""
    return len(set(zip(sizes, column, strict=True))) == len(set(sizes))


def shifted_name(name: str, shift: int) -> str:
    """Write a statistic plus a constant.

    >>> shifted_name("asc", 1), shifted_name("2 * asc", -1), shifted_name("2 * asc", 0)
    ('asc + 1', '(2 * asc) − 1', '2 * asc')
    """
    if shift and not name.isidentifier():
        name = f"({name})"
    return name + signed(shift)
