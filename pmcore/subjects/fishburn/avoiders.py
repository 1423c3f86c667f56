"""The terms of the catalog's sequences of pattern-avoiding ascent sequences."""

from pmcore.enumeration.automaton.states import PatternAutomaton
from pmcore.enumeration.automaton.tallies import tallies
from pmcore.enumeration.constraints import PatternConstraint
from pmcore.subjects.fishburn.growth import ASCENTS


def count_avoiders(pattern: str, n: int) -> list[int]:
    """Count the ascent sequences of each length 0..n that avoid a classical pattern.

    >>> count_avoiders("000", 5)
    [1, 1, 2, 4, 10, 27]
    """
    if n == 0:
        return [1]
    automaton = PatternAutomaton(ASCENTS, [PatternConstraint(tuple(map(int, pattern)))])
    return [1, *(tally.total() for tally in tallies(automaton, range(1, n + 1)) if tally is not None)]
