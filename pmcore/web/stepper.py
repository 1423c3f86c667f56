"""A process shown one step at a time. Without scripts, the steps read as a list."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.core.value import Value
from pmcore.drawing.html import Html, Marks, tag
from pmcore.drawing.pictures import diagram_html, object_html
from pmcore.explain.step import Step, steps
from pmcore.web import parts


class Frame(NamedTuple):
    """One step: its sentence, its picture, and the elements to mark in the picture that stays."""

    sentence: object
    picture: Html
    marked: Iterable[int] = ()


def stepper(label: str, fixed: Html | None, frames: Sequence[Frame], current: int = 1, footer: object = None) -> Html:
    """`fixed` stays in view beside the frames, of which number `current` shows first."""
    items = (
        tag(
            "li",
            tag("p", frame.sentence),
            parts.scrolling(f"Step {number}", frame.picture),
            class_="current" if number == current else None,
            data_marks=" ".join(map(str, frame.marked)),
        )
        for number, frame in enumerate(frames, 1)
    )
    buttons = [
        tag("button", text, type="button", data_go=go)
        for go, text in (("first", "First"), ("back", "← Back"), ("next", "Next →"), ("last", "Last"))
    ]
    counter = tag("span", f"Step {current} of {len(frames)}", class_="pm-counter")
    return tag(
        "section",
        tag("div", buttons, counter, class_="pm-row pm-controls"),
        tag(
            "div",
            fixed and tag("div", fixed, class_="pm-fixed"),
            tag("ol", items, aria_live="polite"),
            class_="pm-stage",
        ),
        footer and tag("div", footer, class_="pm-row"),
        class_="pm-stepper",
        aria_label=label,
        tabindex=0,
    )


def _frame(step: Step) -> Frame:
    in_source = step.marked if step.marked_in_source is None else step.marked_in_source
    picture = diagram_html(step.sketch, "The result so far", Marks(frozenset(step.marked)))
    if step.before:
        left = diagram_html(step.before, "What is left", Marks(frozenset(in_source)))
        captioned = (("what is left", left), ("the result so far", picture))
        picture = tag(
            "div", (tag("figure", shown, tag("figcaption", name)) for name, shown in captioned), class_="pm-figures"
        )
    return Frame(step.sentence, picture, in_source)


def map_stepper(map_: Map[Any, Any], value: Value, current: int = 1, footer: object = None) -> Html:
    """The steps of a map on one object, beside that object."""
    source: Family[Any] = registry.family(map_.source)
    frames = list(map(_frame, steps(map_, value)))
    picture = object_html(source, value, Marks(origins=range(1, value.size + 1)))
    fixed = tag("div", tag("p", f"The {source.noun}"), parts.scrolling(f"The {source.noun}", picture))
    return stepper(f"The steps of {map_.symbol}", fixed, frames, min(max(current, 1), len(frames)), footer)
