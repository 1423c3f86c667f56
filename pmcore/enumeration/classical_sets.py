"""The classical indexed sets: strings of digits, permutations, subsets and ordered set partitions."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb, factorial, prod
from random import Random

from pmcore.enumeration.classical_numbers import surjections
from pmcore.enumeration.transitions import TransitionSystem

Word = tuple[int, ...]


class Digits(TransitionSystem[None, int]):
    """The words whose i-th digit lies in `range(bases[i])`, in lexicographic order.

    A word is its own rank, written in these mixed bases.
    """

    def __init__(self, bases: Sequence[int]) -> None:
        super().__init__(len(bases), start=None)
        self.bases = bases

    def moves(self, state: None, left: int) -> Iterator[tuple[int, None]]:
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


class Permutations(TransitionSystem[Word, int]):
    """The permutations of 1..n in lexicographic order. The state is the values that have not come yet.

    The rank of a permutation is that of its Lehmer code, which says of each entry how many unused values are smaller.
    """

    def __init__(self, n: int) -> None:
        super().__init__(n, start=tuple(range(1, n + 1)))
        self._lehmer_codes = Digits(range(n, 0, -1))

    def moves(self, state: Word, left: int) -> Iterator[tuple[int, Word]]:
        return ((value, state[:index] + state[index + 1 :]) for index, value in enumerate(state))

    def completions(self, state: Word, left: int) -> int:
        return factorial(left)

    def rank(self, member: Word) -> int:
        unused = list(self.start)
        code = []
        for value in member:
            smaller = bisect_left(unused, value)
            code.append(smaller)
            del unused[smaller]
        return self._lehmer_codes.rank(tuple(code))

    def unrank(self, rank: int) -> Word:
        unused = list(self.start)
        return tuple([unused.pop(smaller) for smaller in self._lehmer_codes.unrank(rank)])

    def sample(self, rng: Random) -> Word:
        return tuple(rng.sample(self.start, self.length))


class Subsets(TransitionSystem[int, int]):
    """The k-subsets of `range(n)` in lexicographic order. The state is the least element that is still available."""

    def __init__(self, n: int, k: int) -> None:
        super().__init__(k, start=0)
        self.n = n

    def moves(self, state: int, left: int) -> Iterator[tuple[int, int]]:
        return ((element, element + 1) for element in range(state, self.n - left + 1))

    def completions(self, state: int, left: int) -> int:
        return comb(self.n - state, left)


class SetCompositions(TransitionSystem[Word, Word]):
    """The ordered partitions of 1..n into k blocks. A letter is a whole block, and the state is the unused elements.

    A smaller block comes before a larger one, and blocks of one size are in lexicographic order.
    """

    def __init__(self, n: int, k: int) -> None:
        super().__init__(k, start=tuple(range(1, n + 1)))

    def moves(self, state: Word, left: int) -> Iterator[tuple[Word, Word]]:
        smallest = len(state) if left == 1 else 1  # the last block takes all that is left
        return self._moves_from_size(smallest, state, left)

    def _moves_from_size(self, smallest: int, state: Word, left: int) -> Iterator[tuple[Word, Word]]:
        largest = len(state) - (left - 1)  # each later block needs an element
        for size in range(smallest, largest + 1):
            for block in combinations(state, size):
                yield block, _without(state, block)

    def completions(self, state: Word, left: int) -> int:
        return surjections(len(state), left)

    # A state has exponentially many moves, so the next three methods pass over many blocks at a time.

    def moves_from(self, letter: Word, state: Word, left: int) -> Iterator[tuple[Word, Word]]:
        subsets = Subsets(len(state), len(letter))
        for indices in subsets.iterate(subsets.rank(_indices_in(state, letter))):
            block = tuple([state[index] for index in indices])
            yield block, _without(state, block)
        yield from self._moves_from_size(len(letter) + 1, state, left)

    def rank(self, member: tuple[Word, ...]) -> int:
        rank = 0
        unused = self.start
        for later_blocks, block in zip(reversed(range(self.length)), member, strict=True):
            m = len(unused)
            for size in range(1, len(block)):
                rank += comb(m, size) * surjections(m - size, later_blocks)
            earlier_of_this_size = Subsets(m, len(block)).rank(_indices_in(unused, block))
            rank += earlier_of_this_size * surjections(m - len(block), later_blocks)
            unused = _without(unused, block)
        return rank

    def unrank(self, rank: int) -> tuple[Word, ...]:
        blocks = []
        unused = self.start
        for later_blocks in reversed(range(self.length)):
            m = len(unused)
            for size in range(1, m + 1):
                with_this_size = comb(m, size) * surjections(m - size, later_blocks)
                if rank < with_this_size:
                    break
                rank -= with_this_size
            rank_of_block, rank = divmod(rank, surjections(m - size, later_blocks))
            block = tuple(unused[index] for index in Subsets(m, size).unrank(rank_of_block))
            blocks.append(block)
            unused = _without(unused, block)
        return tuple(blocks)


def _indices_in(elements: Word, block: Word) -> Word:
    """Return where the elements of a block stand among some sorted elements."""
    return tuple([bisect_left(elements, element) for element in block])


def _without(elements: Word, block: Word) -> Word:
    taken = set(block)
    return tuple([element for element in elements if element not in taken])
