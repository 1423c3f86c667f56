"""Kronecker substitution: a polynomial in several variables as huge integers, which Python adds and multiplies fast."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import prod

_PACKED_TERMS = 1100


class Packing:
    """A layout of the monomials, in which each coefficient has a fixed number of bytes of a long integer.

    Variable i has exponents below `ranges[i]`, and the final coefficients lie between 0 and `largest`. The first
    variables share one integer, as long as their monomials number at most `room`. The exponents of the other variables
    make up a key. So a packed polynomial is a mapping from keys to integers.

    >>> packing = Packing([3, 3], largest=255, room=3)
    >>> key, bits = packing.place([2, 1])
    >>> key, bits
    (1, 16)
    >>> packing.unpack({key: 7 << bits})
    Counter({(2, 1): 7})
    """

    def __init__(self, ranges: Sequence[int], largest: int, room: int = _PACKED_TERMS) -> None:
        self.ranges = ranges
        self.width = (largest.bit_length() + 7) // 8
        """The bytes of one coefficient."""
        # The monomials are numbered in mixed radix. These are the place values, followed by the number of monomials.
        self._strides = [prod(ranges[:count]) for count in range(len(ranges) + 1)]
        self.terms = max((stride for stride in self._strides if stride <= room), default=1)
        """The coefficients in one integer."""

    def place(self, exponents: Iterable[int]) -> tuple[int, int]:
        """Return the key of a monomial, and the number of bits by which to shift its coefficient."""
        index = sum(exponent * stride for exponent, stride in zip(exponents, self._strides, strict=False))
        key, slot = divmod(index, self.terms)
        return key, slot * self.width * 8

    def _exponents(self, index: int) -> tuple[int, ...]:
        """Return the exponents of the monomial with this number."""
        return tuple([index // stride % size for stride, size in zip(self._strides, self.ranges, strict=False)])

    def unpack(self, packed: Mapping[int, int]) -> Counter[tuple[int, ...]]:
        """Return the coefficients of a packed polynomial that are not 0, by their exponents."""
        coefficients = Counter[tuple[int, ...]]()
        for key, number in packed.items():
            if not self.ranges:
                # Without variables the integer is the one coefficient, and may be of any size.
                return Counter({(): number} if number else {})
            data = number.to_bytes((number.bit_length() + 7) // 8, "little")
            for index, start in enumerate(range(0, len(data), self.width), key * self.terms):
                coefficient = int.from_bytes(data[start : start + self.width], "little")
                if coefficient:
                    coefficients[self._exponents(index)] = coefficient
        return coefficients
