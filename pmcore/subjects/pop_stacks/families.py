"""Permutations that k pop stacks in parallel sort, and the bijection with bidiagonal partition matrices for k = 2."""

from functools import lru_cache, partial
from itertools import groupby

from pmcore.core import limits
from pmcore.core.carried import Carried, kept
from pmcore.core.counts import CountingSequence
from pmcore.core.errors import MembershipError
from pmcore.core.family import FIELD, Family
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.integers import plural
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.core.registry import Parametrized
from pmcore.core.value import inverse_of
from pmcore.enumeration.encodings import as_written
from pmcore.enumeration.finite_automata import largest_ranked
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import Permutation
from pmcore.objects.words.permutation_statistics import pop_stack_moves
from pmcore.subjects.banded.bidiagonal import BIDIAGONAL_PARTITION
from pmcore.subjects.pop_stacks.automaton import Move, PopStacks, pop_stack_counts, stack_work
from pmcore.subjects.pop_stacks.growth import Pops, PopStackRule

_OEIS = {1: "A011782", 2: "A164870", 3: "A164871", 4: "A164872", 5: "A164873"}
_GAP = 0


def _check_sortable(permutation: Permutation, stacks: int) -> None:
    """Raise unless this many pop stacks in parallel can sort the permutation."""
    tops: dict[int, int] = {}
    for _, stack, value in pop_stack_moves(permutation):
        if stack == stacks:  # the first empty stack is taken, so all before it are in use
            if value < permutation.size:
                fault = f"It must go on top of {shown(value + 1)} or on an empty stack, but no stack has that top, and"
            else:
                fault = "As the largest value, it needs an empty stack, but"
            message = f"The value {shown(value)} cannot be pushed. {fault} no stack is empty."
            raise MembershipError(message, [*tops.values(), value])
        tops[stack] = value


def _of_moves(moves: tuple[Move, ...]) -> Permutation:
    """Return the permutation that the automaton reads with these moves."""
    # The positions read so far stand in the order of their values, with a mark for each gap between them.
    positions = [_GAP] if moves else []
    for position, (gap, is_least, is_largest) in enumerate(moves, 1):
        index = positions.index(_GAP)
        for _ in range(gap):
            index = positions.index(_GAP, index + 1)
        positions[index] = position
        if not is_largest:
            positions.insert(index + 1, _GAP)
        if not is_least:
            positions.insert(index, _GAP)
    return Permutation._trusted(inverse_of(positions))


def _moves_of(permutation: Permutation) -> tuple[Move, ...]:
    """Return the moves with which the automaton reads a permutation."""
    seen = {0, permutation.size + 1}  # these two bound the first gap
    gap_starts = {1}  # the least value of each gap
    moves = []
    for value in permutation:
        gap = sum(start <= value for start in gap_starts) - 1
        is_least = value - 1 in seen
        is_largest = value + 1 in seen
        moves.append(Move(gap, is_least, is_largest))
        seen.add(value)
        gap_starts.discard(value)
        if not is_largest:
            gap_starts.add(value + 1)
    return tuple(moves)


def _members(stacks: int, n: int) -> IndexedSet[Permutation]:
    """Return the permutations of size n that this many stacks can sort."""
    automaton = PopStacks(min(stacks, n))
    return Mapped(automaton.words(n), _of_moves, _moves_of)


@lru_cache(maxsize=512)
def _records(k: int) -> tuple[Family[Permutation], CountingSequence]:
    """Declare the family of the permutations that k pop stacks sort, and its counting sequence."""
    machine = plural(k, "pop stack")
    if k > 1:
        machine += " in parallel"
    sequence = CountingSequence(
        name=f"pop-stacks-{k}",
        title=f"Permutations sortable by {machine}",
        method="a finite automaton that follows the greedy machine as it sorts",
        all_terms=partial(pop_stack_counts, k),
        oeis=_OEIS.get(k),
    )
    family = Family(
        name=f"pop-stack-{k}-permutation",
        title=f"{k}-pop-stack permutations",
        noun=f"{k}-pop-stack permutation",
        summary=f"Permutations that {machine} can sort into increasing order.",
        value_type=Permutation,
        sequence=BIDIAGONAL_PARTITION if k == 2 else sequence,
        indexed=partial(_members, k),
        encodings=(as_written(PopStackRule(k), Permutation, in_order=False, own_statistics={"pops": Pops()}),),
        order=(
            "position by position. The values that have not appeared yet form intervals, and a value in a lower "
            "interval comes first. Next we compare its place in the interval: the only value comes first, then the "
            "smallest, then the largest, and then any other"
        ),
        condition=partial(_check_sortable, stacks=k),
        within=("permutation",),
        example="7 2 1 6 3 5 8 4" if k > 1 else "2 1 5 4 3",
        non_example=str([*range(2, k + 3), 1]),
        main_statistics=("pops", "lmin"),
        rank_limit=largest_ranked(lambda n: stack_work(min(k, n), n), limits.RECURRENCE_SIZE),
        circle=FIELD,
    )
    return family, sequence


def to_bidiagonal_matrix(permutation: Permutation) -> CompositionMatrix:
    """Return the matrix that records how two pop stacks sort the permutation.

    A push on an empty stack opens a column. Position i lies off the diagonal if the other stack has larger values.

    >>> print(to_bidiagonal_matrix(Permutation([2, 3, 1])))
    [{1} {3}; ∅ {2}]
    """
    tops: dict[int, int] = {}  # of the stacks that are in use
    rows = []
    columns = []
    dim = 0
    for is_push, stack, value in pop_stack_moves(permutation):
        if not is_push:
            del tops[stack]
            continue
        if stack not in tops:
            dim += 1
        tops[stack] = value
        is_lower_stack = value < max(tops.values())
        rows.append(dim - 1 if is_lower_stack else dim)
        columns.append(dim)
    return CompositionMatrix._placed(rows, columns, dim)


def loads(matrix: CompositionMatrix) -> list[list[int]]:
    """Return the loads in the order of the pops. A *load* holds the positions that leave a stack together.

    Each column starts a new load, while the one before may still be waiting on the other stack. The cell above the
    diagonal adds to the lower of the two, which is popped first, and the cell on the diagonal adds to the upper one.

    >>> loads(CompositionMatrix([[{1}, {3}], [set(), {2}]]))
    [[1, 3], [2]]
    """
    rows = matrix.rows
    columns = matrix.columns
    popped: list[list[int]] = []
    waiting: list[int] = []
    for column, group in groupby(range(1, matrix.size + 1), lambda element: columns[element - 1]):
        elements = list(group)
        above_diagonal = [element for element in elements if rows[element - 1] < column]
        on_diagonal = [element for element in elements if rows[element - 1] == column]
        if elements[0] in above_diagonal:  # the new load is the lower one
            popped.append(above_diagonal)
            waiting += on_diagonal
        else:
            popped.append(waiting + above_diagonal)
            waiting = on_diagonal
    popped.append(waiting)
    return [load for load in popped if load]


def to_sortable_permutation(matrix: CompositionMatrix) -> Permutation:
    """Return the permutation in which each load takes the next values, in decreasing order."""
    positions_by_value = [position for load in loads(matrix) for position in reversed(load)]
    return Permutation._trusted(inverse_of(positions_by_value))


PARAMETRIZED = Parametrized(("pop-stack-K-permutation", "pop-stacks-K"), _records, range(1, 101), listed=(2,))
SEQUENCES = tuple(_records(k)[1] for k in range(2, 6))

STACK_LOADS = Bijection(
    name="stack-loads",
    title="Bidiagonal partition matrices to 2-pop-stack permutations",
    symbol="loads",
    summary=(
        "Read the columns of the matrix as instructions that say which positions of the permutation leave a stack "
        "together."
    ),
    source="bidiagonal-partition-matrix",
    target="pop-stack-2-permutation",
    credit="derived here",
    example="[{1} {2,3} ∅ ∅; ∅ {4} {5} ∅; ∅ ∅ {6} {8}; ∅ ∅ ∅ {7}]",
    forward=to_sortable_permutation,
    backward=to_bidiagonal_matrix,
    carry=lambda matrix: to_sortable_permutation(matrix).entries,
    priority=300,
    carries=(
        Carried("dim", "pops", proof="pop-stack-bijection", for_counting=True),
        Carried("first_row", "lmin", proof="pop-stack-bijection", for_counting=True),
        Carried("bandwidth", "pop_stacks", proof="pop-stack-bijection"),
        *kept("components", proof="peaks-and-components"),
    ),
)
