"""The steps of Λ, from inversion tables to partition matrices, and of its inverse K."""

from collections.abc import Container, Sequence
from itertools import pairwise

from pmcore.core.diagrams import Annotated, Diagram, Grid, Strip
from pmcore.explain.cells import first_elements
from pmcore.explain.labels import one_per_line, stretches, with_lines, with_positions
from pmcore.explain.step import Panel, Role, Step, Steps, narrates, padded
from pmcore.explain.wording import in_words, named, ordinal, ranked
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.partition_matrices import families


def _values(table: InversionTable) -> list[int]:
    """Return the different values of a table, in increasing order. Each gets a row of the matrix."""
    return sorted(set(table))


def _blocks(table: InversionTable) -> list[range]:
    """Cut the positions of a table after each position that is one of its values. Each block gets a column.

    >>> _blocks(InversionTable([0, 0, 2, 0, 2]))
    [range(1, 3), range(3, 6)]
    """
    cuts = [*_values(table), table.size]
    return [range(start + 1, end + 1) for start, end in pairwise(cuts)]


def _block_text(block: range) -> str:
    """Write a block of positions as “3” or as “3–5”."""
    if len(block) == 1:
        return str(block[0])
    return f"{block[0]}–{block[-1]}"


def _cut_table(table: InversionTable, cited_positions: Container[int], cited_blocks: Container[int]) -> Annotated:
    """Draw the table with its blocks."""
    nonzero_values = _values(table)[1:]
    strip = Strip(table.entries, breaks=frozenset(nonzero_values))
    brackets = stretches("block", map(len, _blocks(table)), cited_blocks)
    return with_positions(strip, ("value",), cited_positions, brackets)


def _with_values(grid: Grid, table: InversionTable, rows: Container[int], columns: Container[int]) -> Diagram:
    """Annotate the matrix of a table with the value of each row and the positions of each column."""
    values = one_per_line("right", "value", _values(table), rows)
    blocks = one_per_line("bottom", "positions", map(_block_text, _blocks(table)), columns)
    return with_lines(grid, rows, columns, values, blocks)


def _shape_sentence(values: Sequence[int]) -> str:
    """Say how the different values of a table decide the rows and the columns of its matrix."""
    if len(values) == 1:
        return (
            "The only value in the table is 0, so the matrix has one row. "
            "The table is not cut, so its positions form one block, and the matrix has one column."
        )
    return (
        f"The values in the table are {in_words(values)}, and each gets a row of the matrix. "
        f"The nonzero values also say where to cut the table: after {named('position', values[1:])}. "
        f"That makes {len(values)} blocks of positions, and each gets a column."
    )


@narrates(families.to_partition_matrix)
def _placing(table: InversionTable, matrix: CompositionMatrix) -> Steps:
    """Lay out an empty matrix, and then put each position in the row of its value and the column of its block."""
    values = _values(table)
    empty = Grid(matrix.dim, {})
    panels = (
        Panel(Role.SOURCE, _cut_table(table, values, ())),
        Panel(Role.RESULT, _with_values(empty, table, empty.rows, ())),
    )
    yield Step(_shape_sentence(values), empty, panels=panels)
    for position, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        sentence = (
            f"Position {position} holds the value {values[row - 1]}. "
            f"That is the {ranked(row, 'smallest')} value in the table, so {position} goes in row {row}. "
            f"The position lies in the {ordinal(column)} block, so {position} goes in column {column}."
        )
        so_far = first_elements(matrix, position)
        panels = (
            Panel(Role.SOURCE, _cut_table(table, [position], [column])),
            Panel(Role.RESULT, _with_values(so_far, table, [row], [column])),
        )
        yield Step(sentence, so_far, [position], panels=panels)


@narrates(families.to_inversion_table)
def _reading_column_minima(matrix: CompositionMatrix, table: InversionTable) -> Steps:
    """Give each element of row i the least element of column i, minus 1."""
    grid = Grid(matrix.dim, matrix.cells)
    minima = [matrix.columns.index(column) + 1 for column in range(1, matrix.dim + 1)]
    values = [least - 1 for least in minima]
    for element, row in enumerate(matrix.rows, 1):
        least = minima[row - 1]
        sentence = (
            f"Element {element} lies in row {row}, so look at the column with the same number. "
            f"The least element of column {row} is {least}, "
            f"so position {element} of the table gets the value {least} − 1 = {least - 1}."
        )
        margins = (one_per_line("bottom", "least", minima, [row]), one_per_line("right", "value", values, [row]))
        so_far = Strip(padded(table.entries[:element], table.size))
        panels = (
            Panel(Role.SOURCE, with_lines(grid, [row], [row], *margins)),
            Panel(Role.RESULT, with_positions(so_far, ("value",), [element])),
        )
        yield Step(sentence, so_far, [element], panels=panels)
