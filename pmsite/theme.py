"""Running MkDocs with Material on the generated Markdown, and tidying what it leaves."""

import json
import logging
import re
import shutil
from pathlib import Path
from typing import Any

import yaml

from pmsite import formulas
from pmsite.assets import Assets
from pmsite.paths import DATA, PMCORE, BuildError, digest, write


def base_configuration() -> dict[str, Any]:
    configuration: dict[str, Any] = yaml.safe_load((DATA / "mkdocs.yml").read_text("utf-8"))
    return configuration


def write_configuration(work: Path, navigation: list[Any], assets: Assets, site_url: str) -> Path:
    """A complete mkdocs.yml beside the generated `docs` folder."""
    configuration = base_configuration()
    configuration["theme"] |= {"logo": assets.logo, "favicon": assets.logo}
    configuration["extra"] |= {"polyfills": assets.scripts, "homepage": "@/index.html"}
    configuration["plugins"][-1]["mkdocstrings"]["handlers"]["python"]["paths"] = [str(PMCORE.parent)]
    configuration |= {"site_url": site_url, "nav": navigation, "extra_css": assets.styles}
    write(work / "mkdocs.yml", yaml.safe_dump(configuration, allow_unicode=True, sort_keys=False))
    return work / "mkdocs.yml"


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def run_mkdocs(configuration: Path, site: Path) -> None:
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import Abort

    collector, logger = _Collector(), logging.getLogger("mkdocs")
    logger.addHandler(collector)
    try:
        loaded = load_config(str(configuration), site_dir=str(site))
        loaded.plugins.on_startup(command="build", dirty=False)
        build(loaded)
    except Abort as error:
        raise BuildError("\n".join(["MkDocs found faults:", *collector.messages, str(error)])) from None
    finally:
        logger.removeHandler(collector)


def tidy(site: Path) -> None:
    """Remove what no page uses, and the date of the build from the sitemap."""
    for unused in ("assets/javascripts/lunr", "assets/images"):
        shutil.rmtree(site / unused)
    for path in site.glob("assets/**/*.map"):
        path.unlink()
    (site / "assets/_mkdocstrings.css").unlink()  # reference.css takes its place
    sitemap = re.sub(r"\s*<lastmod>.*</lastmod>", "", (site / "sitemap.xml").read_text("utf-8"))
    write(site / "sitemap.xml", sitemap)
    (site / "sitemap.xml.gz").unlink()


def hash_search_index(site: Path) -> str:
    """Move the index, whose name the theme fixes, into a folder named by its hash; return that folder.

    The theme looks for the index and for its hits relative to one base address, which the pages then point here.
    """
    index = json.loads((site / "search/search_index.json").read_text("utf-8"))
    for entry in index["docs"]:
        entry["location"] = f"../../{entry['location']}"
        entry["text"] = formulas.as_text(entry["text"])
    text = json.dumps(index, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    folder = f"assets/index.{digest([text.encode()])}"
    shutil.rmtree(site / "search")
    write(site / folder / "search/search_index.json", json.dumps(index | {"docs": []}))  # see hosts.ts
    write(site / folder / "search/search_index.js", f"var __index = {text}")
    return folder


def finish_page(page: str, index_folder: str) -> str:
    """Point the search at its index, and hold the first paint until the content is parsed, so that nothing jumps."""
    page = re.sub(r'<link rel="stylesheet" href="[./]*assets/_mkdocstrings.css">', "", page, count=1)
    page = page.replace("</head>", '<link rel="expect" href="#__config" blocking="render"></head>', 1)
    page = page.replace('<script id="__config"', '<pm-parsed></pm-parsed><script id="__config"', 1)  # see main.ts
    return re.sub(
        r'(type="application/json">\{"annotate": null, "base": ")[^"]*', rf"\1@/{index_folder}/", page, count=1
    )
