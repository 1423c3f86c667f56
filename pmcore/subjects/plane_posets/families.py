"""Plane posets, posets of cycles, and h between them (Theorem 21)."""

from collections.abc import Iterator
from itertools import chain
from math import factorial

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence
from pmcore.core.family import Family, image_of
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.map import Bijection, Map
from pmcore.enumeration.combinators import Product
from pmcore.objects.labeled import CyclePoset, PlanePoset, segments_by_run
from pmcore.objects.matrices.growth import grow, relabeled
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.objects.words.word import runs
from pmcore.subjects.composition_matrices.families import from_interval_order
from pmcore.subjects.fishburn.families import ASCENT_SEQUENCES
from pmcore.subjects.fishburn.numbers import fishburn_numbers
from pmcore.subjects.permutations.families import PERMUTATIONS


def cycles_by_run(poset: CyclePoset) -> Iterator[tuple[int, list[tuple[int, ...]]]]:
    """Yield the letter of each run of ψ(poset), with the cycles of its block, the largest minimum first."""
    pair = from_interval_order(poset.order)
    for (letter, _), block in zip(runs(pair.sequence), pair.blocks, strict=True):
        yield letter, [poset.cycles[index - 1] for index in reversed(block)]


def to_plane_poset(poset: CyclePoset) -> PlanePoset:
    """Apply h: take ψ of the poset, then spell each block of cycles as one word, and stretch its run to fit."""
    letters: list[int] = []
    word: list[int] = []
    for letter, cycles in cycles_by_run(poset):
        word += chain.from_iterable(cycles)
        letters += [letter] * (len(word) - len(letters))
    sequence = AscentSequence._trusted(tuple(letters))
    permutation = Permutation._trusted(tuple(word))
    return PlanePoset._trusted((sequence, permutation))


def to_cycle_poset(plane: PlanePoset) -> CyclePoset:
    """Apply h⁻¹: cut the permutation along the runs, cut each piece into cycles, and build the poset on those by φ."""
    letters: list[int] = []
    cycles: list[tuple[int, ...]] = []
    for letter, segments in segments_by_run(plane):
        letters += [letter] * len(segments)
        cycles += segments
    # A poset of cycles numbers them by their least elements, and each cycle starts with that element.
    sorted_cycles = tuple(sorted(cycles))
    number_of = {cycle[0]: number for number, cycle in enumerate(sorted_cycles, 1)}
    labels = [number_of[cycle[0]] for cycle in cycles]
    order = IntervalOrder._trusted(relabeled(grow(letters), labels))
    return CyclePoset._trusted((sorted_cycles, order))


def forget_embedding(plane: PlanePoset) -> IntervalOrder:
    """Return the labeled poset, in which indistinguishable elements have no left-to-right order."""
    return IntervalOrder._trusted(relabeled(grow(plane.sequence), plane.permutation.entries))


def _plane_posets(n: int) -> IndexedSet[PlanePoset]:
    """Return the plane posets of size n, as all pairs of an ascent sequence and a permutation."""
    pairs = Product(ASCENT_SEQUENCES.indexed(n), PERMUTATIONS.indexed(n))
    return Mapped(pairs, PlanePoset._trusted, lambda plane: (plane.sequence, plane.permutation))


def _plane_counts(n: int) -> list[int]:
    """Count the plane posets of each size 0..n."""
    return [factorial(size) * sequences for size, sequences in enumerate(fishburn_numbers(n))]


PLANE_COUNTS = CountingSequence(
    name="plane-posets",
    title="Plane interval orders",
    method="multiplying the Fishburn numbers by n!",
    all_terms=_plane_counts,
)


PLANE_POSETS = Family(
    name="plane-poset",
    title="Plane posets",
    noun="plane poset",
    symbol="Aₙ × Sₙ",
    summary=(
        "Interval orders with a fixed drawing, whose nodes are labeled 1 to n; equivalently, pairs of an ascent "
        "sequence and a permutation."
    ),
    value_type=PlanePoset,
    sequence=PLANE_COUNTS,
    indexed=_plane_posets,
    order="by their ascent sequences, and then by their permutations",
    example="((0,1,1,0,2), (3,5,1,2,4))",
    non_example="((0,1,1), (2,1))",
    main_statistics=("asc", "segments"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)

CYCLE_POSETS = Family(
    name="cycle-poset",
    title="Posets of cycles",
    noun="poset of cycles",
    summary="(2+2)-free posets whose elements are the cycles of a permutation of size n.",
    value_type=CyclePoset,
    example="(3)<(1 4)<(2 6), (3)<(5)<(2 6)",
    non_example="(1 5)<(2), (3)<(4)",
    main_statistics=("cycles", "levels"),
    **image_of(PLANE_POSETS, to_cycle_poset, to_plane_poset),
)


H = Bijection(
    name="h",
    title="Posets of cycles to plane posets",
    symbol="h",
    summary=(
        "Join each group of indistinguishable cycles into one word, and replace the group by a row of nodes that are "
        "labeled by that word."
    ),
    source="cycle-poset",
    target="plane-poset",
    credit="Theorem 21",
    example="(2 12)<(9 11)<(3), (6 8 13)<(9 11)<(4 15), (9 11)<(1 7 5 14), (10)",
    forward=to_plane_poset,
    backward=to_cycle_poset,
    priority=130,
    carries=(
        Carried("cycles", "segments", proof="theorem-21"),
        Carried("levels", "asc", -1, proof="labeled-statistics"),
    ),
)


FORGET_EMBEDDING = Map(
    name="forget-embedding",
    title="Plane posets to interval orders",
    symbol="unembed",
    summary=(
        "Keep the labeled poset, and forget the left-to-right order in which its indistinguishable elements are drawn."
    ),
    source="plane-poset",
    target="interval-order",
    credit="Section 4",
    example="((0,1,1,0), (3,4,1,2))",
    forward=forget_embedding,
    priority=160,
    carries=(
        Carried("asc", "levels", 1, proof="labeled-statistics"),
        Carried("zeros", "minimal", proof="labeled-statistics"),
    ),
)
