"""How the words of the later families grow. A rule that measures distances between slots keeps the `DEAD` ones."""

from functools import lru_cache
from math import factorial

from pmcore.enumeration import sites as alphabets
from pmcore.enumeration.sites import BELOW, DEAD, FAR, GAP, OVER, SAME, STACK, UNDER, Alphabet, Rule, Step, Tracker

_OF_CAYLEY = {name: each for name, each in alphabets.MODIFIED_SEQUENCES.trackers.items() if name != "zeros"}

CAYLEY_PERMUTATIONS = Rule(
    alphabets.GAPS.start,
    lambda slot: (UNDER, SAME, OVER) if slot & GAP else (SAME,),
    0,
    _OF_CAYLEY,
    most=lambda n: factorial(n) << n,
)
"""The codes are the places of the letters."""


def _far_below(end: int, slots: Alphabet) -> Alphabet:
    return tuple([slot & ~FAR | FAR * (index <= end) for index, slot in enumerate(slots)])


@lru_cache(maxsize=128)
def difference_sequences(d: int) -> Rule:
    """A value is `FAR` if it lies d or more below the last letter, so that it makes no d-ascent."""
    return alphabets.INVERSION_TABLES._replace(
        flags=FAR | DEAD * (d > 1),
        trackers={name: each for name, each in alphabets.INVERSION_TABLES.trackers.items() if name != "maximals"},
        is_fertile=lambda slot: not slot & FAR,
        marked=lambda step, slots: _far_below(step.slot - d, slots),
    )


@lru_cache(maxsize=128)
def modified_sequences(d: int) -> Rule:
    """A letter repeats if it is `FAR`, and is new if not. The codes are the d-ascent sequence."""
    return CAYLEY_PERMUTATIONS._replace(
        parts=lambda slot: None if bool(slot & FAR) == bool(slot & GAP) else CAYLEY_PERMUTATIONS.parts(slot),
        flags=FAR | DEAD,
        code=lambda slot: slot // 2,
        marked=lambda step, slots: _far_below((step.slot | 1) - 2 * d, slots),
    )


@lru_cache(maxsize=128)
def fishburn_permutations(d: int) -> Rule:
    """The gaps are the sites, and a value that goes into a `FAR` one is inactive."""
    return alphabets.INSERTIONS._replace(
        parts=lambda slot: (UNDER,) if slot & FAR else (UNDER, OVER),
        flags=FAR | DEAD * (d > 1),
        marked=lambda step, slots: _far_below(step.slot - d, slots),
    )


def _closing(step: Step, slots: Alphabet) -> Alphabet:
    top = sum(not slot & FAR for slot in slots) - 1
    return (*slots[:top], slots[top] | FAR, *slots[top + 1 :]) if step.has(BELOW) else slots


SUBDIAGONAL_PERMUTATIONS = alphabets.GAPS._replace(
    parts=lambda slot: None if slot & FAR else (UNDER, OVER), flags=FAR | DEAD | BELOW, marked=_closing
)
"""Each descent closes the highest open gap for good. The codes are the ascent sequence."""


@lru_cache(maxsize=128)
def pop_stack_permutations(stacks: int) -> Rule:
    """A value is `FAR` if it needs an empty stack, and there is none."""

    def pushed(step: Step, slots: Alphabet) -> Alphabet:
        after = [slot & ~FAR for slot in slots]
        if step.slot:  # the least value to come is popped at once, with the stacks that follow it
            after[step.slot - 1] += STACK * max(1, step.before[step.slot] // STACK)
        is_full = sum(slot // STACK for slot in after) == stacks
        return tuple([slot | FAR * (is_full and slot < STACK) for slot in after])

    return alphabets.UNUSED_VALUES._replace(
        parts=lambda slot: None if slot & FAR else (),
        flags=FAR | -STACK,
        trackers={**alphabets.UNUSED_VALUES.trackers, "pops": Tracker(lambda step: step.before[step.slot] < STACK)},
        marked=pushed,
    )
