"""Set partitions: their words, the non-crossing ones, and their place among the partition matrices."""

from math import comb

from pmcore.lab.questions import count, members
from pmcore.objects.words import InversionTable
from pmcore.subjects.set_partitions.definitions import (
    growth_functions,
    has_crossing,
    positions_of_equal_letters,
    set_partitions,
)
from pmcore.subjects.set_partitions.families import stirling_row
from pmcore.subjects.set_partitions.set_partition import SetPartition
from pmcore.theorems.checks import Agree, ForAll, Statement, bijection
from pmcore.theorems.lookups import image, nonzero, objects, of_json, tally

GROWTH_FUNCTIONS = Statement(
    "set-partitions",
    "Set partitions as words",
    "cited",
    "Given a restricted growth function, put two positions into the same block if they hold the same letter. This is "
    "a bijection from the restricted growth functions of length n to the partitions of 1..n. A word with k different "
    "letters gives a partition with k blocks, so the Stirling number S(n, k) counts both.",
    (
        Agree(
            "the words that pmcore lists are exactly those that meet the definition",
            "restricted-growth-function",
            lambda n: set(objects("restricted-growth-function", n)),
            lambda n: set(of_json("restricted-growth-function", growth_functions)(n)),
        ),
        *bijection("equal-entries", of_json("set-partition", set_partitions)),
        ForAll(
            "two positions share a block exactly when they hold the same letter",
            "restricted-growth-function",
            lambda w: image("equal-entries", w) == SetPartition(positions_of_equal_letters(w.entries)),
        ),
        Agree(
            "the numbers of partitions by their number of blocks are the Stirling numbers",
            "set-partition",
            tally("set-partition", "blocks"),
            lambda n: nonzero(stirling_row(n)),
        ),
    ),
    credit="classical",
)


def _partitions_of_avoiders(n: int) -> set[SetPartition]:
    """Return the partitions of 1..n whose words avoid 0101."""
    avoiders = members("restricted-growth-function", n, "avoids(0101)")
    return {image("equal-entries", word) for word in avoiders}


def _non_crossing_partitions(n: int) -> set[SetPartition]:
    """Return the partitions of 1..n in which no two blocks cross, by testing every partition."""
    return {SetPartition(blocks) for blocks in set_partitions(n) if not has_crossing(blocks)}


NON_CROSSING = Statement(
    "non-crossing-partitions",
    "Non-crossing partitions",
    "cited",
    "A set partition is non-crossing if and only if its restricted growth function avoids 0101. The number of "
    "non-crossing partitions of 1..n is the Catalan number C(2n, n) / (n + 1).",
    (
        Agree(
            "the words that avoid 0101 give exactly the non-crossing partitions",
            "set-partition",
            _partitions_of_avoiders,
            _non_crossing_partitions,
        ),
        Agree(
            "the number of words that avoid 0101 is the Catalan number",
            "restricted-growth-function",
            lambda n: count("restricted-growth-function", n, "avoids(0101)"),
            lambda n: comb(2 * n, n) // (n + 1),
        ),
    ),
    credit="classical",
)


def _rows_are_the_blocks(word: InversionTable) -> bool:
    """Say whether joining the sets in each row of Λ(w) gives the blocks of the partition of w, in their order."""
    rows = image("lambda", word).to_json()
    unions = [sorted(set().union(*row)) for row in rows]
    return bool(unions == image("equal-entries", word).to_json())


ROWS = Statement(
    "blocks-as-rows",
    "Blocks as rows",
    "derived",
    "Let w be the restricted growth function of a set partition, whose blocks are ordered by their least elements. "
    "Then the partition matrix Λ(w) has one row for each block, and the sets in row i together make up block i.",
    (ForAll("the rows of the matrix hold the blocks", "restricted-growth-function", _rows_are_the_blocks),),
)


STATEMENTS = (GROWTH_FUNCTIONS, NON_CROSSING, ROWS)
