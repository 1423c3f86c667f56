"""Pop stacks against diagonals. For two of each the counts agree, and a bijection shows it; for three they differ."""

from collections.abc import Iterator
from functools import partial

from pmcore.algebra.polynomials import X
from pmcore.algebra.series import RationalFunction
from pmcore.core import limits
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import Permutation
from pmcore.patterns.search import matcher
from pmcore.subjects.banded.automaton import Band, banded_counts
from pmcore.subjects.banded.definitions import count_banded_partition_matrices
from pmcore.subjects.banded.statements.bidiagonal import PRINTED_12
from pmcore.subjects.banded.transfer import generating_function
from pmcore.subjects.permutations.definitions import all_permutations
from pmcore.subjects.pop_stacks.automaton import PopStacks, pop_stack_counts
from pmcore.subjects.pop_stacks.definitions import sortable
from pmcore.theorems.checks import Agree, Carries, Computed, Erratum, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import image, in_batches, nonzero, objects, size_of, stat, tally


def _count_sortable(stacks: int, n: int) -> int:
    """Count the permutations of size n that this many pop stacks sort, going through all permutations."""
    return sum(stat("permutation", "pop_stacks", permutation) <= stacks for permutation in objects("permutation", n))


def _sortable_by_search(stacks: int, n: int) -> Iterator[Permutation]:
    """List the permutations of size n that some sequence of moves on this many pop stacks sorts."""
    return (permutation for permutation in all_permutations(n) if sortable(permutation.entries, stacks))


def two_stack_function(by_pops: bool = False) -> RationalFunction:
    """Return the generating function of the permutations that two pop stacks sort, with q marking the pops if asked."""
    return generating_function(PopStacks(2), by_pops)


def _printed_12_without_q() -> RationalFunction:
    """Return the generating function of Proposition 12 at q = 1."""
    return RationalFunction(PRINTED_12.numerator.at(1, X), PRINTED_12.denominator.at(1, X))


ONE_AND_TWO_STACKS = Statement(
    "pop-stacks",
    "One and two pop stacks",
    "completed",
    "For s = 1 and for s = 2, the number of s-diagonal partition matrices of size n equals the number of "
    "permutations of size n that s pop stacks in parallel can sort.",
    (
        Agree(
            "the counts agree for one stack and one diagonal",
            "permutation",
            partial(_count_sortable, 1),
            partial(count_banded_partition_matrices, 1),
        ),
        Agree(
            "the counts agree for two stacks and two diagonals",
            "permutation",
            partial(_count_sortable, 2),
            partial(count_banded_partition_matrices, 2),
        ),
        Agree(
            "the automaton for two stacks counts the sortable permutations",
            "permutation",
            partial(_count_sortable, 2),
            lambda n: pop_stack_counts(2, n)[n],
        ),
        Instance(
            "its generating function is that of Proposition 12 at q = 1",
            lambda: two_stack_function().equals(_printed_12_without_q()),
            True,
        ),
    ),
)


def _has_basis(basis: str) -> ForAll:
    """Make the check that two pop stacks sort exactly the permutations that avoid these patterns."""
    matchers = [matcher([int(digit) for digit in pattern]) for pattern in basis.split()]

    def holds(permutation: Permutation) -> bool:
        avoids_all = not any(occurs_in(permutation.entries) for occurs_in in matchers)
        return sortable(permutation.entries, 2) == avoids_all

    return ForAll("a permutation can be sorted exactly when it avoids the patterns", "permutation", holds)


BASIS = Statement(
    "pop-stack-basis",
    "The pop-stack class",
    "cited",
    "Two pop stacks in parallel can sort a permutation into increasing order if and only if it avoids all of the "
    "patterns 2341, 3412, 25314, 42531, 52314, 53124 and 53142.",
    (_has_basis("2341 3412 25314 42531 52314 53124 53142"),),
    credit="Atkinson and Sack; complemented here",
)


BASIS_AS_PRINTED = Erratum(
    "pop-stack-basis",
    "The pop-stack basis after Proposition 12",
    "The permutations that two pop stacks in parallel can sort are those that avoid 3214, 2143, 24135, 41352, 14352, "
    "13542 and 13524.",
    (_has_basis("3214 2143 24135 41352 14352 13542 13524"),),
    corrected="pop-stack-basis",
)


THREE_STACKS = Statement(
    "three-pop-stacks",
    "646 against 644",
    "stated",
    "For s = 3 the counts differ. There are 646 tridiagonal partition matrices of size 6, but three pop stacks in "
    "parallel can sort only 644 permutations of that size.",
    (
        Instance("there are 646 matrices", lambda: count_banded_partition_matrices(3, 6), 646),
        Instance(
            "there are 644 permutations",
            lambda: size_of(_sortable_by_search(3, 6)),
            644,
        ),
        Agree(
            "the automaton for three stacks counts the sortable permutations",
            "permutation",
            partial(_count_sortable, 3),
            lambda n: pop_stack_counts(3, n)[n],
        ),
    ),
)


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
            "pop-stack-2-permutation",
            tally("pop-stack-2-permutation", "pops"),
            lambda n: nonzero(PopStacks(2).by_marks(n)[n]),
        ),
        Agree(
            "the distributions of the pops and of the dimension are equal",
            "pop-stack-2-permutation",
            tally("pop-stack-2-permutation", "pops"),
            tally("bidiagonal-partition-matrix", "dim"),
        ),
    ),
)


def _follows_the_rule(matrix: CompositionMatrix) -> bool:
    """Say whether each position of the matrix's permutation lies in the cell that the rule names.

    The machine is not run. A value v goes on an empty stack unless v + 1 came earlier, and then it goes on v + 1. So
    the bottom of its stack is the least value from v upward that went on an empty stack.
    """
    word = image("stack-loads", matrix).entries
    bottoms: list[int] = []
    rows = []
    columns = []
    for position, value in enumerate(word):
        if value + 1 not in word[:position]:
            bottoms.append(value)
        own_bottom = min(bottom for bottom in bottoms if bottom >= value)
        other_stack_is_larger = max(bottoms) > own_bottom
        column = len(bottoms)
        rows.append(column - 1 if other_stack_is_larger else column)
        columns.append(column)
    return rows == list(matrix.rows) and columns == list(matrix.columns)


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
            partial(_sortable_by_search, 2),
            work="permutation",
        ),
        Carries(
            "stack-loads",
            proof="pop-stack-bijection",
            also=ForAll("each position lies where the rule says", "bidiagonal-partition-matrix", _follows_the_rule),
        ),
    ),
)


_MOST_STACKS_BY_DIMENSION = 5
"""With more stacks than this, only the totals are compared."""


def _diagonals_lead(s: int) -> Computed:
    """Make the check that there are at least as many s-diagonal matrices as permutations that s stacks sort."""
    is_by_dimension = s <= _MOST_STACKS_BY_DIMENSION
    matrices = in_batches(lambda n: banded_counts("partition", s, n), 40)
    sortables = in_batches(lambda n: pop_stack_counts(s, n), 40)
    matrices_by_dim = in_batches(lambda n: Band(s, False).by_marks(n), 40)
    sortables_by_pops = in_batches(lambda n: PopStacks(s).by_marks(n), 40)

    def fault(n: int) -> str:
        comparisons = [(matrices(n), sortables(n))]
        if is_by_dimension:
            comparisons += zip(matrices_by_dim(n), sortables_by_pops(n), strict=True)
        for matrix_count, permutation_count in comparisons:
            if matrix_count < permutation_count:
                return f"There are {matrix_count} matrices, and {permutation_count} permutations."
        return ""

    title = f"s = {s}, for each dimension" if is_by_dimension else f"s = {s}"
    return Computed(title, fault, usual_size=40, steps=lambda n: 2**s * s * n * n, limit=limits.CLASS_SIZE)


DIAGONALS_AND_STACKS = Statement(
    "diagonals-and-stacks",
    "Do diagonals always beat stacks?",
    "open",
    "For s ≥ 3, are there always at least as many s-diagonal partition matrices of size n as permutations of size n "
    "that s pop stacks can sort? Is this still true if we compare only the matrices of dimension k with the "
    "permutations that take k pops?",
    tuple(map(_diagonals_lead, range(3, 8))),
)


STATEMENTS = (ONE_AND_TWO_STACKS, BASIS, THREE_STACKS, POPS, BIJECTION, DIAGONALS_AND_STACKS)
ERRATA = (BASIS_AS_PRINTED,)
