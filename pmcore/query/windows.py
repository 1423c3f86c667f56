"""Formulas that can be updated letter by letter: `max(x)`, and sums over a window that slides along a word."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise, product
from typing import Any

from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.remembering import LargestLetter, NeighborSum, WindowSum
from pmcore.enumeration.sites import OVER, SAME, UNDER, Sites
from pmcore.query import tree
from pmcore.query.intervals import interval_of
from pmcore.query.tree import COMPARISONS, Chain, Entry, Index, Leaf, Node, Number, Quantifier

_WIDEST_WINDOW = 5


def shifted_index(node: Node) -> tuple[str, int] | None:
    """Return the index and the offset of a node such as `i`, `i + 2` or `i - 1`, and `None` for any other node."""
    match node:
        case Index(name):
            return name, 0
        case Chain((Index(name), Number(offset)), ("+",)) | Chain((Number(offset), Index(name)), ("+",)):
            return name, offset
        case Chain((Index(name), Number(offset)), ("-",)):
            return name, -offset
    return None


def position_of(node: Node) -> tuple[str, int] | None:
    """Return the index and the offset of a letter such as `x[i+1]`, and `None` for any other node."""
    if isinstance(node, Entry) and node.function == "x" and len(node.arguments) == 1:
        return shifted_index(node.arguments[0])
    return None


def summand(quantifier: Quantifier) -> Node:
    """Return what one choice of indices adds to a sum: the body if the condition holds, and else 0."""
    if quantifier.condition is None:
        return quantifier.body
    return Chain((Chain((quantifier.condition, Number(0)), ("!=",)), quantifier.body), ("*",))


@lru_cache(maxsize=256)
def incremental_forms(formula: Leaf) -> dict[Sites, IncrementalStatistic]:
    """Return the ways to update a formula letter by letter, by kind of sites, as a statistic would declare them."""
    if formula == tree.over_all_entries("max", 1):
        return {Sites.VALUES: LargestLetter()}
    if not isinstance(formula, Quantifier) or formula.function != "sum" or len(formula.bindings) > 1:
        return {}
    term = summand(formula)
    # This also rules out whatever could fail or be a fraction, since an automaton tries letters that lead to no word.
    if interval_of(term, largest_letter=1, n=1) is None:
        return {}
    offsets = {leaf: position_of(leaf) for leaf in tree.leaves(term) if not isinstance(leaf, Index)}
    if None in offsets.values():
        return {}
    window = _Window(term, {leaf: position[1] for leaf, position in offsets.items() if position})
    if window.width > _WIDEST_WINDOW:
        return {}
    if _compares_only_neighbors(term):
        return {Sites.LEFT_TO_RIGHT: window.by_relations()}
    return {Sites.VALUES: window.by_letters()}


def _compares_only_neighbors(node: Node) -> bool:
    """Say whether a node depends only on where the word rises, falls and stays level."""
    if isinstance(node, Index | Entry):
        return False
    if isinstance(node, Chain) and node.signs[0] in COMPARISONS:
        positions = [position for position in map(position_of, node.parts) if position]
        if len(positions) == len(node.parts):
            return all(abs(a[1] - b[1]) <= 1 for a, b in pairwise(positions))
    return all(map(_compares_only_neighbors, tree.parts_of(node)))


class _Window:
    """The stretch of a word that one term of a sum looks at. It includes position i, which must exist as well."""

    def __init__(self, term: Node, offsets: dict[Leaf, int]) -> None:
        self._term = term
        self._first = min([0, *offsets.values()])
        self._last = max([0, *offsets.values()])
        self.width = self._last - self._first + 1

        def of_leaf(leaf: Leaf) -> Callable[[Any], int]:
            if isinstance(leaf, Index):
                return lambda window: int(window[1] - self._last)
            place = offsets[leaf] - self._first
            return lambda window: int(window[0][place])

        self._evaluate = tree.compiled(term, of_leaf)

    def value(self, letters: Sequence[int], last_position: int) -> int:
        """Return the term for a window with these letters, the last of which stands at this position."""
        return int(self._evaluate((letters, last_position)))

    def by_relations(self) -> NeighborSum:
        # Any word that rises and falls in the same places gives the same value, so take one that moves in steps of 1.
        all_relations = product((UNDER, SAME, OVER), repeat=self.width - 1)
        return NeighborSum({steps: self.value(list(accumulate(steps, initial=0)), 0) for steps in all_relations})

    def by_letters(self) -> WindowSum:
        def bounds(largest_letter: int, n: int) -> tuple[int, int]:
            interval = interval_of(self._term, largest_letter, n)
            assert interval, "whether there are bounds does not depend on the size"
            return interval

        uses_position = any(isinstance(leaf, Index) for leaf in tree.leaves(self._term))
        return WindowSum(self.width, self.value, bounds, uses_position)
