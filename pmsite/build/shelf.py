"""The folder in the cache that holds computed values, with one file for each key.

Several processes can use it at once, and any of them can be killed at any moment. A file gets its name only when it is
whole, and a file that is damaged all the same counts as missing.
"""

import os
import pickle
import zlib
from contextlib import suppress
from pathlib import Path
from tempfile import mkstemp
from typing import Any

from pmsite.paths import cache_folder

CAPACITY = 400_000_000
"""The number of bytes that `prune` leaves. One build of the site needs about a tenth of that."""


def folder() -> Path:
    """Return the folder, which need not exist yet."""
    return cache_folder() / "results"


def get(key: str) -> Any:
    """Return the value that was put under this key, or None if there is none."""
    path = folder() / key
    try:
        pickled = zlib.decompress(path.read_bytes())
        os.utime(path)  # tells `prune` that the value is still in use
    except (OSError, zlib.error):
        return None
    return pickle.loads(pickled)


def put(key: str, value: object) -> None:
    """Save a value under a key, in place of any earlier one."""
    packed = zlib.compress(pickle.dumps(value), level=1)  # zlib's checksum is what reveals a damaged file
    folder().mkdir(exist_ok=True)
    descriptor, unfinished = mkstemp(dir=folder(), prefix="partial-")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(packed)
        with suppress(PermissionError):  # Windows refuses while another process reads the earlier value
            Path(unfinished).replace(folder() / key)
    finally:
        Path(unfinished).unlink(missing_ok=True)


def prune() -> None:
    """Delete the values that have gone unused for longest, until the others fit in `CAPACITY`."""
    files: list[tuple[float, int, Path]] = []
    for path in folder().glob("*"):
        with suppress(FileNotFoundError):  # another build may be pruning too
            status = path.stat()
            files.append((status.st_mtime, status.st_size, path))
    total = 0
    for _, size, path in sorted(files, reverse=True):
        total += size
        if total > CAPACITY:
            path.unlink(missing_ok=True)
