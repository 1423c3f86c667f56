"""Finite automata whose words of n moves are the objects of size n."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator
from functools import cached_property
from itertools import zip_longest
from typing import Generic, TypeVar

from pmcore.enumeration.recurrence import Recurrence

State = TypeVar("State", bound=Hashable)
Move = TypeVar("Move")


class FiniteAutomaton(ABC, Generic[State, Move]):
    """A subclass is a frozen dataclass, so that equal automata share their tables."""

    start: State

    @abstractmethod
    def moves(self, state: State) -> Iterator[tuple[Move, State]]:
        """The moves from a state, with the states they lead to."""

    @abstractmethod
    def missing(self, state: State) -> int:
        """A lower bound on the moves that are still needed. It is 0 exactly where a word may end."""

    @abstractmethod
    def is_marked(self, state: State, move: Move) -> bool:
        """Whether `by_marks` counts this move."""

    @cached_property
    def states(self) -> dict[State, int]:
        """The reachable states, numbered from 0 at the start."""
        numbers, waiting = {self.start: 0}, [self.start]
        for state in waiting:
            for _, following in self.moves(state):
                if following not in numbers:
                    numbers[following] = len(numbers)
                    waiting.append(following)
        return numbers

    def completions(self, kept: int) -> Recurrence[list[int]]:
        """Row m has, for each state by its number, the ways to end after m more moves."""
        successors = [[self.states[following] for _, following in self.moves(state)] for state in self.states]

        def longer(shorter: list[int], _: int) -> list[int]:
            return [sum(map(shorter.__getitem__, numbers)) for numbers in successors]

        return Recurrence([int(not self.missing(state)) for state in self.states], longer, kept)

    def by_marks(self, n: int) -> list[list[int]]:
        """table[m][d]: the words of m moves of which d are marked, for m = 0..n. The empty word counts."""
        table, layer = [[1]], {self.start: [1]}
        for m in range(1, n + 1):
            following: dict[State, list[int]] = {}
            for state, counts in layer.items():
                for move, to in self.moves(state):
                    if self.missing(to) <= n - m:
                        shifted = [0, *counts] if self.is_marked(state, move) else counts
                        following[to] = _added(following.get(to, []), shifted)
            layer, finished = following, [0] * (m + 1)
            for state, counts in layer.items():
                if not self.missing(state):
                    finished = _added(finished, counts)
            table.append(finished)
        return table


def _added(one: list[int], other: list[int]) -> list[int]:
    return [a + b for a, b in zip_longest(one, other, fillvalue=0)]
