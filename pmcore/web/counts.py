"""Tables and charts of counts, whose cells link to the objects that they count."""

from collections.abc import Mapping, Sequence
from typing import Any

from pmcore.core.family import Family
from pmcore.drawing.charts import bars
from pmcore.drawing.html import Html, join, tag
from pmcore.query import cost
from pmcore.query.planner import Query, Tally
from pmcore.web import parts


def counted(family: Family[Any], n: int, where: str, count: int) -> Html:
    """A count, linked to its objects if a browser can search for them in reasonable time."""
    reachable = n <= family.rank_limit and (not where or cost.suits_a_browser(Query(family, (), where).search_work(n)))
    if not count or not reachable:
        return parts.number(count)
    return tag("a", parts.number(count), href=parts.query_address("browse", family=family.name, n=n, where=where))


def _condition(where: str, by: Sequence[str], key: Sequence[int]) -> str:
    tests = [f"{name if name.isidentifier() else f'({name})'} == {value}" for name, value in zip(by, key, strict=True)]
    return " and ".join([f"({where})", *tests] if where else tests)


def tally_table(query: Query, n: int, tally: Tally) -> Html:
    """A distribution of one statistic as a row, or of two as a grid."""

    def cell(*key: int) -> Html | None:
        return counted(query.family, n, _condition(query.where, query.by, key), tally[key]) if tally[key] else None

    label, across = f"{query.family.title} of size {n} by {' and '.join(query.by)}", sorted({key[-1] for key in tally})
    if len(query.by) == 1:
        return parts.table(label, [query.by[0], *across], [["count", *map(cell, across)]])
    rows = ([down, *(cell(down, value) for value in across)] for down in sorted({key[0] for key in tally}))
    return parts.table(label, [f"{query.by[0]} ↓  {query.by[1]} →", *across], rows)


def triangle_table(family: Family[Any], statistic: str, rows: Mapping[int, Mapping[int, int]]) -> Html:
    """One row for each n, and one column for each value of a statistic."""
    values = sorted({value for row in rows.values() for value in row})
    body = (
        [n, *(counted(family, n, f"{statistic} == {value}", row[value]) if value in row else None for value in values)]
        for n, row in rows.items()
    )
    return parts.table(f"{family.title} by size and {statistic}", [f"n ↓  {statistic} →", *values], body)


def chart(counts: Mapping[int, int], name: str) -> Html:
    likeliest = max(counts, key=counts.__getitem__)
    label = f"Bar chart of {name}, from {min(counts)} to {max(counts)}, highest at {likeliest}"
    return tag("div", join(bars(counts, name).svg(label)), class_="pm-chart")
