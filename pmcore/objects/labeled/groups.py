"""Blocks and cycles: groups of labels that together hold each of 1..n once."""

from collections.abc import Iterable, Sequence
from itertools import chain

from pmcore.core.arguments import integers, items
from pmcore.core.diagrams import Blocks
from pmcore.core.errors import MembershipError
from pmcore.core.value import check_labels, require_size

Groups = tuple[tuple[int, ...], ...]


def _check_groups(groups: Groups, noun: str, brackets: str) -> None:
    """Refuse groups unless none is empty and together they hold each of 1..n once."""
    require_size(sum(map(len, groups)))
    sketch = Blocks(groups, brackets)
    for index, group in enumerate(groups, 1):
        if not group:
            raise MembershipError(f"{noun} {index} is empty.", (), sketch)
    check_labels(list(chain.from_iterable(groups)), sketch)


def checked_blocks(blocks: object) -> Groups:
    """Return the blocks of an ordered set partition of 1..n from raw data, each sorted."""
    raw_blocks = items(blocks, "The blocks", ordered=True)
    groups = tuple(integers(block, "Each block", ordered=False) for block in raw_blocks)
    _check_groups(groups, "Block", "{}")
    return tuple(tuple(sorted(block)) for block in groups)


def cycle_text(cycle: Iterable[int]) -> str:
    """Write a cycle as in “(1 3 2)”."""
    return f"({' '.join(map(str, cycle))})"


def from_least(cycle: Sequence[int]) -> tuple[int, ...]:
    """Rotate a cycle so that it starts at its least element.

    >>> from_least([3, 1, 2])
    (1, 2, 3)
    """
    if not cycle:
        return ()
    start = cycle.index(min(cycle))
    return (*cycle[start:], *cycle[:start])


def checked_cycles(cycles: object) -> Groups:
    """Return the cycles of a permutation of 1..n from raw data, each from its least element, and sorted by those."""
    raw_cycles = items(cycles, "The cycles", ordered=False)
    groups = tuple(integers(cycle, "Each cycle", ordered=True) for cycle in raw_cycles)
    _check_groups(groups, "Cycle", "()")
    return tuple(sorted(map(from_least, groups)))
