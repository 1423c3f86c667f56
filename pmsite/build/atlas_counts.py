"""The slow part of the atlas: counting and sampling its classes, and guessing their formulas.

It is apart from `atlas_views` so that a change to how the atlas is shown does not have it counted again.
"""

from typing import Any

from pmcore.core.family import Family
from pmcore.lab import atlas
from pmcore.lab.atlas import Entry
from pmcore.lab.guesses import GuessReport, guess
from pmcore.patterns.classical import Letters
from pmsite.build.store import Task, stored, stored_in_advance


@stored_in_advance("counting the classes of the atlas")
def _symmetric_entries(family: Family[Any], pattern: Letters) -> list[Entry]:
    return atlas.entries(family, pattern)


def entries(family: Family[Any], length: int) -> list[Entry]:
    """Return the class of each pattern of one length."""
    return [entry for task in atlas.tasks(family, length) for entry in _symmetric_entries(*task)]


def tasks() -> list[Task]:
    """Return the counting of each class, up to symmetry."""
    return [
        Task(_symmetric_entries, task)
        for family in atlas.families()
        for length in atlas.lengths(family)
        for task in atlas.tasks(family, length)
    ]


@stored
def guesses(terms: list[int]) -> GuessReport:
    """Look for a formula for the counts of a class."""
    report = guess(terms)
    if report.growth and report.growth.estimated:
        # So few ratios mislead: for the permutations that avoid 1324 they suggest 8.8, and the truth is over 10.
        return report._replace(growth=None)
    return report
