"""The steps of the maps of Cayley permutations and Burge matrices."""

from pmcore.core.diagrams import Blocks, Grid, Strip
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import listed, named, ordinal, write_next
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices import BurgeMatrix
from pmcore.objects.words import CayleyPermutation, Permutation
from pmcore.subjects.cayley import families


@narrates(families.level_sets)
def _collecting(word: CayleyPermutation, partition: OrderedSetPartition) -> Steps:
    """Collect the positions of each value into a block."""
    for letter, block in enumerate(partition.blocks):
        sentence = (
            f"The value {letter} occurs at {named('position', block)}, "
            f"so the {ordinal(letter + 1)} block is {listed(block)}."
        )
        yield Step(sentence, Blocks(partition.blocks[: letter + 1]), block)


@narrates(families.of_level_sets)
def _spreading(partition: OrderedSetPartition, word: CayleyPermutation) -> Steps:
    """Write each value at the positions in its block."""
    for letter, block in enumerate(partition.blocks):
        so_far = Strip([entry if entry <= letter else None for entry in word])
        sentence = (
            f"The {ordinal(letter + 1)} block is {listed(block)}, "
            f"so write the value {letter} at {named('position', block)}."
        )
        yield Step(sentence, so_far, block)


@narrates(families.sorted_positions)
def _sorting(word: CayleyPermutation, permutation: Permutation) -> Steps:
    """List the positions of each value in turn, in decreasing order."""
    so_far: tuple[int, ...] = ()
    for letter, block in enumerate(families.level_sets(word).blocks):
        so_far += block[::-1]
        sentence = f"The value {letter} occurs at {named('position', block)}. {write_next(block)}"
        yield Step(sentence, Strip(so_far, so_far), block)


@narrates(families.transposed)
def _transposing(matrix: BurgeMatrix, image: BurgeMatrix) -> Steps:
    """Copy each column into the row with the same number."""
    height, width = image.shape
    for line in range(1, height + 1):
        cells = {(row, column): units for (row, column), units in image.cells.items() if row <= line}
        so_far = Grid(width, cells, counted=True, height=height)
        written = [unit for unit, row in enumerate(image.rows, 1) if row == line]
        read = [unit for unit, column in enumerate(matrix.columns, 1) if column == line]
        sentence = f"Read column {line} from the top down, and write its entries in row {line} from left to right."
        yield Step(sentence, so_far, written, marked_in_source=read)
