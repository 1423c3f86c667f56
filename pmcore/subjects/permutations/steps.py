"""The steps of insertion, of the fundamental bijection, and of the Lehmer codes."""

from pmcore.core.diagrams import Blocks, Strip
from pmcore.explain.labels import numbered
from pmcore.explain.step import Panel, Role, Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, ordinal
from pmcore.objects.labeled import cycle_text
from pmcore.objects.words import InversionTable, Permutation
from pmcore.objects.words.algorithms import segments
from pmcore.subjects.permutations import families, lehmer


@narrates(families.to_permutation)
def _inserting(table: InversionTable, permutation: Permutation) -> Steps:
    """Insert 1, 2, … in turn, each with as many values to its left as its entry says."""
    for value, entry in enumerate(table, 1):
        so_far = tuple(other for other in permutation if other <= value)
        sentence = (
            f"Position {value} of the table holds {entry}, "
            f"so insert {value} with {how_many(entry, 'value')} to its left."
        )
        yield Step(sentence, Strip(so_far, so_far), [value])


@narrates(families.from_permutation)
def _counting_smaller(permutation: Permutation, table: InversionTable) -> Steps:
    """Count the smaller values to the left of 1, 2, … in turn."""
    for k, entry in enumerate(table, 1):
        sentence = (
            f"The value {k} has {how_many(entry, 'smaller value')} to its left, "
            f"so position {k} of the table gets {entry}."
        )
        yield entry_step(sentence, table, k)


@narrates(families.erase_parentheses)
def _erasing(permutation: Permutation, image: Permutation) -> Steps:
    """Write the cycles in order of decreasing minimum, without their parentheses."""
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


@narrates(families.restore_parentheses)
def _restoring(word: Permutation, permutation: Permutation) -> Steps:
    """Start a cycle at each left-to-right minimum."""
    cycles = segments(word)
    for done, cycle in enumerate(cycles, 1):
        end = "the next smaller value" if done < len(cycles) else "the end"
        sentence = (
            f"No smaller value stands to the left of {cycle[0]}, so it starts a cycle. "
            f"The cycle runs up to {end}, which gives {cycle_text(cycle)}."
        )
        yield Step(sentence, Blocks(cycles[:done], "()"), cycle)
    sentence = "Finally, send each element to the next one in its cycle. This gives the permutation."
    yield Step(sentence, permutation._diagram())


def _narrate_code(code: lehmer.Code, kind: str, side: str, by_position: bool) -> None:
    """Declare the narrators of a code and of its inverse.

    Each entry of the code belongs to a position of the permutation if `by_position`, and else to a value. It counts the
    values of a `kind`, such as “larger value”, on one `side` of its owner.
    """

    @narrates(code.encode)
    def encoding(permutation: Permutation, table: InversionTable) -> Steps:
        """Count for each entry in turn."""
        owners = code.owner(permutation.entries)
        for k, (value, entry) in enumerate(zip(owners, table, strict=True), 1):
            position = permutation.entries.index(value) + 1
            owner = f"position {position} of the permutation, which holds" if by_position else "the value"
            sentence = (
                f"The {ordinal(k)} entry of the table belongs to {owner} {value}. "
                f"That value has {how_many(entry, kind)} to its {side}, so the entry is {entry}."
            )
            yield entry_step(sentence, table, k, marked_in_source=[value])

    @narrates(code.decode)
    def decoding(table: InversionTable, permutation: Permutation) -> Steps:
        """Read the table from its end, since each entry then leaves only one choice."""
        owners = code.owner(permutation.entries)
        for k in range(table.size, 0, -1):
            value = owners[k - 1]
            placed = owners[k - 1 :]
            known = tuple(other if other in placed else None for other in permutation)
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
            yield Step(sentence, Strip(known, permutation.entries), [value], marked_in_source=[k])


_narrate_code(lehmer.LARGER_BEFORE, "larger value", "left", by_position=True)
_narrate_code(lehmer.SMALLER_AFTER, "smaller value", "right", by_position=True)
_narrate_code(lehmer.LARGER_BEFORE_VALUE, "larger value", "left", by_position=False)
