"""Partial occurrences of patterns in a word that is still growing, each stored as one integer.

A partial occurrence is some letters of the word that match the beginning of a pattern. It does not matter where they
stand or what they are. All that matters is how many they are, and which sites each missing letter could take. So an
occurrence is stored as a table of bits:

- The lowest bits, the *header*, say which pattern it is of, and how many of its letters have been found.
- Above them, each site of the row has a *block* with one bit for each letter of the pattern. The bit is set if that
  letter could take that site. A letter that has been found has its bit set in every block.

For example, let the sites be the values 0, 1, 2 and 3, and let the letter 2 have begun an occurrence of the pattern
102. The second letter of the pattern must be less than 2, and the third must be greater:

    site                        0  1  2  3
    first letter (found)        1  1  1  1
    second letter               1  1  0  0
    third letter                0  0  0  1

The header has a bit for the pattern and one more for each letter found. So if all the bits of one occurrence are also
set in another, then every way to complete the first completes the second as well, and the first is redundant.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from pmcore.enumeration.constraints import PatternConstraint
from pmcore.enumeration.sites import JOINED, OVER, SAME, UNDER, Choice, interval

_REMEMBERED_OCCURRENCES = 1 << 18
_REMEMBERED_MASKS = 4096


@dataclass(slots=True, eq=False)
class Stage:
    """A pattern of which the first `found` letters have been found."""

    constraint: PatternConstraint
    number: int
    """The index of the constraint among those of the automaton."""
    found: int
    header: int
    """The header of an occurrence at this stage."""
    expires: bool
    """Whether the very next letter of the word must continue the occurrence, or else the occurrence is lost."""
    next_letter: int
    """The bit of the next letter of the pattern within a block. It is 0 if only the end of the word is missing."""
    following: "Stage | None"
    """The stage after one more letter, or `None` if that letter completes the pattern."""
    forbids_its_last_letter: bool = field(init=False)
    """Whether the pattern is to be avoided, and a single letter, anywhere later in the word, would complete it."""

    def __post_init__(self) -> None:
        self.forbids_its_last_letter = not (self.constraint.wanted or self.following or self.expires)


class Advance(NamedTuple):
    """How an occurrence changes when a letter of the word continues it: it becomes `occurrence & kept | added`."""

    kept: int
    added: int


class SiteRun(NamedTuple):
    """Some neighboring sites of a row."""

    start: int
    length: int


def runs_of(sites: int) -> Iterator[SiteRun]:
    """Split a bit mask of sites into runs of neighbors. The highest comes first, so they can be deleted in turn.

    >>> list(runs_of(0b110001))
    [SiteRun(start=4, length=2), SiteRun(start=0, length=1)]
    """
    while sites:
        stop = sites.bit_length()
        holes = ~sites & interval(0, stop)
        start = holes.bit_length()
        yield SiteRun(start, stop - start)
        sites &= interval(0, start)


def irredundant(occurrences: set[int]) -> tuple[int, ...]:
    """Return, in increasing order, the occurrences whose bits are not all set in another. 0 is no occurrence.

    >>> irredundant({0b0, 0b0101, 0b0111, 0b1001})
    (7, 9)
    """
    kept: list[int] = []
    for occurrence in sorted(occurrences, reverse=True):  # a wider occurrence is a larger number, so it comes first
        for wider in kept:
            if occurrence & wider == occurrence:
                break
        else:
            if occurrence:
                kept.append(occurrence)
    return tuple(kept[::-1])


class Occurrences:
    """The layout of the bits for some patterns, and the operations on their partial occurrences.

    Most operations take all the occurrences of a state at once, since they are in the innermost loop of the automaton.
    """

    def __init__(self, constraints: Sequence[PatternConstraint]) -> None:
        self.block_width = max((len(constraint.letters) for constraint in constraints), default=1)
        self.header_width = 0
        self._stages: dict[int, Stage] = {}
        for number, constraint in enumerate(constraints):
            self._add_stages(number, constraint)
        self._header_mask = interval(0, self.header_width)
        self.tightened = lru_cache(_REMEMBERED_OCCURRENCES)(self._tightened)
        self.first_bits = lru_cache(_REMEMBERED_MASKS)(self._first_bits)

    def _add_stages(self, number: int, constraint: PatternConstraint) -> None:
        """Give a pattern its part of the header, and make its stages from the last to the first."""
        length = len(constraint.letters)
        is_tied_to_the_end = length in constraint.adjacent
        following = None
        for found in reversed(range(length + 1 if is_tied_to_the_end else length)):
            expires = found in constraint.adjacent
            # An occurrence that may expire must not make an earlier stage redundant, so it lacks the bits of those.
            bits = 1 << found if expires else interval(0, found + 1)
            next_letter = 1 << found if found < length else 0
            following = Stage(constraint, number, found, bits << self.header_width, expires, next_letter, following)
            self._stages[following.header] = following
        self.header_width += length + 1

    # Reading an occurrence

    def stages(self, occurrences: Sequence[int]) -> list[Stage]:
        """Return the stage of each occurrence."""
        return [self._stages[occurrence & self._header_mask] for occurrence in occurrences]

    def block_start(self, site: int) -> int:
        """Return the index of the lowest bit of a site's block."""
        return self.header_width + site * self.block_width

    def sites_for(self, occurrence: int, letter: int) -> int:
        """Return the sites that the pattern's letter with this index could take, as a plain bit mask."""
        # Slicing the binary digits is much faster in Python than a loop over the blocks.
        digits_from_the_lowest = bin(occurrence >> (self.header_width + letter))[:1:-1]
        return int(digits_from_the_lowest[:: self.block_width][::-1], 2)

    def _first_bits(self, sites: int) -> int:
        """Return the number in which the first bit of the block of each of these sites is set.

        Shifted left by the index of a letter, it is the inverse of `sites_for`.
        """
        padding = "0" * (self.block_width - 1)
        return int(padding.join(bin(sites)[2:]), 2) << self.header_width

    def everywhere(self, site_count: int) -> int:
        """Return `first_bits` of all the sites in a row of this length."""
        return self.first_bits((1 << site_count) - 1)

    # Following the changes of the row

    def after_choice(self, occurrences: Sequence[int], choice: Choice) -> Sequence[int]:
        """Rewrite occurrences for the row after a choice, as if the letter played no part in them."""
        if not choice.pieces:
            occurrences = self.delete_sites(occurrences, choice.site, 1)
        for _ in choice.pieces[1:]:
            occurrences = self.duplicate_site(occurrences, choice.site)
        for _ in range(choice.opened):
            waiting_site = choice.sites_after - choice.opened - 1  # each new value was one of those that it stood for
            occurrences = self.duplicate_site(occurrences, waiting_site)
        return occurrences

    def duplicate_site(self, occurrences: Sequence[int], site: int) -> list[int]:
        """Split a site in two. A letter that could take it can take either half, so its block is repeated.

        >>> layout = Occurrences([PatternConstraint((0, 1))])  # a header of three bits, and blocks of two
        >>> bin(*layout.duplicate_site([0b11_10_01_001], site=1)) == bin(0b11_10_10_01_001)
        True
        """
        start = self.header_width + site * self.block_width
        stop = start + self.block_width
        up_to_the_block = (1 << stop) - 1
        return [(occurrence & up_to_the_block) | (occurrence >> start << stop) for occurrence in occurrences]

    def delete_sites(self, occurrences: Sequence[int], first_site: int, count: int) -> list[int]:
        """Take the blocks of some neighboring sites out, and move the higher blocks down."""
        start = self.header_width + first_site * self.block_width
        stop = start + count * self.block_width
        before_the_blocks = (1 << start) - 1
        return [(occurrence & before_the_blocks) | (occurrence >> stop << start) for occurrence in occurrences]

    def clear_sites(self, occurrences: Sequence[int], first_site: int, count: int) -> list[int]:
        """Let no letter take some neighboring sites, which stay in the row."""
        other_bits = ~interval(self.block_start(first_site), self.block_start(first_site + count))
        return [occurrence & other_bits for occurrence in occurrences]

    # Starting and continuing an occurrence

    def empty(self, site_count: int) -> list[int]:
        """Return, for each pattern, the occurrence in which nothing has been found, over a row of this length."""
        everywhere = self.everywhere(site_count)
        all_blocks = interval(self.header_width, self.block_start(site_count))
        occurrences = []
        for stage in self._stages.values():
            if stage.found > 0:
                continue
            letters = stage.constraint.letters
            occurrence = stage.header | all_blocks
            # A pattern may tie its least letter to the least value of the word, and its largest to the largest.
            if site_count and 0 in stage.constraint.consecutive:
                other_sites = everywhere ^ self.first_bits(1)
                occurrence &= ~(other_sites << letters.index(0))
            if site_count and len(letters) in stage.constraint.consecutive:
                other_sites = everywhere ^ self.first_bits(1 << (site_count - 1))
                occurrence &= ~(other_sites << letters.index(len(letters) - 1))
            occurrences.append(occurrence)
        return occurrences

    def advance(self, stage: Stage, choice: Choice) -> Advance:
        """Work out how an occurrence at this stage changes, when the letter of this choice is its next letter."""
        everywhere = self.everywhere(choice.sites_after)
        kept = 0
        for letter in range(self.block_width):
            if stage.found < letter < len(stage.constraint.letters):
                kept |= self.first_bits(_sites_allowed(stage, letter, choice)) << letter
            else:
                kept |= everywhere << letter
        header = stage.following.header if stage.following else 0
        return Advance(kept, added=(everywhere << stage.found) | header)

    def _tightened(self, occurrence: int, single_values: int) -> int:
        """Take from each missing letter the sites that would leave no room for the others. Return 0 if none are left.

        `single_values` is the bit mask of the sites that hold only one value, and so cannot take two different letters.
        Tightening makes occurrences equal that can be completed in the same ways, so that more states merge.
        """
        stage = self._stages[occurrence & self._header_mask]
        values = stage.constraint.letters
        missing = sorted(range(stage.found, len(values)), key=values.__getitem__)
        allowed = [self.sites_for(occurrence, letter) for letter in missing]

        # Going up through the missing letters, none can lie below the lowest site of the one before.
        for index in range(1, len(missing)):
            lowest = allowed[index - 1] & -allowed[index - 1]
            if values[missing[index - 1]] < values[missing[index]] and lowest & single_values:
                lowest <<= 1
            allowed[index] &= -lowest  # the bits from that one upward
        # Going down, none can lie above the highest site of the one after.
        for index in reversed(range(len(missing) - 1)):
            if not allowed[index + 1]:
                return 0
            highest = 1 << (allowed[index + 1].bit_length() - 1)
            if values[missing[index]] < values[missing[index + 1]] and highest & single_values:
                allowed[index] &= highest - 1
            else:
                allowed[index] &= 2 * highest - 1
        if not all(allowed):
            return 0

        everywhere = self.everywhere((occurrence >> self.header_width).bit_length() // self.block_width + 1)
        for letter, sites in zip(missing, allowed, strict=True):
            occurrence &= ~(everywhere << letter)
            occurrence |= self.first_bits(sites) << letter
        return occurrence


def _sites_allowed(stage: Stage, later_letter: int, choice: Choice) -> int:
    """Return the sites that a later letter of the pattern may take, once the next letter has taken the chosen site."""
    chosen_value = stage.constraint.letters[stage.found]
    later_value = stage.constraint.letters[later_letter]
    if later_value == chosen_value:
        return choice.side(SAME)
    is_below = later_value < chosen_value
    must_be_consecutive = (
        abs(later_value - chosen_value) == 1 and max(later_value, chosen_value) in stage.constraint.consecutive
    )
    if not must_be_consecutive:
        return choice.side(UNDER if is_below else OVER)
    # The sites are unused values here. The chosen one leaves the row, so the site above it takes over its index.
    neighbor = choice.site - 1 if is_below else choice.site
    if neighbor >= 0 and choice.row[neighbor] & JOINED:
        return 1 << neighbor
    return 0
