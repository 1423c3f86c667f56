"""Interval orders, with and without labels."""

from pmcore.bijections import posets
from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.counting.sequences import FISHBURN, LABELED_INTERVAL_ORDERS
from pmcore.families.composition_matrices import matrix_shapes
from pmcore.families.labeled import LABELED_ASCENT_SEQUENCES
from pmcore.families.sequences import ASCENT_SEQUENCES
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.ranking.combinators import Image

INTERVAL_ORDERS = Family(
    name="interval-order",
    title="Interval orders",
    noun="interval order",
    symbol="𝔓ₙ",
    summary="Posets on 1..n without 2+2, that is, without two chains a < b and c < d that are unrelated.",
    value_type=IntervalOrder,
    sequence=LABELED_INTERVAL_ORDERS,
    ranked=lambda n: Image(LABELED_ASCENT_SEQUENCES.ranked(n), posets.to_interval_order, posets.from_interval_order),
    order="as their labeled ascent sequences",
    example="4<1<2, 4<3<2, 5<2, 4<6",
    non_example="1<2<5, 3<4<5",
    main_statistics=("levels", "height", "width"),
    shapes=lambda n: ((posets.matrix_to_order(matrix), labelings) for matrix, labelings in matrix_shapes(n)),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)

UNLABELED_INTERVAL_ORDERS = Family(
    name="unlabeled-interval-order",
    title="Unlabeled interval orders",
    noun="unlabeled interval order",
    symbol="Pₙ",
    summary="(2+2)-free posets with n elements, up to isomorphism.",
    value_type=UnlabeledIntervalOrder,
    sequence=FISHBURN,
    ranked=lambda n: Image(ASCENT_SEQUENCES.ranked(n), posets.to_unlabeled_order, posets.from_unlabeled_order),
    order="as their ascent sequences",
    example="1<4<2, 3<2, 3<6<5, 4<5, 1<6",
    non_example="a<b, c<d",
    main_statistics=("levels", "height", "width"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
)
