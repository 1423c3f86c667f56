"""The steps between inversion tables and factorial posets, and why a poset is no weak semiorder."""

from pmcore.explain.counted import Items, counted_by
from pmcore.explain.counted_in_shapes import touching_ends
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import how_many, named
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.subjects.factorial_posets import families


@counted_by(families.weak_semiorder)
def _chain_beside_the_next(order: IntervalOrder) -> Items:
    """Return the first 3+1 in which j is the middle of the chain and j + 1 is unrelated to it."""
    for j in families.nested_neighbors(order):
        start, end = order.rows[j], order.columns[j]  # the interval of j + 1
        return [[j, j + 1, *touching_ends(order, start, end)]]
    return []


@narrates(families.to_factorial_poset)
def _giving_down_sets(table: InversionTable, order: IntervalOrder) -> Steps:
    """Add each element above as many of the first elements as its entry says."""
    for k, entry in enumerate(table, 1):
        so_far = families.to_factorial_poset(InversionTable(table.entries[:k]))
        place = f"above {named('element', range(1, entry + 1))}" if entry else "with nothing below it"
        yield Step(f"Position {k} holds the value {entry}, so add element {k} {place}.", so_far._hasse(), [k])


@narrates(families.from_factorial_poset)
def _measuring_down_sets(order: IntervalOrder, table: InversionTable) -> Steps:
    """Count the elements below each element."""
    for k, entry in enumerate(table, 1):
        sentence = f"Element {k} has {how_many(entry, 'element')} below it, so position {k} gets the value {entry}."
        yield entry_step(sentence, table, k)
