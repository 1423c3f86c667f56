"""The site's scripts, styles and fonts, each under a name that carries the hash of its content."""

import json
import re
from base64 import b64encode
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import pmcore as library
from pmcore.core import limits, registry
from pmcore.text.notation import notation_of
from pmsite import node, runtime
from pmsite.paths import SOURCES, write_hashed

_TEXT_FACE = "@fontsource/source-serif-4"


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


def _text_styles(folder: Path) -> str:
    """The text face. Its plain Latin cut is inline, so that no line breaks anew; the others come if used."""
    ranges = json.loads(node.module(f"{_TEXT_FACE}/unicode.json").read_text("utf-8"))

    def face(alphabet: str, weight: int, style: str) -> str:
        file = f"source-serif-4-{alphabet}-{weight}-{style}.woff2"
        content = node.module(f"{_TEXT_FACE}/files/{file}").read_bytes()
        is_inline = (alphabet, weight, style) == ("latin", 400, "normal")
        name = (
            f"data:font/woff2;base64,{b64encode(content).decode()}"
            if is_inline
            else write_hashed(folder, file, content)
        )
        return (
            f'@font-face{{font-family:"Source Serif";font-weight:{weight};font-style:{style};font-display:swap;'
            f'src:url({name}) format("woff2");unicode-range:{ranges[alphabet]}}}'
        )

    cuts = ((400, "normal"), (400, "italic"), (600, "normal"))
    return "".join(face(alphabet, *cut) for alphabet in ("latin-ext", "greek", "latin") for cut in cuts)


def _previews() -> dict[str, object]:
    """What browser/preview.ts needs to know of pmcore."""
    families = {
        family.name: {"called": family.a_noun, "layout": notation_of(family.value_type).preview}
        for family in registry.families()
    }
    return {"families": families, "largest": limits.DRAWN_SIZE}


def _completions() -> dict[str, object]:
    """What the console's editor offers, each name with a line about it."""

    def described(owner: object, names: Iterable[str]) -> dict[str, str]:
        return {name: (getattr(owner, name).__doc__ or "").partition("\n")[0] for name in names if name[0] != "_"}

    kinds = [each for each in map(vars(library).get, library.__all__) if isinstance(each, type)]
    named: list[Any] = [*registry.all_statistics(), *registry.maps(), *registry.families()]
    members = (described(kind, dir(kind)) for kind in kinds if not issubclass(kind, tuple | Exception))
    return {
        "names": described(library, library.__all__),
        "maps": described(library.maps, vars(type(library.maps))),
        "attributes": {name: line for each in members for name, line in each.items()},
        "strings": {each.name: each.title for each in named},
    }


def write_assets(site: Path, pmcore: runtime.Files, site_url: str, overlays: str) -> Assets:
    folder = site / "assets"

    def add(name: str, content: str | bytes) -> str:
        return write_hashed(folder, name, content)

    def vendor(path: str) -> bytes:
        return node.module(path).read_bytes()

    payloads = {
        name: {"file": add(f"python-{name}.js", path.read_bytes()), "characters": path.stat().st_size}
        for name, path in runtime.payloads(pmcore).items()
    }
    stages = (SOURCES / "tools/stages.py").read_text("utf-8")
    with node.workspace() as workspace:
        build = {
            "siteUrl": site_url,
            "worker": _bundle(workspace, "browser/worker.ts", LOCK_FILE=runtime.lock_file(), STAGES=stages),
            "payloads": payloads,
            "editor": add("editor.js", _bundle(workspace, "browser/editor.ts", COMPLETIONS=_completions())),
            "overlays": " ".join(overlays.split()),
            "previews": _previews(),
        }
        scripts = [
            add("early.js", _bundle(workspace, "browser/early.ts")),
            add("iframe-worker.js", vendor("iframe-worker/shim/index.js")),
            add("site.js", _bundle(workspace, "browser/main.ts", BUILD=build)),
        ]
        fonts = add("fonts.css", _katex_styles(folder) + _text_styles(folder))
        styles = [fonts, add("site.css", _bundle(workspace, "styles/site.css"))]
    logo = add("logo.svg", (SOURCES / "logo.svg").read_bytes())
    return Assets([f"assets/{name}" for name in scripts], [f"assets/{name}" for name in styles], f"assets/{logo}")
