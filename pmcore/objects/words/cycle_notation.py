"""From written cycles to a permutation in one-line notation."""

import re

from pmcore.core import limits
from pmcore.core.errors import MembershipError, ReadError
from pmcore.objects.words.algorithms import one_line
from pmcore.text.conventions import shift_of
from pmcore.text.notation import Candidate


def _check_cycles(cycles: list[list[int]], convention: str) -> None:
    """Refuse cycles that are empty, out of range or not disjoint. The elements are as they were written."""
    if len(cycles) > 1 and not all(cycles):
        raise ReadError("A cycle is empty.")
    elements = [element for cycle in cycles for element in cycle]
    if not elements:
        return
    shift = shift_of(convention)
    first = 1 + shift
    least = min(elements)
    if least < first:
        slip = " The cycles look 0-based: add 1 to each element." if least == 0 and not convention else ""
        raise MembershipError(f"A cycle holds {least}, but the elements count from {first}.{slip}")
    limits.require(max(elements) - shift, limits.SIZE, "the size of the object")
    seen: set[int] = set()
    for element in elements:
        if element in seen:
            raise MembershipError(f"{element} appears twice, but the cycles must be disjoint.")
        seen.add(element)


def from_cycles(written: list[list[int]], convention: str, how: str = "cycle notation") -> Candidate:
    """Return the permutation with these cycles. It fixes every element that they leave out, up to their largest.

    >>> candidate = from_cycles([[1, 3]], "")
    >>> list(candidate.data), candidate.how
    ([3, 2, 1], 'cycle notation, fixing the other elements up to 3')
    """
    _check_cycles(written, convention)
    shift = shift_of(convention)
    cycles = [[element - shift for element in cycle] for cycle in written]
    named = {element for cycle in cycles for element in cycle}
    n = max(named, default=0)
    fixed_points = [[element] for element in range(1, n + 1) if element not in named]
    if fixed_points:
        how += f", fixing the other elements up to {n + shift}"
    return Candidate(how, one_line(cycles + fixed_points), guess=bool(fixed_points))


def must_be_cycles(text: str) -> bool:
    """Return whether numbers in round brackets cannot be one-line notation, counted from 0 or from 1.

    >>> [must_be_cycles(text) for text in ("(2,1)", "(2,3)", "(1,2)(3,4)")]
    [False, True, True]
    """
    if text.count("(") != 1:
        return True
    entries = set(re.findall("[0-9]+", text))
    counting = [str(number) for number in range(len(entries) + 1)]
    return entries not in (set(counting[:-1]), set(counting[1:]))
