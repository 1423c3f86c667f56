"""Objects that are sequences of integers."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import ClassVar, Self

from pmcore.core.arguments import integers
from pmcore.core.diagrams import Bars, Cycles, Path, Plot, Strip
from pmcore.core.errors import MembershipError
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.integers import plural
from pmcore.core.value import Value, Views, check_labels, require_size


class Word(Value):
    """A sequence of integers. It iterates and indexes like a tuple; element k is position k unless stated."""

    __slots__ = ()
    _parts: tuple[int, ...]
    _origin: ClassVar[int | None] = 0  # the least entry, where a slip by one is a likely mistake

    def __init__(self, entries: Iterable[int]) -> None:
        self._parts = integers(entries, "A sequence")
        require_size(self.size)
        try:
            self._check(self._parts)
        except MembershipError as error:
            sketch = error.sketch or Strip(self._parts)
            raise MembershipError(f"{error}{self._slip()}", error.elements, sketch) from None

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        raise NotImplementedError

    def _slip(self) -> str:
        """A hint, if the entries would be valid when counted from the other origin."""
        if self._origin is None:
            return ""
        try:
            self._check(tuple(entry + 2 * self._origin - 1 for entry in self._parts))
        except MembershipError:
            return ""
        if self._origin:
            return " The entries look 0-based, but here they count from 1: add 1 to each."
        return " The entries look 1-based, but here they count from 0: subtract 1 from each."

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
        """Valid tuples, as words of this type."""
        return Mapped(tuples, cls._trusted, lambda word: word.entries)

    def _views(self) -> Views:
        low = self._origin or 0
        return {"Sequence": lambda: Strip(self._parts), "Plot": lambda: Plot(self._parts, low, low + self.size - 1)}

    def __iter__(self) -> Iterator[int]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, index: int) -> int:
        return self._parts[index]


def runs(entries: Iterable[int]) -> list[tuple[int, int]]:
    """The run-length encoding RLE: each maximal run of equal entries as (entry, length)."""
    return [(entry, sum(1 for _ in run)) for entry, run in groupby(entries)]


class Letters(Word):
    """A sequence of n non-negative integers that may repeat. Its kinds share their statistics."""

    __slots__ = ()


class InversionTable(Letters):
    """A sequence x₁…xₙ with 0 ≤ xₖ < k.

    >>> InversionTable([0, 0, 1]).entries
    (0, 0, 1)
    """

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        for position, entry in enumerate(entries, 1):
            if not 0 <= entry < position:
                allowed = f"lie between 0 and {position - 1}" if position > 1 else "be 0"
                raise MembershipError(f"The entry at position {position} is {entry}, but must {allowed}.", [position])

    def _slip(self) -> str:
        if all(0 <= entry < position for position, entry in enumerate(reversed(self._parts), 1)):
            return " Reversed, it is a table: Lehmer codes and Sage’s inversion vectors run the other way."
        return super()._slip()


class AscentSequence(Letters):
    """A sequence that starts with 0, in which no entry exceeds 1 + the number of ascents before it."""

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        if entries and entries[0] != 0:
            raise MembershipError(f"An ascent sequence starts with 0, not {entries[0]}.", [1])
        ascents = previous = 0
        for position, entry in enumerate(entries, 1):
            if not 0 <= entry <= ascents + 1:
                raise MembershipError(
                    f"The entry at position {position} is {entry}, but with {plural(ascents, 'ascent')} before it, "
                    f"it must lie between 0 and {ascents + 1}.",
                    [position],
                )
            ascents += entry > previous
            previous = entry


class ModifiedAscentSequence(Letters):
    """A sequence that starts with 0, uses all of 0..max, and rises exactly where a value first appears."""

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        if entries and entries[0] != 0:
            raise MembershipError(f"A modified ascent sequence starts with 0, not {entries[0]}.", [1])
        seen, previous = {0}, 0
        for position, entry in enumerate(entries, 1):
            if (entry > previous) == (entry in seen):
                fault = "ends an ascent but is not new" if entry in seen else "is new but does not end an ascent"
                raise MembershipError(f"The entry {entry} at position {position} {fault}.", [position])
            seen.add(entry)
            previous = entry
        if max(seen) >= len(seen):
            missing = next(value for value in range(len(seen)) if value not in seen)
            message = f"The value {missing} is missing, although {max(seen)} appears."
            raise MembershipError(message, [entries.index(max(seen)) + 1])


class Permutation(Word):
    """The numbers 1..n in some order (one-line notation). Element k is the value k.

    >>> Permutation([3, 2, 1, 4]).cycles
    ((1, 3), (2,), (4,))
    """

    __slots__ = ()
    _origin = None  # check_labels names the slip itself

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        check_labels(entries, Strip(entries, entries))

    @property
    def cycles(self) -> tuple[tuple[int, ...], ...]:
        """The cycles, each written from its least element, in increasing order of those."""
        cycles, unvisited = [], array("i", (0, *self._parts))  # each image, until its element is visited
        for element in range(1, self.size + 1):
            cycle = []
            while image := unvisited[element]:
                unvisited[element] = 0
                cycle.append(element)
                element = image
            if cycle:
                cycles.append(tuple(cycle))
        return tuple(cycles)

    def _views(self) -> Views:
        return {
            "One line": lambda: Strip(self._parts, self._parts),
            "Plot": lambda: Plot(self._parts, 1, self.size, self._parts),
            "Cycles": lambda: Cycles(self.cycles),
        }


def one_line(cycles: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """The one-line notation of the permutation whose cycles, which cover 1..n, are given."""
    image = array("i", [0]) * sum(map(len, cycles))
    for cycle in cycles:
        for element, following in pairwise((*cycle, *cycle[:1])):
            image[element - 1] = following
    return tuple(image)


class ParkingFunction(Word):
    """The preferred spots of n cars that all park when each takes the first free spot from its preference on."""

    __slots__ = ()
    _origin = 1

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        n = len(entries)
        for car, spot in enumerate(entries, 1):
            if spot < 1:
                raise MembershipError(f"Car {car} cannot park: it prefers spot {spot}, and the first is 1.", [car])
        for car, spot in enumerate(parked_spots(entries), 1):
            if spot > n:
                wish = entries[car - 1]
                reason = "every spot from there on is taken" if wish <= n else f"the last spot is {n}"
                raise MembershipError(f"Car {car} cannot park: it prefers spot {wish}, and {reason}.", [car])


def parked_spots(preferences: Iterable[int]) -> Iterator[int]:
    """Where each car stops, on a street without end."""
    onward: dict[int, int] = {}  # from a taken spot to a later candidate
    for spot in preferences:
        passed = []
        while spot in onward:
            passed.append(spot)
            spot = onward[spot]
        for taken in (*passed, spot):
            onward[taken] = spot + 1
        yield spot


class DyckPath(Word):
    """n steps east (1) and n steps north (0) that never cross the diagonal. Element k is the k-th step east."""

    __slots__ = ()
    _origin = None

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        height = 0
        for position, step in enumerate(entries, 1):
            if step not in (0, 1):
                raise MembershipError(f"Step {position} is {step}, but a step is 1 or 0.", [position])
            height += 1 if step else -1
            if height < 0:
                raise MembershipError(f"Step {position} crosses the diagonal: so far more 0s than 1s.", [position])
        if height:
            raise MembershipError(f"The path stops {plural(height, 'step')} short of the diagonal.", [len(entries)])

    @property
    def size(self) -> int:
        return len(self._parts) // 2

    def _views(self) -> Views:
        return {"Path": lambda: Path(self.size, self._parts)}


class IntegerComposition(Word):
    """Positive integers with sum n. The elements are the n units, part by part."""

    __slots__ = ()
    _origin = None

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        for position, part in enumerate(entries, 1):
            if part < 1:
                raise MembershipError(f"Part {position} is {part}, but every part is at least 1.", [position])

    @property
    def size(self) -> int:
        return sum(self._parts)

    def _views(self) -> Views:
        return {"Parts": lambda: Bars(self._parts)}
