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
    # Always take the interval that ends first among those that start after the chain so far.
    length = 0
    end_of_chain = 0
    for end, start in sorted(zip(order.columns, order.rows, strict=True)):
        if start > end_of_chain:
            length += 1
            end_of_chain = end
    return length


@STATISTICS.add("Width", Order, label_free=True)
def width(order: Order) -> int:
    """The number of elements in a largest antichain."""
    # The intervals of an antichain share a point, so find the point that lies in the most intervals.
    starting = Counter(order.rows)
    ending = Counter(order.columns)
    changes = (starting[point] - ending[point - 1] for point in range(1, order.dim + 1))
    return max(accumulate(changes), default=0)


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
    # Below an element lie the intervals that have ended before it starts.
    ending = Counter(order.columns)
    ended_by = list(accumulate(ending[point] for point in range(order.dim)))
    return sum(ended_by[start - 1] for start in order.rows)


@STATISTICS.add("Classes of indistinguishable elements", Order, label_free=True)
def classes(order: Order) -> int:
    """The number of groups of indistinguishable elements, which have the same elements below them and above them."""
    return len(order.cells)
