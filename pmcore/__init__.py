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
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError
from pmcore.core.family import Family
from pmcore.core.map import Bijection, Map
from pmcore.core.registry import families, family
from pmcore.core.routes import apply, convert
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value
from pmcore.drawing.notebook import show_lists
from pmcore.explain.step import Step, steps
from pmcore.lab.bijections import BijectionReport, Flaw, check_bijection
from pmcore.lab.classes import ClassReport, explore_class
from pmcore.lab.classification import Classification, PatternGroup, classify
from pmcore.lab.comparisons import Comparison, Difference, compare
from pmcore.lab.forcing import Block, Forcing, forced_pairs
from pmcore.lab.growth_rates import GrowthRate
from pmcore.lab.guesses import Guess, GuessReport, guess
from pmcore.lab.questions import Distribution, count, distribution, members, statistic
from pmcore.lab.sequence_finder import SequenceMatch, find_sequences
from pmcore.lab.statistic_finder import Findings, Match, find_statistics
from pmcore.lab.subfamilies import Subfamily
from pmcore.lab.symmetries import Symmetry, SymmetryReport, find_symmetries
from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, OrderedSetPartition, PlanePoset
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.matrices.units import BurgeMatrix, RowFishburnMatrix, WeakAscentMatrix
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.words import (
    AscentSequence,
    CayleyPermutation,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ModifiedAscentSequence,
    ParkingFunction,
    Permutation,
)
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.syntax import pattern
from pmcore.subjects.banded.automaton import count_banded
from pmcore.subjects.cayley.families import fishburn_basis
from pmcore.text.links import from_link, link
from pmcore.text.reading import Reading, read, readings
from pmcore.text.several import read_all
from pmcore.text.writing import write
from pmcore.theorems.checks import Counterexample
from pmcore.theorems.verification import Report, Result, verify

__version__ = "1.1.0"

show_lists()

__all__ = [
    "AscentSequence",
    "Bijection",
    "BijectionReport",
    "Block",
    "BurgeMatrix",
    "CayleyPermutation",
    "ClassReport",
    "Classification",
    "Comparison",
    "CompositionMatrix",
    "Counterexample",
    "CountingSequence",
    "CyclePoset",
    "Difference",
    "Distribution",
    "DyckPath",
    "Family",
    "Findings",
    "FishburnCover",
    "FishburnMatrix",
    "FishburnTree",
    "Flaw",
    "Forcing",
    "GrowthRate",
    "Guess",
    "GuessReport",
    "IntegerComposition",
    "IntervalOrder",
    "InversionTable",
    "LabeledAscentSequence",
    "LimitError",
    "Map",
    "Match",
    "Matching",
    "MembershipError",
    "ModifiedAscentSequence",
    "OrderedSetPartition",
    "ParkingFunction",
    "Pattern",
    "PatternGroup",
    "Permutation",
    "PlanePoset",
    "PmError",
    "ReadError",
    "Reading",
    "Report",
    "Result",
    "RowFishburnMatrix",
    "SequenceMatch",
    "Statistic",
    "Step",
    "Subfamily",
    "Symmetry",
    "SymmetryReport",
    "Triangle",
    "UnlabeledIntervalOrder",
    "Value",
    "WeakAscentMatrix",
    "apply",
    "check_bijection",
    "classify",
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
    "find_symmetries",
    "fishburn_basis",
    "forced_pairs",
    "from_link",
    "guess",
    "link",
    "maps",
    "members",
    "pattern",
    "read",
    "read_all",
    "readings",
    "statistic",
    "steps",
    "verify",
    "write",
]
