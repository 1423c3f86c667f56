"""How the words of a family grow, one letter at a time, and what each letter adds to a statistic.

An *alphabet* is a row of slots in increasing order, each some flags. A slot is a value that the next letter can take,
or a gap into which a new value can go. Taking a slot replaces it by up to three: what lies below the letter, the
letter itself if it can come again, and what lies above it.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import factorial
from typing import NamedTuple

Alphabet = tuple[int, ...]

FIRST = 1  # no letter has come yet
GAP = 2
WAITING = 4  # stands for all the values that are not allowed yet
DEAD = 8  # forbidden, but kept so that the other slots keep their numbers
ABOVE, BELOW = 16, 32  # the last letter
HIGH, LOW = 64, 128  # above, or below, every letter so far
ZERO = 256
DIAGONAL = 512  # the value of the next position, counted from 0
JOINED = 1024  # the next slot is the next integer
FAR = 2048  # out of the rule's reach, in the rule's own sense
STACK = 4096  # once for each stack whose values lie between this slot and the next

UNDER, SAME, OVER = -1, 0, 1


class Step(NamedTuple):
    """A letter takes `slot`, which becomes `parts`. If it is `fertile`, one more value is allowed from now on."""

    before: Alphabet
    slot: int
    parts: tuple[int, ...]
    fertile: bool

    def has(self, flag: int) -> bool:
        return bool(self.before[self.slot] & flag)

    @property
    def size(self) -> int:
        """Of the alphabet afterwards."""
        return len(self.before) + len(self.parts) - 1 + self.fertile

    def side(self, relation: int) -> int:
        """The slots afterwards that lie `UNDER` the letter, are the `SAME`, or lie `OVER` it, as a bit mask."""
        start, end = (self.slot + sum(part < bound for part in self.parts) for bound in (relation, relation + 1))
        return (1 << (self.size if relation == OVER else end)) - (1 << (0 if relation == UNDER else start))

    def part(self, relation: int) -> int:
        """As `side`, but only within the slot that was taken."""
        return 1 << self.slot + self.parts.index(relation) if relation in self.parts else 0

    def after(self) -> Alphabet:
        taken = self.before[self.slot] & ~(ABOVE | BELOW | FIRST | DIAGONAL)
        under = [slot & ~(ABOVE | HIGH | FIRST | DIAGONAL) | BELOW for slot in self.before[: self.slot]]
        over = [slot & ~(BELOW | LOW | FIRST | DIAGONAL) | ABOVE for slot in self.before[self.slot + 1 :]]
        made = {UNDER: taken & ~HIGH | BELOW, SAME: taken & ~(HIGH | LOW | GAP), OVER: taken & ~LOW | ABOVE}
        if under and not self.parts:
            under[-1] &= ~JOINED
        if self.has(FIRST) and OVER in self.parts:
            made[OVER] &= ~ZERO
        slots = [*under, *(made[part] for part in self.parts), *over]
        if self.fertile:
            slots.insert(-1, slots[-1] & ~WAITING)
        return tuple(slots)


class Tracker(NamedTuple):
    """A statistic, as what each step adds to it.

    Some statistics look ahead: `unless` gives slots, as a bit mask, and the amount to add if none is ever taken.
    """

    gain: Callable[[Step], int]
    flags: int = 0
    unless: Callable[[Step], tuple[int, int] | None] = lambda step: None
    by_position: bool = False  # the gain is multiplied by the number of earlier letters
    at_end: bool = False  # only the last letter's gain counts
    is_quadratic: bool = False
    looks_ahead: bool = False


def _flagged(flag: int) -> Tracker:
    return Tracker(lambda step: step.has(flag), flag)


def _ahead(gain: Callable[[Step], int], unless: Callable[[Step], tuple[int, int] | None], flags: int = 0) -> Tracker:
    return Tracker(gain, flags, unless, looks_ahead=True)


def _record(*sides: int) -> Tracker:
    """The letters that no later one lies on these sides of."""
    return _ahead(lambda step: 0, lambda step: (sum(map(step.side, sides)), 1))


def _ever_filled(relation: int, counts: Callable[[Step], bool], flags: int) -> Tracker:
    """The gaps on one side of a letter, right beside it, into which a later one goes."""
    return _ahead(counts, lambda step: (step.part(relation), -1) if counts(step) else None, flags)


def _never_filled(relation: int, end: int) -> Tracker:
    """The letters whose neighbor in value on one side came earlier."""
    return _ahead(lambda step: 0, lambda step: None if step.has(end) else (step.part(relation), 1), end)


class Rule(NamedTuple):
    """A way to grow a family. `parts` is what a slot becomes, or `None` if it cannot be taken."""

    start: Callable[[int], Alphabet]
    parts: Callable[[int], tuple[int, ...] | None]
    flags: int
    trackers: Mapping[str, Tracker]
    code: Callable[[int], int] = lambda slot: slot
    """The letter that a step stands for, from the number that its slot would have if none were ever dropped."""
    is_fertile: Callable[[int], bool] = lambda slot: False
    uses_up: bool = False  # the alphabet depends on n, and every slot must be taken
    is_inverse: bool = False  # it grows the inverse of a permutation
    most: Callable[[int], int] = factorial  # a bound on the words of each length
    marked: Callable[[Step, Alphabet], Alphabet] = lambda step, slots: slots
    """The alphabet after a step, with the flags that only this rule knows about."""

    def steps(self, alphabet: Alphabet) -> Sequence[Step]:
        fertile = bool(alphabet) and alphabet[-1] & (WAITING | DEAD) == WAITING
        return [
            Step(alphabet, index, parts, fertile and self.is_fertile(slot))
            for index, slot in enumerate(alphabet)
            if not slot & (WAITING | DEAD) and (parts := self.parts(slot)) is not None
        ]

    def after(self, step: Step) -> Alphabet:
        return self.marked(step, step.after())


_NEW = FIRST | HIGH | LOW
_OF_NEIGHBORS = {"asc": _flagged(ABOVE), "des": _flagged(BELOW)}
_OF_LETTERS = _OF_NEIGHBORS | {
    "runs": _flagged(FIRST | ABOVE | BELOW),
    "zeros": _flagged(ZERO),
    "rmin": _record(UNDER, SAME),
}
_OF_VALUES = _OF_LETTERS | {
    # Each value counts from when it is allowed, unless it never comes.
    "distinct": _ahead(
        lambda step: step.has(FIRST) + step.fertile, lambda step: (1 << step.size - 2, -1) if step.fertile else None
    ),
    "maximals": _flagged(DIAGONAL),
    "total": Tracker(lambda step: step.slot, DEAD, is_quadratic=True),
    "last": Tracker(lambda step: step.slot, DEAD, at_end=True),
}
_OF_PERMUTATIONS = _OF_NEIGHBORS | {
    "maj": _flagged(BELOW)._replace(by_position=True, is_quadratic=True),
    "lmin": _flagged(LOW),
    "lmax": _flagged(HIGH),
}
_OF_INVERSES = {
    "des": _never_filled(OVER, HIGH),
    "asc": _never_filled(UNDER, LOW),
    "lmin": _flagged(LOW),
    "rmin": _flagged(HIGH),
    "lmax": _record(UNDER),
    "rmax": _record(OVER),
    "pops": _flagged(FIRST | ABOVE),
    "fishburn_pattern": _ever_filled(OVER, lambda step: step.has(BELOW), BELOW),
}


def _values(n: int) -> Alphabet:
    return (_NEW | ZERO | DIAGONAL, FIRST | HIGH | LOW | WAITING)


def _gap(flags: int, n: int) -> Alphabet:
    return (_NEW | GAP | flags,)


def _modified_parts(slot: int) -> tuple[int, ...] | None:
    """A modified ascent sequence rises exactly to its new values."""
    if slot & FIRST:
        return (SAME, OVER)
    if slot & ABOVE:
        return (UNDER, SAME, OVER) if slot & GAP else None
    return None if slot & GAP else (SAME,)


def _on_diagonal(step: Step, slots: Alphabet) -> Alphabet:
    return (*slots[:-2], slots[-2] | DIAGONAL, slots[-1]) if step.fertile else slots


INVERSION_TABLES = Rule(_values, lambda slot: (SAME,), 0, _OF_VALUES, is_fertile=lambda slot: True, marked=_on_diagonal)
ASCENT_SEQUENCES = INVERSION_TABLES._replace(
    flags=ABOVE | FIRST,
    is_fertile=lambda slot: bool(slot & (FIRST | ABOVE)),
    marked=lambda step, slots: _on_diagonal(step, slots) if step.has(DIAGONAL) else slots,
)
MODIFIED_SEQUENCES = Rule(
    partial(_gap, ZERO),
    _modified_parts,
    ABOVE | FIRST,
    _OF_LETTERS | {"distinct": _flagged(GAP)},
    code=lambda slot: (slot + 1) // 2,
)
"""Its codes are the ascent sequence."""
UNUSED_VALUES = Rule(
    lambda n: tuple(_NEW | JOINED * (slot < n - 1) for slot in range(n)),
    lambda slot: (),
    0,
    _OF_PERMUTATIONS
    | {
        "inv": Tracker(lambda step: step.slot, is_quadratic=True),
        "rmin": Tracker(lambda step: step.slot == 0),
        "rmax": Tracker(lambda step: step.slot == step.size),
    },
    code=lambda slot: slot + 1,
    uses_up=True,
)
"""Permutations, with a slot for each value that is still to come."""
GAPS = Rule(
    partial(_gap, 0),
    lambda slot: (UNDER, OVER),
    0,
    _OF_PERMUTATIONS | {"rmin": _record(UNDER), "rmax": _record(OVER)},
)
"""Permutations, with a slot for each gap among the values so far. A code counts the smaller values to the left."""
INSERTIONS = GAPS._replace(trackers=_OF_INVERSES, is_inverse=True)
"""Permutations, into which 1, 2, … are inserted. The codes are the inversion table."""
FISHBURN_PERMUTATIONS = INSERTIONS._replace(
    parts=lambda slot: (UNDER, OVER) if slot & (FIRST | ABOVE) else (UNDER,), flags=ABOVE | FIRST
)
"""The gaps are the active sites, and the codes the ascent sequence."""
