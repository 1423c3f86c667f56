"""Succession rules. A family of words says once, in such a rule, how its members grow from one letter to the next.

The rule alone is enough to count, list, rank and sample the family, through `words`. The pattern automaton runs the
same rule to do all of that for a pattern class.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterable
from math import factorial
from typing import Any, ClassVar

from pmcore.enumeration.sites import (
    DIAGONAL,
    FORBIDDEN,
    GAP,
    MARKED,
    SAME,
    UNTOUCHED,
    WAITING,
    ZERO,
    Choice,
    Row,
    Sites,
    marked_below,
)
from pmcore.enumeration.transitions import TransitionSystem

Code = tuple[int, ...]
"""The letters that a rule chooses for one word. For most rules they are the word itself."""


class SuccessionRule(ABC):
    """Which sites the empty word has, and what becomes of the sites when a letter takes one of them.

    If each letter of your words is at most some bound that rises as the word grows, start from `BoundedWords`.
    """

    sites: ClassVar[Sites]
    """What the sites stand for."""
    reads: int = 0
    """The flags that this rule looks at, besides GAP and WAITING. The others are cleared from its rows."""
    first_memory: Any = None
    """What the rule remembers of the empty word, besides its row. Only a rule that overrides `choices` needs this."""

    @abstractmethod
    def first_row(self, n: int) -> Row:
        """Return the sites of the empty word, each with the flags UNTOUCHED.

        Only a rule on unused values may look at the final length n. Any other rule should start with one active site,
        or it gets no incremental statistics, and its words are listed in order to count them by a statistic.
        """

    @abstractmethod
    def pieces(self, site: int) -> tuple[int, ...] | None:
        """Return what is left of a site with these flags when a letter takes it, or `None` if no letter may."""

    def opens_site(self, site: int) -> bool:
        """Say whether a letter that takes a site with these flags makes one more value active."""
        return False

    def largest_letter(self, position: int) -> int:
        """Return an upper bound on the letters up to this position, where the sites are values."""
        return position - 1

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        """Return the row after a choice, with the flags that are for this rule's own use set anew."""
        return row

    @property
    def measures_distances(self) -> bool:
        """Whether the rule depends on the index of a site, or on how many sites lie between two others.

        If it does not, the pattern automaton may delete forbidden sites from the row, which gives far fewer states. The
        answer `True` is always safe. Let only a `final` class answer `False`, so that no subclass inherits that.
        """
        return True

    def letter(self, number: int) -> int:
        """Return the letter of the code that stands for taking the site with this number, counted from 0."""
        return number

    def most_words(self, n: int) -> int:
        """Return an upper bound on the number of words of length n, for a rule that starts with one active site.

        Counting by statistics reserves this much room for each count. A tighter bound is faster, and a false one gives
        wrong counts.
        """
        return factorial(n) << n  # this is n! · 2ⁿ, since a letter adds at most two sites

    def words(self, n: int) -> TransitionSystem[Any, int]:
        """Return the codes of length n in lexicographic order. Override this only if you know a quicker way."""
        return RowByRow(self, n)

    def choices(self, row: Row, memory: Any) -> list[Choice]:
        """Return every way to choose the next letter, in increasing order."""
        has_more_values = bool(row) and bool(row[-1] & WAITING)
        choices = []
        for index, site in enumerate(row):
            if site & (WAITING | FORBIDDEN):
                continue
            pieces = self.pieces(site)
            if pieces is not None:
                opened = 1 if has_more_values and self.opens_site(site) else 0
                choices.append(Choice(row, index, pieces, opened))
        return choices

    def row_after(self, choice: Choice, flags: int) -> Row:
        """Return the row after a choice, with all but the given flags cleared."""
        row = self.update_marks(choice, choice.row_after())
        return tuple([site & flags for site in row])


class _Prefix:
    """All that matters about a prefix: its row, and the index that each site would have if none were ever removed.

    A system makes only one of these for each such pair, so they are compared by identity. That is far quicker than
    comparing long rows.
    """

    __slots__ = ("memory", "moves", "numbers", "row")

    def __init__(self, row: Row, numbers: tuple[int, ...], memory: Any) -> None:
        self.row = row
        self.memory = memory
        self.numbers = numbers
        self.moves: list[tuple[int, _Prefix]] | None = None


class RowByRow(TransitionSystem[_Prefix, int]):
    """The words of a succession rule, as a transition system whose states are the rows of sites."""

    def __init__(self, rule: SuccessionRule, n: int) -> None:
        self._rule = rule
        self._flags = rule.reads | GAP | WAITING
        self._prefixes: dict[tuple[Row, tuple[int, ...], Any], _Prefix] = {}
        first_row = tuple(site & self._flags for site in rule.first_row(n))
        super().__init__(n, start=self._prefix(first_row, range(len(first_row)), rule.first_memory))

    def moves(self, state: _Prefix, left: int) -> list[tuple[int, _Prefix]]:
        if state.moves is None:
            state.moves = [self._move(state, choice) for choice in self._rule.choices(state.row, state.memory)]
        return state.moves

    def _move(self, prefix: _Prefix, choice: Choice) -> tuple[int, _Prefix]:
        letter = self._rule.letter(prefix.numbers[choice.site])
        row = self._rule.row_after(choice, self._flags)
        return letter, self._prefix(row, choice.numbers_after(prefix.numbers), choice.memory)

    def _prefix(self, row: Row, numbers: Iterable[int], memory: Any) -> _Prefix:
        key = (row, tuple(numbers), memory)
        return self._prefixes.setdefault(key, _Prefix(*key))


class BoundedWords(SuccessionRule):
    """Words that start with 0, in which a letter is at most the number of earlier letters that have opened a site.

    A letter opens a site if it is at least the *threshold*. The threshold is 0 at first, and a subclass says only how
    each letter changes it. In an ascent sequence, for example, the letters that open a site are the first one and the
    tops of the ascents, so the threshold is always the last letter plus 1.

    >>> class Ascents(BoundedWords):
    ...     def threshold_after(self, letter, threshold):
    ...         return letter + 1
    >>> list(Ascents().words(3).iterate())
    [(0, 0, 0), (0, 0, 1), (0, 1, 0), (0, 1, 1), (0, 1, 2)]
    """

    sites = Sites.VALUES
    reads = MARKED  # the sites below the threshold

    @abstractmethod
    def threshold_after(self, letter: int, threshold: int) -> int:
        """Return the threshold after this letter, given the threshold before it.

        The result must lie between 0 and the larger of `threshold` and `letter` + 1. `measures_distances` can be false
        if the result is always one of 0, `threshold`, `letter` and `letter` + 1, and if the choice among these depends
        only on how `letter` compares with `threshold`.
        """

    def first_row(self, n: int) -> Row:
        return (UNTOUCHED | ZERO | DIAGONAL, UNTOUCHED | WAITING | DIAGONAL)

    def pieces(self, site: int) -> tuple[int, ...]:
        return (SAME,)

    def opens_site(self, site: int) -> bool:
        return not site & MARKED

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        # The marked sites come first, so the threshold is the index of the first site that is not marked.
        threshold = bisect_left(choice.row, True, key=self.opens_site)
        new_threshold = self.threshold_after(choice.site, threshold)
        if threshold or new_threshold:
            row = marked_below(row, new_threshold)
        # The newest value lies on the diagonal as long as every letter has opened a site. The waiting site remembers
        # whether that is so.
        if choice.opened and choice.row[-1] & DIAGONAL:
            row[-2] |= DIAGONAL
            row[-1] |= DIAGONAL
        return row

    def most_words(self, n: int) -> int:
        return factorial(n)  # they are inversion tables
