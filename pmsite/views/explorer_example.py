"""The example on which the explorer opens, built into its page."""

from pmcore.drawing.html import Html
from pmcore.web import explorer
from pmsite.build import graphs
from pmsite.build.store import stored


@stored
@graphs.lent()
def explorer_view(fragment: str) -> Html:
    """Return what the explorer shows at an address."""
    return explorer.view(fragment)[1]
