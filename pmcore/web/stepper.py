"""A process shown one step at a time. Without scripts, the steps read as a list."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.diagrams import Diagram, Strip
from pmcore.core.map import Map
from pmcore.core.value import Value
from pmcore.drawing.canvas import Canvas
from pmcore.drawing.html import Html, Marks, join, tag
from pmcore.drawing.pictures import diagram_html, hooks
from pmcore.explain.step import Step, steps
from pmcore.web import parts
from pmcore.web.coloring import Coloring


class Figure(NamedTuple):
    caption: str
    diagram: Diagram
    marks: Marks
    kind: str = ""  # a CSS class

    @property
    def is_empty(self) -> bool:
        return isinstance(self.diagram, Strip) and not self.diagram.entries


class Frame(NamedTuple):
    """One step: its sentence, its pictures, and the elements to mark in the picture that stays."""

    sentence: str
    figures: Sequence[Figure]
    marked: Iterable[int] = ()
    ending: tuple[str, Canvas] | None = None
    """A small picture that ends the sentence, with its text alternative."""


class Process(NamedTuple):
    title: str
    frames: Sequence[Frame]
    fixed: Html | None = None
    """What stays in view beside the frames."""
    source: Figure | None = None
    """The same for slides, if it can be drawn there."""


def _figure(figure: Figure) -> Html:
    is_place = figure.kind and figure.is_empty
    picture = tag("div", class_="pm-strip") if is_place else diagram_html(figure.diagram, figure.caption, figure.marks)
    return tag("figure", picture, tag("figcaption", figure.caption), class_=figure.kind or None)


def _item(number: int, frame: Frame, current: int) -> Html:
    ending = frame.ending and [" ", frame.ending[1].svg(frame.ending[0]), "."]
    return tag(
        "li",
        tag("p", frame.sentence, ending),
        parts.scrolling(f"Step {number}", tag("div", map(_figure, frame.figures), class_="pm-figures")),
        class_="current" if number == current else None,
        data_marks=" ".join(map(str, frame.marked)),
    )


def _controls(current: int, total: int) -> Html:
    def button(text: str, **attributes: object) -> Html:
        return tag("button", text, type="button", **attributes)

    moves = {"first": "First", "back": "← Back", "next": "Next →", "last": "Last"}
    return tag(
        "div",
        button("Play", data_play=True, class_="primary"),
        (button(text, data_go=go) for go, text in moves.items()),
        tag("span", f"Step {current} of {total}", class_="pm-counter"),
        button("Full screen", data_lecture=True),
        button("Slides…", data_slides=True),
        button("Embed…", data_embed=True),
        class_="pm-row pm-controls",
    )


def stepper(process: Process, current: int = 1, footer: object = None, **attributes: object) -> Html:
    """Step number `current` shows first. Outside a form, `data_fragment` says where the explorer has these steps."""
    current = min(max(current, 1), len(process.frames))
    items = (_item(number, frame, current) for number, frame in enumerate(process.frames, 1))
    return tag(
        "section",
        tag("p", process.title, class_="pm-caption"),
        _controls(current, len(process.frames)),
        tag(
            "div",
            process.fixed and tag("div", process.fixed, class_="pm-fixed"),
            tag("ol", items, aria_live="polite"),
            class_="pm-stage",
        ),
        footer and tag("div", footer, class_="pm-row pm-onward"),
        class_="pm-stepper",
        aria_label=process.title,
        tabindex=0,
        **attributes,
    )


def _origins(found: Sequence[Step], n: int) -> list[int]:
    """What each element of the growing result is called in the source."""
    origins = list(range(1, n + 1))
    for step in found:
        for element, origin in zip(step.marked, step.marked_in_source or (), strict=False):
            origins[element - 1] = origin
    return origins


def _frame(step: Step, own: Marks, of_result: Marks, caption: str) -> Frame:
    in_source = step.marked if step.marked_in_source is None else step.marked_in_source
    is_aside = step.marked_in_source is not None and not step.marked_in_source  # its elements are not the object's
    figures = [Figure(caption, step.sketch, Marks() if is_aside else of_result._replace(marked=frozenset(step.marked)))]
    if step.before:
        figures.insert(0, Figure("before this step", step.before, own._replace(marked=frozenset(in_source))))
    return Frame(step.sentence, figures, in_source)


def map_process(map_: Map[Any, Any], value: Value, coloring: Coloring) -> Process:
    """The steps of a map on one object, beside that object."""
    family, found = registry.family(map_.source), steps(map_, value)
    own, of_result = coloring.marks(range(1, value.size + 1)), coloring.marks(_origins(found, value.size))
    frames = [_frame(step, own, of_result, "the result" + ("" if step is found[-1] else " so far")) for step in found]
    source = Figure(f"the {family.noun}", value._diagram(), own)
    shown = tag("div", _figure(source), class_="pm-figures", **hooks(family, value))
    title = f"From {family.a_noun} {parts.leads_to(map_)}"
    return Process(title, frames, join(parts.scrolling(source.caption, shown)), source)
