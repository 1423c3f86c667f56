"""Reading the rows of a triangle, with the n of the first, from a text or from lists and dictionaries.

A row gives the count for each value of a statistic. In a list, the values are 0, 1, 2, …. Almost any text with rows
also lists one sequence, so a reading says how much the text looks like a triangle.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import Any, NamedTuple

from pmcore.core import arguments, limits
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.integers import brief, plural
from pmcore.text import cells
from pmcore.text.rows import Row, Table, entries_of_row, in_container
from pmcore.text.tables import Body, body_of, read_tables

FEWEST_ROWS = 3

Counts = dict[int, int]
"""One row, as the count for each value."""

_JOINT = "This is a joint distribution of several statistics. A row of a triangle has the counts for just one."
_FROM_ZERO = "each starting with the coefficient of t⁰"
_BRACKET_OR_THREE_NUMBERS = re.compile(r"[\[({]|[0-9][^0-9\n]++[0-9]++[^0-9\n]++[0-9]")
_FINAL_DOTS = re.compile(r"(?<=[\n\]})])[,\s]*(?:\.\.\.+|…|\\[lcv]?dots)(?=[\s.\]]*\Z)|(?<=;)\s*(?:\.\.\.+|…)\Z")


class Likeness(IntEnum):
    """How much a text looks like a triangle."""

    SLIGHT = 0
    """It has several lines, as a b-file or a wrapped list has."""
    PLAUSIBLE = 1
    """Its rows get longer, or are numbered, or stand in brackets. It may still be meant as one sequence."""
    CERTAIN = 2
    """It has the lines “n value count” that `pmcore count` prints."""


class Rows(NamedTuple):
    """The rows of a triangle for consecutive n, and how they were read."""

    rows: list[Counts]
    how: str = "a list of rows"
    stated_offset: int | None = None
    """The n of the first row, if the input gives it."""
    likeness: Likeness = Likeness.PLAUSIBLE

    @property
    def offset(self) -> int:
        """The n of the first row, which is 0 unless the input gives another."""
        return self.stated_offset or 0

    @property
    def described(self) -> str:
        """How the rows were read, and how many there are."""
        start = "" if self.stated_offset is None else f", from n = {self.stated_offset}"
        return f"{plural(len(self.rows), 'row')} of a triangle{start} ({self.how})"


# Lists and dictionaries


def _value(key: object) -> int:
    """Return the value of a statistic that is the key of a count. A distribution by a list has tuples as keys."""
    if isinstance(key, tuple):
        if len(key) != 1:
            raise ReadError(_JOINT)
        (key,) = key
    return int(key) if isinstance(key, bool) else arguments.integer(key, "Each value of the statistic")


def _counts(row: object) -> Counts:
    """Check one row, which is a list of counts or a mapping from values to counts."""
    pairs = row.items() if isinstance(row, Mapping) else enumerate(arguments.items(row, "Each row"))
    return {_value(key): arguments.integer(count, "Each entry of a row") for key, count in pairs}


def holds_rows(data: Sequence[object] | Mapping[object, object]) -> bool:
    """Say whether a list or a mapping holds rows, and not terms. The first item shows which."""
    first = next(iter(data.values() if isinstance(data, Mapping) else data), None)
    is_number = hasattr(first, "denominator")  # some of Sage's numbers can be iterated
    return isinstance(first, Iterable) and not isinstance(first, str | bytes) and not is_number


def _by_size(rows: Mapping[int, Counts], how: str, likeness: Likeness = Likeness.PLAUSIBLE) -> Rows:
    """Put rows in the order of their n. An n that is skipped has no objects, so its row is empty."""
    first = min(rows, default=0)
    last = max(rows, default=0)
    limits.require(last - first + 1, limits.CHECKED_TERMS, "the number of rows")
    if len(rows) <= last - first:
        how += ", with an empty row for each n that is missing"
    return Rows([rows.get(n, {}) for n in range(first, last + 1)], how, first, likeness)


def _of_collection(data: Any) -> Rows:
    """Read a list of rows, or a mapping from each n to its row."""
    if isinstance(data, Mapping):
        return _by_size({arguments.integer(n, "Each n"): _counts(row) for n, row in data.items()}, "a dictionary")
    return Rows([_counts(row) for row in arguments.items(data, "The rows")])


# Texts with one entry on each line


def _of_entries(entries: Sequence[Row], how: str, likeness: Likeness) -> Rows:
    """Read entries that each have an n, a value and a count."""
    rows: dict[int, Counts] = {}
    for entry in entries:
        row = rows.setdefault(entry.integer(0), {})
        value = entry.integer(1)
        if value in row:
            raise ReadError(f"{entry.place}: The value {brief(value)} already has a count for this n.")
        row[value] = entry.integer(2)
    if len(rows) == len(entries):  # one sequence with a further column
        likeness = Likeness.SLIGHT
    return _by_size(rows, how, likeness)


def _labeled_table(text: str) -> Table | None:
    """Return the table of a text that names its columns, or numbers its rows or columns, as n, value and count."""
    try:
        table = read_tables(text)[0]
    except PmError:
        return None
    if not table.header or table.width < 3:
        return None
    if table.width > 3 and table.header[-1] == "count":
        raise ReadError(_JOINT)
    if table.width > 3 or table.header[0] not in ("n", "row"):
        raise ReadError("Expected the columns n, a statistic and count, or a top row that numbers the columns.")
    return table


def _are_sorted_entries(lines: Sequence[Row]) -> bool:
    """Say whether lines start with an n and some values, in increasing order, and end with a count."""
    widths = {len(line.cells) for line in lines}
    if len(widths) > 1 or min(widths) < 3:
        return False
    keys = [[line.integer(column) for column in range(min(widths) - 1)] for line in lines]
    sizes = {n for n, *_ in keys}
    has_repeated_size = len(sizes) < len(lines)
    is_sorted = all(earlier < later for earlier, later in pairwise(keys))
    return is_sorted and len(sizes) >= FEWEST_ROWS and min(sizes) >= 0 and (has_repeated_size or widths == {3})


# Texts with one row on each line, or in each bracket


def _in_brackets(place: str, text: str) -> Counts:
    """Read one row that is written as a list or as a dictionary."""
    content = cells.inside(text)
    if content is None:
        raise ReadError(f"{place}: Expected a row in brackets, not {excerpt(text)}.")
    if ":" in content and (table := in_container(text)) and table.width == 2:
        counts = dict(zip(table.column(0), table.column(1), strict=True))
        if len(counts) < len(table.rows):
            raise ReadError(f"{place}: A value has two counts.")
        return counts
    return _listed(Row(place, re.split(r"\s*,\s*|\s+", content.rstrip(", \n")) if content else []))


def _listed(row: Row) -> Counts:
    return {value: row.integer(value) for value in range(len(row.cells))}


def _bracketed_rows(text: str) -> Rows | None:
    """Read rows that each stand in brackets, within one more pair or not."""
    content = cells.inside(text) or text
    pieces = [piece for piece in cells.cut(content, "[,;\n]") if piece]
    if not pieces or cells.inside(pieces[0]) is None:
        return None
    rows = [_in_brackets(f"Row {number}", piece) for number, piece in enumerate(pieces, 1)]
    how = "dictionaries from values to counts" if ":" in content else f"in brackets, {_FROM_ZERO}"
    # Pairs such as [0, 1], [1, 1], [2, 2] are more likely to be n and a(n).
    are_pairs = ":" not in content and all(len(row) == 2 for row in rows)
    return Rows(rows, how, likeness=Likeness.SLIGHT if are_pairs else Likeness.PLAUSIBLE)


def _lines(text: str, body: Body) -> list[Row]:
    """Cut a text into lines of numbers. If there is only one, semicolons end its rows."""
    content = cells.inside(text) or text
    if "\n" in content:
        places = [f"Line {number}" for number, _ in body.lines]
        pieces = content.split("\n")
    else:
        pieces = content.split(";")
        places = [f"Row {number}" for number in range(1, len(pieces) + 1)]
    # Where no row has a space, a comma cannot mark thousands: 1,120 has two entries.
    has_spaces = any(re.search(r"\S\s+\S", piece) for piece in pieces)
    lines = []
    for place, piece in zip(places, pieces, strict=False):
        if entries := piece.strip(" \t,;").removesuffix("."):
            lines.append(Row(place, entries_of_row(entries) if has_spaces else re.split("[,;]", entries)))
    return lines


def _of_lines(lines: Sequence[Row], text: str) -> Rows:
    """Read lines that each hold an entry with its n and its value, or else a whole row."""
    if lines and _are_sorted_entries(lines):
        if len(lines[0].cells) > 3:
            raise ReadError(_JOINT)
        # A list that is wrapped after every third term has commas, or at least its first column does not stand still.
        sizes = {line.cells[0] for line in lines}
        is_certain = "," not in text and 2 * len(lines) >= 3 * len(sizes)
        likeness = Likeness.CERTAIN if is_certain else Likeness.PLAUSIBLE
        return _of_entries(lines, "lines of n, a value and its count", likeness)
    lengths = [len(line.cells) for line in lines]
    grows = len(set(lengths)) > 1 and lengths == sorted(lengths)
    likeness = Likeness.PLAUSIBLE if grows else Likeness.SLIGHT
    return Rows([_listed(line) for line in lines], f"one after another, {_FROM_ZERO}", likeness=likeness)


def may_hold_rows(text: str) -> bool:
    """Say quickly whether a text has brackets, or a line with three numbers. That spares a long b-file a reading."""
    return bool(_BRACKET_OR_THREE_NUMBERS.search(text))


def _of_text(text: str) -> Rows:
    """Read a triangle in any of its layouts."""
    body = body_of(text)
    if table := _labeled_table(text):
        rows = _of_entries(table.rows, table.how, Likeness.PLAUSIBLE)
    else:
        data = _FINAL_DOTS.sub("", body.text).strip()
        rows = _bracketed_rows(data) or _of_lines(_lines(data, body), data)
    offset = body.stated.offset
    if rows.stated_offset is None:
        return rows._replace(stated_offset=offset)
    if offset not in (None, rows.stated_offset):
        raise ReadError(f"The text gives the offset {offset}, but its first row is that for n = {rows.stated_offset}.")
    return rows


def read_rows(data: object) -> Rows:
    r"""Read the rows of a triangle from a text, a list of rows, or a mapping from each n to its row.

    >>> read_rows("1; 1, 1; 1, 4, 1").rows
    [{0: 1}, {0: 1, 1: 1}, {0: 1, 1: 4, 2: 1}]
    >>> read_rows("1 1 1 \n 2 1 1 \n 2 2 1 \n 3 2 5").described
    '3 rows of a triangle, from n = 1 (lines of n, a value and its count)'
    """
    read = _of_text(data) if isinstance(data, str) else _of_collection(data)
    if len(read.rows) < FEWEST_ROWS:
        raise ReadError("Give at least three rows of a triangle, such as [[1], [1, 1], [1, 2, 1]].")
    return read
