"""Statistics of interval orders. Each is read off the intervals, without the relation itself."""

from collections import Counter
from itertools import accumulate

from pmcore.core.statistic import Statistics
from pmcore.objects.posets.order import Order
from pmcore.objects.posets.relations import count_covers

STATISTICS = Statistics()


@STATISTICS.add("Levels", Order, label_free=True)
def levels(order: Order) -> int:
    """The number of distinct strict down-sets, where the strict down-set of x is the set of elements below x."""
    return order.dim


@STATISTICS.add("Height", Order, label_free=True)
def height(order: Order) -> int:
    """The number of elements in a longest chain."""
    length = end = 0
    for column, row in sorted(zip(order.columns, order.rows, strict=True)):
        if row > end:
            length, end = length + 1, column
    return length


@STATISTICS.add("Width", Order, label_free=True)
def width(order: Order) -> int:
    """The number of elements in a largest antichain."""
    starts, ends = Counter(order.rows), Counter(order.columns)
    return max(accumulate(starts[point] - ends[point - 1] for point in range(1, order.dim + 1)), default=0)


@STATISTICS.add("Minimal elements", Order, label_free=True)
def minimal(order: Order) -> int:
    """The number of elements with nothing below them."""
    return order.rows.count(1)


@STATISTICS.add("Maximal elements", Order, label_free=True)
def maximal(order: Order) -> int:
    """The number of elements with nothing above them."""
    return order.columns.count(order.dim)


@STATISTICS.add("Covers", Order, label_free=True)
def covers(order: Order) -> int:
    """The number of pairs x < y with nothing between them: the edges of the Hasse diagram."""
    return count_covers(order._parts)


@STATISTICS.add("Relations", Order, label_free=True)
def relations(order: Order) -> int:
    """The number of pairs x < y."""
    ends = Counter(order.columns)
    ended = list(accumulate(ends[point] for point in range(order.dim)))
    return sum(ended[row - 1] for row in order.rows)


@STATISTICS.add("Classes of indistinguishable elements", Order, label_free=True)
def classes(order: Order) -> int:
    """The number of groups of indistinguishable elements, which have the same elements below them and above them."""
    return len(order.cells)
