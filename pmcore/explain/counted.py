"""What a statistic counts, so that a picture can mark it.

A number has one item for each unit of its value, and an item is some elements. A property has one item if it fails,
which shows why. The items of a helper are the parts of its value.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from pmcore.core.statistic import Statistic
from pmcore.core.value import Value

Items = Iterable[Sequence[int]]
F = TypeVar("F", bound=Callable[[Any], Items])

_finders: dict[Callable[[Any], Any], Callable[[Any], Items]] = {}


def counted_by(*statistics: Callable[[Any], Any]) -> Callable[[F], F]:
    """Declare what finds the items of these statistics."""

    def declare(finder: F) -> F:
        _finders.update(dict.fromkeys(statistics, finder))
        return finder

    return declare


def items(statistic: Statistic, value: Value) -> list[Sequence[int]]:
    """It is meant for objects that are drawn in full, and may take a high power of their size."""
    finder = _finders.get(statistic.function)
    return list(finder(value)) if finder else []


def singly(elements: Iterable[int]) -> Items:
    return ([element] for element in elements)


def grouped(keys: Iterable[Any]) -> Items:
    """The elements 1, 2, … that share a key, in the order of the keys."""
    groups: dict[Any, list[int]] = {}
    for element, key in enumerate(keys, 1):
        groups.setdefault(key, []).append(element)
    return (groups[key] for key in sorted(groups))
