"""Matrices of sets and of integers in writing."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

from pmcore.core import limits
from pmcore.core.diagrams import Cell
from pmcore.core.errors import ReadError, excerpt
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.text.notation import Candidate, Notation
from pmcore.text.numbers import group_of, joined, members, number, numbers, unspell_numbers
from pmcore.text.syntax import SEPARATORS, Atom, Group, Node

P = TypeVar("P", bound=Placement)
Rows = list[list[list[Node]]]
"""Rows of cells, each cell holding what was written in it."""


def _separators(group: Group) -> tuple[str, str]:
    """What ends a row and what ends a cell; no cell separator means that every child is a cell."""
    marks = group.marks
    if marks & {"&", "\\\\"}:
        return "\\\\" if "\\\\" in marks else "\n", "&"
    if ";" in marks:
        lines = [line for line in group.split("\n") if line.children]
        if len(lines) > 1 and all(len(line.split(";")) >= len(lines) for line in lines[:-1]) and ";" in lines[-1].marks:
            return "\n", ";"  # a spreadsheet's export
        return ";", ""
    return "\n", "\t" if "\t" in marks else "," if {",", "\n"} <= marks else ""


def _rows(tree: Group, cell_depth: int) -> tuple[str, Rows]:
    group = tree.inner(cell_depth)
    group.allow(SEPARATORS)
    if any(isinstance(child, Group) and child.depth > cell_depth for child in group.children):
        listed = [[[cell] for cell in members(group_of(row, "a row"))] for row in members(group)]
        # SymPy prints a blank bracketed line between the rows.
        return "a list of rows", [row for row in listed if row or "," in group.marks]
    row_end, cell_end = _separators(group)
    lines = [line for line in group.split([row_end]) if line.children or cell_end in line.marks]
    while lines and not lines[-1].children:
        lines.pop()
    how = {"\\\\": "a LaTeX matrix", ";": "rows separated by semicolons", "\n": "one row on each line"}[row_end]
    if not cell_end:
        return how, [[[cell] for cell in line.children] for line in lines]
    limits.require(len(lines) ** 2, limits.WRITTEN, "the number of cells")
    rows = [[cell.children for cell in line.split([cell_end])] for line in lines]
    # A spreadsheet and LaTeX may leave out blank cells at the end of a row, or add some.
    return how, [row if any(row[len(rows) :]) else (row + [[]] * len(rows))[: len(rows)] for row in rows]


def _is_blank(cell: list[Node]) -> bool:
    return not cell or (len(cell) == 1 and isinstance(cell[0], Atom) and cell[0].text in (".", "_"))


def _written(value: Placement, cell: Callable[[list[int]], str], between: str, row_end: str) -> str:
    return row_end.join(between.join(map(cell, row)) for row in value._dense())


def _latex(value: Placement, cell: Callable[[list[int]], str]) -> str:
    if not value.size:
        return r"[\,]"
    body = _written(value, cell, " & ", r" \\ ")
    if value.dim <= 10:  # amsmath's limit
        return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"
    return rf"\left[\begin{{array}}{{{'c' * value.dim}}} {body} \end{{array}}\right]"


def spell_cells(cells: Sequence[tuple[Cell, Sequence[int]]]) -> str:
    """Cells in a link: `r1c2-3.5` is row 1, column 2, holding 3 and 5."""
    return "/".join(f"r{row}c{column}-{joined(content, '.')}" for (row, column), content in cells)


def unspell_cells(text: str) -> list[tuple[Cell, list[int]]]:
    cells = []
    for piece in text.split("/") if text else []:
        match = re.fullmatch(r"r([1-9][0-9]{0,8})c([1-9][0-9]{0,8})-(.+)", piece)
        if not match:
            raise ReadError(f"{excerpt(piece)} is not a cell such as r1c2-3.5.")
        cells.append(((int(match[1]), int(match[2])), unspell_numbers(match[3])))
    return cells


def dimension(cells: Mapping[Cell, object]) -> int:
    dim = max(map(max, cells), default=0)
    limits.require(dim, limits.SIZE, "the dimension")
    return dim


def _distinct_cells(text: str) -> dict[Cell, list[int]]:
    cells = unspell_cells(text)
    if len(dict(cells)) < len(cells):
        raise ReadError("A cell is given twice.")
    return dict(cells)


class PlacementNotation(Notation[P]):
    """Matrices and posets share their form in links, which takes O(n) characters."""

    looks_like = "a matrix"

    def spell(self, value: P) -> str:
        return spell_cells(list(value.cells.items()))

    def unspell(self, text: str, value_type: type[P]) -> P:
        cells = _distinct_cells(text)
        return value_type._checked(cells, dimension(cells))


class SetMatrixNotation(PlacementNotation[CompositionMatrix]):
    preview = "sets"

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        only = tree.children[0]
        if len(tree.children) == 1 and isinstance(only, Group) and not only.children:
            yield Candidate("the empty matrix", [])
            return
        if len(tree.children) == 1 and isinstance(only, Group) and only.depth == 1 and only.marks & {";", "&"}:
            tree = only  # bare numbers in the cells
        how, rows = _rows(tree, 1)
        cells = [cell for row in rows for cell in row]
        if not any(_is_blank(cell) or len(cell) > 1 or isinstance(cell[0], Group) for cell in cells):
            raise ReadError("Expected a matrix of sets, such as [{1,2} {3}; ∅ {4}], but no cell holds a set.")
        if len(cells) == 1 and isinstance(only, Group) and only.depth == 1 and only.bracket != "{":
            raise ReadError("Expected a matrix of sets, such as [{1,2} {3}; ∅ {4}], but this is a plain list.")
        yield Candidate(how, [[self._set(cell) for cell in row] for row in rows])

    @staticmethod
    def _set(cell: list[Node]) -> list[int]:
        if _is_blank(cell):
            return []
        if len(cell) == 1 and isinstance(cell[0], Group):
            return numbers(cell[0])
        bare = [number(node) for node in cell]
        return [] if bare == [0] else bare

    def text(self, value: CompositionMatrix) -> str:
        return f"[{_written(value, lambda cell: f'{{{joined(cell)}}}' if cell else '∅', ' ', '; ')}]"

    def latex(self, value: CompositionMatrix) -> str:
        return _latex(value, lambda cell: rf"\{{{joined(cell)}\}}" if cell else r"\emptyset")

    def sage(self, value: CompositionMatrix) -> str:
        return f"[[{_written(value, lambda cell: f'Set({cell})', ', ', '], [')}]]" if value.size else "[]"


class IntegerMatrixNotation(PlacementNotation[FishburnMatrix]):
    preview = "counts"

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        how, rows = _rows(tree, 0)
        if len(rows) == 1 and len(rows[0]) == 1 and re.match("0[0-9]", getattr(rows[0][0][0], "text", "")):
            raise ReadError("Expected a matrix, such as [2 1; 0 1], but this is a word.")
        for cell in (cell for row in rows for cell in row if len(cell) > 1):
            raise ReadError("A cell holds more than one number", cell[1].position)
        yield Candidate(how, [[0 if _is_blank(cell) else number(cell[0]) for cell in row] for row in rows])

    def text(self, value: FishburnMatrix) -> str:
        return f"[{_written(value, lambda cell: str(len(cell)), ' ', '; ')}]"

    def latex(self, value: FishburnMatrix) -> str:
        return _latex(value, lambda cell: str(len(cell)))

    def sage(self, value: FishburnMatrix) -> str:
        return f"matrix(ZZ, {value.to_json()})"

    def spell(self, value: FishburnMatrix) -> str:
        return spell_cells([(cell, [len(units)]) for cell, units in value.cells.items()])

    def unspell(self, text: str, value_type: type[FishburnMatrix]) -> FishburnMatrix:
        cells = _distinct_cells(text)
        if any(len(content) > 1 or content == [0] for content in cells.values()):
            raise ReadError("Each cell of a Fishburn matrix in a link holds one positive number.")
        return value_type._of_entries({cell: content[0] for cell, content in cells.items()}, dimension(cells))


NOTATIONS = (SetMatrixNotation(CompositionMatrix), IntegerMatrixNotation(FishburnMatrix))
