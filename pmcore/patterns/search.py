"""Whether a classical pattern occurs in a word, even in a long one."""

from collections.abc import Callable, Sequence
from math import comb

from pmcore.core import limits
from pmcore.core.errors import LimitError

_SHORT = 14  # in a word up to this length, trying every choice is quicker than remembering the failed ones
_REMEMBERED = 500_000


def search_work(n: int, length: int) -> int:
    """The estimated work of looking for one pattern in a word of length n. The worst case is C(n, length)."""
    return min(comb(n, length), 2 * n**2 * length)


class _Attempts:
    """The failures so far in one long word, and the steps that the search may still take."""

    def __init__(self, n: int, length: int) -> None:
        self.n, self.tried_from = n, dict[tuple[int, ...], int]()
        self.limit = self.left = max(limits.PATTERN_STEPS, 10 * search_work(n, length))

    def untried_end(self, situation: tuple[int, ...], start: int, end: int) -> int:
        """Where the positions end that have not failed in this situation before. They count as tried from now on."""
        end = self.tried_from.get(situation, end)
        if len(self.tried_from) >= _REMEMBERED:
            self.tried_from.clear()
        self.tried_from[situation] = min(start, end)
        self.left -= 20 + max(0, end - start)
        if self.left < 0:
            raise LimitError(
                f"The search for the pattern in a word of length {self.n:,} passed the limit of {self.limit:,} steps. "
                "Try a shorter pattern, or a smaller size."
            )
        return end


def matcher(pattern: Sequence[int]) -> Callable[[Sequence[int]], bool]:
    """A test for whether some entries of a word, in order, compare with one another as those of `pattern` do.

    >>> matcher([2, 0, 1])([0, 3, 1, 1, 2]), matcher([1, 0, 0])([0, 2, 0, 1])
    (True, False)
    """
    # Each letter need only be compared with its nearest earlier letters: one equal, or one below and one above.
    nearest = []
    for index, letter in enumerate(pattern):
        earlier = range(index)
        equal = next((j for j in earlier if pattern[j] == letter), None)
        below = max((j for j in earlier if pattern[j] < letter), key=pattern.__getitem__, default=None)
        above = min((j for j in earlier if pattern[j] > letter), key=pattern.__getitem__, default=None)
        nearest.append((equal, below, above))
    length = len(pattern)
    # So the rest of the search depends only on the chosen letters that a later one is compared with.
    still_needed = [[j for j in range(depth) if any(j in near for near in nearest[depth:])] for depth in range(length)]

    def extend(word: Sequence[int], start: int, chosen: list[int], attempts: _Attempts | None) -> bool:
        depth = len(chosen)
        if depth == length:
            return True
        equal, below, above = nearest[depth]
        if equal is not None:
            low, high = chosen[equal] - 1, chosen[equal] + 1
        else:
            low, high = -1 if below is None else chosen[below], 10**16 if above is None else chosen[above]
        end = len(word) - length + depth + 1
        if attempts:
            end = attempts.untried_end((depth, *[chosen[j] for j in still_needed[depth]]), start, end)
        for position in range(start, end):
            if low < word[position] < high and extend(word, position + 1, [*chosen, word[position]], attempts):
                return True
        return False

    return lambda word: extend(word, 0, [], _Attempts(len(word), length) if len(word) > _SHORT else None)
