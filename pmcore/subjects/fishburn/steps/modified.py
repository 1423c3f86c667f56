"""The steps of modifying an ascent sequence, and of undoing that. They serve d-ascent sequences too."""

from pmcore.core.diagrams import Strip
from pmcore.core.integers import with_article
from pmcore.explain.step import Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, named
from pmcore.objects.words.word import Word
from pmcore.subjects.fishburn.modified import modify, unmodify


@narrates(modify)
def raising(sequence: Word, modified: Word, d: int = 0, ascent: str = "ascent") -> Steps:
    """Copy the letters in turn, and at each d-ascent add 1 to the earlier entries that are at least as large.

    A letter ends a d-ascent if it exceeds the letter before it minus d. `ascent` is what the sentences call that.
    """
    an_ascent = with_article(ascent)
    entries: list[int] = []
    for position, letter in enumerate(sequence, 1):
        ends_ascent = position > 1 and letter > entries[-1] - d
        raised = []
        if ends_ascent:
            raised = [earlier for earlier, entry in enumerate(entries, 1) if entry >= letter]
        for earlier in raised:
            entries[earlier - 1] += 1
        entries.append(letter)
        if raised:
            effect = (
                f"ends {an_ascent}. Copy it, and add 1 to every earlier entry that is at least {letter}. "
                f"This changes {named('position', raised)}."
            )
        elif ends_ascent:
            effect = f"ends {an_ascent}. No earlier entry is {letter} or more, so just copy it."
        else:
            effect = f"does not end {an_ascent}, so just copy it."
        so_far = Strip(padded(entries, sequence.size))
        yield Step(f"The {letter} at position {position} {effect}", so_far, [position, *raised])


@narrates(unmodify)
def lowering(modified: Word, sequence: Word) -> Steps:
    """Replace each entry by the number of different smaller values to its left."""
    for k, (entry, letter) in enumerate(zip(modified, sequence, strict=True), 1):
        sentence = (
            f"Position {k} holds {entry}. Not counting repeats, it has {how_many(letter, 'smaller value')} "
            f"to its left, so position {k} gets the letter {letter}."
        )
        yield entry_step(sentence, sequence, k)
