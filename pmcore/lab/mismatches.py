"""Why are two statistics, or two tuples of them, not equidistributed?

When the search for symmetries does not find what a reader hoped for, the report shows the least size at which the
distributions differ, and both distributions there. As in the search, each statistic on the left is first shifted by the
only constant that could make it agree with its partner (see `shifts`).
"""

from collections import Counter
from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

from pmcore.lab import shifts
from pmcore.lab.populations import tuple_text
from pmcore.lab.shifts import Columns

Counts = dict[tuple[Any, ...], int]
"""How many objects take each tuple of values."""

# A report shows at most so many mismatches, and so many values of each.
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
        """A sentence that names the statistics and the size."""
        both = f"{tuple_text(self.left)} and {tuple_text(self.right)}"
        return f"The distributions of {both} first differ at n = {self.n}."

    @property
    def is_cut(self) -> bool:
        """Whether the statistics take too many values to show them all."""
        return len(self.left_counts | self.right_counts) > _MOST_VALUES

    def values(self) -> list[tuple[Any, ...]]:
        """Return the values to show: all of them if they are few, and else the first whose counts differ."""
        values = sorted(self.left_counts | self.right_counts)
        if not self.is_cut:
            return values
        differing = [value for value in values if self.left_counts.get(value) != self.right_counts.get(value)]
        return differing[:_MOST_VALUES]

    def _line(self, names: tuple[str, ...], counts: Counts) -> str:
        """Write one of the two distributions, as in `des: {0: 1, 1: 4, 2: 1}`."""
        entries = ", ".join(f"{tuple_text(value)}: {counts.get(value, 0)}" for value in self.values())
        return f"  {tuple_text(names)}: {{{entries}}}"

    def __str__(self) -> str:
        which = "some of the values whose counts differ" if self.is_cut else "the values, each with its count"
        lines = [
            f"{self.sentence} Here are {which}:",
            self._line(self.left, self.left_counts),
            self._line(self.right, self.right_counts),
        ]
        return "\n".join(lines)


def _aligned(sizes: list[int], lefts: Columns, rights: Columns) -> Columns:
    """Shift each statistic on the left to the origin of its partner on the right, and name it accordingly."""
    aligned: Columns = {}
    for (name, column), partner in zip(lefts.items(), rights.values(), strict=True):
        shift = shifts.shift_between(sizes, column, partner)
        aligned[shifts.shifted_name(name, shift)] = [value + shift for value in column]
    return aligned


def _at_size(counts: Counts, n: int) -> Counts:
    """Take the distribution at size n out of a joint distribution whose first value is the size."""
    return {key[1:]: count for key, count in counts.items() if key[0] == n}


def _first_mismatch(sizes: list[int], lefts: Columns, rights: Columns) -> Mismatch | None:
    """Find the least size at which two equally long tuples of statistics have different joint distributions."""
    lefts = _aligned(sizes, lefts, rights)
    left_counts = Counter(zip(sizes, *lefts.values(), strict=True))
    right_counts = Counter(zip(sizes, *rights.values(), strict=True))
    failing_sizes = {key[0] for key in left_counts | right_counts if left_counts[key] != right_counts[key]}
    if not failing_sizes:
        return None
    n = min(failing_sizes)
    return Mismatch(tuple(lefts), tuple(rights), n, _at_size(left_counts, n), _at_size(right_counts, n))


def of_tuples(sizes: list[int], lefts: Columns, rights: Columns) -> list[Mismatch]:
    """Pair the statistics in their order, and return the mismatch of the two tuples, if they have one."""
    if len(lefts) != len(rights):
        return []
    mismatch = _first_mismatch(sizes, lefts, rights)
    return [mismatch] if mismatch else []


def of_closest_pairs(sizes: list[int], lefts: Columns, rights: Columns) -> Sequence[Mismatch]:
    """Return the mismatches of the few pairs of single statistics that agree up to the largest sizes."""
    by_pair: dict[frozenset[str], Mismatch] = {}  # so that a against b is not shown again as b against a
    for left, right in product(lefts, rights):
        mismatch = _first_mismatch(sizes, {left: lefts[left]}, {right: rights[right]})
        if mismatch:
            by_pair.setdefault(frozenset([left, right]), mismatch)
    latest_first = sorted(by_pair.values(), key=lambda mismatch: -mismatch.n)
    return latest_first[:_MOST_PAIRS]
