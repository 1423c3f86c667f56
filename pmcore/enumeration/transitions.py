"""The transition system, which counts, lists, ranks and samples words that are chosen letter by letter.

Nearly every family is the set of words of such a system, or the image of one. The moves of a system can be written
directly in a subclass, or come from a `SuccessionRule`, a `FiniteAutomaton` or the pattern automaton.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import chain, dropwhile
from typing import Any, Generic, TypeVar

from pmcore.core.indexed import IndexedSet

State = TypeVar("State", bound=Hashable)
Letter = TypeVar("Letter")

# Listing is fast because it joins each prefix to a list of ready-made endings. These bound the memory for those lists.
_LONGEST_ENDING = 12
_ENDINGS_OF_A_STATE = 256
_REMEMBERED_STATES = 4096


class TransitionSystem(IndexedSet[tuple[Letter, ...]], Generic[State, Letter]):
    """The words that `length` moves from the state `start` can spell, in the order of the moves.

    A state is whatever must be known about a prefix to say which letters may follow it. A subclass has to define only
    `moves`. It may also override `completions`, `rank`, `unrank` or `sample` if it knows a quicker way.

    >>> class NoTwoOnesInARow(TransitionSystem[int, int]):
    ...     def moves(self, state, left):  # the state is the last letter
    ...         return [(0, 0)] if state == 1 else [(0, 0), (1, 1)]
    >>> words = NoTwoOnesInARow(length=3, start=0)
    >>> words.count, words.rank((1, 0, 0))
    (5, 3)
    >>> list(words.iterate())
    [(0, 0, 0), (0, 0, 1), (0, 1, 0), (1, 0, 0), (1, 0, 1)]
    """

    def __init__(self, length: int, start: State) -> None:
        self.length = length
        self.start = start
        self._completions: dict[tuple[State, int], int] = {}

    @abstractmethod
    def moves(self, state: State, left: int) -> Iterable[tuple[Letter, State]]:
        """Return the letters that may come next, in order, each with the state that it leads to.

        `left` is the number of letters that are still to come, this one included. Leave out a move after which the
        word cannot be finished, or listing will waste time on it.
        """

    def completions(self, state: State, left: int) -> int:
        """Count the ways to choose the `left` remaining letters.

        This sums over the moves and remembers each result. It recurses once for each letter, so a system for words of
        more than a few hundred letters should override it with a formula or a table.
        """
        if left == 0:
            return 1
        total = self._completions.get((state, left))
        if total is None:
            total = 0
            for _, following in self.moves(state, left):
                total += self.completions(following, left - 1)
            self._completions[state, left] = total
        return total

    @cached_property
    def count(self) -> int:
        return self.completions(self.start, self.length)

    def rank(self, member: tuple[Letter, ...]) -> int:
        # An earlier word agrees with this one up to some point, and makes an earlier move there.
        rank = 0
        state = self.start
        for left, chosen in zip(range(self.length, 0, -1), member, strict=True):
            for letter, following in self.moves(state, left):
                if letter == chosen:
                    state = following
                    break
                rank += self.completions(following, left - 1)
        return rank

    def unrank(self, rank: int) -> tuple[Letter, ...]:
        # Pass over each move whose words all come before the wanted one.
        word = []
        state = self.start
        for left in range(self.length, 0, -1):
            for letter, following in self.moves(state, left):
                words_of_this_move = self.completions(following, left - 1)
                if rank < words_of_this_move:
                    word.append(letter)
                    state = following
                    break
                rank -= words_of_this_move
        return tuple(word)

    def iterate(self, start: int = 0) -> Iterator[tuple[Letter, ...]]:
        first_word = self.unrank(start) if start else None  # starting at the beginning needs no counting
        return chain.from_iterable(self._batches(first_word))

    def moves_from(self, letter: Letter, state: State, left: int) -> Iterator[tuple[Letter, State]]:
        """Return the moves from the one with this letter onward."""
        return dropwhile(lambda move: move[0] != letter, self.moves(state, left))

    def endings(self, state: State, left: int) -> list[tuple[Letter, ...]] | None:
        """Return every way to finish a word from this state, or `None` if there are too many to keep in a list."""
        if left > _LONGEST_ENDING:
            return None
        return remembered_endings(self, state, left)

    def _batches(self, first_word: tuple[Letter, ...] | None) -> Iterator[list[tuple[Letter, ...]]]:
        """List the words from `first_word` on, in batches that share a prefix.

        This is a depth-first search. It keeps its own stack, since words can be too long for recursion.
        """
        prefix: list[Letter] = []
        untried: list[Iterator[tuple[Letter, State]]] = []  # for each position of the prefix, the moves still to try
        state = self.start
        while True:
            position = len(prefix)
            left = self.length - position
            endings = self.endings(state, left)
            if endings is not None:
                if first_word is not None:
                    endings = endings[endings.index(first_word[position:]) :]
                    first_word = None
                beginning = tuple(prefix)
                yield [beginning + ending for ending in endings]
            elif first_word is not None:
                untried.append(self.moves_from(first_word[position], state, left))
            else:
                untried.append(iter(self.moves(state, left)))

            # Go back to the last position that has a move left, and make that move.
            move = None
            while move is None:
                if not untried:
                    return
                move = next(untried[-1], None)
                if move is None:
                    untried.pop()
            letter, state = move
            prefix[len(untried) - 1 :] = [letter]


@lru_cache(maxsize=_REMEMBERED_STATES)
def remembered_endings(system: TransitionSystem[State, Any], state: State, left: int) -> list[tuple[Any, ...]] | None:
    """Return every way to finish a word from this state, or `None` if there are too many to keep."""
    if left == 0:
        return [()]
    endings: list[tuple[Any, ...]] = []
    for letter, following in system.moves(state, left):
        shorter_endings = remembered_endings(system, following, left - 1)
        if shorter_endings is None or len(endings) + len(shorter_endings) > _ENDINGS_OF_A_STATE:
            return None
        endings += [(letter, *ending) for ending in shorter_endings]
    return endings
