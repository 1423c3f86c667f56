"""Subdiagonal permutations, into which ascent sequences turn when every entry lifts (Cerbai, Claesson and Sagan)."""

from itertools import pairwise

from pmcore.core.carried import Carried, kept
from pmcore.core.errors import MembershipError
from pmcore.core.family import FIELD, Family, image_of
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.core.value import inverse_of
from pmcore.enumeration.encodings import through
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.objects.words.algorithms import inserted, smaller_before
from pmcore.subjects.fishburn.families import ASCENT_SEQUENCES
from pmcore.subjects.fishburn.growth import SubdiagonalRule


def _check_subdiagonal(permutation: Permutation) -> None:
    """Raise unless every value in the r-th increasing run is at most n + 1 − r."""
    n = permutation.size
    run = 1
    for previous, value in pairwise((0, *permutation)):
        if value < previous:
            run += 1
        bound = n + 1 - run
        if value > bound:
            message = (
                f"The value {shown(value)} lies in increasing run number {run}, "
                f"but the values in that run may be at most {shown(bound)}."
            )
            raise MembershipError(message, [value])


def hat_max(sequence: AscentSequence) -> Permutation:
    """Return the permutation whose i-th value has xᵢ smaller ones to its left.

    >>> hat_max(AscentSequence([0, 0, 1, 0]))
    Permutation([4, 2, 3, 1])
    """
    return Permutation._trusted(inverse_of(inserted(sequence.entries)))


def unhat_max(permutation: Permutation) -> AscentSequence:
    """Undo `hat_max`: replace each value by the number of smaller ones to its left."""
    return AscentSequence._trusted(tuple(smaller_before(permutation.entries)))


SUBDIAGONAL_PERMUTATIONS = Family(
    name="subdiagonal-permutation",
    title="Subdiagonal permutations",
    noun="subdiagonal permutation",
    summary="Permutations of size n in which every value in the r-th increasing run is at most n + 1 − r.",
    value_type=Permutation,
    condition=_check_subdiagonal,
    within=("permutation",),
    example="2 8 1 6 7 4 3 5",
    non_example="3 1 2 5 4",
    main_statistics=("des", "lmin"),
    circle=FIELD,
    encodings=(through(SubdiagonalRule(), AscentSequence, hat_max, unhat_max),),
    **image_of(ASCENT_SEQUENCES, hat_max, unhat_max),
)

HAT_MAX = Bijection(
    name="hat-max",
    title="Ascent sequences to subdiagonal permutations",
    symbol="lift",
    manner="lifting",
    summary="Form the permutation in which the value at position i has exactly xᵢ smaller values to its left.",
    source="ascent-sequence",
    target="subdiagonal-permutation",
    credit="Cerbai, Claesson and Sagan",
    example="(0,1,0,2,3,2,2,4)",
    forward=hat_max,
    backward=unhat_max,
    carry=lambda sequence: hat_max(sequence).entries,
    priority=370,
    carries=(
        *kept("asc", "rmin", proof="lifting-statistics"),
        Carried("zeros", "lmin"),
        Carried("maximals", "lmax"),
        *kept("double_ascents", proof="peaks-and-components"),
    ),
)
