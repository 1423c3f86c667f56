"""The front door of the browser, once all of pmcore has arrived: the explorer, and each tool by name."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pmcore.core.errors import PmError
from pmcore.drawing.html import Html, join, tag
from pmcore.query import cost
from pmcore.query.cost import Progress
from pmcore.web import (
    advice,
    asking,
    bijections,
    classes,
    classification,
    console,
    explorer,
    finder,
    gallery,
    lab,
    machines,
    parts,
    patterns,
    slides,
    statements,
)
from pmcore.web import messages as requests
from pmcore.web.messages import Message, Reply
from pmcore.web.parts import Fields
from pmcore.web.stepper import Process


class Tool(NamedTuple):
    """What a tool shows for the fields of its form, and an estimate of its work if that can be long."""

    view: Callable[[Fields, Progress], Html]
    estimate: Callable[[Fields], int] = lambda fields: 0
    process: Callable[[Fields], Process] | None = None
    """Its steps, if it shows a stepper."""
    stream: Callable[[Fields, Progress], Iterator[Html]] | None = None
    """Its view as that grows, if a part of it is worth keeping."""


_PAGES = {
    "class": ("lab/class", "class explorer"),
    "sequence": ("lab/sequence-finder", "sequence finder"),
    "statistic": ("lab/statistic-finder", "statistic finder"),
    "symmetries": ("lab/symmetries", "search for symmetries"),
}


def _ask(fields: Fields, progress: Progress) -> Html:
    name, asked = asking.tool_for(fields.get("text", ""))
    page, title = _PAGES.get(name, ("", ""))
    link = tag("a", title, href=parts.query_address(page, **asked))
    conditions = [tag("code", asked[key]) for key in ("where", "target_where") if key in asked]
    read = [" Your question was read as ", parts.separated(conditions, " and "), "."] * bool(conditions)
    where = parts.note("This answer comes from the ", link, ", which has more options.", read) if page else None
    return join(where, TOOLS[name].view(asked, progress))


TOOLS: dict[str, Tool] = {
    "ask": Tool(_ask),
    "browse": Tool(gallery.view, gallery.estimate),
    "check": Tool(statements.view, statements.estimate),
    "console": Tool(console.view),
    "find": Tool(finder.view),
    "class": Tool(classes.view, classes.estimate, stream=classes.stream),
    "classify": Tool(classification.view, classification.estimate),
    "bijection": Tool(bijections.view),
    "symmetries": Tool(bijections.symmetries_view),
    "pattern": Tool(patterns.view),
    "distribution": Tool(lab.distribution_view, lab.distribution_estimate),
    "compare": Tool(lab.compare_view, lab.compare_estimate),
    "statistic": Tool(lab.statistic_view),
    "sequence": Tool(lab.sequence_view),
    "shape": Tool(lab.shape_view, lab.shape_estimate),
    "transfer": Tool(machines.transfer_view, process=machines.transfer_process),
    "pop-stack": Tool(machines.pop_stack_view, process=machines.pop_stack_process),
    "banded": Tool(machines.banded_view),
}


def _use(tool: Tool, action: str, fields: Fields, progress: Progress, show: Callable[[str], None]) -> Reply:
    if action == "run" and tool.stream:
        for html in tool.stream(fields, progress):
            show(str(html))
        return {"html": html}
    if action == "run":
        return {"html": tool.view(fields, progress)}
    if action == "slides" and tool.process:
        return slides.export(tool.process(fields))
    work = tool.estimate(fields)
    return {"fields": fields, "estimate": cost.duration(work) if cost.seconds(work) else ""}


def _respond(request: Message, progress: Progress, show: Callable[[str], None]) -> Reply:
    if request["app"] == "explore":
        return explorer.respond(request)
    if request["action"] == "address":
        return {"fragment": parts.query_fragment(request["fields"])}
    fields = parts.read_query(request["fragment"])
    try:
        return _use(TOOLS[request["app"]], request["action"], fields, progress, show)
    except PmError as error:
        return {"fields": fields, "error": advice.refusal(error, fields)}


def handle(
    message: str,
    progress: Callable[[float, float], None] | None = None,
    show: Callable[[str], None] = lambda html: None,
) -> str:
    report: Progress = progress and (lambda done, total: progress(float(done), float(total)))
    return requests.answer(message, lambda request: _respond(request, report, show))
