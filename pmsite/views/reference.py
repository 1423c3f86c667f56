"""The library's reference. mkdocstrings makes its entries; this says on which page each stands, and what it shows."""

import inspect
import json
from typing import NamedTuple

from markupsafe import Markup

import pmcore
from pmcore.drawing.html import Html, tag
from pmcore.web import widgets
from pmsite.build import inputs
from pmsite.build.rendering import require
from pmsite.paths import SOURCES


class Task(NamedTuple):
    """One page of the reference."""

    page: str
    title: str
    names: list[str]


def tasks() -> list[Task]:
    """Return the pages that reference.toml lists."""
    tables = inputs.read_toml(SOURCES / "reference.toml")
    listed = [Task(f"reference/{key}", table["title"], table["names"].split()) for key, table in tables.items()]
    names = [name for task in listed for name in task.names]
    require(sorted(names) == sorted(pmcore.__all__), "reference.toml lists each public name once")
    return listed


def _anchor(name: str) -> str:
    """Return the id that mkdocstrings gives to the entry of a public name. `maps` is documented by its class."""
    return "pmcore.catalog.Maps" if name == "maps" else f"pmcore.{name}"


def addresses() -> dict[str, str]:
    """Return the address of each entry, under both the public name and the name of its definition.

    Each page is made by itself, so this is how a type in a signature can link to another page.
    """
    found = {}
    for task in tasks():
        for name in task.names:
            address = f"{task.page}.html#{_anchor(name)}"
            found[_anchor(name)] = address
            found[f"{getattr(pmcore, name).__module__}.{name}"] = address
    return found


def _members(kind: type) -> list[str]:
    """Methods and properties, less those that a public base already shows. Fields are in the class's own docstring."""
    shown = [base for base in kind.__mro__[1:] if base.__name__ in pmcore.__all__ or base.__module__ == "builtins"]
    own = [base for base in kind.__mro__ if base not in shown and base.__module__.startswith("pmcore")]
    return [
        name
        for name, member in {name: member for base in reversed(own) for name, member in vars(base).items()}.items()
        if (name == "__call__" or not name.startswith("_"))
        and (inspect.isroutine(member) or isinstance(member, property))
        and member.__doc__
    ]


def entry(name: str) -> Markup:
    """Return the Markdown that asks mkdocstrings for the entry of a public name."""
    item = getattr(pmcore, name)
    options: dict[str, object] = {}
    if isinstance(item, type):
        is_constructed = issubclass(item, pmcore.Value | Exception)  # the other constructors are private
        options = {"members": _members(item) or False, "merge_init_into_class": is_constructed}
    elif item is pmcore.maps:
        options = {"heading": name, "toc_label": name, "members": False}
    return Markup(f"::: {_anchor(name)}\n    options: {json.dumps(options)}")


def index_of(task: Task) -> Html:
    """Link to each entry of a page. The index has the entries' ids too, since links to reference.html use them."""

    def link(name: str) -> Html:
        item = getattr(pmcore, name)
        ids = [f"class-{name.lower()}" if name[0].isupper() else name.lower(), _anchor(name)]
        if isinstance(item, type):
            ids += [f"{_anchor(name)}.{member}" for member in _members(item)]
        targets = (tag("span", id=each) for each in ids)
        return tag("a", targets, tag("code", name), href=f"@/{task.page}.html#{_anchor(name)}")

    return tag("p", widgets.separated(map(link, task.names)))
