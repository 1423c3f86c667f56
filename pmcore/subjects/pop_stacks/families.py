"""Permutations that k pop stacks in parallel sort, and the bijection with bidiagonal partition matrices for k = 2."""

from functools import lru_cache, partial
from itertools import groupby

from pmcore.core import limits
from pmcore.core.carried import Carried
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


def _is_sortable(permutation: Permutation, stacks: int) -> None:
    tops: dict[int, int] = {}
    for _, stack, value in pop_stack_moves(permutation):
        if stack == stacks:  # the first empty stack is taken, so all before it are in use
            fault = (
                f"It must go on top of {shown(value + 1)} or on an empty stack, but no stack has that top, and"
                if value < permutation.size
                else "As the largest value, it needs an empty stack, but"
            )
            raise MembershipError(
                f"The value {shown(value)} cannot be pushed. {fault} no stack is empty.", [*tops.values(), value]
            )
        tops[stack] = value


def _of_moves(moves: tuple[Move, ...]) -> Permutation:
    positions, gaps = [0] * bool(moves), [0]  # by value, with 0 for a gap
    for position, (gap, is_least, is_largest) in enumerate(moves, 1):
        at = gaps[gap]
        positions[at : at + 1] = [0] * (not is_least) + [position] + [0] * (not is_largest)
        gaps = [index for index, each in enumerate(positions) if not each]
    return Permutation._trusted(inverse_of(positions))


def _moves_of(permutation: Permutation) -> tuple[Move, ...]:
    seen, starts, moves = {0, permutation.size + 1}, {1}, []
    for value in permutation:
        moves.append((sum(start <= value for start in starts) - 1, value - 1 in seen, value + 1 in seen))
        seen.add(value)
        starts = (starts | {value + 1}) - seen
    return tuple(moves)


def _members(stacks: int, n: int) -> IndexedSet[Permutation]:
    return Mapped(PopStacks(min(stacks, n)).words(n), _of_moves, _moves_of)


@lru_cache(maxsize=512)
def _records(k: int) -> tuple[Family[Permutation], CountingSequence]:
    stacks = plural(k, "pop stack")
    sequence = CountingSequence(
        name=f"pop-stacks-{k}",
        title=f"Permutations sortable by {stacks}{' in parallel' * (k > 1)}",
        method="a finite automaton that follows the greedy machine as it sorts",
        all_terms=partial(pop_stack_counts, k),
        oeis={1: "A011782", 2: "A164870", 3: "A164871", 4: "A164872", 5: "A164873"}.get(k),
    )
    family = Family(
        name=f"pop-stack-{k}-permutation",
        title=f"{k}-pop-stack permutations",
        noun=f"{k}-pop-stack permutation",
        summary=f"Permutations that {stacks}{' in parallel' * (k > 1)} can sort into increasing order.",
        value_type=Permutation,
        sequence=BIDIAGONAL_PARTITION if k == 2 else sequence,
        indexed=partial(_members, k),
        encodings=(as_written(PopStackRule(k), Permutation, in_order=False, own_statistics={"pops": Pops()}),),
        order=(
            "position by position. The values that have not appeared yet form intervals, and a value in a lower "
            "interval comes first. Next we compare its place in the interval: the only value comes first, then the "
            "smallest, then the largest, and then any other"
        ),
        condition=partial(_is_sortable, stacks=k),
        within=("permutation",),
        example="7 2 1 6 3 5 8 4" if k > 1 else "2 1 5 4 3",
        non_example=str([*range(2, k + 3), 1]),
        main_statistics=("pops", "lmin"),
        rank_limit=largest_ranked(lambda n: stack_work(min(k, n), n), limits.RECURRENCE_SIZE),
        circle=FIELD,
    )
    return family, sequence


def to_bidiagonal_matrix(permutation: Permutation) -> CompositionMatrix:
    """A push on an empty stack opens a column. Position i lies off the diagonal if the other stack has larger values.

    >>> print(to_bidiagonal_matrix(Permutation([2, 3, 1])))
    [{1} {3}; ∅ {2}]
    """
    tops, rows, columns, dim = dict[int, int](), [], [], 0
    for pushes, stack, value in pop_stack_moves(permutation):
        if pushes:
            dim += stack not in tops
            tops[stack] = value
            rows.append(dim - (value < max(tops.values())))
            columns.append(dim)
        else:
            del tops[stack]
    return CompositionMatrix._placed(rows, columns, dim)


def loads(matrix: CompositionMatrix) -> list[list[int]]:
    """The positions that are popped together, in the order of the pops."""
    popped, waiting = list[list[int]](), list[int]()
    for column, group in groupby(range(1, matrix.size + 1), lambda element: matrix.columns[element - 1]):
        elements = list(group)
        off, on = ([x for x in elements if (matrix.rows[x - 1] < column) == is_off] for is_off in (True, False))
        if elements[0] in off:  # the new load is the lower one
            popped.append(off)
            waiting += on
        else:
            popped.append(waiting + off)
            waiting = on
    return [load for load in (*popped, waiting) if load]


def to_sortable_permutation(matrix: CompositionMatrix) -> Permutation:
    """Each load takes the next values, in decreasing order."""
    return Permutation._trusted(inverse_of([position for load in loads(matrix) for position in reversed(load)]))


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
    ),
)
