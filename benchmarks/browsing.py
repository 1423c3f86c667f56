"""The site in Chromium: a cold link beside stock Pyodide, an edit, and the weight of a page."""

import gzip
import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Playwright, sync_playwright

import pmcore
from benchmarks.building import build
from benchmarks.measuring import Row, require_same, shown
from devtools.browsers import hosted, launch_chromium
from pmsite import node

_STOCK = """<script src="pyodide.js"></script>
<script>loadPyodide().then(() => window.done = performance.now())</script>"""
_WHEN_DRAWN = """new MutationObserver(() => {
    if (!document.querySelector(".pm-cards .pm-hasse svg")) return;
    requestAnimationFrame(() => window.done ??= performance.now());
}).observe(document, { childList: true, subtree: true })"""
_EDIT = """action => new Promise(resolve => {
    const start = performance.now();
    new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))))
        .observe(document.querySelector("article .pm-output"), { childList: true });
    document.querySelector(`button[value="edit ${action}"]`).click();
})"""
_SHIFT = """window.shift = 0; new PerformanceObserver(list => list.getEntries().forEach(entry => shift += entry.value))
    .observe({ type: "layout-shift", buffered: true })"""

_TABLE = pmcore.InversionTable([0, 0, 0, 3, 0, 3, 0, 0, 0, 8, 3, 8])
_LINK = pmcore.link("inversion-table", _TABLE)


def _cold(playwright: Playwright, address: str) -> float:
    """Seconds from the start of navigation, in a new browser with empty caches."""
    with launch_chromium(playwright) as browser:
        page = browser.new_page()
        page.wait_for_timeout(1000)  # lets the browser's own start-up finish
        page.add_init_script(_WHEN_DRAWN)
        page.goto(address)
        return float(page.wait_for_function("window.done", polling=250).json_value()) / 1000


def _edit(browser: Browser, base: str) -> Row:
    page = browser.new_page()
    page.goto(base + _LINK)
    page.locator(".pm-source .e11").first.click()
    times = [page.evaluate(_EDIT, action) / 1000 for action in ["up"] * 7 + ["down"] * 7]
    require_same("editing", pmcore.from_link(page.url)[1], _TABLE)
    return Row(
        "an edit at n = 12, until painted",
        f"median {shown(median(times))}, at worst {shown(max(times))}",
        "about 100 ms, read as under 120",
        median(times) < 0.12,
    )


def _weight(browser: Browser, base: str, site: Path) -> Row:
    """The pages with the most HTML, and those with the most fonts."""
    pages = [path for path in site.rglob("*.html") if path.name != "explore.html"]
    chosen = sorted(pages, key=lambda path: -len(gzip.compress(path.read_bytes())))[:6] + sorted(
        site.glob("paper/*.html")
    )
    heaviest, shift, python = 0, 0.0, False
    for path in chosen:
        page = browser.new_page()
        page.add_init_script(_SHIFT)
        page.goto(base + path.relative_to(site).as_posix(), wait_until="networkidle")
        fetched = page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
        files = [path, *(site / address.removeprefix(base) for address in fetched)]
        heaviest = max(heaviest, sum(len(gzip.compress(file.read_bytes())) for file in files))
        shift, python = max(shift, page.evaluate("shift")), python or any("python-" in file.name for file in files)
        page.close()
    measured = (
        f"at worst {heaviest / 1000:.0f} kB gzipped and a layout shift of {shift:.3f}; {'' if python else 'no '}Python"
    )
    return Row(
        f"a built page with all it loads, the {len(chosen)} heaviest",
        measured,
        "300 kB, no shift, no Python",
        heaviest < 300_000 and shift < 0.01 and not python,
    )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        site, stock = Path(folder) / "site", Path(folder) / "stock"
        build(site)
        (shutil.copytree(node.module("pyodide"), stock) / "index.html").write_text(_STOCK)
        with hosted(site) as base, hosted(stock) as stock_base:
            addresses = (stock_base, base + _LINK, f"{site.as_uri()}/{_LINK}")
            rounds = [[_cold(playwright, address) for address in addresses] for _ in range(5)]
            theirs, *ours = map(median, zip(*rounds, strict=True))
            for place, mine in zip(("a host", "a folder"), ours, strict=True):
                measured = (
                    f"{shown(mine)}; stock Pyodide merely starting {shown(theirs)}; **{mine / theirs:.2f}** of it"
                )
                yield Row(f"a shared link from {place}, cold, until drawn", measured, "0.5", mine <= theirs / 2)
            with launch_chromium(playwright) as browser:
                yield _edit(browser, base)
                yield _weight(browser, base, site)
