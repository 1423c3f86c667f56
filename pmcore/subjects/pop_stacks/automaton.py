"""Counting the permutations that k pop stacks in parallel can sort, without listing them.

While the greedy machine runs, the values on a stack form an interval. Read from the smallest value not yet output,
gaps of values still to come alternate with groups of adjacent stacks. The sizes of those groups, and whether a gap
lies above the last, decide what the next value can do: it starts, ends, splits or fills one gap.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from math import factorial
from typing import NamedTuple

from pmcore.core import arguments, limits
from pmcore.enumeration.finite_automata import FiniteAutomaton


class State(NamedTuple):
    """What the automaton remembers of the machine. Gap number g, counted from 0, lies just below group number g."""

    groups: tuple[int, ...]
    """The number of stacks in each group, from the lowest values up."""
    open_top: bool
    """Whether one more gap lies above the last group, which is so until the value n has come."""


class Move(NamedTuple):
    """Where the next value of the permutation lies among the values that are still to come."""

    gap: int
    is_least: bool
    """Whether it is the least value of its gap."""
    is_largest: bool
    """Whether it is the largest value of its gap. The only value of a gap is both."""


@lru_cache(maxsize=128)
def _all_moves(gap_count: int) -> tuple[Move, ...]:
    """Return, in order, the moves that a machine with enough stacks has when there are this many gaps."""
    choices = product(range(gap_count), (True, False), (True, False))
    return tuple(Move(gap, is_least, is_largest) for gap, is_least, is_largest in choices)


@dataclass(frozen=True)
class PopStacks(FiniteAutomaton[State, Move]):
    """The automaton that reads a permutation as the greedy machine with this many stacks sorts it.

    The marked moves push on an empty stack, so they are as many as the pops.

    For example, take 2 3 1. The value 2 splits the only gap and starts a stack. The value 3 is all of the upper gap,
    and starts a second stack next to the first. The value 1 fills the last gap, and then both stacks are popped.

    >>> machine = PopStacks(2)
    >>> state = machine.start
    >>> for move in Move(0, False, False), Move(1, True, True), Move(0, True, True):
    ...     state = dict(machine.moves(state))[move]
    ...     print(state)
    State(groups=(1,), open_top=True)
    State(groups=(2,), open_top=False)
    State(groups=(), open_top=False)
    """

    start = State(groups=(), open_top=True)
    stacks: int

    def moves(self, state: State) -> Iterator[tuple[Move, State]]:
        """Yield the moves for which the machine has a stack, from the lowest gap up."""
        has_empty_stack = sum(state.groups) < self.stacks
        gap_count = self.missing(state)
        for move in _all_moves(gap_count):
            if has_empty_stack or not self.is_marked(state, move):
                yield move, _after(state, move)

    def missing(self, state: State) -> int:
        """Count the gaps, since each of them holds a value that is still to come."""
        if state.open_top:
            return len(state.groups) + 1
        return len(state.groups)

    def is_marked(self, state: State, move: Move) -> bool:
        """Say whether the value needs an empty stack. It does unless the next larger value is the top of a stack."""
        has_group_above = move.gap < len(state.groups)
        return not (move.is_largest and has_group_above)


def _after(state: State, move: Move) -> State:
    """Return the state after the machine has pushed a value and popped all that it can."""
    groups, open_top = state
    gap, is_least, is_largest = move
    below = groups[:gap]
    above = groups[gap:]

    # Find the number of stacks in the group that takes the value.
    if not is_largest:
        size = 1  # a new stack, with a gap above it
    elif above:
        size = above[0]  # the value goes on the lowest stack of the next group
        above = above[1:]
    else:
        size = 1  # the value is n, and no gap is left above its new stack
        open_top = False

    if not is_least:  # a gap remains below that group
        return State((*below, size, *above), open_top)
    if below:  # the group now touches the one below it
        return State((*below[:-1], below[-1] + size, *above), open_top)
    return State(above, open_top)  # no smaller value is still to come, so the group is popped


def stack_work(stacks: int, n: int) -> int:
    """Estimate the steps that the automaton takes to reach size n."""
    return int(2**stacks * stacks * n)


def pop_stack_counts(stacks: int, n: int) -> list[int]:
    """Count the sortable permutations of each size 0..n.

    >>> pop_stack_counts(3, 7)
    [1, 1, 2, 6, 24, 118, 644, 3622]
    """
    stacks = arguments.natural(stacks, "The number of pop stacks", least=1)
    n = arguments.natural(n, "The size")
    limits.require(n, limits.RECURRENCE_SIZE, "the size for counting sortable permutations")
    if stacks >= n - 1:  # so many stacks sort every permutation
        return [factorial(size) for size in range(n + 1)]
    limits.require(stack_work(stacks, n), limits.STACK_WORK, f"the work for {stacks} stacks and n = {n}")
    completions = PopStacks(stacks).completions(kept=0)
    counts = [completions(size)[0] for size in range(1, n + 1)]  # the start is state number 0
    return [1, *counts]  # the start has a gap, so the automaton misses the empty permutation
