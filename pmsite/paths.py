"""Where the sources and the cache are, and how contents become names."""

import hashlib
import os
import re
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

PACKAGE = Path(__file__).parent
DATA = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parent
"""The folder with templates, site_src and docs: the checkout, or their copy inside an installed wheel."""
SOURCES = DATA / "site_src"
PMCORE = PACKAGE.parent / "pmcore"

# What editors, file managers and Python leave among the sources. Vim tests a folder by writing a file called 4913.
_STRAY = re.compile(
    r"\.(?!npmrc$).*|#.*#|.*(~|\.bak|\.orig|\.tmp)|4913|Thumbs\.db|desktop\.ini|__pycache__|node_modules"
)


class BuildError(Exception):
    """A failure whose message tells the user what to do."""


def cache_folder() -> Path:
    """Downloads, the compiled runtime and the results of the checks. Anything in it can be deleted."""
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    folder = Path(os.environ.get("PMSITE_CACHE") or Path(base) / "pmsite").resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def cached(name: str, make: Callable[[Path], object]) -> Path:
    """A folder in the cache. It gets its name only when `make` has finished, so it is never half done."""
    folder = cache_folder() / name
    if not folder.is_dir():
        with TemporaryDirectory(dir=cache_folder(), prefix="partial-") as scratch:
            draft = Path(scratch) / name
            draft.mkdir()
            make(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.is_dir():  # otherwise another build got there first
                    raise
    return folder


def keep_recent(folder: Path) -> None:
    """Mark a folder in the cache as used, and delete the oldest of its kind: every change to pmcore makes a new one."""
    folder.touch()
    alike = folder.parent.glob(f"{folder.name.partition('-')[0]}-*")
    for old in sorted(alike, key=lambda path: -path.stat().st_mtime)[8:]:
        shutil.rmtree(old, ignore_errors=True)


def files_in(folder: Path) -> dict[str, Path]:
    """The files below a folder by relative name, sorted."""
    return dict(sorted((path.relative_to(folder).as_posix(), path) for path in folder.rglob("*") if path.is_file()))


def sources_in(folder: Path, suffix: str = "") -> dict[str, Path]:
    """The files that someone wrote, without the stray ones."""
    return {
        name: path
        for name, path in files_in(folder).items()
        if name.endswith(suffix) and not any(map(_STRAY.fullmatch, name.split("/")))
    }


def read_source(path: Path) -> str:
    try:
        return path.read_text("utf-8-sig")
    except UnicodeDecodeError:
        raise BuildError(f"{path} is not in UTF-8. Save it as UTF-8.") from None


def copy_sources(source: Path, target: Path) -> None:
    """Copy a file, or a folder without its stray files."""
    for name, path in sources_in(source).items() if source.is_dir() else [("", source)]:
        write(target / name, path.read_bytes())


def digest(contents: Iterable[bytes]) -> str:
    state = hashlib.sha256()
    for content in contents:
        state.update(hashlib.sha256(content).digest())
    return state.hexdigest()[:10]


def write(path: Path, content: str | bytes) -> None:
    """Write the same bytes on every system."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def write_hashed(folder: Path, name: str, content: str | bytes) -> str:
    """Write a file under a name that carries the hash of its content, and return that name."""
    stem, _, suffix = name.rpartition(".")
    hashed = f"{stem}.{digest([content.encode() if isinstance(content, str) else content])}.{suffix}"
    write(folder / hashed, content)
    return hashed
