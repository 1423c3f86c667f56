"""Linear dependence among vectors of rationals, found modulo primes. What is independent there is independent."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import isqrt

from pmcore.algebra.univariate import cleared, trimmed

PRIME = 2**61 - 1
_LARGER = (2**127 - 1, 2**521 - 1, 2**2203 - 1)
_MARGIN = 2**20  # a residue passes for a fraction by accident about once in so many


class Echelon:
    """Gaussian elimination modulo a prime of the form 2ᵏ − 1, on vectors of one length that are added one by one.

    Each vector is one long integer with a slot for each entry, so that a row operation is one multiplication.
    """

    def __init__(self, prime: int) -> None:
        self._prime = prime
        self._bytes = prime.bit_length() // 4 + 3  # room for a sum of many products of two residues
        self._pivots: dict[int, tuple[int, int]] = {}
        """For the first bit of a slot, the vector that clears this slot and the inverse of its entry there."""

    def _packed(self, vector: Sequence[int]) -> int:
        return int.from_bytes(b"".join([each.to_bytes(self._bytes, "little") for each in vector]), "little")

    def _shrunk(self, packed: int, slots: int) -> int:
        """The same residues, with at most k + 1 bits in each slot.

        Since 2ᵏ ≡ 1, the bits of a slot past the k-th can be moved down and added to the others, in all slots at once.
        """
        low_bits = int.from_bytes(self._prime.to_bytes(self._bytes, "little") * slots, "little")
        for _ in range(2):
            low = packed & low_bits
            packed = low + ((packed - low) >> self._prime.bit_length())
        return packed

    def add(self, vector: Sequence[int], carried: Sequence[int] = ()) -> list[int] | None:
        """`None` if the vector is independent of the earlier ones; else what the elimination makes of `carried`."""
        prime = self._prime
        width = 8 * self._bytes
        mask = (1 << width) - 1
        slots = len(vector) + len(carried)
        packed = self._packed([*vector, *carried])
        for shift, (pivot, inverse) in self._pivots.items():
            packed += -(packed >> shift & mask) * inverse % prime * pivot
        for shift in range(0, width * len(vector), width):
            if shift not in self._pivots and (entry := (packed >> shift & mask) % prime):
                self._pivots[shift] = self._shrunk(packed, slots), pow(entry, -1, prime)
                return None
        return [(packed >> width * slot & mask) % prime for slot in range(len(vector), slots)]


def _fraction(residue: int, prime: int) -> Fraction | None:
    """The small fraction that has this residue, if there is one."""
    bound, (before, now), (earlier, below) = isqrt(prime // _MARGIN), (prime, residue), (0, 1)
    while now > bound:
        before, now, earlier, below = now, before % now, below, earlier - before // now * below
    return Fraction(now, below) if abs(below) <= bound else None


def relation(vectors: Callable[[int], Sequence[Sequence[int]]]) -> list[int] | None:
    """Integers that combine the vectors to zero, which are given modulo any prime. Only the last may be dependent.

    The caller has to check the result exactly.
    """
    for prime in _LARGER:
        echelon, given, found = Echelon(prime), vectors(prime), None
        for index, vector in enumerate(given):
            found = echelon.add(vector, [int(index == other) for other in range(len(given))])
        if found is None:
            return None
        fractions = [each for residue in found if (each := _fraction(residue, prime)) is not None]
        if len(fractions) == len(found):
            return cleared(fractions)
    return None


def rows_needed(columns: Sequence[Sequence[int]]) -> int:
    """How many of the first rows leave just one relation among these columns."""
    echelon, missing = Echelon(PRIME), len(columns) - 1
    for count, row in enumerate(zip(*columns, strict=True)):
        if not missing:
            return count
        missing -= echelon.add(row) is None
    return len(columns[0])


def least_degrees(series: Sequence[int]) -> tuple[int, int]:
    """Of a numerator and a denominator that fit a series modulo `PRIME`, with the least sum. Euclid meets them all."""
    before, now, found = (0,) * len(series) + (1,), trimmed(series), []
    while now:
        found.append((len(now) - 1, len(series) + 1 - len(before)))
        rest, scale = list(before), pow(now[-1], -1, PRIME)
        while len(rest) >= len(now):
            factor, start = rest[-1] * scale % PRIME, len(rest) - len(now)
            rest[start:] = [(a - factor * b) % PRIME for a, b in zip(rest[start:-1], now, strict=False)]
        before, now = now, trimmed(rest)
    return min(found, key=sum, default=(0, 0))
