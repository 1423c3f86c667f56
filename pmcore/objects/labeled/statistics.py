"""Statistics of ordered set partitions, labeled sequences, plane posets and posets of cycles."""

from pmcore.core.statistic import Statistics
from pmcore.objects.labeled.cycle_poset import CyclePoset
from pmcore.objects.labeled.labeled_ascent_sequence import LabeledAscentSequence
from pmcore.objects.labeled.ordered_set_partition import OrderedSetPartition
from pmcore.objects.labeled.plane_poset import PlanePoset, segments_by_run
from pmcore.objects.posets import statistics as of_posets
from pmcore.objects.words import statistics as of_words

STATISTICS = Statistics()


@STATISTICS.add("Blocks", OrderedSetPartition, LabeledAscentSequence, label_free=True)
def blocks(value: OrderedSetPartition | LabeledAscentSequence) -> int:
    """The number of blocks."""
    return len(value.blocks)


@STATISTICS.add("Singletons", OrderedSetPartition, LabeledAscentSequence, label_free=True)
def singletons(value: OrderedSetPartition | LabeledAscentSequence) -> int:
    """The number of blocks with one element."""
    return sum(len(block) == 1 for block in value.blocks)


@STATISTICS.add("Ascents", LabeledAscentSequence, PlanePoset, label_free=True)
def asc(value: LabeledAscentSequence | PlanePoset) -> int:
    """The number of ascents of the ascent sequence."""
    return of_words.asc(value.sequence)


@STATISTICS.add("Zeros", LabeledAscentSequence, PlanePoset, label_free=True)
def zeros(value: LabeledAscentSequence | PlanePoset) -> int:
    """The number of zeros of the ascent sequence."""
    return value.sequence.entries.count(0)


@STATISTICS.add("Segments", PlanePoset)
def segments(plane: PlanePoset) -> int:
    """The total number of left-to-right minima in the pieces of the permutation, cut at the runs of the sequence."""
    return sum(len(pieces) for _, pieces in segments_by_run(plane))


@STATISTICS.add("Cycles", CyclePoset)
def cycles(poset: CyclePoset) -> int:
    """The number of cycles, which are the elements of the poset."""
    return len(poset.cycles)


@STATISTICS.add("Levels", CyclePoset)
def levels(poset: CyclePoset) -> int:
    """The number of different strict down-sets among the cycles."""
    return poset.order.dim


@STATISTICS.add("Height", CyclePoset)
def height(poset: CyclePoset) -> int:
    """The number of cycles in a longest chain."""
    return of_posets.height(poset.order)


@STATISTICS.add("Width", CyclePoset)
def width(poset: CyclePoset) -> int:
    """The number of cycles in a largest antichain."""
    return of_posets.width(poset.order)
