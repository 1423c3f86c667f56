"""Factorial posets, in which every down-set is an initial segment 1..x (Claesson and Linusson)."""

from itertools import pairwise

from pmcore.bijections.partition import to_inversion_table, to_partition_matrix
from pmcore.core import limits
from pmcore.core.diagrams import Strip
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family
from pmcore.core.map import Map, Step, Trace, listed, padded
from pmcore.counting.sequences import FACTORIALS
from pmcore.families.sequences import INVERSION_TABLES
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.ranking.combinators import Image


def _factorial(order: IntervalOrder) -> None:
    for element, (end, next_end) in enumerate(pairwise(order.columns), 1):
        if end > next_end:
            above = order.rows.index(next_end + 1) + 1
            message = (
                f"{element + 1} lies below {above} but {element} does not, so the "
                f"down-set of {above} is not of the form 1..x."
            )
            raise MembershipError(message, (element, element + 1, above))


def to_factorial_poset(table: InversionTable, trace: Trace = None) -> IntervalOrder:
    """The down-set of k is 1..xₖ. This is the poset of the matrix Λ(x).

    >>> to_factorial_poset(InversionTable([0, 0, 1])).covers
    [(1, 3)]
    """
    if trace:
        for k, entry in enumerate(table, 1):
            so_far = to_factorial_poset(InversionTable._trusted(table.entries[:k]))
            trace(
                Step(
                    f"Entry {k} is {entry}, so {k} gets the down-set {listed(range(1, entry + 1))}.",
                    so_far._hasse(),
                    [k],
                )
            )
    return IntervalOrder._trusted(to_partition_matrix(table)._parts)


def from_factorial_poset(order: IntervalOrder, trace: Trace = None) -> InversionTable:
    """xₖ is the size of the down-set of k."""
    table = to_inversion_table(CompositionMatrix._trusted(order._parts))
    if trace:
        for k, entry in enumerate(table, 1):
            sentence = f"The down-set of {k} is {listed(range(1, entry + 1))}, so entry {k} is {entry}."
            trace(Step(sentence, Strip(padded(table.entries[:k], table.size)), [k]))
    return table


FACTORIAL_POSETS = Family(
    name="factorial-poset",
    title="Factorial posets",
    noun="factorial poset",
    summary="Posets on 1..n in which the elements below any element are 1..x, for some x.",
    value_type=IntervalOrder,
    sequence=FACTORIALS,
    ranked=lambda n: Image(INVERSION_TABLES.ranked(n), to_factorial_poset, from_factorial_poset),
    order="as their inversion tables",
    condition=_factorial,
    within=("interval-order",),
    example="1<3<5, 1<4, 2<3",
    non_example="2<3, 1",
    main_statistics=("levels", "height", "width"),
    sample_limit=limits.SIZE,
    neighbor=True,
)

DOWN_SETS = Map(
    name="down-sets",
    title="Inversion tables to factorial posets",
    symbol="down",
    summary="The elements below k are 1 to xₖ.",
    source="inversion-table",
    target="factorial-poset",
    credit="Claesson and Linusson",
    example="(0,0,2,1,3)",
    forward=to_factorial_poset,
    backward=from_factorial_poset,
    priority=210,
)
