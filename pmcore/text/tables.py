"""The one reader of numbers and tables: lists of terms, b-files, series, CSV, dictionaries and FindStat's exports.

`read_tables` takes out what the text declares, such as its offset (`declarations`), strips the frame around the data
(`_data_lines`), sets the headings aside, and tries the layouts in turn: a series, equations, those of `rows`, and at
last a plain list.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pmcore.core import arguments
from pmcore.core.errors import ReadError, excerpt
from pmcore.core.integers import decimal
from pmcore.text import cells, cleaning, series
from pmcore.text.declarations import EXPONENTIAL, Declared, declared
from pmcore.text.files import Line, lines_of
from pmcore.text.numbers import members
from pmcore.text.parsing import parse
from pmcore.text.rows import ARROW, Row, Table, in_columns, in_container, in_numbered_rows, with_arrows
from pmcore.text.syntax import Atom, Group

LIST = "a list of numbers"

_MOST_HEADINGS = 3


def _joined(lines: list[Line]) -> str:
    return "\n".join(line for _, line in lines)


def _without_name(lines: list[Line]) -> str:
    """Join the lines, without a prompt or a name before them, and without a final semicolon."""
    return cleaning.without_names(_joined(lines)).strip().rstrip(";")


# The frame around the data

_TABULAR = re.compile(r"\\begin\{(tabular|array)\} *\{[lcr| ]*\}(?P<body>.*)\\end\{\1\}", re.S)
# The address of a search in the OEIS, such as https://oeis.org/search?q=1%2C2%2C5&go=Search.
_SEARCH = re.compile(r"(?:https?://)?(?:www\.)?oeis\.org/search\?q=(?:seq(?::|%3A))?(?P<query>[^&\s]*)(?:&\S*)?", re.I)
# The A-number before the terms, as in “A000110 ,1,1,2,5,”.
_LEADING_A_NUMBER = re.compile(r"\AA[0-9]{6}\b:? *,?(?=\s*-?[0-9]+ *,|\s*-?[0-9]+\s*\Z)")
_AROUND_TERMS = re.compile(
    r"(?<=[0-9,]) and(?= -?[0-9])"  # the word in “1, 2 and 5”
    # A final “(list; graph; refs)”, “(A000110)” or “(sequence A000110 in the OEIS)”.
    r"|\((?:list;[a-z; ]*|(?:sequence )?A[0-9]{6}(?: in the OEIS)?)\)\.?\s*\Z"
)


def _findstat_values(lines: list[Line], start: int) -> list[Line]:
    """Return the lines from `start` up to the rule that ends a section of an entry of FindStat."""
    for end in range(start, len(lines)):
        _, line = lines[end]
        if line.strip().startswith("---"):
            return lines[start:end]
    return lines[start:]


def _tabular_rows(body: str) -> list[Line]:
    rows = [" ".join(row.split()) for row in body.split("\\\\")]
    return [(number, row.replace("&", "\t")) for number, row in enumerate(rows, 1) if row]


def _is_markdown_row(line: str) -> bool:
    return len(line) > 1 and line[0] == line[-1] == "|"


def _markdown_row(line: str) -> str:
    between_bars = line.strip()[1:-1].strip()
    return re.sub(r" *\| *", "\t", between_bars)


def _latex_row(line: str) -> str:
    row = line.strip().removesuffix("\\\\").strip()
    return re.sub(r" *& *", "\t", row)


def _unescaped_query(query: str) -> str:
    query = re.sub("(?i)%2C", ",", query)
    return re.sub(r"(?i)%20|\+", " ", query)


def _without_references(line: str) -> str:
    line = _AROUND_TERMS.sub("", line)
    return _LEADING_A_NUMBER.sub("", line)


def _data_lines(lines: list[Line]) -> list[Line]:
    """Strip what FindStat, the OEIS, LaTeX or Markdown put around the data. Tabs then separate a table's cells."""
    texts = [line.strip() for _, line in lines]
    if "Statistic values:" in texts:
        return _findstat_values(lines, texts.index("Statistic values:") + 1)
    if tabular := _TABULAR.fullmatch("\n".join(texts).replace("$", "")):
        return _tabular_rows(tabular["body"])
    if all(map(_is_markdown_row, texts)):
        return [(number, _markdown_row(line)) for number, line in lines]
    if len(lines) == 1 and (search := _SEARCH.fullmatch(texts[0])):
        return [(1, _unescaped_query(search["query"]))]
    if any("&" in line for line in texts):
        return [(number, _latex_row(line)) for number, line in lines]
    return [(number, _without_references(line)) for number, line in lines]


def _split_off_heading(lines: list[Line]) -> tuple[str, list[Line]]:
    """Return the last of the titles and headings at the top, or the empty string, and the lines under it."""
    heading = ""
    count = 0
    for _, line in lines[: min(_MOST_HEADINGS, len(lines) - 1)]:  # the last line is always data
        if not cells.is_heading(line) or (heading and cells.is_row_under(line, heading)):
            break
        heading = line
        count += 1
    return heading, lines[count:]


# Plain lists

# A number whose thousands may be marked, as in 1,014 or 1 014.
_GROUPED_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,2}(?:(?:,| +)[0-9]{3})*|-?[1-9][0-9]*")
# The end of a row, then a new line or another bracket, and then at least two numbers, as in `1], [1, 3`.
_SECOND_ROW = re.compile(r"[0-9)\]] *(?:\n|, *[\w.]*[(\[]) *[(\[]*[0-9]+[\t ,]+[0-9]")


def _one_column(how: str, numbers: Sequence[str]) -> Table:
    return Table(how, [Row(f"Term {index}", [number]) for index, number in enumerate(numbers, 1)])


def _numbers_in_brackets(text: str) -> list[str]:
    """Return the numbers of a list, or of a list of lists, one after another."""
    whole = parse(cleaning.clean(text)).tree.inner()
    rows = [whole]
    if whole.depth == 2 and all(isinstance(child, Group) for child in whole.children):
        rows = [child for child in members(whole) if isinstance(child, Group)]
    numbers = []
    for row in rows:
        for node in members(row):
            if not isinstance(node, Atom):
                raise ReadError("Expected a number, but found a bracket", node.position)
            numbers.append(node.text)
    return numbers


def _with_thousands(text: str, plain_count: int) -> Table | None:
    """Read a list such as `1, 2, 1,014`, if that gives fewer than the `plain_count` numbers of the plain reading."""
    # If some commas have a space after them, only those separate the terms. If none has, the spaces do.
    has_spaced_commas = re.search(r"[,;] ", text)
    separator = r" *[,;]\s+|\s*\n\s*" if has_spaced_commas else r"[\s;]+"
    grouped = re.split(separator, text.strip(" ,"))
    if not (1 < len(grouped) < plain_count and all(map(_GROUPED_NUMBER.fullmatch, grouped))):
        return None
    return _one_column("a list with the thousands marked", [re.sub("[, ]", "", number) for number in grouped])


def _as_list(text: str) -> list[Table]:
    """Return the readings of numbers in a row, or in several rows, as a single column."""
    if "/" in text:  # a fraction, whose bar the parser would take for a separator
        text = re.sub(r" */ *", "/", cells.inside(text) or text)
    if re.search(r"[(\[{]", text):
        numbers = _numbers_in_brackets(text)
        text = cells.inside(text) or ""
    else:
        text = cleaning.without_pairs(text).strip(" \t\n,;").removesuffix(".")
        numbers = re.split(r"\s*[,;]\s*|\s+", text)
    how = "rows of numbers, one after another" if _SECOND_ROW.search(text) else LIST
    plain = _one_column(how, numbers)
    with_thousands = _with_thousands(text, len(numbers))
    return [with_thousands, plain] if with_thousands else [plain]


# The other layouts

# The dots that open a list, with the spaces before them as group 1, or those that end it: `…, 2, 5` or `2, 5, \ldots`.
_DOTS = re.compile(r"\A(\s*)(?:\.\.\.|…|\\[lc]?dots)\s*,|(?:\.\.\.+|…|\\[lc]?dots)(?=[\s.)\]}$]*\Z)")
_TERM_NAME = r"[a-z](?:[(\[]|_\{?)(-?[0-9]+)[)\]}]? *= *"  # a(3) =, a[3] = or a_{3} =
# a(0) = a(1) = 1, where the term may also be 1,014 or 1/2.
_EQUATION = rf"(?P<names>(?:{_TERM_NAME})+)(?P<term>-?[0-9]++(?:,[0-9]{{3}}\b)*(?:/[0-9]+)?)"
_EQUATIONS = rf"(?:\s*(?:and )?{_EQUATION}[,;.]?)+\s*"
# \frac{1}{2}, with the groups 1 and 2, or Fraction(1, 2), with the groups 3 and 4.
_FRACTION = re.compile(r"\\[dt]?frac\{(-?[0-9]+)\}\{([0-9]+)\}|(?:Fraction|Rational)\((-?[0-9]+), *([0-9]+)\)")
_NOT_IN_LIST = re.compile(r"[^-0-9\s,;\[\](){}]")


def _as_series(text: str, kind: str) -> Table:
    """Read a series as one row for each term: the power of each variable, and then the coefficient."""
    variables, coefficients, is_exponential = series.read_series(cleaning.without_pairs(text), kind)
    rows = [Row("A term", [*map(str, powers), decimal(number)]) for powers, number in coefficients.items()]
    how = "an exponential series, with each coefficient times n!" if is_exponential else "the coefficients of a series"
    header = [f"power of {variable}" for variable in variables]
    return Table(how, rows, [*header, "count"])


def _as_equations(text: str) -> Table | None:
    """Read a text such as `a(0) = a(1) = 1, a(2) = 2`, if it is one."""
    if not re.fullmatch(_EQUATIONS, _DOTS.sub("", text)):
        return None
    rows = []
    for equation in re.finditer(_EQUATION, text):
        for n in re.findall(_TERM_NAME, equation["names"]):
            rows.append(Row(f"a({n})", [n, equation["term"]]))
    return Table("equations", rows)


def _has_index_column(table: Table) -> bool:
    """Return whether the first column counts at least three rows, from 0 or from 1."""
    column = [row.cells[0] for row in table.rows]
    counting = [str(index) for index in range(len(column) + 1)]
    return len(column) > 2 and column in (counting[:-1], counting[1:])


def _may_be_one_list(table: Table, lines: list[Line], text: str, heading: str) -> bool:
    """Return whether a table may be one list that was wrapped: bare numbers in long rows, or before final commas."""
    if _NOT_IN_LIST.search(text) or (heading and table.header):
        return False
    if table.header or (table.width > 2 and not _has_index_column(table)):
        return True
    ends_in_commas = len(lines) > 1 and all(line.rstrip().endswith(",") for _, line in lines[:-1])
    return ends_in_commas and cells.inside(text) is None


def _as_numbers(lines: list[Line], heading: str) -> list[Table]:
    """Return the readings of lines that are not a series."""
    if table := _as_equations(_joined(lines)) or in_numbered_rows(lines):
        return [table]
    text = _without_name(lines)
    without_dots = _DOTS.sub(r"\1", text).strip()
    table = in_container(text)
    if not table and re.search(ARROW, text):
        return [with_arrows(lines)]
    # Dots, or brackets around everything, are the signs of a list and not of columns.
    if not table and without_dots == text and cells.inside(text) is None:
        table = in_columns(lines, heading)
    if not table:
        return _as_list(without_dots)
    if _may_be_one_list(table, lines, text, heading):
        return [table, *_as_list(without_dots)]
    return [table]


def _under_heading(lines: list[Line], heading: str, kind_of_series: str) -> list[Table]:
    """Return the readings of the lines that hold the data."""
    text = _without_name(lines)
    if series.is_series(text):
        return [_as_series(text, kind_of_series)]
    lines = [(number, _FRACTION.sub(r"\1\3/\2\4", line)) for number, line in lines]
    return [table._replace(is_exponential=kind_of_series == EXPONENTIAL) for table in _as_numbers(lines, heading)]


class Body(NamedTuple):
    """The lines of a text that hold its data, the heading above them, and what the text declares."""

    lines: list[Line]
    heading: str
    stated: Declared

    @property
    def text(self) -> str:
        """The lines as one text, without a name before them."""
        return _without_name(self.lines)


def body_of(text: str) -> Body:
    """Separate the data in a text from its declarations, its frame and its headings."""
    stated = declared(arguments.text(text, "The text").lstrip("\ufeff"))
    lines = [(number, line) for number, line in lines_of(cleaning.plain(stated.text)) if line]
    heading, lines = _split_off_heading(_data_lines(lines))
    if not lines:
        raise ReadError("The text holds no numbers.")
    return Body(lines, heading, stated)


def read_tables(text: str) -> list[Table]:
    """Return the ways to read a text as a table, the likeliest first. A list of numbers is one column.

    >>> [table.column(0) for table in read_tables("1, 2, 1,430")]
    [[1, 2, 1430], [1, 2, 1, 430]]
    """
    lines, heading, stated = body_of(text)
    tables = [table for table in _under_heading(lines, heading, stated.series) if table.rows]
    if not tables:
        raise ReadError("The text holds no numbers.")
    under = f", under {excerpt(heading.strip(' ,;'))}" if heading else ""
    return [table._replace(how=table.how + under, offset=stated.offset) for table in tables]
