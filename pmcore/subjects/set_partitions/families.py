"""Restricted growth functions and set partitions, the bijection between them, and their numbers."""

from math import factorial

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import MembershipError
from pmcore.core.family import FIELD, Family, image_of
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.enumeration.classical_numbers import surjection_row
from pmcore.enumeration.encodings import as_written, grown_by
from pmcore.objects.words import InversionTable
from pmcore.objects.words.algorithms import letters_of
from pmcore.subjects.set_partitions.growth import RestrictedGrowthRule
from pmcore.subjects.set_partitions.set_partition import SetPartition


def _check_growth(word: InversionTable) -> None:
    """Refuse a word in which some letter exceeds the largest letter before it by more than 1."""
    largest = 0  # an inversion table starts with 0
    for position, letter in enumerate(word, 1):
        if letter > largest + 1:
            message = (
                f"The entry at position {position} is {shown(letter)}, but the largest entry before it is "
                f"{shown(largest)}, so it may be at most {shown(largest + 1)}."
            )
            raise MembershipError(message, [position])
        largest = max(largest, letter)


def to_set_partition(word: InversionTable) -> SetPartition:
    """Put two positions into the same block if they hold the same letter.

    >>> to_set_partition(InversionTable([0, 1, 0]))
    SetPartition([[1, 3], [2]])
    """
    blocks: list[list[int]] = []
    for position, letter in enumerate(word, 1):
        if letter == len(blocks):
            blocks.append([])
        blocks[letter].append(position)
    return SetPartition._trusted(tuple(map(tuple, blocks)))


def to_growth_function(partition: SetPartition) -> InversionTable:
    """Write down the number of the block that holds each element, where the blocks are numbered from 0."""
    return InversionTable._trusted(letters_of(partition.blocks))


def stirling_row(n: int) -> list[int]:
    """Return the Stirling numbers S(n, k) of the second kind for k = 0..n.

    >>> stirling_row(4)
    [0, 1, 7, 6, 1]
    """
    return [ordered // factorial(k) for k, ordered in enumerate(surjection_row(n))]


BELL = CountingSequence(
    name="bell",
    title="Bell numbers",
    method="adding up the Stirling numbers S(n, k) of the second kind",
    term=lambda n: sum(stirling_row(n)),
    oeis="A000110",
)

RESTRICTED_GROWTH_FUNCTIONS = Family(
    name="restricted-growth-function",
    title="Restricted growth functions",
    noun="restricted growth function",
    summary="Sequences that start with 0, in which each later entry is at most 1 more than the largest one before it.",
    value_type=InversionTable,
    sequence=BELL,
    order="lexicographically",
    condition=_check_growth,
    within=("inversion-table",),
    example="(0,1,0,2,1,1,3,2)",
    non_example="(0,1,0,3,2)",
    main_statistics=("distinct", "asc"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    circle=FIELD,
    **grown_by(as_written(RestrictedGrowthRule(), InversionTable)),
)

SET_PARTITIONS = Family(
    name="set-partition",
    title="Set partitions",
    noun="set partition",
    summary="Ways to split the numbers 1 to n into non-empty sets, called blocks, whose order does not matter.",
    value_type=SetPartition,
    example="{1,3}{2,5,6}{4,8}{7}",
    non_example="{1,3}{2,3}",
    main_statistics=("blocks", "singletons"),
    circle=FIELD,
    **image_of(RESTRICTED_GROWTH_FUNCTIONS, to_set_partition, to_growth_function),
)

EQUAL_ENTRIES = Bijection(
    name="equal-entries",
    title="Restricted growth functions to set partitions",
    symbol="group",
    summary="Put two positions into the same block if they hold the same value.",
    source="restricted-growth-function",
    target="set-partition",
    credit="classical",
    example=RESTRICTED_GROWTH_FUNCTIONS.example,
    forward=to_set_partition,
    backward=to_growth_function,
    priority=410,
    keeps_order=True,
    carries=(Carried("distinct", "blocks", for_counting=True), Carried("largest", "blocks", 1)),
)

STIRLING = Triangle(
    name="stirling",
    title="Set partitions by number of blocks",
    method="the recurrence for the numbers k! S(n, k) of ordered set partitions, and division by k!",
    formula=stirling_row,
    counts=(("set-partition", "blocks", 0), ("restricted-growth-function", "distinct", 0)),
    by="number of blocks",
    oeis="A008277",
)
