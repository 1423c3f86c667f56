"""Linear dependence among vectors of rationals, found modulo primes.

Vectors that are independent modulo a prime are independent over the rationals, so that answer is a proof. A relation
that holds modulo a prime is only a candidate.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import isqrt
from typing import NamedTuple

from pmcore.algebra.factoring import cleared

PRIME = 2**61 - 1
LARGER_PRIMES = (2**127 - 1, 2**521 - 1, 2**2203 - 1)
_MARGIN = 2**20  # a residue passes for a fraction by accident about once in so many


class Echelon:
    """Gaussian elimination modulo a prime of the form 2ᵏ − 1, on vectors of one length that are added one by one.

    Each vector is one long integer with a slot for each entry, so that a row operation is one multiplication.

    >>> echelon = Echelon(PRIME)
    >>> [echelon.add(vector) is None for vector in ([1, 2], [2, 4], [0, 1])]
    [True, False, True]
    """

    def __init__(self, prime: int) -> None:
        self._prime = prime
        self._slot_bytes = prime.bit_length() // 4 + 3  # room for a sum of many products of two residues
        self._pivots: dict[int, tuple[int, int]] = {}
        """For the first bit of a slot, the vector that clears this slot and the inverse of its entry there."""

    @property
    def depth(self) -> int:
        """How many of their first entries it takes to make the vectors that were kept independent."""
        return max((shift // (8 * self._slot_bytes) + 1 for shift in self._pivots), default=0)

    def _packed(self, vector: Sequence[int]) -> int:
        slots = [entry.to_bytes(self._slot_bytes, "little") for entry in vector]
        return int.from_bytes(b"".join(slots), "little")

    def _shrunk(self, packed: int, slots: int) -> int:
        """Return a vector with the same residues, and at most k + 1 bits in each slot.

        Since 2ᵏ ≡ 1, the bits of a slot past the k-th can be moved down and added to the others, in all slots at once.
        """
        low_bits = int.from_bytes(self._prime.to_bytes(self._slot_bytes, "little") * slots, "little")
        for _ in range(2):
            low = packed & low_bits
            high = packed - low
            packed = low + (high >> self._prime.bit_length())
        return packed

    def add(self, vector: Sequence[int], carried: Sequence[int] = ()) -> list[int] | None:
        """Reduce a vector by the earlier ones. If it is independent of them, keep it and return `None`.

        Otherwise return what the same row operations make of `carried`. If each vector carries its own unit vector,
        that is the combination of the vectors which gives 0.
        """
        prime = self._prime
        slot_bits = 8 * self._slot_bytes
        mask = (1 << slot_bits) - 1
        slots = len(vector) + len(carried)
        packed = self._packed([*vector, *carried])
        for shift, (pivot_row, inverse) in self._pivots.items():
            # Add a multiple instead of subtracting one, so that no slot borrows from its neighbor.
            entry = (packed >> shift) & mask
            packed += (-entry * inverse % prime) * pivot_row
        for shift in range(0, slot_bits * len(vector), slot_bits):
            if shift in self._pivots:
                continue
            entry = ((packed >> shift) & mask) % prime
            if entry:
                self._pivots[shift] = (self._shrunk(packed, slots), pow(entry, -1, prime))
                return None
        return [((packed >> slot_bits * slot) & mask) % prime for slot in range(len(vector), slots)]


def _small_fraction(residue: int, prime: int) -> Fraction | None:
    """Return the fraction with a small numerator and denominator that has this residue, if there is one.

    This is rational reconstruction. In the extended Euclidean algorithm on the prime and the residue, each remainder
    is congruent to its cofactor times the residue. The first small remainder is the numerator.
    """
    bound = isqrt(prime // _MARGIN)
    previous_remainder, remainder = prime, residue
    previous_cofactor, cofactor = 0, 1
    while remainder > bound:
        quotient, following = divmod(previous_remainder, remainder)
        previous_remainder, remainder = remainder, following
        previous_cofactor, cofactor = cofactor, previous_cofactor - quotient * cofactor
    if abs(cofactor) > bound:
        return None
    return Fraction(remainder, cofactor)


def relation_modulo(vectors: Sequence[Sequence[int]], prime: int) -> list[int] | None:
    """Return residues that combine the vectors to zero, if the last vector depends on the others."""
    echelon = Echelon(prime)
    combination = None
    for index, vector in enumerate(vectors):
        unit_vector = [0] * len(vectors)
        unit_vector[index] = 1
        combination = echelon.add(vector, unit_vector)
    return combination


def relation(
    vectors: Callable[[int], Sequence[Sequence[int]]], primes: Sequence[int] = LARGER_PRIMES
) -> list[int] | None:
    """Look for integers that combine some vectors to zero. The caller has to check the result exactly.

    `vectors(prime)` gives the vectors modulo a prime, and only the last may depend on the others. Larger and larger
    primes are tried, until all the coefficients are recognized as small fractions.
    """
    for prime in primes:
        residues = relation_modulo(vectors(prime), prime)
        if residues is None:
            return None
        candidates = [_small_fraction(residue, prime) for residue in residues]
        fractions = [fraction for fraction in candidates if fraction is not None]
        if len(fractions) == len(residues):
            return cleared(fractions)
    return None


def rows_needed(columns: Sequence[Sequence[int]]) -> int:
    """Count how many of the first rows it takes to leave just one relation among these columns."""
    echelon = Echelon(PRIME)
    rank = 0
    for count, row in enumerate(zip(*columns, strict=True)):
        if rank == len(columns) - 1:
            return count
        if echelon.add(row) is None:
            rank += 1
    return len(columns[0])


class Degrees(NamedTuple):
    """The degrees of the two polynomials of a rational function."""

    numerator: int
    denominator: int


def _remainder(dividend: Sequence[int], divisor: Sequence[int]) -> list[int]:
    """Divide two polynomials modulo `PRIME`. This is a hot loop, so they are plain lists from the constant term up."""
    remainder = list(dividend)
    inverse = pow(divisor[-1], -1, PRIME)
    while len(remainder) >= len(divisor):
        start = len(remainder) - len(divisor)
        multiple = remainder.pop() * inverse % PRIME
        remainder[start:] = [(a - multiple * b) % PRIME for a, b in zip(remainder[start:], divisor, strict=False)]
    _drop_last_zeros(remainder)
    return remainder


def _drop_last_zeros(coefficients: list[int]) -> None:
    while coefficients and not coefficients[-1]:
        coefficients.pop()


def least_degrees(series: Sequence[int]) -> Degrees:
    """Return the degrees, with the least sum, of a rational function that fits a series modulo `PRIME`.

    The candidates are the Padé approximants, and Euclid's algorithm on xⁿ and the n terms meets them all. Each
    remainder is a numerator, and its denominator has the degree n minus that of the remainder before.

    >>> least_degrees([1, 1, 2, 3, 5, 8, 13])
    Degrees(numerator=0, denominator=2)
    """
    n = len(series)
    previous = [0] * n + [1]
    current = list(series)
    _drop_last_zeros(current)
    candidates = []
    while current:
        candidates.append((len(current) - 1, n - (len(previous) - 1)))
        previous, current = current, _remainder(previous, current)
    return Degrees(*min(candidates, key=sum, default=(0, 0)))
