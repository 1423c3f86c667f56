"""Fishburn covers, stored as their blocks."""

from collections.abc import Iterable
from itertools import accumulate, pairwise, zip_longest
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
        raw_blocks = arguments.rows(blocks, "A cover")
        given = [arguments.integers(block, "Each block", ordered=False) for block in raw_blocks]
        self._parts = self._of_blocks(given)._parts
        require_size(self.size)
        try:
            self._check_blocks()
            self._check_all_used()
        except MembershipError as error:
            raise MembershipError(str(error), error.elements, self._diagram()) from None

    def _check_blocks(self) -> None:
        """Refuse an empty block, or a block j with an entry outside 0..j."""
        for index, (block, elements) in enumerate(zip(self._parts, self._elements, strict=True)):
            if not block:
                raise MembershipError(f"Block {shown(index)}, counted from {shown(0)}, is empty.")
            # A block falls, so only its first entry can be too large, and only its last too small.
            if block[0] > index:
                stray = 0
            elif block[-1] < 0:
                stray = -1
            else:
                continue
            message = (
                f"Block {shown(index)}, counted from {shown(0)}, holds {shown(block[stray])}, "
                f"but its entries must lie between {shown(0)} and {shown(index)}."
            )
            raise MembershipError(message, [elements[stray]])

    def _check_all_used(self) -> None:
        """Refuse k blocks unless each of 0..k − 1 is an entry of some block."""
        k = len(self._parts)
        missing = set(range(k)).difference(*self._parts)
        if missing:
            least = min(missing)
            message = f"No block holds {shown(least)}, but the entries must be all of {shown(0)}..{shown(k - 1)}."
            raise MembershipError(message, self._elements[least])

    @classmethod
    def _of_blocks(cls, blocks: Iterable[Iterable[int]]) -> Self:
        """Build the cover with these blocks, each in any order, without checking them."""
        falling = [tuple(sorted(block, reverse=True)) for block in blocks]
        return cls._trusted(tuple(falling))

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        """The blocks, each weakly falling."""
        return self._parts

    @property
    def _elements(self) -> list[range]:
        """The elements of each block."""
        ends = accumulate(map(len, self._parts), initial=0)
        return [range(start + 1, end + 1) for start, end in pairwise(ends)]

    @property
    def _entries(self) -> list[int]:
        """The entry of each element in turn."""
        return [entry for block in self._parts for entry in block]

    @property
    def size(self) -> int:
        return sum(map(len, self._parts))

    def __add__(self, other: Self) -> Self:
        if not isinstance(other, FishburnCover):
            return NotImplemented
        require_size(self.size + other.size)
        pairs = zip_longest(self._parts, other._parts, fillvalue=())
        return self._of_blocks(block + other_block for block, other_block in pairs)

    def to_json(self) -> list[list[int]]:
        return list(map(list, self._parts))

    def _views(self) -> Views:
        return {"Blocks": lambda: Blocks(self._elements, labels=self._entries)}
