"""Fishburn covers, stored as their blocks."""

from collections.abc import Iterable
from itertools import accumulate, zip_longest
from typing import Self

from pmcore.core import arguments
from pmcore.core.diagrams import Blocks
from pmcore.core.errors import MembershipError
from pmcore.core.numbering import shown
from pmcore.core.value import Value, Views, require_size


class FishburnCover(Value):
    """Non-empty multisets B₀, …, Bₖ₋₁ that together use all of 0..k − 1, with no entry of Bⱼ above j.

    The elements are the n entries, numbered block by block, each block weakly falling. `a + b` is the sum of two
    covers, which unites the blocks of equal index.

    Parameters
    ----------
    blocks
        The blocks, each a list in any order.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the blocks break the definition.

    References
    ----------
    G. Cerbai and A. Claesson, *Fishburn trees*, arXiv:2211.07200, whose blocks and entries count from 1.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.FishburnCover([[0], [1, 0]]) + pmcore.FishburnCover([[0], [1], [2]]))
    {0,0}{1,1,0}{2}
    """

    __slots__ = ()
    _parts: tuple[tuple[int, ...], ...]

    def __init__(self, blocks: Iterable[Iterable[int]]) -> None:
        given = (arguments.integers(block, "Each block", ordered=False) for block in arguments.rows(blocks, "A cover"))
        self._parts = self._of_blocks(given)._parts
        require_size(self.size)
        sketch = self._diagram()
        for index, (block, elements) in enumerate(zip(self._parts, self._elements, strict=True)):
            if not block:
                raise MembershipError(f"Block {shown(index)}, counted from {shown(0)}, is empty.", (), sketch)
            if block[0] > index or block[-1] < 0:
                end = 0 if block[0] > index else -1
                message = (
                    f"Block {shown(index)}, counted from {shown(0)}, holds {shown(block[end])}, "
                    f"but its entries must lie between {shown(0)} and {shown(index)}."
                )
                raise MembershipError(message, [elements[end]], sketch)
        if missing := set(range(len(self._parts))).difference(*self._parts):
            entries = f"{shown(0)}..{shown(len(self._parts) - 1)}"
            message = f"No block holds {shown(min(missing))}, but the entries must be all of {entries}."
            raise MembershipError(message, self._elements[min(missing)], sketch)

    @classmethod
    def _of_blocks(cls, blocks: Iterable[Iterable[int]]) -> Self:
        return cls._trusted(tuple([tuple(sorted(block, reverse=True)) for block in blocks]))

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        """The blocks, each weakly falling."""
        return self._parts

    @property
    def _elements(self) -> list[range]:
        ends = accumulate(map(len, self._parts))
        return [range(end - len(block) + 1, end + 1) for block, end in zip(self._parts, ends, strict=True)]

    @property
    def size(self) -> int:
        return sum(map(len, self._parts))

    def __add__(self, other: Self) -> Self:
        if not isinstance(other, FishburnCover):
            return NotImplemented
        require_size(self.size + other.size)
        return self._of_blocks(a + b for a, b in zip_longest(self._parts, other._parts, fillvalue=()))

    def to_json(self) -> list[list[int]]:
        return list(map(list, self._parts))

    def _views(self) -> Views:
        return {"Blocks": lambda: Blocks(self._elements, labels=[entry for block in self._parts for entry in block])}
