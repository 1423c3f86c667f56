"""The steps of the maps to and from permutations."""

from itertools import groupby

from pmcore.core.diagrams import Blocks, Strip
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, entry_step, listed, narrates
from pmcore.objects.labeled import cycle_text
from pmcore.objects.words import AscentSequence, InversionTable, Permutation
from pmcore.objects.words.algorithms import segments
from pmcore.subjects import fishburn_permutations, lehmer, permutations
from pmcore.subjects.modified_ascent_sequences import modify


@narrates(permutations.to_permutation)
def _inserting(table: InversionTable, permutation: Permutation) -> Steps:
    for value, entry in enumerate(table, 1):
        so_far = tuple(other for other in permutation if other <= value)
        sentence = f"Entry {value} is {entry}, so {value} is inserted with {plural(entry, 'value')} to its left."
        yield Step(sentence, Strip(so_far, so_far), [value])


@narrates(permutations.from_permutation)
def _counting_smaller(_: Permutation, table: InversionTable) -> Steps:
    for k, entry in enumerate(table, 1):
        yield entry_step(
            f"The value {k} has {plural(entry, 'smaller value')} to its left, so entry {k} is {entry}.", table, k
        )


@narrates(permutations.erase_parentheses)
def _erasing(permutation: Permutation, _: Permutation) -> Steps:
    word: tuple[int, ...] = ()
    for cycle in reversed(permutation.cycles):
        word += cycle
        sentence = f"Of the cycles not yet written, {cycle_text(cycle)} has the largest minimum, so it comes next."
        yield Step(sentence, Strip(word, word), cycle)


@narrates(permutations.restore_parentheses)
def _restoring(word: Permutation, permutation: Permutation) -> Steps:
    cycles = segments(word)
    for done, cycle in enumerate(cycles, 1):
        sentence = f"{cycle[0]} is smaller than all before it, so it opens the cycle {cycle_text(cycle)}."
        yield Step(sentence, Blocks(cycles[:done], "()"), cycle)
    yield Step("Each element maps to the next in its cycle, which gives the permutation.", permutation._diagram())


@narrates(fishburn_permutations.to_fishburn_permutation)
def _listing_levels(sequence: AscentSequence, permutation: Permutation) -> Steps:
    modified, word = modify(sequence), tuple[int, ...]()
    for level, group in groupby(permutation, lambda element: modified[element - 1]):
        elements = sorted(group)
        word += tuple(reversed(elements))
        sentence = (
            f"The modified sequence has {level} at the positions {listed(elements)}, so these come next, largest first."
        )
        yield Step(sentence, Strip(word, word), elements)


@narrates(fishburn_permutations.from_fishburn_permutation)
def _reading_levels(_: Permutation, sequence: AscentSequence) -> Steps:
    for k, letter in enumerate(sequence, 1):
        sentence = (
            f"Among the smaller values, {k} has {plural(letter, 'value')} to its left equal to 1 or standing "
            f"right of the value just below, so letter {k} is {letter}."
        )
        yield entry_step(sentence, sequence, k)


def _narrate_code(code: lehmer.Code, counted: str) -> None:
    @narrates(code.encode)
    def encoding(permutation: Permutation, table: InversionTable) -> Steps:
        for k, (value, entry) in enumerate(zip(code.owner(permutation.entries), table, strict=True), 1):
            sentence = f"Entry {k} belongs to the value {value}, and the number of {counted} is {entry}."
            yield entry_step(sentence, table, k)._replace(marked_in_source=[value])

    @narrates(code.decode)
    def decoding(table: InversionTable, permutation: Permutation) -> Steps:
        owners = code.owner(permutation.entries)
        for k, value in reversed(list(enumerate(owners, 1))):
            known = tuple(other if other in owners[k - 1 :] else None for other in permutation)
            sentence = (
                f"Entry {k} is {table[k - 1]}, the number of {counted} that its value must have, "
                f"which leaves only {value} at position {known.index(value) + 1}."
            )
            yield Step(sentence, Strip(known, permutation.entries), [value], [k])


_narrate_code(lehmer.LARGER_BEFORE, "larger values to its left")
_narrate_code(lehmer.SMALLER_AFTER, "smaller values to its right")
_narrate_code(lehmer.LARGER_BEFORE_VALUE, "larger values to its left")
