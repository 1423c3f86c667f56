"""Ascent sequences, with Γ from Fishburn matrices and Ψ from unlabeled interval orders.

A poset is stored as its matrix, so the rules that grow a matrix serve both maps.
"""

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.family import Family, image_of
from pmcore.core.map import Bijection
from pmcore.enumeration.encodings import as_written, grown_by
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.matrices.growth import arrival_times, dismantle, grow
from pmcore.objects.posets import UnlabeledIntervalOrder
from pmcore.objects.words import AscentSequence
from pmcore.subjects.fishburn.growth import ASCENTS
from pmcore.subjects.fishburn.numbers import binary_matrices_by_dim, fill_cells, fishburn_numbers


def to_ascent_sequence(matrix: FishburnMatrix) -> AscentSequence:
    """Apply Γ: take the matrix apart from its last column, one unit for each letter.

    >>> to_ascent_sequence(FishburnMatrix([[1, 1], [0, 1]]))
    AscentSequence([0, 1, 0])
    """
    letters, _ = dismantle(matrix)
    return AscentSequence._trusted(letters)


def to_fishburn_matrix(sequence: AscentSequence) -> FishburnMatrix:
    """Apply Γ⁻¹: grow the matrix letter by letter."""
    return FishburnMatrix._counting(*grow(sequence))


def from_unlabeled_order(order: UnlabeledIntervalOrder) -> AscentSequence:
    """Apply Ψ: the last letter is the lowest level that holds a maximal element; remove that element and repeat."""
    letters, _ = dismantle(order)
    return AscentSequence._trusted(letters)


def to_unlabeled_order(sequence: AscentSequence) -> UnlabeledIntervalOrder:
    """Apply Ψ⁻¹: add one element for each letter.

    >>> to_unlabeled_order(AscentSequence([0, 0, 1])).covers
    [(1, 3), (2, 3)]
    """
    return UnlabeledIntervalOrder._trusted(grow(sequence))


FISHBURN = CountingSequence(
    name="fishburn",
    title="Fishburn numbers",
    method="a formula for the Fishburn numbers in terms of labeled interval orders",
    all_terms=fishburn_numbers,
    oeis="A022493",
)


ASCENT_SEQUENCES = Family(
    name="ascent-sequence",
    title="Ascent sequences",
    noun="ascent sequence",
    symbol="Aₙ",
    summary=(
        "Sequences of non-negative integers that start with 0, in which each entry is at most 1 plus the number of "
        "ascents before it."
    ),
    value_type=AscentSequence,
    sequence=FISHBURN,
    order="lexicographically",
    example="(0,1,0,1,3,1,1,2)",
    non_example="(0,1,0,3)",
    main_statistics=("asc", "zeros", "runs"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    **grown_by(as_written(ASCENTS, AscentSequence)),
)


FISHBURN_MATRICES = Family(
    name="fishburn-matrix",
    title="Fishburn matrices",
    noun="Fishburn matrix",
    symbol="Mₙ",
    summary="Upper triangular matrices of non-negative integers that add up to n, with no row or column of zeros.",
    value_type=FishburnMatrix,
    example="[3 0 3 1; 0 1 1 1; 0 0 0 1; 0 0 0 2]",
    non_example="[1 0 2; 0 0 1; 0 0 1]",
    main_statistics=("dim", "nz", "bandwidth"),
    **image_of(ASCENT_SEQUENCES, to_fishburn_matrix, to_ascent_sequence),
)


UNLABELED_INTERVAL_ORDERS = Family(
    name="unlabeled-interval-order",
    title="Unlabeled interval orders",
    noun="unlabeled interval order",
    symbol="Pₙ",
    summary="(2+2)-free posets with n elements, up to isomorphism.",
    value_type=UnlabeledIntervalOrder,
    example="1<4<2, 3<2, 3<6<5, 4<5, 1<6",
    non_example="a<b, c<d",
    main_statistics=("levels", "height", "width"),
    **image_of(ASCENT_SEQUENCES, to_unlabeled_order, from_unlabeled_order),
)


GAMMA = Bijection(
    name="gamma",
    title="Fishburn matrices to ascent sequences",
    symbol="Γ",
    summary=(
        "Take the matrix apart step by step, each time counting the zeros at the top of its last column, to get the "
        "ascent sequence from right to left."
    ),
    source="fishburn-matrix",
    target="ascent-sequence",
    credit="Dukes and Parviainen",
    example="[1 1 0 0; 0 0 1 1; 0 0 0 1; 0 0 0 2]",
    forward=to_ascent_sequence,
    backward=to_fishburn_matrix,
    carry=arrival_times,
    priority=70,
    keeps_order=True,
    carries=(
        Carried("dim", "asc", -1, proof="gamma", for_counting=True),
        Carried("first_row", "zeros", proof="gamma", for_counting=True),
        Carried("nz", "runs", proof="lemma-14", for_counting=True),
    ),
)


PSI = Bijection(
    name="psi",
    title="Unlabeled interval orders to ascent sequences",
    symbol="Ψ",
    summary=(
        "Remove the elements one at a time, each time recording the lowest level that has a maximal element, to get "
        "the ascent sequence from right to left."
    ),
    source="unlabeled-interval-order",
    target="ascent-sequence",
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
    example="1<4<2, 3<2, 3<6<5, 4<5, 1<6",
    forward=from_unlabeled_order,
    backward=to_unlabeled_order,
    priority=90,
    keeps_order=True,
    carries=(
        Carried("levels", "asc", -1, proof="psi", for_counting=True),
        Carried("minimal", "zeros", proof="psi", for_counting=True),
        Carried("classes", "runs", proof="indistinguishable", for_counting=True),
    ),
)


FISHBURN_BY_DIM = Triangle(
    name="fishburn",
    title="Fishburn matrices by dimension",
    method="a recurrence for the matrices of zeros and ones, with each 1 then replaced by a positive integer",
    formula=lambda n: fill_cells(binary_matrices_by_dim(n), n, labeled=False),
    counts=(("fishburn-matrix", "dim", 0), ("ascent-sequence", "asc", -1), ("unlabeled-interval-order", "levels", 0)),
    oeis="A137251",
)
