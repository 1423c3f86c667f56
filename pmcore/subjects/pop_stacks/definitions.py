"""Sorting with pop stacks, by trying every sequence of moves.

This code is slow on purpose. It knows nothing of the greedy rules, so that the checks can compare the two.
"""

from collections.abc import Sequence

_Stack = tuple[int, ...]
"""The values on a stack, from its top down."""


def sortable(word: Sequence[int], stacks: int) -> bool:
    """Say whether some sequence of pushes and pops on this many pop stacks outputs 1, 2, …, n.

    >>> sortable([2, 3, 1], 1), sortable([2, 3, 1], 2)
    (False, True)
    """

    def can_finish(position: int, held: tuple[_Stack, ...], wanted: int) -> bool:
        """Try each move, when `word[position]` is the next to come in and `wanted` is the next to go out."""
        if wanted > len(word):
            return True
        for index, stack in enumerate(held):
            others = held[:index] + held[index + 1 :]
            can_pop = stack and stack == tuple(range(wanted, wanted + len(stack)))
            if can_pop and can_finish(position, ((), *others), wanted + len(stack)):
                return True
            if position == len(word):
                continue
            if stack and stack[0] != word[position] + 1:
                continue  # a stack that is not a run of consecutive values could never be popped
            if not stack and index != held.index(()):
                continue  # the empty stacks are alike, so only the first is tried
            if can_finish(position + 1, ((word[position], *stack), *others), wanted):
                return True
        return False

    return can_finish(0, ((),) * stacks, 1)
