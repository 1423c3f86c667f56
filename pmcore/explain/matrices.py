"""The steps of the maps to and from matrices, other than those that grow one letter by letter."""

from collections.abc import Iterator

from pmcore.core.diagrams import Arcs, Bars, Blocks, Cell, Grid, Strip
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, entry_step, listed, narrates
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement, cells_of, reflected
from pmcore.objects.words import IntegerComposition, InversionTable, ParkingFunction
from pmcore.subjects import composition_matrices, diagonal, duality, improper, matchings, parking, partition_matrices


def cell_by_cell(matrix: Placement) -> Iterator[tuple[int, int, list[int], dict[Cell, list[int]]]]:
    """The row, column and elements of each non-empty cell, with all cells up to it."""
    cells = list(matrix.cells.items())
    return ((*cell, held, dict(cells[:done])) for done, (cell, held) in enumerate(cells, 1))


@narrates(partition_matrices.to_partition_matrix)
def _placing(table: InversionTable, matrix: CompositionMatrix) -> Steps:
    dim, ends = matrix.dim, [*sorted(set(table)), table.size]
    yield Step(f"The distinct entries are {listed(ends[:-1])}, so the matrix is {dim} × {dim}.", Grid(dim, {}))
    for element, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        sentence = (
            f"Element {element} goes to row {row} because its entry is {ends[row - 1]}, distinct entry "
            f"number {row}, and to column {column} because {ends[column - 1]} < {element} ≤ {ends[column]}."
        )
        yield Step(sentence, Grid(dim, cells_of(matrix.rows[:element], matrix.columns)), [element])


@narrates(partition_matrices.to_inversion_table)
def _column_minima(matrix: CompositionMatrix, table: InversionTable) -> Steps:
    for k, row in enumerate(matrix.rows, 1):
        least = matrix.columns.index(row) + 1
        place = f"Element {k} lies in row {row}, and column {row} has least element {least}"
        yield entry_step(f"{place}, so entry {k} is {least} − 1 = {table[k - 1]}.", table, k)


@narrates(diagonal.to_integer_composition)
def _sizes(matrix: CompositionMatrix, composition: IntegerComposition) -> Steps:
    for index, cell in enumerate(matrix.cells.values(), 1):
        sentence = f"Diagonal cell {index} holds {plural(len(cell), 'element')}, so part {index} is {len(cell)}."
        yield Step(sentence, Bars(composition.entries[:index]), cell)


@narrates(diagonal.from_integer_composition)
def _filling(_: IntegerComposition, matrix: CompositionMatrix) -> Steps:
    for index, _column, cell, so_far in cell_by_cell(matrix):
        sentence = f"Part {index} is {len(cell)}, so diagonal cell {index} takes the next elements, {listed(cell)}."
        yield Step(sentence, Grid(matrix.dim, so_far), cell)


@narrates(diagonal.to_ordered_set_partition)
def _blocks(_: CompositionMatrix, partition: OrderedSetPartition) -> Steps:
    for index, block in enumerate(partition.blocks, 1):
        sentence = f"Diagonal cell {index} holds {listed(block)}, so that is block {index}."
        yield Step(sentence, Blocks(partition.blocks[:index]), block)


@narrates(diagonal.from_ordered_set_partition)
def _diagonal(_: OrderedSetPartition, matrix: CompositionMatrix) -> Steps:
    for index, _column, block, so_far in cell_by_cell(matrix):
        yield Step(
            f"Block {index} is {listed(block)}, so it fills diagonal cell {index}.", Grid(matrix.dim, so_far), block
        )


@narrates(parking.to_parking_function)
def _preferring(matrix: CompositionMatrix, function: ParkingFunction) -> Steps:
    for row, spot in enumerate(sorted(set(function)), 1):
        cars = [car for car, its_row in enumerate(matrix.rows, 1) if its_row == row]
        sentence = (
            f"The columns before column {row} hold {plural(spot - 1, 'element')}, "
            f"so the cars of row {row}, {listed(cars)}, prefer spot {spot}."
        )
        yield Step(sentence, Strip(tuple(wish if wish <= spot else None for wish in function)), cars)


@narrates(parking.to_parking_matrix)
def _parking(function: ParkingFunction, _: CompositionMatrix) -> Steps:
    cars, table = parking.by_preference(function)
    monotone = partition_matrices.to_partition_matrix(table)
    sentence = f"The sorted preferences, each less 1, form the table {table}, which Λ sends to this monotone matrix."
    yield Step(sentence, monotone._diagram(), (), ())
    for place, car in enumerate(cars, 1):
        sentence = f"Car {car} is number {place} by preference, then by name, so it takes the cell that held {place}."
        yield Step(sentence, Grid(monotone.dim, cells_of(monotone.rows, monotone.columns, cars[:place])), [car])


@narrates(composition_matrices.cardinalities)
def _counting(matrix: CompositionMatrix, _: FishburnMatrix) -> Steps:
    for row, column, cell, so_far in cell_by_cell(matrix):
        sentence = f"Row {row}, column {column} holds {listed(cell)}, so its entry is {len(cell)}."
        yield Step(sentence, Grid(matrix.dim, so_far, counted=True), cell)


@narrates(matchings.to_stoimenow_matching)
def _drawing_arcs(matrix: FishburnMatrix, matching: Matching) -> Steps:
    for row, column, units, so_far in cell_by_cell(matrix):
        sentence = (
            f"Row {row}, column {column} holds {len(units)}, so run {row} of openers sends "
            f"{plural(len(units), 'arc')} to run {column} of closers, using the first free points of each."
        )
        drawn = {unit: matching.arcs[unit - 1] for held in so_far.values() for unit in held}
        yield Step(sentence, Arcs(2 * matrix.size, drawn), units)


@narrates(matchings.from_stoimenow_matching)
def _counting_arcs(_: Matching, matrix: FishburnMatrix) -> Steps:
    for row, column, units, so_far in cell_by_cell(matrix):
        sends = f"Run {row} of openers sends {plural(len(units), 'arc')} to run {column} of closers"
        yield Step(f"{sends}, which gives entry ({row}, {column}).", Grid(matrix.dim, so_far, counted=True), units)


@narrates(duality.reflect_sets, duality.reflect_entries)
def _reflecting(matrix: Placement, _: Placement) -> Steps:
    counted, mirror, moved = isinstance(matrix, FishburnMatrix), reflected(matrix), {}
    for cell, held in matrix.cells.items():
        mirrored = mirror.rows[held[0] - 1], mirror.columns[held[0] - 1]
        moved[mirrored] = held
        content = len(held) if counted else listed(held)
        sentence = f"The antidiagonal reflects cell {cell} to cell {mirrored}, so {content} goes there."
        yield Step(sentence, Grid(matrix.dim, dict(moved), counted), held)


@narrates(improper.swap_first_proper)
def _swapping(matrix: CompositionMatrix, swapped: CompositionMatrix) -> Steps:
    pairing = "Pairing off each column from its least element"
    if i := improper.first_proper(matrix):
        yield Step(f"{pairing}, {i} and {i + 1} are the first pair in different rows.", matrix._diagram(), (i, i + 1))
        sentence = f"They change places, so inv goes from {improper.inv(matrix)} to {improper.inv(swapped)}."
        yield Step(sentence, swapped._diagram(), (i, i + 1))
    else:
        yield Step(f"{pairing} splits no pair, so the matrix is fixed.", swapped._diagram())
