"""Objects that pair a shape with labels."""

from pmcore.objects.labeled.cycle_poset import CyclePoset
from pmcore.objects.labeled.groups import Groups, checked_cycles, cycle_text, from_least
from pmcore.objects.labeled.labeled_ascent_sequence import LabeledAscentSequence, labeled_sequence, two_rows
from pmcore.objects.labeled.ordered_set_partition import OrderedSetPartition
from pmcore.objects.labeled.plane_poset import PlanePoset, segments_by_run

__all__ = [
    "CyclePoset",
    "Groups",
    "LabeledAscentSequence",
    "OrderedSetPartition",
    "PlanePoset",
    "checked_cycles",
    "cycle_text",
    "from_least",
    "labeled_sequence",
    "segments_by_run",
    "two_rows",
]
