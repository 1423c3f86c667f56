"""Results that are computed once, and kept on disk for later builds.

A result is used again only if three things are the same: the arguments, the code that the function can reach (see
`code_versions`), and the files that it read (see `inputs`). A function that raises an error leaves nothing behind.
"""

import inspect
import io
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import update_wrapper
from typing import Any, Generic, NamedTuple, ParamSpec, TypeVar, cast

from pmsite.build import code_versions, inputs, shelf
from pmsite.paths import digest

P = ParamSpec("P")
T = TypeVar("T")

# The catalog fills the registry, so code depends on it without having to import it.
_ALWAYS_USED = ("pmcore.catalog", __name__)

_in_a_hurry = ContextVar("in a hurry", default=False)


class NotReady(Exception):
    """A slow result has not been computed yet, and the caller did not want to wait. The message names the work."""


class _Result(NamedTuple):
    value: Any
    read: inputs.Inputs


_in_memory: dict[str, _Result] = {}


def _as_bytes(value: object) -> bytes:
    """Turn arguments into bytes that do not depend on which of their parts happen to be the same object."""
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer)
    pickler.fast = True
    pickler.dump(value)
    return buffer.getvalue()


def _find(key: str) -> _Result | None:
    """Look in memory and then on disk for a result whose files have not changed."""
    for look_up in (_in_memory.get, shelf.get):
        result: _Result | None = look_up(key)
        if result is not None and inputs.are_unchanged(result.read):
            _in_memory[key] = result
            return result
    return None


class Stored(Generic[P, T]):
    """A function of pmsite or pmcore whose results are kept. Its arguments and results must be fit for `pickle`."""

    def __init__(self, function: Callable[P, T], slow_work: str = "") -> None:
        if inspect.ismethod(function) or "<" in function.__qualname__:
            raise TypeError(f"{function} cannot be stored, because its name does not say all that it depends on.")
        self._function = function
        self._slow_work = slow_work
        update_wrapper(self, function)

    def _key(self, arguments: tuple[object, ...], keywords: dict[str, object]) -> str:
        module = self._function.__module__
        call = (module, self._function.__qualname__, arguments, keywords)
        code = code_versions.version(module, *_ALWAYS_USED)
        return digest([code.encode(), _as_bytes(call)], length=32)

    def is_known(self, *arguments: P.args, **keywords: P.kwargs) -> bool:
        """Say whether a call with these arguments would have nothing to compute."""
        return _find(self._key(arguments, keywords)) is not None

    def __call__(self, *arguments: P.args, **keywords: P.kwargs) -> T:
        key = self._key(arguments, keywords)
        result = _find(key)
        if result is None:
            if self._slow_work and _in_a_hurry.get():
                raise NotReady(self._slow_work)
            with inputs.recorded() as read:
                result = _Result(self._function(*arguments, **keywords), read)
            _in_memory[key] = result
            shelf.put(key, result)
        inputs.note(result.read)  # whatever uses this result depends on the same files
        return cast(T, result.value)

    def __reduce__(self) -> str:
        """Go to another process by name, as a plain function does."""
        return self._function.__qualname__


class Task(NamedTuple):
    """A call of a stored function, which any process can make."""

    function: Stored[..., Any]
    arguments: tuple[object, ...] = ()

    def is_done(self) -> bool:
        return self.function.is_known(*self.arguments)


def stored(function: Callable[P, T]) -> Stored[P, T]:
    """Keep the results of a function."""
    return Stored(function)


def stored_in_advance(work: str) -> Callable[[Callable[P, T]], Stored[P, T]]:
    """Keep the results of a function that only the build may run, as it is so slow. `work` says what it does."""
    return lambda function: Stored(function, work)


def free_memory() -> None:
    """Drop the copies of results that this process holds. They are read from the disk when they are needed again."""
    _in_memory.clear()


@contextmanager
def in_a_hurry() -> Iterator[None]:
    """Inside the block, a function under `stored_in_advance` raises `NotReady` where it would have to compute."""
    token = _in_a_hurry.set(True)
    try:
        yield
    finally:
        _in_a_hurry.reset(token)
