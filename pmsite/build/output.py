"""Putting a finished site in place without harming the previous one, or anything that pmsite did not make.

The folder itself is never replaced, so it keeps its owner, group and mode, and its parent need not be writable.
"""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from pmsite.paths import BuildError, Files, write

MANIFEST = ".pmsite-files"
_INCOMING = ".pmsite-incoming"


def require_usable(out: Path) -> None:
    """Refuse a place that holds someone else's files, or that cannot be written to."""
    out = out.resolve()
    if out.exists() and not (out.is_dir() and ((out / MANIFEST).is_file() or not any(out.iterdir()))):
        raise BuildError(
            f"{out} exists and was not made by pmsite, so it is left alone. Choose a new or an empty folder."
        )
    nearest = next(folder for folder in (out, *out.parents) if folder.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
        raise BuildError(f"The site cannot be put in {out}, since {nearest} is not a folder that you can write to.")


def _recorded(out: Path) -> set[str]:
    """The files of the previous site. Whatever else is there, such as CNAME or .git, is someone else's."""
    names = (out / MANIFEST).read_text("utf-8").splitlines() if (out / MANIFEST).exists() else []
    return {name for name in names if name and out in (out / name).resolve().parents}


def _holds(path: Path, content: bytes) -> bool:
    """Say whether there is a file with this very content."""
    return path.is_file() and path.read_bytes() == content


def _record(out: Path, names: set[str]) -> None:
    """Write down which files are ours, in one step."""
    manifest = "\n".join(sorted(names)).encode()
    if not _holds(out / MANIFEST, manifest):
        write(out / _INCOMING / MANIFEST, manifest)
        (out / _INCOMING / MANIFEST).replace(out / MANIFEST)


def _remove(out: Path, name: str) -> None:
    """Delete a file of the previous site, and the folders that this leaves empty."""
    (out / name).unlink(missing_ok=True)
    for folder in Path(name).parents[:-1]:
        with suppress(OSError):  # it still holds something
            (out / folder).rmdir()


def install(files: Files, out: Path) -> int:
    """Make these files the site in `out`, and return how many had to be written. The others are not touched.

    All are first written to a hidden folder, so that a full disk harms nothing. They are then renamed, and the pages
    come after the files that they load.
    """
    require_usable(out)
    out = out.resolve()
    previous = _recorded(out)
    changed = [name for name, content in files.items() if not _holds(out / name, content)]
    out.mkdir(parents=True, exist_ok=True)
    (out / MANIFEST).open("a").close()  # so that the folder counts as ours even if the writing is cut off
    try:
        for name in changed:
            write(out / _INCOMING / name, files[name])
        _record(out, previous | files.keys())
        for name in sorted(changed, key=lambda name: name.endswith(".html")):
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            (out / _INCOMING / name).replace(out / name)
        for name in previous - files.keys():
            _remove(out, name)
        _record(out, set(files))
    finally:
        shutil.rmtree(out / _INCOMING, ignore_errors=True)
    return len(changed)
