"""One side of a comparison: the members of a family or a class up to some size, and their statistics."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import LimitError, PmError
from pmcore.core.family import Family
from pmcore.lab.subfamilies import Subfamily
from pmcore.query import conditions, cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query
from pmcore.text import cells

Domain = str | Family[Any] | Subfamily
"""A family, its name, or a class."""
Expressions = Expression | Sequence[Expression]

_QUICK_OBJECTS, _QUICK_WORK, _QUICK_SIZE = 6000, 6 * 10**6, 12


def query_of(domain: Domain) -> Query:
    return domain._query if isinstance(domain, Subfamily) else Query(registry.family(domain))


def title_of(query: Query) -> str:
    return f"{query.family.nouns} with {query.where}" if query.where else query.family.nouns


def listed(given: Expressions) -> list[Expression]:
    """One expression, a list of them, or a text with commas between them."""
    if isinstance(given, str):
        return list(cells.cut(arguments.text(given, "The statistics"), ",")) if given.strip() else []
    return [given] if callable(given) else arguments.items(given, "The statistics")


def paired(left: Expressions, right: Expressions) -> tuple[list[Expression], list[Expression]]:
    lefts, rights = listed(left), listed(right)
    if len(lefts) != len(rights):
        raise PmError(
            f"The statistics are compared in pairs, but you gave {len(lefts)} for the first class "
            f"and {len(rights)} for the second."
        )
    return lefts, rights


def tuple_text(parts: Sequence[object]) -> str:
    return str(parts[0]) if len(parts) == 1 else f"({', '.join(map(str, parts))})"


def _search_work(query: Query, n: int) -> int:
    return ClassMembers(query, n).search_work(n)


def _is_small(query: Query, n: int, objects: int, work: int) -> bool:
    return max(query.work(n), _search_work(query, n)) <= work and query.tally(n).total() <= objects


def is_within_limits(n: int, query: Query) -> bool:
    """Whether a size is worth offering."""
    return n <= limits.DRAWN_SIZE and _is_small(query, n, limits.SURVEYED_OBJECTS, 20 * _QUICK_WORK)


def quick_size(*queries: Query) -> int:
    """The largest size at which all these can be gone through in a moment."""
    sizes = range(2, _QUICK_SIZE)
    too_large = (n for n in sizes if not all(_is_small(each, n + 1, _QUICK_OBJECTS, _QUICK_WORK) for each in queries))
    return next(too_large, _QUICK_SIZE)


def size_for(max_n: int | None, *queries: Query) -> int:
    """The size that was asked for, if it is within the limits; by default a quick one."""
    if max_n is None:
        return quick_size(*queries)
    max_n = arguments.natural(max_n, "The largest size", least=1)
    limits.require(max_n, limits.DRAWN_SIZE, "the size for comparing two classes")
    for query in queries:
        cost.require_affordable(partial(_search_work, query), max_n)
        for n in range(1, max_n + 1):
            if (count := query.tally(n).total()) > limits.SURVEYED_OBJECTS:
                raise LimitError(
                    f"Too large: there are {count:,} {title_of(query)} of size {n}, and the limit is "
                    f"{limits.SURVEYED_OBJECTS:,}. The largest size within it is n = {n - 1}."
                )
    return max_n


class Population:
    """Size 0 is left out, since statistics of the empty object are a matter of convention."""

    def __init__(self, query: Query, max_n: int, progress: Progress = None) -> None:
        self.query, self.family, self.max_n, self._progress = query, query.family, max_n, progress

    @cached_property
    def members(self) -> list[Any]:
        """By size, and then by rank."""
        sizes = range(1, self.max_n + 1)
        return [value for n in sizes for value in ClassMembers(self.query, n, self._progress).in_order()]

    def require_members(self) -> list[Any]:
        if not self.members:
            raise PmError(f"There are no {title_of(self.query)} up to size {self.max_n}, so there is nothing to test.")
        return self.members

    def column(self, expression: Expression) -> list[Any]:
        evaluate = conditions.parse(self.family, expression).evaluate
        members = cost.reporting(self.members, len(self.members), self._progress)
        return [evaluate(value) + 0 for value in members]  # + 0 makes a truth value a number

    def keys(self, expressions: Sequence[Expression]) -> list[tuple[Any, ...]]:
        """For each member, its size and then these values."""
        return list(zip((value.size for value in self.members), *map(self.column, expressions), strict=True))
