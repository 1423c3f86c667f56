"""How Catalan words grow."""

from collections.abc import Iterator
from math import comb
from typing import Any

from pmcore.enumeration.classical_numbers import catalan
from pmcore.enumeration.rules import SuccessionRule
from pmcore.enumeration.sites import DIAGONAL, FORBIDDEN, SAME, UNTOUCHED, WAITING, ZERO, Choice, Row, Sites
from pmcore.enumeration.transitions import TransitionSystem


class CatalanWordRule(SuccessionRule):
    """A letter is at most one more than the letter before it. The rule remembers that bound."""

    sites = Sites.VALUES
    first_memory = 0

    def first_row(self, n: int) -> Row:
        return (UNTOUCHED | ZERO | DIAGONAL, UNTOUCHED | WAITING | DIAGONAL)

    def pieces(self, site: int) -> tuple[int, ...]:
        return (SAME,)

    def choices(self, row: Row, memory: int) -> list[Choice]:
        choices = []
        for letter, site in enumerate(row[: memory + 1]):
            if not site & FORBIDDEN:
                is_highest_value = letter == len(row) - 2 and bool(row[-1] & WAITING)
                choices.append(Choice(row, letter, (SAME,), opened=int(is_highest_value), memory=letter + 1))
        return choices

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        # The newest value lies on the diagonal as long as the word is 0, 1, 2, ….
        if choice.opened and choice.has(DIAGONAL):
            row[-2] |= DIAGONAL
        return row

    def most_words(self, n: int) -> int:
        return catalan(n)

    def words(self, n: int) -> TransitionSystem[Any, int]:
        return _CatalanWords(n, start=0)


class _CatalanWords(TransitionSystem[int, int]):
    """The state is the largest letter that may come next."""

    def moves(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        return ((letter, letter + 1) for letter in range(state + 1))

    def completions(self, state: int, left: int) -> int:
        # The rest of the word is the rest of a Dyck path, from the height `state` on and with `left` more steps east.
        steps = 2 * left + state + 1
        return comb(steps, left) * (state + 1) // steps  # a ballot number
