"""Estimates of how long a query takes, made before it starts, and progress while it runs."""

import sys
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeVar

from pmcore.core import limits
from pmcore.core.errors import LimitError
from pmcore.core.integers import brief

T = TypeVar("T")

Progress = Callable[[int, int], None] | None
"""Called now and then with the work done and the work in all."""

_IN_BROWSER = sys.platform == "emscripten"
_BROWSER_SPEED = 3 * 10**6  # elementary steps per second
_NATIVE_SPEED = 8 * 10**6
_STEPS_PER_SECOND = _BROWSER_SPEED if _IN_BROWSER else _NATIVE_SPEED
PATIENCE = limits.BROWSER_SECONDS if _IN_BROWSER else limits.SECONDS
"""The longest estimated time, in seconds, that a query may take."""
A_MOMENT = 3
"""The estimated seconds of the last term that is given when the size that was asked for is out of reach."""
MEMORY = limits.BROWSER_MEGABYTES if _IN_BROWSER else limits.MEGABYTES
"""The most megabytes that a query may use."""

_SECONDS_IN = {"years": 365 * 86400, "days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}
_LARGEST_ESTIMATED_SIZE = 40
"""A refusal gives the estimated time only up to this size. Beyond it, even the estimate may be slow to compute."""
_BATCH_SIZE = 512


def listing_work(n: int) -> int:
    """Estimate the elementary steps that it takes to make one object of size n, in a typical family."""
    return 4 * n + 10


def seconds(work: int) -> int:
    """Estimate the whole seconds that this many elementary steps take."""
    return work // _STEPS_PER_SECOND


def suits_a_browser(work: int) -> bool:
    """Say whether a browser would accept this much work, wherever the question is asked."""
    return work // _BROWSER_SPEED <= limits.BROWSER_SECONDS


def duration(work: int) -> str:
    """Say in words how long this many elementary steps take."""
    return in_words(seconds(work))


def in_words(time: int) -> str:
    """Write a number of seconds roughly, in the largest unit of which there are at least two.

    >>> in_words(5400)
    'about 90 minutes'
    """
    for unit, length in _SECONDS_IN.items():
        if time >= 2 * length:
            amount = brief(time // length).removeprefix("about ")
            return f"about {amount} {unit}"
    return "a second or so"


def largest_affordable(work_at: Callable[[int], int], up_to: int, patience: int | None = None) -> int:
    """Return the largest n, at most `up_to`, whose estimated time is within `patience` seconds, or −1 if none is.

    The estimate `work_at` must grow with n.
    """
    longest = PATIENCE if patience is None else patience

    def too_slow(n: int) -> bool:
        return seconds(work_at(n)) > longest

    # Even the estimate is slow at a huge n, so find a bound by doubling before the binary search.
    bound = 1
    while bound < up_to and not too_slow(bound):
        bound *= 2
    sizes = range(min(bound, up_to) + 1)
    first_too_slow = bisect_left(sizes, True, key=too_slow)
    return first_too_slow - 1


def require_affordable(work_at: Callable[[int], int], n: int) -> int:
    """Return the estimated steps at size n. Raise a `LimitError`, with the largest n that would do, if too many."""
    largest = largest_affordable(work_at, n)
    if largest < n:
        estimate = duration(work_at(n)) if n <= _LARGEST_ESTIMATED_SIZE else "far too long"
        raise LimitError(
            f"At n = {brief(n)} this would take {estimate}. The largest size within the limit is n = {largest}."
        )
    return work_at(n)


def reporting(items: Iterable[T], total: int, progress: Progress, done: int = 0) -> Iterable[T]:
    """Return the same items, with progress reported before each batch. `done` of the `total` came before them."""
    if progress is None:
        return items
    return _in_reported_batches(iter(items), total, progress, done)


def _in_reported_batches(
    items: Iterator[T], total: int, progress: Callable[[int, int], None], done: int
) -> Iterator[T]:
    while batch := list(islice(items, _BATCH_SIZE)):
        progress(done, total)
        yield from batch
        done += len(batch)
