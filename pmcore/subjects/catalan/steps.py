"""The steps that lead to Dyck paths from non-decreasing inversion tables and from Catalan words, and back."""

from pmcore.core.diagrams import Path
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import ordinal
from pmcore.objects.words import DyckPath, InversionTable
from pmcore.subjects.catalan import families, words


@narrates(families.to_dyck_path)
def _climbing(table: InversionTable, path: DyckPath) -> Steps:
    """Climb to the height that each entry names, and take a step east there."""
    n = table.size
    height = 0
    for k, entry in enumerate(table, 1):
        move = f"goes {plural(entry - height, 'step')} north to" if entry > height else "stays at"
        sentence = f"Position {k} holds the value {entry}, so the path {move} height {entry} and takes a step east."
        height = entry
        yield Step(sentence, Path(n, path.entries[: k + height]), [k])
    yield Step(f"The table is used up, so the path goes north to the corner ({n}, {n}).", path._diagram())


@narrates(families.from_dyck_path)
def _reading_heights(path: DyckPath, table: InversionTable) -> Steps:
    """Read off the height of each step east."""
    for k, height in enumerate(table, 1):
        sentence = f"The {ordinal(k)} step east is at height {height}, so position {k} gets the value {height}."
        yield entry_step(sentence, table, k)


@narrates(words.path_with_areas)
def _leaving_squares(word: InversionTable, path: DyckPath) -> Steps:
    """Take each step east so far below the diagonal that it has as many whole squares above it as its entry says."""
    n = word.size
    for k, entry in enumerate(word, 1):
        height = k - 1 - entry
        sentence = (
            f"Position {k} holds the value {entry}, so the {ordinal(k)} step east goes at height {height}, which "
            f"leaves {plural(entry, 'whole square')} between it and the diagonal."
        )
        yield Step(sentence, Path(n, path.entries[: k + height]), [k])
    yield Step(f"The word is used up, so the path goes north to the corner ({n}, {n}).", path._diagram())


@narrates(words.areas_of)
def _counting_squares(path: DyckPath, word: InversionTable) -> Steps:
    """Count the whole squares between each step east and the diagonal."""
    for k, area in enumerate(word, 1):
        sentence = (
            f"The {ordinal(k)} step east has {plural(area, 'whole square')} between it and the diagonal, so position "
            f"{k} gets the value {area}."
        )
        yield entry_step(sentence, word, k)
