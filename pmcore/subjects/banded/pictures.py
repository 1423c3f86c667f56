"""The transfer matrices as graphs, with the paper's little pictures as states."""

from pmcore.drawing.canvas import Canvas
from pmcore.drawing.html import Html, tag
from pmcore.subjects.banded.transfer import Picture, Transfer

_ZIGZAG = ((0, 0), (1, 0), (1, 1), (2, 1))
"""The row and column of each cell of a full picture. A shorter picture has only the last of these cells."""
_CELL_SIZE = 'width="8" height="8" fixedsize="true"'
_CELL_LOOKS = {None: 'border="0"', 0: 'border="1"', 1: 'border="1" bgcolor="black"'}
"""The attributes in DOT of a place without a cell, of an empty cell, and of a filled one."""


def _places(picture: Picture) -> dict[tuple[int, int], int]:
    """Return whether each cell of a picture is filled, by its row and column. The first cell is at (0, 0)."""
    zigzag = _ZIGZAG[len(_ZIGZAG) - len(picture) :]
    top, left = zigzag[0]
    return {(row - top, column - left): filled for (row, column), filled in zip(zigzag, picture, strict=True)}


def _extent(places: dict[tuple[int, int], int]) -> tuple[int, int]:
    """Return the numbers of rows and of columns that the cells span."""
    row_count = 1 + max(row for row, _ in places)
    column_count = 1 + max(column for _, column in places)
    return row_count, column_count


def state_name(picture: Picture) -> str:
    """Write a picture as a word of zeros and ones, or as ε if it has no cell."""
    return "".join(map(str, picture)) or "ε"


def state_canvas(picture: Picture, side: int = 8) -> Canvas:
    """Draw a state other than ε. A filled square is a non-empty cell."""
    places = _places(picture)
    row_count, column_count = _extent(places)
    canvas = Canvas(side * column_count + 2, side * row_count + 2)
    for (row, column), filled in places.items():
        x = 1 + side * column
        y = 1 + side * row
        if filled:
            canvas.box((x + 0.5, y + 0.5), (side - 1, side - 1), "solid")
        else:
            canvas.box((x + 1, y + 1), (side - 2, side - 2), "ink")
    return canvas


def state_html(picture: Picture) -> Html:
    """Show any state on a page."""
    if not picture:
        return tag("span", "ε")
    return state_canvas(picture).svg(f"state {state_name(picture)}")


def _label(picture: Picture) -> str:
    """Return the label of a state in DOT, which draws the picture as a table."""
    if not picture:
        return '"ε"'
    places = _places(picture)
    row_count, column_count = _extent(places)
    table_rows = []
    for row in range(row_count):
        looks = [_CELL_LOOKS[places.get((row, column))] for column in range(column_count)]
        cells = "".join(f"<td {_CELL_SIZE} {look}></td>" for look in looks)
        table_rows.append(f"<tr>{cells}</tr>")
    return f'<<table border="0" cellspacing="1" cellpadding="0">{"".join(table_rows)}</table>>'


def source(transfer: Transfer) -> str:
    """Write the graph of a transfer matrix in DOT.

    State number k is element k, so that it can be marked. A double ring means that no row is empty.
    """
    lines = [
        "digraph { rankdir=LR; nodesep=0.2; ranksep=0.3; pad=0.05; bgcolor=transparent;",
        "node [shape=circle, fixedsize=true, width=0.56, fontsize=12, fontname=Helvetica];",
        "edge [arrowsize=0.6, fontsize=10, fontname=Helvetica];",
    ]
    for k, (picture, accepts) in enumerate(zip(transfer.states, transfer.accepting, strict=True), 1):
        rings = 2 if accepts else 1
        lines.append(f'{k} [label={_label(picture)}, peripheries={rings}, class="state e{k}"];')
    for tail, weights in enumerate(transfer.matrix, 1):
        for head, weight in enumerate(weights, 1):
            if weight:
                lines.append(f'{tail} -> {head} [label="{weight}"];')
    return " ".join([*lines, "}"])
