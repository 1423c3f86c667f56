"""Inversion tables and permutations, by inserting 1, 2, …, n in turn."""

from collections.abc import Sequence

from pmcore.core.diagrams import Strip
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, padded
from pmcore.core.value import inverse_of
from pmcore.objects.words import InversionTable, Permutation

_SHORT = 2000  # up to here, inserting into one list is fastest


def inserted(positions: Sequence[int]) -> list[int]:
    """The list made by inserting 1, 2, … at these indices in turn."""
    n = len(positions)
    if n <= _SHORT:
        word: list[int] = []
        for value, position in enumerate(positions, 1):
            word.insert(position, value)
        return word
    # The last value's index is final. Going backwards, a binary indexed tree finds the free place of each index.
    top = 1 << n.bit_length()
    free = [index & -index for index in range(top)]
    word, halves = [0] * n, [top >> shift for shift in range(1, n.bit_length() + 1)]
    for value in range(n, 0, -1):
        place, skip = 0, positions[value - 1]
        for half in halves:
            if (count := free[place + half]) <= skip:
                place += half
                skip -= count
            else:
                free[place + half] = count - 1
        word[place] = value
    return word


def smaller_before(values: Sequence[int]) -> list[int]:
    """For each of a list of non-negative integers, how many earlier ones are smaller. It takes O(n log n) steps."""
    tree = [0] * (max(values, default=0) + 2)
    counts, end = [], len(tree)
    for value in values:
        count, index = 0, value
        while index:
            count += tree[index]
            index &= index - 1
        counts.append(count)
        index = value + 1
        while index < end:
            tree[index] += 1
            index += index & -index
    return counts


def to_permutation(table: InversionTable, trace: Trace = None) -> Permutation:
    """Insert each k so that xₖ entries stand to its left.

    >>> to_permutation(InversionTable([0, 0, 1]))
    Permutation([2, 3, 1])
    """
    word = tuple(inserted(table.entries))
    if trace:
        for value, entry in enumerate(table, 1):
            so_far = tuple(other for other in word if other <= value)
            sentence = f"Entry {value} is {entry}, so {value} is inserted with {plural(entry, 'value')} to its left."
            trace(Step(sentence, Strip(so_far, so_far), [value]))
    return Permutation._trusted(word)


def from_permutation(permutation: Permutation, trace: Trace = None) -> InversionTable:
    """xₖ is the number of smaller values to the left of k."""
    entries = tuple(smaller_before(inverse_of(permutation.entries)))
    if trace:
        for value, entry in enumerate(entries, 1):
            sentence = (
                f"The value {value} has {plural(entry, 'smaller value')} to its left, so entry {value} is {entry}."
            )
            trace(Step(sentence, Strip(padded(entries[:value], len(entries))), [value]))
    return InversionTable._trusted(entries)


INSERTION = Map(
    name="insertion",
    title="Inversion tables to permutations",
    symbol="insert",
    summary="Insert 1, 2, …, n in turn; entry k says how many values stand to the left of k when it arrives.",
    source="inversion-table",
    target="permutation",
    credit="Claesson and Linusson",
    example="(0,0,2,1,4,3)",
    forward=to_permutation,
    backward=from_permutation,
    priority=30,
)
