"""What all sequences of integers share."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import ClassVar, Self

from pmcore.core.arguments import integers
from pmcore.core.diagrams import Plot, Strip
from pmcore.core.errors import MembershipError
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.numbering import is_shifted
from pmcore.core.value import Value, Views, require_size


class Word(Value):
    """A sequence of integers. It iterates and indexes like a tuple; element k is position k unless stated.

    A subclass says in `_check` which sequences it accepts.
    """

    __slots__ = ()
    _parts: tuple[int, ...]
    _origin: ClassVar[int | None] = 0  # the least entry, 0 or 1, if counting from the other is a likely mistake

    def __init__(self, entries: Iterable[int]) -> None:
        self._parts = integers(entries, "A sequence")
        require_size(self.size)
        try:
            self._check(self._parts)
        except MembershipError as error:
            sketch = error.sketch or Strip(self._parts)
            raise MembershipError(f"{error}{self._hint()}", error.elements, sketch) from None

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        """Raise `MembershipError`, with the positions at fault, unless the entries form a word of this type."""
        raise NotImplementedError

    def _hint(self) -> str:
        """Return a sentence to add to a refusal if the entries are just counted from the wrong origin, or else ""."""
        if self._origin is None or is_shifted():
            return ""
        if self._origin == 1:
            correction = 1
            hint = " The entries look 0-based, but here they count from 1: add 1 to each."
        else:
            correction = -1
            hint = " The entries look 1-based, but here they count from 0: subtract 1 from each."
        try:
            self._check(tuple(entry + correction for entry in self._parts))
        except MembershipError:
            return ""
        return hint

    @property
    def entries(self) -> tuple[int, ...]:
        """The entries, as a tuple."""
        return self._parts

    @property
    def size(self) -> int:
        return len(self._parts)

    def to_json(self) -> list[int]:
        return list(self._parts)

    @classmethod
    def _each_of(cls, tuples: IndexedSet[tuple[int, ...]]) -> IndexedSet[Self]:
        """Turn an indexed set of valid tuples into the same set of words of this type."""
        return Mapped(tuples, cls._trusted, lambda word: word.entries)

    def _views(self) -> Views:
        low = self._origin or 0
        return {
            "Sequence": lambda: Strip(self._parts),
            "Plot": lambda: Plot(self._parts, low, low + self.size - 1),
        }

    def __iter__(self) -> Iterator[int]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, index: int) -> int:
        return self._parts[index]


def runs(entries: Iterable[int]) -> list[tuple[int, int]]:
    """Return the run-length encoding RLE: each maximal run of equal entries as (entry, length).

    >>> runs([0, 0, 1, 0])
    [(0, 2), (1, 1), (0, 1)]
    """
    return [(entry, len(list(run))) for entry, run in groupby(entries)]


class Letters(Word):
    """A sequence of n non-negative integers that may repeat. Its kinds share their statistics."""

    __slots__ = ()
