"""Words of one length, chosen letter by letter. Most families are such a walk, or the image of one."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import chain, dropwhile
from typing import Any, Generic, TypeVar

from pmcore.core.indexed import IndexedSet

State = TypeVar("State", bound=Hashable)
Letter = TypeVar("Letter")

# Listing joins a prefix to ready-made endings. These bound the memory that the endings take.
_ENDING_LENGTH = 12
_ENDINGS_OF_A_STATE = 256
_REMEMBERED_STATES = 4096


class Walk(IndexedSet[tuple[Letter, ...]], Generic[State, Letter]):
    """A subclass says which letters may follow a state and how many ways there are to finish; the rest follows."""

    def __init__(self, length: int, start: State) -> None:
        self.length, self.start = length, start

    @abstractmethod
    def branches(self, state: State, left: int) -> Iterable[tuple[Letter, State]]:
        """The possible next letters in order, each with the state it leads to, when `left` letters remain."""

    @abstractmethod
    def completions(self, state: State, left: int) -> int:
        """The number of ways to choose the `left` remaining letters."""

    def branches_from(self, letter: Letter, state: State, left: int) -> Iterator[tuple[Letter, State]]:
        """The branches from the one with this letter on."""
        return dropwhile(lambda branch: branch[0] != letter, self.branches(state, left))

    @property
    def rules(self) -> "Walk[State, Letter]":
        """A walk with the same branches. Walks that name the same one share their ready-made endings."""
        return self

    @cached_property
    def count(self) -> int:
        return self.completions(self.start, self.length)

    def rank(self, member: tuple[Letter, ...]) -> int:
        rank, state = 0, self.start
        for left, chosen in zip(range(self.length, 0, -1), member, strict=True):
            for letter, following in self.branches(state, left):
                if letter == chosen:
                    state = following
                    break
                rank += self.completions(following, left - 1)
        return rank

    def unrank(self, rank: int) -> tuple[Letter, ...]:
        word, state = [], self.start
        for left in range(self.length, 0, -1):
            for letter, following in self.branches(state, left):
                skipped = self.completions(following, left - 1)
                if rank < skipped:
                    word.append(letter)
                    state = following
                    break
                rank -= skipped
        return tuple(word)

    def iterate(self, start: int = 0) -> Iterator[tuple[Letter, ...]]:
        return chain.from_iterable(self._batches(self.unrank(start) if start else None))

    def _batches(self, first: tuple[Letter, ...] | None) -> Iterator[list[tuple[Letter, ...]]]:
        """Search depth first from the word `first`, without recursion, since words can be long."""
        word: list[Letter] = []
        choices: list[Iterator[tuple[Letter, State]]] = []
        state = self.start
        while True:
            left = self.length - len(word)
            endings = _endings(self.rules, state, left) if left <= _ENDING_LENGTH else None
            if endings is None:
                choices.append(
                    iter(self.branches(state, left))
                    if first is None
                    else self.branches_from(first[len(word)], state, left)
                )
            else:
                if first is not None:
                    endings, first = endings[endings.index(first[len(word) :]) :], None
                prefix = tuple(word)
                yield [prefix + ending for ending in endings]
            while choices and (branch := next(choices[-1], None)) is None:
                choices.pop()
            if not choices or branch is None:
                return
            word[len(choices) - 1 :] = [branch[0]]
            state = branch[1]


@lru_cache(maxsize=_REMEMBERED_STATES)
def _endings(walk: Walk[State, Any], state: State, left: int) -> list[tuple[Any, ...]] | None:
    """Every way to finish, or `None` if there are too many to keep."""
    if left == 0:
        return [()]
    endings: list[tuple[Any, ...]] = []
    for letter, following in walk.branches(state, left):
        later = _endings(walk, following, left - 1)
        if later is None or len(endings) + len(later) > _ENDINGS_OF_A_STATE:
            return None
        endings += [(letter, *ending) for ending in later]
    return endings
