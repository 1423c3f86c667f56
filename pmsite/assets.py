"""The site's scripts, styles and fonts, each under a name that carries the hash of its content."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from pmsite import node, runtime
from pmsite.paths import SOURCES, write_hashed


class Assets(NamedTuple):
    """What every page links to, relative to the root of the site."""

    scripts: list[str]
    styles: list[str]
    logo: str


def _bundle(workspace: Path, entry: str, **constants: object) -> str:
    request = {"entry": entry, "define": {name: json.dumps(value) for name, value in constants.items()}}
    return node.run_tool("bundle", workspace, given=json.dumps(request))


def _katex_styles(folder: Path) -> str:
    """KaTeX's style sheet, with its fonts as woff2 only."""

    def font(match: re.Match[str]) -> str:
        name = write_hashed(folder, match[1], node.module(f"katex/dist/fonts/{match[1]}").read_bytes())
        return f'src:url({name}) format("woff2")'

    return re.sub(
        r"src:url\(fonts/([\w-]+\.woff2)\)[^;}]*", font, node.module("katex/dist/katex.min.css").read_text("utf-8")
    )


def write_assets(site: Path, pmcore: runtime.Files, site_url: str) -> Assets:
    folder = site / "assets"

    def add(name: str, content: str | bytes) -> str:
        return write_hashed(folder, name, content)

    def vendor(path: str) -> bytes:
        return node.module(path).read_bytes()

    payloads = {name: add(f"python-{name}.js", path.read_bytes()) for name, path in runtime.payloads(pmcore).items()}
    with node.workspace() as workspace:
        build = {
            "siteUrl": site_url,
            "worker": _bundle(workspace, "browser/worker.ts", LOCK_FILE=runtime.lock_file()),
            "graphviz": add("graphviz.js", vendor("@viz-js/viz/dist/viz-global.js")),
            "payloads": payloads,
        }
        scripts = [
            add("early.js", _bundle(workspace, "browser/early.ts")),
            add("iframe-worker.js", vendor("iframe-worker/shim/index.js")),
            add("site.js", _bundle(workspace, "browser/main.ts", BUILD=build)),
        ]
        styles = [add("katex.css", _katex_styles(folder)), add("site.css", _bundle(workspace, "styles/site.css"))]
    logo = add("logo.svg", (SOURCES / "logo.svg").read_bytes())
    return Assets([f"assets/{name}" for name in scripts], [f"assets/{name}" for name in styles], f"assets/{logo}")
