"""The errors that pmcore raises on bad input. Each is a `ValueError` whose message names the cause."""

from collections.abc import Iterable

from pmcore.core.diagrams import Diagram


class PmError(ValueError):
    """Input that pmcore cannot use."""

    how = ""
    """How the text was understood, if it got that far."""


class ReadError(PmError):
    """Text that does not spell an object. `position` is the offset of the fault, if it has one."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message if position is None else f"{message} (character {position + 1})")
        self.position = position


class MembershipError(PmError):
    """Well-formed data that breaks a family's definition. `elements` are the ones at fault."""

    def __init__(self, message: str, elements: Iterable[int] = (), sketch: Diagram | None = None) -> None:
        super().__init__(message)
        self.elements = tuple(elements)
        self.sketch = sketch


class LimitError(PmError):
    """A request past one of the stated limits."""


def excerpt(value: object, length: int = 40) -> str:
    """Quote a piece of input in a message, cut short if it is long."""
    try:
        text = value if isinstance(value, str) else repr(value)
    except ValueError:  # Python refuses to write a very long integer
        text = f"<{type(value).__name__}>"
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[: length + 1])
    return f"“{text[:length]}…”" if len(text) > length else f"“{text}”"


def as_sentence(error: PmError) -> str:
    return str(error) if str(error).endswith((".", "?")) else f"{error}."


def unknown_name(what: str, name: str, known: Iterable[str], wider: Iterable[str] = ()) -> PmError:
    """The error for a name that does not exist, with the nearest that do. `wider` are more, too many to list."""
    from difflib import get_close_matches  # slow to import, and only needed after a mistake

    names = list(known)
    close = get_close_matches(name[:80].lower(), list(wider) or names, n=3, cutoff=0.6)
    hint = f"Did you mean {' or '.join(close)}?" if close else f"Choose from: {', '.join(names)}."
    return PmError(f"There is no {what} called {excerpt(name)}. {hint}")
