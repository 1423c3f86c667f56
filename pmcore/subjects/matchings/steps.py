"""The steps between matchings and Fishburn matrices or inversion tables."""

from pmcore.core.diagrams import Arcs, Cell, Grid
from pmcore.core.integers import plural
from pmcore.explain.cells import cell_by_cell
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import how_many, ordinal
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.matchings import families


@narrates(families.to_stoimenow_matching)
def _drawing_arcs(matrix: FishburnMatrix, matching: Matching) -> Steps:
    """Draw, for each entry (i, j), that many arcs from the i-th run of openers to the j-th run of closers."""
    drawn: dict[int, Cell] = {}
    for (row, column), units in matrix.cells.items():
        sentence = (
            f"The entry in row {row}, column {column} is {len(units)}, so draw {plural(len(units), 'arc')} from the "
            f"{ordinal(row)} run of openers to the {ordinal(column)} run of closers. "
            "Use the leftmost free points of both runs."
        )
        for unit in units:
            drawn[unit] = matching.arcs[unit - 1]
        yield Step(sentence, Arcs(2 * matrix.size, dict(drawn)), units)


@narrates(families.from_stoimenow_matching)
def _counting_arcs(matching: Matching, matrix: FishburnMatrix) -> Steps:
    """Count the arcs between each run of openers and each run of closers."""
    for row, column, units, so_far in cell_by_cell(matrix):
        sentence = (
            f"The {ordinal(row)} run of openers is joined to the {ordinal(column)} run of closers by "
            f"{plural(len(units), 'arc')}, so the entry in row {row}, column {column} is {len(units)}."
        )
        yield Step(sentence, Grid(matrix.dim, so_far, counted=True), units)


@narrates(families.to_matching)
def _appending_arcs(table: InversionTable, matching: Matching) -> Steps:
    """Add an arc for each entry, which says where the arc opens."""
    for k, entry in enumerate(table, 1):
        sentence = (
            f"Position {k} holds the value {entry}. Add an arc that closes at the far right, "
            f"and that opens just to the left of the {ordinal(entry + 1)} closer."
        )
        so_far = families.to_matching(InversionTable(table.entries[:k]))
        yield Step(sentence, so_far._diagram(), [k])


@narrates(families.from_matching)
def _counting_closers(matching: Matching, table: InversionTable) -> Steps:
    """Count the closers to the left of each arc."""
    for k, (arc, entry) in enumerate(zip(matching.arcs, table, strict=True), 1):
        sentence = (
            f"The {ordinal(k)} closer belongs to the arc {arc}. The opener of that arc has "
            f"{how_many(entry, 'closer')} to its left, so position {k} gets the value {entry}."
        )
        yield entry_step(sentence, table, k)
