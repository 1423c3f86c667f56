"""Matchings without left nestings (Claesson and Linusson), and Stoimenow's, which have no right nestings either."""

from array import array
from collections import Counter
from itertools import accumulate, pairwise

from pmcore.core.carried import Carried
from pmcore.core.errors import MembershipError
from pmcore.core.family import NEIGHBORS, Family, image_of
from pmcore.core.map import Bijection
from pmcore.objects.matchings import Matching, closers_before
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.fishburn.families import FISHBURN_MATRICES
from pmcore.subjects.partition_matrices.families import to_inversion_table, to_partition_matrix
from pmcore.subjects.permutations.families import INVERSION_TABLES

_OPENER, _CLOSER = 0, 1  # the places of the two ends in an arc


def _check_no_nestings(matching: Matching, end: int) -> None:
    """Raise if two nested arcs are neighbors at this `end`, which is `_OPENER` or `_CLOSER`."""
    arcs = matching.arcs
    other_end = 1 - end
    # For each point that is such an end: the number of its arc, and the far end of that. Other points have 0.
    arc_at = array("i", [0]) * (2 * matching.size + 1)
    far_end = array("i", [0]) * (2 * matching.size + 1)
    for element, arc in enumerate(arcs, 1):
        point = arc[end]
        arc_at[point] = element
        far_end[point] = arc[other_end]
    # Two arcs at neighboring points are nested if their far ends come in the opposite order.
    for point, (here, following) in enumerate(pairwise(far_end)):
        if here > following > 0:
            first = arc_at[point]
            second = arc_at[point + 1]
            side = "left" if end == _OPENER else "right"
            ends = "openers" if end == _OPENER else "closers"
            message = (
                f"The arcs {arcs[first - 1]} and {arcs[second - 1]} form a {side} nesting: "
                f"one lies inside the other, and their {ends} are adjacent."
            )
            raise MembershipError(message, (first, second))


def _check_no_left_nestings(matching: Matching) -> None:
    _check_no_nestings(matching, _OPENER)


def _check_stoimenow(matching: Matching) -> None:
    """Raise if the matching has a left nesting or a right nesting."""
    _check_no_nestings(matching, _OPENER)
    _check_no_nestings(matching, _CLOSER)


def to_matching(table: InversionTable) -> Matching:
    """Build the matching of a table: step k appends a closer, and puts its opener just left of closer number xₖ + 1.

    >>> to_matching(InversionTable([0, 0, 1]))
    Matching([[1, 3], [2, 5], [4, 6]])
    """
    # Between closers x and x + 1 stand the openers of the arcs k with xₖ = x, in the order of k. So the multiplicities
    # of the entries tell where each closer ends up. Closer 0 stands for the left end of the line.
    multiplicities = Counter(table)
    distances = (multiplicities[x] + 1 for x in range(table.size))
    closers = [0, *accumulate(distances)]
    last_used = closers.copy()  # the last point that is taken in the stretch that starts at each closer
    arcs = []
    for k, entry in enumerate(table, 1):
        last_used[entry] += 1
        arcs.append((last_used[entry], closers[k]))
    return Matching._trusted(tuple(arcs))


def from_matching(matching: Matching) -> InversionTable:
    """Return the table in which xₖ counts the closers to the left of the opener of the arc with the k-th closer."""
    return InversionTable._trusted(tuple(closers_before(matching)))


# Numbered down its columns, a Fishburn matrix is a partition matrix, so these two go by way of Λ and K.


def to_stoimenow_matching(matrix: FishburnMatrix) -> Matching:
    """Return the matching in which entry (i, j) counts the arcs from run i of openers to run j of closers.

    Arcs that share a run cross.
    """
    partition_matrix = CompositionMatrix._trusted(matrix._parts)
    return to_matching(to_inversion_table(partition_matrix))


def from_stoimenow_matching(matching: Matching) -> FishburnMatrix:
    """Count the arcs between each run of openers and each run of closers."""
    partition_matrix = to_partition_matrix(from_matching(matching))
    return FishburnMatrix._trusted(partition_matrix._parts)


STOIMENOW_MATCHINGS = Family(
    name="stoimenow-matching",
    title="Stoimenow matchings",
    noun="Stoimenow matching",
    summary=(
        "Ways to pair up 2n points on a line by arcs, so that no two nested arcs have adjacent left ends or adjacent "
        "right ends."
    ),
    value_type=Matching,
    condition=_check_stoimenow,
    within=("left-nesting-free-matching",),
    example="(1,4)(2,5)(3,9)(6,7)(8,10)",
    non_example="(1,3)(2,6)(4,5)",
    main_statistics=("opener_runs", "crossings", "nestings"),
    circle=NEIGHBORS,
    **image_of(FISHBURN_MATRICES, to_stoimenow_matching, from_stoimenow_matching),
)

LEFT_NESTING_FREE = Family(
    name="left-nesting-free-matching",
    title="Matchings without left nestings",
    noun="matching without left nestings",
    summary="Ways to pair up 2n points on a line by arcs, so that no two nested arcs have adjacent left ends.",
    value_type=Matching,
    condition=_check_no_left_nestings,
    example="(1,3)(2,5)(4,8)(6,7)",
    non_example="(1,4)(2,3)(5,6)",
    main_statistics=("opener_runs", "crossings", "nestings"),
    circle=NEIGHBORS,
    **image_of(INVERSION_TABLES, to_matching, from_matching),
)

RUNS_OF_ARCS = Bijection(
    name="runs-of-arcs",
    title="Fishburn matrices to Stoimenow matchings",
    symbol="arcs",
    summary=(
        "The entry in row i and column j is the number of arcs from the i-th run of left ends to the j-th run of right "
        "ends."
    ),
    source="fishburn-matrix",
    target="stoimenow-matching",
    credit="Claesson and Linusson",
    example="[2 0 1; 0 1 0; 0 0 1]",
    forward=to_stoimenow_matching,
    backward=from_stoimenow_matching,
    priority=190,
    carries=(Carried("dim", "opener_runs", for_counting=True),),
)

APPEND_ARCS = Bijection(
    name="append-arcs",
    title="Inversion tables to matchings without left nestings",
    symbol="match",
    summary=(
        "Add the arcs one at a time, so that arc k ends at the far right and starts after exactly xₖ earlier arcs have "
        "ended."
    ),
    source="inversion-table",
    target="left-nesting-free-matching",
    credit="Claesson and Linusson",
    example="(0,1,0,1,3)",
    forward=to_matching,
    backward=from_matching,
    priority=200,
    carries=(Carried("distinct", "opener_runs", proof="runs-of-openers", for_counting=True),),
)
