"""Statistics of inversion tables, ascent sequences, parking functions, paths and integer compositions.

`incremental` says how the pattern automaton updates a statistic letter by letter. Where the sites are `POSITIONS`, it
is the inverse permutation that grows, so the letters meant there are those of the inverse.
"""

from itertools import accumulate, pairwise
from operator import gt, lt

from pmcore.core.statistic import Statistics
from pmcore.enumeration.incremental import (
    Flagged,
    GapsAfterFirst,
    NeighborCameEarlier,
    NoLaterLetter,
    NoSiteLeft,
    SitesBelow,
    SitesBelowLast,
    ValuesTaken,
)
from pmcore.enumeration.remembering import LargestLetter
from pmcore.enumeration.sites import (
    ABOVE_ALL,
    ABOVE_LAST,
    BELOW_LAST,
    DIAGONAL,
    FIRST,
    GAP,
    OVER,
    SAME,
    UNDER,
    ZERO,
    Sites,
)
from pmcore.objects.words import (
    AscentSequence,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ParkingFunction,
    Permutation,
)
from pmcore.objects.words.algorithms import parked_spots, records
from pmcore.objects.words.word import Letters, Word, runs

STATISTICS = Statistics()


@STATISTICS.add(
    "Ascents",
    Letters,
    ParkingFunction,
    Permutation,
    incremental={Sites.LEFT_TO_RIGHT: Flagged(ABOVE_LAST), Sites.POSITIONS: NeighborCameEarlier(UNDER)},
)
def asc(word: Word) -> int:
    """The number of entries that are smaller than the next entry."""
    return sum(map(lt, word.entries, word.entries[1:]))


@STATISTICS.add(
    "Descents",
    Letters,
    ParkingFunction,
    Permutation,
    incremental={Sites.LEFT_TO_RIGHT: Flagged(BELOW_LAST), Sites.POSITIONS: NeighborCameEarlier(OVER)},
)
def des(word: Word) -> int:
    """The number of entries that are larger than the next entry."""
    return sum(map(gt, word.entries, word.entries[1:]))


@STATISTICS.add("Special descents", InversionTable)
def sdes(table: InversionTable) -> int:
    """The number of positions i such that xᵢ > xᵢ₊₁ and the number i does not occur as an entry of the table."""
    entries = set(table.entries)
    count = 0
    for i, (entry, following) in enumerate(pairwise(table), 1):
        if entry > following and i not in entries:
            count += 1
    return count


@STATISTICS.add(
    "Distinct entries", Letters, ParkingFunction, incremental={Sites.VALUES: ValuesTaken(), Sites.GAPS: Flagged(GAP)}
)
def distinct(word: Word) -> int:
    """The number of different values among the entries."""
    return len(set(word.entries))


@STATISTICS.add("Zeros", Letters, incremental={Sites.LEFT_TO_RIGHT: Flagged(ZERO)})
def zeros(word: Word) -> int:
    """The number of entries equal to 0."""
    return word.entries.count(0)


@STATISTICS.add(
    "Runs", Letters, name="runs", incremental={Sites.LEFT_TO_RIGHT: Flagged(FIRST | ABOVE_LAST | BELOW_LAST)}
)
def run_count(word: Word) -> int:
    """The number of runs, where a run is a maximal stretch of equal consecutive entries."""
    return len(runs(word))


@STATISTICS.add("Sum of the entries", Letters, ParkingFunction, incremental={Sites.VALUES: SitesBelow()})
def total(word: Word) -> int:
    """The sum of all entries."""
    return sum(word)


@STATISTICS.add("Last entry", Letters, incremental={Sites.VALUES: SitesBelowLast()})
def last(word: Word) -> int:
    """The last entry; 0 for the empty sequence."""
    return word[-1] if word else 0


@STATISTICS.add("Repeated entries", Letters)
def rep(word: Word) -> int:
    """The number of entries that are equal to an earlier one."""
    return len(word) - distinct(word)


@STATISTICS.add("Maximal entries", Letters, incremental={Sites.VALUES: Flagged(DIAGONAL)})
def maximals(word: Word) -> int:
    """The number of positions i whose entry is i − 1, the largest value that an inversion table allows there."""
    return sum(index == entry for index, entry in enumerate(word))


@STATISTICS.add(
    "Right-to-left minima",
    Letters,
    Permutation,
    incremental={
        Sites.VALUES | Sites.GAPS: NoLaterLetter((UNDER, SAME)),
        Sites.UNUSED_VALUES: NoSiteLeft(UNDER),
        Sites.POSITIONS: Flagged(ABOVE_ALL),
    },
)
def rmin(word: Word) -> int:
    """The number of entries that are smaller than all entries to their right."""
    return len(records(reversed(word.entries), lt))


@STATISTICS.add("Least fall", AscentSequence)
def least_fall(sequence: AscentSequence) -> int:
    """The smallest difference xᵢ − xᵢ₊₁ among the positions with xᵢ ≥ xᵢ₊₁, or 0 if there is no such position."""
    falls = [entry - following for entry, following in pairwise(sequence) if entry >= following]
    return min(falls, default=0)


@STATISTICS.add("Self-modified", AscentSequence, kind="property")
def self_modified(sequence: AscentSequence) -> int:
    """1 if every ascent reaches a new maximum, else 0. Such a sequence is its own modified ascent sequence."""
    if not sequence:
        return 1
    # Every new maximum but the first entry is the top of an ascent.
    new_maxima = len(records(sequence, gt))
    return int(new_maxima - 1 == asc(sequence))


@STATISTICS.add("Alphabet", InversionTable, AscentSequence, name="Alph", kind="helper")
def alphabet(word: Word) -> frozenset[int]:
    """The set of the values that occur as entries."""
    return frozenset(word)


@STATISTICS.add("Run-length encoding", InversionTable, AscentSequence, name="RLE", kind="helper")
def run_length_encoding(word: Word) -> tuple[tuple[int, int], ...]:
    """The list of the runs of equal consecutive entries, with each run written as the pair (value, length)."""
    return tuple(runs(word))


@STATISTICS.add("Run-length record", InversionTable, AscentSequence, name="RLR", kind="helper")
def run_length_record(word: Word) -> tuple[int, ...]:
    """The list of the lengths of the runs of equal consecutive entries."""
    return tuple(length for _, length in runs(word))


@STATISTICS.add("Lucky cars", ParkingFunction)
def lucky(function: ParkingFunction) -> int:
    """The number of cars that park in the spot they prefer."""
    return sum(wish == spot for wish, spot in zip(function, parked_spots(function), strict=True))


@STATISTICS.add("Displacement", ParkingFunction)
def displacement(function: ParkingFunction) -> int:
    """The total distance that the cars drive past their preferred spots."""
    n = function.size
    sum_of_spots = n * (n + 1) // 2  # the cars fill the spots 1..n
    return sum_of_spots - sum(function)


@STATISTICS.add("Ones", ParkingFunction)
def ones(function: ParkingFunction) -> int:
    """The number of cars that prefer the first spot."""
    return function.entries.count(1)


@STATISTICS.add(
    "Largest entry",
    Letters,
    ParkingFunction,
    incremental={Sites.VALUES: LargestLetter(), Sites.GAPS: GapsAfterFirst()},
    loses_ties=True,
)
def largest(word: Word) -> int:
    """The largest entry; 0 for the empty sequence."""
    return max(word.entries, default=0)


def _leads(path: DyckPath) -> list[int]:
    """Return, after each step, the number of steps east so far less the number of steps north."""
    return list(accumulate(1 if is_east else -1 for is_east in path))


@STATISTICS.add("Area", DyckPath)
def area(path: DyckPath) -> int:
    """The number of whole unit squares between the path and the diagonal."""
    # The leads add up to twice the area between the path and the diagonal, which includes n half squares.
    return (sum(_leads(path)) - path.size) // 2


@STATISTICS.add("Peaks", DyckPath)
def peaks(path: DyckPath) -> int:
    """The number of east steps that are immediately followed by a north step."""
    return sum(map(gt, path.entries, path.entries[1:]))


@STATISTICS.add("Returns", DyckPath)
def returns(path: DyckPath) -> int:
    """The number of times that the path comes back to the diagonal."""
    return _leads(path).count(0)


@STATISTICS.add("Height", DyckPath, name="height")
def path_height(path: DyckPath) -> int:
    """The largest amount by which the east steps outnumber the north steps in an initial part of the path."""
    return max(_leads(path), default=0)


@STATISTICS.add("Parts", IntegerComposition)
def parts(composition: IntegerComposition) -> int:
    """The number of parts."""
    return len(composition)


@STATISTICS.add("Largest part", IntegerComposition)
def largest_part(composition: IntegerComposition) -> int:
    """The largest part; 0 for the empty composition."""
    return max(composition, default=0)
