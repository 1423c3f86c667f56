"""Rows and columns in a text: with a separator, with arrows, or in a dictionary or a list."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pmcore.core.errors import ReadError, excerpt
from pmcore.core.integers import read_natural
from pmcore.text import cells
from pmcore.text.files import Line
from pmcore.text.numbers import number as read_number
from pmcore.text.parsing import parse
from pmcore.text.syntax import Atom

ARROWS = "objects with arrows to their values"

ARROW = r"=+>|↦|⇒|\\mapsto\b"
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", ":": "colons", "->|→": "arrows", r"\s+": "spaces"}
_INTEGER = re.compile(r"-?[0-9]+")


class Row(NamedTuple):
    """Cells, and where they stand, such as “Line 3”."""

    place: str
    cells: list[str]

    def integer(self, column: int) -> int:
        text = self.cells[column]
        if match := re.fullmatch(r"(-?)((?:0|[1-9][0-9]*)(?:,[0-9]{3})*)(?:\.0?0?)?", text):
            return read_natural(match[2], "A number") * (-1 if match[1] else 1)
        if re.fullmatch(r"[\w.]+\(-?[0-9]{1,15}\)", text) and isinstance(only := parse(text).tree.items[0], Atom):
            return int(only.text)
        if "e+" in text:
            return read_number(Atom(text, 0))
        raise ReadError(f"{self.place}: Expected a whole number, not {excerpt(text) if text else 'a blank'}.")


class Table(NamedTuple):
    """Rows of equal width, how they were read, and the names of the columns if those were given."""

    how: str
    rows: list[Row]
    header: Sequence[str] = ()

    @property
    def width(self) -> int:
        return len(self.rows[0].cells)

    def column(self, index: int) -> list[int]:
        return [row.integer(index) for row in self.rows]


def in_container(text: str) -> Table | None:
    """A dictionary, or a list of pairs or of longer rows."""
    call = re.fullmatch(r"(?:Counter|dict|OrderedDict)\((\{.*\})\)", text, re.S)
    listed = cells.items(cells.inside(call[1] if call else text) or "")
    rows = [cells.cut(item, f":|->|→|{ARROW}") for item in listed]
    how = "a dictionary"
    if not all(len(row) == 2 for row in rows):
        bare = (re.sub(r"^array\((.*)\)$", r"\1", item) for item in listed)
        how, rows = "a list of rows", [cells.items(cells.inside(item) or "") for item in bare]
    if len(set(map(len, rows))) != 1 or len(rows[0]) < 2:
        return None
    items = [Row(f"Item {index}", list(map(cells.unquoted, row))) for index, row in enumerate(rows, 1)]
    return (_melted(how, items) if _INTEGER.fullmatch(rows[0][0]) else None) or Table(how, items)


def with_arrows(lines: list[Line]) -> Table:
    """FindStat also puts the arrow on a line of its own, below the object."""
    rows, waiting = [], list[Line]()
    for number, line in lines:
        *before, value = re.split(ARROW, line)
        if not before:
            waiting.append((number, line))
            continue
        if len(before) > 1 or len(waiting) != (not before[0].strip()):
            several = " FindStat’s sets of objects with a distribution are not read." * (len(waiting) > 1)
            raise ReadError(
                f"Line {(waiting or [(number, '')])[0][0]}: Expected an object, then =>, then an integer.{several}"
            )
        start, text = waiting.pop() if waiting else (number, before[0])
        rows.append(Row(f"Line {start}", [text.strip(), value.strip(" \t,;")]))
    if waiting:
        raise ReadError(f"Line {waiting[0][0]}: Expected an object, then =>, then an integer.")
    return Table(ARROWS, rows)


def _melted(how: str, rows: list[Row]) -> Table | None:
    """A table whose top row numbers the columns, as one row for each cell. With a corner, each row has a label."""
    top, body = rows[0].cells, rows[1:]
    corner = int(not top[0] or (len(top) > 3 and top[0][0].isalpha()))
    if not body or not all(re.fullmatch("-?[0-9]{1,9}", cell) for cell in top[corner:]):
        return None
    keys = list(map(int, top[corner:]))
    is_one_row = len(body) == 1 and not (corner and _INTEGER.fullmatch(body[0].cells[0]))
    if corner:
        fits = keys == sorted(set(keys)) and all(1 < len(row.cells) <= len(top) for row in body)
    else:
        fits = is_one_row and len(body[0].cells) == len(top) > 2 and keys == list(range(keys[0], keys[0] + len(top)))
    if not fits:
        return None
    melted = [
        Row(row.place, [key, cell] if is_one_row else [row.cells[0], key, cell])
        for row in body
        for key, cell in zip(top[corner:], row.cells[corner:], strict=False)
        if cell
    ]
    header = ["column", "count"] if is_one_row else ["n" if top[0].startswith("n") else "row", "column", "count"]
    return Table(f"{how}, whose top row numbers the columns", melted, header)


def _cells(line: str, separator: str) -> list[str]:
    return [cells.unquoted(cell) for cell in cells.cut(line.rstrip(" \t,;").lstrip(" "), separator)]


def _place(name: str) -> int:
    return 0 if name == "n" or cells.OBJECT_COLUMN.fullmatch(name) else 2 if name == "count" else 1


def _headed(how: str, rows: list[Row], header: list[str]) -> Table:
    """Without the running number that pandas puts in front; n or the objects come first, and the counts last."""
    is_numbered = not header[0] and [row.cells[0] for row in rows] == list(map(str, range(len(rows))))
    order = sorted(range(is_numbered, len(header)), key=lambda index: _place(header[index].lower()))
    return Table(how, [Row(place, [row[i] for i in order]) for place, row in rows], [header[i] for i in order])


def in_columns(lines: list[Line], heading: str) -> Table | None:
    """Lines that one separator cuts into equally many cells."""
    fault = None
    for separator, name in _SEPARATORS.items():
        rows = [Row(f"Line {number}", _cells(line, separator)) for number, line in lines]
        how, header, width = f"columns with {name} between them", _cells(heading, separator), len(rows[0].cells)
        odd = next((row for row in rows if len(row.cells) != len(header)), None)
        if len(header) > 1 and not odd:
            return _headed(how, rows, header)
        if odd and len(header) > 1 and separator in "\t;," and ", " not in heading:
            fault = f"{odd.place}: The heading names {len(header)} columns, but this line has {len(odd.cells)}."
        elif melted := _melted(how, rows):
            return melted
        elif width > 1 and all(len(row.cells) == width for row in rows):
            is_list = len(rows) == 1 and (separator != "\t" or _INTEGER.fullmatch(rows[0].cells[0]))
            return None if is_list else Table(how, rows)
    if fault:
        raise ReadError(fault)
    return None
