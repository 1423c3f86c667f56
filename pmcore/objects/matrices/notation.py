"""Reading and writing matrices of sets and of integers. `written` finds their rows and cells in a text."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar, cast

from pmcore.core import limits
from pmcore.core.diagrams import Cell
from pmcore.core.errors import ReadError, excerpt
from pmcore.core.value import Value
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.objects.matrices.units import RowFishburnMatrix, UnitMatrix, WeakAscentMatrix
from pmcore.objects.matrices.written import WrittenCell, WrittenMatrix, written_matrix
from pmcore.text.conventions import TRANSPOSED
from pmcore.text.notation import Candidate, Notation, Restated, V
from pmcore.text.numbers import joined, members, number, unspell_numbers, with_letters
from pmcore.text.syntax import Atom, Group, Node, item_text

P = TypeVar("P", bound=Placement)
N = TypeVar("N", bound=FishburnMatrix | UnitMatrix)

LEADING_ZERO = re.compile("0[0-9]")
"""The start of a word of digits, such as 0102, with which no number starts."""

_WIDEST_BMATRIX = 10  # amsmath's limit


# Links

_SPELLED_CELL = re.compile(r"r(?P<row>[1-9][0-9]{0,8})c(?P<column>[1-9][0-9]{0,8})-(?P<content>.+)")


def spell_cells(cells: Sequence[tuple[Cell, Sequence[int]]]) -> str:
    """Write cells and their contents for a link.

    >>> spell_cells([((1, 1), [1]), ((1, 2), [3, 5])])
    'r1c1-1/r1c2-3.5'
    """
    return "/".join(f"r{row}c{column}-{joined(content, '.')}" for (row, column), content in cells)


def unspell_cells(text: str) -> list[tuple[Cell, list[int]]]:
    """Return the cells and contents that `spell_cells` wrote. A cell may occur more than once."""
    if not text:
        return []
    cells = []
    for piece in text.split("/"):
        match = _SPELLED_CELL.fullmatch(piece)
        if not match:
            raise ReadError(f"{excerpt(piece)} is not a cell such as r1c2-3.5.")
        cell = (int(match["row"]), int(match["column"]))
        cells.append((cell, unspell_numbers(match["content"])))
    return cells


def _unspell_distinct_cells(text: str) -> dict[Cell, list[int]]:
    listed = unspell_cells(text)
    cells = dict(listed)
    if len(cells) < len(listed):
        raise ReadError("A cell is given twice.")
    return cells


def dimension(cells: Mapping[Cell, object]) -> int:
    """Return the dimension of the smallest square that has these cells."""
    dim = max(map(max, cells), default=0)
    limits.require(dim, limits.SIZE, "the dimension")
    return dim


class PlacementNotation(Notation[P]):
    """The form in links that matrices of sets and posets share. It takes O(n) characters."""

    def spell(self, value: P) -> str:
        return spell_cells(list(value.cells.items()))

    def unspell(self, text: str, value_type: type[P]) -> P:
        cells = _unspell_distinct_cells(text)
        return value_type._checked(cells, dimension(cells))


# Texts


def _candidate(written: WrittenMatrix, rows: list[list[Any]], convention: str) -> Candidate:
    """Return the candidate with these rows of entries, transposed if the convention says so."""
    is_square = all(len(row) == len(rows) for row in rows)  # if not, the refusal names the rows as written
    if convention and is_square:
        rows = [list(column) for column in zip(*rows, strict=True)]
    return Candidate(written.how, rows, guess=written.was_triangle)


def _is_blank(cell: WrittenCell) -> bool:
    return not cell or (len(cell) == 1 and isinstance(cell[0], Atom) and cell[0].text in (".", "-", "_"))


def _write_rows(matrix: Value, write_cell: Callable[[Any], str], between_cells: str, between_rows: str) -> str:
    return between_rows.join(between_cells.join(map(write_cell, row)) for row in matrix.to_json())


def _write_latex(matrix: Value, write_cell: Callable[[Any], str]) -> str:
    if not matrix.size:
        return r"[\,]"
    return latex_matrix(_write_rows(matrix, write_cell, " & ", r" \\ "))


def latex_matrix(body: str) -> str:
    """Put rows of LaTeX cells in square brackets."""
    first_row, _, _ = body.partition(r" \\ ")
    width = first_row.count("&") + 1
    if width <= _WIDEST_BMATRIX:
        return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"
    columns = "c" * width
    return rf"\left[\begin{{array}}{{{columns}}} {body} \end{{array}}\right]"


class MatrixNotation(Notation[V]):
    """What matrices of sets and of integers share."""

    looks_like = "a matrix"
    conventions: tuple[str, ...] = (TRANSPOSED,)
    row = re.compile(
        r"[^\[(#]*[,;\t] *"  # a line without brackets that ends in a separator
        r"|\s*(?:[0-9]+|\{[0-9, ]*\})\s*"  # a single number or set, which may be the short row of a triangle
    )

    def restated(self, value: V, convention: str) -> Restated:
        rows, columns, shape = value._parts
        transposed = value._trusted((columns, rows, shape))
        return self._as_is(transposed)


def _shows_a_set(cell: WrittenCell) -> bool:
    """Return whether a cell is anything but a single bare number."""
    return _is_blank(cell) or len(cell) > 1 or isinstance(cell[0], Group)


def _elements(cell: WrittenCell) -> list[Node]:
    """Return the elements in a cell, which may have brackets around them. A lone 0 is the empty set."""
    if _is_blank(cell):
        return []
    if len(cell) > 1:
        return cell
    (only,) = cell
    if isinstance(only, Group):
        return members(only)
    return [] if only.text == "0" else cell


def _set_text(elements: list[int]) -> str:
    return "{" + joined(elements) + "}" if elements else "∅"


def _set_latex(elements: list[int]) -> str:
    return r"\{" + joined(elements) + r"\}" if elements else r"\emptyset"


class SetMatrixNotation(MatrixNotation[CompositionMatrix], PlacementNotation[CompositionMatrix]):
    """Matrices of sets, such as [{1,2} {3}; ∅ {4}]."""

    preview = "sets"
    calls = ("matrix", "set")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        first = tree.children[0]
        match tree.children:
            case [Group(children=[])]:
                yield Candidate("the empty matrix", members(tree.inner()))
                return
            case [Group(depth=1) as only] if only.marks & {";", "&"}:
                tree = tree.inner()  # the brackets are those of the matrix, and its sets have none
        written = written_matrix(tree, cell_depth=1)
        cells = [cell for row in written.rows for cell in row]
        if not any(map(_shows_a_set, cells)):
            raise ReadError("Expected a matrix of sets, such as [{1,2} {3}; ∅ {4}], but no cell holds a set.")
        if len(cells) == 1 and isinstance(first, Group) and first.depth == 1 and first.bracket != "{":
            raise ReadError("Expected a matrix of sets, such as [{1,2} {3}; ∅ {4}], but this is a plain list.")
        # Letters for numbers depend on the whole matrix, so all cells are read at once and then put back in rows.
        sets = iter(with_letters([_elements(cell) for cell in cells]))
        rows = [[next(sets) for _ in row] for row in written.rows]
        yield _candidate(written, rows, convention)

    def text(self, value: CompositionMatrix) -> str:
        return "[" + _write_rows(value, _set_text, " ", "; ") + "]"

    def latex(self, value: CompositionMatrix) -> str:
        return _write_latex(value, _set_latex)

    def sage(self, value: CompositionMatrix) -> str:
        if not value.size:
            return "[]"
        return "[[" + _write_rows(value, lambda elements: f"Set({elements})", ", ", "], [") + "]]"


class IntegerMatrixNotation(MatrixNotation[N]):
    """Matrices of integers, such as [2 1; 0 1]."""

    preview = "counts"
    is_square = True
    calls = ("matrix",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        written = written_matrix(tree, cell_depth=0, square=self.is_square)
        if written.was_triangle and not self.is_square:
            raise ReadError("The rows of a rectangular matrix must have the same length.")
        match written.rows:
            case [[only_cell]] if LEADING_ZERO.match(item_text(only_cell[0])):
                raise ReadError("Expected a matrix, such as [2 1; 0 1], but this is a word.")
        for row in written.rows:
            for cell in row:
                if len(cell) > 1:
                    raise ReadError("A cell holds more than one number", cell[1].position)
        rows = [[0 if _is_blank(cell) else number(cell[0]) for cell in row] for row in written.rows]
        yield _candidate(written, rows, convention)

    def text(self, value: N) -> str:
        return "[" + _write_rows(value, str, " ", "; ") + "]"

    def latex(self, value: N) -> str:
        return _write_latex(value, str)

    def sage(self, value: N) -> str:
        return f"matrix(ZZ, {value.to_json()})"

    def spell(self, value: N) -> str:
        return spell_cells([(cell, [len(units)]) for cell, units in value.cells.items()])

    def unspell(self, text: str, value_type: type[N]) -> N:
        cells = _unspell_distinct_cells(text)
        if any(len(content) > 1 or content == [0] for content in cells.values()):
            raise ReadError("Each cell of a matrix of integers in a link holds one positive number.")
        entries = {cell: content[0] for cell, content in cells.items()}
        shape: Any = dimension(cells)  # which also refuses one that is too large
        if issubclass(value_type, UnitMatrix):
            shape = value_type._shape_of(cells)
        return cast(N, value_type._of_entries(entries, shape))


NOTATIONS: tuple[Notation[Any], ...] = (
    SetMatrixNotation(CompositionMatrix),
    IntegerMatrixNotation(FishburnMatrix),
    IntegerMatrixNotation(WeakAscentMatrix),
    IntegerMatrixNotation(RowFishburnMatrix),
)
