"""The tool that counts a class by one or more statistics: a table, a polynomial, charts and exports.

With `sizes=all` it counts at every size up to n, and `triangles` shows the answer.
"""

from collections import Counter
from math import prod

from pmcore.algebra.rows import in_words
from pmcore.core.errors import LimitError, PmError, excerpt
from pmcore.core.integers import plural
from pmcore.drawing.charts import fits_a_chart
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import exports, tables
from pmcore.lab.tables import Row, Table
from pmcore.query.cost import Progress
from pmcore.web import addresses, advice, counts, triangles, widgets
from pmcore.web.fields import Fields, read_family, read_size

_VARIABLES = ("q", "t")


def _read_table(fields: Fields) -> Table:
    texts = [fields.get(name, "").strip() for name in advice.STATISTIC_FIELDS]
    statistics = tuple(text for text in texts if text)
    weight = fields.get("weight", "").strip()
    if not statistics and not weight:
        raise PmError("Name a statistic to count by, or a weight to add up.")
    return Table(read_family(fields), statistics, fields.get("where", ""), weight)


def _is_for_all_sizes(fields: Fields) -> bool:
    sizes = fields.get("sizes", "")
    if sizes not in ("", "all"):
        raise PmError(f"The sizes to count at must be “all” or left out, not {excerpt(sizes)}.")
    return sizes == "all"


def estimate(fields: Fields) -> int:
    """Estimate the work of counting, and refuse a size that would take too long."""
    return _read_table(fields).query.require_affordable(read_size(fields))


def _table_fits(table: Table, row: Row) -> bool:
    """Say whether the table of a distribution, a grid or else a list, is small enough for a page."""
    if counts.is_grid(table):
        return prod(len(set(values)) for values in zip(*row, strict=True)) <= counts.MOST_CELLS
    return len(row) * len(table.by) <= counts.MOST_CELLS


def _total(table: Table, n: int, row: Row) -> Html:
    """Say how many objects were counted or what they weigh, and by which method."""
    family = table.query.family
    total = tables.total(row)
    if table.weight:
        sentence = join("The sum of ", tag("code", table.weight), " over all of them is ", widgets.number(total), ".")
    else:
        sentence = join(f"In all, {plural(int(total), family.noun, family.nouns)}.")
    return widgets.note(sentence, " ", counts.method(table.query, n))


def _properties(row: Row) -> Html:
    """Say whether a row is symmetric, unimodal and so on."""
    try:
        sentence = f"Properties of this row: {in_words(tables.properties(row))}."
    except LimitError as error:
        sentence = f"The properties of this row were not tested. {error}"
    return tag("p", sentence, " ", counts.DEFINITIONS)


def _polynomial(table: Table, row: Row) -> Html:
    """Show the distribution of one or two statistics as a polynomial, and say what its variables mark."""
    meanings = []
    for variable, name, value in zip(_VARIABLES, table.by, next(iter(row)), strict=False):
        if isinstance(value, frozenset):
            meanings.append(f"the indices of {variable} are the members of {name}")
        else:
            meanings.append(f"the exponent of {variable} is {name}")
    return join(
        tag("h2", "Polynomial"),
        tag("p", exports.polynomial(table.by, row), class_="pm-long"),
        widgets.note(f"Here {', and '.join(meanings)}."),
    )


def _charts(table: Table, row: Row) -> Html | None:
    """Draw the distribution of each statistic by itself. A chart shows shares of the objects, so weights have none."""
    if table.weight:
        return None
    charts = []
    for index, name in enumerate(table.by):
        marginal = Counter[int]()
        for values, count in row.items():
            marginal[values[index]] += int(count)
        if fits_a_chart(marginal):
            charts.append(counts.chart(marginal, name))
    return join(tag("h2", "Chart"), charts) if charts else None


def _downloads(table: Table, row: Row) -> list[Html]:
    """Offer the distribution in each format that suits it."""
    heading = tables.heading_for(table.weight)
    downloads = [
        widgets.copyable("CSV", exports.tally_table(table.by, row, False, heading), "distribution.csv"),
        widgets.copyable("For Excel", exports.tally_table(table.by, row, True, heading), "distribution-excel.csv"),
    ]
    if len(table.by) <= len(_VARIABLES):
        polynomial = exports.polynomial(table.by, row, latex=True)
        downloads.append(widgets.copyable("LaTeX polynomial", polynomial, "polynomial.tex"))
    if counts.is_grid(table) and _table_fits(table, row):
        downloads.append(widgets.copyable("LaTeX table", exports.latex_table(table.by, row, table.weight), "table.tex"))
    return downloads


def _next_questions(table: Table, n: int) -> Html:
    same_class = {"family": table.query.family.name, "where": table.query.where}
    questions = {
        "Which statistics have the same distribution?": addresses.query_address("lab/symmetries", **same_class)
    }
    if not table.weight:  # the class explorer counts without weights
        totals = addresses.query_address("lab/class", **same_class, n=n)
        questions["Is there a formula for the total at each size?"] = totals
    return widgets.onward(questions)


def _one_size(table: Table, n: int, progress: Progress) -> Html:
    """Show the distribution at size n."""
    row = table.row(n, progress)
    family = table.query.family
    if not table.by:
        verdict = f"The total weight at size {n} is {exports.as_text(tables.total(row))}."
        return join(tag("p", verdict, class_="pm-verdict pm-long"), widgets.note(counts.method(table.query, n)))
    if not row and table.weight:
        return tag("p", f"At size {n}, the total weight is 0 for every value.")
    if not row:
        return tag("p", f"No {family.noun} of size {n} meets the condition, so there is nothing to count.")
    return join(
        tag("h2", "Table"),
        counts.tally_table(table, n, row) if _table_fits(table, row) else counts.TOO_LARGE,
        _total(table, n, row),
        _properties(row) if table.is_triangle else None,
        _polynomial(table, row) if len(table.by) <= len(_VARIABLES) else None,
        _charts(table, row),
        _downloads(table, row),
        _next_questions(table, n),
    )


def view(fields: Fields, progress: Progress = None) -> Html:
    """Count the objects by the statistics in the form, and show their distribution at one size or at all up to it."""
    table = _read_table(fields)
    n = read_size(fields)
    remarks = advice.remarks_on(table.query)
    if _is_for_all_sizes(fields):
        return join(remarks, triangles.view(table, n, fields, progress))
    return join(remarks, _one_size(table, n, progress))
