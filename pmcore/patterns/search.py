"""Deciding quickly whether a classical pattern occurs in a word, even in a long one.

The search chooses a position for each letter of the pattern in turn, and backtracks. Two ideas make it quick:

- A letter is compared only with its *neighbors*: the earlier letters of the pattern that are nearest to it in value.
  In 1423 the neighbors of the 3 are 2 and 4, and an entry between those two is above the 1 anyway.
- So the rest of the search depends only on the chosen values that are neighbors of a later letter. In a long word, the
  search remembers where it has already failed with those values, and does not try there again.
"""

from collections.abc import Callable, Sequence
from math import comb
from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import LimitError

_SHORT_WORD = 14  # in a word up to this length, trying every choice is quicker than remembering the failed ones
_MOST_REMEMBERED = 500_000
_STEPS_TO_REMEMBER = 20  # looking up and storing a situation takes about as long as trying this many positions
_BELOW_ALL_LETTERS = -1
_ABOVE_ALL_LETTERS = 10**16


def search_work(n: int, length: int) -> int:
    """Estimate the work of looking for one pattern in a word of length n. The worst case is C(n, length)."""
    return min(comb(n, length), 2 * n**2 * length)


class _Neighbors(NamedTuple):
    """The indices of the earlier letters that are equal to a letter, next below it and next above it, if any are."""

    equal: int | None
    below: int | None
    above: int | None


def _neighbors(pattern: Sequence[int], index: int) -> _Neighbors:
    """Return the neighbors of the letter at an index.

    >>> _neighbors([1, 4, 2, 3], 3)
    _Neighbors(equal=None, below=2, above=1)
    """
    equal = [j for j in range(index) if pattern[j] == pattern[index]]
    smaller = [j for j in range(index) if pattern[j] < pattern[index]]
    larger = [j for j in range(index) if pattern[j] > pattern[index]]
    return _Neighbors(
        equal=min(equal, default=None),
        below=max(smaller, key=lambda j: pattern[j], default=None),
        above=min(larger, key=lambda j: pattern[j], default=None),
    )


class _Attempts:
    """What the search has tried in one long word, and how many steps it may still take.

    A *situation* is the number of letters chosen, followed by those of their values that still matter.
    """

    def __init__(self, n: int, length: int) -> None:
        self.n = n
        self.tried_from: dict[tuple[int, ...], int] = {}  # for a situation, the position from which all were tried
        self.limit = max(limits.PATTERN_STEPS, 10 * search_work(n, length))
        self.steps_left = self.limit

    def untried_end(self, situation: tuple[int, ...], start: int, end: int) -> int:
        """Return the end of the positions in range(start, end) that are new in a situation, and mark them as tried."""
        end = self.tried_from.get(situation, end)
        if len(self.tried_from) >= _MOST_REMEMBERED:
            self.tried_from.clear()
        self.tried_from[situation] = min(start, end)
        self.steps_left -= _STEPS_TO_REMEMBER + max(0, end - start)
        if self.steps_left < 0:
            raise LimitError(
                f"The search for the pattern in a word of length {self.n:,} passed the limit of {self.limit:,} steps. "
                "Try a shorter pattern, or a smaller size."
            )
        return end


def matcher(pattern: Sequence[int]) -> Callable[[Sequence[int]], bool]:
    """Return a test for whether some entries of a word, in order, compare with one another as those of `pattern` do.

    >>> matcher([2, 0, 1])([0, 3, 1, 1, 2]), matcher([1, 0, 0])([0, 2, 0, 1])
    (True, False)
    """
    length = len(pattern)
    # Plain tuples, since Python unpacks them faster than named ones, and `extend` is the inner loop of listing.
    neighbors = [tuple(_neighbors(pattern, index)) for index in range(length)]
    # For each number of chosen letters, the indices of those that are neighbors of a later letter.
    still_needed = []
    for depth in range(length):
        needed = {j for indices in neighbors[depth:] for j in indices}
        still_needed.append([j for j in range(depth) if j in needed])

    def extend(word: Sequence[int], start: int, chosen: list[int], attempts: _Attempts | None) -> bool:
        """Say whether the chosen values can be completed to an occurrence with entries from `start` on."""
        depth = len(chosen)
        if depth == length:
            return True
        # The next value must lie strictly between low and high.
        equal, below, above = neighbors[depth]
        if equal is not None:
            low = chosen[equal] - 1
            high = chosen[equal] + 1
        else:
            low = _BELOW_ALL_LETTERS if below is None else chosen[below]
            high = _ABOVE_ALL_LETTERS if above is None else chosen[above]
        end = len(word) - length + depth + 1  # leave room for the letters after this one
        if attempts:
            situation = (depth, *[chosen[j] for j in still_needed[depth]])
            end = attempts.untried_end(situation, start, end)
        for position in range(start, end):
            if low < word[position] < high and extend(word, position + 1, [*chosen, word[position]], attempts):
                return True
        return False

    def occurs_in(word: Sequence[int]) -> bool:
        attempts = _Attempts(len(word), length) if len(word) > _SHORT_WORD else None
        return extend(word, 0, [], attempts)

    return occurs_in
