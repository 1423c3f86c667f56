"""Splitting a range of ranks among processes."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from typing import Any, TypeVar

from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.query.cost import Progress

T = TypeVar("T")

_SMALLEST_SHARE = 200


class Jobs:
    """Runs `work(start, stop)` over consecutive ranges, and yields the results in the order of the ranges."""

    def __init__(self, count: int, run: Callable[..., Iterator[Any]]) -> None:
        self.count, self._run = count, run

    def over_ranks(self, work: Callable[[int, int], T], total: int, progress: Progress) -> Iterator[T]:
        shares = max(1, min(25 * self.count, total // _SMALLEST_SHARE))
        ranges = list(pairwise(total * index // shares for index in range(shares + 1)))
        for (_, stop), result in zip(ranges, self._run(partial(_on_range, work), ranges), strict=True):
            if progress:
                progress(stop, total)
            yield result


def _on_range(work: Callable[[int, int], T], ranks: tuple[int, int]) -> T:
    return work(*ranks)


@contextmanager
def started(count: int) -> Iterator[Jobs]:
    if count < 1:
        raise PmError("--jobs must be at least 1.")
    limits.require(count, limits.JOBS, "the number of jobs")
    if count == 1:
        yield Jobs(1, map)
        return
    from multiprocessing import Pool  # slow to import, and absent from Pyodide

    with Pool(count, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield Jobs(count, pool.imap)
