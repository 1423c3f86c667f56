"""The rules of Bousquet-Mélou, Claesson, Dukes and Kitaev, applied to explicit down-sets.

They are what a reader steps through. Ψ and φ themselves take a faster way, through the matrix.
"""

from collections.abc import Sequence

from pmcore.core.diagrams import Hasse
from pmcore.explain.step import Step, Steps, ending, listed, narrates
from pmcore.objects.posets import IntervalOrder, Order
from pmcore.subjects import composition_matrices, fishburn

DownSets = dict[int, frozenset[int]]


def _survey(down: DownSets) -> tuple[list[frozenset[int]], dict[int, int], set[int]]:
    """The chain of down-sets, the level of each element, and the maximal elements."""
    chain = sorted(set(down.values()), key=len)
    return chain, {x: chain.index(below) for x, below in down.items()}, set(down).difference(*chain)


def _diagram(down: DownSets) -> Hasse:
    number = {x: index for index, x in enumerate(sorted(down), 1)}
    pairs = [(number[x], number[y]) for y, below in down.items() for x in below]
    return IntervalOrder(len(down), pairs)._hasse(sorted(down))


def _building(letters: Sequence[int], labels: Sequence[int]) -> Steps:
    """Add the elements `labels` one by one, as the letters say."""
    down: DownSets = {}
    for position, (letter, new) in enumerate(zip(letters, labels, strict=True), 1):
        chain, level, maximal = _survey(down)
        lowest = min((level[x] for x in maximal), default=0)
        if not down:
            reason = f"so the poset starts with the single element {new}"
            down[new] = frozenset()
        elif letter <= lowest:
            reason = (
                f"at most {lowest}, the lowest level with a maximal element, so {new} joins level {letter} "
                f"with down-set {listed(sorted(chain[letter]))}"
            )
            down[new] = chain[letter]
        elif letter == len(chain):
            reason = f"one more than the top level, so {new} goes above all other elements"
            down[new] = frozenset(down)
        else:
            lowered = {x for x in maximal if level[x] < letter}
            reason = (
                f"more than {lowest}, the lowest level with a maximal element, so {new} gets the down-set "
                f"{listed(sorted(chain[letter]))}, and the maximal elements of lower levels, "
                f"{listed(sorted(lowered))}, go under every older element of level {letter} or more"
            )
            down = {x: below | lowered if level[x] >= letter else below for x, below in down.items()}
            down[new] = chain[letter]
        yield Step(f"Letter {position} is {letter}, {reason}.", _diagram(down), [new])


def _taking_apart(order: Order, labeled: bool) -> Steps:
    """Remove the elements one by one, which gives the letters from right to left."""
    elements = range(1, order.size + 1)
    down = {y: frozenset(x for x in elements if order.less(x, y)) for y in elements}
    letters: list[int] = []
    labels: list[int] = []
    while down:
        chain, level, maximal = _survey(down)
        letter = min(level[x] for x in maximal)
        last = max(x for x in maximal if level[x] == letter)
        before = _diagram(down)
        del down[last]
        if chain[letter] in down.values():
            effect = f"{last} shares that level, so it is simply removed"
        elif letter == len(chain) - 1:
            effect = f"{last} is alone on the top level, so it is removed with its level"
        else:
            freed = chain[letter + 1] - chain[letter]
            effect = (
                f"{last} is alone there, so it is removed and everything in {listed(sorted(freed))} becomes maximal"
            )
            down = {x: below - freed for x, below in down.items()}
        letters.insert(0, letter)
        labels.insert(0, last)
        sentence = (
            f"The lowest level with a maximal element is {letter}, so letter {len(down) + 1} is {letter}; {effect}."
        )
        yield Step(sentence, ending(letters, labels if labeled else None, order.size), [last], before=before)


narrates(fishburn.from_unlabeled_order)(lambda order, _: _taking_apart(order, labeled=False))
narrates(fishburn.to_unlabeled_order)(lambda sequence, _: _building(sequence.entries, range(1, sequence.size + 1)))
narrates(composition_matrices.from_interval_order)(lambda order, _: _taking_apart(order, labeled=True))
narrates(composition_matrices.to_interval_order)(lambda pair, _: _building(pair.sequence.entries, pair.labels))
