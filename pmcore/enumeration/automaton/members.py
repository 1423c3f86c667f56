"""The words of an automaton that have one length, and whose statistics pass a test."""

from collections.abc import Callable, Iterator
from operator import add

from pmcore.core.indexed import IndexedSet
from pmcore.enumeration.automaton.occurrences import slots_of
from pmcore.enumeration.automaton.states import Automaton, Gains, Move
from pmcore.enumeration.automaton.tallies import Pulse

Codes = tuple[int, ...]
_Node = tuple[int, int, Gains]
"""The letters so far, the state, and the statistics."""


class ClassWalk(IndexedSet[Codes]):
    """In lexicographic order of the rule's codes. No tracker may look ahead, as its weights would have signs."""

    def __init__(self, automaton: Automaton, n: int, passes: Callable[[Gains], bool], pulse: Pulse) -> None:
        self.automaton, self.n, self.passes, self.pulse = automaton, n, passes, pulse
        self._start: _Node = 0, automaton.start(n), (0,) * len(automaton.trackers)
        self._counts: dict[_Node, int] = {}
        self._dead: set[_Node] = set()

    def _branches(self, node: _Node) -> list[tuple[Move, _Node]]:
        (length, state, values), trackers = node, self.automaton.trackers
        is_last = length == self.n - 1
        scales = [length if each.by_position else is_last if each.at_end else 1 for each in trackers]

        def added(move: Move) -> Gains:
            return tuple(map(add, values, (gain * scale for gain, scale in zip(move.terms[0][0], scales, strict=True))))

        if is_last:
            ends = (Move(step, 0, ((gains, 1),)) for step, gains in self.automaton.endings(state))
            return [(move, (self.n, 0, ())) for move in ends if self.passes(added(move))]
        moves = zip(*self.automaton.moves(state), strict=True)
        return [(move, (length + 1, target, values and added(move))) for move, target in moves]

    def _report(self, held: int) -> None:
        if not held % 256:
            self.pulse(held, 0, self.automaton.size + 300 * held)

    def _completions(self, node: _Node) -> int:
        if node[0] == self.n:
            return 1
        total = self._counts.get(node)
        if total is None:
            total = 0
            for _, following in self._branches(node):
                total += self._completions(following)
            self._counts[node] = total
            self._report(len(self._counts))
        return total

    @property
    def count(self) -> int:
        return self._completions(self._start)

    def _taken(self, numbers: list[int], move: Move) -> list[int]:
        """The number that each slot would have if none were ever dropped, after a move."""
        _, slot, parts, fertile = move.step
        first, more = numbers[slot], max(0, len(parts) - 1)
        after = [*numbers[:slot], *range(first, first + len(parts)), *[each + more for each in numbers[slot + 1 :]]]
        if fertile:
            after.append(after[-1] + 1)
        for start, length in () if self.automaton.keeps_slots else slots_of(move.dropped):
            del after[start : start + length]
        return after

    def _words(self, node: _Node, numbers: list[int], word: Codes, skipped: int) -> Iterator[Codes]:
        """A node from which no word is found is remembered, so that it is searched only once."""
        is_alive, code = False, self.automaton.rule.code
        for move, following in self._branches(node):
            if skipped and skipped >= (count := self._completions(following)):
                is_alive, skipped = True, skipped - count
            elif following[0] == self.n:
                is_alive = True
                yield (*word, code(numbers[move.step.slot]))
            elif following not in self._dead:
                longer = (*word, code(numbers[move.step.slot]))
                yield from self._words(following, self._taken(numbers, move), longer, skipped)
                is_alive, skipped = is_alive or following not in self._dead, 0
        if not is_alive:
            self._dead.add(node)
            self._report(len(self._dead))

    def iterate(self, start: int = 0) -> Iterator[Codes]:
        return self._words(self._start, list(range(len(self.automaton.rule.start(self.n)))), (), start)

    def unrank(self, rank: int) -> Codes:
        return next(self.iterate(rank))

    def rank(self, member: Codes) -> int:
        """Of any word with these codes: how many members come before it."""
        node, numbers, rank = self._start, list(range(len(self.automaton.rule.start(self.n)))), 0
        for letter in member:
            chosen = None
            for move, following in self._branches(node):
                code = self.automaton.rule.code(numbers[move.step.slot])
                rank += self._completions(following) if code < letter else 0
                chosen = (move, following) if code == letter else chosen
            if not chosen:
                break
            numbers, node = self._taken(numbers, chosen[0]), chosen[1]
        return rank
