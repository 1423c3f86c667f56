"""The value of a statistic such as the descent set."""

from collections.abc import Iterable
from typing import Any, Self

from pmcore.core.errors import PmError
from pmcore.core.integers import decimal


class IntegerSet(frozenset[int]):
    """A frozen set that is written with its members in increasing order, and with no spaces.

    >>> IntegerSet([3, 1]), IntegerSet([])
    ({1,3}, {})
    """

    __slots__ = ()

    def __new__(cls, members: Iterable[Any] = ()) -> Self:
        numbers = set(members)
        for number in numbers:
            if number != int(number):
                raise PmError(f"A set may hold only integers, but this one would hold {number}. Use // to divide.")
        return super().__new__(cls, map(int, numbers))

    def __repr__(self) -> str:
        return "{" + ",".join(map(decimal, sorted(self))) + "}"


def sort_key(value: Any) -> Any:
    """Return what orders the values of one statistic: numbers by size, and sets by size and then lexicographically."""
    return (len(value), sorted(value)) if isinstance(value, frozenset) else value
