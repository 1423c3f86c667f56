"""The indecomposable components of a matrix and of its poset.

The element in row i and column j is the interval from i to j. If no interval contains both k and k + 1, then the matrix
splits into two diagonal blocks after row k, and all elements of the first block lie below all those of the second.
"""

from itertools import accumulate

from pmcore.core.statistic import Statistics
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.objects.posets.order import Order

STATISTICS = Statistics()


def block_ends(value: Placement) -> list[int]:
    """List the last row of each indecomposable block along the diagonal.

    >>> block_ends(FishburnMatrix([[1, 1, 0], [0, 1, 0], [0, 0, 2]]))
    [2, 3]
    """
    last_columns = [0] * value.dim  # for each row, the column of its last non-empty cell
    for row, column in zip(value.rows, value.columns, strict=True):
        if column > last_columns[row - 1]:
            last_columns[row - 1] = column
    reaches = accumulate(last_columns, max)
    return [row for row, reach in enumerate(reaches, 1) if reach == row]


@STATISTICS.add(
    "Indecomposable components", CompositionMatrix, FishburnMatrix, name="components", label_free=True, loses_ties=True
)
def diagonal_blocks(matrix: Placement) -> int:
    """The largest number of square blocks along the diagonal that together contain all non-empty cells. The labels play
    no part, so a block need not hold consecutive elements.
    """
    return len(block_ends(matrix))


@STATISTICS.add("Indecomposable components", Order, name="components", label_free=True, loses_ties=True)
def ordinal_summands(order: Order) -> int:
    """The largest number of parts of which the poset is an ordinal sum, in which each element of a part lies below all
    elements of the later parts. These are not the connected components of the Hasse diagram.
    """
    return len(block_ends(order))
