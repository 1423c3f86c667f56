"""Counting the words of a pattern automaton, length by length, with their statistics as weights.

For each state, a *layer* holds the total weight of the prefixes of one length that lead to it. Without statistics, that
weight is just their number. With statistics it is a polynomial, which a `Packing` stores in huge integers.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from operator import add, sub

from pmcore.algebra.packing import Packing
from pmcore.enumeration.automaton.states import PatternAutomaton
from pmcore.enumeration.automaton.weights import Gains, at_position
from pmcore.enumeration.tally import Tally

Check = Callable[[int, int, int], None]
"""A function that is told now and then of the states done, the states in all, and the bytes in use. It may raise."""

_STATES_BETWEEN_CHECKS = 128

_Weights = dict[int, int]
"""A packed weight for each state."""
_Layer = dict[int, _Weights]
"""The weights for each key of the packing. A key stands for the values of the statistics that did not fit in."""


def no_check(done: int, total: int, memory: int) -> None:
    """Let the work go on, however long it takes."""


def tallies(automaton: PatternAutomaton, sizes: range, check: Check = no_check) -> Iterator[Tally | None]:
    """Count the words by their statistics at each of the `sizes`, and yield each tally as soon as it is known.

    There is one result for each length from 1 on. It is `None` for a length that is not among the sizes.

    >>> from pmcore.enumeration.constraints import PatternConstraint
    >>> from pmcore.subjects.fishburn.growth import AscentRule
    >>> automaton = PatternAutomaton(AscentRule(), [PatternConstraint((0, 2, 1))])
    >>> [tally.total() for tally in tallies(automaton, range(1, 8))]
    [1, 2, 5, 14, 42, 132, 429]
    """
    counter = _Counter(automaton, sizes[-1], check)
    # For the words of length n, the layer holds the prefixes of length n − 1, since `finished` adds the last letter.
    layer: _Layer = {0: {automaton.start(1): 1}}
    for n in range(1, sizes.stop):
        if not automaton.takes_every_site:
            if n > 1:
                layer = counter.longer(layer, n - 2)
        elif n in sizes or not automaton.statistics:
            # The first row depends on n, so each length starts afresh. A length that is not asked for is still worth
            # doing if it is cheap: its states are needed later, and their growth shows early if the work is hopeless.
            layer = {0: {automaton.start(n): 1}}
            for length in range(n - 1):
                layer = counter.longer(layer, length)
        yield counter.finished(layer, n - 1) if n in sizes else None


class _Counter:
    """The steps from one layer to the next, for words of up to `longest` letters."""

    def __init__(self, automaton: PatternAutomaton, longest: int, check: Check) -> None:
        self._automaton = automaton
        self._check = check
        statistics = automaton.statistics
        # A packing has no negative exponents. So each letter adds a fixed amount on top of its gain, where that can be
        # negative, and those amounts are taken off again at the end.
        self._extras = [-statistic.least_gain(automaton.rule, longest) for statistic in statistics]
        ranges = [
            statistic.most(automaton.rule, longest) + longest * extra + 1
            for statistic, extra in zip(statistics, self._extras, strict=True)
        ]
        self._packing = Packing(ranges, automaton.rule.most_words(longest) if statistics else 1)

    def longer(self, layer: _Layer, length: int) -> _Layer:
        """Go from the prefixes of this length to those that have one more letter."""
        if self._automaton.statistics:
            return self._longer_with_weights(layer, length)
        return {0: self._longer_counts(layer[0])}

    def _longer_counts(self, counts: _Weights) -> _Weights:
        transitions = self._automaton.transitions
        longer: _Weights = {}
        count_so_far = longer.get
        for done, (state, count) in enumerate(counts.items()):
            if done % _STATES_BETWEEN_CHECKS == 0:
                self._check(done, len(counts), self._automaton.bytes_used)
            for target in transitions(state).targets:
                longer[target] = count_so_far(target, 0) + count
        return longer

    def _longer_with_weights(self, layer: _Layer, length: int) -> _Layer:
        longer: _Layer = {}
        places: dict[Gains, tuple[int, int]] = {}
        total = sum(map(len, layer.values()))
        done = 0
        most_bits = 0
        for key, weights in layer.items():
            for state, weight in weights.items():
                most_bits = max(most_bits, weight.bit_length())
                if done % _STATES_BETWEEN_CHECKS == 0:
                    weights_held = total + sum(map(len, longer.values()))
                    self._check(done, total, self._automaton.bytes_used + weights_held * (100 + most_bits // 7))
                done += 1

                # Multiplying by a monomial shifts a huge integer. Most moves of a state have the same few monomials,
                # so each product is made once, and kept with the weights of the new layer that it is added to.
                products: dict[Gains, tuple[int, _Weights]] = {}
                for move, target in zip(*self._automaton.transitions(state), strict=True):
                    for gains, coefficient in move.weight:
                        if gains not in products:
                            if gains not in places:
                                places[gains] = self._place(gains, length, is_last=False)
                            added_key, shift = places[gains]
                            products[gains] = (weight << shift, longer.setdefault(key + added_key, {}))
                        product, sums = products[gains]
                        if coefficient != 1:
                            product *= coefficient
                        sums[target] = sums.get(target, 0) + product
        return {key: _without_zeros(weights) for key, weights in longer.items()}

    def finished(self, layer: _Layer, length: int) -> Tally:
        """Count the words that consist of one of these prefixes and one last letter."""
        sums = Counter[tuple[int, Gains]]()
        for key, weights in layer.items():
            for done, (state, weight) in enumerate(weights.items()):
                if done % (8 * _STATES_BETWEEN_CHECKS) == 0:
                    self._check(len(weights), len(weights), self._automaton.bytes_used)
                for gains, letters in self._automaton.last_letter_counts(state):
                    sums[key, gains] += weight * letters
        packed = Counter[int]()
        for (key, gains), weight in sums.items():
            added_key, shift = self._place(gains, length, is_last=True)
            packed[key + added_key] += weight << shift
        tally = self._packing.unpack(packed)
        extras = [(length + 1) * extra for extra in self._extras]
        return Tally({tuple(map(sub, values, extras)): count for values, count in tally.items()})

    def _place(self, gains: Gains, letters_before: int, is_last: bool) -> tuple[int, int]:
        """Return what multiplying by a monomial adds to the key of a weight, and by how many bits it shifts it."""
        gains = at_position(gains, self._automaton.statistics, letters_before, is_last)
        return self._packing.place(map(add, gains, self._extras))


def _without_zeros(weights: _Weights) -> _Weights:
    return {state: weight for state, weight in weights.items() if weight}
