"""The words of `pmcore.enumeration.running_sums` in order, and those of Cayley permutations."""

from collections.abc import Iterator
from functools import lru_cache, partial

from pmcore.enumeration import running_sums as rising
from pmcore.enumeration.running_sums import Layer, Rule
from pmcore.enumeration.walk import Letter, Walk

State = tuple[int, int]  # the bound, and the last letter


@lru_cache(maxsize=2)
def _table(rule: Rule, n: int) -> list[Layer]:
    return list(rising.layers(rule, n))


class _RisingWalk(Walk[State, Letter]):
    """Walks with the same rule and `horizon`, at least n, share one table of about horizon³/6 integers."""

    def __init__(self, rule: Rule, n: int, horizon: int = 0) -> None:
        super().__init__(n, (0, -1))
        self.rule, self.horizon = rule, max(horizon, n)

    def completions(self, state: State, left: int) -> int:
        bound, last = state
        if left == 0:
            return 1
        if last < 0:
            return self.completions((1, 0), left - 1)
        return _table(self.rule, self.horizon)[left][bound][last]


@lru_cache(maxsize=128)
def _difference_rule(d: int) -> Rule:
    return partial(rising.difference_rule, d)


class AscentWalk(_RisingWalk[int]):
    """d-ascent sequences in lexicographic order; if `primitive`, ascent sequences with no two equal neighbors."""

    def __init__(self, n: int, primitive: bool = False, horizon: int = 0, d: int = 0) -> None:
        super().__init__(rising.primitive_rule if primitive else _difference_rule(d), n, horizon)
        self.primitive, self.d = primitive, d

    def branches(self, state: State, left: int) -> Iterator[tuple[int, State]]:
        bound, last = state
        for letter in range(bound + 1):
            if letter != last or not self.primitive:
                yield letter, (bound + (letter > last - self.d), letter)


class RowWalk(_RisingWalk[State]):
    """The units of row-Fishburn matrices, each as the length of its row and its distance from the diagonal."""

    def __init__(self, n: int) -> None:
        super().__init__(rising.row_rule, n)

    def branches(self, state: State, left: int) -> Iterator[tuple[State, State]]:
        length, last = state
        same = ((length, distance) for distance in range(max(last, 0), length))
        return ((unit, unit) for unit in (*same, *((length + 1, distance) for distance in range(length + 1))))


class BurgeWalk(_RisingWalk[tuple[bool, int]]):
    """The units of Burge matrices, each as whether it starts a row, and the place of its column among those so far."""

    def __init__(self, n: int) -> None:
        super().__init__(rising.burge_rule, n)

    def branches(self, state: State, left: int) -> Iterator[tuple[tuple[bool, int], State]]:
        columns, last = state
        for starts_row, places in ((False, 2 * last + 2), (True, 2 * columns + 1)):
            for place in range(places):
                yield (starts_row, place), (columns + 1 - place % 2, place // 2)


class PlaceWalk(Walk[int, int]):
    """Cayley permutations, as the place of each letter among those before it. The state counts the different ones."""

    def __init__(self, n: int) -> None:
        super().__init__(n, 0)
        self._table = [[1] * (n + 1)]
        for left in range(n):
            shorter = self._table[-1]
            self._table.append([k * shorter[k] + (k + 1) * shorter[k + 1] for k in range(n - left)])

    def branches(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        return ((place, state + 1 - place % 2) for place in range(2 * state + 1))

    def completions(self, state: int, left: int) -> int:
        return self._table[left][state]
