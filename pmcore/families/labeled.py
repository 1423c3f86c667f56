"""Ordered set partitions, and the families that put their blocks into a shape (Sections 3 and 4)."""

from itertools import chain

from pmcore.bijections.cycles import to_cycle_poset, to_plane_poset
from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.counting.sequences import FUBINI, LABELED_INTERVAL_ORDERS, PLANE_POSETS
from pmcore.families.sequences import ASCENT_SEQUENCES, PERMUTATIONS
from pmcore.objects.labeled import CyclePoset, Groups, LabeledAscentSequence, OrderedSetPartition, PlanePoset
from pmcore.objects.words import AscentSequence, runs
from pmcore.ranking.ascents import AscentWalk
from pmcore.ranking.basic import SetCompositions
from pmcore.ranking.combinators import Image, Product, Ranked, Union


def block_counts(n: int) -> range:
    """The possible numbers of blocks."""
    return range(min(n, 1), n + 1)


def _ordered_set_partitions(n: int) -> Ranked[OrderedSetPartition]:
    by_blocks: Ranked[Groups] = Union({k: SetCompositions(n, k) for k in block_counts(n)}, len)
    return Image(by_blocks, OrderedSetPartition._trusted, lambda partition: partition.blocks)


ORDERED_SET_PARTITIONS = Family(
    name="ordered-set-partition",
    title="Ordered set partitions",
    noun="ordered set partition",
    summary="Sequences of non-empty sets that partition 1..n.",
    value_type=OrderedSetPartition,
    sequence=FUBINI,
    ranked=_ordered_set_partitions,
    order="by the number of blocks, and then block by block: the smaller first, then lexicographically",
    example="{4}{1,3}{2,5}",
    non_example="{1,2}{2,3}",
    main_statistics=("blocks", "singletons"),
    rank_limit=limits.SQUARE_TABLE_SIZE,
)


def _labeled_ascent_sequences(n: int) -> Ranked[LabeledAscentSequence]:
    """One letter for each run, and one block for each run, chosen independently."""

    def stretch(pair: tuple[tuple[int, ...], Groups]) -> LabeledAscentSequence:
        letters = chain.from_iterable([letter] * len(block) for letter, block in zip(*pair, strict=True))
        return LabeledAscentSequence._trusted((AscentSequence._trusted(tuple(letters)), pair[1]))

    parts = {k: Product(AscentWalk(k, primitive=True, horizon=n), SetCompositions(n, k)) for k in block_counts(n)}
    return Image(
        Union(parts, lambda pair: len(pair[0])),
        stretch,
        lambda labeled: (tuple(letter for letter, _ in runs(labeled.sequence)), labeled.blocks),
    )


LABELED_ASCENT_SEQUENCES = Family(
    name="labeled-ascent-sequence",
    title="Labeled ascent sequences",
    noun="labeled ascent sequence",
    symbol="𝔄ₙ",
    summary="Ascent sequences in which each run of equal letters carries a set of its length, partitioning 1..n.",
    value_type=LabeledAscentSequence,
    sequence=LABELED_INTERVAL_ORDERS,
    ranked=_labeled_ascent_sequences,
    order="by the number of runs, then by the letters of the runs, and then as their ordered set partitions",
    example="((0,0,1,1,1,0,2,2), {3,8}{2,5,7}{6}{1,4})",
    non_example="((0,0,1), {2}{1,3})",
    main_statistics=("asc", "blocks"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)

PLANE = Family(
    name="plane-poset",
    title="Plane posets",
    noun="plane poset",
    symbol="Aₙ × Sₙ",
    summary="Interval orders drawn in a fixed way and labeled 1..n: pairs of an ascent sequence and a permutation.",
    value_type=PlanePoset,
    sequence=PLANE_POSETS,
    ranked=lambda n: Image(
        Product(ASCENT_SEQUENCES.ranked(n), PERMUTATIONS.ranked(n)),
        PlanePoset._trusted,
        lambda plane: (plane.sequence, plane.permutation),
    ),
    order="by the sequence, and then by the permutation",
    example="((0,1,1,0,2), (3,5,1,2,4))",
    non_example="((0,1,1), (2,1))",
    main_statistics=("asc", "segments"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)

CYCLE_POSETS = Family(
    name="cycle-poset",
    title="Posets of cycles",
    noun="poset of cycles",
    summary="(2+2)-free posets whose elements are the cycles of a permutation of 1..n.",
    value_type=CyclePoset,
    sequence=PLANE_POSETS,
    ranked=lambda n: Image(PLANE.ranked(n), to_cycle_poset, to_plane_poset),
    order="as their plane posets",
    example="(3)<(1 4)<(2 6), (3)<(5)<(2 6)",
    non_example="(1 5)<(2), (3)<(4)",
    main_statistics=("cycles", "levels"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)
