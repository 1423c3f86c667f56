"""Active sites: the places where the next letter of a growing word can go.

The sites of a word stand in a *row*, in increasing order. A site is a value that the next letter can take, or a gap
between two values into which a new value can go. After the ascent sequence 0, 1, 0, for example, the sites are the
values 0, 1 and 2, followed by one site that stands for all the values that are not allowed yet.

A site is stored as an integer whose bits are the flags below. The flags say how the site relates to the letters so far.
They never say which number it is, so that two prefixes with the same future can have the same row.
"""

from collections.abc import Sequence
from enum import Flag, auto
from typing import Any, NamedTuple

Row = tuple[int, ...]

# What the site is.
GAP = 1 << 0
"""It is a gap, which has room for any number of new values. Without this flag, it is a single value."""
WAITING = 1 << 1
"""It stands for all the values that are not allowed yet. It is the last site, and no letter can take it."""
FORBIDDEN = 1 << 2
"""A pattern has ruled it out for good. It stays in the row only so that the other sites keep their numbers."""

# How it relates to the letters so far. `Choice.row_after` keeps these up to date.
FIRST = 1 << 3
"""No letter has come yet."""
ABOVE_LAST = 1 << 4
BELOW_LAST = 1 << 5
"""It lies above, or below, the last letter."""
ABOVE_ALL = 1 << 6
BELOW_ALL = 1 << 7
"""It lies above, or below, every letter so far."""

# These are right only if the rule has put them into its first row.
ZERO = 1 << 8
"""It is the value 0. The rule must make the first letter 0."""
DIAGONAL = 1 << 9
"""It is the value i − 1, where i is the position of the next letter. The rule must set this anew after each letter."""
JOINED = 1 << 10
"""The next site in the row is the next integer."""

# For a rule's own use, in `SuccessionRule.update_marks`.
MARKED = 1 << 11
COUNTER = 1 << 12
"""The bits from this one upward hold a number, which is `site // COUNTER`."""
COUNTER_BITS = ~(COUNTER - 1)

UNTOUCHED = FIRST | ABOVE_ALL | BELOW_ALL
"""The flags that every site has before the first letter."""

# Where a site lies in relation to the letter that has just been chosen.
UNDER = -1
SAME = 0
OVER = 1

# The flags that a site keeps when a letter goes above it, and when a letter goes below it.
_KEPT_UNDER = ~(ABOVE_LAST | ABOVE_ALL | FIRST | DIAGONAL)
_KEPT_OVER = ~(BELOW_LAST | BELOW_ALL | FIRST | DIAGONAL)


class Sites(Flag):
    """What the sites of a rule stand for. This decides how a statistic can be updated letter by letter."""

    VALUES = auto()
    """The word grows from left to right, and its sites are the values 0, 1, 2, … that the next letter may take."""
    GAPS = auto()
    """The word grows from left to right. A new value goes into a gap, and pushes the larger values up by one."""
    UNUSED_VALUES = auto()
    """A permutation of 1..n grows from left to right, and its sites are the values that have not come yet."""
    POSITIONS = auto()
    """The values 1, 2, 3, … are inserted into a permutation, and its sites are places between its entries.

    So it is the inverse permutation that grows from left to right.
    """

    LEFT_TO_RIGHT = VALUES | GAPS | UNUSED_VALUES


class Choice(NamedTuple):
    """The choice of one site of a row for the next letter.

    The chosen site is replaced by its `pieces`, which are some of UNDER, SAME and OVER, in this order. A value that can
    come again leaves (SAME,), and one that is used up leaves nothing. A gap usually leaves a gap UNDER the new value
    and a gap OVER it.
    """

    row: Row
    site: int
    """The index of the chosen site in the row."""
    pieces: tuple[int, ...]
    opened: int
    """How many more values the letter makes active. They go just before the WAITING site."""
    memory: Any = None
    """What the rule remembers after this letter, if the row is not all that it needs."""

    def has(self, flags: int) -> bool:
        """Say whether the chosen site has any of these flags."""
        return bool(self.row[self.site] & flags)

    @property
    def sites_after(self) -> int:
        """The number of sites in the row after the choice."""
        return len(self.row) - 1 + len(self.pieces) + self.opened

    def side(self, relation: int) -> int:
        """Return the sites of the new row that lie UNDER the letter, are the SAME, or lie OVER it, as a bit mask.

        >>> choice = Choice(row=(0, 0, 0), site=1, pieces=(SAME,), opened=0)
        >>> [bin(choice.side(relation)) for relation in (UNDER, SAME, OVER)]
        ['0b1', '0b10', '0b100']
        """
        end_of_under = self.site + self.pieces.count(UNDER)
        start_of_over = end_of_under + self.pieces.count(SAME)
        if relation == UNDER:
            return interval(0, end_of_under)
        if relation == SAME:
            return interval(end_of_under, start_of_over)
        return interval(start_of_over, self.sites_after)

    def piece(self, relation: int) -> int:
        """Return one piece of the chosen site as a bit mask of the new row, or 0 if there is no such piece."""
        if relation not in self.pieces:
            return 0
        return 1 << (self.site + self.pieces.index(relation))

    def row_after(self) -> list[int]:
        """Return the new row, with the flags that relate each site to the letters so far brought up to date."""
        under = [site & _KEPT_UNDER | BELOW_LAST for site in self.row[: self.site]]
        over = [site & _KEPT_OVER | ABOVE_LAST for site in self.row[self.site + 1 :]]
        if under and not self.pieces:
            under[-1] &= ~JOINED  # the next integer has just been used up
        row = [*under, *map(self._flags_of_piece, self.pieces), *over]
        if self.opened:
            row[-1:-1] = [row[-1] & ~WAITING] * self.opened
        return row

    def numbers_after(self, numbers: Sequence[int]) -> list[int]:
        """Number the sites of the new row, given the numbers of the old ones.

        A new site pushes up the numbers of those above it, but a site that leaves the row does not renumber the others.

        >>> Choice(row=(0, 0, 0), site=1, pieces=(), opened=0).numbers_after([0, 1, 2])
        [0, 2]
        """
        chosen = numbers[self.site]
        higher = numbers[self.site + 1 :]
        if len(self.pieces) > 1:
            higher = [number + len(self.pieces) - 1 for number in higher]
        after = [*numbers[: self.site], *range(chosen, chosen + len(self.pieces)), *higher]
        for _ in range(self.opened):
            after.append(after[-1] + 1)
        return after

    def _flags_of_piece(self, relation: int) -> int:
        chosen = self.row[self.site]
        if relation == UNDER:
            return chosen & _KEPT_UNDER | BELOW_LAST
        if relation == OVER:
            return chosen & _KEPT_OVER & ~ZERO | ABOVE_LAST
        return chosen & _KEPT_UNDER & _KEPT_OVER & ~GAP


def interval(start: int, stop: int) -> int:
    """Return the bit mask in which the bits from `start` to `stop` − 1 are set."""
    return (1 << stop) - (1 << start)


def marked_below(row: list[int], stop: int) -> list[int]:
    """Return the row with exactly its first `stop` sites MARKED."""
    return [site | MARKED for site in row[:stop]] + [site & ~MARKED for site in row[stop:]]
