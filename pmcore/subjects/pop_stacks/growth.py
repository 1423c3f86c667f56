"""How the permutations grow that pop stacks can sort, in the form that the pattern automaton needs.

The finite automaton in `automaton` follows the same machine. It forgets the values that are still to come, which makes
it finite and fixes the order of the ranks, but patterns need those values.
"""

from dataclasses import dataclass

from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.sites import COUNTER, COUNTER_BITS, MARKED, Choice
from pmcore.subjects.permutations.growth import UnusedValues


def _stacks_above(site: int) -> int:
    """Return the number of stacks whose values lie between this unused value and the next."""
    return site // COUNTER


@dataclass(frozen=True)
class PopStackRule(UnusedValues):
    """The greedy machine pushes each entry on the stack whose top is one larger, or else on an empty stack."""

    reads = MARKED | COUNTER_BITS  # a value is marked if it needs an empty stack, and there is none
    stacks: int

    def pieces(self, site: int) -> tuple[int, ...] | None:
        return None if site & MARKED else ()

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        # The stacks above the chosen value, or else the one that it starts, now lie above the next smaller unused
        # value. If there is no such value, then they are all popped.
        if choice.site > 0:
            row[choice.site - 1] += COUNTER * max(1, _stacks_above(choice.row[choice.site]))
        if sum(map(_stacks_above, row)) < self.stacks:
            return [site & ~MARKED for site in row]
        return [site & ~MARKED if _stacks_above(site) else site | MARKED for site in row]


class Pops(IncrementalStatistic):
    """The number of pops under `PopStackRule`. It equals the number of pushes on an empty stack."""

    def gain(self, choice: Choice, memory: None) -> int:
        return int(_stacks_above(choice.row[choice.site]) == 0)
