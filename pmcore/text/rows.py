"""A table of cells, and the layouts in which a text may hold one: columns, arrows, a dictionary or a list of rows.

`pmcore.text.tables` decides which layout to try. The cells stay strings until somebody asks for their numbers.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from pmcore.core.errors import ReadError, excerpt
from pmcore.core.integers import Rational, read_natural, simplest
from pmcore.text import cells
from pmcore.text.files import Line
from pmcore.text.numbers import number as read_number
from pmcore.text.parsing import parse
from pmcore.text.syntax import Atom

ARROWS = "objects with arrows to their values"
ARROW = r"=+>|↦|⇒|\\mapsto\b"

_INTEGER = re.compile(r"-?[0-9]+")
_FRACTION = re.compile(r"(-?[0-9]+)/([0-9]+)")
# 1014, 1,014 or 1014.0, but not 01014.
_WHOLE_NUMBER = re.compile(r"(?P<minus>-?)(?P<digits>(?:0|[1-9][0-9]*)(?:,[0-9]{3})*)(?:\.0?0?)?")
_WRAPPED_NUMBER = re.compile(r"[\w.]+\(-?[0-9]{1,15}\)")  # np.int64(5)


class Row(NamedTuple):
    """Some cells, and where they stand, such as “Line 3”."""

    place: str
    cells: list[str]

    def integer(self, column: int) -> int:
        """Return the whole number in a cell."""
        text = self.cells[column]
        if match := _WHOLE_NUMBER.fullmatch(text):
            magnitude = read_natural(match["digits"], "A number")
            return -magnitude if match["minus"] else magnitude
        if _WRAPPED_NUMBER.fullmatch(text):
            unwrapped = parse(text).tree.items[0]
            if isinstance(unwrapped, Atom):
                return int(unwrapped.text)
        if "e+" in text:
            return read_number(Atom(text, 0))
        raise ReadError(f"{self.place}: Expected a whole number, not {excerpt(text) if text else 'a blank'}.")

    def rational(self, column: int) -> Rational:
        """Return the whole number in a cell, or a fraction such as -1/2."""
        fraction = _FRACTION.fullmatch(self.cells[column])
        if not fraction:
            return self.integer(column)
        halves = Row(self.place, list(fraction.groups()))
        numerator = halves.integer(0)
        denominator = halves.integer(1)
        if denominator == 0:
            raise ReadError(f"{self.place}: The denominator is 0.")
        return simplest(Fraction(numerator, denominator))


class Table(NamedTuple):
    """Rows of equal width, how they were read, and the names of the columns if those were given."""

    how: str
    rows: list[Row]
    header: Sequence[str] = ()
    offset: int | None = None
    """The n of the first term, if the text states it in words."""
    is_exponential: bool = False
    """Whether the text calls its numbers the coefficients of an exponential series, and they are still as typed."""

    @property
    def width(self) -> int:
        return len(self.rows[0].cells)

    def column(self, index: int) -> list[int]:
        """Return the whole numbers in a column."""
        return [row.integer(index) for row in self.rows]


def counts_upward(numbers: list[int]) -> bool:
    """Return whether each number is one more than the one before it. There must be at least one."""
    return numbers == list(range(numbers[0], numbers[0] + len(numbers)))


# A table whose top row numbers the columns


def _melted(how: str, rows: list[Row]) -> Table | None:
    """If the top row numbers the columns, return a table with one row for each cell below it.

    A corner is a first cell that is blank or a word, and stands above a label for each row. On the left below, the
    cell 3 becomes the row (2, 1, 3). Without a corner there is only one row, and the cell 3 becomes (1, 3).

        n  0  1          0  1  2
        1  1             1  3  1
        2  1  3
    """
    top = rows[0].cells
    body = rows[1:]
    has_corner = not top[0] or (len(top) > 3 and top[0][0].isalpha())
    first_column = 1 if has_corner else 0
    keys = top[first_column:]
    if not body or not all(re.fullmatch("-?[0-9]{1,9}", key) for key in keys):
        return None

    numbers = [int(key) for key in keys]
    if has_corner:
        fits = numbers == sorted(set(numbers)) and all(1 < len(row.cells) <= len(top) for row in body)
    else:
        fits = len(body) == 1 and len(body[0].cells) == len(top) > 2 and counts_upward(numbers)
    if not fits:
        return None

    # The label of a single row is dropped, unless it is a number.
    keeps_labels = len(body) > 1 or (has_corner and _INTEGER.fullmatch(body[0].cells[0]))
    melted = []
    for row in body:
        label = row.cells[:1] if keeps_labels else []
        for key, cell in zip(keys, row.cells[first_column:], strict=False):
            if cell:
                melted.append(Row(row.place, [*label, key, cell]))
    header = ["column", "count"]
    if keeps_labels:
        header.insert(0, "n" if top[0].startswith("n") else "row")
    return Table(f"{how}, whose top row numbers the columns", melted, header)


# A dictionary, or a list of rows

_DICTIONARY_CALL = re.compile(r"(?:Counter|dict|OrderedDict)\((\{.*\})\)", re.S)  # Counter({1: 2})
_ARRAY_CALL = re.compile(r"^array\((.*)\)$")  # array([1, 2])


def _items_inside(text: str) -> list[str]:
    """Return the members of a list in brackets. Any other text has none."""
    return cells.items(cells.inside(text) or "")


def in_container(text: str) -> Table | None:
    """Read a dictionary, or a list of pairs or of longer rows, if the text is one."""
    call = _DICTIONARY_CALL.fullmatch(text)
    items = _items_inside(call[1] if call else text)
    how = "a dictionary"
    contents = [cells.cut(item, f":|->|→|{ARROW}") for item in items]
    if any(len(entry) != 2 for entry in contents):
        how = "a list of rows"
        contents = [_items_inside(_ARRAY_CALL.sub(r"\1", item)) for item in items]
    widths = set(map(len, contents))
    if len(widths) != 1 or min(widths) < 2:
        return None
    rows = [Row(f"Item {index}", list(map(cells.unquoted, row))) for index, row in enumerate(contents, 1)]
    if _INTEGER.fullmatch(contents[0][0]) and (melted := _melted(how, rows)):
        return melted
    return Table(how, rows)


# Objects with arrows


def _missing_arrow(first_line: int, advice: str = "") -> ReadError:
    return ReadError(f"Line {first_line}: Expected an object, then =>, then an integer.{advice}")


def with_arrows(lines: list[Line]) -> Table:
    """Read lines such as `[2,1] => 1`. FindStat also puts the arrow on a line of its own, below the object."""
    rows = []
    waiting: list[Line] = []  # the lines since the last arrow
    for number, line in lines:
        *before_arrows, value = re.split(ARROW, line)
        if not before_arrows:
            waiting.append((number, line))
            continue
        is_distribution = len(waiting) > 1
        objects = waiting
        waiting = []
        if before_arrows[0].strip():
            objects.append((number, before_arrows[0]))
        first_line = objects[0][0] if objects else number
        if len(before_arrows) > 1 or len(objects) != 1:
            advice = " FindStat’s sets of objects with a distribution are not read." if is_distribution else ""
            raise _missing_arrow(first_line, advice)
        _, text = objects[0]
        rows.append(Row(f"Line {first_line}", [text.strip(), value.strip(" \t,;")]))
    if waiting:
        raise _missing_arrow(waiting[0][0])
    return Table(ARROWS, rows)


# The numbered rows of a triangle

# A row of a triangle as the OEIS prints it, after its number: `04: 1, 6, 7, 1,` or `[4] 1 6 7 1` or `n=4 | 1 6 7 1`.
_NUMBERED_ROW = re.compile(
    r"[. ]*(?:\[ *(?P<bracketed>[0-9]{1,4}) *\]|(?:n *= *|[Rr]ow )?(?P<plain>[0-9]{1,4}) *[:|])"
    r"(?P<entries>[-0-9,;\s]*[0-9])[,;.\s]*"
)
_WITH_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(?:,[0-9]{3})+")  # 1,014


def entries_of_row(text: str) -> list[str]:
    """Cut a row of a triangle into its entries."""
    # Where spaces part the entries, or there is just one, a comma without a space marks thousands.
    if re.search(r"\s", text) or _WITH_THOUSANDS.fullmatch(text):
        return re.split(r"[,;]?\s+", text)
    return re.split("[,;]", text)


def in_numbered_rows(lines: list[Line]) -> Table | None:
    """Read the rows of a triangle, if each stands after its number. The table has one row for each entry."""
    rows = []
    longest = 0
    for number, line in lines:
        match = _NUMBERED_ROW.fullmatch(line)
        if not match:
            return None
        n = str(int(match["bracketed"] or match["plain"]))
        entries = entries_of_row(match["entries"].strip())
        longest = max(longest, len(entries))
        rows += [Row(f"Line {number}", [n, str(k), entry]) for k, entry in enumerate(entries)]
    if longest <= 1:  # no triangle, but a numbered list
        return None
    return Table("numbered rows of a triangle", rows, ["n", "column", "count"])


# Columns with a separator

# The regular expressions that may separate columns, in the order in which they are tried, with their names.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", ":": "colons", "->|→": "arrows", r"\s+": "spaces"}
_EXACT_NUMBER = re.compile(r"-?[0-9][0-9,/]*(?:\.0*)?")  # 1,014 or -1/2 or 3.0
_DECIMAL = re.compile(r"-?[0-9]*\.[0-9]*[1-9][0-9]*")  # 0.25, but not 3.0
# The names of columns that hold no data.
_ASIDE = re.compile(r"(?i)(?:note|comment|remark|source|label|name|description)s?")
_BOOKKEEPING = re.compile(r"(?i)id|index|rank|row|#|n|size|length")


def _cells(line: str, separator: str) -> list[str]:
    """Cut a line into cells. Blank cells at its end are dropped, but a tab at its start is a blank first cell."""
    return [cells.unquoted(cell) for cell in cells.cut(line.rstrip(" \t,;").lstrip(" "), separator)]


def _column_rank(name: str) -> int:
    """Return the key by which columns are sorted: the objects, then n, then any others, and the counts last."""
    name = name.lower()
    if cells.OBJECT_COLUMN.fullmatch(name):
        return 0
    if name == "n":
        return 1
    return 3 if name == "count" else 2


def _holds_exact_numbers(column: list[str]) -> bool:
    """Return whether a column could be one of terms or values. One with decimals, such as ratios or times, is not."""
    return any(map(_EXACT_NUMBER.fullmatch, column)) and not any(map(_DECIMAL.fullmatch, column))


def _columns_to_read(rows: list[Row], header: list[str], order: list[int]) -> list[int]:
    """Choose among more than two columns. Notes, decimals, and the number or the size of an object are left out."""
    first, *others = order
    kept = []
    for index in others:
        if not _ASIDE.fullmatch(header[index]) and _holds_exact_numbers([row.cells[index] for row in rows]):
            kept.append(index)
    if cells.OBJECT_COLUMN.fullmatch(header[first]) and len(kept) > 1:
        called_value = [index for index in kept if header[index].lower() == "value"]
        kept = called_value or [index for index in kept if not _BOOKKEEPING.fullmatch(header[index])]
    return [first, *kept] if kept else order


def _under_header(how: str, rows: list[Row], header: list[str]) -> Table:
    """Return the table under a heading, with its columns sorted and only those that matter."""
    # pandas numbers the rows from 0, in a first column without a name.
    has_index = not header[0] and all(row.cells[0] == str(index) for index, row in enumerate(rows))
    columns = range(1 if has_index else 0, len(header))
    order = sorted(columns, key=lambda index: _column_rank(header[index]))
    kept = _columns_to_read(rows, header, order) if len(order) > 2 else order
    left_out = [excerpt(header[index]) for index in order if index not in kept]
    if left_out:
        how += f", leaving out {' and '.join(left_out)}"
    kept_rows = [Row(row.place, [row.cells[index] for index in kept]) for row in rows]
    return Table(how, kept_rows, [header[index] for index in kept])


def _with_blanks(row: Row, written_width: int, header: list[str]) -> Row:
    """Fill up a row that stops short, if its last cells were written as blanks or would only hold notes."""
    missing = header[len(row.cells) :]
    if len(row.cells) > 1 and (written_width == len(header) or all(map(_ASIDE.fullmatch, missing))):
        return Row(row.place, row.cells + [""] * len(missing))
    return row


def _rows(lines: list[Line], separator: str) -> list[Row]:
    return [Row(f"Line {number}", _cells(line, separator)) for number, line in lines]


def _filled_up(rows: list[Row], lines: list[Line], separator: str, header: list[str]) -> list[Row]:
    """Return the rows of these lines, with the blank cells that the heading calls for."""
    if all(len(row.cells) >= len(header) for row in rows):
        return rows
    written_widths = [len(cells.cut(line, separator)) for _, line in lines]
    return [_with_blanks(row, width, header) for row, width in zip(rows, written_widths, strict=True)]


def in_columns(lines: list[Line], heading: str) -> Table | None:
    """Read lines that one separator cuts into equally many cells, if there is such a separator."""
    fault = None
    for separator, name in _SEPARATORS.items():
        how = f"columns with {name} between them"
        header = _cells(heading, separator)
        rows = _rows(lines, separator)
        width = len(rows[0].cells)
        rows = _filled_up(rows, lines, separator, header)

        if len(header) > 1:
            misfit = next((row for row in rows if len(row.cells) != len(header)), None)
            if not misfit:
                return _under_header(how, rows, header)
            may_be_sentence = separator not in ("\t", ";", ",") or ", " in heading
            if not may_be_sentence:
                fault = (
                    f"{misfit.place}: The heading names {len(header)} columns, but this line has {len(misfit.cells)}."
                )
                continue

        if melted := _melted(how, rows):
            return melted
        if width > 1 and all(len(row.cells) == width for row in rows):
            # A single line is a list of terms, unless it is an object and its value with a tab between them.
            is_list = len(rows) == 1 and (separator != "\t" or _INTEGER.fullmatch(rows[0].cells[0]))
            return None if is_list else Table(how, rows)
    if fault:
        raise ReadError(fault)
    return None
