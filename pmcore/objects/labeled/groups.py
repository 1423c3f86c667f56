"""Blocks and cycles: groups of labels that together hold each of 1..n once."""

from collections.abc import Iterable, Sequence
from itertools import chain

from pmcore.core.arguments import integers, items
from pmcore.core.diagrams import Blocks
from pmcore.core.errors import MembershipError
from pmcore.core.value import check_labels, require_size

Groups = tuple[tuple[int, ...], ...]


def checked_groups(data: object, what: str, brackets: str) -> Groups:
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


def cycle_text(cycle: Iterable[int]) -> str:
    return f"({' '.join(map(str, cycle))})"


def from_least(cycle: Sequence[int]) -> tuple[int, ...]:
    """A cycle written from its least element."""
    least = cycle.index(min(cycle)) if cycle else 0
    return (*cycle[least:], *cycle[:least])


def checked_cycles(cycles: object) -> Groups:
    """The cycles of a permutation of 1..n from raw data, in their standard form and order."""
    return tuple(sorted(map(from_least, checked_groups(cycles, "cycle", "()"))))
