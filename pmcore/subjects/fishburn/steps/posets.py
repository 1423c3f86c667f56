"""The steps of Ψ and its inverse: the rules of Bousquet-Mélou, Claesson, Dukes and Kitaev, on explicit down-sets.

These rules are what a reader steps through; the map itself takes a faster way, through the matrix. The map φ of labeled
interval orders follows the same rules, so `building` and `taking_apart` serve it too.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pmcore.core.diagrams import Diagram, Hasse, Label, Margin
from pmcore.explain.labels import pointer, with_levels
from pmcore.explain.letters import ending, read_at, reading, written_at
from pmcore.explain.step import Panel, Role, Step, Steps, narrates
from pmcore.explain.wording import listed, named
from pmcore.objects.posets import IntervalOrder, Order, UnlabeledIntervalOrder
from pmcore.objects.words import AscentSequence
from pmcore.subjects.fishburn import families

DownSets = dict[int, frozenset[int]]
"""The elements below each element of a poset."""


class _Poset:
    """A (2+2)-free poset, with what the rules need to know of it.

    Its down-sets form a chain under inclusion. The level of an element is the place of its down-set in that chain.
    """

    def __init__(self, below: DownSets) -> None:
        self.below = below
        self.chain = sorted(set(below.values()), key=len)
        self.level = {element: self.chain.index(down_set) for element, down_set in below.items()}
        self.maximal = sorted(set(below).difference(*self.chain))
        self.lowest_maximal_level = min((self.level[element] for element in self.maximal), default=0)
        self.hasse = _hasse_diagram(below)

    def maximal_on(self, level: int) -> list[int]:
        """Return the maximal elements of one level, in increasing order."""
        return [element for element in self.maximal if self.level[element] == level]

    def down_set_text(self, level: int) -> str:
        """Write the down-set that the elements of one level share."""
        return listed(sorted(self.chain[level]))

    def picture(self, levels: Sequence[int], maxima: Sequence[int] = (), down_sets: Sequence[int] = ()) -> Diagram:
        """Draw the poset with its levels and their maximal elements.

        The arguments are the levels whose number is cited, whose maximal elements are, and whose down-set is shown.
        """
        maximal_labels = []
        for level in range(len(self.chain)):
            text = ", ".join(map(str, self.maximal_on(level)))
            if text:
                maximal_labels.append(Label(text, level + 1, level + 1, cited=level in maxima))
        down_set_labels = [Label(self.down_set_text(level), level + 1, level + 1, cited=True) for level in down_sets]
        margins = (
            Margin("right", "maximal:", tuple(maximal_labels)),
            Margin("right", "down-set", tuple(down_set_labels)),
        )
        return with_levels(self.hasse, len(self.chain), levels, *margins)


def _hasse_diagram(below: DownSets) -> Hasse:
    """Draw a poset whose elements need not be 1..n."""
    elements = sorted(below)
    number = {element: index for index, element in enumerate(elements, 1)}
    relations = [(number[lower], number[upper]) for upper in below for lower in below[upper]]
    return IntervalOrder(len(elements), relations)._hasse(elements)


class _Change(NamedTuple):
    """One rule applied to a poset."""

    sentence: str
    reason: Diagram  # the poset before, with what the sentence appeals to
    below: DownSets  # the poset after


def _add(poset: _Poset, letter: int, new: int) -> _Change:
    """Add the element `new` on the level that a letter names, by the rule that applies."""
    if not poset.below:
        sentence = f"It starts the poset with the single element {new}, on level 0."
        return _Change(sentence, poset.hasse, {new: frozenset()})
    if letter <= poset.lowest_maximal_level:
        return _join_level(poset, letter, new)
    if letter == len(poset.chain):
        return _start_top_level(poset, letter, new)
    return _insert_level(poset, letter, new)


def _join_level(poset: _Poset, level: int, new: int) -> _Change:
    """Add a maximal element to a level that exists."""
    lowest = poset.lowest_maximal_level
    sentence = (
        f"The lowest level with a maximal element is level {lowest}, and the letter is not larger than that. "
        f"So element {new} simply joins level {level}, whose down-set is {poset.down_set_text(level)}."
    )
    reason = poset.picture([level, lowest], maxima=[lowest], down_sets=[level])
    return _Change(sentence, reason, poset.below | {new: poset.chain[level]})


def _start_top_level(poset: _Poset, level: int, new: int) -> _Change:
    """Add an element above all the others."""
    sentence = (
        f"The top level is level {level - 1}, and the letter is one more than that. "
        f"So element {new} starts a new top level, above all the other elements."
    )
    return _Change(sentence, poset.picture([level - 1]), poset.below | {new: frozenset(poset.below)})


def _insert_level(poset: _Poset, level: int, new: int) -> _Change:
    """Give an element a level of its own, and put the maximal elements below that level under all that moves up."""
    lowest = poset.lowest_maximal_level
    covered = [element for element in poset.maximal if poset.level[element] < level]
    sentence = (
        f"The lowest level with a maximal element is level {lowest}, and the letter is larger, "
        f"but level {level} already exists. "
        f"So element {new} takes over level {level} and its down-set {poset.down_set_text(level)}. "
        "Everything that was on that level or higher moves up a level, "
        f"and now also lies above {named('the maximal element', covered)}."
    )
    reason = poset.picture([level, lowest], maxima=range(level), down_sets=[level])
    below = dict(poset.below)
    for element, down_set in poset.below.items():
        if poset.level[element] >= level:
            below[element] = down_set.union(covered)
    below[new] = poset.chain[level]
    return _Change(sentence, reason, below)


def building(letters: Sequence[int], labels: Sequence[int] | None) -> Steps:
    """Build a poset by adding one element for each letter. Without `labels`, the elements are called 1, 2, …."""
    before = _Poset({})
    for position, letter in enumerate(letters, 1):
        label = labels[position - 1] if labels else None
        new = label or position
        change = _add(before, letter, new)
        after = _Poset(change.below)
        margins = []
        if len(after.chain) > len(before.chain):
            margins.append(pointer("right", "← new", letter + 1))
        panels = (
            Panel(Role.SOURCE, read_at(position, letters, labels)),
            Panel(Role.EARLIER, change.reason),
            Panel(Role.RESULT, with_levels(after.hasse, len(after.chain), [letter], *margins), "after this step"),
        )
        sentence = f"{reading(position, letter, label)} {change.sentence}"
        yield Step(sentence, after.hasse, [new], panels=panels)
        before = after


def _remove(poset: _Poset, last: int) -> _Change:
    """Remove the maximal element that was added last, by undoing the rule that added it."""
    level = poset.level[last]
    below = dict(poset.below)
    del below[last]
    compared_levels = []
    if poset.chain[level] in below.values():
        has_choice = len(poset.maximal_on(level)) > 1
        which = "maximal element with the largest number" if has_choice else "maximal element"
        sentence = f"Remove {last}, the {which} on that level. The level is not left empty, so nothing else changes."
    elif level == len(poset.chain) - 1:
        sentence = f"Element {last} is alone on the top level, so remove it together with that level."
    else:
        freed = poset.chain[level + 1] - poset.chain[level]
        them = "them" if len(freed) > 1 else "it"
        sentence = (
            f"Element {last} is alone on that level, so remove it together with the level. "
            f"Then take what is in the down-set of level {level + 1} but not in that of level {level}, "
            f"namely {named('element', sorted(freed))}, and make {them} maximal."
        )
        compared_levels = [level, level + 1]
        below = {element: down_set - freed for element, down_set in below.items()}
    return _Change(sentence, poset.picture([level], maxima=[level], down_sets=compared_levels), below)


def taking_apart(order: Order, labeled: bool) -> Steps:
    """Remove the elements of a poset one by one, which gives the letters from right to left."""
    elements = range(1, order.size + 1)
    below: DownSets = {}
    for upper in elements:
        below[upper] = frozenset(lower for lower in elements if order.less(lower, upper))
    letters: list[int] = []
    labels: list[int] = []
    for position in reversed(elements):
        before = _Poset(below)
        letter = before.lowest_maximal_level
        last = max(before.maximal_on(letter))
        change = _remove(before, last)
        letters.insert(0, letter)
        labels.insert(0, last)
        sentence = (
            f"The lowest level with a maximal element is level {letter}, "
            f"so position {position} gets the letter {letter}. {change.sentence}"
        )
        so_far = ending(letters, labels if labeled else None, order.size)
        panels = (
            Panel(Role.SOURCE, change.reason, "the poset before this step"),
            Panel(Role.RESULT, written_at(position, so_far)),
        )
        yield Step(sentence, so_far, [last], before=before.hasse, panels=panels)
        below = change.below


@narrates(families.from_unlabeled_order)
def _taking_order_apart(order: UnlabeledIntervalOrder, sequence: AscentSequence) -> Steps:
    return taking_apart(order, labeled=False)


@narrates(families.to_unlabeled_order)
def _building_order(sequence: AscentSequence, order: UnlabeledIntervalOrder) -> Steps:
    return building(sequence.entries, labels=None)
