"""The steps between diagonal matrices and the integer compositions or ordered set partitions on their diagonals."""

from pmcore.core.diagrams import Bars, Blocks, Grid
from pmcore.core.integers import plural
from pmcore.explain.cells import cell_by_cell
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import listed, ordinal
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import IntegerComposition
from pmcore.subjects.banded import diagonal


@narrates(diagonal.to_integer_composition)
def _reading_sizes(matrix: CompositionMatrix, composition: IntegerComposition) -> Steps:
    """Make the size of each diagonal cell a part."""
    for index, elements in enumerate(matrix.cells.values(), 1):
        sentence = (
            f"The {ordinal(index)} cell on the diagonal holds {plural(len(elements), 'element')}, "
            f"so the {ordinal(index)} part is {len(elements)}."
        )
        yield Step(sentence, Bars(composition.entries[:index]), elements)


@narrates(diagonal.from_integer_composition)
def _filling_cells(composition: IntegerComposition, matrix: CompositionMatrix) -> Steps:
    """Give each diagonal cell as many of the next elements as its part says."""
    for row, _, elements, so_far in cell_by_cell(matrix):
        sentence = (
            f"The {ordinal(row)} part is {len(elements)}, so the {ordinal(row)} cell on the diagonal gets "
            f"{plural(len(elements), 'element')}. Taking the smallest that are still unused gives {listed(elements)}."
        )
        yield Step(sentence, Grid(matrix.dim, so_far), elements)


@narrates(diagonal.to_ordered_set_partition)
def _reading_blocks(matrix: CompositionMatrix, partition: OrderedSetPartition) -> Steps:
    """Make each diagonal cell a block."""
    for index, block in enumerate(partition.blocks, 1):
        sentence = (
            f"The {ordinal(index)} cell on the diagonal holds {listed(block)}, "
            f"which becomes the {ordinal(index)} block."
        )
        yield Step(sentence, Blocks(partition.blocks[:index]), block)


@narrates(diagonal.from_ordered_set_partition)
def _placing_blocks(partition: OrderedSetPartition, matrix: CompositionMatrix) -> Steps:
    """Put each block in the next diagonal cell."""
    for row, _, block, so_far in cell_by_cell(matrix):
        sentence = f"The {ordinal(row)} block is {listed(block)}. It goes in the {ordinal(row)} cell on the diagonal."
        yield Step(sentence, Grid(matrix.dim, so_far), block)
