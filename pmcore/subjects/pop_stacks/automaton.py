"""Counting the permutations that k pop stacks in parallel can sort, without listing them.

While the greedy machine runs, the values on a stack form an interval. Read from the smallest value not yet output,
gaps of values still to come alternate with groups of adjacent stacks. The sizes of those groups, and whether a gap
lies above the last, decide what the next value can do: it starts, ends, splits or fills one gap.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import factorial

from pmcore.core import arguments, limits
from pmcore.enumeration.finite_automata import FiniteAutomaton

State = tuple[tuple[int, ...], bool]
Move = tuple[int, bool, bool]
"""The gap of the next value, from 0 at the lowest, and whether it is the least of that gap, and the largest."""


@dataclass(frozen=True)
class PopStacks(FiniteAutomaton[State, Move]):
    """The marked moves push on an empty stack, so they are as many as the pops."""

    start = ((), True)
    stacks: int

    def moves(self, state: State) -> Iterator[tuple[Move, State]]:
        groups, open_top = state
        for gap, is_least, is_largest in product(range(self.missing(state)), (True, False), (True, False)):
            below, above = groups[:gap], groups[gap:]
            joins = is_largest and bool(above)
            if joins or sum(groups) < self.stacks:
                group, rest = (above[0], above[1:]) if joins else (1, above)
                merged = (*below[:-1], below[-1] + group) if below else ()  # with nothing below, it is popped
                lower = merged if is_least else (*below, group)
                yield (gap, is_least, is_largest), ((*lower, *rest), open_top and not (is_largest and not above))

    def missing(self, state: State) -> int:
        return len(state[0]) + state[1]

    def is_marked(self, state: State, move: Move) -> bool:
        return not (move[2] and move[0] < len(state[0]))


def stack_work(stacks: int, n: int) -> int:
    return int(2**stacks * stacks * n)


def pop_stack_counts(stacks: int, n: int) -> list[int]:
    """The number of sortable permutations of each size 0..n.

    >>> pop_stack_counts(3, 7)
    [1, 1, 2, 6, 24, 118, 644, 3622]
    """
    stacks, n = arguments.natural(stacks, "The number of pop stacks", least=1), arguments.natural(n, "The size")
    limits.require(n, limits.RECURRENCE_SIZE, "the size for counting sortable permutations")
    if stacks >= n - 1:
        return [factorial(m) for m in range(n + 1)]
    limits.require(stack_work(stacks, n), limits.STACK_WORK, f"the work for {stacks} stacks and n = {n}")
    completions = PopStacks(stacks).completions(kept=0)
    return [1, *(completions(m)[0] for m in range(1, n + 1))]
