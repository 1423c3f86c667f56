"""The one reader of numbers and tables: lists of terms, b-files, series, CSV, dictionaries and FindStat's exports."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pmcore.core import arguments
from pmcore.core.errors import ReadError, excerpt
from pmcore.core.integers import decimal, read_natural
from pmcore.text import cells, cleaning, series
from pmcore.text.files import Line, lines_of
from pmcore.text.numbers import members
from pmcore.text.numbers import number as read_number
from pmcore.text.parsing import parse
from pmcore.text.syntax import Atom

ARROWS, LIST = "objects with arrows to their values", "a list of numbers"

_ARROW = r"=+>|↦|⇒|\\mapsto\b"
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", ":": "colons", "->|→": "arrows", r"\s+": "spaces"}
_DOTS = re.compile(r"\A(\s*)(?:\.\.\.|…|\\[lc]?dots)\s*,|(?:\.\.\.+|…|\\[lc]?dots)(?=[\s.)\]}$]*\Z)")
_GROUPED = re.compile(r"0|[1-9][0-9]{0,2}(?:(?:,| +)[0-9]{3})*|[1-9][0-9]*")
_INTEGER = re.compile(r"-?[0-9]+")
_OEIS_TERMS = re.compile(r"(?:%[STU] +)?A[0-9]{6}\b:? *,?(?=\s*-?[0-9]+ *,|\s*-?[0-9]+\s*\Z)")
_NAMED_TERM = r"a\(([0-9]+)\) *= *([0-9]+)"
_AROUND_TERMS = re.compile(
    r"\A *(?:%[a-zA-Z] A[0-9]{6} )?(?i:(?:[eo]\.)?g\.f\.) *[:=]|(?<=,) and(?= [0-9])"
    r"|\((?:list;[a-z; ]*|(?:sequence )?A[0-9]{6}(?: in the OEIS)?)\)\.?\s*\Z"
)
_SEARCH = re.compile(r"(?:https?://)?(?:www\.)?oeis\.org/search\?q=(?:seq(?::|%3A))?([^&\s]*)(?:&\S*)?", re.I)
_TABULAR = re.compile(r"\\begin\{(tabular|array)\} *\{[lcr| ]*\}(.*)\\end\{\1\}", re.S)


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


def _column(how: str, numbers: Sequence[str]) -> Table:
    return Table(how, [Row(f"Term {index}", [number]) for index, number in enumerate(numbers, 1)])


def _lists(text: str) -> list[Table]:
    """Numbers in a row, or in rows. In `1, 2, 1,014` a comma may mark thousands."""
    if re.search(r"[(\[{]", text):
        groups, numbers = [parse(cleaning.clean(text)).tree.inner()], list[str]()
        if groups[0].depth == 2 and not any(isinstance(child, Atom) for child in groups[0].children):
            groups = [child for child in members(groups[0]) if not isinstance(child, Atom)]
        for node in (node for group in groups for node in members(group)):
            if not isinstance(node, Atom):
                raise ReadError("Expected a number, but found a bracket", node.position)
            numbers.append(node.text)
        text = cells.inside(text) or ""
    else:
        text = cleaning.without_pairs(text).strip(" \t\n,;").removesuffix(".")
        numbers = re.split(r"\s*[,;]\s*|\s+", text)
    is_in_rows = re.search(r"[0-9)\]] *(?:\n|, *[\w.]*[(\[]) *[(\[]*[0-9]+[\t ,]+[0-9]", text)
    found = [_column("rows of numbers, one after another" if is_in_rows else LIST, numbers)]
    grouped = re.split(r" *[,;]\s+|\s*\n\s*" if re.search(r"[,;] ", text) else r"[\s;]+", text.strip(" ,"))
    if 1 < len(grouped) < len(numbers) and all(map(_GROUPED.fullmatch, grouped)):
        found.insert(0, _column("a list with the thousands marked", [re.sub("[, ]", "", each) for each in grouped]))
    return found


def _series(text: str) -> Table:
    variables, coefficients, is_exponential = series.read_series(cleaning.without_pairs(text))
    rows = [Row("A term", [*map(str, key), decimal(number)]) for key, number in coefficients.items()]
    how = "an exponential series, with each coefficient times n!" if is_exponential else "the coefficients of a series"
    return Table(how, rows, [*(f"power of {name}" for name in variables), "count"])


def _container(text: str) -> Table | None:
    """A dictionary, or a list of pairs or of longer rows."""
    call = re.fullmatch(r"(?:Counter|dict|OrderedDict)\((\{.*\})\)", text, re.S)
    listed = cells.items(cells.inside(call[1] if call else text) or "")
    rows = [cells.cut(item, f":|->|→|{_ARROW}") for item in listed]
    how = "a dictionary"
    if not all(len(row) == 2 for row in rows):
        how, rows = (
            "a list of rows",
            [cells.items(cells.inside(re.sub(r"^array\((.*)\)$", r"\1", item)) or "") for item in listed],
        )
    if len(set(map(len, rows))) != 1 or len(rows[0]) < 2:
        return None
    items = [Row(f"Item {index}", list(map(cells.unquoted, row))) for index, row in enumerate(rows, 1)]
    return (_melted(how, items) if _INTEGER.fullmatch(rows[0][0]) else None) or Table(how, items)


def _arrows(lines: list[Line]) -> Table:
    """FindStat also puts the arrow on a line of its own, below the object."""
    rows, waiting = [], list[Line]()
    for number, line in lines:
        *before, value = re.split(_ARROW, line)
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


def _columns(lines: list[Line], heading: str) -> Table | None:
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


def _payload(lines: list[Line]) -> list[Line]:
    """The data in an entry of FindStat or of the OEIS, or in a table of LaTeX or Markdown; otherwise all the lines."""
    texts = [line.strip() for _, line in lines]
    if "Statistic values:" in texts:
        start = texts.index("Statistic values:") + 1
        return lines[start : next((i for i in range(start, len(texts)) if texts[i].startswith("---")), None)]
    if any(re.match("%S +A[0-9]", line) for line in texts) and all(re.match("%[A-Za-z] ", line) for line in texts):
        lines = [(number, line) for number, line in lines if line.strip()[1] in "STU"]
    if table := _TABULAR.fullmatch("\n".join(texts).replace("$", "")):
        rows = (" ".join(row.split()) for row in table[2].split("\\\\"))
        return [(number, row.replace("&", "\t")) for number, row in enumerate(rows, 1) if row]
    if texts and all(len(line) > 1 and line[0] == line[-1] == "|" for line in texts):  # Markdown
        return [(number, re.sub(r" *\| *", "\t", line.strip()[1:-1].strip())) for number, line in lines]
    if len(lines) == 1 and (search := _SEARCH.fullmatch(texts[0])):
        return [(1, re.sub(r"(?i)%20|\+", " ", re.sub("(?i)%2C", ",", search[1])))]
    if any("&" in line for line in texts):
        return [(number, re.sub(r" *& *", "\t", line.strip().removesuffix("\\\\").strip())) for number, line in lines]
    lines = [(number, _AROUND_TERMS.sub("", line)) for number, line in lines]
    return [(number, line[found.end() :] if (found := _OEIS_TERMS.match(line)) else line) for number, line in lines]


def _untitled(lines: list[Line], heading: str) -> list[Table]:
    whole = "\n".join(line for _, line in lines)
    if re.fullmatch(rf"(?:\s*{_NAMED_TERM}[,;.]?)+\s*", _DOTS.sub("", whole)):
        return [Table("equations", [Row(f"a({n})", [n, term]) for n, term in re.findall(_NAMED_TERM, whole)])]
    text = cleaning.without_names(whole).strip().rstrip(";")
    if series.is_series(text):
        return [_series(text)]
    table, listed = _container(text), _DOTS.sub(r"\1", text).strip()
    if not table and re.search(_ARROW, text):
        return [_arrows(lines)]
    if not table and listed == text and cells.inside(text) is None:
        table = _columns(lines, heading)
    if not table:
        return _lists(listed)
    # Bare numbers in long rows, or in lines that end in commas, may be one list that was wrapped.
    is_wrapped = (
        len(lines) > 1 and cells.inside(text) is None and all(line.rstrip()[-1] == "," for _, line in lines[:-1])
    )
    is_bare = not re.search(r"[^-0-9\s,;\[\](){}]", text) and not (heading and table.header)
    firsts = [row.cells[0] for row in table.rows]
    is_indexed = len(firsts) > 2 and any(firsts == list(map(str, range(k, k + len(firsts)))) for k in (0, 1))
    is_long = (table.width > 2 and not is_indexed) or table.header
    return [table, *(_lists(listed) if is_bare and (is_wrapped or is_long) else [])]


def read_tables(text: str) -> list[Table]:
    """The ways to read a text as a table, the likeliest first. A list of numbers is one column."""
    plain = cleaning.plain(arguments.text(text, "The text").replace("\r\n", "\n").lstrip("\ufeff"))
    lines = _payload([(number, line) for number, line in lines_of(plain) if line])
    headings: list[str] = []
    while len(lines) > 1 and len(headings) < 3 and cells.is_heading(lines[0][1]):
        headings.append(lines.pop(0)[1])
    if not lines:
        raise ReadError("The text holds no numbers.")
    under = "".join(f", under {excerpt(heading.strip(' ,;'))}" for heading in headings[-1:])
    found = [table for table in _untitled(lines, "".join(headings[-1:])) if table.rows]
    if not found:
        raise ReadError("The text holds no numbers.")
    return [table._replace(how=table.how + under) for table in found]
