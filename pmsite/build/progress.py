"""What the build prints: a line for each stage, and on a terminal a bar while a long stage runs."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from tqdm import tqdm


@contextmanager
def stage(title: str) -> Iterator[None]:
    """Print the title of a stage when it starts, and its duration when it ends."""
    print(f"{title} …", end=" ", file=sys.stderr, flush=True)
    start = time.monotonic()
    try:
        yield
    finally:
        print(f"{time.monotonic() - start:.1f} s", file=sys.stderr)


def stage_in_steps(title: str, steps: Iterable[object], total: int) -> None:
    """Go through the steps of a stage. On a terminal, a bar stands in the place of the stage's line until it ends."""
    if not sys.stderr.isatty():
        with stage(title):
            for _ in steps:
                pass
        return
    start = time.monotonic()
    tqdm.monitor_interval = 0  # a thread of tqdm's must not be running when the workers are forked
    # The steps differ too much in length for an estimate of the remaining time to be of use.
    layout = "{desc} |{bar}| {n}/{total} {elapsed}"
    for _ in tqdm(steps, title, total, leave=False, miniters=1, dynamic_ncols=True, bar_format=layout):
        pass
    print(f"{title} … {time.monotonic() - start:.1f} s", file=sys.stderr)
