"""Two pop stacks against two diagonals: the pops are distributed as the dimension, and a bijection shows it."""

from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.pop_stacks.automaton import PopStacks
from pmcore.theorems import brute_force
from pmcore.theorems.bidiagonal import PRINTED_12, two_stack_function
from pmcore.theorems.checks import Agree, Carries, ForAll, Instance, Statement, bijection, image, nonzero, tally

_SORTABLE, _MATRICES = "pop-stack-2-permutation", "bidiagonal-partition-matrix"

POPS = Statement(
    "pops-and-dimension",
    "Pops against the dimension",
    "derived",
    "The number of bidiagonal partition matrices of size n and dimension d equals the number of permutations of size "
    "n that the greedy rules sort on two pop stacks with exactly d pops.",
    (
        Instance(
            "the automaton for two stacks, with q for each pop, has the function of Proposition 12",
            lambda: two_stack_function(by_pops=True).equals(PRINTED_12),
            True,
        ),
        Agree(
            "that automaton counts the permutations by their pops",
            _SORTABLE,
            tally(_SORTABLE, "pops"),
            lambda n: nonzero(PopStacks(2).by_marks(n)[n]),
        ),
        Agree(
            "the distributions of the pops and of the dimension are equal",
            _SORTABLE,
            tally(_SORTABLE, "pops"),
            tally(_MATRICES, "dim"),
        ),
    ),
)


def _follows_the_rule(matrix: CompositionMatrix) -> bool:
    """Without running the machine: v goes on an empty stack unless v + 1 came earlier, and a load ends there."""
    word = image("stack-loads", matrix).entries
    starts = [value + 1 not in word[:at] for at, value in enumerate(word)]
    tops = {
        value: min(top for top, is_start in zip(word, starts, strict=True) if is_start and top >= value)
        for value in word
    }
    columns = [sum(starts[: at + 1]) for at in range(len(word))]
    is_upper = [max(word[: at + 1]) > tops[value] for at, value in enumerate(word)]
    rows = [column - upper for column, upper in zip(columns, is_upper, strict=True)]
    return (rows, columns) == (list(matrix.rows), list(matrix.columns))


BIJECTION = Statement(
    "pop-stack-bijection",
    "A bijection with two pop stacks",
    "derived",
    "Sort a permutation on two pop stacks by the greedy rules, and put its positions into a matrix as follows. When "
    "the value in position i has been pushed, let j be the number of pushes on an empty stack so far. Put i in the "
    "cell (j − 1, j) if the other stack then holds larger values, and in the cell (j, j) otherwise. This is a "
    "bijection onto the bidiagonal partition matrices. The number of pops becomes the dimension, the positions of the "
    "left-to-right minima become the first row, and the number of stacks that are needed becomes the bandwidth.",
    (
        *bijection(
            "stack-loads",
            lambda n: (each for each in brute_force.all_permutations(n) if brute_force.sortable(each.entries, 2)),
            work="permutation",
        ),
        Carries(
            "stack-loads",
            proof="pop-stack-bijection",
            also=ForAll("each position lies where the rule says", _MATRICES, _follows_the_rule),
        ),
    ),
)

STATEMENTS = (POPS, BIJECTION)
