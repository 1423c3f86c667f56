"""The margins that many steps share: positions, runs, rows, columns and levels.

A label is *cited* when the sentence of the step appeals to it, and then it is highlighted. The lines of a picture (its
positions, rows or columns) count from 1.
"""

from collections.abc import Container, Iterable

from pmcore.core.diagrams import Annotated, Diagram, Grid, Hasse, Label, Margin, Side, Strip
from pmcore.objects.words.word import runs


def one_per_line(side: Side, title: str, texts: Iterable[object], cited: Container[int] = ()) -> Margin:
    """Return a margin that labels the lines 1, 2, … with these texts, and highlights those of the lines `cited`."""
    labels = (Label(str(text), line, line, cited=line in cited) for line, text in enumerate(texts, 1))
    return Margin(side, title, tuple(labels))


def pointer(side: Side, text: str, line: int) -> Margin:
    """Return a margin with a highlighted remark on one line."""
    return Margin(side, "", (Label(text, line, line, cited=True),))


def stretches(title: str, lengths: Iterable[int], cited: Container[int] = ()) -> Margin:
    """Return a margin of numbered brackets under consecutive stretches of a sequence."""
    labels = []
    end = 0
    for number, length in enumerate(lengths, 1):
        labels.append(Label(str(number), end + 1, end + length, cited=number in cited))
        end += length
    return Margin("bottom", title, tuple(labels), braced=True)


def runs_of(letters: Iterable[int], cited: Container[int] = ()) -> Margin:
    """Return a margin of numbered brackets under the runs of equal letters."""
    lengths = [length for _, length in runs(letters)]
    return stretches("run", lengths, cited)


def positions(strip: Strip, cited: Container[int] = (), title: str = "position") -> Margin:
    """Return a margin that numbers the entries of a sequence, above it."""
    return one_per_line("top", title, range(1, len(strip.entries) + 1), cited)


def with_positions(strip: Strip, row_titles: tuple[str, ...], cited: Container[int], *more: Margin) -> Annotated:
    """Annotate a sequence with its positions, a title for each of its rows, and perhaps more margins."""
    return Annotated(strip, (positions(strip, cited), *more), row_titles)


def with_lines(grid: Grid, rows: Container[int], columns: Container[int], *more: Margin) -> Diagram:
    """Number the rows and columns of a matrix, cite the given ones, and perhaps add more margins."""
    if not grid.dim:
        return grid
    row_numbers = one_per_line("left", "row", grid.rows, rows)
    column_numbers = one_per_line("top", "column", range(1, grid.dim + 1), columns)
    return Annotated(grid, (row_numbers, column_numbers, *more))


def with_levels(poset: Hasse, count: int, cited: Container[int] = (), *more: Margin) -> Diagram:
    """Number the `count` levels of a poset from 0, cite the given ones, and perhaps add more margins."""
    if not count:
        return poset
    cited_lines = [level + 1 for level in range(count) if level in cited]
    level_numbers = one_per_line("left", "level", range(count), cited_lines)
    return Annotated(poset, (level_numbers, *more))


def numbered(diagram: Diagram) -> Diagram:
    """Number the positions of a sequence, or the rows and columns of a matrix. Leave anything else as it is."""
    if isinstance(diagram, Strip) and diagram.entries:
        return with_positions(diagram, (), ())
    if isinstance(diagram, Grid):
        return with_lines(diagram, (), ())
    return diagram
