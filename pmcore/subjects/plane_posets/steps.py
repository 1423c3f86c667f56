"""The steps of h and its inverse, which pass through an ascent sequence with a cycle under each letter."""

from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from pmcore.core.diagrams import Annotated, Blocks, Label, Margin, Strip
from pmcore.core.integers import plural
from pmcore.explain.labels import each, runs_of
from pmcore.explain.step import Panel, Role, Step, Steps, narrates, padded
from pmcore.explain.wording import in_words, ordinal
from pmcore.objects.labeled import CyclePoset, PlanePoset, cycle_text, segments_by_run, two_rows
from pmcore.objects.words import AscentSequence
from pmcore.subjects.plane_posets import families as plane_posets

_SHORT = "the short sequence"


class _Run(NamedTuple):
    """A run of equal letters, with its cycles in order of decreasing minimum."""

    letter: int
    cycles: Sequence[tuple[int, ...]]

    @property
    def word(self) -> list[int]:
        return list(chain.from_iterable(self.cycles))


def _short(runs: Sequence[_Run], cited: Container[int]) -> Annotated:
    """The sequence with one letter for each cycle. As in ψ, the cycles of a run stand by increasing minimum."""
    letters = [run.letter for run in runs for _ in run.cycles]
    cycles = [cycle for run in runs for cycle in sorted(run.cycles)]
    strip = two_rows(letters, [cycle[0] for cycle in cycles])
    margins = (each("bottom", "cycle", map(cycle_text, cycles)), runs_of(letters, cited))
    return Annotated(strip, margins, ("letter", "minimum"))


def _long(runs: Sequence[_Run], n: int, cited: Container[int]) -> Annotated:
    """The sequence with one letter for each value, as far as these runs go, and a bracket under each cycle."""
    letters = [run.letter for run in runs for _ in run.word]
    values = [value for run in runs for value in run.word]
    elements = (*values, *[0] * (n - len(values)))
    strip = Strip(padded(letters, n), elements, padded(values, n), two_rows(letters, values).breaks)
    minima = []
    end = 0
    for number, run in enumerate(runs, 1):
        for cycle in run.cycles:
            minima.append(Label(str(cycle[0]), end + 1, end + len(cycle), number in cited))
            end += len(cycle)
    margins = (Margin("bottom", "minimum", tuple(minima), braced=True), runs_of(letters, cited))
    return Annotated(strip, margins, ("letter", "value"))


@narrates(plane_posets.to_plane_poset)
def _spelling(poset: CyclePoset, plane: PlanePoset) -> Steps:
    runs = [_Run(*run) for run in plane_posets.cycles_by_run(poset)]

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
        cycles = in_words(map(cycle_text, sorted(run.cycles)))
        if len(run.cycles) == 1:
            spelling = f"the cycle {cycles}. Write it without its parentheses."
        else:
            spelling = f"the cycles {cycles}. Write them in order of decreasing minimum, without their parentheses."
        sentence = (
            f"The {ordinal(number)} run carries {spelling} "
            f"That gives {plural(len(run.word), 'value')}, and the letter {run.letter} goes above "
            f"{'each' if len(run.word) > 1 else 'it'}."
        )
        so_far = two_rows(plane.sequence.entries[:end], plane.permutation.entries[:end])
        yield Step(sentence, so_far, run.word, panels=panels(number))


@narrates(plane_posets.to_cycle_poset)
def _cutting(plane: PlanePoset, poset: CyclePoset) -> Steps:
    runs = [_Run(*run) for run in segments_by_run(plane)]
    for number, run in enumerate(runs, 1):
        minima = in_words(cycle[0] for cycle in run.cycles)
        cycles = in_words(map(cycle_text, run.cycles))
        if len(run.cycles) == 1:
            cutting = f"the only left-to-right minimum is {minima}, so the run gives the single cycle {cycles}"
        else:
            cutting = f"the left-to-right minima are {minima}. Each starts a cycle, which gives {cycles}"
        sentence = (
            f"Among the values under the {ordinal(number)} run, {cutting}. "
            f"The short sequence gets one letter {run.letter} for each cycle."
        )
        panels = (
            Panel(Role.SOURCE, _long(runs, plane.size, [number])),
            Panel(Role.RESULT, _short(runs[:number], [number]), _SHORT),
        )
        so_far = Blocks(tuple(cycle for done in runs[:number] for cycle in done.cycles), "()")
        yield Step(sentence, so_far, run.word, panels=panels)
    shortened = AscentSequence([run.letter for run in runs for _ in run.cycles])
    sentence = f"Finally, apply φ to the short sequence {shortened}. It builds a poset whose elements are the cycles."
    last_panels = (
        Panel(Role.SOURCE, _long(runs, plane.size, ())),
        Panel(Role.RESULT, _short(runs, ()), _SHORT),
        Panel(Role.RESULT, poset._diagram()),
    )
    yield Step(sentence, poset._diagram(), panels=last_panels)
