"""The classical indexed sets: digit strings, permutations, subsets and ordered set partitions."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb, factorial, prod
from random import Random

from pmcore.enumeration.classical_numbers import surjections
from pmcore.enumeration.walk import Walk

Word = tuple[int, ...]


class Digits(Walk[None, int]):
    """Words whose i-th digit lies in range(bases[i]), in lexicographic order."""

    def __init__(self, bases: Sequence[int]) -> None:
        super().__init__(len(bases), None)
        self.bases = bases

    def branches(self, state: None, left: int) -> Iterator[tuple[int, None]]:
        return ((digit, None) for digit in range(self.bases[-left]))

    def completions(self, state: None, left: int) -> int:
        return prod(self.bases[self.length - left :])

    def rank(self, member: Word) -> int:
        rank = 0
        for base, digit in zip(self.bases, member, strict=True):
            rank = rank * base + digit
        return rank

    def unrank(self, rank: int) -> Word:
        digits = []
        for base in reversed(self.bases):
            rank, digit = divmod(rank, base)
            digits.append(digit)
        return tuple(reversed(digits))

    def sample(self, rng: Random) -> Word:
        return tuple(map(rng.randrange, self.bases))


class Permutations(Walk[Word, int]):
    """The permutations of 1..n in lexicographic order. A rank is a Lehmer code read as a number."""

    def __init__(self, n: int) -> None:
        super().__init__(n, tuple(range(1, n + 1)))
        self.codes = Digits(range(n, 0, -1))

    def branches(self, state: Word, left: int) -> Iterator[tuple[int, Word]]:
        return ((value, state[:index] + state[index + 1 :]) for index, value in enumerate(state))

    def completions(self, state: Word, left: int) -> int:
        return factorial(left)

    def rank(self, member: Word) -> int:
        unused, code = list(self.start), []
        for value in member:
            code.append(bisect_left(unused, value))
            del unused[code[-1]]
        return self.codes.rank(tuple(code))

    def unrank(self, rank: int) -> Word:
        unused = list(self.start)
        return tuple(map(unused.pop, self.codes.unrank(rank)))

    def sample(self, rng: Random) -> Word:
        return tuple(rng.sample(self.start, self.length))


class Subsets(Walk[int, int]):
    """The k-subsets of range(n) in lexicographic order. The state is the least element still available."""

    def __init__(self, n: int, k: int) -> None:
        super().__init__(k, 0)
        self.n = n

    def branches(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        return ((element, element + 1) for element in range(state, self.n - left + 1))

    def completions(self, state: int, left: int) -> int:
        return comb(self.n - state, left)


class SetCompositions(Walk[Word, Word]):
    """Ordered partitions of 1..n into k blocks, block by block: the smaller block first, then lexicographically."""

    def __init__(self, n: int, k: int) -> None:
        super().__init__(k, tuple(range(1, n + 1)))

    def branches(self, state: Word, left: int) -> Iterator[tuple[Word, Word]]:
        return self._branches(state, left, 1 if left > 1 else len(state))

    def _branches(self, state: Word, left: int, smallest: int) -> Iterator[tuple[Word, Word]]:
        for size in range(smallest, len(state) - left + 2):
            for block in combinations(state, size):
                yield block, _without(state, block)

    def completions(self, state: Word, left: int) -> int:
        return surjections(len(state), left)

    # A state has exponentially many branches, so these three skip many blocks at a time.

    def branches_from(self, letter: Word, state: Word, left: int) -> Iterator[tuple[Word, Word]]:
        subsets = Subsets(len(state), len(letter))
        for positions in subsets.iterate(subsets.rank(tuple(bisect_left(state, element) for element in letter))):
            block = tuple([state[position] for position in positions])
            yield block, _without(state, block)
        yield from self._branches(state, left, len(letter) + 1)

    def rank(self, member: tuple[Word, ...]) -> int:
        rank, unused = 0, self.start
        for later, block in zip(range(self.length - 1, -1, -1), member, strict=True):
            m = len(unused)
            rank += sum(comb(m, size) * surjections(m - size, later) for size in range(1, len(block)))
            positions = tuple(bisect_left(unused, element) for element in block)
            rank += Subsets(m, len(block)).rank(positions) * surjections(m - len(block), later)
            unused = _without(unused, block)
        return rank

    def unrank(self, rank: int) -> tuple[Word, ...]:
        blocks, unused = [], self.start
        for later in range(self.length - 1, -1, -1):
            m, size = len(unused), 1
            while rank >= (skipped := comb(m, size) * surjections(m - size, later)):
                rank -= skipped
                size += 1
            choice, rank = divmod(rank, surjections(m - size, later))
            blocks.append(tuple(unused[position] for position in Subsets(m, size).unrank(choice)))
            unused = _without(unused, blocks[-1])
        return tuple(blocks)


def _without(elements: Word, block: Word) -> Word:
    taken = set(block)
    return tuple([element for element in elements if element not in taken])
