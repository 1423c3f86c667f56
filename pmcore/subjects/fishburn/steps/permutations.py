"""The steps between ascent sequences and two families of permutations: Fishburn and subdiagonal ones."""

from itertools import groupby

from pmcore.core.diagrams import Strip
from pmcore.explain.labels import numbered, with_positions
from pmcore.explain.step import Panel, Role, Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, named, write_next
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.subjects.fishburn import permutations, subdiagonal
from pmcore.subjects.fishburn.modified import modify


@narrates(permutations.to_fishburn_permutation)
def _listing_levels(sequence: AscentSequence, permutation: Permutation) -> Steps:
    """List the positions of each value of the modified sequence in turn, in decreasing order."""
    modified = modify(sequence)
    word: tuple[int, ...] = ()
    for level, group in groupby(permutation, lambda position: modified[position - 1]):
        positions = sorted(group)
        word += tuple(reversed(positions))
        sentence = (
            f"In the modified sequence, the value {level} occurs at {named('position', positions)}. "
            f"{write_next(positions)}"
        )
        panels = (
            Panel(Role.SOURCE, with_positions(Strip(sequence.entries), (), positions)),
            Panel(Role.SOURCE, with_positions(Strip(modified.entries), (), positions), "its modified sequence"),
            Panel(Role.RESULT, numbered(Strip(padded(word, sequence.size), permutation.entries))),
        )
        yield Step(sentence, Strip(word, word), positions, panels=panels)


@narrates(permutations.from_fishburn_permutation)
def _reading_levels(permutation: Permutation, sequence: AscentSequence) -> Steps:
    """Count the smaller active values to the left of 1, 2, … in turn."""
    for k, letter in enumerate(sequence, 1):
        sentence = (
            "Call a value active if it is 1, or if it stands to the right of the value that is one less. "
            f"The value {k} has {how_many(letter, 'smaller active value')} to its left, "
            f"so position {k} gets the letter {letter}."
        )
        yield entry_step(sentence, sequence, k)


@narrates(subdiagonal.hat_max)
def _lifting(sequence: AscentSequence, permutation: Permutation) -> Steps:
    """Append each letter plus 1 as a new value, and raise earlier values to make room for it."""
    values: list[int] = []
    for k, letter in enumerate(sequence, 1):
        new = letter + 1
        sentence = f"Position {k} holds {letter}, so it gets the value {letter} + 1 = {new}."
        if any(value >= new for value in values):
            sentence += f" To make room, add 1 to every earlier value that is at least {new}."
            values = [value + 1 if value >= new else value for value in values]
        values.append(new)
        so_far = Strip(padded(values, sequence.size), permutation.entries)
        yield Step(sentence, so_far, [permutation[k - 1]], marked_in_source=[k])


@narrates(subdiagonal.unhat_max)
def _counting_smaller(permutation: Permutation, sequence: AscentSequence) -> Steps:
    """Count the smaller values to the left of each position in turn."""
    for k, (value, letter) in enumerate(zip(permutation, sequence, strict=True), 1):
        sentence = (
            f"The {value} at position {k} has {how_many(letter, 'smaller value')} to its left, "
            f"so position {k} of the sequence gets {letter}."
        )
        yield entry_step(sentence, sequence, k, marked_in_source=[value])
