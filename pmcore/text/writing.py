"""Writing an object in each format. Every format takes one line."""

from typing import Any

from pmcore.core import arguments
from pmcore.core.errors import PmError, excerpt, unknown_name
from pmcore.core.value import Value
from pmcore.drawing import pictures
from pmcore.text.conventions import convention_named
from pmcore.text.notation import Restated, notation_of, require_convention
from pmcore.text.numbers import joined

FORMATS = {
    "text": "txt",
    "json": "json",
    "latex": "tex",
    "tikz": "tex",
    "svg": "svg",
    "dot": "dot",
    "sage": "sage",
    "findstat": "txt",
    "python": "py",
}
"""Each format, with the extension of its files."""


def _in_convention(value: Value, format: str, convention: str) -> str:
    require_convention(type(value), convention)
    if format not in Restated._fields:
        raise PmError(f"Only text, latex and json can be written in another convention, not {excerpt(format)}.")
    restated = notation_of(type(value)).restated(value, convention)
    return str(getattr(restated, format))


def write(value: Value, format: str = "text", view: str | None = None, convention: str | None = None) -> str:
    """An object as text, on one line.

    Parameters
    ----------
    value
        An object.
    format
        One of `text`, `json`, `latex`, `tikz`, `svg`, `dot`, `sage`, `findstat` and `python`.
    view
        For the three formats that draw: which picture, such as `"intervals"` or `"cycles"`. The default is the main
        one.
    convention
        For `text`, `json` and `latex`: `from-1`, `from-0`, `transposed` or `intervals`, as for `read`.

    Returns
    -------
    str
        The text. Unless it is a drawing, `read` takes it back.

    Raises
    ------
    PmError
        If the format or the view is unknown, FindStat has no such objects, or the convention is not for them.
    LimitError
        Past a million cells or covers. `link` has no such limit.

    Notes
    -----
    FindStat numbers the elements of a poset from 0, and that format does so too.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.write(pmcore.FishburnMatrix([[2, 1], [0, 1]]), "sage")
    'matrix(ZZ, [[2, 1], [0, 1]])'
    >>> pmcore.write(pmcore.AscentSequence([0, 1, 0]), convention="from-1")
    '(1,2,1)'
    """
    if not isinstance(value, Value):
        raise PmError(f"Only an object can be written, not {excerpt(value)}. Make one with pmcore.read(family, text).")
    notation = notation_of(type(value))
    view = arguments.optional_text(view, "The view") or None
    convention = convention_named(convention)
    format = arguments.text(format, "The format")
    if convention:
        return _in_convention(value, format, convention)
    match format:
        case "text":
            return notation.text(value)
        case "json":
            return notation.json(value)
        case "latex":
            return notation.latex(value)
        case "sage":
            return notation.sage(value)
        case "python":
            return f"pmcore.{value._expression()}"
        case "svg" | "tikz" | "dot":
            return pictures.DRAWERS[format](value, view)
        case "findstat":
            written = notation.findstat(value)
            if written is None:
                raise PmError("FindStat has no collection of such objects. Convert to a permutation or a poset first.")
            return written
    raise unknown_name("format", format, FORMATS)


def statistic_text(result: Any) -> str:
    """Write the value of a statistic or a helper as the paper does: a set, a matrix, a sequence, cycles or a number.

    >>> [statistic_text(result) for result in (frozenset([2, 1]), [[2, 1], [0, 1]], (0, 1), ((1, 3), (2,)), 5)]
    ['{1,2}', '[2 1; 0 1]', '(0,1)', '(1,3)(2)', '5']
    """
    if isinstance(result, frozenset):
        return "{" + joined(sorted(result)) + "}"
    if isinstance(result, list):
        rows = [joined(row, " ") for row in result]
        return "[" + "; ".join(rows) + "]"
    if isinstance(result, tuple):
        if result and isinstance(result[0], tuple):
            return "".join(map(statistic_text, result))
        return f"({joined(result)})"
    return str(result)
