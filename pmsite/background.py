"""Work for the build that other processes do while the pages are computed, once for each state of the code."""

import gc
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from multiprocessing import Pool
from multiprocessing.pool import AsyncResult
from typing import Any, TypeVar, cast

from pmsite.paths import PACKAGE, PMCORE, cache_folder, cached, digest, keep_recent, sources_in, write

T = TypeVar("T")
Call = tuple[Callable[..., Any], tuple[Any, ...]]

_PROCESSES = 2

_done: dict[Call, Any] = {}
_pending: dict[Call, AsyncResult[Any]] = {}


def collect_garbage_rarely() -> None:
    """The build keeps millions of small objects and few cycles, so the usual pace takes a quarter of its time."""
    gc.set_threshold(200_000, 20, 100)


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_garbage_rarely()


def _name_in_cache() -> str:
    """It changes with Python and with any byte of the code, so no result stands for code that did not give it."""
    files = (each for package in (PMCORE, PACKAGE) for each in sources_in(package, ".py").items())
    return f"results-{digest([sys.version.encode(), *(name.encode() + path.read_bytes() for name, path in files)])}"


@contextmanager
def started(calls: Iterable[Call]) -> Iterator[None]:
    """Start, in this order, the calls whose results are not known yet. They are kept if the block succeeds."""
    name = _name_in_cache()
    if not _done and (kept := cache_folder() / name / "pickle").is_file():
        _done.update(pickle.loads(kept.read_bytes()))
        keep_recent(kept.parent)
    if not (new := [call for call in calls if call not in _done]):
        yield
        return
    with Pool(_PROCESSES, _prepare) as pool:
        _pending.update({call: pool.apply_async(*call) for call in new})
        try:
            yield
        finally:
            _pending.clear()
    if name == _name_in_cache():  # the code may have been edited meanwhile
        keep_recent(cached(name, lambda folder: write(folder / "pickle", pickle.dumps(_done))))


def result(function: Callable[..., T], *arguments: Any) -> T:
    if (call := (function, arguments)) not in _done:
        _done[call] = _pending[call].get() if call in _pending else function(*arguments)
    return cast(T, _done[call])
