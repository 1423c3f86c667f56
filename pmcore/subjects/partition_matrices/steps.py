"""The steps of Λ and its inverse K, and of η, which is Λ with the cars written in."""

from collections.abc import Container, Sequence
from itertools import accumulate, pairwise

from pmcore.core.diagrams import Annotated, Diagram, Grid, Strip
from pmcore.core.integers import plural
from pmcore.explain.labels import each, positions, stretches, with_lines, with_positions
from pmcore.explain.step import Panel, Role, Step, Steps, narrates, padded
from pmcore.explain.wording import in_words, named, ordinal, ranked
from pmcore.objects.matrices import CompositionMatrix, cells_of
from pmcore.objects.words import InversionTable, ParkingFunction
from pmcore.subjects.parking import families as parking
from pmcore.subjects.partition_matrices import families as partition_matrices


def _cut_table(table: InversionTable, cited_positions: Container[int], cited_blocks: Container[int]) -> Annotated:
    """The table, cut after each position that is one of its values."""
    ends = [*sorted(set(table)), table.size]
    strip = Strip(table.entries, breaks=frozenset(ends[1:-1]))
    blocks = stretches("block", (end - start for start, end in pairwise(ends)), cited_blocks)
    return with_positions(strip, ("value",), cited_positions, blocks)


def _with_values(grid: Grid, table: InversionTable, rows: Container[int], columns: Container[int]) -> Diagram:
    """The matrix of a table, with the value of each row and the positions of each column."""
    ends = [*sorted(set(table)), table.size]
    blocks = (f"{start + 1}–{end}" if end > start + 1 else end for start, end in pairwise(ends))
    return with_lines(
        grid, rows, columns, each("right", "value", ends[:-1], rows), each("bottom", "positions", blocks, columns)
    )


def _shape_sentence(values: Sequence[int]) -> str:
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


@narrates(partition_matrices.to_partition_matrix)
def _placing(table: InversionTable, matrix: CompositionMatrix) -> Steps:
    values = sorted(set(table))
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
        so_far = Grid(matrix.dim, cells_of(matrix.rows[:position], matrix.columns))
        panels = (
            Panel(Role.SOURCE, _cut_table(table, [position], [column])),
            Panel(Role.RESULT, _with_values(so_far, table, [row], [column])),
        )
        yield Step(sentence, so_far, [position], panels=panels)


@narrates(partition_matrices.to_inversion_table)
def _column_minima(matrix: CompositionMatrix, table: InversionTable) -> Steps:
    grid = Grid(matrix.dim, matrix.cells)
    minima = [matrix.columns.index(column) + 1 for column in range(1, matrix.dim + 1)]
    for element, row in enumerate(matrix.rows, 1):
        least = minima[row - 1]
        sentence = (
            f"Element {element} lies in row {row}, so look at the column with the same number. "
            f"The least element of column {row} is {least}, "
            f"so position {element} of the table gets the value {least} − 1 = {least - 1}."
        )
        values = each("right", "value", (minimum - 1 for minimum in minima), [row])
        so_far = Strip(padded(table.entries[:element], table.size))
        panels = (
            Panel(Role.SOURCE, with_lines(grid, [row], [row], each("bottom", "least", minima, [row]), values)),
            Panel(Role.RESULT, with_positions(so_far, ("value",), [element])),
        )
        yield Step(sentence, so_far, [element], panels=panels)


def _preferences(strip: Strip, cars: Container[int]) -> Annotated:
    return Annotated(strip, (positions(strip, cars, "car"),), ("spot",))


@narrates(parking.to_parking_function)
def _preferring(matrix: CompositionMatrix, function: ParkingFunction) -> Steps:
    grid = Grid(matrix.dim, matrix.cells)
    sizes = [matrix.columns.count(column) for column in range(1, matrix.dim + 1)]
    spots = list(accumulate(sizes[:-1], initial=1))
    for row, spot in enumerate(spots, 1):
        cars = [car for car, its_row in enumerate(matrix.rows, 1) if its_row == row]
        if row == 1:
            reason = "No column comes before column 1, so the cars of row 1 prefer spot 1."
        else:
            reason = (
                f"To the left of column {row}, the matrix holds {plural(spot - 1, 'element')}, "
                f"so the cars of row {row} prefer spot {spot - 1} + 1 = {spot}."
            )
        margins = (each("bottom", "elements", sizes, range(1, row)), each("right", "spot", spots, [row]))
        so_far = Strip(tuple(wish if wish <= spot else None for wish in function))
        panels = (
            Panel(Role.SOURCE, with_lines(grid, [row], [row], *margins)),
            Panel(Role.RESULT, _preferences(so_far, cars)),
        )
        yield Step(f"{reason} That row holds {named('car', cars)}.", so_far, cars, panels=panels)


@narrates(parking.to_parking_matrix)
def _parking(function: ParkingFunction, _: CompositionMatrix) -> Steps:
    cars, table = parking.by_preference(function)
    monotone = partition_matrices.to_partition_matrix(table)
    queue = Strip([function[car - 1] for car in cars], cars, cars)

    def panels(so_far: Grid, places: Sequence[int]) -> tuple[Panel, ...]:
        rows = [monotone.rows[place - 1] for place in places]
        columns = [monotone.columns[place - 1] for place in places]
        margins = (positions(queue, places, "place"), each("bottom", "table", table, () if places else cars))
        pattern = with_lines(Grid(monotone.dim, monotone.cells), rows, columns)
        return (
            Panel(Role.SOURCE, _preferences(Strip(function.entries), [cars[place - 1] for place in places])),
            Panel(Role.SOURCE, Annotated(queue, margins, ("spot", "car")), "the cars in sorted order"),
            Panel(Role.ASIDE, pattern, "the monotone matrix of places", places),
            Panel(Role.RESULT, with_lines(so_far, rows, columns)),
        )

    sentence = (
        "Sort the cars by the spot they prefer, and break ties by their numbers. "
        f"Subtracting 1 from each spot gives the inversion table {table}. "
        "Λ sends this table to a monotone matrix, which has a cell for each place in the sorted order."
    )
    yield Step(sentence, monotone._diagram(), (), (), panels=panels(Grid(monotone.dim, {}), ()))
    for place, car in enumerate(cars, 1):
        sentence = (
            f"Car {car} is in place {place} of the sorted order. The monotone matrix has {place} "
            f"in row {monotone.rows[place - 1]}, column {monotone.columns[place - 1]}, so the car goes in that cell."
        )
        so_far = Grid(monotone.dim, cells_of(monotone.rows, monotone.columns, cars[:place]))
        yield Step(sentence, so_far, [car], panels=panels(so_far, [place]))
