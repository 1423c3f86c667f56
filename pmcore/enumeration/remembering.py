"""Incremental statistics that need to remember something about the letters so far.

What they remember becomes part of the state of the pattern automaton, so they should remember as little as they can.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.rules import SuccessionRule
from pmcore.enumeration.sites import ABOVE_LAST, BELOW_LAST, FIRST, OVER, SAME, UNDER, Choice

Relations = tuple[int, ...]
"""For some letters in a row, whether each lies UNDER the letter before it, is the SAME, or lies OVER it."""


def _last(items: tuple[int, ...], count: int) -> tuple[int, ...]:
    return items[max(0, len(items) - count) :]


class NeighborSum(IncrementalStatistic):
    """A sum over all stretches of a few neighboring letters, which depends only on where those rise and fall.

    `values` gives the term for each tuple of relations; one that is left out counts 0. All tuples have the same length.
    For example, `NeighborSum({(OVER, UNDER): 1})` counts the peaks.
    """

    first_memory: Relations = ()

    def __init__(self, values: Mapping[Relations, int]) -> None:
        self._values = values
        self._length = len(next(iter(values)))

    @property
    def reads(self) -> int:
        return FIRST | ABOVE_LAST | BELOW_LAST

    def _relations(self, choice: Choice, memory: Relations) -> Relations:
        if choice.has(FIRST):
            return ()
        if choice.has(ABOVE_LAST):
            return (*memory, OVER)
        return (*memory, UNDER if choice.has(BELOW_LAST) else SAME)

    def gain(self, choice: Choice, memory: Relations) -> int:
        return self._values.get(_last(self._relations(choice, memory), self._length), 0)

    def memory_after(self, choice: Choice, memory: Relations) -> Relations:
        return _last(self._relations(choice, memory), self._length - 1)

    def least_gain(self, rule: SuccessionRule, n: int) -> int:
        return min(0, *self._values.values())

    def most(self, rule: SuccessionRule, n: int) -> int:
        return n * max(0, *self._values.values())


_Letters = tuple[tuple[int, ...], int]
"""The last few letters, and the number of all letters so far if that matters."""


@dataclass(frozen=True)
class WindowSum(IncrementalStatistic):
    """A sum over all stretches of `width` neighboring letters, which may depend on their values and their position.

    The sites must be values, so that the number of a site is its letter.
    """

    measures_distances = True
    first_memory = ((), 0)

    width: int
    term: Callable[[Sequence[int], int], int]
    """The term for a stretch, from its letters and the position of the last of them."""
    bounds: Callable[[int, int], tuple[int, int]]
    """The least and the largest term, from the largest letter and the length of the word."""
    uses_position: bool

    def gain(self, choice: Choice, memory: _Letters) -> int:
        earlier, length = memory
        if len(earlier) < self.width - 1:
            return 0
        return self.term((*earlier, choice.site), length + 1)

    def memory_after(self, choice: Choice, memory: _Letters) -> _Letters:
        earlier, length = memory
        return _last((*earlier, choice.site), self.width - 1), length + 1 if self.uses_position else 0

    def least_gain(self, rule: SuccessionRule, n: int) -> int:
        return min(0, self.bounds(rule.largest_letter(n), n)[0])

    def most(self, rule: SuccessionRule, n: int) -> int:
        return n * max(0, self.bounds(rule.largest_letter(n), n)[1])


class LargestLetter(IncrementalStatistic):
    """The largest letter, where the sites are values. It remembers the largest so far."""

    measures_distances = True
    first_memory = 0

    def gain(self, choice: Choice, memory: int) -> int:
        return max(0, choice.site - memory)

    def memory_after(self, choice: Choice, memory: int) -> int:
        return max(memory, choice.site)

    def most(self, rule: SuccessionRule, n: int) -> int:
        return rule.largest_letter(n)
