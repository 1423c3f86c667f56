"""What each letter adds to the quantities that a bound mentions, such as `n`, `last` or `asc`."""

from typing import Any

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.enumeration.incremental import Flagged, IncrementalStatistic
from pmcore.enumeration.remembering import LargestLetter, NeighborSum, WindowSum
from pmcore.enumeration.sites import ABOVE_ALL, ABOVE_LAST, BELOW_LAST, SAME, UNTOUCHED, ZERO, Choice, Sites
from pmcore.query.tree import SIZE, Entry, Leaf, Name
from pmcore.query.windows import incremental_forms

_KNOWN_FLAGS = UNTOUCHED | ZERO | ABOVE_LAST | BELOW_LAST
"""The flags that `choice_of` gets right."""
_PLAIN_FORMS = (Flagged, NeighborSum, WindowSum, LargestLetter)
"""These look at no site but the chosen one, and the sum of their gains is the value on every prefix."""


class Length(IncrementalStatistic):
    """The number of letters."""

    def gain(self, choice: Choice, memory: Any) -> int:
        return 1


class _LastLetter(IncrementalStatistic):
    """The last letter, as the sum of the differences between neighbors. Only a bound uses this form."""

    measures_distances = True
    first_memory = 0

    def gain(self, choice: Choice, memory: int) -> int:
        return choice.site - memory

    def memory_after(self, choice: Choice, memory: int) -> int:
        return choice.site


class ValuesSeen(IncrementalStatistic):
    """The number of distinct letters. It remembers them all as a bit mask, and so need not look ahead."""

    measures_distances = True
    first_memory = 0

    def gain(self, choice: Choice, memory: int) -> int:
        is_new = not memory >> choice.site & 1
        return int(is_new)

    def memory_after(self, choice: Choice, memory: int) -> int:
        return memory | 1 << choice.site


MAXIMAL_ENTRIES = WindowSum(
    width=1,
    term=lambda letters, position: int(letters[0] == position - 1),
    bounds=lambda largest_letter, n: (0, 1),
    uses_position=True,
)
_TOTAL = WindowSum(
    width=1,
    term=lambda letters, position: letters[0],
    bounds=lambda largest_letter, n: (0, largest_letter),
    uses_position=False,
)

# The forms that these statistics declare look ahead, or need a whole row of sites.
_OWN_FORMS: dict[Leaf, IncrementalStatistic] = {
    SIZE: Length(),
    Name("last"): _LastLetter(),
    Entry("x", (SIZE,)): _LastLetter(),
    Name("distinct"): ValuesSeen(),
    Name("maximals"): MAXIMAL_ENTRIES,
    Name("total"): _TOTAL,
}


def form_of(family: Family[Any], leaf: Leaf) -> IncrementalStatistic | None:
    """Return a way to update a leaf of a bound that gives its value on every prefix, or `None` if none is known."""
    if leaf in _OWN_FORMS:
        return _OWN_FORMS[leaf]
    declared = registry.find_statistic(family, leaf.text).incremental if isinstance(leaf, Name) else None
    for sites, form in (declared or incremental_forms(leaf)).items():
        if Sites.VALUES in sites and type(form) in _PLAIN_FORMS and not form.reads & ~_KNOWN_FLAGS:
            return form
    return None


def choice_of(letter: int, last: int | None, largest: int) -> Choice:
    """Describe a letter as the choice of a site, given the last letter, if there is one, and the largest so far.

    Only the chosen site has the right flags, which is all that the forms of `form_of` need.
    """
    flags = ZERO if letter == 0 else 0
    if last is None:
        flags |= UNTOUCHED
    elif letter > last:
        flags |= ABOVE_LAST
    elif letter < last:
        flags |= BELOW_LAST
    if letter > largest:
        flags |= ABOVE_ALL
    return Choice((flags,) * (letter + 1), letter, (SAME,), 0)
