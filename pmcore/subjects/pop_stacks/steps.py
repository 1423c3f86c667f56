"""The steps of the bijection between bidiagonal partition matrices and the permutations that two pop stacks sort."""

from pmcore.core.diagrams import Strip
from pmcore.explain.cells import first_elements
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import in_words
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import Permutation
from pmcore.subjects.pop_stacks import families


@narrates(families.to_bidiagonal_matrix)
def _pushing(permutation: Permutation, matrix: CompositionMatrix) -> Steps:
    """Push the values in turn. What each finds on the two stacks decides the cell of its position."""
    previous_column = 0
    for position, value in enumerate(permutation, 1):
        row = matrix.rows[position - 1]
        column = matrix.columns[position - 1]
        if column > previous_column:
            push = f"is pushed onto an empty stack, so position {position} starts column {column}."
        else:
            push = f"is pushed on top of {value + 1}, so position {position} stays in column {column}."
        if row < column:
            cell = "The other stack holds larger values, so that position goes just above the diagonal."
        else:
            cell = "The other stack holds no larger values, so that position goes on the diagonal."
        sentence = f"The value {value} {push} {cell}"
        yield Step(sentence, first_elements(matrix, position), [position], marked_in_source=[value])
        previous_column = column


def _reason_to_pop(matrix: CompositionMatrix, column: int) -> str:
    """Say which positions a column pops. The column may be the one after the last."""
    if column > matrix.dim:
        return "No column is left, so pop the positions that are still waiting."
    row_of_least = matrix.rows[matrix.columns.index(column)]
    if row_of_least < column:
        return (
            f"The least element of column {column} lies above the diagonal, so pop the upper cell of that column alone."
        )
    return (
        f"The least element of column {column} lies on the diagonal, so pop the positions that are waiting "
        "in earlier diagonal cells, together with any in the upper cell of this column."
    )


@narrates(families.to_sortable_permutation)
def _popping(matrix: CompositionMatrix, permutation: Permutation) -> Steps:
    """Pop one load of positions for each column from the second on, and one more, and give it the next values."""
    popped = 0
    for column, load in enumerate(families.loads(matrix), 2):
        popped += len(load)
        values = [permutation[position - 1] for position in load]
        if len(load) > 1:
            filling = (
                f"Positions {in_words(load)} get the smallest unused values in decreasing order: {in_words(values)}."
            )
        else:
            filling = f"Position {load[0]} gets the smallest unused value, {values[0]}."
        known = [value if value <= popped else None for value in permutation]
        so_far = Strip(known, permutation.entries)
        yield Step(f"{_reason_to_pop(matrix, column)} {filling}", so_far, values, marked_in_source=load)
