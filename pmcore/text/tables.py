"""The one reader of numbers and tables: lists of terms, b-files, series, CSV, dictionaries and FindStat's exports."""

import re
from collections.abc import Sequence

from pmcore.core import arguments
from pmcore.core.errors import ReadError, excerpt
from pmcore.core.integers import decimal
from pmcore.text import cells, cleaning, series
from pmcore.text.declarations import EXPONENTIAL, declared
from pmcore.text.files import Line, lines_of
from pmcore.text.numbers import members
from pmcore.text.parsing import parse
from pmcore.text.rows import ARROW, Row, Table, in_columns, in_container, in_numbered_rows, with_arrows
from pmcore.text.syntax import Atom

LIST = "a list of numbers"

_DOTS = re.compile(r"\A(\s*)(?:\.\.\.|…|\\[lc]?dots)\s*,|(?:\.\.\.+|…|\\[lc]?dots)(?=[\s.)\]}$]*\Z)")
_GROUPED = re.compile(r"0|-?[1-9][0-9]{0,2}(?:(?:,| +)[0-9]{3})*|-?[1-9][0-9]*")
_OEIS_TERMS = re.compile(r"A[0-9]{6}\b:? *,?(?=\s*-?[0-9]+ *,|\s*-?[0-9]+\s*\Z)")
_TERM_NAME = r"[a-z](?:[(\[]|_\{?)(-?[0-9]+)[)\]}]? *= *"  # a(3) =
_NAMED_TERM = rf"(?P<names>(?:{_TERM_NAME})+)(?P<term>-?[0-9]++(?:,[0-9]{{3}}\b)*(?:/[0-9]+)?)"
_FRACTION = re.compile(r"\\[dt]?frac\{(-?[0-9]+)\}\{([0-9]+)\}|(?:Fraction|Rational)\((-?[0-9]+), *([0-9]+)\)")
_AROUND_TERMS = re.compile(
    r"(?<=[0-9,]) and(?= -?[0-9])|\((?:list;[a-z; ]*|(?:sequence )?A[0-9]{6}(?: in the OEIS)?)\)\.?\s*\Z"
)
_SEARCH = re.compile(r"(?:https?://)?(?:www\.)?oeis\.org/search\?q=(?:seq(?::|%3A))?([^&\s]*)(?:&\S*)?", re.I)
_TABULAR = re.compile(r"\\begin\{(tabular|array)\} *\{[lcr| ]*\}(.*)\\end\{\1\}", re.S)


def _column(how: str, numbers: Sequence[str]) -> Table:
    return Table(how, [Row(f"Term {index}", [number]) for index, number in enumerate(numbers, 1)])


def _lists(text: str) -> list[Table]:
    """Numbers in a row, or in rows. In `1, 2, 1,014` a comma may mark thousands."""
    if "/" in text:  # the reader of brackets would take it for a separator
        text = re.sub(r" */ *", "/", cells.inside(text) or text)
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


def _series(text: str, kind: str) -> Table:
    variables, coefficients, is_exponential = series.read_series(cleaning.without_pairs(text), kind)
    rows = [Row("A term", [*map(str, key), decimal(number)]) for key, number in coefficients.items()]
    how = "an exponential series, with each coefficient times n!" if is_exponential else "the coefficients of a series"
    return Table(how, rows, [*(f"power of {name}" for name in variables), "count"])


def _payload(lines: list[Line]) -> list[Line]:
    """The data in an entry of FindStat, or in a table of LaTeX or Markdown; otherwise all the lines."""
    texts = [line.strip() for _, line in lines]
    if "Statistic values:" in texts:
        start = texts.index("Statistic values:") + 1
        return lines[start : next((i for i in range(start, len(texts)) if texts[i].startswith("---")), None)]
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


def _untitled(lines: list[Line], heading: str, kind_of_series: str) -> list[Table]:
    """The readings of the lines under any titles."""
    whole = "\n".join(line for _, line in lines)
    text = cleaning.without_names(whole).strip().rstrip(";")
    if series.is_series(text):
        return [_series(text, kind_of_series)]
    lines = [(number, _FRACTION.sub(r"\1\3/\2\4", line)) for number, line in lines]
    return [table._replace(is_exponential=kind_of_series == EXPONENTIAL) for table in _of_numbers(lines, heading)]


def _of_numbers(lines: list[Line], heading: str) -> list[Table]:
    """The readings of lines that are not a series."""
    whole = "\n".join(line for _, line in lines)
    if re.fullmatch(rf"(?:\s*(?:and )?{_NAMED_TERM}[,;.]?)+\s*", _DOTS.sub("", whole)):
        equations = re.finditer(_NAMED_TERM, whole)
        rows = [
            Row(f"a({n})", [n, match["term"]]) for match in equations for n in re.findall(_TERM_NAME, match["names"])
        ]
        return [Table("equations", rows)]
    text = cleaning.without_names(whole).strip().rstrip(";")
    if triangle := in_numbered_rows(lines):
        return [triangle]
    table, listed = in_container(text), _DOTS.sub(r"\1", text).strip()
    if not table and re.search(ARROW, text):
        return [with_arrows(lines)]
    if not table and listed == text and cells.inside(text) is None:
        table = in_columns(lines, heading)
    if not table:
        return _lists(listed)
    # Bare numbers in long rows, or in lines that end in commas, may be one list that was wrapped.
    is_wrapped = (
        len(lines) > 1 and cells.inside(text) is None and all(line.rstrip()[-1:] == "," for _, line in lines[:-1])
    )
    is_bare = not re.search(r"[^-0-9\s,;\[\](){}]", text) and not (heading and table.header)
    firsts = [row.cells[0] for row in table.rows]
    is_indexed = len(firsts) > 2 and any(firsts == list(map(str, range(k, k + len(firsts)))) for k in (0, 1))
    is_long = (table.width > 2 and not is_indexed) or table.header
    return [table, *(_lists(listed) if is_bare and (is_wrapped or is_long) else [])]


def read_tables(text: str) -> list[Table]:
    """The ways to read a text as a table, the likeliest first. A list of numbers is one column."""
    stated = declared(arguments.text(text, "The text").lstrip("\ufeff"))
    lines = _payload([(number, line) for number, line in lines_of(cleaning.plain(stated.text)) if line])
    headings: list[str] = []
    while len(lines) > 1 and len(headings) < 3 and cells.is_heading(lines[0][1]):
        if headings and cells.is_row_under(lines[0][1], headings[-1]):
            break
        headings.append(lines.pop(0)[1])
    if not lines:
        raise ReadError("The text holds no numbers.")
    under = "".join(f", under {excerpt(heading.strip(' ,;'))}" for heading in headings[-1:])
    found = [table for table in _untitled(lines, "".join(headings[-1:]), stated.series) if table.rows]
    if not found:
        raise ReadError("The text holds no numbers.")
    return [table._replace(how=table.how + under, offset=stated.offset) for table in found]
