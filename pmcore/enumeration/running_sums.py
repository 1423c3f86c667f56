"""A quick way to count words whose state is a bound and the last letter, if a letter raises the bound by 0 or 1.

Ascent sequences are the model. They have about n²/2 states (bound, last), with up to n moves from each, so summing over
the moves for every number of remaining letters would take about n⁴ additions. But the states with one bound have nearly
the same moves, so running sums give all their counts at once, and n³/6 additions are enough.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate

from pmcore.enumeration.transitions import Letter, TransitionSystem

State = tuple[int, int]
"""The bound k, and the last letter, which is less than k. The empty word has the state (0, −1)."""

OneMoreLetter = Callable[[list[int], list[int]], list[int]]
"""The recurrence of a family, as a function of two lists `kept` and `raised`.

`kept[x]` is the number of ways to finish from the state (k, x), and `raised[x]` that from (k + 1, x). The result has
the number of ways to finish from each state (k, x) when there is one more letter to come.
"""

Layer = list[list[int]]
"""`layer[k][x]` is the number of ways to finish from the state (k, x), with a fixed number of letters to come."""


def layers(recurrence: OneMoreLetter, n: int) -> Iterator[Layer]:
    """Yield the layers for 0 to n − 1 letters to come, each with the bounds that a word of length n can have then."""
    layer = [[1] * bound for bound in range(n + 1)]
    for left in range(n):
        yield layer
        bounds = range(1, n - left)
        layer = [[], *(recurrence(layer[bound], layer[bound + 1]) for bound in bounds)]


def counts(recurrence: OneMoreLetter, n: int) -> list[int]:
    """Count the words of each length from 0 to n. The first letter must lead to the state (1, 0)."""
    return [1, *(layer[1][0] for layer in layers(recurrence, n))]


def sums_before(numbers: list[int]) -> list[int]:
    """Return, for each index from 0 to the length, the sum of the numbers before that index.

    >>> sums_before([5, 2, 1])
    [0, 5, 7, 8]
    """
    return list(accumulate(numbers, initial=0))


@lru_cache(maxsize=2)
def _table(recurrence: OneMoreLetter, n: int) -> list[Layer]:
    return list(layers(recurrence, n))


class RunningSums(TransitionSystem[State, Letter]):
    """A transition system that looks its completions up in the table of a recurrence. A subclass gives the moves.

    Systems with the same recurrence and the same `horizon`, which is at least n, share one table.
    """

    def __init__(self, recurrence: OneMoreLetter, n: int, horizon: int = 0) -> None:
        super().__init__(n, start=(0, -1))
        self._recurrence = recurrence
        self._horizon = max(horizon, n)

    def completions(self, state: State, left: int) -> int:
        bound, last = state
        if left == 0:
            return 1
        if last < 0:
            return self.completions((1, 0), left - 1)
        return _table(self._recurrence, self._horizon)[left][bound][last]
