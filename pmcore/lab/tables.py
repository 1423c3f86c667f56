"""What are the rows of a table of counts, or of total weights, at one size or at a range of sizes?

A weight is counted as one more statistic, and is multiplied out afterward. So it is summed by whatever method the
planner has for the statistics in it, and no method needs to know about weights.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pmcore.algebra import rows
from pmcore.core import arguments
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.core.integers import Rational, simplest
from pmcore.query import conditions, tree
from pmcore.query.budget import Budget
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.planner import Query, Tally

Row = Mapping[tuple[Any, ...], Rational]
"""For each tuple of values, the number of objects that take it or their total weight. No entry is 0."""

NEEDS_ONE_STATISTIC = (
    "A row can be tested for symmetry and the other properties only if it counts by exactly one statistic, "
    "whose values are numbers."
)


class _QueryWithWeight(Query):
    """A query whose last expression is a weight. That may be a fraction, so `Table` checks the other values later."""

    def with_integer_keys(self, tally: Tally) -> Tally:
        return tally


class Table:
    """The counts of a class by some statistics, whose values may be sets. With a weight, the totals of that weight.

    >>> from pmcore import family
    >>> table = Table(family("permutation"), ["des"], weight="(-1)**inv")
    >>> list(table.rows(range(2, 4)))
    [(2, {(0,): 1, (1,): -1}), (3, {(0,): 1, (2,): -1})]
    """

    def __init__(
        self,
        family: Family[Any],
        by: Sequence[Expression] = (),
        where: Expression | None = "",
        weight: Expression | None = "",
    ) -> None:
        statistics = arguments.items(by, "The statistics")
        self.unweighted = Query(family, statistics, where, allow_sets=True)
        """The question without its weight."""
        self.query = self.unweighted
        """The question that the planner answers."""
        self.by = self.unweighted.by
        self.weight = "" if weight is None else conditions.label(weight, "The weight")
        """The weight as text, which is empty if there is none."""
        if weight and self.weight:
            conditions.tree_of(family, weight)  # refuses a weight whose values are sets
            self.query = _QueryWithWeight(family, [*statistics, weight], where, allow_sets=True)

    @property
    def has_sets(self) -> bool:
        """Whether the values of some statistic are sets."""
        return any(map(tree.is_set, self.unweighted.normalized.by))

    @property
    def is_triangle(self) -> bool:
        """Whether it counts by one statistic whose values are numbers, so that its rows have `properties`."""
        return len(self.by) == 1 and not self.has_sets

    def row_from(self, tally: Tally) -> Row:
        """Turn an answer to `query` into a row, in increasing order of the values."""
        totals: Any = tally  # a `Tally` in all but the type of its numbers
        if self.weight:
            totals = defaultdict(int)
            for (*values, weight), count in tally.items():
                totals[tuple(values)] += weight * count
        in_order = self.unweighted.with_integer_keys(totals)
        return {values: simplest(total) for values, total in in_order.items() if total}

    def row(self, n: int, progress: Progress = None) -> Row:
        """Return the row for size n."""
        return self.row_from(self.query.tally(n, progress))

    def rows(self, sizes: range, progress: Progress = None) -> Iterator[tuple[int, Row]]:
        """Yield each size with its row as soon as that is known. A `LimitError` may end them early."""
        if self.query.is_plain_count:
            terms = self.query.family.sequence.terms(sizes[-1])
            tallies = (Tally({(): term}) for term in terms[sizes[0] :])
            return zip(sizes, map(self.row_from, tallies), strict=True)
        answers = self.query.tallies(sizes[-1], Budget(progress), min_n=sizes[0])
        return zip(sizes, map(self.row_from, answers), strict=True)

    def records(self, row: Row) -> list[list[Any]]:
        """List the entries of a row, each as its values and then its number. Without statistics, even 0 is listed."""
        if not self.by:
            return [[total(row)]]
        return [[*values, number] for values, number in row.items()]


def heading_for(weight: str) -> str:
    """Return what the numbers in a table are called."""
    return "total weight" if weight else "count"


def total(row: Row) -> Rational:
    """Add up a row."""
    return simplest(sum(row.values()))


def properties(row: Row) -> rows.Properties:
    """Say whether a row is symmetric, unimodal and so on. It must count by one statistic whose values are numbers."""
    if any(len(values) != 1 or isinstance(values[0], frozenset) for values in row):
        raise PmError(NEEDS_ONE_STATISTIC)
    return rows.properties({values[0]: number for values, number in row.items()})
