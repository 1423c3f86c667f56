"""Why two statistics, or two tuples of them, are not equidistributed: the first size at which they differ."""

from collections import Counter
from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

from pmcore.core.integers import signed
from pmcore.lab import comparisons
from pmcore.lab import populations as sides

Columns = dict[str, list[Any]]
"""For each statistic by name, its value on each member of a side."""
Counts = dict[tuple[Any, ...], int]

_MOST_PAIRS = 3
_MOST_VALUES = 12


class Mismatch(NamedTuple):
    """The least size at which the statistics `left` and `right` have different distributions, and both of those."""

    left: tuple[str, ...]
    right: tuple[str, ...]
    n: int
    left_counts: Counts
    right_counts: Counts

    @property
    def sentence(self) -> str:
        both = f"{sides.tuple_text(self.left)} and {sides.tuple_text(self.right)}"
        return f"The distributions of {both} first differ at n = {self.n}."

    def values(self) -> list[tuple[Any, ...]]:
        """The values to show: all of them if they are few, and else the first whose counts differ."""
        values = sorted(self.left_counts | self.right_counts)
        if len(values) <= _MOST_VALUES:
            return values
        return [key for key in values if self.left_counts.get(key) != self.right_counts.get(key)][:_MOST_VALUES]

    @property
    def is_cut(self) -> bool:
        return len(self.left_counts | self.right_counts) > _MOST_VALUES

    def __str__(self) -> str:
        which = "some of the values whose counts differ" if self.is_cut else "the values, each with its count"
        lines = [f"{self.sentence} Here are {which}:"]
        for names, counts in ((self.left, self.left_counts), (self.right, self.right_counts)):
            listed = ", ".join(f"{sides.tuple_text(key)}: {counts.get(key, 0)}" for key in self.values())
            lines.append(f"  {sides.tuple_text(names)}: {{{listed}}}")
        return "\n".join(lines)


def shifted_name(name: str, shift: int) -> str:
    return f"({name}){signed(shift)}" if shift and not name.isidentifier() else name + signed(shift)


def _first_mismatch(sizes: list[int], lefts: Columns, rights: Columns) -> Mismatch | None:
    """Each statistic on the left is first shifted so that it starts where its partner does, as in the search."""
    shifted: Columns = {}
    for (name, column), partner in zip(lefts.items(), rights.values(), strict=True):
        shift = comparisons.origin(sizes, partner) - comparisons.origin(sizes, column)
        shifted[shifted_name(name, shift)] = [value + shift for value in column]
    one, other = (Counter(zip(sizes, *columns.values(), strict=True)) for columns in (shifted, rights))
    n = min((key[0] for key in one | other if one[key] != other[key]), default=None)
    if n is None:
        return None
    left_counts, right_counts = (
        {key[1:]: count for key, count in side.items() if key[0] == n} for side in (one, other)
    )
    return Mismatch(tuple(shifted), tuple(rights), n, left_counts, right_counts)


def of_tuples(sizes: list[int], lefts: Columns, rights: Columns) -> list[Mismatch]:
    """Why the statistics that were asked for, taken in their order, are not jointly equidistributed, if so."""
    mismatch = _first_mismatch(sizes, lefts, rights) if len(lefts) == len(rights) else None
    return [mismatch] if mismatch else []


def of_closest_pairs(sizes: list[int], lefts: Columns, rights: Columns) -> Sequence[Mismatch]:
    """The few pairs of single statistics that agree for the longest before they differ."""
    mismatches: dict[frozenset[str], Mismatch] = {}
    for left, right in product(lefts, rights):
        if mismatch := _first_mismatch(sizes, {left: lefts[left]}, {right: rights[right]}):
            mismatches.setdefault(frozenset([left, right]), mismatch)
    return sorted(mismatches.values(), key=lambda mismatch: -mismatch.n)[:_MOST_PAIRS]
