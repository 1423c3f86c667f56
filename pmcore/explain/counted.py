"""What a statistic counts, so that a picture can mark it.

An *item* is a few elements of an object, such as the two entries of a descent. A number has one item for each unit of
its value. A property has one item if it fails, which shows why. The items of a helper are the parts of its value.

A *finder* returns the items of a statistic, and is declared with `@counted_by`. The finders of the statistics in
`pmcore.objects` are in the `counted_in_*` modules here. A subject that declares a statistic has its finder in its
`steps` module. All of these are loaded on first use.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from pmcore.core import loading
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value

Items = Iterable[Sequence[int]]
Finder = Callable[[Any], Items]
"""A function that takes an object and returns the items that some statistic counts in it."""
F = TypeVar("F", bound=Finder)

_finders: dict[Callable[[Any], Any], Finder] = {}


def counted_by(*statistics: Callable[[Any], Any]) -> Callable[[F], F]:
    """Declare the finder of the statistics that these functions compute."""

    def declare(finder: F) -> F:
        _finders.update(dict.fromkeys(statistics, finder))
        return finder

    return declare


def _finder_of(function: Callable[[Any], Any]) -> Finder | None:
    """Return the finder of a statistic's function, if it has one. The subjects are loaded only as a last resort."""
    loading.modules("pmcore.explain.counted_in_words")
    loading.modules("pmcore.explain.counted_in_shapes")
    if function not in _finders:
        loading.modules("pmcore.subjects.*.steps")
    return _finders.get(function)


def items(statistic: Statistic, value: Value) -> list[Sequence[int]]:
    """Return the items that a statistic counts in an object, or none if the statistic has no finder.

    It is meant for objects that are drawn in full, and may take a high power of their size.

    >>> import pmcore
    >>> items(pmcore.family("permutation").statistics["des"], pmcore.Permutation([3, 1, 4, 2]))
    [(3, 1), (4, 2)]
    """
    finder = _finder_of(statistic.function)
    if finder is None:
        return []
    return list(finder(value))


def singly(elements: Iterable[int]) -> Items:
    """Make each element an item of its own."""
    return ([element] for element in elements)


def grouped(keys: Iterable[Any]) -> Items:
    """Group the elements 1, 2, … by their keys, in increasing order of the keys.

    >>> list(grouped("bab"))
    [[2], [1, 3]]
    """
    groups: dict[Any, list[int]] = {}
    for element, key in enumerate(keys, 1):
        groups.setdefault(key, []).append(element)
    return (groups[key] for key in sorted(groups))
