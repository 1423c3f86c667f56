"""The steps of the other maps to and from posets."""

from functools import partial

from pmcore.core.diagrams import Grid, Hasse, Intervals
from pmcore.core.value import inverse_of
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import how_many, in_words, named, ordinal, ranked
from pmcore.objects.labeled import PlanePoset
from pmcore.objects.matrices import CompositionMatrix, cells_of, reflected
from pmcore.objects.matrices.growth import arrival_times, grow
from pmcore.objects.posets import IntervalOrder, Order, UnlabeledIntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.subjects.composition_matrices import families as composition_matrices
from pmcore.subjects.duality import maps as duality
from pmcore.subjects.factorial_posets import families as factorial_posets
from pmcore.subjects.plane_posets import families as plane_posets


@narrates(composition_matrices.matrix_to_order)
def _row_by_row(matrix: CompositionMatrix, order: IntervalOrder) -> Steps:
    labels, covers = order._hasse().labels, order.covers
    for row in range(1, matrix.dim + 1):
        new = [y for y in labels if matrix.rows[y - 1] == row]
        below = [x for x in labels if order.less(x, new[0])]
        so_far = {y: label for y, label in labels.items() if matrix.rows[y - 1] <= row}
        these = "these elements" if len(new) > 1 else "this element"
        if below:
            reason = f"Put {these} above everything that lies to the left of column {row}, namely {in_words(below)}."
        else:
            reason = f"No column comes before column 1, so nothing lies below {these}."
        sentence = f"Row {row} holds {in_words(new)}. {reason}"
        yield Step(sentence, Hasse(so_far, [cover for cover in covers if cover[1] in so_far]), new)


@narrates(composition_matrices.order_to_matrix)
def _placing(_: IntervalOrder, matrix: CompositionMatrix) -> Steps:
    for element, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        sentence = (
            f"The down-set of {element} is the {ranked(row, 'smallest')} of the different down-sets, "
            f"so {element} goes in row {row}. Its up-set is the {ranked(column, 'largest')} of the different "
            f"up-sets, so {element} goes in column {column}."
        )
        yield Step(sentence, Grid(matrix.dim, cells_of(matrix.rows[:element], matrix.columns)), [element])


@narrates(composition_matrices.forget_labels)
def _renumbering(order: IntervalOrder, unlabeled: UnlabeledIntervalOrder) -> Steps:
    for step, label in enumerate(inverse_of(arrival_times(order)), 1):
        names = {time: str(time) if time <= step else "" for time in range(1, order.size + 1)}
        sentence = (
            f"When Ψ⁻¹ builds this poset, the {ordinal(step)} element that it adds is the one labeled {label}. "
            f"So that element gets the number {step}."
        )
        yield Step(sentence, unlabeled._hasse()._replace(labels=names), [step], [label])


@narrates(plane_posets.forget_embedding)
def _naming(plane: PlanePoset, _: IntervalOrder) -> Steps:
    for step, label in enumerate(plane.permutation, 1):
        so_far = IntervalOrder._trusted(grow(plane.sequence.entries[:step]))._hasse(plane.permutation.entries[:step])
        sentence = (
            f"The letter at position {step} adds one element to the poset, by the rules of Ψ⁻¹. "
            f"The value under that letter is {label}, so the new element gets the label {label}."
        )
        yield Step(sentence, so_far, [label])


@narrates(factorial_posets.to_factorial_poset)
def _giving_down_sets(table: InversionTable, _: IntervalOrder) -> Steps:
    for k, entry in enumerate(table, 1):
        so_far = factorial_posets.to_factorial_poset(InversionTable(table.entries[:k]))._hasse()
        place = f"above {named('element', range(1, entry + 1))}" if entry else "with nothing below it"
        yield Step(f"Position {k} holds the value {entry}, so add element {k} {place}.", so_far, [k])


@narrates(factorial_posets.from_factorial_poset)
def _measuring_down_sets(_: IntervalOrder, table: InversionTable) -> Steps:
    for k, entry in enumerate(table, 1):
        sentence = f"Element {k} has {how_many(entry, 'element')} below it, so position {k} gets the value {entry}."
        yield entry_step(sentence, table, k)


def _mirroring(order: Order, dual: Order, remark: str) -> Steps:
    mirror, spans = reflected(order), {}
    for x, span in enumerate(zip(mirror.rows, mirror.columns, strict=True), 1):
        spans[x], interval = span, [order.rows[x - 1], order.columns[x - 1]]
        sentence = (
            f"Element {x} corresponds to the interval {interval}. Reversing the line turns this into {list(span)}."
        )
        yield Step(sentence, Intervals(order.dim, dict(spans)), [x])
    yield Step(
        f"Left and right have changed places, so the new intervals give the poset turned upside down.{remark}",
        dual._diagram(),
    )


narrates(duality.dual_order)(partial(_mirroring, remark=""))
narrates(duality.dual_shape)(partial(_mirroring, remark=" Its elements are then numbered afresh."))
