"""Modified ascent sequences, whose entries are the levels of a poset (Bousquet-Mélou, Claesson, Dukes and Kitaev)."""

from bisect import bisect_left

from pmcore.core import limits
from pmcore.core.diagrams import Strip
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, listed, padded
from pmcore.counting.sequences import FISHBURN
from pmcore.families.sequences import ASCENT_SEQUENCES
from pmcore.objects.matrices.growth import grow
from pmcore.objects.words import AscentSequence, Letters
from pmcore.ranking.combinators import Image


class ModifiedAscentSequence(Letters):
    """A sequence that starts with 0, uses all of 0..max, and rises exactly where a value first appears."""

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        if entries and entries[0] != 0:
            raise MembershipError(f"A modified ascent sequence starts with 0, not {entries[0]}.", [1])
        seen, previous = {0}, 0
        for position, entry in enumerate(entries, 1):
            if (entry > previous) == (entry in seen):
                fault = "ends an ascent but is not new" if entry in seen else "is new but does not end an ascent"
                raise MembershipError(f"The entry {entry} at position {position} {fault}.", [position])
            seen.add(entry)
            previous = entry
        if max(seen) >= len(seen):
            missing = next(value for value in range(len(seen)) if value not in seen)
            message = f"The value {missing} is missing, although {max(seen)} appears."
            raise MembershipError(message, [entries.index(max(seen)) + 1])


def modify(sequence: AscentSequence, trace: Trace = None) -> ModifiedAscentSequence:
    """At each ascent, from left to right, add 1 to every earlier entry that is at least the ascent's top.

    The result lists the rows of the matrix that the sequence grows, which is the faster way to it.

    >>> modify(AscentSequence([0, 1, 0, 1, 3, 1, 1, 2]))
    ModifiedAscentSequence([0, 3, 0, 1, 4, 1, 1, 2])
    """
    if trace is None:
        return ModifiedAscentSequence._trusted(tuple([row - 1 for row in grow(sequence)[0]]))
    entries: list[int] = []
    for position, letter in enumerate(sequence, 1):
        rises = bool(entries) and letter > entries[-1]
        raised = [index for index, entry in enumerate(entries, 1) if rises and entry >= letter]
        entries = [entry + (index in raised) for index, entry in enumerate(entries, 1)] + [letter]
        if raised:
            effect = (
                f"ends an ascent, so the earlier entries of {letter} or more, at positions {listed(raised)}, rise by 1"
            )
        else:
            effect = (
                f"ends an ascent, but no earlier entry is {letter} or more"
                if rises
                else "ends no ascent, so it is copied"
            )
        trace(
            Step(
                f"The {letter} at position {position} {effect}.",
                Strip(padded(entries, sequence.size)),
                [position, *raised],
            )
        )
    return ModifiedAscentSequence._trusted(tuple(entries))


def unmodify(modified: ModifiedAscentSequence, trace: Trace = None) -> AscentSequence:
    """Each letter is the number of different smaller values that appear before it."""
    seen: list[int] = []
    letters: list[int] = []
    for position, entry in enumerate(modified, 1):
        letter = bisect_left(seen, entry)
        if seen[letter : letter + 1] != [entry]:
            seen.insert(letter, entry)
        letters.append(letter)
        if trace:
            smaller = plural(letter, "different smaller value")
            sentence = f"The {entry} at position {position} has {smaller} before it, so letter {position} is {letter}."
            trace(Step(sentence, Strip(padded(letters, modified.size)), [position]))
    return AscentSequence._trusted(tuple(letters))


MODIFIED_ASCENT_SEQUENCES = Family(
    name="modified-ascent-sequence",
    title="Modified ascent sequences",
    noun="modified ascent sequence",
    summary="Sequences that start with 0, use every value up to their largest, and rise exactly where a value is new.",
    value_type=ModifiedAscentSequence,
    sequence=FISHBURN,
    ranked=lambda n: Image(ASCENT_SEQUENCES.ranked(n), modify, unmodify),
    order="as their ascent sequences",
    example="(0,3,0,1,4,1,1,2)",
    non_example="(0,1,0,1)",
    main_statistics=("distinct", "zeros"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    neighbor=True,
)

MODIFY = Map(
    name="modify",
    title="Ascent sequences to modified ascent sequences",
    symbol="modify",
    summary=(
        "Each ascent pushes up the earlier entries that are at least its top; entry i becomes the level of element i."
    ),
    source="ascent-sequence",
    target="modified-ascent-sequence",
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
    example="(0,1,0,1,3,1,1,2)",
    forward=modify,
    backward=unmodify,
    priority=170,
)
