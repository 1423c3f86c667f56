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
            message = (
                f"The arcs {first} and {second} form a {side} nesting: "
                f"one lies inside the other, and their {ends} are adjacent."
            )
            raise MembershipError(message, (one, other))


def _stoimenow(matching: Matching) -> None:
    _no_nestings(matching, 0)
    _no_nestings(matching, 1)


def to_matching(table: InversionTable) -> Matching:
    """Step k appends a closer, and puts its opener just left of closer number xₖ + 1.

    >>> to_matching(InversionTable([0, 0, 1]))
    Matching([[1, 3], [2, 5], [4, 6]])
    """
    sizes = Counter(table)
    closers = [0, *accumulate(sizes[x] + 1 for x in range(table.size))]
    last_used, arcs = closers[:], []
    for k, entry in enumerate(table, 1):  # between closers x and x + 1 stand the openers with xₖ = x, in the order of k
        last_used[entry] += 1
        arcs.append((last_used[entry], closers[k]))
    return Matching._trusted(tuple(arcs))


def from_matching(matching: Matching) -> InversionTable:
    """xₖ is the number of closers to the left of the opener of the arc with the k-th closer."""
    return InversionTable._trusted(tuple(closers_before(matching)))


# Numbered down its columns, a Fishburn matrix is a partition matrix, so these two go by way of Λ and K.


def to_stoimenow_matching(matrix: FishburnMatrix) -> Matching:
    """Entry (i, j) counts the arcs from run i of openers to run j of closers; arcs that share a run cross."""
    return to_matching(to_inversion_table(CompositionMatrix._trusted(matrix._parts)))


def from_stoimenow_matching(matching: Matching) -> FishburnMatrix:
    """Count the arcs between each run of openers and each run of closers."""
    return FishburnMatrix._trusted(to_partition_matrix(from_matching(matching))._parts)


STOIMENOW_MATCHINGS = Family(
    name="stoimenow-matching",
    title="Stoimenow matchings",
    noun="Stoimenow matching",
    summary=(
        "Ways to pair up 2n points on a line by arcs, so that no two nested arcs have adjacent left ends or adjacent "
        "right ends."
    ),
    value_type=Matching,
    condition=_stoimenow,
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
    condition=lambda matching: _no_nestings(matching, 0),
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
