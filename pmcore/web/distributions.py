"""The tool that counts a class by one or more statistics: a table, a polynomial, charts and exports."""

from collections import Counter
from math import prod

from pmcore.core.errors import PmError
from pmcore.core.integers import plural
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import exports
from pmcore.query.cost import Progress
from pmcore.query.planner import Query, Tally
from pmcore.web import addresses, advice, counts, widgets
from pmcore.web.fields import Fields, read_family, read_size

_MOST_CELLS = 10_000
_TOO_LARGE = "The table is too large to show here. You can download it as CSV below."
_VARIABLES = ("q", "t")


def _read_query(fields: Fields) -> Query:
    texts = [fields.get(name, "").strip() for name in advice.STATISTIC_FIELDS]
    statistics = tuple(text for text in texts if text)
    if not statistics:
        raise PmError("Name a statistic to count by.")
    return Query(read_family(fields), statistics, fields.get("where", ""))


def estimate(fields: Fields) -> int:
    """Estimate the work of counting, and refuse a size that would take too long."""
    return _read_query(fields).require_affordable(read_size(fields))


def _is_flat(query: Query) -> bool:
    """Say whether there are at most two statistics, so that their distribution is a grid and has a polynomial."""
    return len(query.by) <= len(_VARIABLES)


def _marginals(query: Query, tally: Tally) -> list[Counter[int]]:
    """Return the distribution of each statistic by itself."""
    marginals = [Counter[int]() for _ in query.by]
    for values, count in tally.items():
        for marginal, value in zip(marginals, values, strict=True):
            marginal[value] += count
    return marginals


def _table_fits(query: Query, tally: Tally, marginals: list[Counter[int]]) -> bool:
    """Say whether the table of a distribution, a grid or else a list, is small enough for a page."""
    if _is_flat(query):
        return prod(len(marginal) for marginal in marginals) <= _MOST_CELLS
    return len(tally) * len(query.by) <= _MOST_CELLS


def _latex_table(query: Query, tally: Tally) -> str:
    """Write the distribution of one or two statistics as a `tabular`, with a column for each value of the last."""
    across = sorted({values[-1] for values in tally})
    names = " by ".join(query.by)
    lines = [
        " ".join(["%", *names.split()]),  # a line break in an expression would end the comment
        rf"\begin{{tabular}}{{r|{'r' * len(across)}}}",
        " & ".join(["", *map(str, across)]) + r" \\ \hline",
    ]
    # With one statistic there is one row, and its head is the empty tuple.
    for head in sorted({values[:-1] for values in tally}):
        label = str(head[0]) if head else ""
        cells = [str(tally[(*head, value)]) for value in across]
        lines.append(" & ".join([label, *cells]) + r" \\")
    lines.append(r"\end{tabular}")
    return "\n".join(lines)


def _total(query: Query, n: int, tally: Tally) -> Html:
    """Say how many objects were counted, and by which method."""
    objects = plural(tally.total(), query.family.noun, query.family.nouns)
    manual = tag("a", "how it works", href="@/manual/counting.html#methods")
    return widgets.note(f"In all, {objects}. Counted by {query.method(n)} (", manual, ").")


def _polynomial(query: Query, tally: Tally) -> Html:
    """Show the distribution of one or two statistics as a polynomial, and say what its variables mark."""
    meanings = [f"the exponent of {variable} is {name}" for variable, name in zip(_VARIABLES, query.by, strict=False)]
    return join(
        tag("h2", "Polynomial"),
        tag("p", exports.polynomial(query.by, tally), class_="pm-long"),
        widgets.note(f"Here {', and '.join(meanings)}."),
    )


def _downloads(query: Query, tally: Tally, table_fits: bool) -> list[Html]:
    """Offer the distribution in each format that suits it."""
    downloads = [
        widgets.copyable("CSV", exports.tally_table(query.by, tally), "distribution.csv"),
        widgets.copyable("For Excel", exports.tally_table(query.by, tally, for_excel=True), "distribution-excel.csv"),
    ]
    if _is_flat(query):
        polynomial = exports.polynomial(query.by, tally, latex=True)
        downloads.append(widgets.copyable("LaTeX polynomial", polynomial, "polynomial.tex"))
        if table_fits:
            downloads.append(widgets.copyable("LaTeX table", _latex_table(query, tally), "table.tex"))
    return downloads


def _next_questions(query: Query, n: int) -> Html:
    same_class = {"family": query.family.name, "where": query.where}
    symmetries = addresses.query_address("lab/symmetries", **same_class)
    totals = addresses.query_address("lab/class", **same_class, n=n)
    questions = {
        "Which statistics have the same distribution?": symmetries,
        "Is there a formula for the total at each size?": totals,
    }
    return widgets.onward(questions)


def view(fields: Fields, progress: Progress = None) -> Html:
    """Count the objects of one size by the statistics in the form, and show their distribution."""
    query = _read_query(fields)
    n = read_size(fields)
    tally = query.tally(n, progress)
    remarks = advice.remarks_on(query)
    if not tally:
        nothing = f"No {query.family.noun} of size {n} meets the condition, so there is nothing to count."
        return join(remarks, tag("p", nothing))
    marginals = _marginals(query, tally)
    table_fits = _table_fits(query, tally, marginals)
    table = counts.tally_table(query, n, tally) if table_fits else tag("p", _TOO_LARGE)
    polynomial = _polynomial(query, tally) if _is_flat(query) else None
    charts = [counts.chart(marginal, name) for marginal, name in zip(marginals, query.by, strict=True)]
    return join(
        remarks,
        tag("h2", "Table"),
        table,
        _total(query, n, tally),
        polynomial,
        tag("h2", "Chart"),
        charts,
        _downloads(query, tally, table_fits),
        _next_questions(query, n),
    )
