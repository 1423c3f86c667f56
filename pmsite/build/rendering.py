"""Jinja for pages of Markdown. Heavy HTML goes round MkDocs, which would spend minutes parsing it."""

import json
import posixpath
import re
from typing import Any

from jinja2 import BytecodeCache, Environment, FunctionLoader, StrictUndefined, TemplateError
from jinja2.bccache import Bucket
from markupsafe import Markup

from pmcore.drawing.html import Html, tag
from pmcore.web import addresses
from pmsite.build import inputs
from pmsite.paths import DATA, SOURCES, BuildError

_BLOCK = re.compile(r"\s*<(div|form|section|ul|details|p|figure|svg|dialog)\b")
_PLACEHOLDER = re.compile(r'<div data-splice="(\d+)"></div>')
_ROOTED_LINK = re.compile(r"\]\(@/([^)#]*)(#[^)]*)?\)")


def require(holds: object, claim: str) -> str:
    """Stop the build if the computation does not bear out what the prose says."""
    if not holds:
        raise BuildError(f"A page claims that {claim}, but the computation says otherwise.")
    return ""


class _CompiledTemplates(BytecodeCache):
    """Saves compiling a template again. Jinja itself checks that the code belongs to the template's present text."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _CompiledTemplates()


def _read_template(name: str) -> str | None:
    for folder in (DATA / "templates", SOURCES):
        if inputs.exists(folder / name):
            return inputs.read_text(folder / name)
    return None


def _glossary() -> dict[str, dict[str, str]]:
    return inputs.read_toml(SOURCES / "glossary.toml")


class Renderer:
    """Renders one page. It reads its templates anew, so that the store learns which ones this page uses."""

    def __init__(self, names: dict[str, Any]) -> None:
        self._blocks: list[str] = []
        self._terms_used: dict[str, None] = {}
        self._jinja = Environment(
            loader=FunctionLoader(_read_template),
            bytecode_cache=_COMPILED,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            finalize=self._finalize,
        )
        self._jinja.filters["block"] = self._set_aside
        self._jinja.globals.update(names, term=self._term, glossary=_glossary, require=require)

    def _finalize(self, value: object) -> object:
        return self._set_aside(value) if isinstance(value, Html) and _BLOCK.match(value) else value

    def _set_aside(self, html: str) -> Markup:
        self._blocks.append(str(html))
        return Markup(f'\n\n<div data-splice="{len(self._blocks) - 1}"></div>\n\n')

    def splice(self, page: str) -> str:
        return _PLACEHOLDER.sub(lambda match: self.splice(self._blocks[int(match[1])]), page)

    def _term(self, key: str, text: str = "") -> Html:
        """A word of the glossary, whose definition opens in place."""
        if key not in _glossary():
            raise BuildError(f"The glossary has no entry {key!r}.")
        self._terms_used[key] = None
        return tag(
            "button", text or _glossary()[key]["term"], type="button", class_="pm-term", popovertarget=f"term-{key}"
        )

    def _definition(self, key: str) -> Html:
        entry = _glossary()[key]
        more = addresses.page_link(entry["page"], "Read more")
        text = [tag("strong", entry["term"]), ". ", entry["definition"], " ", more]
        return tag("div", tag("p", text), id=f"term-{key}", popover=True, class_="pm-definition")

    def text(self, template: str, **names: Any) -> str:
        try:
            return self._jinja.get_template(template).render(names)
        except (TemplateError, ValueError, TypeError, LookupError) as error:
            place = (
                f"{getattr(error, 'name', None) or template}, line {error.lineno}"
                if hasattr(error, "lineno")
                else template
            )
            raise BuildError(f"{place}: {type(error).__name__}: {error}") from None

    def markdown(self, name: str, template: str, **names: Any) -> str:
        """The page `name`, with its links made relative so that MkDocs can check them."""
        text = self.text(template, **names).lstrip()
        text += "".join(self._set_aside(self._definition(key)) for key in self._terms_used)

        def relative(match: re.Match[str]) -> str:
            path = posixpath.relpath(re.sub(r"\.html$", ".md", match[1]), posixpath.dirname(name) or ".")
            return f"]({path}{(match[2] or '').replace('&amp;', '&')})"

        return _ROOTED_LINK.sub(relative, text)


def front_matter(
    description: str,
    *hide: str,
    searchable: bool = True,
    title: str = "",
    boost: float = 1,
    tag: str = "",
    trail: dict[str, str] | None = None,
) -> Markup:
    """Return the settings of a page for MkDocs.

    `hide` names the sidebars that the page does without. `boost` and `tag` help the search to find it. `trail` has the
    titles and the addresses in its breadcrumb, if it is not in the navigation.
    """
    settings: dict[str, object] = {"description": str(Markup.escape(description)), "hide": list(hide)}
    settings["search"] = {"boost": boost} if searchable else {"exclude": True}
    settings |= {"tags": [tag]} if tag else {}
    settings |= {"title": title} if title else {}
    settings |= {"trail": trail} if trail else {}
    return Markup(f"---\n{json.dumps(settings, ensure_ascii=False)}\n---\n")
