"""Statistics of permutations, and the machine of pop stacks in parallel.

`incremental` says how the pattern automaton updates a statistic letter by letter. Where the sites are `POSITIONS`, it
is the inverse permutation that grows, so the letters meant there are those of the inverse.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import accumulate, pairwise
from operator import gt

from pmcore.core.statistic import Statistics
from pmcore.core.value import inverse_of
from pmcore.enumeration.incremental import (
    DescentBottomsWithLaterNeighbor,
    Flagged,
    NeighborCameEarlier,
    NoLaterLetter,
    NoLaterLetterBelowLargest,
    NoSiteBelowLargest,
    NoSiteLeft,
    PositionsBeforeFlagged,
    SitesBelow,
)
from pmcore.enumeration.sites import (
    ABOVE_ALL,
    ABOVE_LAST,
    BELOW_ALL,
    BELOW_LAST,
    FIRST,
    OVER,
    UNDER,
    Sites,
)
from pmcore.objects.words import Permutation
from pmcore.objects.words.algorithms import records, segments, smaller_before

STATISTICS = Statistics()


@STATISTICS.add("Inversions", Permutation, incremental={Sites.UNUSED_VALUES: SitesBelow()})
def inv(permutation: Permutation) -> int:
    """The number of pairs of values in which the larger stands to the left."""
    n = permutation.size
    pairs = n * (n - 1) // 2
    increasing_pairs = sum(smaller_before(permutation.entries))
    return pairs - increasing_pairs


@STATISTICS.add("Major index", Permutation, incremental={Sites.LEFT_TO_RIGHT: PositionsBeforeFlagged(BELOW_LAST)})
def maj(permutation: Permutation) -> int:
    """The sum of the positions of the descents, that is, of the positions whose value is larger than the next."""
    return sum(position for position, (a, b) in enumerate(pairwise(permutation), 1) if a > b)


@STATISTICS.add("Cycles", Permutation)
def cycles(permutation: Permutation) -> int:
    """The number of cycles, fixed points included."""
    return len(permutation.cycles)


@STATISTICS.add("Fixed points", Permutation)
def fixed_points(permutation: Permutation) -> int:
    """The number of positions i that hold the value i."""
    return sum(position == value for position, value in enumerate(permutation, 1))


@STATISTICS.add("Excedances", Permutation)
def exc(permutation: Permutation) -> int:
    """The number of positions i that hold a value larger than i."""
    return sum(position < value for position, value in enumerate(permutation, 1))


@STATISTICS.add(
    "Left-to-right minima", Permutation, incremental={Sites.LEFT_TO_RIGHT | Sites.POSITIONS: Flagged(BELOW_ALL)}
)
def lmin(permutation: Permutation) -> int:
    """The number of values that are smaller than all values to their left."""
    return len(segments(permutation))


@STATISTICS.add(
    "Left-to-right maxima",
    Permutation,
    incremental={Sites.LEFT_TO_RIGHT: Flagged(ABOVE_ALL), Sites.POSITIONS: NoLaterLetter((UNDER,))},
)
def lmax(permutation: Permutation) -> int:
    """The number of values that are larger than all values to their left."""
    return len(records(permutation, gt))


@STATISTICS.add(
    "Right-to-left maxima",
    Permutation,
    incremental={Sites.UNUSED_VALUES: NoSiteLeft(OVER), Sites.GAPS | Sites.POSITIONS: NoLaterLetter((OVER,))},
)
def rmax(permutation: Permutation) -> int:
    """The number of values that are larger than all values to their right."""
    return len(records(reversed(permutation.entries), gt))


@STATISTICS.add("Segments at left-to-right minima", Permutation, name="LMin", kind="helper")
def minimum_segments(permutation: Permutation) -> tuple[tuple[int, ...], ...]:
    """The pieces of the permutation when it is cut before each left-to-right minimum."""
    return tuple(segments(permutation))


def pattern_occurrences(permutation: Permutation) -> Iterator[tuple[int, int, int]]:
    """Yield the values (a, b, a − 1) of each occurrence of p."""
    position = (0, *inverse_of(permutation.entries))  # by value
    for a, b in pairwise(permutation):
        if 1 < a < b and position[a - 1] > position[a]:
            yield a, b, a - 1


@STATISTICS.add("The pattern p", Permutation, incremental={Sites.POSITIONS: DescentBottomsWithLaterNeighbor()})
def fishburn_pattern(permutation: Permutation) -> int:
    """The number of occurrences of p = (231, {1}, {1}): adjacent values a < b such that a − 1 stands to their right."""
    return sum(1 for _ in pattern_occurrences(permutation))


def pop_stack_moves(permutation: Permutation) -> Iterator[tuple[bool, int, int]]:
    """Sort greedily with as many pop stacks as it takes. Each move is (whether it pushes, the stack, its top value).

    A value goes on the stack whose top is one larger, or else on the first empty one. A stack is popped when its
    top is next in the output. Stacks are numbered from 0.

    >>> list(pop_stack_moves(Permutation([2, 3, 1])))
    [(True, 0, 2), (True, 1, 3), (True, 0, 1), (False, 0, 1), (False, 1, 3)]"""
    by_top: dict[int, tuple[int, int]] = {}  # for the top value of each stack in use: its number and its bottom value
    emptied: list[int] = []  # a heap of the stacks that have been used and are empty again
    next_output = 1
    for value in permutation:
        if value + 1 in by_top:
            stack, bottom = by_top.pop(value + 1)
        else:
            stack = heappop(emptied) if emptied else len(by_top)
            bottom = value
        by_top[value] = (stack, bottom)
        yield True, stack, value
        while next_output in by_top:
            stack, bottom = by_top.pop(next_output)
            yield False, stack, next_output
            heappush(emptied, stack)
            next_output = bottom + 1


@STATISTICS.add("Pop stacks", Permutation)
def pop_stacks(permutation: Permutation) -> int:
    """The smallest number of pop stacks in parallel that can sort the permutation into increasing order."""
    last_stack = max((stack for _, stack, _ in pop_stack_moves(permutation)), default=-1)
    return last_stack + 1


@STATISTICS.add("Pops", Permutation, incremental={Sites.POSITIONS: Flagged(FIRST | ABOVE_LAST)})
def pops(permutation: Permutation) -> int:
    """The smallest number of pops needed to sort the permutation with pop stacks in parallel. It equals the number
    of values v such that v + 1 does not stand to the left of v.
    """
    return sum(not is_push for is_push, _, _ in pop_stack_moves(permutation))


@STATISTICS.add(
    "Inverse descents",
    Permutation,
    incremental={Sites.GAPS: NeighborCameEarlier(OVER), Sites.POSITIONS: Flagged(BELOW_LAST)},
    loses_ties=True,
)
def ides(permutation: Permutation) -> int:
    """The number of values v such that v + 1 stands to the left of v. These are the descents of the inverse
    permutation, and are also called recoils.
    """
    positions = inverse_of(permutation.entries)
    return sum(map(gt, positions, positions[1:]))


def component_ends(permutation: Permutation) -> list[int]:
    """List the last position of each indecomposable component.

    >>> component_ends(Permutation([2, 1, 3, 6, 4, 5]))
    [2, 3, 6]
    """
    largest_so_far = accumulate(permutation.entries, max)
    return [position for position, largest in enumerate(largest_so_far, 1) if largest == position]


@STATISTICS.add(
    "Indecomposable components",
    Permutation,
    # The inverse permutation has as many components, so the same form is right for POSITIONS.
    incremental={Sites.UNUSED_VALUES: NoSiteBelowLargest(), Sites.GAPS | Sites.POSITIONS: NoLaterLetterBelowLargest()},
    loses_ties=True,
)
def components(permutation: Permutation) -> int:
    """The number of positions i such that the first i entries are the values from 1 to i, in some order. This is the
    largest number of parts of which the permutation is a direct sum.
    """
    return len(component_ends(permutation))
