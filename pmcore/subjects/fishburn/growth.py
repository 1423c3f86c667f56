"""How ascent sequences grow, and how the words grow that are built by following an ascent sequence.

Two of the rules have a parameter d, which turns ascents into d-ascents. For ordinary ascents it is 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import factorial
from typing import Any, final

from pmcore.core import limits
from pmcore.enumeration.rules import BoundedWords, SuccessionRule
from pmcore.enumeration.running_sums import RunningSums, State, sums_before
from pmcore.enumeration.sites import (
    ABOVE_LAST,
    BELOW_LAST,
    FIRST,
    GAP,
    MARKED,
    OVER,
    SAME,
    UNDER,
    UNTOUCHED,
    ZERO,
    Choice,
    Row,
    Sites,
    marked_below,
)
from pmcore.enumeration.transitions import TransitionSystem
from pmcore.subjects.permutations.growth import Insertions, NewValues


@final
@dataclass(frozen=True)
class AscentRule(BoundedWords):
    """A letter opens a site if it is greater than the letter before it minus d."""

    d: int = 0

    def threshold_after(self, letter: int, threshold: int = 0) -> int:
        return max(0, letter - self.d + 1)

    @property
    def measures_distances(self) -> bool:
        return self.d > 1

    # The threshold depends on the last letter alone, so running sums count these words far more quickly than rows do.

    def words(self, n: int) -> TransitionSystem[Any, int]:
        return _AscentSequences(self, n)

    def moves(self, state: State) -> Iterator[tuple[int, State]]:
        """Yield the letters that may follow a prefix with this bound and last letter, each with the new state."""
        bound, last = state
        threshold = self.threshold_after(last)
        for letter in range(threshold):
            yield letter, (bound, letter)
        for letter in range(threshold, bound + 1):
            yield letter, (bound + 1, letter)

    def one_more_letter(self, kept: list[int], raised: list[int]) -> list[int]:
        """Sum over the `moves`, for all last letters at once. This is the recurrence that `running_sums` needs."""
        kept_below = sums_before(kept)
        raised_below = sums_before(raised)
        all_raised = raised_below[-1]
        return [kept_below[cut] + all_raised - raised_below[cut] for cut in self._thresholds[: len(kept)]]

    @cached_property
    def _thresholds(self) -> list[int]:
        return [self.threshold_after(last) for last in range(limits.RECURRENCE_SIZE)]


class _AscentSequences(RunningSums[int]):
    def __init__(self, rule: AscentRule, n: int) -> None:
        super().__init__(rule.one_more_letter, n)
        self._rule = rule

    def moves(self, state: State, left: int) -> Iterator[tuple[int, State]]:
        return self._rule.moves(state)


ASCENTS = AscentRule()


def _one_more_different_letter(kept: list[int], raised: list[int]) -> list[int]:
    """Count as for ascent sequences, and take away the moves that repeat the last letter, which keep the bound."""
    with_repeats = ASCENTS.one_more_letter(kept, raised)
    return [ways - repeating for ways, repeating in zip(with_repeats, kept, strict=True)]


class PrimitiveAscentSequences(RunningSums[int]):
    """The ascent sequences of length n in which no two neighbors are equal, in lexicographic order."""

    def __init__(self, n: int, horizon: int = 0) -> None:
        super().__init__(_one_more_different_letter, n, horizon)

    def moves(self, state: State, left: int) -> Iterator[tuple[int, State]]:
        _, last = state
        return (move for move in ASCENTS.moves(state) if move[0] != last)


@final
class ModifiedAscentRule(SuccessionRule):
    """A modified ascent sequence rises exactly to its new values. The code is the ascent sequence that it comes from.

    The sites are its values, each followed by a gap. No value lies below the first letter, which is 0.
    """

    sites = Sites.GAPS
    reads = ABOVE_LAST | FIRST
    measures_distances = False

    def first_row(self, n: int) -> Row:
        return (UNTOUCHED | GAP | ZERO,)

    def pieces(self, site: int) -> tuple[int, ...] | None:
        if site & FIRST:
            return (SAME, OVER)
        is_new = bool(site & GAP)
        rises = bool(site & ABOVE_LAST)
        if is_new != rises:
            return None
        return (UNDER, SAME, OVER) if is_new else (SAME,)

    def letter(self, number: int) -> int:
        return (number + 1) // 2  # the number of values below the site

    def most_words(self, n: int) -> int:
        return factorial(n)


@final
@dataclass(frozen=True)
class FishburnInsertions(Insertions):
    """A Fishburn permutation grows as each new largest value is inserted at an active site.

    The code lists the chosen sites, and is an ascent sequence. Where that sequence rises, the new value has an active
    site on either side of it. Otherwise it has one only on its left.
    """

    reads = MARKED  # the sites below the threshold of the ascent sequence
    ascents: AscentRule = ASCENTS

    def pieces(self, site: int) -> tuple[int, ...]:
        return (UNDER,) if site & MARKED else (UNDER, OVER)

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        return marked_below(row, self.ascents.threshold_after(choice.site))

    @property
    def measures_distances(self) -> bool:
        return self.ascents.measures_distances


class SubdiagonalRule(NewValues):
    """A subdiagonal permutation grows as any permutation does, but each descent closes the highest open gap for good.

    The code is an ascent sequence. A gap that a pattern forbids still takes its turn to be closed.
    """

    reads = MARKED | BELOW_LAST  # the closed gaps are marked

    def pieces(self, site: int) -> tuple[int, ...] | None:
        return None if site & MARKED else (UNDER, OVER)

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        if choice.has(BELOW_LAST):
            open_gaps = sum(1 for site in row if not site & MARKED)
            row[open_gaps - 1] |= MARKED
        return row
