"""Partial occurrences of patterns in a word that is still growing.

An occurrence is one integer. Its low bits say which pattern it is of, and how many letters it has. Above them, each
slot of the alphabet has a block with one bit for each letter of the pattern: whether that letter could take the slot.
A letter that is found has all its bits set. So one occurrence makes another redundant exactly if it has all its bits.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from pmcore.enumeration.sites import JOINED, OVER, SAME, UNDER, Step

_TIDIED = 1 << 18


class Watched(NamedTuple):
    """A pattern on letters from 0, to avoid unless it is `wanted`.

    With x in `adjacent`, nothing stands between its x-th letter and the next; with y in `consecutive`, no value lies
    between its y-th smallest and the next. 0 and the length tie it to the ends.
    """

    letters: tuple[int, ...]
    adjacent: frozenset[int] = frozenset()
    consecutive: frozenset[int] = frozenset()
    wanted: bool = False


class Stage(NamedTuple):
    """A pattern with some of its letters found."""

    pattern: Watched
    number: int  # of the pattern
    found: int
    bits: int
    expires: bool  # the next letter of the word must be the next of the pattern


def _spread(mask: int, stride: int) -> int:
    """Bit i goes to bit i · stride."""
    return int(("0" * (stride - 1)).join(bin(mask)[2:]), 2)


def slots_of(mask: int) -> Iterable[tuple[int, int]]:
    """The runs of set bits as (start, length), the highest first."""
    while mask:
        end = mask.bit_length()
        start = (~mask & ((1 << end) - 1)).bit_length()
        yield start, end - start
        mask &= (1 << start) - 1


class Occurrences:
    """The arithmetic of the occurrences of some patterns."""

    def __init__(self, patterns: Sequence[Watched]) -> None:
        self.patterns, self.stride = patterns, max((len(each.letters) for each in patterns), default=1)
        self.stages: dict[int, Stage] = {}
        self.following: dict[int, Stage | None] = {}
        self.base = 0
        for number, pattern in enumerate(patterns):
            length = len(pattern.letters)
            stages = [self._stage(number, found) for found in range(length + (length in pattern.adjacent))]
            self.stages |= {stage.bits: stage for stage in stages}
            self.following |= {stage.bits: after for stage, after in zip(stages, [*stages[1:], None], strict=True)}
            self.base += length + 1
        self.low = (1 << self.base) - 1
        self.tidy = lru_cache(_TIDIED)(self._tidy)
        self.spread = lru_cache(4096)(lambda mask: _spread(mask, self.stride) << self.base)

    def _stage(self, number: int, found: int) -> Stage:
        """One that expires must not make any other redundant, so it lacks the bits of the earlier stages."""
        pattern = self.patterns[number]
        expires = found in pattern.adjacent
        return Stage(pattern, number, found, (1 << found if expires else (2 << found) - 1) << self.base, expires)

    def start(self, size: int) -> list[int]:
        """Each pattern with nothing found, over an alphabet of this size."""
        found, everywhere = [], self.spread((1 << size) - 1)
        for stage in (stage for stage in self.stages.values() if not stage.found):
            letters, consecutive = stage.pattern.letters, stage.pattern.consecutive
            occurrence = stage.bits | everywhere * ((1 << self.stride) - 1)
            for tie, letter, slot in ((0, 0, 0), (len(letters), len(letters) - 1, size - 1)):
                if tie in consecutive and size:
                    occurrence &= ~((everywhere ^ self.spread(1 << slot)) << letters.index(letter))
            found.append(occurrence)
        return found

    def advance(self, stage: Stage, step: Step) -> tuple[int, int]:
        """The bits to keep and the bits to set, when the letter of this step is the next one of an occurrence."""
        letters, consecutive = stage.pattern.letters, stage.pattern.consecutive
        letter, everywhere, kept = letters[stage.found], self.spread((1 << step.size) - 1), 0
        for index in range(self.stride):
            if not stage.found < index < len(letters):
                kept |= everywhere << index
                continue
            other = letters[index]
            allowed = step.side(SAME if other == letter else UNDER if other < letter else OVER)
            if abs(other - letter) == 1 and max(other, letter) in consecutive:
                neighbor = step.slot - (other < letter)
                allowed = 1 << neighbor if neighbor >= 0 and step.before[neighbor] & JOINED else 0
            kept |= self.spread(allowed) << index
        following = self.following[stage.bits]
        return kept, everywhere << stage.found | (following.bits if following else 0)

    def slots_for(self, occurrence: int, index: int) -> int:
        """The slots that one letter could take, as a plain bit mask."""
        return int(bin(occurrence >> self.base + index)[:1:-1][:: self.stride][::-1], 2)

    def without(self, occurrence: int, start: int, length: int) -> int:
        """With a run of slots dropped."""
        cut = self.base + start * self.stride
        return occurrence & (1 << cut) - 1 | occurrence >> cut + length * self.stride << cut

    def _tidy(self, occurrence: int, points: int) -> int:
        """Without the slots that leave no room for the other letters; 0 if none are left. `points` hold one value."""
        stage = self.stages[occurrence & self.low]
        letters = stage.pattern.letters
        missing = sorted(range(stage.found, len(letters)), key=letters.__getitem__)
        masks = [self.slots_for(occurrence, index) for index in missing]
        for at in range(1, len(missing)):
            least = masks[at - 1] & -masks[at - 1]
            is_strict = letters[missing[at - 1]] < letters[missing[at]]
            masks[at] &= -(least << 1 if is_strict and least & points else least)
        for at in range(len(missing) - 2, -1, -1):
            most = 1 << masks[at + 1].bit_length() >> 1
            is_strict = letters[missing[at]] < letters[missing[at + 1]]
            masks[at] &= (most if is_strict and most & points else most << 1) - 1 if most else 0
        if not all(masks):
            return 0
        everywhere = self.spread((1 << (occurrence >> self.base).bit_length() // self.stride + 1) - 1)
        for index, mask in zip(missing, masks, strict=True):
            occurrence = occurrence & ~(everywhere << index) | self.spread(mask) << index
        return occurrence
