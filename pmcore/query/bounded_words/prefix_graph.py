"""Counting, listing and ranking the words of a bound, on the graph whose nodes are the summaries of their prefixes.

How fast that graph grows depends on the bound. So a short probe finds the largest size for each family, and a limit on
the work stands behind it in case the probe was too hopeful. Work is counted and not timed, so both limits are the same
on every machine.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import log
from random import Random
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.errors import LimitError, PmError
from pmcore.enumeration.rules import Code
from pmcore.enumeration.transitions import TransitionSystem
from pmcore.query.bounded_words.bounds import Bound

_WORK_OF_A_PROBE = 400_000
_SAFETY_FACTOR = 2
"""The largest size is forecast to take the limit on the work divided by this."""


class _Node:
    """The prefixes that have one summary. A graph makes only one node for each, so nodes are compared by identity."""

    __slots__ = ("letter_count", "successors", "summary")

    def __init__(self, summary: Any) -> None:
        self.summary = summary
        self.letter_count: int | None = None
        self.successors: list[_Node] | None = None


class Census(NamedTuple):
    """What is known about the words of the sizes 0..n. Each of the tuples has one entry for each size."""

    counts: tuple[int, ...]
    largest_letters: tuple[int, ...]
    """The largest letter in any word of that size or less."""
    work: tuple[int, ...]
    """The steps that it takes to count up to that size."""
    layer: dict[_Node, int]
    """How many words of size n − 1 each node stands for."""
    next_work: int
    """The steps that it takes to count up to size n + 1."""


class PrefixGraph:
    """The summaries of one bound, with an edge for each letter. It is made only as far as it is needed.

    Threads may share it, since whatever two of them work out at the same time is equal.
    """

    def __init__(self, bound: Bound) -> None:
        self._bound = bound
        self._nodes: dict[Any, _Node] = {}
        self.root = self._node(bound.first_summary)
        self._census = Census(counts=(1, 1), largest_letters=(0, 0), work=(0, 1), layer={self.root: 1}, next_work=2)

    def _node(self, summary: Any) -> _Node:
        return self._nodes.get(summary) or self._nodes.setdefault(summary, _Node(summary))

    def letter_count(self, node: _Node) -> int:
        """Return how many letters may follow."""
        if node.letter_count is None:
            node.letter_count = self._bound.letter_count(node.summary)
        return node.letter_count

    def successors(self, node: _Node) -> list[_Node]:
        """Return the node that each of the letters 0, 1, 2, … leads to."""
        if node.successors is None:
            letters = range(self.letter_count(node))
            node.successors = [self._node(self._bound.summary_after(node.summary, letter)) for letter in letters]
        return node.successors

    def census(self, n: int) -> Census:
        """Return a census that goes up to size n at least."""
        census = self._census
        while len(census.counts) <= n:
            if census.next_work > limits.BOUND_WORK:
                raise LimitError(
                    f"Counting the words bounded by {self._bound.text} would pass the limit of "
                    f"{limits.BOUND_WORK:,} steps. The largest size within the limit is n = {len(census.counts) - 1}."
                )
            census = self._census = self._one_size_further(census)
        return census

    def _one_size_further(self, census: Census) -> Census:
        layer: dict[_Node, int] = {}
        for node, words in census.layer.items():
            for successor in self.successors(node):
                layer[successor] = layer.get(successor, 0) + words
        letter_counts = {node: self.letter_count(node) for node in layer}
        count = sum(words * letter_counts[node] for node, words in layer.items())
        largest_letter = max(census.largest_letters[-1], max(letter_counts.values(), default=0) - 1)

        # Following an edge is one step, and making it is many. The nodes of the layer before have their edges already.
        edges = sum(letter_counts.values())
        new_edges = sum(letters for node, letters in letter_counts.items() if node not in census.layer)
        further_work = edges + new_edges * self._bound.steps_per_summary(len(census.counts))
        return Census(
            counts=(*census.counts, count),
            largest_letters=(*census.largest_letters, largest_letter),
            work=(*census.work, census.next_work),
            layer=layer,
            next_work=census.next_work + further_work,
        )


@lru_cache(maxsize=2)
def graph_of(bound: Bound) -> PrefixGraph:
    """Return the graph of a bound. A graph can be large, so only the latest ones are kept."""
    return PrefixGraph(bound)


def _forecast(values: Sequence[int], limit: int, is_exponential: bool) -> int:
    """Forecast the last index at which a rising sequence is within a limit, if it goes on as it ends.

    >>> _forecast([n**2 for n in range(9)], 10_100, is_exponential=False)
    100
    """
    last = len(values) - 1
    earlier = last - 1 if is_exponential else last * 3 // 4
    if not 0 < values[earlier] < values[last]:
        return limits.CLASS_SIZE
    # This is how many times over the growth from `earlier` to `last` still fits under the limit.
    times = log(limit / values[last]) / log(values[last] / values[earlier])
    if is_exponential:
        return last + int(times)
    return int(last * (last / earlier) ** min(times, limits.CLASS_SIZE))


@lru_cache(maxsize=64)
def largest_size(bound: Bound) -> int:
    """Return the size up to which the words of a bound are counted and ranked."""
    graph = PrefixGraph(bound)  # a new one, so that the answer does not depend on what has been counted before
    size = 1
    census = graph.census(size)
    while census.next_work <= _WORK_OF_A_PROBE and size < limits.CLASS_SIZE:
        try:
            census = graph.census(size + 1)
        except LimitError:
            return size
        except PmError:
            return limits.CLASS_SIZE  # the bound has a fault, and whoever asks for a larger size should hear of that
        size += 1
    if census.next_work > limits.BOUND_WORK:
        return size
    by_work = _forecast([*census.work, census.next_work], limits.BOUND_WORK // _SAFETY_FACTOR, bound.remembers_sets)
    by_letters = _forecast(census.largest_letters, limits.BOUNDED_LETTER, is_exponential=False)
    return min(max(size, min(by_work, by_letters)), limits.CLASS_SIZE)


def census_of(bound: Bound, n: int) -> Census:
    """Return a census that goes up to size n at least, or refuse at once if that is past the family's limit."""
    limit = largest_size(bound)
    limits.require(n, limit, f"the size for counting words bounded by {bound.text}")
    return graph_of(bound).census(n)


class WordsOfBound(TransitionSystem[_Node, int]):
    """The words of one bound and one length, in lexicographic order."""

    def __init__(self, bound: Bound, n: int) -> None:
        census_of(bound, n)  # this meets every limit and every fault of the bound before any word is given out
        self._bound = bound
        self._graph = graph_of(bound)
        self._finishes: dict[tuple[_Node, int], bool] = {}
        super().__init__(n, start=self._graph.root)

    def moves(self, state: _Node, left: int) -> Iterable[tuple[int, _Node]]:
        if left == 1:  # the bound is never evaluated on a whole word, so any node will do as the last
            return [(letter, state) for letter in range(self._graph.letter_count(state))]
        successors = enumerate(self._graph.successors(state))
        return [(letter, node) for letter, node in successors if self._can_be_finished(node, left - 1)]

    def _can_be_finished(self, node: _Node, left: int) -> bool:
        """Say whether `left` more letters can follow. They may not, since a negative bound allows no letter."""
        if left == 1:
            return self._graph.letter_count(node) > 0
        if (node, left) not in self._finishes:
            can_be_finished = False
            for successor in self._graph.successors(node):
                if self._can_be_finished(successor, left - 1):
                    can_be_finished = True
                    break
            self._finishes[node, left] = can_be_finished
        return self._finishes[node, left]

    def completions(self, state: _Node, left: int) -> int:
        # This is the usual sum over the moves, but it skips the search for dead ends.
        if left <= 1:
            return self._graph.letter_count(state) if left else 1
        total = self._completions.get((state, left))
        if total is None:
            total = 0
            for successor in self._graph.successors(state):
                total += self.completions(successor, left - 1)
            self._completions[state, left] = total
        return total

    def sample(self, rng: Random) -> Code:
        if self.count == 0:
            raise PmError(f"There is no word bounded by {self._bound.text} of size {self.length}.")
        return super().sample(rng)
