"""What the tool for distributions shows for all sizes up to n: a triangle, the properties of its rows, and exports."""

from collections.abc import Mapping

from pmcore.algebra.rows import TITLES
from pmcore.core.errors import LimitError
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import exports, tables
from pmcore.lab.tables import Row, Table
from pmcore.query.cost import Progress
from pmcore.web import addresses, counts, widgets
from pmcore.web.fields import Fields


def _rows(table: Table, n: int, progress: Progress) -> tuple[dict[int, Row], Html | None]:
    """Find the rows up to n, and a note if a limit ended them early.

    They start at size 1, since the statistics of the empty object are a matter of convention.
    """
    rows: dict[int, Row] = {}
    try:
        for size, row in table.rows(range(min(n, 1), n + 1), progress):
            rows[size] = row
    except LimitError as error:
        if not rows:
            raise
        return rows, widgets.note(f"The table ends at n = {max(rows)}. {error}")
    return rows, None


def _size_link(fields: Fields, n: int) -> Html:
    """Link to the same question at one size, whose counts in turn link to their objects."""
    return tag("a", n, href=addresses.query_address("lab/distribution", **{**fields, "n": n, "sizes": ""}))


def _triangle(table: Table, rows: Mapping[int, Row], fields: Fields) -> Html | None:
    """Show n down the side and the last statistic along the top. Return `None` if that is too large for a page."""
    label = f"{table.query.family.title} by {' and '.join(['size', *table.by])}"
    if not table.by:
        totals = [[n, widgets.number(tables.total(row))] for n, row in rows.items()]
        return widgets.table(label, ["n", tables.heading_for(table.weight)], totals)
    across, lines = exports.triangle(rows, len(table.by))
    if len(across) * len(lines) > counts.MOST_CELLS:
        return None
    body = []
    for (n, *values), line in lines.items():
        cells = [widgets.number(line[value]) if value in line else None for value in across]
        body.append([_size_link(fields, n), *map(counts.shown, values), *cells])
    *others, last_down = ["n", *table.by[:-1]]
    return widgets.table(label, [*others, f"{last_down} ↓  {table.by[-1]} →", *map(counts.shown, across)], body)


def _properties(rows: Mapping[int, Row], progress: Progress) -> Html:
    """Tabulate which rows are symmetric, unimodal and so on."""
    words = {True: "yes", False: "no", None: "too large to decide"}
    lines = []
    for done, (n, row) in enumerate(rows.items()):
        if progress:
            progress(done, len(rows))
        try:
            verdicts = tables.properties(row)
        except LimitError:
            verdicts = dict.fromkeys(TITLES)
        lines.append([n, *(words[verdict] for verdict in verdicts.values())])
    return join(
        tag("h2", "Properties of the rows"),
        widgets.table("Properties of the rows", ["n", *TITLES.values()], lines),
        widgets.note("Each row was tested exactly. That proves nothing about larger sizes. ", counts.DEFINITIONS),
    )


def _downloads(table: Table, rows: Mapping[int, Row], fits: bool) -> list[Html]:
    header = ["n", *table.by, tables.heading_for(table.weight)]
    records = [[n, *record] for n, row in rows.items() for record in table.records(row)]
    downloads = [
        widgets.copyable("CSV", exports.table(header, records), "triangle.csv"),
        widgets.copyable("For Excel", exports.table(header, records, for_excel=True), "triangle-excel.csv"),
    ]
    if fits:
        latex = exports.latex_triangle(table.by, rows, table.weight)
        downloads.append(widgets.copyable("LaTeX table", latex, "triangle.tex"))
    return downloads


def view(table: Table, n: int, fields: Fields, progress: Progress = None) -> Html:
    """Count at all sizes up to n, and show the rows."""
    rows, ending = _rows(table, n, progress)
    triangle = _triangle(table, rows, fields)
    weighted = join("Each entry is a sum of ", tag("code", table.weight), ". ") if table.weight else None
    return join(
        tag("h2", "Table"),
        triangle or counts.TOO_LARGE,
        ending,
        widgets.note(weighted, counts.method(table.query, n)),
        _properties(rows, progress) if table.is_triangle else None,
        _downloads(table, rows, fits=triangle is not None),
    )
