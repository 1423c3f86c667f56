"""A copy of the checkout with a cache of its own, which a benchmark may edit and build."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

from pmsite.build import node
from pmsite.paths import DATA, Files, files_in


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of all the processes together."""


def _tree_megabytes(pid: int) -> float:
    """Return the resident memory of a process and its descendants, on Linux."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = [
            child for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
        ]
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(_tree_megabytes(int(child)) for child in children)


class Checkout:
    """It starts with the downloads in place, and with nothing computed."""

    def __init__(self, folder: Path) -> None:
        self.root = folder / "checkout"
        self._cache = folder / "cache"
        shutil.copytree(DATA, self.root, ignore=shutil.ignore_patterns(".*cache", ".venv"))
        shutil.rmtree(self.root / "site", ignore_errors=True)
        shutil.copytree(node.packages(), self._cache / node.packages().name, symlinks=True)

    def start(self, module: str, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
        """Start `python -m module` in the copy."""
        environment = os.environ | {"PMSITE_CACHE": str(self._cache)}
        return subprocess.Popen([sys.executable, "-m", module, *arguments], cwd=self.root, env=environment, **options)

    def run(self, module: str, *arguments: str) -> Cost:
        """Run `python -m module` to its end, which has to be a success."""
        start = time.perf_counter()
        peak = 0.0
        with self.start(module, *arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None:
                peak = max(peak, _tree_megabytes(process.pid))
                time.sleep(0.1)
        if process.returncode:
            raise SystemExit(f"{module} {' '.join(arguments)} failed.")
        return Cost(time.perf_counter() - start, peak)

    def append(self, name: str, text: str) -> None:
        with (self.root / name).open("a", encoding="utf-8") as source:
            source.write(text)

    def site(self) -> Files:
        """Return the built site."""
        return {name: path.read_bytes() for name, path in files_in(self.root / "site").items()}

    def forget(self) -> None:
        """Remove the site and all stored results."""
        shutil.rmtree(self.root / "site")
        shutil.rmtree(self._cache / "results")
