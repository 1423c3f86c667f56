"""The steps of the maps from tables to paths and matchings, and of modifying a sequence."""

from itertools import pairwise

from pmcore.core.diagrams import Path, Strip
from pmcore.core.integers import plural, with_article
from pmcore.explain.step import Step, Steps, entry_step, narrates, padded
from pmcore.explain.wording import how_many, named, ordinal
from pmcore.objects.matchings import Matching
from pmcore.objects.words import DyckPath, InversionTable
from pmcore.objects.words.word import Word
from pmcore.subjects.catalan import families as catalan
from pmcore.subjects.differences import families as differences
from pmcore.subjects.fishburn.modified import modify, unmodify
from pmcore.subjects.matchings import families as matchings


@narrates(catalan.to_dyck_path)
def _climbing(table: InversionTable, path: DyckPath) -> Steps:
    n = table.size
    for k, (height, entry) in enumerate(pairwise([0, *table]), 1):
        move = f"goes {plural(entry - height, 'step')} north to" if entry > height else "stays at"
        sentence = f"Position {k} holds the value {entry}, so the path {move} height {entry} and takes a step east."
        yield Step(sentence, Path(n, path.entries[: k + entry]), [k])
    yield Step(f"The table is used up, so the path goes north to the corner ({n}, {n}).", path._diagram())


@narrates(catalan.from_dyck_path)
def _heights(_: DyckPath, table: InversionTable) -> Steps:
    for k, height in enumerate(table, 1):
        sentence = f"The {ordinal(k)} step east is at height {height}, so position {k} gets the value {height}."
        yield entry_step(sentence, table, k)


@narrates(matchings.to_matching)
def _appending_arcs(table: InversionTable, _: Matching) -> Steps:
    for k, entry in enumerate(table, 1):
        sentence = (
            f"Position {k} holds the value {entry}. Add an arc that closes at the far right, "
            f"and that opens just to the left of the {ordinal(entry + 1)} closer."
        )
        yield Step(sentence, matchings.to_matching(InversionTable(table.entries[:k]))._diagram(), [k])


@narrates(matchings.from_matching)
def _counting_closers(matching: Matching, table: InversionTable) -> Steps:
    for k, (arc, entry) in enumerate(zip(matching.arcs, table, strict=True), 1):
        sentence = (
            f"The {ordinal(k)} closer belongs to the arc {arc}. The opener of that arc has "
            f"{how_many(entry, 'closer')} to its left, so position {k} gets the value {entry}."
        )
        yield entry_step(sentence, table, k)


@narrates(modify, differences.hat)
def _raising(sequence: Word, _: Word, d: int = 0) -> Steps:
    entries, ascent = list[int](), differences.ascent_called(d)
    an_ascent = with_article(ascent)
    for position, letter in enumerate(sequence, 1):
        rises = bool(entries) and letter > entries[-1] - d
        raised = [index for index, entry in enumerate(entries, 1) if rises and entry >= letter]
        entries = [entry + (index in raised) for index, entry in enumerate(entries, 1)] + [letter]
        if raised:
            effect = (
                f"ends {an_ascent}. Copy it, and add 1 to every earlier entry that is at least {letter}. "
                f"This changes {named('position', raised)}."
            )
        elif rises:
            effect = f"ends {an_ascent}. No earlier entry is {letter} or more, so just copy it."
        else:
            effect = f"does not end {an_ascent}, so just copy it."
        so_far = Strip(padded(entries, sequence.size))
        yield Step(f"The {letter} at position {position} {effect}", so_far, [position, *raised])


@narrates(unmodify, differences.unhat)
def _lowering(modified: Word, sequence: Word) -> Steps:
    for k, (entry, letter) in enumerate(zip(modified, sequence, strict=True), 1):
        sentence = (
            f"Position {k} holds {entry}. Not counting repeats, it has {how_many(letter, 'smaller value')} "
            f"to its left, so position {k} gets the letter {letter}."
        )
        yield entry_step(sentence, sequence, k)
