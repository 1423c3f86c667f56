"""The succession rule of the restricted growth functions."""

from typing import final

from pmcore.enumeration.rules import BoundedWords


@final
class RestrictedGrowthRule(BoundedWords):
    """A letter opens a site if it is larger than all the letters before it."""

    measures_distances = False

    def threshold_after(self, letter: int, threshold: int) -> int:
        return max(threshold, letter + 1)
