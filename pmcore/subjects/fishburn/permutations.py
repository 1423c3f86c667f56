"""Fishburn permutations, which avoid the pattern p (Bousquet-Mélou, Claesson, Dukes and Kitaev)."""

from pmcore.core.carried import Carried
from pmcore.core.errors import MembershipError
from pmcore.core.family import NEIGHBORS, Family, image_of
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.enumeration.constraints import PatternConstraint
from pmcore.enumeration.encodings import as_written, through
from pmcore.objects.words import AscentSequence, ModifiedAscentSequence, Permutation
from pmcore.objects.words.permutation_statistics import pattern_occurrences
from pmcore.subjects.fishburn.families import ASCENT_SEQUENCES
from pmcore.subjects.fishburn.growth import FishburnInsertions
from pmcore.subjects.fishburn.modified import unmodify
from pmcore.subjects.permutations.growth import UnusedValues

_PATTERN_P = PatternConstraint((1, 2, 0), adjacent=frozenset([1]), consecutive=frozenset([1]))


def _check_avoids_p(permutation: Permutation) -> None:
    """Raise at the first occurrence of the pattern p, if there is one."""
    for a, b, c in pattern_occurrences(permutation):
        raise MembershipError(
            f"It contains the pattern p: {shown(a)} is immediately followed by the larger value {shown(b)}, "
            f"and {shown(c)} comes later.",
            (a, b, c),
        )


def to_fishburn_permutation(sequence: AscentSequence) -> Permutation:
    """List the elements by increasing level, and in decreasing order within a level.

    >>> to_fishburn_permutation(AscentSequence([0, 1, 0, 1, 3, 1, 1, 2]))
    Permutation([3, 1, 7, 6, 4, 8, 2, 5])
    """
    levels: list[list[int]] = []
    previous = -1
    for element, letter in enumerate(sequence.entries, 1):
        if letter > previous:  # an ascent opens a new level, which pushes up those from `letter` on
            levels.insert(letter, [element])
        else:
            levels[letter].append(element)
        previous = letter
    return Permutation._trusted(tuple([element for level in levels for element in reversed(level)]))


def from_fishburn_permutation(permutation: Permutation) -> AscentSequence:
    """Cut the permutation into its levels, which are the entries of the modified sequence, and unmodify that.

    A level ends after each value a that is 1 or has a − 1 to its left.
    """
    levels = [-1] * permutation.size  # by value, with −1 for one that has not been met yet
    level = 0
    for value in permutation:
        levels[value - 1] = level
        if value == 1 or levels[value - 2] >= 0:
            level += 1
    return unmodify(ModifiedAscentSequence._trusted(tuple(levels)))


FISHBURN_PERMUTATIONS = Family(
    name="fishburn-permutation",
    title="Fishburn permutations",
    noun="Fishburn permutation",
    summary=(
        "Permutations that avoid the pattern p: if a value k is immediately followed by a larger one, then k − 1 does "
        "not come later."
    ),
    value_type=Permutation,
    condition=_check_avoids_p,
    within=("permutation",),
    example="31764825",
    non_example="32541",
    main_statistics=("des", "lmin"),
    circle=NEIGHBORS,
    encodings=(
        through(FishburnInsertions(), AscentSequence, to_fishburn_permutation, from_fishburn_permutation),
        as_written(UnusedValues(), Permutation, in_order=False, avoided=(_PATTERN_P,)),
    ),
    **image_of(ASCENT_SEQUENCES, to_fishburn_permutation, from_fishburn_permutation),
)

BY_LEVELS = Bijection(
    name="by-levels",
    title="Ascent sequences to Fishburn permutations",
    symbol="list",
    summary=(
        "Build the poset of the sequence, and list its elements level by level from the bottom, with each level in "
        "decreasing order."
    ),
    source="ascent-sequence",
    target="fishburn-permutation",
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
    example="(0,1,0,1,3,1,1,2)",
    forward=to_fishburn_permutation,
    backward=from_fishburn_permutation,
    priority=180,
    keeps_order=True,
    carries=(
        Carried("zeros", "lmin", proof="modified-statistics"),
        Carried("asc", "pops", 1, proof="modified-statistics"),
        Carried("rmin", "lmax", proof="records-of-tables"),
    ),
)
