"""The steps of h and its inverse, and of forgetting the embedding of a plane poset.

The map h passes through a *short* ascent sequence, which has a cycle under each letter. In the *long* sequence of the
plane poset, each letter is repeated for every value of its cycle.
"""

from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from pmcore.core.diagrams import Annotated, Blocks, Label, Margin, Strip
from pmcore.core.integers import plural
from pmcore.explain.labels import one_per_line, runs_of
from pmcore.explain.step import Panel, Role, Step, Steps, narrates, padded
from pmcore.explain.wording import in_words, ordinal
from pmcore.objects.labeled import CyclePoset, PlanePoset, cycle_text, segments_by_run, two_rows
from pmcore.objects.matrices.growth import grow
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import AscentSequence
from pmcore.subjects.plane_posets import families

_SHORT = "the short sequence"


class _Run(NamedTuple):
    """A run of equal letters, with its cycles in order of decreasing minimum."""

    letter: int
    cycles: Sequence[tuple[int, ...]]

    @property
    def word(self) -> list[int]:
        """The values under the run: its cycles without their parentheses."""
        return list(chain.from_iterable(self.cycles))


def _short(runs: Sequence[_Run], cited: Container[int]) -> Annotated:
    """Draw the sequence with one letter for each cycle. As in ψ, the cycles of a run stand by increasing minimum."""
    letters = [run.letter for run in runs for _ in run.cycles]
    cycles = [cycle for run in runs for cycle in sorted(run.cycles)]
    minima = [cycle[0] for cycle in cycles]
    margins = (one_per_line("bottom", "cycle", map(cycle_text, cycles)), runs_of(letters, cited))
    return Annotated(two_rows(letters, minima), margins, ("letter", "minimum"))


def _cycle_brackets(runs: Sequence[_Run], cited: Container[int]) -> Margin:
    """Return a bracket under each cycle of the long sequence, labeled with its minimum."""
    labels = []
    end = 0
    for number, run in enumerate(runs, 1):
        for cycle in run.cycles:
            labels.append(Label(str(cycle[0]), end + 1, end + len(cycle), cited=number in cited))
            end += len(cycle)
    return Margin("bottom", "minimum", tuple(labels), braced=True)


def _long(runs: Sequence[_Run], n: int, cited: Container[int]) -> Annotated:
    """Draw the sequence with one letter for each of n values, as far as these runs go."""
    letters = [run.letter for run in runs for _ in run.word]
    values = [value for run in runs for value in run.word]
    elements = tuple(values) + (0,) * (n - len(values))  # an unknown column stands for no element
    breaks = two_rows(letters, values).breaks
    strip = Strip(padded(letters, n), elements, under=padded(values, n), breaks=breaks)
    margins = (_cycle_brackets(runs, cited), runs_of(letters, cited))
    return Annotated(strip, margins, ("letter", "value"))


def _spelling_sentence(number: int, run: _Run) -> str:
    """Say how a run of the short sequence is stretched."""
    cycles = in_words(map(cycle_text, sorted(run.cycles)))
    if len(run.cycles) == 1:
        spelling = f"the cycle {cycles}. Write it without its parentheses."
    else:
        spelling = f"the cycles {cycles}. Write them in order of decreasing minimum, without their parentheses."
    which = "each" if len(run.word) > 1 else "it"
    return (
        f"The {ordinal(number)} run carries {spelling} "
        f"That gives {plural(len(run.word), 'value')}, and the letter {run.letter} goes above {which}."
    )


@narrates(families.to_plane_poset)
def _spelling(poset: CyclePoset, plane: PlanePoset) -> Steps:
    """Find the short sequence of a poset of cycles, and stretch its runs one by one."""
    runs = [_Run(letter, cycles) for letter, cycles in families.cycles_by_run(poset)]

    def panels(done: int) -> tuple[Panel, ...]:
        return (
            Panel(Role.SOURCE, poset._diagram()),
            Panel(Role.SOURCE, _short(runs, [done]), _SHORT),
            Panel(Role.RESULT, _long(runs[:done], plane.size, [done])),
        )

    sentence = (
        "First apply ψ to the poset, treating each cycle as one element. "
        "This gives a short ascent sequence with one letter for each cycle. Its runs are now stretched one by one."
    )
    yield Step(sentence, _short(runs, ()).diagram, panels=panels(0))
    end = 0
    for number, run in enumerate(runs, 1):
        end += len(run.word)
        so_far = two_rows(plane.sequence.entries[:end], plane.permutation.entries[:end])
        yield Step(_spelling_sentence(number, run), so_far, run.word, panels=panels(number))


def _cutting_sentence(number: int, run: _Run) -> str:
    """Say how the values under a run of the long sequence are cut into cycles."""
    minima = in_words(cycle[0] for cycle in run.cycles)
    cycles = in_words(map(cycle_text, run.cycles))
    if len(run.cycles) == 1:
        cutting = f"the only left-to-right minimum is {minima}, so the run gives the single cycle {cycles}"
    else:
        cutting = f"the left-to-right minima are {minima}. Each starts a cycle, which gives {cycles}"
    return (
        f"Among the values under the {ordinal(number)} run, {cutting}. "
        f"The short sequence gets one letter {run.letter} for each cycle."
    )


@narrates(families.to_cycle_poset)
def _cutting(plane: PlanePoset, poset: CyclePoset) -> Steps:
    """Cut the values under each run into cycles, and build the poset of the short sequence that this gives."""
    runs = [_Run(letter, segments) for letter, segments in segments_by_run(plane)]
    cycles: list[tuple[int, ...]] = []
    for number, run in enumerate(runs, 1):
        cycles.extend(run.cycles)
        panels = (
            Panel(Role.SOURCE, _long(runs, plane.size, [number])),
            Panel(Role.RESULT, _short(runs[:number], [number]), _SHORT),
        )
        yield Step(_cutting_sentence(number, run), Blocks(tuple(cycles), "()"), run.word, panels=panels)
    shortened = AscentSequence([run.letter for run in runs for _ in run.cycles])
    sentence = f"Finally, apply φ to the short sequence {shortened}. It builds a poset whose elements are the cycles."
    last_panels = (
        Panel(Role.SOURCE, _long(runs, plane.size, ())),
        Panel(Role.RESULT, _short(runs, ()), _SHORT),
        Panel(Role.RESULT, poset._diagram()),
    )
    yield Step(sentence, poset._diagram(), panels=last_panels)


@narrates(families.forget_embedding)
def _naming(plane: PlanePoset, order: IntervalOrder) -> Steps:
    """Build the poset of the sequence, and label each new element with the value under its letter."""
    for step, label in enumerate(plane.permutation, 1):
        poset = IntervalOrder._trusted(grow(plane.sequence.entries[:step]))
        labels = plane.permutation.entries[:step]
        sentence = (
            f"The letter at position {step} adds one element to the poset, by the rules of Ψ⁻¹. "
            f"The value under that letter is {label}, so the new element gets the label {label}."
        )
        yield Step(sentence, poset._hasse(labels), [label])
