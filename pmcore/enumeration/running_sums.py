"""Words in which each letter keeps a bound k or raises it by one, and all that matters besides is the last letter.

A *rule* takes the ways to finish after each last letter 0..k − 1 under the bound k, and those after 0..k under k + 1.
It gives the ways under k with one letter more to come.
"""

from collections.abc import Callable, Iterator
from itertools import accumulate

Rule = Callable[[list[int], list[int]], list[int]]
Layer = list[list[int]]


def layers(rule: Rule, n: int) -> Iterator[Layer]:
    """For 0..n − 1 letters to come: layer[k][last], for each k that a word of length n can have reached by then."""
    layer = [[1] * k for k in range(n + 1)]
    for left in range(n):
        yield layer
        layer = [[], *(rule(layer[k], layer[k + 1]) for k in range(1, n - left))]


def counts(rule: Rule, n: int) -> list[int]:
    """The words of each length 0..n. The first letter is 0, and makes the bound 1."""
    return [1, *(layer[1][0] for layer in layers(rule, n))]


def _before(ways: list[int]) -> list[int]:
    """At index t, the sum of those before t."""
    return list(accumulate(ways, initial=0))


def difference_rule(d: int, kept: list[int], raised: list[int]) -> list[int]:
    """A letter above the last minus d raises the bound."""
    low, high = _before(kept), _before(raised)
    cuts = [0] * min(d, len(kept)) + list(range(1, len(kept) - d + 1))
    return [low[cut] + high[-1] - high[cut] for cut in cuts]


def primitive_rule(kept: list[int], raised: list[int]) -> list[int]:
    """Ascent sequences with no equal neighbors."""
    return [ways - repeating for ways, repeating in zip(difference_rule(0, kept, raised), kept, strict=True)]


def row_rule(kept: list[int], raised: list[int]) -> list[int]:
    """Row-Fishburn matrices: a unit lies weakly right of the last in its row of k cells, or starts the row above."""
    total = sum(kept) + sum(raised)
    return [total - passed for passed in _before(kept)[:-1]]


def burge_rule(kept: list[int], raised: list[int]) -> list[int]:
    """Burge words with k columns so far: any column starts a row, and one weakly left of the last may also go on."""
    total = sum(kept) + sum(raised)
    return [total + old + new for old, new in zip(accumulate(kept), accumulate(raised), strict=False)]
