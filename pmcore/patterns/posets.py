"""Patterns in posets: how they are found, written and drawn."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from pmcore.drawing.canvas import Canvas
from pmcore.objects.matrices import Placement
from pmcore.patterns.pattern import DOT_RADIUS, UNIT, Pattern, backtrack

_SPACING = 1.5 * UNIT


class _Element(NamedTuple):
    """An element of a pattern: which chain it is in, and how many elements of that chain are below it."""

    chain: int
    level: int


@dataclass(frozen=True, repr=False)
class PosetPattern(Pattern):
    """An induced subposet: a disjoint sum of chains, or the poset N.

    N is taken as two chains of two elements, with the bottom of the second below the top of the first.
    """

    _domain = Placement
    _applies_to = "posets and matrices"

    chains: tuple[int, ...]
    """The lengths of the chains. The empty tuple stands for N."""

    @property
    def _is_n(self) -> bool:
        return not self.chains

    @property
    def _chain_lengths(self) -> tuple[int, ...]:
        return (2, 2) if self._is_n else self.chains

    @property
    def _length(self) -> int:
        return sum(self._chain_lengths)

    @property
    def _ground_set(self) -> list[_Element]:
        """The elements, chain by chain and from the bottom up."""
        return [_Element(chain, level) for chain, length in enumerate(self._chain_lengths) for level in range(length)]

    def _less(self, x: _Element, y: _Element) -> bool:
        if x.level >= y.level:
            return False
        return x.chain == y.chain or (self._is_n and x.chain > y.chain)

    def _found(self, value: Placement) -> Iterator[tuple[int, ...]]:
        # Choose an element of the object for each element of the pattern, so that all relations agree.
        # In the object, x is below y exactly when the column of x is less than the row of y.
        rows = value.rows
        columns = value.columns
        ground_set = self._ground_set
        # For each element of the pattern: whether each earlier element is below it, and whether it is above it.
        relations = []
        for index, later in enumerate(ground_set):
            relations.append([(self._less(other, later), self._less(later, other)) for other in ground_set[:index]])

        def fits(chosen: list[int]) -> bool:
            y = chosen[-1]
            for x, relation in zip(chosen, relations[len(chosen) - 1], strict=False):
                if x == y or (columns[x] < rows[y], columns[y] < rows[x]) != relation:
                    return False
            return True

        # Chains of equal length can change places, so the same elements may be chosen in several orders.
        seen: set[tuple[int, ...]] = set()
        for chosen in backtrack(len(ground_set), lambda chosen: range(value.size), fits):
            occurrence = tuple(sorted(x + 1 for x in chosen))
            if occurrence not in seen:
                seen.add(occurrence)
                yield occurrence

    def __str__(self) -> str:
        return "N" if self._is_n else "+".join(map(str, self.chains))

    def _canvas(self) -> Canvas:
        """Draw the Hasse diagram, with the chains side by side."""
        longest = max(self._chain_lengths)
        canvas = Canvas((len(self._chain_lengths) + 0.5) * _SPACING, (longest + 0.5) * _SPACING)

        def point(element: _Element) -> tuple[float, float]:
            return (element.chain + 0.75) * _SPACING, (longest - element.level - 0.25) * _SPACING

        for lower in self._ground_set:
            for upper in self._ground_set:
                if upper.level == lower.level + 1 and self._less(lower, upper):
                    canvas.line([point(lower), point(upper)])
            canvas.disc(point(lower), DOT_RADIUS, "solid")
        return canvas
