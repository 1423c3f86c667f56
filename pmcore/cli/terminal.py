"""Standard input, and progress on a terminal."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from pmcore.core.errors import PmError, ReadError
from pmcore.query import cost
from pmcore.text.files import numbered_lines


def input_lines(file: str | None, most: int | None = None) -> Iterator[tuple[int, str]]:
    is_standard = file in (None, "-")
    if is_standard and sys.stdin is None:
        raise PmError("Standard input is closed. Give the text as an argument, or with --file.")
    try:
        with nullcontext(sys.stdin.buffer) if is_standard else Path(str(file)).open("rb") as stream:
            yield from numbered_lines(cast(BufferedIOBase, stream), most)
    except OSError as error:
        raise PmError(f"Cannot read {'standard input' if is_standard else file}: {error.strerror}.") from None


def _remark(place: str, remark: str) -> None:
    print(f"pmcore: {place}{remark}", file=sys.stderr)


def for_each_text(args: argparse.Namespace, answer: Callable[[str, Callable[[str], None]], object]) -> None:
    """Print the answer for the OBJECT argument, or for each line of input. `answer` may pass on a remark."""
    if args.object and args.file:
        raise PmError("Give either an object or --file, not both.")
    texts = (
        [("", " ".join(args.object))] if args.object else ((f"line {n}: ", line) for n, line in input_lines(args.file))
    )
    for place, text in texts:
        try:
            print(answer(text, partial(_remark, place)), flush=True)
        except PmError as error:
            how = f" (The text was read as {error.how}.)" if error.how else ""
            per_line = " Each line is one object; give a matrix of several lines as one quoted argument."
            hint = per_line if place and isinstance(error, ReadError) else ""
            raise PmError(f"{place}{error}{how}{hint}") from None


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
        print("\r\033[K", end="", file=sys.stderr, flush=True)
