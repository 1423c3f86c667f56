"""Counting the permutations that k pop stacks in parallel can sort, without listing them.

While the greedy machine runs, the values on a stack form an interval. Read from the smallest value not yet output,
gaps of values still to come alternate with groups of adjacent stacks. The sizes of those groups, and whether a gap
lies above the last, decide what the next value can do: it starts, ends, splits or fills one gap.
"""

from collections import Counter
from collections.abc import Iterator
from math import factorial

from pmcore.core import arguments, limits

State = tuple[tuple[int, ...], bool]
_START: State = ((), True)
_FINISHED: State = ((), False)


def _next_states(state: State, stacks: int) -> Iterator[State]:
    groups, open_top = state
    for gap in range(len(groups) + open_top):
        below, above = groups[:gap], groups[gap:]
        for touches_below in (False, True):
            for touches_above in (False, True):
                joins = touches_above and bool(above)
                if not joins and sum(groups) == stacks:
                    continue
                group, rest = (above[0], above[1:]) if joins else (1, above)
                merged = (*below[:-1], below[-1] + group) if below else ()  # with nothing below, it is popped
                lower = merged if touches_below else (*below, group)
                yield (*lower, *rest), open_top and not (touches_above and not above)


def pop_stack_states(stacks: int) -> int:
    """The number of states that the automaton can reach."""
    found = [_START]
    for state in found:
        found += [reached for reached in dict.fromkeys(_next_states(state, stacks)) if reached not in found]
    return len(found)


def pop_stack_counts(stacks: int, n: int) -> list[int]:
    """The number of sortable permutations of each size 0..n.

    >>> pop_stack_counts(3, 7)
    [1, 1, 2, 6, 24, 118, 644, 3622]
    """
    stacks, n = arguments.natural(stacks, "The number of pop stacks", least=1), arguments.natural(n, "The size")
    limits.require(n, limits.RECURRENCE_SIZE, "the size for counting sortable permutations")
    if stacks >= n - 1:
        return [factorial(m) for m in range(n + 1)]
    limits.require(2**stacks * stacks * n, limits.STACK_WORK, f"the work for {stacks} stacks and n = {n}")
    counts, layer = [1], Counter[State]({_START: 1})
    for _ in range(n):
        following = Counter[State]()
        for state, ways in layer.items():
            for reached in _next_states(state, stacks):
                following[reached] += ways
        counts.append(following[_FINISHED])
        layer = following
    return counts
