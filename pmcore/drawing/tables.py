"""Matrices, sequences and blocks as HTML, where they stay selectable text."""

from collections.abc import Iterator, Sequence

from pmcore.core.diagrams import Blocks, Grid, Strip
from pmcore.drawing.html import Html, Marks, tag


def _elements(elements: Sequence[int], separator: str, marks: Marks) -> Iterator[object]:
    for index, element in enumerate(elements):
        yield separator if index else None
        classes = marks.classes([element])
        yield tag("span", element, class_=classes) if classes else element


def _cell(grid: Grid, row: int, column: int, marks: Marks) -> Html:
    held = grid.cells.get((row, column), ())
    flag = "flagged" if (row, column) in grid.flagged else ""
    target = f"{row} {column}" if marks.origins is not None and row <= column else None
    if not held:
        return tag("td", "0" if grid.counted else "∅", class_=f"empty {flag}".strip(), data_cell=target)
    if grid.counted:
        return tag("td", len(held), class_=marks.classes(held, flag), data_cell=target)
    return tag("td", "{", _elements(held, ",", marks), "}", class_=flag or None, data_cell=target)


def matrix(grid: Grid, marks: Marks) -> Html:
    lines = range(1, grid.dim + 1)
    rows = (tag("tr", (_cell(grid, row, column, marks) for column in lines)) for row in lines)
    return tag(
        "div",
        tag("table", rows, class_="pm-cells") if grid.dim else "\xa0",
        class_="pm-matrix dense" if grid.dim > 9 else "pm-matrix",
    )


def strip(diagram: Strip, marks: Marks) -> Html:
    elements = diagram.elements or range(1, len(diagram.entries) + 1)
    columns = (
        tag(
            "span",
            tag("b", "·" if entry is None else entry),
            None if diagram.under is None else tag("i", diagram.under[index] or "·"),
            class_=marks.classes([element], "break" if index + 1 in diagram.breaks else ""),
        )
        for index, (entry, element) in enumerate(zip(diagram.entries, elements, strict=True))
    )
    return tag("div", columns if diagram.entries else "( )", class_="pm-strip")


def blocks(diagram: Blocks, marks: Marks) -> Html:
    opener, closer = diagram.brackets[0], diagram.brackets[1]
    separator = "," if opener == "{" else " "
    groups = [tag("span", opener, _elements(block, separator, marks), closer) for block in diagram.blocks]
    return tag("div", groups or "∅", class_="pm-blocks")
