"""The front door of the browser: one JSON request in, one JSON reply out.

A page's form becomes an address (`address`), an address fills the form and estimates the work (`prepare`), and an
address becomes HTML (`run`). So whatever is shown can be linked to.
"""

import json
from collections.abc import Callable
from importlib import import_module
from typing import Any

from pmcore.core.errors import PmError
from pmcore.drawing.html import Html
from pmcore.query import cost
from pmcore.query.cost import Progress
from pmcore.web import explorer, parts
from pmcore.web.parts import Fields

# Each tool's module in pmcore.web, and the prefix of its `view` and `estimate`. They load on first use.
TOOLS = {
    "browse": ("gallery", ""),
    "check": ("statements", ""),
    "console": ("console", ""),
    "class": ("lab", "class_"),
    "distribution": ("lab", "distribution_"),
    "compare": ("lab", "compare_"),
    "statistic": ("lab", "statistic_"),
    "sequence": ("lab", "sequence_"),
    "shape": ("lab", "shape_"),
    "transfer": ("machines", "transfer_"),
    "pop-stack": ("machines", "pop_stack_"),
    "banded": ("machines", "banded_"),
}


def _part(tool: str, name: str) -> Any:
    module, prefix = TOOLS[tool]
    return getattr(import_module(f"pmcore.web.{module}"), prefix + name, None)


def tool_view(tool: str, fields: Fields, progress: Progress = None) -> Html:
    """What a tool shows for these fields."""
    view: Callable[[Fields, Progress], Html] = _part(tool, "view")
    return view(fields, progress)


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
        return {"html": tool_view(tool, fields, progress)}
    try:
        steps = estimate(fields) if (estimate := _part(tool, "estimate")) else 0
    except PmError as error:
        return {"fields": fields, "error": parts.alert(error)}
    return {"fields": fields, "estimate": cost.duration(steps) if cost.seconds(steps) else ""}


def handle(message: str, progress: Callable[[float, float], None] | None = None) -> str:
    """Answer a request. A refusal is the reply's `error`, as HTML."""
    request = json.loads(message)
    report: Progress = progress and (lambda done, total: progress(float(done), float(total)))
    try:
        reply = _explorer(request) if request["app"] == "explore" else _tool(request, report)
    except PmError as error:
        reply = {"error": parts.alert(error)}
    return json.dumps(reply)
