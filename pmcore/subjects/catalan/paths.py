"""The Dyck paths of one size, in order."""

from collections.abc import Iterator
from itertools import accumulate
from math import comb
from random import Random

from pmcore.enumeration.transitions import TransitionSystem

EAST = 1
NORTH = 0


class DyckWords(TransitionSystem[int, int]):
    """The Dyck paths with n steps east, where a step east comes before a step north in the order.

    The state is the height, that is, the number of steps east less the number of steps north.
    """

    def __init__(self, n: int) -> None:
        super().__init__(2 * n, start=0)

    def moves(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        if state < left:
            yield EAST, state + 1
        if state > 0:
            yield NORTH, state - 1

    def completions(self, state: int, left: int) -> int:
        steps_east = (left - state) // 2
        return comb(left + 1, steps_east) * (state + 1) // (left + 1)  # a ballot number

    def sample(self, rng: Random) -> tuple[int, ...]:
        # By the cycle lemma, exactly one rotation of n steps east and n + 1 steps north is a Dyck path followed by a
        # step north. It starts just after the first lowest point.
        steps = [EAST, NORTH] * (self.length // 2) + [NORTH]
        rng.shuffle(steps)
        heights = list(accumulate([1 if step == EAST else -1 for step in steps]))
        lowest = heights.index(min(heights))
        return tuple(steps[lowest + 1 :] + steps[:lowest])
