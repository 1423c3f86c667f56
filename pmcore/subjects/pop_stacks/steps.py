"""The steps of the bijection between bidiagonal partition matrices and the permutations that two pop stacks sort."""

from pmcore.core.diagrams import Grid, Strip
from pmcore.explain.step import Step, Steps, narrates
from pmcore.explain.wording import in_words
from pmcore.objects.matrices import CompositionMatrix, cells_of
from pmcore.objects.words import Permutation
from pmcore.subjects.pop_stacks import families as pop_stacks


@narrates(pop_stacks.to_bidiagonal_matrix)
def _pushing(permutation: Permutation, matrix: CompositionMatrix) -> Steps:
    places = zip(permutation, matrix.rows, matrix.columns, (0, *matrix.columns), strict=False)
    for position, (value, row, column, previous) in enumerate(places, 1):
        if column > previous:
            push = f"The value {value} is pushed onto an empty stack, so position {position} starts column {column}."
        else:
            push = (
                f"The value {value} is pushed on top of {value + 1}, so position {position} stays in column {column}."
            )
        if row < column:
            cell = "The other stack holds larger values, so that position goes just above the diagonal."
        else:
            cell = "The other stack holds no larger values, so that position goes on the diagonal."
        sentence = f"{push} {cell}"
        yield Step(sentence, Grid(matrix.dim, cells_of(matrix.rows[:position], matrix.columns)), [position], [value])


@narrates(pop_stacks.to_sortable_permutation)
def _popping(matrix: CompositionMatrix, permutation: Permutation) -> Steps:
    done = 0
    for column, load in enumerate(pop_stacks.loads(matrix), 2):
        done += len(load)
        if column > matrix.dim:
            reason = "No column is left, so pop the positions that are still waiting"
        elif matrix.rows[matrix.columns.index(column)] < column:
            reason = (
                f"The least element of column {column} lies above the diagonal, "
                f"so pop the upper cell of that column alone"
            )
        else:
            reason = (
                f"The least element of column {column} lies on the diagonal, so pop the positions that are waiting "
                "in earlier diagonal cells, together with any in the upper cell of this column"
            )
        values = [permutation[position - 1] for position in load]
        so_far = Strip([value if value <= done else None for value in permutation], permutation.entries)
        if len(load) > 1:
            filling = (
                f"Positions {in_words(load)} get the smallest unused values in decreasing order: {in_words(values)}."
            )
        else:
            filling = f"Position {load[0]} gets the smallest unused value, {values[0]}."
        yield Step(f"{reason}. {filling}", so_far, values, load)
