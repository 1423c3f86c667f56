"""The build: its time, memory and size, how it scales, and how quickly `serve` follows a change."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import Row, shown
from pmsite.paths import DATA, cache_folder, files_in


def _tree_megabytes(pid: int) -> float:
    """The resident memory of a process and its descendants, on Linux."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = [
            child for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
        ]
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(_tree_megabytes(int(child)) for child in children)


def build(out: Path, *options: str) -> tuple[float, float, int]:
    """The seconds, peak megabytes and pages of a build that has its downloads, but nothing compiled or checked."""
    for folder in (*cache_folder().glob("runtime-*"), *cache_folder().glob("results-*")):
        shutil.rmtree(folder)
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen(
        [sys.executable, "-m", "pmsite", "build", "--out", out, *options], stderr=subprocess.DEVNULL
    ) as process:
        while process.poll() is None:
            peak = max(peak, _tree_megabytes(process.pid))
            time.sleep(0.1)
    if process.returncode:
        raise SystemExit("The build failed.")
    return time.perf_counter() - start, peak, len(list(out.rglob("*.html")))


def _rebuild(scratch: Path) -> float:
    """From saving a line of prose to its being served, in a copy of the checkout."""
    copy = shutil.copytree(DATA, scratch / "copy", ignore=shutil.ignore_patterns(".*cache", ".git", ".venv", "site"))
    command, environment = (
        [sys.executable, "-m", "pmsite", "serve", "--port", "0"],
        os.environ | {"PYTHONPATH": str(copy)},
    )
    with subprocess.Popen(
        command, cwd=copy, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as server:
        try:
            if not server.stdout or not server.stdout.readline():
                raise SystemExit("serve did not start.")
            start, page = time.perf_counter(), copy / "site/families/dyck-path.html"
            (copy / "site_src/prose/families/dyck-path.md").write_text("A changed sentence.\n")
            while time.perf_counter() - start < 120 and not (
                page.exists() and "A changed sentence" in page.read_text("utf-8")
            ):
                time.sleep(0.1)
            return time.perf_counter() - start
        finally:
            server.terminate()


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        site = Path(folder) / "site"
        duration, memory, pages = build(site)
        size = sum(path.stat().st_size for path in files_in(site).values()) / 1e6
        measured = f"{shown(duration)}, {memory:.0f} MB of memory, {size:.0f} MB of files"
        yield Row(
            f"the full build, {pages} pages",
            measured,
            "60 s, 1 GB, 80 MB",
            duration < 60 and memory < 1000 and size < 80,
        )
        longer, _, more = build(site, "--max-n", "24")
        measured = f"{more / pages:.1f}× the pages in **{longer / duration:.1f}×** the time"
        yield Row(
            "the build with sizes up to n = 24",
            measured,
            "about as many times",
            longer / duration < 1.15 * more / pages,
        )
        rebuild = _rebuild(Path(folder))
        yield Row("`serve`, from a change in prose to the new page", shown(rebuild), "seconds", rebuild < 10)
