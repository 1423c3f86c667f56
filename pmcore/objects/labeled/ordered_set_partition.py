"""Ordered set partitions."""

from collections.abc import Iterable

from pmcore.core.diagrams import Blocks
from pmcore.core.value import Value, Views
from pmcore.objects.labeled.groups import Groups, checked_blocks


class OrderedSetPartition(Value):
    """A sequence of non-empty sets that partition 1..n.

    Parameters
    ----------
    blocks
        The blocks in order, each a set or a list.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If a block is empty, or the blocks do not hold each of 1..n once.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Section 3.1.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.OrderedSetPartition([{3, 1}, {2}]).blocks
    ((1, 3), (2,))
    """

    __slots__ = ()
    _parts: Groups

    def __init__(self, blocks: Iterable[Iterable[int]]) -> None:
        self._parts = checked_blocks(blocks)

    @property
    def blocks(self) -> Groups:
        """The blocks in order, each sorted."""
        return self._parts

    @property
    def size(self) -> int:
        return sum(map(len, self._parts))

    def to_json(self) -> list[list[int]]:
        return [list(block) for block in self._parts]

    def _views(self) -> Views:
        return {"Blocks": lambda: Blocks(self._parts)}
