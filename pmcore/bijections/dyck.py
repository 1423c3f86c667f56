"""Non-decreasing inversion tables and Dyck paths (Proposition 9)."""

from pmcore.core.diagrams import Path, Strip
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, padded
from pmcore.objects.words import DyckPath, InversionTable


def to_dyck_path(table: InversionTable, trace: Trace = None) -> DyckPath:
    """The path whose k-th step east runs at height xₖ.

    >>> to_dyck_path(InversionTable([0, 0, 2]))
    DyckPath([1, 1, 0, 0, 1, 0])
    """
    n, height = table.size, 0
    steps: list[int] = []
    for element, entry in enumerate(table, 1):
        steps += [0] * (entry - height)
        steps.append(1)
        if trace:
            move = f"climbs {plural(entry - height, 'step')} to" if entry > height else "stays at"
            sentence = f"Entry {element} is {entry}, so the path {move} height {entry} and steps east."
            trace(Step(sentence, Path(n, tuple(steps)), [element]))
        height = entry
    steps += [0] * (n - height)
    if trace and n:
        trace(Step(f"No entry is left, so the path climbs to the corner ({n}, {n}).", Path(n, steps)))
    return DyckPath._trusted(tuple(steps))


def from_dyck_path(path: DyckPath, trace: Trace = None) -> InversionTable:
    """The heights of the steps east."""
    heights: list[int] = []
    for position, step in enumerate(path):
        if step:
            heights.append(position - len(heights))
            if trace:
                k = len(heights)
                sentence = f"Step east number {k} runs at height {heights[-1]}, so entry {k} is {heights[-1]}."
                trace(Step(sentence, Strip(padded(heights, path.size)), [k]))
    return InversionTable._trusted(tuple(heights))


DYCK = Map(
    name="heights",
    title="Non-decreasing tables to Dyck paths",
    symbol="path",
    summary="Entry k is the height at which the path takes its k-th step east.",
    source="nondecreasing-inversion-table",
    target="dyck-path",
    credit="Proposition 9",
    example="(0,0,1,1,4,4)",
    forward=to_dyck_path,
    backward=from_dyck_path,
    priority=40,
)
