"""What a map does to statistics. A map declares this once, and the planner, the statements and the pages read it."""

from typing import NamedTuple


class Carried(NamedTuple):
    """For n ≥ 1, the statistic `left` of an object, plus `shift`, equals the statistic `right` of its image.

    >>> print(Carried("dim", "asc", -1))
    dim − 1 → asc
    """

    left: str
    right: str
    shift: int = 0
    proof: str = ""
    """The name of the statement that proves it. Without one, it must hold by the definition of the map."""
    for_counting: bool = False
    """Whether the planner may use this pair to move a question to the other family.

    Mark at most one pair for each statistic on either side, so that a question has a single translation. Marking a pair
    of a released map can change which method answers a question, and with it the samples that a seed gives.
    """

    def inverse(self) -> "Carried":
        """Return the same fact, as said of the inverse map."""
        return self._replace(left=self.right, right=self.left, shift=-self.shift)

    @property
    def is_kept(self) -> bool:
        """Whether the map simply leaves the statistic unchanged."""
        return self.left == self.right and self.shift == 0

    def __str__(self) -> str:
        if self.shift > 0:
            return f"{self.left} + {self.shift} → {self.right}"
        if self.shift < 0:
            return f"{self.left} − {-self.shift} → {self.right}"
        return f"{self.left} → {self.right}"


def kept(*statistics: str, proof: str = "", for_counting: bool = False) -> tuple[Carried, ...]:
    """Declare that a map leaves each of these statistics unchanged."""
    return tuple(Carried(name, name, 0, proof, for_counting) for name in statistics)
