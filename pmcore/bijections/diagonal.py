"""Diagonal matrices are lists of sets: integer compositions if the sets are intervals, else ordered set partitions."""

from pmcore.core.diagrams import Bars, Blocks, Grid
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, listed
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import IntegerComposition


def to_integer_composition(matrix: CompositionMatrix, trace: Trace = None) -> IntegerComposition:
    """The sizes of the cells down the diagonal."""
    parts = [0] * matrix.dim
    for row in matrix.rows:
        parts[row - 1] += 1
    if trace:
        for (index, _), cell in matrix.cells.items():
            sentence = f"Diagonal cell {index} holds {plural(len(cell), 'element')}, so part {index} is {len(cell)}."
            trace(Step(sentence, Bars(parts[:index]), cell))
    return IntegerComposition._trusted(tuple(parts))


def from_integer_composition(composition: IntegerComposition, trace: Trace = None) -> CompositionMatrix:
    """Fill the diagonal with 1..n in order, as many to a cell as the parts say."""
    lines: list[int] = []
    for index, part in enumerate(composition, 1):
        lines += [index] * part
        if trace:
            cell = range(len(lines) - part + 1, len(lines) + 1)
            so_far = CompositionMatrix._placed(lines, lines, len(composition))
            sentence = f"Part {index} is {part}, so diagonal cell {index} takes the next elements, {listed(cell)}."
            trace(Step(sentence, so_far._sketch(), cell))
    return CompositionMatrix._placed(lines, lines, len(composition))


def to_ordered_set_partition(matrix: CompositionMatrix, trace: Trace = None) -> OrderedSetPartition:
    """The cells down the diagonal."""
    blocks: list[list[int]] = [[] for _ in range(matrix.dim)]
    for element, row in enumerate(matrix.rows, 1):
        blocks[row - 1].append(element)
    if trace:
        for index, cell in enumerate(blocks, 1):
            sentence = f"Diagonal cell {index} holds {listed(cell)}, so that is block {index}."
            trace(Step(sentence, Blocks(blocks[:index]), cell))
    return OrderedSetPartition._trusted(tuple(map(tuple, blocks)))


def from_ordered_set_partition(partition: OrderedSetPartition, trace: Trace = None) -> CompositionMatrix:
    """Write the blocks down the diagonal."""
    blocks, lines = partition.blocks, [0] * partition.size
    for index, block in enumerate(blocks, 1):
        for element in block:
            lines[element - 1] = index
        if trace:
            so_far = Grid(len(blocks), {(line, line): blocks[line - 1] for line in range(1, index + 1)})
            trace(Step(f"Block {index} is {listed(block)}, so it fills diagonal cell {index}.", so_far, block))
    return CompositionMatrix._placed(lines, lines, len(blocks))


DIAGONAL_SIZES = Map(
    name="diagonal-sizes",
    title="Diagonal partition matrices to integer compositions",
    symbol="sizes",
    summary="The sizes of the diagonal cells are the parts.",
    source="diagonal-partition-matrix",
    target="integer-composition",
    credit="Corollary 11",
    example="[{1,2} ∅ ∅; ∅ {3} ∅; ∅ ∅ {4,5,6}]",
    forward=to_integer_composition,
    backward=from_integer_composition,
    priority=50,
)

DIAGONAL_BLOCKS = Map(
    name="diagonal-blocks",
    title="Diagonal composition matrices to ordered set partitions",
    symbol="blocks",
    summary="The diagonal cells are the blocks.",
    source="diagonal-composition-matrix",
    target="ordered-set-partition",
    credit="Section 3.1",
    example="[{4} ∅ ∅; ∅ {1,3} ∅; ∅ ∅ {2,5}]",
    forward=to_ordered_set_partition,
    backward=from_ordered_set_partition,
    priority=60,
)
