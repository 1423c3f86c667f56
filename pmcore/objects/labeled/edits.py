"""Editing ordered set partitions, pairs, and posets of cycles."""

from pmcore.core.editing import DIRECTIONS, Edited, Editor, edit, raised, swapped
from pmcore.objects.labeled.cycle_poset import CyclePoset
from pmcore.objects.labeled.labeled_ascent_sequence import LabeledAscentSequence, labeled_sequence
from pmcore.objects.labeled.ordered_set_partition import OrderedSetPartition
from pmcore.objects.labeled.plane_poset import PlanePoset
from pmcore.objects.posets.edits import INTERVAL_LABELS
from pmcore.objects.words import AscentSequence


def _partition(value: OrderedSetPartition, element: int, action: str) -> Edited:
    blocks = [[], *([other for other in block if other != element] for block in value.blocks), []]
    home = next(index for index, block in enumerate(value.blocks, 1) if element in block)
    blocks[-1 if action == "corner" else home + DIRECTIONS[action]].append(element)
    return OrderedSetPartition(filter(None, blocks)), element


def _plane(value: PlanePoset, element: int, action: str) -> Edited:
    position = value.permutation.entries.index(element)
    if action in ("left", "right"):
        return PlanePoset(value.sequence, swapped(value.permutation, position, position + DIRECTIONS[action])), element
    return PlanePoset(raised(value.sequence, position, action), value.permutation), element


def _labeled(value: LabeledAscentSequence, element: int, action: str) -> Edited:
    letters = AscentSequence(raised(value.sequence, value.labels.index(element), action))
    return labeled_sequence(letters.entries, value.labels), element


def _cycle_poset(value: CyclePoset, element: int, action: str) -> Edited:
    index = next(index for index, cycle in enumerate(value.cycles, 1) if element in cycle)
    return CyclePoset._trusted((value.cycles, edit(value.order, index, action)[0])), element


EDITORS = (
    Editor(OrderedSetPartition, _partition, left="To earlier block", right="To later block", corner="To a new block"),
    Editor(PlanePoset, _plane, up="Raise letter", down="Lower letter", left="Move left", right="Move right"),
    Editor(LabeledAscentSequence, _labeled, up="Raise letter", down="Lower letter"),
    Editor(CyclePoset, _cycle_poset, False, **INTERVAL_LABELS),
)
