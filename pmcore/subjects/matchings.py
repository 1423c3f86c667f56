"""Matchings without left nestings (Claesson and Linusson), and Stoimenow's, which have no right nestings either."""

from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from pmcore.bijections.partition import to_inversion_table, to_partition_matrix
from pmcore.core import limits
from pmcore.core.diagrams import Arcs, Grid, Strip
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, padded
from pmcore.counting.sequences import FACTORIALS, FISHBURN
from pmcore.families.composition_matrices import FISHBURN_MATRICES
from pmcore.families.sequences import INVERSION_TABLES
from pmcore.objects.matchings import Matching, closers_before
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.words import InversionTable
from pmcore.ranking.combinators import Image


def _no_nestings(matching: Matching, end: int) -> None:
    """No two nested arcs have neighboring openers (`end` 0) or neighboring closers (`end` 1)."""
    arcs, owner, far_end = matching.arcs, *(array("i", [0]) * (2 * matching.size + 1) for _ in range(2))
    for element, arc in enumerate(arcs, 1):
        owner[arc[end]], far_end[arc[end]] = element, arc[1 - end]
    for point, (here, following) in enumerate(pairwise(far_end)):
        if here > following > 0:
            one, other = owner[point], owner[point + 1]
            first, second = arcs[one - 1], arcs[other - 1]
            side, ends = ("right", "closers") if end else ("left", "openers")
            message = f"The arcs {first} and {second} form a {side} nesting: they nest, and their {ends} are neighbors."
            raise MembershipError(message, (one, other))


def _stoimenow(matching: Matching) -> None:
    _no_nestings(matching, 0)
    _no_nestings(matching, 1)


def _arcs(entries: Sequence[int]) -> tuple[tuple[int, int], ...]:
    """Between closers x and x + 1 stand the openers of the arcs k with xₖ = x, in the order of k."""
    sizes = Counter(entries)
    closers = [0, *accumulate(sizes[x] + 1 for x in range(len(entries)))]
    last_used, arcs = closers[:], []
    for k, entry in enumerate(entries, 1):
        last_used[entry] += 1
        arcs.append((last_used[entry], closers[k]))
    return tuple(arcs)


def to_matching(table: InversionTable, trace: Trace = None) -> Matching:
    """Step k appends a closer, and puts its opener just left of closer number xₖ + 1.

    >>> to_matching(InversionTable([0, 0, 1]))
    Matching([[1, 3], [2, 5], [4, 6]])
    """
    if trace:
        for k, entry in enumerate(table, 1):
            sentence = (
                f"Entry {k} is {entry}, so a new last closer gets its opener just left of closer number {entry + 1}."
            )
            trace(Step(sentence, Matching._trusted(_arcs(table.entries[:k]))._sketch(), [k]))
    return Matching._trusted(_arcs(table.entries))


def from_matching(matching: Matching, trace: Trace = None) -> InversionTable:
    """xₖ is the number of closers to the left of the opener of the arc with the k-th closer."""
    entries = closers_before(matching)
    if trace:
        for k, (arc, entry) in enumerate(zip(matching.arcs, entries, strict=True), 1):
            sentence = (
                f"Closer number {k} ends the arc {arc}, which opens after "
                f"{plural(entry, 'closer')}, so entry {k} is {entry}."
            )
            trace(Step(sentence, Strip(padded(entries[:k], matching.size)), [k]))
    return InversionTable._trusted(tuple(entries))


# Numbered down its columns, a Fishburn matrix is a partition matrix, so these two go by way of Λ and K.


def to_stoimenow_matching(matrix: FishburnMatrix, trace: Trace = None) -> Matching:
    """Entry (i, j) counts the arcs from run i of openers to run j of closers; arcs that share a run cross."""
    matching = to_matching(to_inversion_table(CompositionMatrix._trusted(matrix._parts)))
    if trace:
        drawn: dict[int, tuple[int, int]] = {}
        for (row, column), units in matrix.cells.items():
            drawn |= {unit: matching.arcs[unit - 1] for unit in units}
            sentence = (
                f"Row {row}, column {column} holds {len(units)}, so run {row} of openers sends "
                f"{plural(len(units), 'arc')} to run {column} of closers, using the first free points of each."
            )
            trace(Step(sentence, Arcs(2 * matrix.size, dict(drawn)), units))
    return matching


def from_stoimenow_matching(matching: Matching, trace: Trace = None) -> FishburnMatrix:
    """Count the arcs between each run of openers and each run of closers."""
    matrix = FishburnMatrix._trusted(to_partition_matrix(from_matching(matching))._parts)
    if trace:
        counted = {}
        for (row, column), units in matrix.cells.items():
            counted[row, column] = units
            sentence = (
                f"Run {row} of openers sends {plural(len(units), 'arc')} to run {column} of "
                f"closers, which gives entry ({row}, {column})."
            )
            trace(Step(sentence, Grid(matrix.dim, dict(counted), counted=True), units))
    return matrix


STOIMENOW_MATCHINGS = Family(
    name="stoimenow-matching",
    title="Stoimenow matchings",
    noun="Stoimenow matching",
    summary="Matchings of 1..2n in which no two nested arcs have neighboring openers or neighboring closers.",
    value_type=Matching,
    sequence=FISHBURN,
    ranked=lambda n: Image(FISHBURN_MATRICES.ranked(n), to_stoimenow_matching, from_stoimenow_matching),
    order="as their Fishburn matrices",
    condition=_stoimenow,
    within=("left-nesting-free-matching",),
    example="(1,4)(2,5)(3,9)(6,7)(8,10)",
    non_example="(1,3)(2,6)(4,5)",
    main_statistics=("opener_runs", "crossings", "nestings"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    neighbor=True,
)

LEFT_NESTING_FREE = Family(
    name="left-nesting-free-matching",
    title="Matchings without left nestings",
    noun="matching without left nestings",
    summary="Matchings of 1..2n in which no two nested arcs have neighboring openers.",
    value_type=Matching,
    sequence=FACTORIALS,
    ranked=lambda n: Image(INVERSION_TABLES.ranked(n), to_matching, from_matching),
    order="as their inversion tables",
    condition=lambda matching: _no_nestings(matching, 0),
    example="(1,3)(2,5)(4,8)(6,7)",
    non_example="(1,4)(2,3)(5,6)",
    main_statistics=("opener_runs", "crossings", "nestings"),
    sample_limit=limits.SIZE,
    neighbor=True,
)

RUNS_OF_ARCS = Map(
    name="runs-of-arcs",
    title="Fishburn matrices to Stoimenow matchings",
    symbol="arcs",
    summary="Entry (i, j) counts the arcs from the i-th run of openers to the j-th run of closers.",
    source="fishburn-matrix",
    target="stoimenow-matching",
    credit="Claesson and Linusson",
    example="[2 0 1; 0 1 0; 0 0 1]",
    forward=to_stoimenow_matching,
    backward=from_stoimenow_matching,
    priority=190,
)

APPEND_ARCS = Map(
    name="append-arcs",
    title="Inversion tables to matchings without left nestings",
    symbol="match",
    summary="Step k appends a closer whose opener comes after exactly xₖ closers.",
    source="inversion-table",
    target="left-nesting-free-matching",
    credit="Claesson and Linusson",
    example="(0,1,0,1,3)",
    forward=to_matching,
    backward=from_matching,
    priority=200,
)
