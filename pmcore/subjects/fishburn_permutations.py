"""Fishburn permutations, which avoid the pattern p (Bousquet-Mélou, Claesson, Dukes and Kitaev)."""

from pmcore.core import limits
from pmcore.core.diagrams import Strip
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, listed, padded
from pmcore.counting.sequences import FISHBURN
from pmcore.families.sequences import ASCENT_SEQUENCES
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.objects.words.permutations import pattern_occurrences
from pmcore.ranking.combinators import Image
from pmcore.subjects.modified_ascent_sequences import ModifiedAscentSequence, unmodify


def _avoids_p(permutation: Permutation) -> None:
    for a, b, c in pattern_occurrences(permutation):
        raise MembershipError(
            f"It contains the pattern p: {a} is followed by the larger {b}, and {c} comes later.", (a, b, c)
        )


def to_fishburn_permutation(sequence: AscentSequence, trace: Trace = None) -> Permutation:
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
    word: list[int] = []
    for level, elements in enumerate(levels):
        word += reversed(elements)
        if trace:
            sentence = (
                f"The modified sequence has {level} at the positions "
                f"{listed(elements)}, so these come next, largest first."
            )
            trace(Step(sentence, Strip(tuple(word), tuple(word)), elements))
    return Permutation._trusted(tuple(word))


def from_fishburn_permutation(permutation: Permutation, trace: Trace = None) -> AscentSequence:
    """A level ends after each value a that is 1 or has a − 1 to its left; the levels are the modified sequence."""
    levels, level = [-1] * permutation.size, 0
    for value in permutation:
        levels[value - 1] = level
        level += value == 1 or levels[value - 2] >= 0
    sequence = unmodify(ModifiedAscentSequence._trusted(tuple(levels)))
    if trace:
        for value, letter in enumerate(sequence, 1):
            sentence = (
                f"Among the smaller values, {value} has {plural(letter, 'value')} to its left equal to 1 or standing "
                f"right of the value just below, so letter {value} is {letter}."
            )
            trace(Step(sentence, Strip(padded(sequence.entries[:value], sequence.size)), [value]))
    return sequence


FISHBURN_PERMUTATIONS = Family(
    name="fishburn-permutation",
    title="Fishburn permutations",
    noun="Fishburn permutation",
    summary="Permutations that avoid the pattern p: no neighbors a < b have a − 1 to their right.",
    value_type=Permutation,
    sequence=FISHBURN,
    ranked=lambda n: Image(ASCENT_SEQUENCES.ranked(n), to_fishburn_permutation, from_fishburn_permutation),
    order="as their ascent sequences",
    condition=_avoids_p,
    within=("permutation",),
    example="31764825",
    non_example="32541",
    main_statistics=("des", "lmin"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    neighbor=True,
)

BY_LEVELS = Map(
    name="by-levels",
    title="Ascent sequences to Fishburn permutations",
    symbol="list",
    summary="List the elements of the poset level by level, each level in decreasing order.",
    source="ascent-sequence",
    target="fishburn-permutation",
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
    example="(0,1,0,1,3,1,1,2)",
    forward=to_fishburn_permutation,
    backward=from_fishburn_permutation,
    priority=180,
)
