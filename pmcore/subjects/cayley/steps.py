"""The steps of the maps of Cayley permutations and Burge matrices."""

from pmcore.core.diagrams import Blocks, Grid, Strip
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import listed, named, ordinal
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices.units import BurgeMatrix
from pmcore.objects.words import CayleyPermutation, Permutation
from pmcore.subjects.cayley import families as cayley


@narrates(cayley.level_sets)
def _collecting(_: CayleyPermutation, partition: OrderedSetPartition) -> Steps:
    for letter, block in enumerate(partition.blocks):
        sentence = (
            f"The value {letter} occurs at {named('position', block)}, "
            f"so the {ordinal(letter + 1)} block is {listed(block)}."
        )
        yield Step(sentence, Blocks(partition.blocks[: letter + 1]), block)


@narrates(cayley.of_level_sets)
def _spreading(partition: OrderedSetPartition, word: CayleyPermutation) -> Steps:
    for letter, block in enumerate(partition.blocks):
        so_far = Strip([entry if entry <= letter else None for entry in word])
        sentence = (
            f"The {ordinal(letter + 1)} block is {listed(block)}, "
            f"so write the value {letter} at {named('position', block)}."
        )
        yield Step(sentence, so_far, block)


@narrates(cayley.sorted_positions)
def _sorting(word: CayleyPermutation, _: Permutation) -> Steps:
    so_far = tuple[int, ...]()
    for letter, block in enumerate(cayley.level_sets(word).blocks):
        so_far += block[::-1]
        writing = "these positions next, from largest to smallest" if len(block) > 1 else "this position next"
        sentence = f"The value {letter} occurs at {named('position', block)}. Write {writing}."
        yield Step(sentence, Strip(so_far, so_far), block)


@narrates(cayley.transposed)
def _transposing(matrix: BurgeMatrix, image: BurgeMatrix) -> Steps:
    height, width = image.shape
    for row in range(1, height + 1):
        cells = {cell: units for cell, units in image.cells.items() if cell[0] <= row}
        units, before = (
            [x for x, line in enumerate(lines, 1) if line == row] for lines in (image.rows, matrix.columns)
        )
        so_far = Grid(width, cells, counted=True, height=height)
        sentence = f"Read column {row} from the top down, and write its entries in row {row} from left to right."
        yield Step(sentence, so_far, units, before)
