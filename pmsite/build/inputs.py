"""Reading source files in such a way that a stored result knows which ones it came from.

A function under `store.stored` must read prose, templates and data through this module, and must not hold on to them in
a cache of its own. Otherwise its result would outlive an edit to them.
"""

import os
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from typing import Any

from pmsite.paths import DATA, BuildError, digest, sources_in, write

Inputs = dict[str, str]
"""A digest for each file or folder that was read, by its path from the root of the project."""

_MISSING = "missing"
_UNSTEADY = "edited meanwhile"  # no file is ever in this state

_recording: ContextVar[Inputs | None] = ContextVar("recording", default=None)


@contextmanager
def recorded() -> Iterator[Inputs]:
    """Collect what is read inside the block."""
    read: Inputs = {}
    token = _recording.set(read)
    try:
        yield read
    finally:
        _recording.reset(token)


def note(read: Inputs) -> None:
    """Count these files as read by the block that is being recorded, if there is one."""
    recording = _recording.get()
    if recording is None:
        return
    for name, state in read.items():
        # A file that was read in two states matches neither of them afterwards.
        recording[name] = state if recording.get(name, state) == state else _UNSTEADY


def _note_path(path: Path, state: str) -> None:
    note({os.path.relpath(path, DATA): state})


def note_edited(path: Path) -> None:
    """Record that a file or folder was edited while it was being read, so that the result is not used again."""
    _note_path(path, _UNSTEADY)


def _state_of_listing(names: list[str]) -> str:
    return digest(name.encode() for name in names)


def _present_state(path: Path) -> str:
    if path.is_dir():
        return _state_of_listing(list(sources_in(path)))
    try:
        return digest([path.read_bytes()])
    except FileNotFoundError:
        return _MISSING


def are_unchanged(read: Inputs) -> bool:
    """Say whether reading these files and folders now would give what it gave then."""
    return all(_present_state(DATA / name) == state for name, state in read.items())


def exists(path: Path) -> bool:
    """Say whether a file exists."""
    state = _present_state(path)
    _note_path(path, state)
    return state != _MISSING


def read_bytes(path: Path) -> bytes:
    content = path.read_bytes()
    _note_path(path, digest([content]))
    return content


def read_text(path: Path) -> str:
    """Read a file in UTF-8, with any system's line ends."""
    try:
        return read_bytes(path).decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError:
        raise BuildError(f"{path} is not in UTF-8. Save it as UTF-8.") from None


_parse_toml = lru_cache(maxsize=32)(tomllib.loads)


def read_toml(path: Path) -> dict[str, Any]:
    """Read a TOML file. Callers share the result, and must not change it."""
    try:
        return _parse_toml(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise BuildError(f"{os.path.relpath(path, DATA)}: {error}") from None


def list_folder(folder: Path, suffix: str = "") -> dict[str, Path]:
    """Return the source files below a folder by their relative names, or only those that end in `suffix`."""
    files = sources_in(folder)
    _note_path(folder, _state_of_listing(list(files)))
    return {name: path for name, path in files.items() if name.endswith(suffix)}


def copy(source: Path, target: Path) -> None:
    """Copy a file, or a folder without its stray files."""
    if not source.is_dir():
        write(target, read_bytes(source))
        return
    for name, path in list_folder(source).items():
        write(target / name, read_bytes(path))
