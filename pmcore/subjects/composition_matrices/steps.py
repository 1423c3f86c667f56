"""The steps of the maps of composition matrices and labeled interval orders.

The maps f and φ are Γ and Ψ with labels, so they share the narration of those.
"""

from pmcore.core.diagrams import Grid, Hasse
from pmcore.explain.cells import cell_by_cell, first_elements
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import in_words, listed, ordinal, ranked
from pmcore.objects.labeled import LabeledAscentSequence
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.matrices.growth import dismantle
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.subjects.composition_matrices import families
from pmcore.subjects.fishburn.steps.matrices import dismantling, growing
from pmcore.subjects.fishburn.steps.posets import building, taking_apart


@narrates(families.to_labeled_ascent_sequence)
def _dismantling_matrix(matrix: CompositionMatrix, pair: LabeledAscentSequence) -> Steps:
    return dismantling(matrix, labeled=True)


@narrates(families.to_composition_matrix)
def _growing_matrix(pair: LabeledAscentSequence, matrix: CompositionMatrix) -> Steps:
    return growing(pair.sequence.entries, pair.labels)


@narrates(families.from_interval_order)
def _taking_order_apart(order: IntervalOrder, pair: LabeledAscentSequence) -> Steps:
    return taking_apart(order, labeled=True)


@narrates(families.to_interval_order)
def _building_order(pair: LabeledAscentSequence, order: IntervalOrder) -> Steps:
    return building(pair.sequence.entries, pair.labels)


@narrates(families.cardinalities)
def _counting(matrix: CompositionMatrix, sizes: FishburnMatrix) -> Steps:
    """Replace each set by its size."""
    for row, column, elements, so_far in cell_by_cell(matrix):
        sentence = (
            f"The cell in row {row}, column {column} holds the set {listed(elements)}. "
            f"Replace it by its size, {len(elements)}."
        )
        yield Step(sentence, Grid(matrix.dim, so_far, counted=True), elements)


@narrates(families.matrix_to_order)
def _row_by_row(matrix: CompositionMatrix, order: IntervalOrder) -> Steps:
    """Put the elements of row i above those of the columns before column i."""
    row_of = dict(enumerate(matrix.rows, 1))
    covers = order.covers
    for row in range(1, matrix.dim + 1):
        new = [element for element in row_of if row_of[element] == row]
        below = [element for element in row_of if order.less(element, new[0])]
        these = "these elements" if len(new) > 1 else "this element"
        if below:
            reason = f"Put {these} above everything that lies to the left of column {row}, namely {in_words(below)}."
        else:
            reason = f"No column comes before column 1, so nothing lies below {these}."
        placed = {element: str(element) for element in row_of if row_of[element] <= row}
        so_far = Hasse(placed, [(lower, upper) for lower, upper in covers if upper in placed])
        yield Step(f"Row {row} holds {in_words(new)}. {reason}", so_far, new)


@narrates(families.order_to_matrix)
def _placing(order: IntervalOrder, matrix: CompositionMatrix) -> Steps:
    """Put each element in the row of its down-set and the column of its up-set."""
    for element, (row, column) in enumerate(zip(matrix.rows, matrix.columns, strict=True), 1):
        sentence = (
            f"The down-set of {element} is the {ranked(row, 'smallest')} of the different down-sets, "
            f"so {element} goes in row {row}. Its up-set is the {ranked(column, 'largest')} of the different "
            f"up-sets, so {element} goes in column {column}."
        )
        yield Step(sentence, first_elements(matrix, element), [element])


@narrates(families.forget_labels)
def _renumbering(order: IntervalOrder, unlabeled: UnlabeledIntervalOrder) -> Steps:
    """Number the elements in the order in which Ψ⁻¹ adds them."""
    _, arrivals = dismantle(order)
    hasse = unlabeled._hasse()
    for step, label in enumerate(arrivals, 1):
        numbers = {element: str(element) if element <= step else "" for element in hasse.labels}
        sentence = (
            f"When Ψ⁻¹ builds this poset, the {ordinal(step)} element that it adds is the one labeled {label}. "
            f"So that element gets the number {step}."
        )
        yield Step(sentence, hasse._replace(labels=numbers), [step], marked_in_source=[label])
