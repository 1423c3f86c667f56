"""The front door of the browser: one JSON request in, one JSON reply out.

A page's form becomes an address (`address`), an address fills the form and estimates the work (`prepare`), and an
address becomes HTML (`run`). So whatever is shown can be linked to.
"""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from pmcore.core.errors import PmError
from pmcore.drawing.html import Html
from pmcore.query import cost
from pmcore.query.cost import Progress
from pmcore.web import console, explorer, gallery, lab, machines, parts, statements
from pmcore.web.parts import Fields


class Tool(NamedTuple):
    """What a tool shows for the fields of its form, and an estimate of its work if that can be long."""

    view: Callable[[Fields, Progress], Html]
    estimate: Callable[[Fields], int] = lambda fields: 0


TOOLS = {
    "browse": Tool(gallery.view, gallery.estimate),
    "check": Tool(statements.view, statements.estimate),
    "console": Tool(console.view),
    "class": Tool(lab.class_view, lab.class_estimate),
    "distribution": Tool(lab.distribution_view, lab.distribution_estimate),
    "compare": Tool(lab.compare_view, lab.compare_estimate),
    "statistic": Tool(lab.statistic_view),
    "sequence": Tool(lab.sequence_view),
    "shape": Tool(lab.shape_view, lab.shape_estimate),
    "transfer": Tool(machines.transfer_view),
    "pop-stack": Tool(machines.pop_stack_view),
    "banded": Tool(machines.banded_view),
}


def _explorer(request: dict[str, Any]) -> dict[str, Any]:
    fragment = request["fragment"]
    match request["action"]:
        case "address":
            return explorer.destination(request["fields"], fragment)._asdict()
        case "prepare":
            return {"fields": explorer.fields_of(fragment)}
        case "export":
            fields = request["fields"]
            return explorer.export(fragment, int(fields["form"]), fields["format"], fields.get("picture", ""))
    title, html = explorer.view(fragment)
    return {"title": title, "html": html}


def _tool(request: dict[str, Any], progress: Progress) -> dict[str, Any]:
    tool = request["app"]
    if request["action"] == "address":
        return {"fragment": parts.query_fragment(request["fields"])}
    fields = parts.read_query(request["fragment"])
    if request["action"] == "run":
        return {"html": TOOLS[tool].view(fields, progress)}
    try:
        work = TOOLS[tool].estimate(fields)
    except PmError as error:
        return {"fields": fields, "error": parts.alert(error)}
    return {"fields": fields, "estimate": cost.duration(work) if cost.seconds(work) else ""}


def handle(message: str, progress: Callable[[float, float], None] | None = None) -> str:
    """Answer a request. A refusal is the reply's `error`, as HTML."""
    request = json.loads(message)
    report: Progress = progress and (lambda done, total: progress(float(done), float(total)))
    try:
        reply = _explorer(request) if request["app"] == "explore" else _tool(request, report)
    except PmError as error:
        reply = {"error": parts.alert(error)}
    return json.dumps(reply)
