"""Statistics of words and permutations that compare an entry with both of its neighbors.

All comparisons are strict, and nothing is imagined before the first entry or after the last. So each statistic counts
the entries that have two neighbors and differ from both.
"""

from collections.abc import Iterator

from pmcore.core.statistic import Statistics
from pmcore.enumeration.remembering import NeighborSum
from pmcore.enumeration.sites import OVER, UNDER, Sites
from pmcore.objects.words import ParkingFunction, Permutation
from pmcore.objects.words.word import Letters, Word

STATISTICS = Statistics()
_WORDS = (Letters, ParkingFunction, Permutation)


def _triples(word: Word) -> Iterator[tuple[int, int, int]]:
    """Return each three consecutive entries."""
    entries = word.entries
    return zip(entries, entries[1:], entries[2:], strict=False)


@STATISTICS.add("Peaks", *_WORDS, incremental={Sites.LEFT_TO_RIGHT: NeighborSum({(OVER, UNDER): 1})}, loses_ties=True)
def peaks(word: Word) -> int:
    """The number of entries that are strictly larger than both of their neighbors. The first and the last entry never
    count, and neither does an entry that equals a neighbor.
    """
    return sum(left < entry > right for left, entry, right in _triples(word))


@STATISTICS.add("Valleys", *_WORDS, incremental={Sites.LEFT_TO_RIGHT: NeighborSum({(UNDER, OVER): 1})}, loses_ties=True)
def valleys(word: Word) -> int:
    """The number of entries that are strictly smaller than both of their neighbors. The first and the last entry never
    count, and neither does an entry that equals a neighbor.
    """
    return sum(left > entry < right for left, entry, right in _triples(word))


@STATISTICS.add(
    "Double ascents", *_WORDS, incremental={Sites.LEFT_TO_RIGHT: NeighborSum({(OVER, OVER): 1})}, loses_ties=True
)
def double_ascents(word: Word) -> int:
    """The number of entries that are strictly larger than the previous entry and strictly smaller than the next. The
    first and the last entry never count.
    """
    return sum(left < entry < right for left, entry, right in _triples(word))


@STATISTICS.add(
    "Double descents", *_WORDS, incremental={Sites.LEFT_TO_RIGHT: NeighborSum({(UNDER, UNDER): 1})}, loses_ties=True
)
def double_descents(word: Word) -> int:
    """The number of entries that are strictly smaller than the previous entry and strictly larger than the next. The
    first and the last entry never count.
    """
    return sum(left > entry > right for left, entry, right in _triples(word))
