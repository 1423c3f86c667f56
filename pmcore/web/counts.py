"""Tables and charts of counts, whose cells link to the objects that they count."""

from collections.abc import Mapping, Sequence
from typing import Any

from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.drawing.charts import bars
from pmcore.drawing.html import Html, tag
from pmcore.query import cost
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query, Tally
from pmcore.web import addresses, widgets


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


def _condition(query: Query, values: Sequence[int]) -> str:
    """Write the condition that picks out the objects of a query on which its statistics have these values."""
    tests = [f"({query.where})"] if query.where else []
    for statistic, value in zip(query.by, values, strict=True):
        operand = statistic if statistic.isidentifier() else f"({statistic})"
        tests.append(f"{operand} == {value}")
    return " and ".join(tests)


def tally_table(query: Query, n: int, tally: Tally) -> Html:
    """Show the distribution of one statistic as a row, of two as a grid, and of more as a list."""

    def cell(*values: int) -> Html | None:
        if not tally[values]:
            return None
        return counted(query.family, n, _condition(query, values), tally[values])

    label = f"{query.family.title} of size {n} by {' and '.join(query.by)}"
    if len(query.by) > 2:
        return widgets.table(label, [*query.by, "count"], [[*values, cell(*values)] for values in tally])
    across = sorted({values[-1] for values in tally})
    if len(query.by) == 1:
        return widgets.table(label, [query.by[0], *across], [["count", *map(cell, across)]])
    down = sorted({values[0] for values in tally})
    rows = []
    for first in down:
        cells = [cell(first, second) for second in across]
        rows.append([first, *cells])
    return widgets.table(label, [f"{query.by[0]} ↓  {query.by[1]} →", *across], rows)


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
            return counted(family, n, f"{statistic} == {value}", count)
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
