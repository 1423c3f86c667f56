"""The steps of the maps to and from permutations."""

from itertools import groupby

from pmcore.core.diagrams import Blocks, Strip
from pmcore.explain.labels import numbered, with_positions
from pmcore.explain.step import Panel, Role, Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, named, ordinal
from pmcore.objects.labeled import cycle_text
from pmcore.objects.words import AscentSequence, InversionTable, Permutation
from pmcore.objects.words.algorithms import segments
from pmcore.subjects.fishburn import permutations as fishburn_permutations
from pmcore.subjects.fishburn.modified import modify
from pmcore.subjects.permutations import families as permutations
from pmcore.subjects.permutations import lehmer


@narrates(permutations.to_permutation)
def _inserting(table: InversionTable, permutation: Permutation) -> Steps:
    for value, entry in enumerate(table, 1):
        so_far = tuple(other for other in permutation if other <= value)
        sentence = (
            f"Position {value} of the table holds {entry}, "
            f"so insert {value} with {how_many(entry, 'value')} to its left."
        )
        yield Step(sentence, Strip(so_far, so_far), [value])


@narrates(permutations.from_permutation)
def _counting_smaller(_: Permutation, table: InversionTable) -> Steps:
    for k, entry in enumerate(table, 1):
        sentence = (
            f"The value {k} has {how_many(entry, 'smaller value')} to its left, "
            f"so position {k} of the table gets {entry}."
        )
        yield entry_step(sentence, table, k)


@narrates(permutations.erase_parentheses)
def _erasing(permutation: Permutation, image: Permutation) -> Steps:
    word: tuple[int, ...] = ()
    for cycle in reversed(permutation.cycles):
        word += cycle
        sentence = (
            f"Of the cycles that are not yet written, {cycle_text(cycle)} has the largest minimum, {cycle[0]}. "
            "Write it next, starting from that minimum and leaving out the parentheses."
        )
        panels = (
            Panel(Role.SOURCE, numbered(permutation._diagram())),
            Panel(Role.SOURCE, Blocks(permutation.cycles, "()"), "its cycles"),
            Panel(Role.RESULT, numbered(Strip(padded(word, permutation.size), image.entries))),
        )
        yield Step(sentence, Strip(word, word), cycle, panels=panels)


@narrates(permutations.restore_parentheses)
def _restoring(word: Permutation, permutation: Permutation) -> Steps:
    cycles = segments(word)
    for done, cycle in enumerate(cycles, 1):
        sentence = (
            f"No smaller value stands to the left of {cycle[0]}, so it starts a cycle. "
            f"The cycle runs up to {'the next smaller value' if done < len(cycles) else 'the end'}, "
            f"which gives {cycle_text(cycle)}."
        )
        yield Step(sentence, Blocks(cycles[:done], "()"), cycle)
    yield Step(
        "Finally, send each element to the next one in its cycle. This gives the permutation.", permutation._diagram()
    )


@narrates(fishburn_permutations.to_fishburn_permutation)
def _listing_levels(sequence: AscentSequence, permutation: Permutation) -> Steps:
    modified, word = modify(sequence), tuple[int, ...]()
    for level, group in groupby(permutation, lambda element: modified[element - 1]):
        elements = sorted(group)
        word += tuple(reversed(elements))
        writing = "these positions next, from largest to smallest" if len(elements) > 1 else "this position next"
        sentence = (
            f"In the modified sequence, the value {level} occurs at {named('position', elements)}. Write {writing}."
        )
        panels = (
            Panel(Role.SOURCE, with_positions(Strip(sequence.entries), (), elements)),
            Panel(Role.SOURCE, with_positions(Strip(modified.entries), (), elements), "its modified sequence"),
            Panel(Role.RESULT, numbered(Strip(padded(word, sequence.size), permutation.entries))),
        )
        yield Step(sentence, Strip(word, word), elements, panels=panels)


@narrates(fishburn_permutations.from_fishburn_permutation)
def _reading_levels(_: Permutation, sequence: AscentSequence) -> Steps:
    for k, letter in enumerate(sequence, 1):
        sentence = (
            "Call a value active if it is 1, or if it stands to the right of the value that is one less. "
            f"The value {k} has {how_many(letter, 'smaller active value')} to its left, "
            f"so position {k} gets the letter {letter}."
        )
        yield entry_step(sentence, sequence, k)


def _narrate_code(code: lehmer.Code, kind: str, side: str, by_position: bool) -> None:
    """Each entry counts values of a `kind` on one `side`. It belongs to a position, or else to a value."""

    @narrates(code.encode)
    def encoding(permutation: Permutation, table: InversionTable) -> Steps:
        for k, (value, entry) in enumerate(zip(code.owner(permutation.entries), table, strict=True), 1):
            position = permutation.entries.index(value) + 1
            owner = f"position {position} of the permutation, which holds" if by_position else "the value"
            sentence = (
                f"The {ordinal(k)} entry of the table belongs to {owner} {value}. "
                f"That value has {how_many(entry, kind)} to its {side}, so the entry is {entry}."
            )
            yield entry_step(sentence, table, k)._replace(marked_in_source=[value])

    @narrates(code.decode)
    def decoding(table: InversionTable, permutation: Permutation) -> Steps:
        owners = code.owner(permutation.entries)
        for k, value in reversed(list(enumerate(owners, 1))):
            known = tuple(other if other in owners[k - 1 :] else None for other in permutation)
            position = known.index(value) + 1
            if by_position:
                owner = f"the value at position {position}"
                choice = f"Of the values that are still unused, only {value} fits."
            else:
                owner = f"the value {value}"
                choice = f"Of the positions that are still free, only position {position} fits."
            sentence = (
                f"The {ordinal(k)} entry of the table is {table[k - 1]}, "
                f"so {owner} must have {how_many(table[k - 1], kind)} to its {side}. {choice}"
            )
            yield Step(sentence, Strip(known, permutation.entries), [value], [k])


_narrate_code(lehmer.LARGER_BEFORE, "larger value", "left", by_position=True)
_narrate_code(lehmer.SMALLER_AFTER, "smaller value", "right", by_position=True)
_narrate_code(lehmer.LARGER_BEFORE_VALUE, "larger value", "left", by_position=False)
