"""Matchings without left or right nestings, found by searching all perfect matchings.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator
from itertools import permutations

from pmcore.objects.matchings import Matching

_Arcs = list[tuple[int, int]]


def _perfect_matchings(points: tuple[int, ...]) -> Iterator[_Arcs]:
    """List the ways to pair up the points, with the arcs in the order of their openers."""
    if not points:
        yield []
    for partner in range(1, len(points)):
        unmatched = points[1:partner] + points[partner + 1 :]
        for arcs in _perfect_matchings(unmatched):
            yield [(points[0], points[partner]), *arcs]


def _has_left_nesting(arcs: _Arcs) -> bool:
    """Say whether two nested arcs have adjacent openers."""
    return any(c == a + 1 and d < b for (a, b), (c, d) in permutations(arcs, 2))


def _has_right_nesting(arcs: _Arcs) -> bool:
    """Say whether two nested arcs have adjacent closers."""
    return any(a < c and b == d + 1 for (a, b), (c, d) in permutations(arcs, 2))


def left_nesting_free_matchings(n: int) -> Iterator[Matching]:
    """List the matchings with n arcs that have no left nesting."""
    for arcs in _perfect_matchings(tuple(range(1, 2 * n + 1))):
        if not _has_left_nesting(arcs):
            yield Matching(arcs)


def stoimenow_matchings(n: int) -> Iterator[Matching]:
    """List the matchings with n arcs that have neither a left nor a right nesting."""
    for arcs in _perfect_matchings(tuple(range(1, 2 * n + 1))):
        if not _has_left_nesting(arcs) and not _has_right_nesting(arcs):
            yield Matching(arcs)
