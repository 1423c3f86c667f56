"""Set partitions as values, with their notation and their edits."""

from collections.abc import Iterable

from pmcore.core.arguments import items
from pmcore.core.editing import Edited, Editor, edit
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.labeled.groups import checked_blocks
from pmcore.objects.labeled.notation import PartitionNotation
from pmcore.text.numbers import joined


class SetPartition(OrderedSetPartition):
    """A set of non-empty sets that partition 1..n. These blocks are kept in the order of their least elements.

    Parameters
    ----------
    blocks
        The blocks in any order, each a set or a list.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If a block is empty, or the blocks do not hold each of 1..n once.

    References
    ----------
    The On-Line Encyclopedia of Integer Sequences, entry A008277.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.SetPartition([{2}, {3, 1}])
    SetPartition([[1, 3], [2]])
    """

    __slots__ = ()

    def __init__(self, blocks: Iterable[Iterable[int]]) -> None:
        given = items(blocks, "The blocks", ordered=False)
        # Each block is sorted and no two share an element, so comparing them compares their least elements.
        self._parts = tuple(sorted(checked_blocks(given)))


class SetPartitionNotation(PartitionNotation):
    """Set partitions, such as {1,3}{2} or 13|2. They are written as ordered ones are, with the blocks in any order."""

    # The reader takes the call SetPartition(…) to make an ordered set partition, and that reading is released.
    calls = (*PartitionNotation.calls, "OrderedSetPartition")

    def sage(self, value: OrderedSetPartition) -> str:
        return f"SetPartition({value.to_json()})"

    def findstat(self, value: OrderedSetPartition) -> str | None:
        blocks = ["{" + joined(block) + "}" for block in value.blocks]
        return "{" + ",".join(blocks) + "}"


def _move_element(partition: SetPartition, element: int, action: str) -> Edited:
    """Move an element to another block as in an ordered set partition, and then sort the blocks again."""
    ordered = OrderedSetPartition._trusted(partition.blocks)
    edited, _ = edit(ordered, element, action)
    return SetPartition(edited.to_json()), element


NOTATIONS = (SetPartitionNotation(SetPartition),)
EDITORS = (
    Editor(SetPartition, _move_element, left="To earlier block", right="To later block", corner="To a new block"),
)
