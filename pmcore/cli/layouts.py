"""How `count` prints a table in each format. A format that can be written line by line prints each row as it comes."""

import json
from fractions import Fraction
from typing import Any

from pmcore.algebra.rows import TITLES, Properties, in_words
from pmcore.core.integers import decimal
from pmcore.lab import exports, tables
from pmcore.lab.tables import Row, Table


class Layout:
    """A format. It gets the rows in order of size, and overrides `print_row`, `finish` or both."""

    def __init__(self, table: Table, is_range: bool, has_properties: bool) -> None:
        self.table = table
        self.is_range = is_range
        self.has_properties = has_properties
        self.rows: dict[int, Row] = {}
        self.properties: dict[int, Properties] = {}

    def add(self, n: int, row: Row, properties: Properties) -> None:
        """Take the next row, with its properties if they were asked for."""
        self.rows[n] = row
        self.properties[n] = properties
        self.print_row(n)

    def print_row(self, n: int) -> None:
        """Print what can be printed once the row for size n is known."""

    def finish(self) -> None:
        """Print what had to wait for the last row."""

    @property
    def is_one_number(self) -> bool:
        """Whether the whole answer is a single number, which no format puts into a table."""
        return not self.is_range and not self.table.by

    def records(self, n: int) -> list[list[Any]]:
        """List the entries of a row, each as its size if there is a range of them, its values, and its number."""
        size = [n] if self.is_range else []
        return [[*size, *record] for record in self.table.records(self.rows[n])]

    def comments(self, n: int, mark: str) -> list[str]:
        """Return the line that gives the properties of a row, if they were asked for."""
        return [f"{mark} n = {n}: {in_words(self.properties[n])}"] if self.has_properties else []


def _print_lines(lines: list[str]) -> None:
    if lines:
        print("\n".join(lines), flush=True)


class _Text(Layout):
    def print_row(self, n: int) -> None:
        lines = [" ".join(map(exports.as_text, record)) for record in self.records(n)]
        _print_lines([*lines, *self.comments(n, "#")])


class _Polynomial(Layout):
    def __init__(self, table: Table, is_range: bool, has_properties: bool) -> None:
        super().__init__(table, is_range, has_properties)
        exports.polynomial(table.by, {})  # refuses too many statistics before the work

    def print_row(self, n: int) -> None:
        label = f"{n}: " if self.is_range else ""
        _print_lines([label + exports.polynomial(self.table.by, self.rows[n]), *self.comments(n, "#")])


class _Latex(Layout):
    """A polynomial for one size, and a triangle for a range. The columns are known only after the last row."""

    def __init__(self, table: Table, is_range: bool, has_properties: bool) -> None:
        super().__init__(table, is_range, has_properties)
        if not is_range:
            exports.polynomial(table.by, {})  # refuses too many statistics before the work

    def finish(self) -> None:
        if self.is_range:
            text = exports.latex_triangle(self.table.by, self.rows, self.table.weight)
        else:
            (row,) = self.rows.values()
            text = exports.polynomial(self.table.by, row, latex=True)
        _print_lines([text, *(comment for n in self.rows for comment in self.comments(n, "%"))])


class _Csv(Layout):
    """The properties of a row are further columns, which are the same in all of its lines."""

    for_excel = False

    def print_row(self, n: int) -> None:
        if self.is_one_number:
            print(decimal(tables.total(self.rows[n])))
            return
        if len(self.rows) == 1:
            print(exports.table(self._header(), [], self.for_excel), end="")
        words = {True: "yes", False: "no", None: "undecided"}
        verdicts = [words[verdict] for verdict in self.properties[n].values()]
        records = [[*record, *verdicts] for record in self.records(n)]
        print(exports.csv_lines(records, self.for_excel), end="", flush=True)

    def _header(self) -> list[str]:
        size = ["n"] if self.is_range else []
        properties = list(TITLES) if self.has_properties else []
        return [*size, *self.table.by, tables.heading_for(self.table.weight), *properties]


class _Excel(_Csv):
    for_excel = True


def _json(data: Any) -> str:
    """Write lists of numbers and sets, with a fraction as a string. `json.dumps` refuses very long integers."""
    if isinstance(data, frozenset):
        return _json(sorted(data))
    if isinstance(data, list):
        return f"[{', '.join(map(_json, data))}]"
    return f'"{decimal(data)}"' if isinstance(data, Fraction) else decimal(data)


class _Json(Layout):
    def finish(self) -> None:
        records = [record for n in self.rows for record in self.records(n)]
        if self.is_one_number:
            print(_json(records[0][0]))
        elif self.has_properties:
            properties = json.dumps([{"n": n, **verdicts} for n, verdicts in self.properties.items()])
            print(f'{{"counts": {_json(records)}, "properties": {properties}}}')
        else:
            print(_json(records))


LAYOUTS: dict[str, type[Layout]] = {
    "text": _Text,
    "json": _Json,
    "csv": _Csv,
    "excel": _Excel,
    "latex": _Latex,
    "polynomial": _Polynomial,
}
