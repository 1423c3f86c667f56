"""Objects that pair a shape with labels."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, islice
from typing import Any

from pmcore.core.arguments import integers, items, pairs
from pmcore.core.diagrams import HASSE, INTERVALS, Blocks, Cycles, Hasse, Intervals, Strip
from pmcore.core.errors import MembershipError
from pmcore.core.integers import plural
from pmcore.core.value import Value, Views, check_labels, require_size
from pmcore.objects.matrices.growth import Placed, grow, relabeled
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.posets.relations import intervals_of
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.objects.words.algorithms import segments
from pmcore.objects.words.word import runs

Groups = tuple[tuple[int, ...], ...]


def _groups(data: object, what: str, brackets: str) -> Groups:
    """Non-empty groups that together hold each of 1..n once: a list of sets, or a set of cycles."""
    are_sets = brackets == "{}"
    listed = items(data, f"The {what}s", ordered=are_sets)
    groups = tuple(integers(group, f"Each {what}", ordered=not are_sets) for group in listed)
    require_size(sum(map(len, groups)))
    for index, group in enumerate(groups, 1):
        if not group:
            raise MembershipError(f"{what.capitalize()} {index} is empty.", (), Blocks(groups, brackets))
    check_labels(list(chain.from_iterable(groups)), Blocks(groups, brackets))
    return groups


def two_rows(letters: Sequence[int], labels: Sequence[int]) -> Strip:
    """A sequence with a label under each letter, divided into its runs."""
    ends = list(accumulate(length for _, length in runs(letters)))
    return Strip(tuple(letters), tuple(labels), tuple(labels), frozenset(ends[:-1]))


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
        self._parts = tuple(tuple(sorted(block)) for block in _groups(blocks, "block", "{}"))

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
        letters, sets = AscentSequence(sequence), OrderedSetPartition(blocks).blocks
        lengths = [length for _, length in runs(letters)]
        if len(lengths) != len(sets):
            found = f"{plural(len(lengths), 'run')} and {plural(len(sets), 'block')}"
            raise MembershipError(f"Each run of the sequence needs one block, but there are {found}.")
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
        """The place of each label in the matrix that the sequence grows."""
        return relabeled(grow(self.sequence), self.labels)

    def _views(self) -> Views:
        return {"Sequence and labels": lambda: two_rows(self.sequence.entries, self.labels)}


class PlanePoset(Value):
    """An ascent sequence and a permutation of one length: a poset whose i-th element carries the i-th value.

    Parameters
    ----------
    sequence
        The ascent sequence β, with letters from 0.
    permutation
        The permutation τ, with values from 1.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If either part is invalid, or their lengths differ.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Section 4.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.maps.forget_embedding(pmcore.PlanePoset([0, 1, 1], [2, 3, 1])))
    2<1, 2<3
    """

    __slots__ = ()
    _parts: tuple[AscentSequence, Permutation]
    _keys = ("sequence", "permutation")

    def __init__(self, sequence: Iterable[int], permutation: Iterable[int]) -> None:
        self._parts = (AscentSequence(sequence), Permutation(permutation))
        if self.sequence.size != self.permutation.size:
            lengths = f"The sequence has length {self.sequence.size} and the permutation {self.permutation.size}"
            raise MembershipError(f"{lengths}; they must be equally long.")

    @property
    def sequence(self) -> AscentSequence:
        """The ascent sequence β."""
        return self._parts[0]

    @property
    def permutation(self) -> Permutation:
        """The permutation τ."""
        return self._parts[1]

    @property
    def size(self) -> int:
        return self.sequence.size

    def to_json(self) -> dict[str, Any]:
        return {"sequence": self.sequence.to_json(), "permutation": self.permutation.to_json()}

    def _views(self) -> Views:
        return {
            "Sequence and permutation": lambda: two_rows(self.sequence.entries, self.permutation.entries),
            HASSE: lambda: IntervalOrder._trusted(grow(self.sequence))._hasse(self.permutation.entries),
        }


def cycle_text(cycle: Iterable[int]) -> str:
    return f"({' '.join(map(str, cycle))})"


def from_least(cycle: Sequence[int]) -> tuple[int, ...]:
    """A cycle written from its least element."""
    least = cycle.index(min(cycle)) if cycle else 0
    return (*cycle[least:], *cycle[:least])


def checked_cycles(cycles: object) -> Groups:
    """The cycles of a permutation of 1..n from raw data, in their standard form and order."""
    return tuple(sorted(map(from_least, _groups(cycles, "cycle", "()"))))


class CyclePoset(Value):
    """A (2+2)-free poset whose elements are the cycles of a permutation of 1..n.

    Parameters
    ----------
    cycles
        The cycles, fixed points included.
    covers
        Pairs (lower, upper), which name each cycle by its least element.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the cycles are not those of a permutation, or the relations give no (2+2)-free poset.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Theorem 21.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.CyclePoset([(1, 3), (2,)], [(2, 1)]))
    (2)<(1 3)
    """

    __slots__ = ()
    _parts: tuple[Groups, IntervalOrder]
    _keys = ("cycles", "covers")

    def __init__(self, cycles: Iterable[Iterable[int]], covers: Iterable[Iterable[int]]) -> None:
        turned = checked_cycles(cycles)
        number = {cycle[0]: index for index, cycle in enumerate(turned, 1)}
        relations = pairs(covers, "cover")
        for name in chain.from_iterable(relations):
            if name not in number:
                message = f"A cover names {name}, which is not the least element of a cycle."
                raise MembershipError(message, [name], Blocks(turned, "()"))
        names = {index: cycle_text(cycle) for index, cycle in enumerate(turned, 1)}
        placed = intervals_of(len(turned), [(number[x], number[y]) for x, y in relations], names)
        self._parts = (turned, IntervalOrder._trusted(placed))

    @property
    def cycles(self) -> Groups:
        """The cycles, each written from its least element, in increasing order of those."""
        return self._parts[0]

    @property
    def order(self) -> IntervalOrder:
        """The poset; its element i is the i-th cycle."""
        return self._parts[1]

    @property
    def size(self) -> int:
        return sum(map(len, self.cycles))

    def to_json(self) -> dict[str, Any]:
        covers = [list(cover) for cover in self._hasse().covers]
        return {"cycles": [list(cycle) for cycle in self.cycles], "covers": covers}

    def _hasse(self) -> Hasse:
        holds = {cycle[0]: cycle for cycle in self.cycles}
        labels = {name: cycle_text(cycle) for name, cycle in holds.items()}
        return Hasse(labels, self.order._hasse(list(holds)).covers, holds)

    def _intervals(self) -> Intervals:
        cycles = {cycle[0]: cycle for cycle in self.cycles}
        spans = zip(self.order.rows, self.order.columns, strict=True)
        return Intervals(self.order.dim, dict(zip(cycles, spans, strict=True)), cycles)

    def _views(self) -> Views:
        return {HASSE: self._hasse, "Cycles": lambda: Cycles(self.cycles), INTERVALS: self._intervals}


def labeled_sequence(letters: Sequence[int], labels: Iterable[int]) -> LabeledAscentSequence:
    """Cut the labels into blocks along the runs of the letters."""
    supply = iter(labels)
    blocks = tuple(tuple(sorted(islice(supply, length))) for _, length in runs(letters))
    return LabeledAscentSequence._trusted((AscentSequence._trusted(tuple(letters)), blocks))


def segments_by_run(plane: PlanePoset) -> Iterator[tuple[int, list[tuple[int, ...]]]]:
    """The letter of each run, with the values under it, cut before each of their left-to-right minima."""
    supply = iter(plane.permutation)
    return ((letter, segments(islice(supply, length))) for letter, length in runs(plane.sequence))
