"""The steps of the other maps to and from posets."""

from functools import partial
from itertools import chain

from pmcore.core.diagrams import Blocks, Grid, Hasse, Intervals
from pmcore.core.value import inverse_of
from pmcore.explain.step import Step, Steps, entry_step, listed, narrates
from pmcore.objects.labeled import CyclePoset, PlanePoset, cycle_text, segments_by_run, two_rows
from pmcore.objects.matrices import CompositionMatrix, cells_of, reflected
from pmcore.objects.matrices.growth import arrival_times, grow
from pmcore.objects.posets import IntervalOrder, Order, UnlabeledIntervalOrder
from pmcore.objects.words import AscentSequence, InversionTable
from pmcore.subjects import composition_matrices, duality, factorial_posets, plane_posets


@narrates(composition_matrices.matrix_to_order)
def _row_by_row(matrix: CompositionMatrix, order: IntervalOrder) -> Steps:
    labels, covers = order._hasse().labels, order.covers
    for row in range(1, matrix.dim + 1):
        new = [y for y in labels if matrix.rows[y - 1] == row]
        below = [x for x in labels if order.less(x, new[0])]
        so_far = {y: label for y, label in labels.items() if matrix.rows[y - 1] <= row}
        place = f"exactly what the columns before column {row} hold, {listed(below)}" if below else "nothing"
        sentence = f"Row {row} holds {listed(new)}, so below each of these lies {place}."
        yield Step(sentence, Hasse(so_far, [cover for cover in covers if cover[1] in so_far]), new)


@narrates(composition_matrices.order_to_matrix)
def _placing(_: IntervalOrder, matrix: CompositionMatrix) -> Steps:
    for element, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        sentence = (
            f"Element {element} has down-set number {row}, counting from the smallest, and up-set number "
            f"{column}, counting from the largest, so it goes to row {row} and column {column}."
        )
        yield Step(sentence, Grid(matrix.dim, cells_of(matrix.rows[:element], matrix.columns)), [element])


@narrates(composition_matrices.forget_labels)
def _renumbering(order: IntervalOrder, unlabeled: UnlabeledIntervalOrder) -> Steps:
    for step, label in enumerate(inverse_of(arrival_times(order)), 1):
        names = {time: str(time) if time <= step else "" for time in range(1, order.size + 1)}
        sentence = f"Element {label} is the one that Ψ⁻¹ adds at step {step}, so it is written as {step}."
        yield Step(sentence, unlabeled._hasse()._replace(labels=names), [step], [label])


@narrates(plane_posets.forget_embedding)
def _naming(plane: PlanePoset, _: IntervalOrder) -> Steps:
    for step, label in enumerate(plane.permutation, 1):
        so_far = IntervalOrder._trusted(grow(plane.sequence.entries[:step]))._hasse(plane.permutation.entries[:step])
        sentence = f"Letter {step} adds an element by the rules of Ψ⁻¹, and the value under it names it {label}."
        yield Step(sentence, so_far, [label])


@narrates(plane_posets.to_plane_poset)
def _spelling(poset: CyclePoset, plane: PlanePoset) -> Steps:
    pair, end = composition_matrices.from_interval_order(poset.order), 0
    sentence = "ψ turns the poset into an ascent sequence with a cycle, shown by its minimum, under each letter."
    yield Step(sentence, two_rows(pair.sequence.entries, [poset.cycles[index - 1][0] for index in pair.labels]))
    for letter, cycles in plane_posets.cycles_by_run(poset):
        piece = list(chain.from_iterable(cycles))
        end += len(piece)
        sentence = (
            f"The next run of {letter}s carries {''.join(map(cycle_text, cycles))}, largest minimum first, "
            f"so the parentheses go and the run stretches to length {len(piece)}."
        )
        yield Step(sentence, two_rows(plane.sequence.entries[:end], plane.permutation.entries[:end]), piece)


@narrates(plane_posets.to_cycle_poset)
def _cutting(plane: PlanePoset, poset: CyclePoset) -> Steps:
    letters, cycles = list[int](), list[tuple[int, ...]]()
    for letter, found in segments_by_run(plane):
        letters += [letter] * len(found)
        cycles += found
        sentence = (
            f"The values under the next run of {letter}s break at their left-to-right minima into "
            f"{''.join(map(cycle_text, found))}, so the run keeps one letter for each of these cycles."
        )
        yield Step(sentence, Blocks(tuple(cycles), "()"), list(chain.from_iterable(found)))
    shortened = AscentSequence(letters)
    yield Step(f"φ builds the poset of the shortened sequence {shortened} on these cycles.", poset._diagram())


@narrates(factorial_posets.to_factorial_poset)
def _giving_down_sets(table: InversionTable, _: IntervalOrder) -> Steps:
    for k, entry in enumerate(table, 1):
        so_far = factorial_posets.to_factorial_poset(InversionTable(table.entries[:k]))._hasse()
        yield Step(f"Entry {k} is {entry}, so {k} gets the down-set {listed(range(1, entry + 1))}.", so_far, [k])


@narrates(factorial_posets.from_factorial_poset)
def _measuring_down_sets(_: IntervalOrder, table: InversionTable) -> Steps:
    for k, entry in enumerate(table, 1):
        yield entry_step(f"The down-set of {k} is {listed(range(1, entry + 1))}, so entry {k} is {entry}.", table, k)


def _mirroring(order: Order, dual: Order, remark: str) -> Steps:
    mirror, spans = reflected(order), {}
    for x, span in enumerate(zip(mirror.rows, mirror.columns, strict=True), 1):
        spans[x], interval = span, [order.rows[x - 1], order.columns[x - 1]]
        sentence = f"Element {x} is the interval {interval}, whose mirror image is {list(span)}."
        yield Step(sentence, Intervals(order.dim, dict(spans)), [x])
    yield Step(f"Left and right have changed places, so the poset is upside down{remark}.", dual._diagram())


narrates(duality.dual_order)(partial(_mirroring, remark=""))
narrates(duality.dual_shape)(partial(_mirroring, remark=", with its elements numbered afresh"))
