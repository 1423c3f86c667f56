"""How inversion tables grow, and three ways in which permutations grow."""

from math import factorial
from typing import Any, final

from pmcore.enumeration.classical_sets import Digits, Permutations
from pmcore.enumeration.rules import BoundedWords, SuccessionRule
from pmcore.enumeration.sites import GAP, JOINED, OVER, UNDER, UNTOUCHED, Row, Sites
from pmcore.enumeration.transitions import TransitionSystem


@final
class InversionTableRule(BoundedWords):
    """Every entry opens a site, so the entry at position k can be any of 0..k − 1."""

    measures_distances = False

    def threshold_after(self, letter: int, threshold: int) -> int:
        return 0

    def words(self, n: int) -> TransitionSystem[Any, int]:
        return Digits(range(1, n + 1))  # the entries are independent of each other


class UnusedValues(SuccessionRule):
    """A permutation grows from left to right, and each entry takes a value that has not come yet."""

    sites = Sites.UNUSED_VALUES

    def first_row(self, n: int) -> Row:
        return tuple(UNTOUCHED | JOINED if value < n else UNTOUCHED for value in range(1, n + 1))

    def pieces(self, site: int) -> tuple[int, ...] | None:
        return ()

    def letter(self, number: int) -> int:
        return number + 1

    def most_words(self, n: int) -> int:
        return factorial(n)


@final
class AllPermutations(UnusedValues):
    """The same rule, for the case in which no subclass restricts it. A rank is then a Lehmer code, read as a number."""

    def words(self, n: int) -> TransitionSystem[Any, int]:
        return Permutations(n)


class NewValues(SuccessionRule):
    """A permutation grows from left to right, and each entry goes into a gap among the values so far.

    A letter of the code is the number of smaller values to the left of an entry.
    """

    sites = Sites.GAPS

    def first_row(self, n: int) -> Row:
        return (UNTOUCHED | GAP,)

    def pieces(self, site: int) -> tuple[int, ...] | None:
        return (UNDER, OVER)

    def most_words(self, n: int) -> int:
        return factorial(n)


class Insertions(NewValues):
    """A permutation grows as the values 1, 2, 3, … are inserted into it. The code is its inversion table."""

    sites = Sites.POSITIONS


@final
class AllNewValues(NewValues):
    """The rule `NewValues`, for the case in which no subclass restricts it."""

    measures_distances = False


@final
class AllInsertions(Insertions):
    """The rule `Insertions`, for the case in which no subclass restricts it."""

    measures_distances = False
