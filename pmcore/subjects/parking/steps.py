"""The steps of η, from parking matrices to parking functions, and of its inverse, which is Λ with cars written in."""

from collections.abc import Container, Sequence
from itertools import accumulate

from pmcore.core.diagrams import Annotated, Grid, Strip
from pmcore.core.integers import plural
from pmcore.explain.labels import one_per_line, positions, with_lines
from pmcore.explain.step import Panel, Role, Step, Steps, narrates
from pmcore.explain.wording import named
from pmcore.objects.matrices import CompositionMatrix, cells_of
from pmcore.objects.words import ParkingFunction
from pmcore.subjects.parking import families
from pmcore.subjects.partition_matrices.families import to_partition_matrix


def _preferences(strip: Strip, cited_cars: Container[int]) -> Annotated:
    """Annotate a row of preferred spots with the number of each car."""
    return Annotated(strip, (positions(strip, cited_cars, "car"),), ("spot",))


@narrates(families.to_parking_function)
def _preferring(matrix: CompositionMatrix, function: ParkingFunction) -> Steps:
    """Send the cars of row i to the spot just after as many spots as the columns before column i have elements."""
    grid = Grid(matrix.dim, matrix.cells)
    column_sizes = [matrix.columns.count(column) for column in range(1, matrix.dim + 1)]
    spots = list(accumulate(column_sizes[:-1], initial=1))
    for row, spot in enumerate(spots, 1):
        cars = [car for car, its_row in enumerate(matrix.rows, 1) if its_row == row]
        if row == 1:
            reason = "No column comes before column 1, so the cars of row 1 prefer spot 1."
        else:
            reason = (
                f"To the left of column {row}, the matrix holds {plural(spot - 1, 'element')}, "
                f"so the cars of row {row} prefer spot {spot - 1} + 1 = {spot}."
            )
        margins = (
            one_per_line("bottom", "elements", column_sizes, cited=range(1, row)),
            one_per_line("right", "spot", spots, cited=[row]),
        )
        so_far = Strip(tuple(preference if preference <= spot else None for preference in function))
        panels = (
            Panel(Role.SOURCE, with_lines(grid, [row], [row], *margins)),
            Panel(Role.RESULT, _preferences(so_far, cars)),
        )
        yield Step(f"{reason} That row holds {named('car', cars)}.", so_far, cars, panels=panels)


@narrates(families.to_parking_matrix)
def _parking(function: ParkingFunction, matrix: CompositionMatrix) -> Steps:
    """Sort the cars, find the monotone matrix of their places in that order, and write each car in its place."""
    cars, table = families.by_preference(function)
    monotone = to_partition_matrix(table)
    queue = Strip([function[car - 1] for car in cars], elements=cars, under=cars)

    def panels(so_far: Grid, places: Sequence[int]) -> tuple[Panel, ...]:
        """Draw a step that fills in these places. The first step has none, and cites the whole table instead."""
        cited_cars = [cars[place - 1] for place in places]
        rows = [monotone.rows[place - 1] for place in places]
        columns = [monotone.columns[place - 1] for place in places]
        cited_entries = () if places else range(1, table.size + 1)
        margins = (positions(queue, places, "place"), one_per_line("bottom", "table", table, cited_entries))
        matrix_of_places = with_lines(Grid(monotone.dim, monotone.cells), rows, columns)
        return (
            Panel(Role.SOURCE, _preferences(Strip(function.entries), cited_cars)),
            Panel(Role.SOURCE, Annotated(queue, margins, ("spot", "car")), "the cars in sorted order"),
            Panel(Role.ASIDE, matrix_of_places, "the monotone matrix of places", places),
            Panel(Role.RESULT, with_lines(so_far, rows, columns)),
        )

    sentence = (
        "Sort the cars by the spot they prefer, and break ties by their numbers. "
        f"Subtracting 1 from each spot gives the inversion table {table}. "
        "Λ sends this table to a monotone matrix, which has a cell for each place in the sorted order."
    )
    empty = Grid(monotone.dim, {})
    yield Step(sentence, monotone._diagram(), marked_in_source=(), panels=panels(empty, ()))
    for place, car in enumerate(cars, 1):
        sentence = (
            f"Car {car} is in place {place} of the sorted order. The monotone matrix has {place} "
            f"in row {monotone.rows[place - 1]}, column {monotone.columns[place - 1]}, so the car goes in that cell."
        )
        so_far = Grid(monotone.dim, cells_of(monotone.rows, monotone.columns, cars[:place]))
        yield Step(sentence, so_far, [car], panels=panels(so_far, [place]))
