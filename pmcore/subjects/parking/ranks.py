"""The parking functions of one size, in order.

The *content* of a parking function is its sorted rearrangement. The contents correspond to Dyck paths, and every
rearrangement of a content is a parking function.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, chain
from math import comb, factorial, prod
from random import Random

from pmcore.core.indexed import IndexedSet
from pmcore.enumeration.transitions import TransitionSystem
from pmcore.subjects.catalan.paths import EAST, NORTH, DyckWords

Word = tuple[int, ...]


class _Arrangements(TransitionSystem[Word, int]):
    """The rearrangements of a sorted word, in lexicographic order. The state is what is left of that word."""

    def __init__(self, content: Word) -> None:
        super().__init__(len(content), start=content)

    def moves(self, state: Word, left: int) -> Iterator[tuple[int, Word]]:
        for index, letter in enumerate(state):
            if index == 0 or letter != state[index - 1]:
                yield letter, state[:index] + state[index + 1 :]

    def endings(self, state: Word, left: int) -> list[Word] | None:
        # The moves do not depend on the content, so all contents share their ready-made endings.
        return TransitionSystem.endings(_ANY_CONTENT, state, left)

    def completions(self, state: Word, left: int) -> int:
        return factorial(left) // prod(map(factorial, Counter(state).values()))

    # Each of the unused letters, counted with repetition, stands first in an equal share of the arrangements.

    def rank(self, member: Word) -> int:
        rank = 0
        unused = list(self.start)
        arrangements = self.count
        for letter in member:
            smaller = unused.index(letter)
            rank += arrangements * smaller // len(unused)
            arrangements = arrangements * unused.count(letter) // len(unused)
            del unused[smaller]
        return rank

    def unrank(self, rank: int) -> Word:
        word = []
        unused = list(self.start)
        arrangements = self.count
        while unused:
            letter = unused[rank * len(unused) // arrangements]
            rank -= arrangements * unused.index(letter) // len(unused)
            arrangements = arrangements * unused.count(letter) // len(unused)
            unused.remove(letter)
            word.append(letter)
        return tuple(word)


_ANY_CONTENT = _Arrangements(())


class ParkingFunctions(IndexedSet[Word]):
    """The parking functions of size n, ordered by their content and then lexicographically."""

    def __init__(self, n: int) -> None:
        self.n = n
        self._paths = DyckWords(n)

    @property
    def count(self) -> int:
        return _parkings(self.n, spare=0)

    def _choices(self, cars: int, spot: int) -> Iterator[tuple[int, int]]:
        """Yield how many of the remaining cars may prefer a spot, fewest first, with the ways to place them all."""
        later_spots = self.n - spot
        for here in range(max(0, cars - later_spots), cars + 1):
            later_cars = cars - here
            yield here, comb(cars, here) * _parkings(later_cars, spare=later_spots - later_cars)

    # The content is fixed spot by spot. The functions that agree with it so far have consecutive ranks, and `end` is
    # the rank just after them. More cars at a spot come first, so the choices with fewer cars are taken off from that
    # end. `ways` counts the choices of which cars prefer the earlier spots.

    def rank(self, member: Word) -> int:
        demand = Counter(member)
        cars = self.n
        ways = 1
        end = self.count
        for spot in range(1, self.n + 1):
            for here, placements in self._choices(cars, spot):
                if here == demand[spot]:
                    break
                end -= ways * placements
            ways *= comb(cars, demand[spot])
            cars -= demand[spot]
        return end - ways + _Arrangements(tuple(sorted(member))).rank(member)

    def _locate(self, rank: int) -> tuple[Word, int]:
        """Return the content of the function with this rank, and its rank among the rearrangements of that content."""
        content: list[int] = []
        ways = 1
        end = self.count
        for spot in range(1, self.n + 1):
            cars = self.n - len(content)
            for here, placements in self._choices(cars, spot):
                if rank >= end - ways * placements:
                    content += [spot] * here
                    ways *= comb(cars, here)
                    break
                end -= ways * placements
        return tuple(content), rank - (end - ways)

    def unrank(self, rank: int) -> Word:
        content, rank_in_content = self._locate(rank)
        return _Arrangements(content).unrank(rank_in_content)

    def iterate(self, start: int = 0) -> Iterator[Word]:
        return chain.from_iterable(self._by_content(start))

    def _by_content(self, start: int) -> Iterator[Iterator[Word]]:
        rank_of_path = 0
        rank_in_content = 0
        if start:
            content, rank_in_content = self._locate(start)
            rank_of_path = self._paths.rank(_path_of(content))
        for path in self._paths.iterate(rank_of_path):
            yield _Arrangements(_content_of(path)).iterate(rank_in_content)
            rank_in_content = 0

    def sample(self, rng: Random) -> Word:
        # This is Pollak's argument. On a circle of n + 1 spots every car parks, and exactly one rotation of the
        # preferences leaves the last spot empty.
        spots = self.n + 1
        preferences = [rng.randrange(spots) for _ in range(self.n)]
        demand = Counter(preferences)
        surplus = list(accumulate(demand[spot] - 1 for spot in range(spots)))
        empty_spot = surplus.index(min(surplus))
        return tuple((preference - empty_spot) % spots for preference in preferences)


def _path_of(content: Word) -> Word:
    """Return the Dyck path that has, spot by spot, a step east for each car that prefers it, and a step north."""
    steps = []
    for spot in range(1, len(content) + 1):
        steps += [EAST] * content.count(spot)
        steps.append(NORTH)
    return tuple(steps)


def _content_of(path: Word) -> Word:
    """Undo `_path_of`."""
    positions_east = [position for position, step in enumerate(path, 1) if step == EAST]
    return tuple([position - earlier_cars for earlier_cars, position in enumerate(positions_east)])


def _parkings(cars: int, spare: int) -> int:
    """Count the parking functions of `cars` cars on a street that has `spare` more spots than cars."""
    base = cars + spare + 1
    return (spare + 1) * int(base**cars) // base
