"""The layouts in which people write a matrix down: lists of rows, LaTeX, MATLAB, spreadsheets and plain lines.

This module finds the rows and the cells. What a cell holds is up to the notation that asks.
"""

from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import ReadError
from pmcore.text.numbers import group_of, members
from pmcore.text.syntax import SEPARATORS, Group, Item, Mark, Node, item_text

WrittenCell = list[Node]
"""What was written in a cell. A blank one holds nothing."""
Rows = list[list[WrittenCell]]

_LATEX_ROW_END = "\\\\"
_HOW_BY_ROW_END = {_LATEX_ROW_END: "a LaTeX matrix", ";": "rows separated by semicolons", "\n": "one row on each line"}


class WrittenMatrix(NamedTuple):
    """The cells of a matrix, and its layout in words."""

    how: str
    rows: Rows
    was_triangle: bool = False
    """Whether the text left out the blank half, which has been filled in here."""


class _Separators(NamedTuple):
    row_end: str
    cell_end: str = ""
    """If this is empty, every number or set is a cell, and so no cell can be blank."""


def _is_spreadsheet_export(group: Group) -> bool:
    """Return whether semicolons end the cells of a square, and not its rows."""
    lines = group.lines()
    if len(lines) < 2 or ";" not in lines[-1].marks:
        return False
    return all(len(line.split(";")) >= len(lines) for line in lines[:-1])


def _separators(group: Group) -> _Separators:
    """Decide from the marks in a group what ends a row and what ends a cell."""
    marks = group.marks
    if _LATEX_ROW_END in marks:
        return _Separators(_LATEX_ROW_END, "&")
    if "&" in marks:
        return _Separators("\n", "&")
    if ";" in marks:
        return _Separators("\n", ";") if _is_spreadsheet_export(group) else _Separators(";")
    if "\t" in marks:
        return _Separators("\n", "\t")
    if "," in marks and "\n" in marks:
        return _Separators("\n", ",")
    return _Separators("\n")


def _without_bars(group: Group) -> Group:
    """Rewrite rows between bars, such as `| 2 1 |` or `| 2 | 1 |`, as `2 1` or `2 & 1`."""
    items: list[Item] = []
    for line in group.split("\n"):
        match line.items:
            case []:
                continue
            case [Mark("|"), *between, Mark("|") as last]:
                items += [Mark("&", item.position) if item_text(item) == "|" else item for item in between]
                items.append(Mark("\n", last.position))
            case _:
                raise ReadError("A row between bars needs one at each end", line.items[0].position)
    return Group("", group.position, items)


def _contents(stretch: Group) -> list[Node]:
    """Return the members of a row or a cell. It is given a bracket, so that `members` takes tabs for indentation."""
    return members(Group("[", stretch.position, stretch.items))


def _completed(how: str, rows: Rows) -> WrittenMatrix:
    """Fill in the blank half of a matrix whose rows get shorter or longer by one. Any other stays as it is."""
    dim = len(rows)
    lengths = [len(row) for row in rows]
    is_lower = lengths == list(range(1, dim + 1))
    is_upper = lengths == list(range(dim, 0, -1))
    if dim < 2 or not (is_lower or is_upper):
        return WrittenMatrix(how, rows)
    full_rows = []
    for row in rows:
        blanks: list[WrittenCell] = [[]] * (dim - len(row))
        full_rows.append(blanks + row if is_upper else row + blanks)
    return WrittenMatrix(f"{how}, without the blank half", full_rows, was_triangle=True)


def _list_of_rows(group: Group) -> WrittenMatrix:
    """Read a matrix that has brackets around each row."""
    how = "a list of rows"
    rows = []
    for row in members(group):
        rows.append([[entry] for entry in members(group_of(row, "a row"))])
    is_printed = "\n" in group.marks and "," not in group.marks
    if not is_printed:
        return WrittenMatrix(how, rows)
    if len(rows) % 2 == 1 and not any(rows[1::2]):  # SymPy prints an empty row between each two
        rows = rows[::2]
    return _completed(how, rows)


def _last_filled_column(rows: Rows) -> int:
    return max((column for row in rows for column, cell in enumerate(row, 1) if cell), default=0)


def _with_width(row: list[WrittenCell], width: int) -> list[WrittenCell]:
    """Add or drop blank cells at the end of a row. A row that is truly too long stays, and is refused later."""
    if any(row[width:]):
        return row
    return row[:width] + [[]] * (width - len(row))


def written_matrix(tree: Group, cell_depth: int, square: bool = True) -> WrittenMatrix:
    """Find the rows and cells of a matrix. `cell_depth` is 0 if the cells hold numbers, and 1 if they hold sets.

    >>> from pmcore.text.parsing import parse
    >>> matrix = written_matrix(parse("[2 1; 3]").tree, cell_depth=0)
    >>> matrix.how, [[len(cell) for cell in row] for row in matrix.rows]
    ('rows separated by semicolons, without the blank half', [[1, 1], [0, 1]])
    """
    group = tree.inner(cell_depth)
    if "|" in group.marks:
        group = _without_bars(group)
    group.allow(SEPARATORS)
    if any(isinstance(child, Group) and child.depth > cell_depth for child in group.children):
        return _list_of_rows(group)

    row_end, cell_end = _separators(group)
    how = _HOW_BY_ROW_END[row_end]
    # A line with only the ends of cells is a row of blank cells, unless it comes last.
    lines = [line for line in group.split([row_end]) if line.children or cell_end in line.marks]
    while lines and not lines[-1].children:
        lines.pop()
    if not cell_end:
        return _completed(how, [[[entry] for entry in _contents(line)] for line in lines])

    rows = [[_contents(cell) for cell in line.split([cell_end])] for line in lines]
    # A spreadsheet and LaTeX may leave out blank cells at the end of a row, or add some.
    width = len(rows) if square else _last_filled_column(rows)
    limits.require(len(rows) * width, limits.WRITTEN, "the number of cells")
    return WrittenMatrix(how, [_with_width(row, width) for row in rows])
