"""From a list of relations to the intervals of a (2+2)-free poset, or to a witness that there are none.

An element is the interval from its row to its column, and x < y when the interval of x ends before that of y starts.
"""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from itertools import accumulate, pairwise

from pmcore.core import limits
from pmcore.core.diagrams import Hasse
from pmcore.core.errors import MembershipError
from pmcore.core.numbering import shown
from pmcore.core.value import require_size
from pmcore.objects.matrices.growth import Placed

_START = 0  # at one point, the starts of intervals sort before the ends
_END = 1
_LONGEST_CYCLE = 12  # how many elements of a cycle a refusal writes out


def last_covering_rows(placed: Placed) -> list[int]:
    """Return, for each column c, the last row whose elements cover those of c.

    That is the point where the first interval after c ends: an element that starts later has that interval below it.
    """
    rows, columns, dim = placed
    first_end = [dim] * (dim + 2)  # among the intervals that start at each point
    for row, column in zip(rows, columns, strict=True):
        first_end[row] = min(first_end[row], column)
    # Column c needs the minimum over the rows from c + 1 on, so accumulate from the right.
    minima = list(accumulate(reversed(first_end[2:]), min))
    minima.reverse()
    return minima


def count_covers(placed: Placed) -> int:
    """Count the cover relations, in linear time."""
    rows, columns, dim = placed
    row_sizes = [0] * (dim + 1)
    for row in rows:
        row_sizes[row] += 1
    up_to_row = list(accumulate(row_sizes))
    last_rows = last_covering_rows(placed)
    return sum(up_to_row[last_rows[column - 1]] - up_to_row[column] for column in columns)


def intervals_of(n: int, relations: Sequence[tuple[int, int]], names: Mapping[int, str] | None = None) -> Placed:
    """Return the rows, columns and dimension of the poset on 1..n that the pairs (lower, upper) generate.

    If they have a cycle or give a 2+2, raise a `MembershipError` that shows it. `names` are what the reader called the
    elements, for that message.

    >>> intervals_of(3, [(1, 2)])
    ((1, 2, 1), (1, 2, 2), 2)
    """
    require_size(n)
    distinct = dict.fromkeys(relations)
    below: dict[int, list[int]] = {element: [] for element in range(1, n + 1)}
    for lower, upper in distinct:
        below[upper].append(lower)
    placed = _sweep(below)
    rows, columns, _ = placed
    if all(rows):
        # The intervals have all the given relations. They have no others if each of their covers was given.
        last_rows = last_covering_rows(placed)
        given_covers = sum(rows[upper - 1] <= last_rows[columns[lower - 1] - 1] for lower, upper in distinct)
        if given_covers == count_covers(placed):
            return placed
    if not names:
        names = {element: str(shown(element)) for element in below}
    raise _refusal(below, names)


def placed_intervals(intervals: Sequence[tuple[int, int]]) -> Placed:
    """Return the rows, columns and dimension of the poset of these closed intervals. Those that touch are unrelated.

    >>> placed_intervals([(0, 10), (10, 20), (15, 30)])
    ((1, 1, 2), (1, 2, 2), 2)
    """
    require_size(len(intervals))
    endpoints = []
    for index, (start, end) in enumerate(intervals):
        endpoints.append((start, _START, index))
        endpoints.append((end, _END, index))
    rows = [0] * len(intervals)
    columns = [0] * len(intervals)
    dim = 0
    previous_side = _END
    # Squeeze the line: it needs a new point only where an interval starts after one has ended.
    for _, side, index in sorted(endpoints):
        if side == _END:
            columns[index] = dim
        else:
            if previous_side == _END:
                dim += 1
            rows[index] = dim
        previous_side = side
    return tuple(rows), tuple(columns), dim


def _sweep(below: Mapping[int, list[int]]) -> Placed:
    """Lay out intervals from left to right, so that each starts after those given as `below` it have ended.

    Each time, end as few intervals as it takes for another to start. If the relations generate an interval order, this
    gives its intervals. An element in or above a cycle never starts, and has row 0.
    """
    above: dict[int, list[int]] = {element: [] for element in below}
    for upper, lowers in below.items():
        for lower in lowers:
            above[lower].append(upper)
    # How many of the elements given as below each element have not yet started, and not yet ended.
    unstarted = {element: len(lowers) for element, lowers in below.items()}
    unended = dict(unstarted)
    rows: dict[int, int] = {}
    columns: dict[int, int] = {}
    point = 0
    # A heap of the elements that could start, by how many intervals must end first. An element is pushed again
    # whenever that number falls, so its older entries are skipped.
    candidates = [(0, element) for element in below if not below[element]]
    while candidates:
        obstacles, element = heappop(candidates)
        if element in rows:
            continue
        # End the intervals that are in its way.
        for lower in below[element]:
            if lower in columns:
                continue
            columns[lower] = point
            for upper in above[lower]:
                unended[upper] -= 1
                if not unstarted[upper]:
                    heappush(candidates, (unended[upper], upper))
        # Start its own interval, at a new point if any has just ended.
        if obstacles or point == 0:
            point += 1
        rows[element] = point
        for upper in above[element]:
            unstarted[upper] -= 1
            if not unstarted[upper]:
                heappush(candidates, (unended[upper], upper))
    starts = tuple(rows.get(element, 0) for element in below)
    ends = tuple(columns.get(element, point) for element in below)
    return starts, ends, point


def _refusal(below: Mapping[int, list[int]], names: Mapping[int, str]) -> MembershipError:
    """Return the error that says why the relations give no interval order: they have a cycle, or else a 2+2."""
    try:
        linear_extension = list(TopologicalSorter(below).static_order())
    except CycleError as error:
        cycle = error.args[1]  # its first element is repeated at the end
        written = " < ".join(names[element] for element in cycle[:_LONGEST_CYCLE])
        if len(cycle) > _LONGEST_CYCLE:
            written += " < …"
        return MembershipError(f"The relations form a cycle, {written}, so they are not an order.", cycle[1:])
    if len(below) > limits.WITNESS_SIZE:
        return MembershipError(
            f"The poset contains 2+2. Its place is found only up to the limit of {limits.WITNESS_SIZE:,} elements."
        )
    down_sets = _down_sets(below, linear_extension)
    (a, b), (c, d) = _two_plus_two(down_sets)
    chains = f"{names[a]} < {names[b]} and {names[c]} < {names[d]}"
    message = f"The poset contains 2+2: {chains}, with no relation between them."
    diagram = Hasse(names, _covers(down_sets)) if len(below) <= limits.DRAWN_SIZE else None
    return MembershipError(message, (a, b, c, d), diagram)


def _down_sets(below: Mapping[int, list[int]], linear_extension: Sequence[int]) -> dict[int, int]:
    """Return the strict down-set of each element, as a bit mask in which bit x stands for the element x."""
    down_sets: dict[int, int] = {}
    for element in linear_extension:
        down_set = 0
        for lower in below[element]:
            down_set |= down_sets[lower] | (1 << lower)
        down_sets[element] = down_set
    return down_sets


def _members(mask: int) -> Iterator[int]:
    """Yield the elements of a bit mask in increasing order.

    >>> list(_members(0b10110))
    [1, 2, 4]
    """
    while mask:
        lowest_bit = mask & -mask
        yield lowest_bit.bit_length() - 1
        mask ^= lowest_bit


def _two_plus_two(down_sets: Mapping[int, int]) -> list[tuple[int, int]]:
    """Return two pairs (lower, upper) with no relation between them, in a poset that has such pairs.

    Its down-sets do not form a chain, so when they are sorted by size, some one is not inside the next. Each of those
    two then has an element that the other lacks, which makes a pair with the owner of that down-set.
    """
    by_size = sorted(set(down_sets.values()), key=int.bit_count)
    one, other = next((one, other) for one, other in pairwise(by_size) if one & ~other)
    owner = {down_set: element for element, down_set in down_sets.items()}
    only_in_one = next(_members(one & ~other))
    only_in_other = next(_members(other & ~one))
    return sorted([(only_in_one, owner[one]), (only_in_other, owner[other])])


def _covers(down_sets: Mapping[int, int]) -> list[tuple[int, int]]:
    """Return the sorted cover relations of any poset."""
    covers: list[tuple[int, int]] = []
    for upper, down_set in down_sets.items():
        further_below = 0
        for middle in _members(down_set):
            further_below |= down_sets[middle]
        covers.extend((lower, upper) for lower in _members(down_set & ~further_below))
    return sorted(covers)
