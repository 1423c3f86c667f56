"""Ascent sequences with a set of labels for each run."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, chain, islice
from typing import Any

from pmcore.core.diagrams import Blocks, Strip
from pmcore.core.errors import MembershipError
from pmcore.core.integers import plural
from pmcore.core.value import Value, Views
from pmcore.objects.labeled.groups import Groups
from pmcore.objects.labeled.ordered_set_partition import OrderedSetPartition
from pmcore.objects.matrices.growth import Placed, grow, relabeled
from pmcore.objects.words import AscentSequence
from pmcore.objects.words.word import runs


def two_rows(letters: Sequence[int], labels: Sequence[int]) -> Strip:
    """Draw a sequence with a label under each letter, divided into its runs."""
    run_ends = list(accumulate(length for _, length in runs(letters)))
    return Strip(tuple(letters), elements=tuple(labels), under=tuple(labels), breaks=frozenset(run_ends[:-1]))


class LabeledAscentSequence(Value):
    """An ascent sequence with an ordered set partition of 1..n whose blocks are as long as its runs.

    Parameters
    ----------
    sequence
        The ascent sequence α, with letters from 0.
    blocks
        The partition χ: one block for each maximal run of equal letters.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If either part is invalid, or the blocks do not fit the runs.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Theorem 16.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.LabeledAscentSequence([0, 0, 1], [{1, 3}, {2}]).labels
    (1, 3, 2)
    """

    __slots__ = ()
    _parts: tuple[AscentSequence, Groups]
    _keys = ("sequence", "blocks")

    def __init__(self, sequence: Iterable[int], blocks: Iterable[Iterable[int]]) -> None:
        letters = AscentSequence(sequence)
        sets = OrderedSetPartition(blocks).blocks
        lengths = [length for _, length in runs(letters)]
        if len(lengths) != len(sets):
            numbers = f"{plural(len(lengths), 'run')} and {plural(len(sets), 'block')}"
            raise MembershipError(f"Each run of the sequence needs one block, but there are {numbers}.")
        for index, (length, block) in enumerate(zip(lengths, sets, strict=True), 1):
            if length != len(block):
                message = f"Run {index} has length {length}, but block {index} has {plural(len(block), 'element')}."
                raise MembershipError(message, block, Blocks(sets))
        self._parts = (letters, sets)

    @property
    def sequence(self) -> AscentSequence:
        """The ascent sequence α."""
        return self._parts[0]

    @property
    def blocks(self) -> Groups:
        """The ordered set partition χ."""
        return self._parts[1]

    @property
    def labels(self) -> tuple[int, ...]:
        """The blocks written one after another, χ̂: the label of each letter."""
        return tuple(chain.from_iterable(self.blocks))

    @property
    def size(self) -> int:
        return self.sequence.size

    def to_json(self) -> dict[str, Any]:
        return {"sequence": self.sequence.to_json(), "blocks": [list(block) for block in self.blocks]}

    def _grown(self) -> Placed:
        """Return the place of each label in the matrix that the sequence grows."""
        return relabeled(grow(self.sequence), self.labels)

    def _views(self) -> Views:
        return {"Sequence and labels": lambda: two_rows(self.sequence.entries, self.labels)}


def labeled_sequence(letters: Sequence[int], labels: Iterable[int]) -> LabeledAscentSequence:
    """Pair a valid ascent sequence with labels, which are cut into blocks along its runs.

    >>> labeled_sequence([0, 0, 1], [3, 1, 2]).blocks
    ((1, 3), (2,))
    """
    unused = iter(labels)
    blocks = []
    for _, length in runs(letters):
        block = sorted(islice(unused, length))
        blocks.append(tuple(block))
    sequence = AscentSequence._trusted(tuple(letters))
    return LabeledAscentSequence._trusted((sequence, tuple(blocks)))
