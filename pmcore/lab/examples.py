"""A few small objects that show what a condition or a statistic means.

The search goes through whole sizes, from the smallest on. Its work is counted and not timed, so it finds the same
objects on every machine.
"""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.query import conditions, cost, entries
from pmcore.query.sets import sort_key

T = TypeVar("T")

_SHOWN = 4
# The search runs while a reader types, so it ends at the first of these bounds: within a moment, even in a browser.
_LARGEST_SIZE = 10
_MOST_OBJECTS = 4000
_MOST_STEPS = 500_000
_TELLING_SIZE = 4
"""From this size on, two different values are enough to show a statistic."""

Groups = dict[Any, list[Any]]
"""The objects of one size, by the value that an expression takes on them."""


class Search:
    """The values of an expression on the smallest objects of a family, and a record of how far they were taken."""

    def __init__(self, family: Family[Any], expression: str, is_condition: bool) -> None:
        self._family = family
        self._term = conditions.parse(family, expression, allow_set=not is_condition)
        self._is_condition = is_condition
        self.largest_size = 0
        """Every object up to this size has been tried."""
        self.fault: PmError | None = None
        """Why the expression has no value on the first object on which it has none."""

    def sizes(self) -> Iterator[Groups]:
        """Yield the groups of each size from 1 on, for as long as the next size is within the bounds."""
        self._groups(0)  # the empty object is a poor example, but a count that starts at 0 would fail on it
        objects = 0
        steps = 0
        for n in range(1, _LARGEST_SIZE + 1):
            count = self._family.count(n)
            objects += count
            if objects > _MOST_OBJECTS:
                return
            steps += count * self._work_per_object(n)
            if steps > _MOST_STEPS:
                return
            groups = self._groups(n)
            self.largest_size = n
            yield groups

    def _work_per_object(self, n: int) -> int:
        first = next(self._family.members(n), None)
        last_index = n if first is None else entries.last_index(first)
        return cost.listing_work(n) + self._term.work(last_index)

    def _groups(self, n: int) -> Groups:
        groups: Groups = {}
        for member in self._family.members(n):
            try:
                value = self._term.evaluate(member)
            except PmError as error:
                self.fault = self.fault or error
            else:
                groups.setdefault(bool(value) if self._is_condition else value, []).append(member)
        return groups


def _spread(items: Sequence[T], wanted: int) -> list[T]:
    """Choose so many of the items at even distances, since neighbors in a family's order look much alike.

    >>> _spread(range(10), 2), _spread(range(2), 4)
    ([2, 7], [0, 1])
    """
    wanted = min(wanted, len(items))
    return [items[(2 * part + 1) * len(items) // (2 * wanted)] for part in range(wanted)]


def _first_few(by_size: Sequence[list[Any]]) -> list[Any]:
    """Choose a few objects, and go on to the next size only when one is used up."""
    chosen: list[Any] = []
    for objects in by_size:
        chosen += _spread(objects, _SHOWN - len(chosen))
    return chosen


def members_and_others(search: Search) -> tuple[list[Any], list[Any]]:
    """Return a few objects that meet a condition, and a few that do not.

    They are the smallest from the size on by which both kinds have appeared. Below that size the condition tells no
    objects apart: every permutation of size 2 avoids 231.
    """
    members: list[list[Any]] = []
    others: list[list[Any]] = []
    start = None
    for index, groups in enumerate(search.sizes()):
        members.append(groups.get(True, []))
        others.append(groups.get(False, []))
        if start is None and any(members) and any(others):
            start = index
        if start is not None and all(len(_first_few(kind[start:])) == _SHOWN for kind in (members, others)):
            break
    # One kind may have died out by then, as under the condition n < 3.
    return _first_few(members[start:]) or _first_few(members), _first_few(others[start:]) or _first_few(others)


def objects_with_values(search: Search) -> list[tuple[Any, Any]]:
    """Return a few objects, each with the value of a statistic. If possible, they have one size and differ in value."""
    by_size = []
    for groups in search.sizes():
        by_size.append(groups)
        if len(groups) >= _SHOWN or (len(groups) > 1 and search.largest_size >= _TELLING_SIZE):
            break
    richest = max(by_size, key=len, default={})
    if len(richest) > 1:
        chosen = [(value, richest[value]) for value in _spread(sorted(richest, key=sort_key), _SHOWN)]
    else:
        chosen = [group for groups in by_size for group in groups.items()][:_SHOWN]
    return [(objects[len(objects) // 2], value) for value, objects in chosen]
