"""A process shown one step at a time. Without scripts, the steps read as a list."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.diagrams import Annotated, Diagram, Strip
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.core.value import Value
from pmcore.drawing.canvas import Canvas
from pmcore.drawing.html import Html, Marks, join, tag
from pmcore.drawing.pictures import diagram_html, extent, hooks
from pmcore.explain.labels import numbered
from pmcore.explain.step import Panel, Role, Step, steps
from pmcore.web import widgets, wording
from pmcore.web.coloring import Coloring

_UNBROKEN = r"(\d+ [−+] \d+ = \d+|[({][\d, ]{3,14}[)}])"  # a sum such as 4 − 1 = 3, or a short set or cycle
_MOVES = {"first": "First", "back": "← Back", "next": "Next →", "last": "Last"}


class Figure(NamedTuple):
    """One picture of a step, with its caption."""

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
    """The steps of a map or a machine, from which both a stepper and slides can be made."""

    title: str
    frames: Sequence[Frame]
    fixed: Html | None = None
    """What stays in view beside the frames."""
    source: Figure | None = None
    """The same for slides, if it can be drawn there."""
    subject: Mapping[str, str | None] | None = None
    """If the frames show the object themselves, in panels: the attributes that declare it."""


def _figure(figure: Figure, room: str | None = None) -> Html:
    """Draw a figure with its caption. `room` is the CSS that reserves space for it."""
    if figure.kind and figure.is_empty:
        picture = tag("div", class_="pm-strip")  # a place, such as a stack, stays in view while it is empty
    else:
        picture = diagram_html(figure.diagram, figure.caption, figure.marks)
    return tag("figure", picture, tag("figcaption", figure.caption), class_=figure.kind or None, style=room)


def _rooms(frames: Sequence[Frame]) -> list[str | None]:
    """Return as CSS the room that each panel needs at its largest, so that its neighbors stay put as it changes."""
    rooms: list[str | None] = []
    for panels in zip_longest(*(frame.figures for frame in frames)):
        diagrams = [panel.diagram for panel in panels if panel]
        last = diagrams[-1]
        if isinstance(last, Annotated) and isinstance(last.diagram, Strip):
            rooms.append(None)  # a sequence is laid out in full from the start, and it may wrap
        else:
            widths, heights = zip(*map(extent, diagrams), strict=True)
            rooms.append(f"--room-x:{max(widths):.1f}em;--room-y:{max(heights):.1f}em")
    return rooms


def _sentence(text: str) -> Html:
    """Show a sentence so that no sum, and no short set or cycle, is broken across lines."""
    pieces = re.split(_UNBROKEN, text)
    # Splitting at a group keeps the matches, in the odd places.
    pieces[1::2] = [tag("span", formula, class_="pm-unbroken") for formula in pieces[1::2]]
    return join(pieces)


def _item(number: int, frame: Frame, current: int, rooms: Sequence[str | None]) -> Html:
    """Show one frame as an item of the list of steps. `rooms` is empty unless the frames have panels."""
    ending = None
    if frame.ending:
        label, canvas = frame.ending
        ending = join(" ", canvas.svg(label), ".")
    if rooms:
        figures = [_figure(figure, room) for figure, room in zip(frame.figures, rooms, strict=False)]
    else:
        figures = [_figure(figure) for figure in frame.figures]
    return tag(
        "li",
        tag("p", _sentence(frame.sentence), ending),
        widgets.scrolling(f"Step {number}", tag("div", figures, class_="pm-figures")),
        class_="current" if number == current else None,
        data_marks=" ".join(map(str, frame.marked)),
    )


def _button(text: str, **attributes: object) -> Html:
    return tag("button", text, type="button", **attributes)


def _controls(current: int, total: int) -> Html:
    """Return the buttons above the steps. The page's script finds each by its `data-` attribute."""
    moves = [_button(text, data_go=move) for move, text in _MOVES.items()]
    return tag(
        "div",
        _button("Play", data_play=True, class_="primary"),
        moves,
        tag("span", f"Step {current} of {total}", class_="pm-counter"),
        _button("Full screen", data_lecture=True),
        _button("Slides…", data_slides=True),
        _button("Embed…", data_embed=True),
        class_="pm-row pm-controls",
    )


def _stage(process: Process, current: int) -> Html:
    """Show all the frames, beside whatever stays in view."""
    fixed = tag("div", process.fixed, class_="pm-fixed") if process.fixed else None
    rooms = _rooms(process.frames) if process.subject else []
    items = [_item(number, frame, current, rooms) for number, frame in enumerate(process.frames, 1)]
    frames = tag("ol", items, aria_live="polite")
    if process.subject:
        return tag("div", fixed, frames, class_="pm-stage pm-panels", **process.subject)
    return tag("div", fixed, frames, class_="pm-stage")


def stepper(process: Process, current: int = 1, footer: object = None, **attributes: object) -> Html:
    """Show a process with its controls, open at step number `current`.

    Outside a form, give the attribute `data_fragment`, which says where the explorer has these steps.
    """
    total = len(process.frames)
    current = min(max(current, 1), total)
    onward = tag("div", footer, class_="pm-row pm-onward") if footer else None
    return tag(
        "section",
        tag("p", process.title, class_="pm-caption"),
        _controls(current, total),
        _stage(process, current),
        onward,
        class_="pm-stepper",
        aria_label=process.title,
        tabindex=0,
        **attributes,
    )


def _origins(map_steps: Sequence[Step], n: int) -> list[int]:
    """Return what each element of the growing result is called in the source."""
    origins = list(range(1, n + 1))
    for step in map_steps:
        if step.marked_in_source is None:
            continue
        for element, origin in zip(step.marked, step.marked_in_source, strict=False):
            origins[element - 1] = origin
    return origins


def _caption(panel: Panel, family: Family[Any], is_last: bool) -> str:
    """Return a panel's own caption, or else one that fits its role."""
    if panel.caption:
        return panel.caption
    if panel.role is Role.SOURCE:
        return f"the {family.noun}"
    if panel.role is Role.RESULT and is_last:
        return "the result"
    return str(panel.role.value)


def _frame(step: Step, family: Family[Any], source_marks: Marks, result_marks: Marks, is_last: bool) -> Frame:
    """Turn a step of a map into a frame. Each panel highlights the step's elements by the names that it uses."""
    marked_in_source = step.marked if step.marked_in_source is None else step.marked_in_source
    panels = step.panels or [Panel(Role.RESULT, numbered(step.sketch))]
    figures = []
    for panel in panels:
        kind = ""
        match panel.role:
            case Role.SOURCE:
                marks = source_marks._replace(marked=frozenset(marked_in_source))
            case Role.EARLIER:
                marks = result_marks
                kind = "pm-earlier"
            case Role.RESULT:
                marks = result_marks._replace(marked=frozenset(step.marked))
            case Role.ASIDE:
                marks = Marks(frozenset(panel.marked))
        figures.append(Figure(_caption(panel, family, is_last), panel.diagram, marks, kind))
    return Frame(step.sentence, figures, marked_in_source)


def map_process(map_: Map[Any, Any], value: Value, coloring: Coloring) -> Process:
    """Return the steps of a map on one object. Unless their panels show that object, it stays in view beside them."""
    family = registry.family(map_.source)
    map_steps = steps(map_, value)
    source_marks = coloring.marks(range(1, value.size + 1))
    result_marks = coloring.marks(_origins(map_steps, value.size))
    frames = [_frame(step, family, source_marks, result_marks, is_last=step is map_steps[-1]) for step in map_steps]
    title = f"From {family.a_noun} {wording.leads_to(map_)}"
    if map_steps[0].panels:
        return Process(title, frames, subject=hooks(family, value))
    source = Figure(f"the {family.noun}", numbered(value._diagram()), source_marks)
    picture = tag("div", _figure(source), class_="pm-figures", **hooks(family, value))
    return Process(title, frames, fixed=widgets.scrolling(source.caption, picture), source=source)
