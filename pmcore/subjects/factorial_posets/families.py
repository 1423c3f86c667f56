"""Factorial posets, in which every down-set is an initial segment 1..x (Claesson and Linusson)."""

from collections.abc import Iterator
from itertools import pairwise

from pmcore.core.carried import Carried
from pmcore.core.errors import MembershipError
from pmcore.core.family import NEIGHBORS, Family, image_of
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.core.statistic import Statistics
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.subjects.composition_matrices.families import matrix_to_order, order_to_matrix
from pmcore.subjects.partition_matrices.families import to_inversion_table, to_partition_matrix
from pmcore.subjects.permutations.families import INVERSION_TABLES

STATISTICS = Statistics()


def _check_factorial(order: IntervalOrder) -> None:
    """Raise unless every down-set is an initial segment, which is so if the intervals of 1, 2, … end in that order."""
    for element, (end, next_end) in enumerate(pairwise(order.columns), 1):
        if end > next_end:
            above = order.rows.index(next_end + 1) + 1  # an element that starts just after the earlier end
            message = (
                f"{shown(element + 1)} lies below {shown(above)} but {shown(element)} does not. "
                "Whenever a number lies below an element, every smaller number must lie below it too."
            )
            raise MembershipError(message, (element, element + 1, above))


def nested_neighbors(order: IntervalOrder) -> Iterator[int]:
    """Yield each j whose interval lies strictly inside that of j + 1. It is the middle of a chain beside j + 1."""
    intervals = zip(order.rows, order.columns, strict=True)
    for j, ((start, end), (next_start, next_end)) in enumerate(pairwise(intervals), 1):
        if next_start < start and end < next_end:
            yield j


@STATISTICS.add("Weakly (3+1)-free", IntervalOrder, kind="property", only=("factorial-poset",))
def weak_semiorder(order: IntervalOrder) -> int:
    """1 if the poset has no chain i < j < k whose three elements are all incomparable to the element j + 1, else 0."""
    return int(not any(nested_neighbors(order)))


def to_factorial_poset(table: InversionTable) -> IntervalOrder:
    """Return the poset in which the down-set of k is 1..xₖ. This is the poset of the matrix Λ(x).

    >>> to_factorial_poset(InversionTable([0, 0, 1])).covers
    [(1, 3)]
    """
    return matrix_to_order(to_partition_matrix(table))


def from_factorial_poset(order: IntervalOrder) -> InversionTable:
    """Return the table in which xₖ is the size of the down-set of k."""
    return to_inversion_table(order_to_matrix(order))


FACTORIAL_POSETS = Family(
    name="factorial-poset",
    title="Factorial posets",
    noun="factorial poset",
    summary=(
        "Posets on the numbers 1 to n in which, whenever one number lies below an element, so does every smaller "
        "number."
    ),
    value_type=IntervalOrder,
    condition=_check_factorial,
    within=("interval-order",),
    example="1<3<5, 1<4, 2<3",
    non_example="2<3, 1",
    main_statistics=("levels", "height", "width"),
    circle=NEIGHBORS,
    **image_of(INVERSION_TABLES, to_factorial_poset, from_factorial_poset),
)

DOWN_SETS = Bijection(
    name="down-sets",
    title="Inversion tables to factorial posets",
    symbol="down",
    summary="For each k, put the elements 1 to xₖ below k, where xₖ is the k-th entry of the table.",
    source="inversion-table",
    target="factorial-poset",
    credit="Claesson and Linusson",
    example="(0,0,2,1,3)",
    forward=to_factorial_poset,
    backward=from_factorial_poset,
    priority=210,
    carries=(
        Carried("distinct", "levels", for_counting=True),
        Carried("zeros", "minimal", for_counting=True),
        Carried("total", "relations", for_counting=True),
    ),
)
