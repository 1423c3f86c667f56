"""One JSON message from a page, and one JSON reply.

A message names the page's `app` and an `action`. A form becomes an address (`address`), an address fills the form and
estimates the work (`prepare`), and an address becomes HTML (`run`). So whatever is shown can be linked to.
"""

import json
from collections.abc import Callable
from typing import Any

from pmcore.core.errors import PmError
from pmcore.web import alerts

Message = dict[str, Any]
Reply = dict[str, Any]


def answer(message: str, respond: Callable[[Message], Reply]) -> str:
    """Decode a message, respond to it, and encode the reply. A refusal becomes the reply's `error`, as HTML."""
    try:
        reply = respond(json.loads(message))
    except PmError as error:
        reply = {"error": alerts.alert(error)}
    return json.dumps(reply)
