"""Partition and composition matrices, their relatives, and the bijections between them.

>>> import pmcore
>>> table = pmcore.read("inversion-table", "0013")
>>> print(pmcore.convert(table, "inversion-table", "partition-matrix"))
[{1} {2} ∅; ∅ {3} ∅; ∅ ∅ {4}]

The names in `__all__` are the public interface. The submodules are not, and may change.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    # With the package's own name on it, `python -m pmcore` prints this without a traceback.
    raise ImportError("pmcore needs Python 3.11 or later, and this is " + sys.version.split()[0], name="pmcore")

from pmcore.catalog import maps
from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError
from pmcore.core.registry import families, family
from pmcore.core.routes import apply, convert
from pmcore.counting.banded import count_banded
from pmcore.explain.step import steps
from pmcore.lab.classes import explore_class
from pmcore.lab.comparisons import compare
from pmcore.lab.sequence_finder import find_sequences
from pmcore.lab.statistic_finder import find_statistics
from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, OrderedSetPartition, PlanePoset
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.words import (
    AscentSequence,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ModifiedAscentSequence,
    ParkingFunction,
    Permutation,
)
from pmcore.query.planner import count, distribution, members, statistic
from pmcore.text.links import from_link, link
from pmcore.text.reading import read, readings
from pmcore.text.writing import write
from pmcore.theorems.verification import verify

__version__ = "1.0.0"

__all__ = [
    "AscentSequence",
    "CompositionMatrix",
    "CyclePoset",
    "DyckPath",
    "FishburnMatrix",
    "IntegerComposition",
    "IntervalOrder",
    "InversionTable",
    "LabeledAscentSequence",
    "LimitError",
    "Matching",
    "MembershipError",
    "ModifiedAscentSequence",
    "OrderedSetPartition",
    "ParkingFunction",
    "Permutation",
    "PlanePoset",
    "PmError",
    "ReadError",
    "UnlabeledIntervalOrder",
    "apply",
    "compare",
    "convert",
    "count",
    "count_banded",
    "distribution",
    "explore_class",
    "families",
    "family",
    "find_sequences",
    "find_statistics",
    "from_link",
    "link",
    "maps",
    "members",
    "read",
    "readings",
    "statistic",
    "steps",
    "verify",
    "write",
]
