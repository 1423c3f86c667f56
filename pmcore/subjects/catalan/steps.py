"""The steps between non-decreasing inversion tables and Dyck paths."""

from pmcore.core.diagrams import Path
from pmcore.core.integers import plural
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import ordinal
from pmcore.objects.words import DyckPath, InversionTable
from pmcore.subjects.catalan import families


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
