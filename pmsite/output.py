"""Putting a finished site in place without harming the previous one, or anything that pmsite did not make.

The folder itself is never replaced, so it keeps its owner, group and mode, and its parent need not be writable.
"""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from pmsite.paths import BuildError, files_in, write

MANIFEST = ".pmsite-files"
_INCOMING = ".pmsite-incoming"


def _require_usable(out: Path) -> None:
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


def _install(draft: Path, out: Path) -> None:
    """Copy everything first, so that a full disk harms nothing; then rename, the pages after what they load."""
    old, new, incoming = _recorded(out), files_in(draft), out / _INCOMING
    out.mkdir(parents=True, exist_ok=True)
    (out / MANIFEST).open("a").close()  # so that the folder counts as ours even if the copying is cut off

    def record(names: set[str]) -> None:
        write(incoming / MANIFEST, "\n".join(sorted(names)))
        (incoming / MANIFEST).replace(out / MANIFEST)

    try:
        for name, path in new.items():
            write(incoming / name, path.read_bytes())
        record(old | new.keys())
        for name in sorted(new, key=lambda name: name.endswith(".html")):
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            (incoming / name).replace(out / name)
        for name in old - new.keys():
            (out / name).unlink(missing_ok=True)
            for folder in Path(name).parents[:-1]:
                with suppress(OSError):  # it still holds something
                    (out / folder).rmdir()
        record(set(new))
    finally:
        shutil.rmtree(incoming, ignore_errors=True)


@contextmanager
def replacing(out: Path) -> Iterator[Path]:
    """An empty folder to build in. Only if the block succeeds do its files replace the site in `out`."""
    out = out.resolve()
    _require_usable(out)
    with TemporaryDirectory() as scratch:
        yield Path(scratch)
        _require_usable(out)
        _install(Path(scratch), out)
