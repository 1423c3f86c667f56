"""The bijection from inversion tables to factorial posets (Claesson and Linusson)."""

from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.subjects.composition_matrices.definitions import interval_orders
from pmcore.theorems.checks import ForAll, Statement, bijection
from pmcore.theorems.lookups import belongs, image, through


def _has_initial_down_sets(table: InversionTable) -> bool:
    """Say whether both routes from a table give the poset in which the elements below k are 1..xₖ."""
    pairs = []
    for k, entry in enumerate(table, 1):
        pairs += [(lower, k) for lower in range(1, entry + 1)]
    order = IntervalOrder(table.size, pairs)
    return bool(image("down-sets", table) == order == through(table, "lambda", "intervals"))


FACTORIAL_POSETS = Statement(
    "factorial-posets",
    "Factorial posets",
    "cited",
    "Given an inversion table x, form the poset in which the elements below k are exactly 1..xₖ. This is a bijection "
    "from the inversion tables to the factorial posets. The same poset belongs to the partition matrix Λ(x).",
    (
        ForAll("the poset of Λ(x) has these down-sets", "inversion-table", _has_initial_down_sets),
        *bijection(
            "down-sets",
            lambda n: (order for order in interval_orders(n) if belongs("factorial-poset", order)),
            work="interval-order",
        ),
    ),
    credit="Claesson and Linusson; the link with Λ, Dukes, Jelínek and Kubitzke",
)


STATEMENTS = (FACTORIAL_POSETS,)
