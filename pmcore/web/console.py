"""The Python console. It runs only what the reader sends with the Run button."""

import ast
import functools
import importlib
import io
import linecache
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from itertools import islice
from typing import Any

import pmcore
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.query.cost import Progress
from pmcore.web import alerts, bijections, classification, families, guesses, symmetries, thumbnails, widgets
from pmcore.web.fields import Fields

_FILE = "<console>"
_MOST_CHARACTERS = 100_000
_MOST_PICTURES = 120
_MOST_FRAMES = 10  # of a traceback

_VIEWS: dict[type, Callable[[Any], Html]] = {
    pmcore.BijectionReport: bijections.report_html,
    pmcore.Classification: classification.html,
    pmcore.Forcing: bijections.forcing_html,
    pmcore.GuessReport: guesses.html,
    pmcore.TriangleReport: guesses.triangle_html,
    pmcore.SymmetryReport: symmetries.report_html,
}

_names: dict[str, Any] = {}
"""The global names of the reader's code, which persist from one run to the next."""


class _Output(io.TextIOBase):
    """Printed text and pictures in order, cut off before they can flood the page."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        """Forget the output of the previous run."""
        self.pieces: list[Html | list[str]] = []  # a list holds texts that were printed one after another
        self.characters = 0  # these two also count what was cut off
        self.pictures = 0

    def _open_text(self) -> list[str]:
        """Return the block of text at the end of the output. After a picture, start a new one."""
        if self.pieces and isinstance(self.pieces[-1], list):
            return self.pieces[-1]
        block: list[str] = []
        self.pieces.append(block)
        return block

    def write(self, text: str) -> int:
        room = _MOST_CHARACTERS - self.characters
        if room > 0:
            self._open_text().append(text[:room])
        self.characters += len(text)
        return len(text)

    def _draw(self, objects: list[Any]) -> None:
        """Add the pictures of as many of these objects as there is room for."""
        room = _MOST_PICTURES - self.pictures
        self.pictures += len(objects)
        if room > 0:
            drawn = objects[:room]
            self.pieces.append(thumbnails.tiles(map(_picture, drawn), drawn))

    def _display_one(self, value: object) -> None:
        report_view = _VIEWS.get(type(value))
        if report_view:
            self.pieces.append(report_view(value))
            return
        items = [value]
        if isinstance(value, list | tuple | set | Iterator):
            items = list(islice(value, _MOST_PICTURES + 1))  # one more than fits, so that the cut is noticed
        if items and all(isinstance(item, Value) for item in items):
            self._draw(items)
        elif isinstance(value, Iterator):
            self.write(f"{items!r}\n")
        else:
            self.write(f"{value!r}\n")

    def display(self, *values: object) -> None:
        """Show objects, and lists of objects, as pictures; the lab’s reports as its pages do; and the rest as text."""
        for value in values:
            self._display_one(value)

    def html(self) -> Html:
        """Return all the output so far, with a note if some was cut off."""
        blocks = []
        for piece in self.pieces:
            if isinstance(piece, Html):
                blocks.append(piece)
            else:
                blocks.append(tag("pre", "".join(piece), tabindex=0))
        if self.characters > _MOST_CHARACTERS or self.pictures > _MOST_PICTURES:
            limits = f"{_MOST_CHARACTERS:,} characters and {_MOST_PICTURES} pictures"
            blocks.append(widgets.note(f"The output was cut off: the limits are {limits}."))
        return join(blocks)


def _picture(value: Any) -> Html:
    """Draw an object, as a link to the explorer if some family holds it."""
    family = families.family_of(value)
    return thumbnails.tile_link(family, value) if family else Html(value._repr_svg_())


def _no_input(prompt: object = "") -> str:
    raise EOFError("The console has no input() to read from. Write the values into the code instead.")


def _help(*things: object) -> None:
    """Print the documentation of some things. Python's own help would wait for input, or for a pager."""
    import pydoc  # not among the modules that a page starts with

    for thing in things:
        print(pydoc.plain(pydoc.render_doc(thing)))
    if not things:
        print(f"help(convert) explains one function. These names are ready to use:\n{', '.join(pmcore.__all__)}")


def _prepare_browser() -> None:
    """Lift the limits that a reader of this site would meet at once."""
    sys.set_int_max_str_digits(0)
    # A recursion through functools' C code overflows the browser's stack, which ends Python. Its Python twin does not.
    accelerator = sys.modules["_functools"]
    sys.modules["_functools"] = None  # type: ignore[assignment]
    try:
        importlib.reload(functools)
    finally:
        sys.modules["_functools"] = accelerator
    sys.setrecursionlimit(1100)  # that twin takes two frames for each level


_output = _Output()  # one for all runs, since a logger keeps the stream that it first saw


def _start_session() -> None:
    """Define the names that the reader's code can use without importing them."""
    if sys.platform == "emscripten":
        _prepare_browser()
    _names.update(display=_output.display, input=_no_input, help=_help)
    for name in pmcore.__all__:
        _names[name] = getattr(pmcore, name)
    _names.update(pmcore=pmcore, __name__="__main__")


def _run(code: str) -> object:
    """Run some code. If it ends in an expression, return the value of that, as a notebook does."""
    module = ast.parse(code, _FILE)
    last = module.body[-1] if module.body else None
    if not isinstance(last, ast.Expr):
        exec(compile(module, _FILE, "exec"), _names)
        return None
    module.body.pop()
    exec(compile(module, _FILE, "exec"), _names)
    return eval(compile(ast.Expression(last.value), _FILE, "eval"), _names)


def _failure(error: BaseException) -> Html:
    """Show an exception with those frames of its traceback that lie in the reader's code."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == _FILE]
    lines = traceback.format_list(frames[-_MOST_FRAMES:]) + traceback.format_exception_only(error)
    text = "".join(lines)
    return alerts.box(tag("pre", text[:_MOST_CHARACTERS], tabindex=0))


def view(fields: Fields, progress: Progress = None) -> Html:
    """Run the code, and show the value of its last expression. Names persist from one run to the next."""
    code = fields.get("code", "")
    _output.clear()
    if not _names:
        _start_session()
    # This lets a traceback quote the lines of the code.
    linecache.cache[_FILE] = (len(code), None, code.splitlines(keepends=True), _FILE)
    failure = None
    try:
        with redirect_stdout(_output), redirect_stderr(_output):
            value = _run(code)
            if value is not None:
                _output.display(value)
    except BaseException as error:  # even SystemExit must not end the page's Python
        failure = _failure(error)
    return join(_output.html(), failure) or widgets.note("The code ran and produced no output.")
