"""The families whose members are sequences of integers."""

from itertools import pairwise

from pmcore.bijections.dyck import from_dyck_path, to_dyck_path
from pmcore.core import limits
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family, words
from pmcore.counting.sequences import CATALAN, FACTORIALS, FISHBURN, PARKING, POWERS_OF_TWO
from pmcore.objects.words import (
    AscentSequence,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ParkingFunction,
    Permutation,
)
from pmcore.ranking.ascents import AscentWalk
from pmcore.ranking.basic import Digits, Permutations
from pmcore.ranking.combinators import Image, Ranked
from pmcore.ranking.lattice import DyckWalk, ParkingFunctions

INVERSION_TABLES = Family(
    name="inversion-table",
    title="Inversion tables",
    noun="inversion table",
    symbol="Iₙ",
    summary="Sequences of n integers in which entry k lies between 0 and k − 1.",
    value_type=InversionTable,
    sequence=FACTORIALS,
    ranked=lambda n: words(InversionTable, Digits(range(1, n + 1))),
    order="lexicographically",
    example="(0,0,1,0,3,1)",
    non_example="(0,0,3,1)",
    main_statistics=("distinct", "sdes", "asc"),
    sample_limit=limits.SIZE,
)

PERMUTATIONS = Family(
    name="permutation",
    title="Permutations",
    noun="permutation",
    symbol="Sₙ",
    summary="The numbers 1 to n in some order.",
    value_type=Permutation,
    sequence=FACTORIALS,
    ranked=lambda n: words(Permutation, Permutations(n)),
    order="lexicographically",
    example="5731462",
    non_example="(3,1,3,4)",
    main_statistics=("des", "fishburn_pattern", "pop_stacks"),
    sample_limit=limits.SIZE,
)

DYCK_PATHS = Family(
    name="dyck-path",
    title="Dyck paths",
    noun="Dyck path",
    summary="Paths of steps east (1) and north (0) from (0, 0) to (n, n) that never rise above the diagonal.",
    value_type=DyckPath,
    sequence=CATALAN,
    ranked=lambda n: words(DyckPath, DyckWalk(n)),
    order="lexicographically, with 1 before 0",
    example="1101100010",
    non_example="100110",
    main_statistics=("peaks", "area", "returns"),
    sample_limit=limits.SIZE,
)


def _nondecreasing(table: InversionTable) -> None:
    for position, (entry, following) in enumerate(pairwise(table), 1):
        if entry > following:
            message = f"The entries fall from {entry} at position {position} to {following} at position {position + 1}."
            raise MembershipError(message, [position, position + 1])


NONDECREASING_TABLES = Family(
    name="nondecreasing-inversion-table",
    title="Non-decreasing inversion tables",
    noun="non-decreasing inversion table",
    summary="Inversion tables whose entries never fall.",
    value_type=InversionTable,
    sequence=CATALAN,
    ranked=lambda n: Image(DYCK_PATHS.ranked(n), from_dyck_path, to_dyck_path),
    order="lexicographically",
    condition=_nondecreasing,
    within=("inversion-table",),
    example="(0,0,1,1,4,4)",
    non_example="(0,1,0,2)",
    main_statistics=("distinct", "zeros"),
    sample_limit=limits.SIZE,
)


def _compositions(n: int) -> Ranked[IntegerComposition]:
    """A composition is a choice, in each of the n − 1 gaps between units, to cut there (1) or not (0)."""

    def from_cuts(cuts: tuple[int, ...]) -> IntegerComposition:
        ends = [0, *(gap for gap, cut in enumerate(cuts, 1) if cut), n] if n else []
        return IntegerComposition._trusted(tuple(end - start for start, end in pairwise(ends)))

    def to_cuts(composition: IntegerComposition) -> tuple[int, ...]:
        return tuple(int(unit == 0) for part in composition for unit in range(part))[1:]

    return Image(Digits([2] * (n - 1)), from_cuts, to_cuts)


INTEGER_COMPOSITIONS = Family(
    name="integer-composition",
    title="Integer compositions",
    noun="integer composition",
    summary="Sequences of positive integers with sum n.",
    value_type=IntegerComposition,
    sequence=POWERS_OF_TWO,
    ranked=_compositions,
    order="lexicographically, with larger parts first",
    example="2+1+3",
    non_example="(2,0,3)",
    main_statistics=("parts", "largest_part"),
    sample_limit=limits.SIZE,
)

ASCENT_SEQUENCES = Family(
    name="ascent-sequence",
    title="Ascent sequences",
    noun="ascent sequence",
    symbol="Aₙ",
    summary="Sequences that start with 0, in which no entry exceeds 1 + the number of ascents before it.",
    value_type=AscentSequence,
    sequence=FISHBURN,
    ranked=lambda n: words(AscentSequence, AscentWalk(n)),
    order="lexicographically",
    example="(0,1,0,1,3,1,1,2)",
    non_example="(0,1,0,3)",
    main_statistics=("asc", "zeros", "runs"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)

PARKING_FUNCTIONS = Family(
    name="parking-function",
    title="Parking functions",
    noun="parking function",
    summary="Preferred spots for n cars such that, each taking the first free spot from its choice on, all park.",
    value_type=ParkingFunction,
    sequence=PARKING,
    ranked=lambda n: words(ParkingFunction, ParkingFunctions(n)),
    order="by their sorted rearrangement, and then lexicographically",
    example="(3,5,5,1,5,1,3,1)",
    non_example="(3,1,3,4)",
    main_statistics=("distinct", "lucky", "displacement"),
    sample_limit=limits.SIZE,
)
