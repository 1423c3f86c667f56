"""Counting the words of an automaton, length by length, with statistics as weights."""

from collections import Counter
from collections.abc import Callable, Iterator

from pmcore.algebra.packing import Packing
from pmcore.enumeration.automaton.states import Automaton, Gains

Tally = Counter[tuple[int, ...]]
"""How many objects take each tuple of values."""
Pulse = Callable[[int, int, int], None]
"""Hears, now and then, of the states done, those in all, and the bytes in use. It may raise to end the work."""

_BEAT = 128
_Layer = dict[int, dict[int, int]]
"""For each value of the statistics that are not packed, the packed weight of each state."""


class Counting:
    """Weights for words of up to `longest` letters."""

    def __init__(self, automaton: Automaton, longest: int, pulse: Pulse) -> None:
        self.automaton, self.pulse, trackers = automaton, pulse, automaton.trackers
        ranges = [longest * (longest - 1) // 2 + 1 if each.is_quadratic else longest + 2 for each in trackers]
        self.packing = Packing(ranges, automaton.rule.most(longest) if trackers else 1)

    def _places(self, gains: Gains, length: int, is_last: bool) -> tuple[int, int]:
        trackers = self.automaton.trackers
        return self.packing.place(
            gain * (length if each.by_position else is_last if each.at_end else 1)
            for gain, each in zip(gains, trackers, strict=True)
        )

    def _plain_step(self, weights: dict[int, int]) -> dict[int, int]:
        following: dict[int, int] = {}
        moves, get = self.automaton.moves, following.get
        for done, (state, weight) in enumerate(weights.items()):
            if not done % _BEAT:
                self.pulse(done, len(weights), self.automaton.size)
            for target in moves(state)[1]:
                following[target] = get(target, 0) + weight
        return following

    def _step(self, layer: _Layer, length: int) -> _Layer:
        """From the prefixes of this length to those that are one longer."""
        if not self.automaton.trackers:
            return {0: self._plain_step(layer[0])}
        following: _Layer = {}
        places: dict[Gains, tuple[int, int]] = {}
        done, total, longest = 0, sum(map(len, layer.values())), 0
        for outer, weights in layer.items():
            for state, weight in weights.items():
                longest = max(longest, weight.bit_length())
                if not done % _BEAT:
                    entries = sum(map(len, following.values()))
                    self.pulse(done, total, self.automaton.size + (entries + total) * (100 + longest // 7))
                done += 1
                shifted: dict[Gains, tuple[dict[int, int], int]] = {}
                moves, targets = self.automaton.moves(state)
                for move, target in zip(moves, targets, strict=True):
                    for gains, sign in move.terms:
                        if gains not in shifted:
                            key, bits = places.get(gains) or places.setdefault(
                                gains, self._places(gains, length, False)
                            )
                            shifted[gains] = following.setdefault(outer + key, {}), weight << bits
                        sums, term = shifted[gains]
                        sums[target] = sums.get(target, 0) + (term if sign == 1 else term * sign)
        return {outer: {state: each for state, each in sums.items() if each} for outer, sums in following.items()}

    def _finish(self, layer: _Layer, length: int) -> Tally:
        """The words that are one letter longer than these prefixes."""
        sums = Counter[tuple[int, Gains]]()
        for outer, weights in layer.items():
            for done, (state, weight) in enumerate(weights.items()):
                if not done % (8 * _BEAT):
                    self.pulse(len(weights), len(weights), self.automaton.size)
                for gains, ways in self.automaton.ending_counts(state):
                    sums[outer, gains] += weight * ways
        packed = Counter[int]()
        for (outer, gains), weight in sums.items():
            key, bits = self._places(gains, length, True)
            packed[outer + key] += weight << bits
        return self.packing.unpack(packed)

    def tallies(self, sizes: range) -> Iterator[Tally | None]:
        """The tally at each n from 1 to the last of `sizes`, as it is found; `None` where it is not asked for."""
        automaton = self.automaton
        layer: _Layer = {0: {automaton.start(1): 1}}
        for n in range(1, sizes.stop):
            if automaton.rule.uses_up and (n in sizes or not automaton.trackers):
                layer = {0: {automaton.start(n): 1}}
                for length in range(n - 1):
                    layer = self._step(layer, length)
            elif n > 1 and not automaton.rule.uses_up:
                layer = self._step(layer, n - 2)
            yield self._finish(layer, n - 1) if n in sizes else None
