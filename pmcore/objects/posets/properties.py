"""Properties of an interval order that can be read off the cells of its matrix."""

from collections import Counter

from pmcore.core.statistic import Statistics
from pmcore.objects.matrices import Placement, reflected

STATISTICS = Statistics()


def _cell_sizes(value: Placement) -> Counter[tuple[int, int]]:
    """Count the elements of each non-empty cell."""
    return Counter(zip(value.rows, value.columns, strict=True))


@STATISTICS.add("Self-dual", Placement, kind="property", label_free=True)
def self_dual(value: Placement) -> int:
    """1 if the poset is isomorphic to its dual, else 0. Equivalently, reflecting in the antidiagonal preserves the
    sizes of the cells.
    """
    return int(_cell_sizes(value) == _cell_sizes(reflected(value)))


@STATISTICS.add("Semiorder", Placement, kind="property", label_free=True)
def semiorder(value: Placement) -> int:
    """1 if the poset has no induced 3+1 (a chain of three elements, and a fourth unrelated to them), else 0.
    Equivalently, no two non-empty cells (i, j) and (i′, j′) of its matrix have i < i′ and j′ < j.
    """
    # Read row by row, the non-empty cells must never step back to the left.
    columns = [column for _, column in sorted(_cell_sizes(value))]
    return int(columns == sorted(columns))


@STATISTICS.add("Series-parallel", Placement, kind="property", label_free=True)
def series_parallel(value: Placement) -> int:
    """1 if no four elements of the poset form the shape of the letter N as an induced subposet, else 0.
    Equivalently, no two non-empty cells (i, j) and (i′, j′) of its matrix have i < i′ ≤ j < j′.
    """
    # Any two intervals must be nested or disjoint. Go through them by their starts, the longest first, and keep a stack
    # of the ends of those that are still open.
    intervals = sorted(_cell_sizes(value), key=lambda cell: (cell[0], -cell[1]))
    open_ends: list[int] = []
    for start, end in intervals:
        while open_ends and open_ends[-1] < start:
            open_ends.pop()
        if open_ends and open_ends[-1] < end:
            return 0
        open_ends.append(end)
    return 1


@STATISTICS.add("Primitive", Placement, kind="property", label_free=True)
def primitive(value: Placement) -> int:
    """1 if no two elements of the poset are indistinguishable, else 0. Equivalently, no cell holds two elements."""
    return int(len(_cell_sizes(value)) == value.size)


PROPERTIES = tuple(statistic.name for statistic in STATISTICS)
"""The names of these properties, for the maps that keep them all."""
