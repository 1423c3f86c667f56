"""A pattern in the form that the pattern automaton takes."""

from typing import NamedTuple


class PatternConstraint(NamedTuple):
    """A bivincular pattern that a word must avoid, or must contain if it is `wanted`."""

    letters: tuple[int, ...]
    """The pattern, on the values 0, 1, 2, … with none left out."""
    adjacent: frozenset[int] = frozenset()
    """For each x here, nothing stands between letter x of an occurrence and letter x + 1, counted from 1.

    So 0 ties the occurrence to the start of the word, and the length of the pattern ties it to the end.
    """
    consecutive: frozenset[int] = frozenset()
    """The same for values: for each y here, no value lies between the y-th smallest letter and the next smallest."""
    wanted: bool = False

    def inverse(self) -> "PatternConstraint":
        """Return the constraint that the inverse of a permutation meets exactly when the permutation meets this one."""
        positions_by_value = sorted(range(len(self.letters)), key=self.letters.__getitem__)
        return PatternConstraint(tuple(positions_by_value), self.consecutive, self.adjacent, self.wanted)

    def reverse(self) -> "PatternConstraint":
        """Return the constraint that the reverse of a word meets exactly when the word meets this one."""
        adjacent = frozenset(len(self.letters) - x for x in self.adjacent)
        return self._replace(letters=self.letters[::-1], adjacent=adjacent)
