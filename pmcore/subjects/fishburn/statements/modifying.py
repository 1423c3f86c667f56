"""Modified ascent sequences, Fishburn permutations and subdiagonal permutations."""

from functools import partial

from pmcore.lab.questions import members
from pmcore.objects.words import AscentSequence
from pmcore.subjects.differences.definitions import hat
from pmcore.subjects.fishburn.definitions import (
    fishburn_permutations,
    levels_in_poset,
    modified_ascent_sequences,
    modified_by_the_rule,
    subdiagonal_permutations,
)
from pmcore.theorems.checks import Agree, Carries, Computed, ForAll, Statement, bijection
from pmcore.theorems.lookups import image, objects, of_json, through

MODIFIED = Statement(
    "modified-levels",
    "Modified ascent sequences",
    "cited",
    "Modifying is a bijection from the ascent sequences to the modified ascent sequences. The entry at position i of "
    "the modified sequence is the level, in the finished poset, of the element that was added at step i.",
    (
        ForAll(
            "the entries are the levels",
            "ascent-sequence",
            lambda x: modified_by_the_rule(x.entries) == levels_in_poset(x.entries) == list(image("modify", x)),
        ),
        ForAll("modifying can be undone", "ascent-sequence", lambda x: through(x, "modify", "modify-inverse") == x),
        Agree(
            "the images are the sequences that rise exactly at new values",
            "modified-ascent-sequence",
            lambda n: {image("modify", x) for x in objects("ascent-sequence", n)},
            lambda n: set(of_json("modified-ascent-sequence", modified_ascent_sequences)(n)),
            work="parking-function",
        ),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)


def _is_listed_by_level(sequence: AscentSequence) -> bool:
    """Say whether the permutation of a sequence lists its poset level by level, each level in decreasing order."""
    level = dict(enumerate(levels_in_poset(sequence.entries), 1))
    listing = sorted(level, key=lambda element: (level[element], -element))
    return list(image("by-levels", sequence)) == listing


FISHBURN_PERMUTATIONS = Statement(
    "fishburn-permutations",
    "Fishburn permutations",
    "cited",
    "Take the poset of an ascent sequence, and list its elements level by level, in decreasing order within each "
    "level. This is a bijection from the ascent sequences to the permutations that avoid the pattern p.",
    (
        *bijection("by-levels", fishburn_permutations, work="permutation"),
        ForAll("the levels come in turn, each in decreasing order", "ascent-sequence", _is_listed_by_level),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)


MODIFIED_STATISTICS = Statement(
    "modified-statistics",
    "What modifying keeps",
    "derived",
    "Modifying an ascent sequence does not change its ascents, descents, runs, zeros or last entry. For n ≥ 1, if "
    "the sequence has k ascents, then the modified sequence has k + 1 distinct entries, and its Fishburn permutation "
    "is sorted with k + 1 pops. The sequence has as many zeros as that permutation has left-to-right minima.",
    (
        Carries("modify", proof="modified-statistics"),
        Carries("by-levels", proof="modified-statistics"),
    ),
)


SUBDIAGONAL = Statement(
    "subdiagonal-permutations",
    "Subdiagonal permutations",
    "cited",
    "Go through an ascent sequence from left to right, and at every entry add 1 to each earlier entry that is at "
    "least as large. Finally add 1 to all entries. This is a bijection from the ascent sequences to the subdiagonal "
    "permutations.",
    (
        *bijection("hat-max", subdiagonal_permutations, work="permutation"),
        ForAll(
            "the map follows this rule",
            "ascent-sequence",
            lambda x: [value - 1 for value in image("hat-max", x)] == hat(x.entries, x.size),
        ),
    ),
    credit="Cerbai, Claesson and Sagan",
)


LIFTED_CLASSES = {"012": "123, 213", "001": "213, 312", "010": "213, 231", "102": "213, 45123"}
"""For a pattern that ascent sequences avoid, the patterns that their lifted permutations seem to avoid."""


def _lifting_fault(pattern: str, n: int) -> str:
    """Name a permutation, if there is one, that is only among the lifted sequences or only in the expected class."""
    sequences = members("ascent-sequence", n, f"avoids({pattern})")
    images = {image("hat-max", sequence) for sequence in sequences}
    expected = set(members("permutation", n, f"avoids({LIFTED_CLASSES[pattern]})"))
    if images == expected:
        return ""
    return f"Only one of the two sets has {min(images ^ expected)}."


LIFTED = Statement(
    "lifted-classes",
    "Lifting four classes",
    "open",
    "Lifting turns an ascent sequence x into the permutation in which each entry has as many smaller entries to its "
    "left as the letter of x in that place says. Does it take the ascent sequences that avoid 012 onto the "
    "permutations that avoid both 123 and 213? Likewise, does it take those that avoid 001 onto the permutations that "
    "avoid 213 and 312; those that avoid 010 onto the ones that avoid 213 and 231; and those that avoid 102 onto the "
    "ones that avoid 213 and 45123?",
    tuple(
        Computed(
            f"avoiding {pattern}",
            partial(_lifting_fault, pattern),
            usual_size=10,
            steps=lambda n: 30 * n * 3**n,
            limit=20,
        )
        for pattern in LIFTED_CLASSES
    ),
)


STATEMENTS = (MODIFIED, FISHBURN_PERMUTATIONS, MODIFIED_STATISTICS, SUBDIAGONAL, LIFTED)
