"""Editing ordered set partitions, pairs, and posets of cycles."""

from pmcore.core.editing import DIRECTIONS, Edited, Editor, edit, raised, swapped
from pmcore.objects.labeled.cycle_poset import CyclePoset
from pmcore.objects.labeled.labeled_ascent_sequence import LabeledAscentSequence, labeled_sequence
from pmcore.objects.labeled.ordered_set_partition import OrderedSetPartition
from pmcore.objects.labeled.plane_poset import PlanePoset
from pmcore.objects.posets.edits import INTERVAL_LABELS
from pmcore.objects.words import AscentSequence


def _edit_partition(partition: OrderedSetPartition, element: int, action: str) -> Edited:
    """Move an element to the block before or after its own, or to a new last block."""
    # An empty block at each end catches an element that moves out. Those that stay empty are dropped.
    blocks = [[], *map(list, partition.blocks), []]
    home = next(index for index, block in enumerate(blocks) if element in block)
    destination = len(blocks) - 1 if action == "corner" else home + DIRECTIONS[action]
    blocks[home].remove(element)
    blocks[destination].append(element)
    return OrderedSetPartition(block for block in blocks if block), element


def _edit_plane_poset(plane: PlanePoset, element: int, action: str) -> Edited:
    """Swap a value with its neighbor to the left or right, or raise or lower the letter above it."""
    index = plane.permutation.entries.index(element)
    if action in ("left", "right"):
        values = swapped(plane.permutation, index, index + DIRECTIONS[action])
        return PlanePoset(plane.sequence, values), element
    letters = raised(plane.sequence, index, action)
    return PlanePoset(letters, plane.permutation), element


def _edit_labeled_sequence(pair: LabeledAscentSequence, element: int, action: str) -> Edited:
    """Raise or lower the letter above a label, and cut the labels along the new runs."""
    index = pair.labels.index(element)
    sequence = AscentSequence(raised(pair.sequence, index, action))
    return labeled_sequence(sequence.entries, pair.labels), element


def _edit_cycle_poset(poset: CyclePoset, element: int, action: str) -> Edited:
    """Move an end of the interval of the cycle that holds an element."""
    number = next(number for number, cycle in enumerate(poset.cycles, 1) if element in cycle)
    order, _ = edit(poset.order, number, action)
    return CyclePoset._trusted((poset.cycles, order)), element


EDITORS = (
    Editor(
        OrderedSetPartition, _edit_partition, left="To earlier block", right="To later block", corner="To a new block"
    ),
    Editor(PlanePoset, _edit_plane_poset, up="Raise letter", down="Lower letter", left="Move left", right="Move right"),
    Editor(LabeledAscentSequence, _edit_labeled_sequence, up="Raise letter", down="Lower letter"),
    Editor(CyclePoset, _edit_cycle_poset, has_cells=False, **INTERVAL_LABELS),
)
