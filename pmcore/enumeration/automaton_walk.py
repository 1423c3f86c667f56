"""The words of a finite automaton, in the order of its moves."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import takewhile
from typing import Any

from pmcore.core import limits
from pmcore.enumeration.recurrence import Recurrence
from pmcore.enumeration.transitions import FiniteAutomaton, Move, State
from pmcore.enumeration.walk import Walk


@lru_cache(maxsize=4)
def _shared(automaton: FiniteAutomaton[Any, Any]) -> tuple[FiniteAutomaton[Any, Any], Recurrence[list[int]]]:
    return automaton, automaton.completions(kept=limits.RECURRENCE_SIZE)


class AutomatonWalk(Walk[State, Move]):
    """Walks on equal automata share one, with its table. The empty word always counts."""

    def __init__(self, automaton: FiniteAutomaton[State, Move], n: int) -> None:
        super().__init__(n, automaton.start)
        self.automaton, self.table = _shared(automaton)

    def branches(self, state: State, left: int) -> Iterator[tuple[Move, State]]:
        return (branch for branch in self.automaton.moves(state) if self.completions(branch[1], left - 1))

    def completions(self, state: State, left: int) -> int:
        return self.table(left)[self.automaton.states[state]] if self.length else 1


def largest_ranked(work: Callable[[int], int], most: int) -> int:
    """The largest size, up to `most`, at which an automaton's table is small enough."""
    return max(takewhile(lambda n: work(n) <= limits.RANKING_WORK, range(most + 1)))
