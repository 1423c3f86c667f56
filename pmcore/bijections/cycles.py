"""The fundamental transformation, and h between posets of cycles and plane posets (Theorem 21)."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from pmcore.bijections.gamma import relabeled
from pmcore.bijections.posets import from_interval_order
from pmcore.core.diagrams import Blocks, Strip
from pmcore.core.map import Map, Step, Trace
from pmcore.objects.labeled import CyclePoset, PlanePoset, cycle_text, two_rows
from pmcore.objects.matrices.growth import grow
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import AscentSequence, Permutation, one_line, runs


def segments(word: Iterable[int]) -> list[tuple[int, ...]]:
    """LMin: the pieces of a word when it is cut before each left-to-right minimum.

    >>> segments([5, 7, 3, 1, 4, 6, 2])
    [(5, 7), (3,), (1, 4, 6, 2)]
    """
    pieces: list[list[int]] = []
    for value in word:
        if not pieces or value < pieces[-1][0]:
            pieces.append([])
        pieces[-1].append(value)
    return [tuple(piece) for piece in pieces]


def _written(cycles: Iterable[Sequence[int]]) -> str:
    return "".join(map(cycle_text, cycles))


def erase_parentheses(permutation: Permutation, trace: Trace = None) -> Permutation:
    """The fundamental transformation: write the cycles from their least elements, largest first, as one word."""
    word: list[int] = []
    for cycle in reversed(permutation.cycles):
        word += cycle
        if trace:
            sentence = f"Of the cycles not yet written, {cycle_text(cycle)} has the largest minimum, so it comes next."
            trace(Step(sentence, Strip(tuple(word), tuple(word)), cycle))
    return Permutation._trusted(tuple(word))


def restore_parentheses(word: Permutation, trace: Trace = None) -> Permutation:
    """Read each segment that starts at a left-to-right minimum as a cycle."""
    cycles = segments(word)
    permutation = Permutation._trusted(one_line(cycles))
    if trace:
        for done, cycle in enumerate(cycles, 1):
            sentence = f"{cycle[0]} is smaller than all before it, so it opens the cycle {cycle_text(cycle)}."
            trace(Step(sentence, Blocks(cycles[:done], "()"), cycle))
        trace(Step("Each element maps to the next in its cycle, which gives the permutation.", permutation._sketch()))
    return permutation


def to_plane_poset(poset: CyclePoset, trace: Trace = None) -> PlanePoset:
    """h: apply ψ to the poset, then spell each block of cycles as one word, and stretch its run to fit."""
    pair = from_interval_order(poset.order)
    if trace:
        names = [poset.cycles[index - 1][0] for index in pair.labels]
        sentence = "ψ turns the poset into an ascent sequence with a cycle, shown by its minimum, under each letter."
        trace(Step(sentence, two_rows(pair.sequence.entries, names)))
    letters: list[int] = []
    word: list[int] = []
    for (letter, _), block in zip(runs(pair.sequence), pair.blocks, strict=True):
        cycles = [poset.cycles[index - 1] for index in reversed(block)]
        piece = list(chain.from_iterable(cycles))
        word += piece
        letters += [letter] * len(piece)
        if trace:
            sentence = (
                f"The next run of {letter}s carries {_written(cycles)}, largest minimum first, "
                f"so the parentheses go and the run stretches to length {len(piece)}."
            )
            trace(Step(sentence, two_rows(letters, word), piece))
    return PlanePoset._trusted((AscentSequence._trusted(tuple(letters)), Permutation._trusted(tuple(word))))


def to_cycle_poset(plane: PlanePoset, trace: Trace = None) -> CyclePoset:
    """h⁻¹: cut the permutation along the runs, cut each piece into cycles, and build the poset on those by φ."""
    supply = iter(plane.permutation)
    letters: list[int] = []
    cycles: list[tuple[int, ...]] = []
    for letter, length in runs(plane.sequence):
        found = segments(islice(supply, length))
        cycles += found
        letters += [letter] * len(found)
        if trace:
            sentence = (
                f"The values under the next run of {letter}s break at their left-to-right minima into "
                f"{_written(found)}, so the run keeps one letter for each of these cycles."
            )
            trace(Step(sentence, Blocks(tuple(cycles), "()"), list(chain.from_iterable(found))))
    ordered = tuple(sorted(cycles))
    number = {cycle[0]: index for index, cycle in enumerate(ordered, 1)}
    order = IntervalOrder._trusted(relabeled(grow(letters), [number[cycle[0]] for cycle in cycles]))
    poset = CyclePoset._trusted((ordered, order))
    if trace:
        shortened = AscentSequence._trusted(tuple(letters))
        trace(Step(f"φ builds the poset of the shortened sequence {shortened} on these cycles.", poset._sketch()))
    return poset


FUNDAMENTAL = Map(
    name="fundamental",
    title="The fundamental transformation",
    symbol="Φ",
    summary="Write the cycles from their minima, largest first, and erase the parentheses.",
    source="permutation",
    target="permutation",
    credit="Cartier and Foata",
    example="(1,4,6,2)(3)(5,7)",
    forward=erase_parentheses,
    backward=restore_parentheses,
)

H = Map(
    name="h",
    title="Posets of cycles to plane posets",
    symbol="h",
    summary="Indistinguishable cycles are spelled as one word, which orders their elements from left to right.",
    source="cycle-poset",
    target="plane-poset",
    credit="Theorem 21",
    example="(2 12)<(9 11)<(3), (6 8 13)<(9 11)<(4 15), (9 11)<(1 7 5 14), (10)",
    forward=to_plane_poset,
    backward=to_cycle_poset,
    priority=130,
)
