"""What Jupyter shows for tables, and for plain lists of objects and results."""

import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any

from pmcore.core.integers import decimal
from pmcore.core.members import gallery
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag

_ROWS = 200


def _shown(cell: Any) -> Any:
    """Write a number in full, and a set with its braces. `tag` would run the members of a set together."""
    if type(cell) in (int, Fraction):
        return decimal(cell)
    return str(cell) if isinstance(cell, frozenset) else cell


def table(header: Iterable[object], rows: Iterable[Iterable[object]]) -> Html:
    """A plain table, which the notebook styles. Numbers are written in full."""
    first = list(islice(rows, _ROWS + 1))
    body = (tag("tr", (tag("td", _shown(cell)) for cell in row)) for row in first[:_ROWS])
    head = tag("thead", tag("tr", (tag("th", _shown(cell)) for cell in header)))
    return join(tag("table", head, tag("tbody", body)), tag("p", f"The first {_ROWS} rows.") if first[_ROWS:] else None)


def _list_html(items: Any, otherwise: Callable[[Any], str | None] | None) -> str | None:
    """IPython asks this about every list and tuple, even one that can show itself, so it passes on all but ours."""
    if type(items) in (list, tuple) and items:
        if all(isinstance(item, Value) for item in items):
            return gallery(items)
        if all(type(item).__module__.startswith("pmcore.") and hasattr(item, "_repr_html_") for item in items):
            more = tag("p", f"The first {_ROWS} of {len(items):,}.") if items[_ROWS:] else None
            return join((tag("div", Html(item._repr_html_())) for item in items[:_ROWS]), more)
    return otherwise(items) if otherwise else getattr(items, "_repr_html_", lambda: None)()


def show_lists() -> None:
    """If IPython is running, let it show lists of our objects. A plain list has no hook of its own."""
    shell = sys.modules["IPython"].get_ipython() if hasattr(sys.modules.get("IPython"), "get_ipython") else None
    if shell and (formatter := shell.display_formatter.formatters.get("text/html")):
        for kind in (list, tuple):
            formatter.for_type(kind, partial(_list_html, otherwise=formatter.for_type(kind)))
