"""Which objects does a tool go through when it compares two classes, and what are their statistics?

The tools that compare classes (`symmetries`, `forcing` and `bijections`) list all members of both up to some size. Such
a list is a `Population`. This module reads the arguments that those tools share, chooses or checks the largest size,
and evaluates statistics on a population.
"""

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
"""One expression, a list of them, or a text with commas between them."""

# The default size stays within these bounds on the size itself, on its members, and on the estimated work.
_QUICK_SIZE = 12
_QUICK_OBJECTS = 6000
_QUICK_WORK = 6 * 10**6

_OFFERED_WORK = 20 * _QUICK_WORK  # a page offers a larger size only if it takes no more than this


def query_of(domain: Domain) -> Query:
    """Return the query that selects the members of a family or a class."""
    if isinstance(domain, Subfamily):
        return domain._query
    return Query(registry.family(domain))


def title_of(query: Query) -> str:
    """Name the members of a class in a message, as in “permutations with des == 1”."""
    if query.where:
        return f"{query.family.nouns} with {query.where}"
    return query.family.nouns


def listed(given: Expressions) -> list[Expression]:
    """Return the expressions as a list, however they were given.

    >>> listed("asc + 1, occurrences(01, 10)")
    ['asc + 1', 'occurrences(01, 10)']
    """
    if isinstance(given, str):
        if not given.strip():
            return []
        return list(cells.cut(arguments.text(given, "The statistics"), ","))
    if callable(given):
        return [given]
    return arguments.items(given, "The statistics")


def paired(left: Expressions, right: Expressions) -> tuple[list[Expression], list[Expression]]:
    """Return the statistics of two classes as two lists, and refuse lists of different lengths."""
    lefts = listed(left)
    rights = listed(right)
    if len(lefts) != len(rights):
        raise PmError(
            f"The statistics are compared in pairs, but you gave {len(lefts)} for the first class "
            f"and {len(rights)} for the second."
        )
    return lefts, rights


def check_statistics(family: Family[Any], expressions: Sequence[Expression]) -> None:
    """Refuse an expression that cannot be read in this family. A tool calls this before it lists anything."""
    for expression in expressions:
        conditions.parse(family, expression)


def names_of(expressions: Sequence[Expression]) -> list[str]:
    """Return what each statistic is called in a report."""
    return [conditions.label(expression, "A statistic") for expression in expressions]


def tuple_text(entries: Sequence[object]) -> str:
    """Write a tuple of names or values. A single entry needs no brackets.

    >>> tuple_text(["des"]), tuple_text(["des", "inv"])
    ('des', '(des, inv)')
    """
    if len(entries) == 1:
        return str(entries[0])
    return f"({', '.join(map(str, entries))})"


def _search_work(query: Query, n: int) -> int:
    """Estimate the work of finding the members of size n."""
    return ClassMembers(query, n).search_work(n)


def _is_small(query: Query, n: int, most_objects: int, most_work: int) -> bool:
    """Say whether the members of size n are few enough, and quick enough to count and to find."""
    work = max(query.work(n), _search_work(query, n))
    return work <= most_work and query.tally(n).total() <= most_objects


def is_within_limits(n: int, query: Query) -> bool:
    """Say whether a page may offer to go on to size n: it would not be refused, nor take very long."""
    return n <= limits.DRAWN_SIZE and _is_small(query, n, limits.SURVEYED_OBJECTS, _OFFERED_WORK)


def quick_size(*queries: Query) -> int:
    """Return the largest size, at least 2, up to which all these classes can be gone through in a moment."""
    for n in range(3, _QUICK_SIZE + 1):
        if not all(_is_small(query, n, _QUICK_OBJECTS, _QUICK_WORK) for query in queries):
            return n - 1
    return _QUICK_SIZE


def _check_listable(query: Query, max_n: int) -> None:
    """Refuse a class whose members up to this size take too long to find, or are too many to keep."""
    cost.require_affordable(partial(_search_work, query), max_n)
    for n in range(1, max_n + 1):
        count = query.tally(n).total()
        if count > limits.SURVEYED_OBJECTS:
            raise LimitError(
                f"Too large: there are {count:,} {title_of(query)} of size {n}, and the limit is "
                f"{limits.SURVEYED_OBJECTS:,}. The largest size within it is n = {n - 1}."
            )


def size_for(max_n: int | None, *queries: Query) -> int:
    """Return the size that was asked for, or by default a quick one. A size past the limits is refused."""
    if max_n is None:
        return quick_size(*queries)
    max_n = arguments.natural(max_n, "The largest size", least=1)
    limits.require(max_n, limits.DRAWN_SIZE, "the size for comparing two classes")
    for query in queries:
        _check_listable(query, max_n)
    return max_n


class Population:
    """The members of a class at the sizes 1 to `max_n`, listed when they are first needed.

    Size 0 is left out, since statistics of the empty object are a matter of convention.

    >>> permutations = Population(query_of("permutation"), 2)
    >>> [str(member) for member in permutations.members]
    ['[1]', '[1,2]', '[2,1]']
    >>> permutations.sizes, permutations.column("des")
    ([1, 2, 2], [0, 0, 1])
    """

    def __init__(self, query: Query, max_n: int, progress: Progress = None) -> None:
        self.query = query
        self.family = query.family
        self.max_n = max_n
        self._progress = progress

    @cached_property
    def members(self) -> list[Any]:
        """The members in order of size, and within a size in order of rank."""
        members: list[Any] = []
        for n in range(1, self.max_n + 1):
            members.extend(ClassMembers(self.query, n, self._progress).in_order())
        return members

    @cached_property
    def sizes(self) -> list[int]:
        """The size of each member."""
        return [member.size for member in self.members]

    def check_not_empty(self) -> None:
        """Refuse a class without members, of which every claim would be true."""
        if not self.members:
            raise PmError(f"There are no {title_of(self.query)} up to size {self.max_n}, so there is nothing to test.")

    def column(self, expression: Expression) -> list[Any]:
        """Return the value of a statistic on each member."""
        evaluate = conditions.parse(self.family, expression).evaluate
        members = cost.reporting(self.members, len(self.members), self._progress)
        return [evaluate(member) + 0 for member in members]  # + 0 makes a truth value a number
