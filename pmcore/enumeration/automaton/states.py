"""An automaton for a pattern class, made as far as it is needed, in which prefixes with the same future are one state.

A state is an alphabet, the partial occurrences that no other makes redundant, and the wanted patterns not yet seen. An
occurrence that lacks only its last letter forbids that letter's slots for ever, so they are dropped.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from pmcore.enumeration.automaton.occurrences import Occurrences, Stage, Watched, slots_of
from pmcore.enumeration.sites import DEAD, FAR, FIRST, GAP, JOINED, WAITING, Alphabet, Rule, Step, Tracker

Gains = tuple[int, ...]
"""What a letter adds to each statistic."""


class Move(NamedTuple):
    """A step, the slots that it drops, and its weight as a sum of signed terms, one for each `Gains`."""

    step: Step
    dropped: int
    terms: tuple[tuple[Gains, int], ...]


class _Row:
    """An alphabet, with what has been worked out about it."""

    __slots__ = ("alphabet", "endings", "options", "points")

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.points = sum(1 << index for index, slot in enumerate(alphabet) if not slot & (GAP | WAITING))
        self.options: list[_Option] | None = None
        self.endings: list[tuple[Gains, int]] | None = None


class _Option:
    """A step from an alphabet, with what has been worked out about it."""

    __slots__ = ("advances", "after", "branches", "ending", "outcomes", "step")

    def __init__(self, step: Step, trackers: Sequence[Tracker]) -> None:
        self.step = step
        self.after: _Row | None = None
        self.advances: dict[int, tuple[int, int]] = {}
        self.outcomes: dict[int, list[tuple[Move, _Row, list[tuple[int, int]]]]] = {}
        # qᵈ if some slots are never taken, and else 1, is 1 + (qᵈ − 1) times the words that avoid those slots.
        gains = [int(tracker.gain(step)) for tracker in trackers]
        self.branches = Counter[tuple[int, Gains]]()
        events = [(index, event) for index, tracker in enumerate(trackers) if (event := tracker.unless(step))]
        for choice in product((0, 1, -1), repeat=len(events)):
            changed, mask, sign = list(gains), 0, 1
            for way, (index, (slots, amount)) in zip(choice, events, strict=True):
                changed[index] += amount * (way == 1)
                mask, sign = mask | slots * abs(way), sign * (way or 1)
            self.branches[mask, tuple(changed)] += sign
        for index, (_, amount) in events:
            gains[index] += amount
        self.ending: Gains = tuple(gains)


_State = tuple[_Row, tuple[int, ...], int]


class Automaton:
    """States are numbered as they are met. `size` estimates the bytes that they take."""

    def __init__(self, rule: Rule, patterns: Sequence[Watched], trackers: Sequence[Tracker] = ()) -> None:
        self.rule, self.trackers, self._occurrences = rule, trackers, Occurrences(patterns)
        self._flags = (
            rule.flags | GAP | WAITING | FIRST * bool(trackers) | JOINED * any(each.consecutive for each in patterns)
        )
        for tracker in trackers:
            self._flags |= tracker.flags
        self.keeps_slots = bool(self._flags & DEAD)
        self._rows: dict[Alphabet, _Row] = {}
        self._numbers: dict[_State, int] = {}
        self._states: list[_State] = []
        self._moves: list[tuple[list[Move], list[int]] | None] = []
        self._is_plain = not any(each.adjacent or each.wanted or len(each.letters) < 2 for each in patterns)
        self.size = self.work = 0

    def __len__(self) -> int:
        return len(self._states)

    def _row(self, alphabet: Alphabet) -> _Row:
        kept = tuple([slot & self._flags for slot in alphabet])
        if kept not in self._rows:
            self._rows[kept] = _Row(kept)
            self.size += 300 + 8 * len(kept)
        return self._rows[kept]

    def _options(self, row: _Row) -> list[_Option]:
        if row.options is None:
            row.options = [_Option(step, self.trackers) for step in self.rule.steps(row.alphabet)]
            self.size += (800 + 500 * len(self.trackers) + 4 * len(row.alphabet)) * len(row.options)
        return row.options

    def _number(self, state: _State) -> int:
        self._states.append(state)
        self._moves.append(None)
        self._numbers[state] = len(self._numbers)
        self.size += 380 + 20 * len(state[1])
        return len(self._states) - 1

    def start(self, n: int) -> int:
        """The state before the first of n letters."""
        row, patterns = self._row(self.rule.start(n)), self._occurrences.patterns
        found = (self._occurrences.tidy(each, row.points) for each in self._occurrences.start(len(row.alphabet)))
        state = row, tuple(sorted(filter(None, found))), sum(each.wanted << at for at, each in enumerate(patterns))
        return self._numbers[state] if state in self._numbers else self._number(state)

    def _outcomes(self, option: _Option, forbidden: int) -> list[tuple[Move, _Row, list[tuple[int, int]]]]:
        """For each set of slots that a step may drop: the move, the alphabet after it, and the runs that are gone."""
        option.after = option.after or self._row(self.rule.after(option.step))
        by_slots: dict[int, dict[Gains, int]] = {}
        for (mask, gains), sign in option.branches.items():
            weight = by_slots.setdefault(mask | forbidden, {})
            weight[gains] = weight.get(gains, 0) + sign
        found = []
        for dropped, weight in by_slots.items():
            if terms := tuple((gains, sign) for gains, sign in weight.items() if sign):
                slots, gone = list(option.after.alphabet), list(slots_of(dropped))
                for start, length in gone:
                    dead = [slot & FAR | DEAD for slot in slots[start : start + length]]
                    slots[start : start + length] = dead * self.keeps_slots
                after = self._rows.get(left := tuple(slots)) or self._row(left)
                found.append((Move(option.step, dropped, terms), after, gone))
        self.size += 1000 * len(found)
        option.outcomes[forbidden] = found
        return found

    def _grown(
        self, option: _Option, present: Sequence[tuple[int, Stage]], unseen: int
    ) -> tuple[list[int], int, int] | None:
        """The occurrences after a letter, the slots that they forbid, and the unseen patterns; or `None`."""
        occurrences, (_, slot, parts, fertile) = self._occurrences, option.step
        stride, following, advances = occurrences.stride, occurrences.following, option.advances
        at, copies = occurrences.base + slot * stride, len(parts)
        below, top = (1 << at) - 1, occurrences.base + (option.step.size - 2) * stride
        grown, forbidden, before = [], 0, unseen
        for occurrence, (pattern, number, found, bits, expires) in present:
            moved = occurrence
            if copies == 0:
                moved = occurrence & below | occurrence >> at + stride << at
            for _ in parts[1:]:
                moved = moved & (below << stride | (1 << stride) - 1) | moved >> at << at + stride
            if fertile:
                moved |= moved >> top << top + stride
            if not expires:
                grown.append(moved)
            if found == len(pattern.letters) or not occurrence >> at + found & 1:
                continue
            stage = following[bits]
            if stage is None:
                if not pattern.wanted:
                    return None
                unseen &= ~(1 << number)
                continue
            kept, added = advances.get(bits) or advances.setdefault(
                bits, occurrences.advance(occurrences.stages[bits], option.step)
            )
            moved = moved & kept | added
            if following[stage.bits] or stage.expires or pattern.wanted:
                grown.append(moved)
            elif last := moved & occurrences.spread((1 << option.step.size) - 1) << stage.found:
                if self.rule.uses_up:
                    return None
                forbidden |= last >> stage.found
        if unseen != before:
            grown = [
                each for each in grown if not (before ^ unseen) >> occurrences.stages[each & occurrences.low].number & 1
            ]
        return grown, forbidden and occurrences.slots_for(forbidden, 0), unseen

    def _present(self, occurrences: Sequence[int]) -> list[tuple[int, Stage]]:
        return [(each, self._occurrences.stages[each & self._occurrences.low]) for each in occurrences]

    def _dropping(self, grown: list[int], gone: list[tuple[int, int]]) -> list[int]:
        occurrences = self._occurrences
        for start, length in gone:
            if self.keeps_slots:
                cleared = ~(occurrences.spread((1 << length) - 1 << start) * ((1 << occurrences.stride) - 1))
                grown = [each & cleared for each in grown]
            else:
                grown = [occurrences.without(each, start, length) for each in grown]
        return grown

    def moves(self, number: int) -> tuple[list[Move], list[int]]:
        """The moves from a state, by increasing letter, and the state that each leads to."""
        if known := self._moves[number]:
            return known
        row, occurrences, unseen = self._states[number]
        present, tidy, numbers = self._present(occurrences), self._occurrences.tidy, self._numbers
        moves, targets = [], []
        for option in self._options(row):
            if not (result := self._grown(option, present, unseen)):
                continue
            grown, forbidden, left = result
            for move, after, gone in option.outcomes.get(forbidden) or self._outcomes(option, forbidden):
                kept: list[int] = []
                points = after.points
                for each in sorted(
                    {tidy(each, points) for each in (self._dropping(grown, gone) if gone else grown)}, reverse=True
                ):
                    for wider in kept:
                        if each & wider == each:
                            break
                    else:
                        if each:
                            kept.append(each)
                state = after, tuple(kept[::-1]), left
                target = numbers.get(state)
                moves.append(move)
                targets.append(self._number(state) if target is None else target)
        self.size += 250 + 18 * len(moves)
        self.work += (3 + len(present)) * (len(moves) + 1)
        self._moves[number] = moves, targets
        return moves, targets

    def ending_counts(self, number: int) -> Sequence[tuple[Gains, int]]:
        """How many of the `endings` have each of their gains."""
        row = self._states[number][0]
        if row.endings is None or not self._is_plain:
            row.endings = list(Counter(gains for _, gains in self.endings(number)).items())
        return row.endings

    def endings(self, number: int) -> Iterator[tuple[Step, Gains]]:
        """The letters with which a word can end from this state. No further state is made."""
        row, occurrences, unseen = self._states[number]
        present = [] if self._is_plain else self._present(occurrences)
        for option in self._options(row):
            at, left = self._occurrences.base + option.step.slot * self._occurrences.stride, unseen
            for occurrence, (pattern, index, found, _, _) in present:
                if found == len(pattern.letters) - 1 and occurrence >> at + found & 1:
                    left = left & ~(1 << index) if pattern.wanted else left | 1 << index
            if not left:
                yield option.step, option.ending
