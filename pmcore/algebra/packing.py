"""A polynomial in several variables as huge integers, so that Python's own arithmetic adds and multiplies it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import prod

_PACKED_TERMS = 1100


class Packing:
    """Variable i has exponents below `ranges[i]`, and the final coefficients lie between 0 and `largest`.

    The first variables become powers of two, while their terms stay within `room`. The others make up an integer key.
    """

    def __init__(self, ranges: Sequence[int], largest: int, room: int = _PACKED_TERMS) -> None:
        self.ranges, self.width = ranges, (largest.bit_length() + 7) // 8
        self._inner = max((count for count in range(len(ranges) + 1) if prod(ranges[:count]) <= room), default=0)
        self.terms = prod(ranges[: self._inner])

    def place(self, exponents: Iterable[int]) -> tuple[int, int]:
        """The key of a monomial, and the bits by which to shift its coefficient."""
        index = sum(exponent * prod(self.ranges[:at]) for at, exponent in enumerate(exponents))
        key, term = divmod(index, self.terms)
        return key, term * self.width * 8

    def unpack(self, packed: Mapping[int, int]) -> Counter[tuple[int, ...]]:
        found = Counter[tuple[int, ...]]()
        for key, number in packed.items():
            if not self.ranges:
                return Counter({(): number} if number else {})
            data = number.to_bytes((number.bit_length() + 7) // 8, "little")
            for term, start in enumerate(range(0, len(data), self.width), key * self.terms):
                if coefficient := int.from_bytes(data[start : start + self.width], "little"):
                    exponents = (term // prod(self.ranges[:at]) % size for at, size in enumerate(self.ranges))
                    found[tuple(exponents)] = coefficient
        return found
