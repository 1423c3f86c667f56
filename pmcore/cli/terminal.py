"""The standard streams, the files that stand in for standard input, and progress on a terminal."""

import errno
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from io import BufferedIOBase
from pathlib import Path
from typing import TextIO, cast

from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.query import cost
from pmcore.text import cells
from pmcore.text.files import Line, numbered_lines, text_of


def input_lines(file: str, most: int | None = None) -> Iterator[Line]:
    """The lines of a file, or of standard input if its name is `-`."""
    is_standard = file == "-"
    if is_standard and sys.stdin is None:
        raise PmError("Standard input is closed. Give the text as an argument, or with --file.")
    try:
        with nullcontext(sys.stdin.buffer) if is_standard else Path(file).open("rb") as stream:
            yield from numbered_lines(cast(BufferedIOBase, stream), most)
    except OSError as error:
        raise PmError(f"Cannot read {'standard input' if is_standard else file}: {error.strerror}.") from None


def input_text(files: Sequence[str], most: int = limits.TEXT) -> str:
    """The text of standard input, or of these files one after another.

    A later file that starts with the same heading as the first continues its table, so that heading is left out.
    """
    first, *others = [text_of(input_lines(file, most)) for file in files or ["-"]]
    heading = first.strip().partition("\n")[0]
    if cells.is_heading(heading):
        others = [text.strip().removeprefix(f"{heading}\n") for text in others]
    return "\n".join([first, *others])


def input_terms(words: list[str], files: Sequence[str]) -> str:
    if words and files:
        raise PmError("Give either terms or --file, not both.")
    return " ".join(words) or input_text(files)


def is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)


def discard(stream: TextIO) -> None:
    """Send whatever is still written to a stream nowhere, so that Python does not complain again as it exits."""
    with suppress(OSError):  # a stream that is not a file has nothing to complain about
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def report(*lines: object) -> None:
    """Print lines of a command whose status is its verdict. If nobody reads them any more, the command goes on."""
    try:
        print(*lines, sep="\n", flush=True)
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        discard(sys.stdout)


def remark(text: str) -> None:
    """Write to standard error. If that fails, the answer and the status still matter, so the command goes on."""
    try:
        print(f"pmcore: {text}", file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """A Ctrl+C takes effect only afterwards."""
    if threading.current_thread() is not threading.main_thread():  # no other is interrupted, or may set a handler
        yield
        return
    caught: list[int] = []
    before = signal.signal(signal.SIGINT, lambda number, frame: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
    if caught:
        signal.raise_signal(signal.SIGINT)


def aside(text: str) -> None:
    """On a terminal, show a remark after the cursor until the next one, or more output, replaces it."""
    if sys.stderr.isatty():
        print(f"\033[J\0337  {text}\0338" if text else "\033[J", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_line(label: str, work: int = 0) -> Iterator[cost.Progress]:
    """Progress on one line of standard error, if that is a terminal; the line is erased afterwards."""
    if not sys.stderr.isatty():
        yield None
        return
    estimate, shown = f", estimated {cost.duration(work)}" if cost.seconds(work) else "", 0.0

    def show(done: int, total: int) -> None:
        nonlocal shown
        if time.monotonic() - shown > 0.1:
            shown = time.monotonic()
            print(
                f"\r\033[K{label}{f': {100 * done // total}%' if total else '…'}{estimate}",
                end="",
                file=sys.stderr,
                flush=True,
            )

    try:
        yield show
    finally:
        erase_progress()


def erase_progress() -> None:
    """Clear the line of progress, so that output can take its place."""
    if sys.stderr.isatty():
        print("\r\033[K", end="", file=sys.stderr, flush=True)
