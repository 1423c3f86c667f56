"""The transfer matrices as graphs, with the paper's little pictures as states."""

from pmcore.drawing.canvas import Canvas
from pmcore.drawing.html import Html, tag
from pmcore.subjects.banded.transfer import Picture, Transfer


def _places(picture: Picture) -> dict[tuple[int, int], int]:
    """The row and column, from 0, of each cell of a picture."""
    zigzag = [(0, 0), (1, 0), (1, 1), (2, 1)][4 - len(picture) :]
    return {
        (row - zigzag[0][0], column - zigzag[0][1]): filled
        for (row, column), filled in zip(zigzag, picture, strict=True)
    }


def state_name(picture: Picture) -> str:
    return "".join(map(str, picture)) or "ε"


def state_canvas(picture: Picture, side: int = 8) -> Canvas:
    """The picture of a state other than ε; a filled square is a non-empty cell."""
    places = _places(picture)
    canvas = Canvas(side * (1 + max(c for _, c in places)) + 2, side * (1 + max(r for r, _ in places)) + 2)
    for (row, column), filled in places.items():
        corner = (1 + side * column, 1 + side * row)
        if filled:
            canvas.box((corner[0] + 0.5, corner[1] + 0.5), (side - 1, side - 1), "solid")
        else:
            canvas.box((corner[0] + 1, corner[1] + 1), (side - 2, side - 2), "ink")
    return canvas


def state_html(picture: Picture) -> Html:
    return state_canvas(picture).svg(f"state {state_name(picture)}") if picture else tag("span", "ε")


def _label(picture: Picture) -> str:
    if not picture:
        return '"ε"'
    places = _places(picture)
    size = 'width="8" height="8" fixedsize="true"'
    looks = {None: 'border="0"', 0: 'border="1"', 1: 'border="1" bgcolor="black"'}
    columns = range(1 + max(column for _, column in places))
    rows = (
        "".join(f"<td {size} {looks[places.get((row, column))]}></td>" for column in columns)
        for row in range(1 + max(row for row, _ in places))
    )
    return f'<<table border="0" cellspacing="1" cellpadding="0">{"".join(f"<tr>{row}</tr>" for row in rows)}</table>>'


def source(transfer: Transfer) -> str:
    """DOT. State number k is element k, so that it can be marked; a double ring means that no row is empty."""
    lines = [
        "digraph { rankdir=LR; nodesep=0.2; ranksep=0.3; pad=0.05; bgcolor=transparent;",
        "node [shape=circle, fixedsize=true, width=0.56, fontsize=12, fontname=Helvetica];",
        "edge [arrowsize=0.6, fontsize=10, fontname=Helvetica];",
    ]
    for k, (picture, accepts) in enumerate(zip(transfer.states, transfer.accepting, strict=True), 1):
        lines.append(f'{k} [label={_label(picture)}, peripheries={1 + accepts}, class="state e{k}"];')
    for a, row in enumerate(transfer.matrix, 1):
        lines += [f'{a} -> {b} [label="{weight}"];' for b, weight in enumerate(row, 1) if weight]
    return " ".join([*lines, "}"])
