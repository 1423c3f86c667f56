"""The steps of the maps to and from matrices, other than Λ, η and those that grow one letter by letter."""

from collections.abc import Iterator

from pmcore.core.diagrams import Arcs, Bars, Blocks, Cell, Grid
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import listed, ordinal
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement, reflected
from pmcore.objects.words import IntegerComposition
from pmcore.subjects.banded import diagonal
from pmcore.subjects.composition_matrices import families as composition_matrices
from pmcore.subjects.duality import maps as duality
from pmcore.subjects.improper import families as improper
from pmcore.subjects.matchings import families as matchings


def cell_by_cell(matrix: Placement) -> Iterator[tuple[int, int, list[int], dict[Cell, list[int]]]]:
    """The row, column and elements of each non-empty cell, with all cells up to it."""
    cells = list(matrix.cells.items())
    return ((*cell, held, dict(cells[:done])) for done, (cell, held) in enumerate(cells, 1))


@narrates(diagonal.to_integer_composition)
def _sizes(matrix: CompositionMatrix, composition: IntegerComposition) -> Steps:
    for index, cell in enumerate(matrix.cells.values(), 1):
        sentence = (
            f"The {ordinal(index)} cell on the diagonal holds {plural(len(cell), 'element')}, "
            f"so the {ordinal(index)} part is {len(cell)}."
        )
        yield Step(sentence, Bars(composition.entries[:index]), cell)


@narrates(diagonal.from_integer_composition)
def _filling(_: IntegerComposition, matrix: CompositionMatrix) -> Steps:
    for index, _column, cell, so_far in cell_by_cell(matrix):
        sentence = (
            f"The {ordinal(index)} part is {len(cell)}, so the {ordinal(index)} cell on the diagonal gets "
            f"{plural(len(cell), 'element')}. Taking the smallest that are still unused gives {listed(cell)}."
        )
        yield Step(sentence, Grid(matrix.dim, so_far), cell)


@narrates(diagonal.to_ordered_set_partition)
def _blocks(_: CompositionMatrix, partition: OrderedSetPartition) -> Steps:
    for index, block in enumerate(partition.blocks, 1):
        sentence = (
            f"The {ordinal(index)} cell on the diagonal holds {listed(block)}, "
            f"which becomes the {ordinal(index)} block."
        )
        yield Step(sentence, Blocks(partition.blocks[:index]), block)


@narrates(diagonal.from_ordered_set_partition)
def _diagonal(_: OrderedSetPartition, matrix: CompositionMatrix) -> Steps:
    for index, _column, block, so_far in cell_by_cell(matrix):
        sentence = (
            f"The {ordinal(index)} block is {listed(block)}. It goes in the {ordinal(index)} cell on the diagonal."
        )
        yield Step(sentence, Grid(matrix.dim, so_far), block)


@narrates(composition_matrices.cardinalities)
def _counting(matrix: CompositionMatrix, _: FishburnMatrix) -> Steps:
    for row, column, cell, so_far in cell_by_cell(matrix):
        sentence = (
            f"The cell in row {row}, column {column} holds the set {listed(cell)}. Replace it by its size, {len(cell)}."
        )
        yield Step(sentence, Grid(matrix.dim, so_far, counted=True), cell)


@narrates(matchings.to_stoimenow_matching)
def _drawing_arcs(matrix: FishburnMatrix, matching: Matching) -> Steps:
    for row, column, units, so_far in cell_by_cell(matrix):
        sentence = (
            f"The entry in row {row}, column {column} is {len(units)}, so draw {plural(len(units), 'arc')} from the "
            f"{ordinal(row)} run of openers to the {ordinal(column)} run of closers. "
            "Use the leftmost free points of both runs."
        )
        drawn = {unit: matching.arcs[unit - 1] for held in so_far.values() for unit in held}
        yield Step(sentence, Arcs(2 * matrix.size, drawn), units)


@narrates(matchings.from_stoimenow_matching)
def _counting_arcs(_: Matching, matrix: FishburnMatrix) -> Steps:
    for row, column, units, so_far in cell_by_cell(matrix):
        sentence = (
            f"The {ordinal(row)} run of openers is joined to the {ordinal(column)} run of closers by "
            f"{plural(len(units), 'arc')}, so the entry in row {row}, column {column} is {len(units)}."
        )
        yield Step(sentence, Grid(matrix.dim, so_far, counted=True), units)


@narrates(duality.reflect_sets, duality.reflect_entries)
def _reflecting(matrix: Placement, _: Placement) -> Steps:
    counted, mirror, moved = isinstance(matrix, FishburnMatrix), reflected(matrix), {}
    for cell, held in matrix.cells.items():
        mirrored = mirror.rows[held[0] - 1], mirror.columns[held[0] - 1]
        moved[mirrored] = held
        content = f"entry {len(held)}" if counted else f"set {listed(held)}"
        if mirrored == cell:
            move = "That cell lies on the antidiagonal, so the reflection leaves it in place."
        else:
            move = f"Reflecting in the antidiagonal takes it to row {mirrored[0]}, column {mirrored[1]}."
        sentence = f"The {content} is in row {cell[0]}, column {cell[1]}. {move}"
        yield Step(sentence, Grid(matrix.dim, dict(moved), counted), held)


@narrates(improper.swap_first_proper)
def _swapping(matrix: CompositionMatrix, swapped: CompositionMatrix) -> Steps:
    pairing = "In each column, pair off the elements in increasing order: the first two, the next two, and so on."
    if i := improper.first_proper(matrix):
        sentence = f"{pairing} The first pair whose elements lie in different rows is {i} and {i + 1}."
        yield Step(sentence, matrix._diagram(), (i, i + 1))
        sentence = (
            f"Swap {i} and {i + 1}. This changes the number of inversions "
            f"from {improper.inv(matrix)} to {improper.inv(swapped)}, so it reverses the sign."
        )
        yield Step(sentence, swapped._diagram(), (i, i + 1))
    else:
        yield Step(f"{pairing} No pair is split between two rows, so the matrix stays as it is.", swapped._diagram())
