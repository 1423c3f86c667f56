"""Statistics of ordered set partitions, labeled sequences, plane posets and posets of cycles."""

from itertools import islice

from pmcore.bijections import cycles as cycle_maps
from pmcore.core.statistic import statistic
from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, OrderedSetPartition, PlanePoset
from pmcore.objects.posets import statistics as posets
from pmcore.objects.words import runs
from pmcore.objects.words import statistics as sequences


@statistic("Blocks", OrderedSetPartition, LabeledAscentSequence, label_free=True)
def blocks(value: OrderedSetPartition | LabeledAscentSequence) -> int:
    """The number of blocks."""
    return len(value.blocks)


@statistic("Singletons", OrderedSetPartition, LabeledAscentSequence, label_free=True)
def singletons(value: OrderedSetPartition | LabeledAscentSequence) -> int:
    """The number of blocks with one element."""
    return sum(len(block) == 1 for block in value.blocks)


@statistic("Ascents", LabeledAscentSequence, PlanePoset, label_free=True)
def asc(value: LabeledAscentSequence | PlanePoset) -> int:
    """The number of ascents of the ascent sequence."""
    return int(sequences.asc(value.sequence))


@statistic("Zeros", LabeledAscentSequence, PlanePoset, label_free=True)
def zeros(value: LabeledAscentSequence | PlanePoset) -> int:
    """The number of zeros of the ascent sequence."""
    return value.sequence.entries.count(0)


@statistic("Segments", PlanePoset)
def segments(plane: PlanePoset) -> int:
    """The number of left-to-right minima of the permutation, starting afresh with each run of the sequence."""
    supply = iter(plane.permutation)
    return sum(len(cycle_maps.segments(islice(supply, length))) for _, length in runs(plane.sequence))


@statistic("Cycles", CyclePoset)
def cycles(poset: CyclePoset) -> int:
    """The number of cycles, which are the elements of the poset."""
    return len(poset.cycles)


@statistic("Levels", CyclePoset)
def levels(poset: CyclePoset) -> int:
    """The number of different strict down-sets among the cycles."""
    return poset.order.dim


@statistic("Height", CyclePoset)
def height(poset: CyclePoset) -> int:
    """The number of cycles in a longest chain."""
    return int(posets.height(poset.order))


@statistic("Width", CyclePoset)
def width(poset: CyclePoset) -> int:
    """The number of cycles in a largest antichain."""
    return int(posets.width(poset.order))
