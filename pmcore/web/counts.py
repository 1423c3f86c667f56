"""Tables and charts of counts, whose cells link to the objects that they count."""

from collections.abc import Mapping, Sequence
from typing import Any

from pmcore.core import limits
from pmcore.core.errors import LimitError
from pmcore.core.family import Family
from pmcore.drawing.charts import bars
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import exports, tables
from pmcore.lab.tables import Row, Table
from pmcore.query import conditions, cost
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query
from pmcore.web import addresses, widgets

MOST_CELLS = 10_000
"""The cells of the largest table that a page shows."""
TOO_LARGE = tag("p", "The table is too large to show here. You can download it as CSV below.")
DEFINITIONS = tag("a", "What do these properties mean?", href="@/manual/tables.html#properties-of-a-row")


def method(query: Query, n: int) -> Html:
    """Say by which method a question was answered at size n."""
    manual = tag("a", "how it works", href="@/manual/counting.html#methods")
    return join(f"Counted by {query.method(n)} (", manual, ").")


def is_reachable(family: Family[Any], n: int, where: str, count: int) -> bool:
    """Say whether a browser can find or sample, in reasonable time, the `count` objects that meet a condition."""
    if not count or n > family.rank_limit:
        return False
    if not where:
        return True
    query = Query(family, (), where)
    if cost.suits_a_browser(query.search_work(n)):
        return True
    return n <= limits.DRAWN_SIZE and query.is_direct(n) and ClassMembers(query, n).promises_samples(count)


def counted(family: Family[Any], n: int, where: str, count: int) -> Html:
    """Show a count, with a link to its objects if they are within reach."""
    if not is_reachable(family, n, where, count):
        return widgets.number(count)
    address = addresses.query_address("browse", family=family.name, n=n, where=where)
    return tag("a", widgets.number(count), href=address)


def _equation(statistic: str, value: Any) -> str:
    """Write the condition that a statistic has a value, which may be a set."""
    operand = statistic if statistic.isidentifier() else f"({statistic})"
    return f"{operand} == {exports.as_text(value)}"


def _linked(query: Query, n: int, values: Sequence[Any], count: int) -> Html:
    """Show how many objects of a query take these values, with a link to them if a condition can pick them out."""
    try:
        equations = [_equation(statistic, value) for statistic, value in zip(query.by, values, strict=True)]
        return counted(query.family, n, conditions.all_of([query.where, *equations]), count)
    except LimitError:  # the parts are within the limits on a condition, but the whole or a value in it is not
        return widgets.number(count)


def shown(value: Any) -> Html:
    """Show a value of a statistic, which is a number or a set."""
    return join(exports.as_text(value))


def is_grid(table: Table) -> bool:
    """Say whether a distribution is shown with its last statistic along the top. There would be too many sets."""
    return len(table.by) <= 2 and not table.has_sets


def tally_table(table: Table, n: int, row: Row) -> Html:
    """Show the distribution of one statistic as a row, of two as a grid, and of more, or of sets, as a list."""
    query = table.unweighted

    def cell(*values: Any) -> Html | None:
        if values not in row:
            return None
        if table.weight:  # a total weight does not tell how many objects a link would lead to
            return widgets.number(row[values])
        return _linked(query, n, values, int(row[values]))

    heading = tables.heading_for(table.weight)
    label = f"{query.family.title} of size {n} by {' and '.join(query.by)}"
    if not is_grid(table):
        return widgets.table(label, [*query.by, heading], [[*map(shown, values), cell(*values)] for values in row])
    across = sorted({values[-1] for values in row})
    if len(query.by) == 1:
        return widgets.table(label, [query.by[0], *map(shown, across)], [[heading, *map(cell, across)]])
    down = sorted({values[0] for values in row})
    lines = []
    for first in down:
        cells = [cell(first, second) for second in across]
        lines.append([shown(first), *cells])
    return widgets.table(label, [f"{query.by[0]} ↓  {query.by[1]} →", *map(shown, across)], lines)


def triangle_table(
    family: Family[Any], statistic: str, rows: Mapping[int, Mapping[int, int]], linked: bool = True
) -> Html:
    """Show one row for each n, and one column for each value of a statistic. Unless `linked`, only n is a link."""

    def heading(n: int) -> int | Html:
        if linked:
            return n
        return tag("a", n, href=addresses.query_address("lab/distribution", family=family.name, n=n, by=statistic))

    def cell(n: int, value: int) -> int | Html | None:
        count = rows[n].get(value)
        if count and linked:
            return counted(family, n, _equation(statistic, value), count)
        return count

    values = sorted({value for row in rows.values() for value in row})
    table_rows = []
    for n in rows:
        cells = [cell(n, value) for value in values]
        table_rows.append([heading(n), *cells])
    label = f"{family.title} by size and {statistic}"
    if min(rows, default=1) > 1:
        label += ", continued"
    return widgets.table(label, [f"n ↓  {statistic} →", *values], table_rows)


def chart(counts: Mapping[int, int], name: str) -> Html:
    """Draw the distribution of the statistic with this name as bars, with a text alternative."""
    most = max(counts.values())
    likeliest = " and ".join(str(value) for value, count in counts.items() if count == most)
    label = f"Bar chart of {name}, from {min(counts)} to {max(counts)}, highest at {likeliest}"
    return tag("div", bars(counts, name).svg(label), class_="pm-chart")
