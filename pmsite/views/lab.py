"""The first answers of the lab's tools, which are built into their pages."""

from pmcore import browser
from pmcore.drawing.html import Html, tag
from pmsite.build import graphs
from pmsite.build.store import stored


@stored
@graphs.lent()
def tool_view(tool: str, fields: dict[str, object]) -> Html:
    """Return what a tool shows when its form has these values."""
    typed = {name: str(value) for name, value in fields.items()}
    return tag("div", browser.TOOLS[tool].view(typed, None))
