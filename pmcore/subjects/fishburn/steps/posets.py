"""The rules of Bousquet-Mélou, Claesson, Dukes and Kitaev, applied to explicit down-sets.

They are what a reader steps through. Ψ and φ themselves take a faster way, through the matrix.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pmcore.core.diagrams import Diagram, Hasse, Label, Margin
from pmcore.explain.labels import pointer, with_levels
from pmcore.explain.letters import ending, read_at, reading, written_at
from pmcore.explain.step import Panel, Role, Step, Steps, narrates
from pmcore.explain.wording import listed, named
from pmcore.objects.posets import IntervalOrder, Order
from pmcore.subjects.composition_matrices import families as composition_matrices
from pmcore.subjects.fishburn import families as fishburn

DownSets = dict[int, frozenset[int]]


class _Survey(NamedTuple):
    """What the rules need to know of a poset."""

    poset: Hasse
    chain: list[frozenset[int]]  # the down-set of each level
    level: dict[int, int]
    maximal: list[int]

    @property
    def lowest(self) -> int:
        """The lowest level that has a maximal element."""
        return min((self.level[x] for x in self.maximal), default=0)

    def maximal_on(self, level: int) -> list[int]:
        return [x for x in self.maximal if self.level[x] == level]

    def picture(self, levels: Sequence[int], maxima: Sequence[int], down_sets: Sequence[int]) -> Diagram:
        """The poset with its levels and their maximal elements. The arguments say on which levels each is cited."""
        tops = [
            Label(", ".join(map(str, self.maximal_on(level))), level + 1, level + 1, level in maxima)
            for level in range(len(self.chain))
            if self.maximal_on(level)
        ]
        below = [Label(listed(sorted(self.chain[level])), level + 1, level + 1, cited=True) for level in down_sets]
        margins = (Margin("right", "maximal:", tuple(tops)), Margin("right", "down-set", tuple(below)))
        return with_levels(self.poset, len(self.chain), levels, *margins)


def _survey(down: DownSets) -> _Survey:
    number = {x: index for index, x in enumerate(sorted(down), 1)}
    pairs = [(number[x], number[y]) for y, below in down.items() for x in below]
    poset = IntervalOrder(len(down), pairs)._hasse(sorted(down))
    chain = sorted(set(down.values()), key=len)
    level = {x: chain.index(below) for x, below in down.items()}
    return _Survey(poset, chain, level, sorted(set(down).difference(*chain)))


def _building(letters: Sequence[int], labels: Sequence[int] | None) -> Steps:
    """Add one element for each letter. Without `labels`, they are called 1, 2, … in turn."""
    down: DownSets = {}
    old = _survey(down)
    for position, letter in enumerate(letters, 1):
        label = labels[position - 1] if labels else None
        new = label or position
        lowest = f"The lowest level with a maximal element is level {old.lowest}"
        if not down:
            reason = f"It starts the poset with the single element {new}, on level 0."
            earlier: Diagram = old.poset
            down[new] = frozenset()
        elif letter <= old.lowest:
            reason = (
                f"{lowest}, and the letter is not larger than that. "
                f"So element {new} simply joins level {letter}, whose down-set is {listed(sorted(old.chain[letter]))}."
            )
            earlier = old.picture([letter, old.lowest], [old.lowest], [letter])
            down[new] = old.chain[letter]
        elif letter == len(old.chain):
            reason = (
                f"The top level is level {letter - 1}, and the letter is one more than that. "
                f"So element {new} starts a new top level, above all the other elements."
            )
            earlier = old.picture([letter - 1], [], [])
            down[new] = frozenset(down)
        else:
            lowered = [x for x in old.maximal if old.level[x] < letter]
            reason = (
                f"{lowest}, and the letter is larger, but level {letter} already exists. "
                f"So element {new} takes over level {letter} and its down-set {listed(sorted(old.chain[letter]))}. "
                f"Everything that was on that level or higher moves up a level, "
                f"and now also lies above {named('the maximal element', lowered)}."
            )
            earlier = old.picture([letter, old.lowest], range(letter), [letter])
            down = {x: below.union(lowered) if old.level[x] >= letter else below for x, below in down.items()}
            down[new] = old.chain[letter]
        now = _survey(down)
        news = [pointer("right", "← new", letter + 1)] if len(now.chain) > len(old.chain) else []
        panels = (
            Panel(Role.SOURCE, read_at(position, letters, labels)),
            Panel(Role.EARLIER, earlier),
            Panel(Role.RESULT, with_levels(now.poset, len(now.chain), [letter], *news), "after this step"),
        )
        yield Step(f"{reading(position, letter, label)} {reason}", now.poset, [new], panels=panels)
        old = now


def _taking_apart(order: Order, labeled: bool) -> Steps:
    """Remove the elements one by one, which gives the letters from right to left."""
    elements = range(1, order.size + 1)
    down = {y: frozenset(x for x in elements if order.less(x, y)) for y in elements}
    letters: list[int] = []
    labels: list[int] = []
    for position in reversed(elements):
        old = _survey(down)
        letter = old.lowest
        *others, last = old.maximal_on(letter)
        del down[last]
        compared = []
        if old.chain[letter] in down.values():
            which = "maximal element with the largest number" if others else "maximal element"
            effect = f"Remove {last}, the {which} on that level. The level is not left empty, so nothing else changes."
        elif letter == len(old.chain) - 1:
            effect = f"Element {last} is alone on the top level, so remove it together with that level."
        else:
            freed = old.chain[letter + 1] - old.chain[letter]
            effect = (
                f"Element {last} is alone on that level, so remove it together with the level. "
                f"Then take what is in the down-set of level {letter + 1} but not in that of level {letter}, "
                f"namely {named('element', sorted(freed))}, and make {'them' if len(freed) > 1 else 'it'} maximal."
            )
            compared = [letter, letter + 1]
            down = {x: below - freed for x, below in down.items()}
        letters.insert(0, letter)
        labels.insert(0, last)
        sentence = (
            f"The lowest level with a maximal element is level {letter}, "
            f"so position {position} gets the letter {letter}. {effect}"
        )
        so_far = ending(letters, labels if labeled else None, order.size)
        panels = (
            Panel(Role.SOURCE, old.picture([letter], [letter], compared), "the poset before this step"),
            Panel(Role.RESULT, written_at(position, so_far)),
        )
        yield Step(sentence, so_far, [last], before=old.poset, panels=panels)


narrates(fishburn.from_unlabeled_order)(lambda order, _: _taking_apart(order, labeled=False))
narrates(fishburn.to_unlabeled_order)(lambda sequence, _: _building(sequence.entries, None))
narrates(composition_matrices.from_interval_order)(lambda order, _: _taking_apart(order, labeled=True))
narrates(composition_matrices.to_interval_order)(lambda pair, _: _building(pair.sequence.entries, pair.labels))
