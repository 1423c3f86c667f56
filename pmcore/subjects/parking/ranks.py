"""Dyck paths and parking functions, the two indexed sets that the cycle lemma counts and samples."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, chain
from math import comb, factorial, prod
from random import Random

from pmcore.core.indexed import IndexedSet
from pmcore.enumeration.walk import Walk

Word = tuple[int, ...]


class DyckWalk(Walk[int, int]):
    """Dyck paths with n steps east, a step east (1) before a step north (0). The state is the height."""

    def __init__(self, n: int) -> None:
        super().__init__(2 * n, 0)

    def branches(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        if state < left:
            yield 1, state + 1
        if state > 0:
            yield 0, state - 1

    def completions(self, state: int, left: int) -> int:
        return comb(left + 1, (left - state) // 2) * (state + 1) // (left + 1)

    def sample(self, rng: Random) -> Word:
        """Of the rotations of n ones and n + 1 zeros, exactly one is a Dyck path followed by a zero."""
        steps = [1, 0] * (self.length // 2) + [0]
        rng.shuffle(steps)
        heights = list(accumulate(2 * step - 1 for step in steps))
        lowest = heights.index(min(heights))
        return tuple(steps[lowest + 1 :] + steps[:lowest])


class _Arrangements(Walk[Word, int]):
    """The rearrangements of a sorted word, in lexicographic order. The state is what is left of it."""

    def branches(self, state: Word, left: int) -> Iterator[tuple[int, Word]]:
        for index, letter in enumerate(state):
            if index == 0 or letter != state[index - 1]:
                yield letter, state[:index] + state[index + 1 :]

    @property
    def rules(self) -> "_Arrangements":
        return _ANY_ARRANGEMENTS  # sorted words have many endings in common

    def completions(self, state: Word, left: int) -> int:
        return factorial(left) // prod(map(factorial, Counter(state).values()))

    def rank(self, member: Word) -> int:
        rank, unused, total = 0, list(self.start), self.count
        for letter in member:
            index = unused.index(letter)
            rank += total * index // len(unused)
            total = total * unused.count(letter) // len(unused)
            del unused[index]
        return rank

    def unrank(self, rank: int) -> Word:
        word, unused, total = [], list(self.start), self.count
        while unused:
            letter = unused[rank * len(unused) // total]
            rank -= total * unused.index(letter) // len(unused)
            total = total * unused.count(letter) // len(unused)
            unused.remove(letter)
            word.append(letter)
        return tuple(word)


_ANY_ARRANGEMENTS = _Arrangements(0, ())


class ParkingFunctions(IndexedSet[Word]):
    """Parking functions, ordered by their sorted rearrangement and then lexicographically."""

    def __init__(self, n: int) -> None:
        self.n, self.paths = n, DyckWalk(n)

    @property
    def count(self) -> int:
        return _parkings(self.n, 0)

    def _choices(self, cars: int, spot: int) -> Iterator[tuple[int, int]]:
        """How many of the remaining cars prefer `spot`, fewest first, with the number of ways to place them all."""
        later_spots = self.n - spot
        for here in range(max(0, cars - later_spots), cars + 1):
            yield here, comb(cars, here) * _parkings(cars - here, later_spots - cars + here)

    # More cars at an early spot come first, so both directions count back from the end of the current block.

    def rank(self, member: Word) -> int:
        wanted, cars, ways, end = Counter(member), self.n, 1, self.count
        for spot in range(1, self.n + 1):
            for here, placements in self._choices(cars, spot):
                if here == wanted[spot]:
                    break
                end -= ways * placements
            ways *= comb(cars, wanted[spot])
            cars -= wanted[spot]
        return end - ways + _Arrangements(self.n, tuple(sorted(member))).rank(member)

    def _locate(self, rank: int) -> tuple[Word, int]:
        """The sorted word of this rank, and the rank among its rearrangements."""
        content: list[int] = []
        ways, end = 1, self.count
        for spot in range(1, self.n + 1):
            cars = self.n - len(content)
            for here, placements in self._choices(cars, spot):
                if rank >= end - ways * placements:
                    content += [spot] * here
                    ways *= comb(cars, here)
                    break
                end -= ways * placements
        return tuple(content), rank - end + ways

    def unrank(self, rank: int) -> Word:
        content, inner = self._locate(rank)
        return _Arrangements(self.n, content).unrank(inner)

    def iterate(self, start: int = 0) -> Iterator[Word]:
        return chain.from_iterable(self._by_content(start))

    def _by_content(self, start: int) -> Iterator[Iterator[Word]]:
        outer = inner = 0
        if start:
            content, inner = self._locate(start)
            steps = chain.from_iterable([1] * content.count(spot) + [0] for spot in range(1, self.n + 1))
            outer = self.paths.rank(tuple(steps))
        for path in self.paths.iterate(outer):
            east = (position for position, step in enumerate(path, 1) if step)
            arrangements = _Arrangements(self.n, tuple(position - car for car, position in enumerate(east)))
            yield arrangements.iterate(inner)
            inner = 0

    def sample(self, rng: Random) -> Word:
        """Pollak's argument: on a circle of n + 1 spots, exactly one rotation leaves the last spot empty."""
        wishes = [rng.randrange(self.n + 1) for _ in range(self.n)]
        demand = Counter(wishes)
        surplus = list(accumulate(demand[spot] - 1 for spot in range(self.n + 1)))
        empty = surplus.index(min(surplus))
        return tuple((wish - empty) % (self.n + 1) for wish in wishes)


def _parkings(cars: int, spare: int) -> int:
    """The ways for `cars` cars to park on a street with `spare` more spots than cars."""
    return (spare + 1) * int((cars + spare + 1) ** cars) // (cars + spare + 1)
