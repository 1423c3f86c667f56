"""Which are the longest tuples of statistics that have the same joint distribution on two populations?

A pairing is a set of pairs (a, b), with a statistic a of the source and a statistic b of the target. It holds if the
tuple of its a's and the tuple of its b's have the same joint distribution at every size. Every part of a pairing that
holds also holds, so only the maximal ones are of interest. They are found as Bron and Kerbosch find the maximal cliques
of a graph, except that pairs which hold two by two need not hold all together, so each larger set is tested too.
"""

from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any

from pmcore.core import limits
from pmcore.core.integers import signed
from pmcore.lab import populations, shifts
from pmcore.lab.populations import Population
from pmcore.lab.shifts import Columns
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress

Pair = tuple[str, str]
"""The names of a statistic of the source and a statistic of the target."""
Pairing = tuple[Pair, ...]

_SCREENING_OBJECTS = 300  # most pairings fail at small sizes, so each is first tried on at most so many objects
_MOST_REMEMBERED = 500  # pairings that hold; looking through more of them could take longer than a comparison


class StatisticTable:
    """The values of some statistics on a population, prepared for the search.

    Attributes
    ----------
    unshifted
        The column of every statistic that was given.
    origins
        The origin of each of them (see `shifts`).
    columns
        The columns that the search uses, each shifted to the origin 0. A statistic that depends only on the size, or
        repeats an earlier one, would only multiply the results, and is not among them.
    left_out
        The reason for each statistic that is not.
    """

    def __init__(self, population: Population, expressions: Sequence[Expression]) -> None:
        population.check_not_empty()
        self.population = population
        self.sizes = population.sizes
        self.unshifted: Columns = {}
        self.origins: dict[str, Any] = {}
        self.columns: Columns = {}
        self.left_out: list[str] = []
        for name, expression in zip(populations.names_of(expressions), expressions, strict=True):
            self._add(name, population.column(expression))

    def _add(self, name: str, column: shifts.Column) -> None:
        """Record a statistic, and either give it to the search or say why not."""
        while name in self.unshifted:  # as with two functions that have no name
            name += "′"
        self.unshifted[name] = column
        self.origins[name] = shifts.origin(self.sizes, column)
        if shifts.depends_only_on_size(self.sizes, column):
            self.left_out.append(f"{name} depends only on n")
            return
        shifted = shifts.from_origin(self.sizes, column)
        for earlier, earlier_column in self.columns.items():
            if earlier_column == shifted:
                self.left_out.append(f"{name} = {earlier}{signed(self.origins[name] - self.origins[earlier])}")
                return
        self.columns[name] = shifted

    def joint_distribution(self, names: Sequence[str], objects: int) -> dict[tuple[Any, ...], int]:
        """Count the first so many objects by their size and the values of these statistics."""
        columns = [self.columns[name] for name in names]
        keys = zip(self.sizes[:objects], *columns, strict=False)
        return dict(Counter(keys))  # plain dictionaries are compared much faster than counters


def _screening_objects(sizes: list[int]) -> int:
    """Return on how many objects to try a pairing first: all those of the smallest sizes, or none if all are few."""
    if len(sizes) <= _SCREENING_OBJECTS:
        return 0
    # Distributions can be compared only on whole sizes, so stop before the size that the limit falls in.
    return bisect_left(sizes, sizes[_SCREENING_OBJECTS])


class PairingSearch:
    """The search for maximal pairings between two tables, whose populations have the same count at each size."""

    def __init__(self, source: StatisticTable, target: StatisticTable, progress: Progress) -> None:
        self._source = source
        self._target = target
        self._progress = progress
        self._screening_objects = _screening_objects(source.sizes)
        self._tries = 0
        self._confirmed: deque[frozenset[Pair]] = deque(maxlen=_MOST_REMEMBERED)
        self._cached_test = cache(self._test)

    def _test(self, pairs: frozenset[Pair]) -> bool:
        """Say whether a pairing holds, by comparing the distributions. The limit counts these comparisons."""
        lefts, rights = zip(*pairs, strict=True)
        if len(set(lefts)) < len(pairs) or len(set(rights)) < len(pairs):
            return False  # a statistic can have only one partner
        self._tries += 1
        limits.require(self._tries, limits.SYMMETRY_TRIES, "the number of tuples of statistics to compare")
        if self._progress:
            self._progress(self._tries, 0)
        if any(pairs <= larger for larger in self._confirmed):
            return True  # every part of a pairing that holds also holds
        for objects in (self._screening_objects, len(self._source.sizes)):
            if self._source.joint_distribution(lefts, objects) != self._target.joint_distribution(rights, objects):
                return False
        self._confirmed.appendleft(pairs)
        return True

    def _holds(self, *pairs: Pair) -> bool:
        """Say whether these pairs hold together. Each set of pairs is tested only once."""
        return self._cached_test(frozenset(pairs))

    def maximal_pairings(self) -> Iterator[Pairing]:
        """Yield once each pairing that holds and to which no pair can be added."""
        all_pairs = product(self._source.columns, self._target.columns)
        candidates = tuple(pair for pair in all_pairs if self._holds(pair))
        return self._extensions(chosen=(), candidates=candidates, excluded=())

    def _extensions(self, chosen: Pairing, candidates: Pairing, excluded: Pairing) -> Iterator[Pairing]:
        """Yield the maximal pairings that consist of `chosen` and some of the `candidates`.

        Each candidate holds together with `chosen`, and so does each pair in `excluded`. Those are the pairs whose turn
        is over: a pairing that one of them extends is not maximal, and the larger one has already been found.
        """
        if not candidates or self._holds(*chosen, *candidates):
            pairing = chosen + candidates
            if pairing and not any(self._holds(*pairing, pair) for pair in excluded):
                yield pairing
            return

        # Branch only on the candidates outside one large set that holds, the pivot. A maximal pairing either has
        # such an outsider, and is found in the branch of its first one, or it is `chosen` with the whole pivot.
        pivot = self._greedy_extension(chosen, candidates)
        outsiders = tuple(pair for pair in candidates if pair not in pivot)
        for index, pair in enumerate(outsiders):
            next_candidates = self._compatible(chosen, pair, outsiders[index + 1 :] + pivot)
            next_excluded = self._compatible(chosen, pair, excluded + outsiders[:index])
            yield from self._extensions((*chosen, pair), next_candidates, next_excluded)
        yield from self._extensions(chosen, pivot, excluded + outsiders)

    def _greedy_extension(self, chosen: Pairing, candidates: Pairing) -> Pairing:
        """Go through the candidates, and take each that holds together with `chosen` and those taken so far."""
        taken: list[Pair] = []
        for pair in candidates:
            if self._holds(*chosen, *taken, pair):
                taken.append(pair)
        return tuple(taken)

    def _compatible(self, chosen: Pairing, added: Pair, pairs: Pairing) -> Pairing:
        """Return those of the `pairs` that still hold with `chosen` once another pair is added to it."""
        # The test of two pairs alone comes first because its answer is usually in the cache.
        return tuple(pair for pair in pairs if self._holds(added, pair) and self._holds(*chosen, added, pair))
