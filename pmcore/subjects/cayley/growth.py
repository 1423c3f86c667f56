"""How Cayley permutations and Burge matrices grow.

A word with k different letters offers its next letter 2k + 1 *places*. From the bottom up, these are a gap, the
smallest value, a gap, the next value, and so on. So the even places are new values, and the odd places repeat a value.
"""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any, final

from pmcore.enumeration.rules import SuccessionRule
from pmcore.enumeration.running_sums import RunningSums, State
from pmcore.enumeration.sites import GAP, OVER, SAME, UNDER, UNTOUCHED, Row, Sites
from pmcore.enumeration.transitions import TransitionSystem


class Places(SuccessionRule):
    """Each letter repeats a value, or is a new value in any gap. The code lists the places of the letters."""

    sites = Sites.GAPS

    def first_row(self, n: int) -> Row:
        return (UNTOUCHED | GAP,)

    def pieces(self, site: int) -> tuple[int, ...] | None:
        return (UNDER, SAME, OVER) if site & GAP else (SAME,)


@final
class CayleyRule(Places):
    """The same rule, for the case in which no subclass restricts it. A row is then known by its number of values."""

    measures_distances = False

    def words(self, n: int) -> TransitionSystem[Any, int]:
        return _AllPlaces(n)


class _AllPlaces(TransitionSystem[int, int]):
    """The codes of all Cayley permutations of size n. The state is the number of different letters so far."""

    def __init__(self, n: int) -> None:
        super().__init__(n, start=0)
        self._table = [[1] * (n + 1)]
        for left in range(n):
            shorter = self._table[-1]
            self._table.append([k * shorter[k] + (k + 1) * shorter[k + 1] for k in range(n - left)])

    def moves(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        return ((place, state if place % 2 else state + 1) for place in range(2 * state + 1))

    def completions(self, state: int, left: int) -> int:
        return self._table[left][state]


Unit = tuple[bool, int]
"""One unit of a Burge matrix: whether it starts a new row, and the place of its column among the columns so far."""


def one_more_unit(kept: list[int], raised: list[int]) -> list[int]:
    """Sum over the moves of `BurgeUnits`, for all last columns at once."""
    in_a_new_row = sum(kept) + sum(raised)
    in_the_same_row = zip(accumulate(kept), accumulate(raised), strict=False)
    return [in_a_new_row + old_column + new_column for old_column, new_column in in_the_same_row]


class BurgeUnits(RunningSums[Unit]):
    """The Burge matrices of size n, unit by unit in the order of their Burge words.

    The state is the number of columns so far, and the column of the last unit. A unit can start a new row at any
    place. It can also stay in the current row, if it does not lie to the right of the last unit.
    """

    def __init__(self, n: int) -> None:
        super().__init__(one_more_unit, n)

    def moves(self, state: State, left: int) -> Iterator[tuple[Unit, State]]:
        columns, last = state
        for starts_row, places in ((False, 2 * last + 2), (True, 2 * columns + 1)):
            for place in range(places):
                yield (starts_row, place), (columns if place % 2 else columns + 1, place // 2)
