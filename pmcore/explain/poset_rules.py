"""The rules of Bousquet-Mélou, Claesson, Dukes and Kitaev, applied to explicit down-sets.

They are what a reader steps through. Without a trace, Ψ and φ take the faster way through the matrix.
"""

from collections.abc import Callable, Sequence

from pmcore.core.map import Step, ending, listed
from pmcore.objects.matrices.growth import Placed
from pmcore.objects.posets import IntervalOrder, Order
from pmcore.objects.posets.relations import intervals_of

DownSets = dict[int, frozenset[int]]


def _survey(down: DownSets) -> tuple[list[frozenset[int]], dict[int, int], set[int]]:
    """The chain of down-sets, the level of each element, and the maximal elements."""
    chain = sorted(set(down.values()), key=len)
    return chain, {x: chain.index(below) for x, below in down.items()}, set(down).difference(*chain)


def _placed(down: DownSets) -> Placed:
    number = {x: index for index, x in enumerate(sorted(down), 1)}
    return intervals_of(len(down), [(number[x], number[y]) for y, below in down.items() for x in below])


def build(letters: Sequence[int], labels: Sequence[int], trace: Callable[[Step], None]) -> Placed:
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
        diagram = IntervalOrder._trusted(_placed(down))._hasse(sorted(down))
        trace(Step(f"Letter {position} is {letter}, {reason}.", diagram, [new]))
    return _placed(down)


def take_apart(order: Order, labeled: bool, trace: Callable[[Step], None]) -> tuple[list[int], list[int]]:
    """Remove the elements one by one; the letters and the elements, in the order of `build`."""
    elements = range(1, order.size + 1)
    down = {y: frozenset(x for x in elements if order.less(x, y)) for y in elements}
    letters: list[int] = []
    labels: list[int] = []
    while down:
        chain, level, maximal = _survey(down)
        letter = min(level[x] for x in maximal)
        last = max(x for x in maximal if level[x] == letter)
        before = IntervalOrder._trusted(_placed(down))._hasse(sorted(down))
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
        trace(Step(sentence, ending(letters, labels if labeled else None, order.size), [last], before=before))
    return letters, labels
