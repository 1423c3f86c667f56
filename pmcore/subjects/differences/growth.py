"""How modified d-ascent sequences grow.

The rules for the other families of this subject are those of ascent sequences.
"""

from dataclasses import dataclass

from pmcore.enumeration.sites import GAP, MARKED, Choice, marked_below
from pmcore.subjects.cayley.growth import Places
from pmcore.subjects.fishburn.growth import AscentRule


@dataclass(frozen=True)
class ModifiedDifferenceRule(Places):
    """The word grows like a Cayley permutation, and has a new value exactly where its code has a d-ascent.

    The code is the d-ascent sequence that the word comes from. Its letter x stands for the places 2x and 2x + 1.
    """

    reads = MARKED  # the places whose letter lies below the threshold
    ascents: AscentRule

    def pieces(self, site: int) -> tuple[int, ...] | None:
        is_new = bool(site & GAP)
        rises = not site & MARKED
        return super().pieces(site) if is_new == rises else None

    def update_marks(self, choice: Choice, row: list[int]) -> list[int]:
        return marked_below(row, 2 * self.ascents.threshold_after(self.letter(choice.site)))

    def letter(self, number: int) -> int:
        return number // 2
