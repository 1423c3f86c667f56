"""The library's reference page is made by mkdocstrings. This says which members of each name it shows."""

import inspect
import json

from markupsafe import Markup

import pmcore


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


def reference_entry(name: str) -> Markup:
    item = getattr(pmcore, name)
    path, options = f"pmcore.{name}", dict[str, object]()
    if isinstance(item, type):
        is_constructed = issubclass(item, pmcore.Value | Exception)  # the other constructors are private
        options = {"members": _members(item), "merge_init_into_class": is_constructed}
    elif item is pmcore.maps:  # it is documented by its class
        path, options = "pmcore.catalog.Maps", {"heading": name, "toc_label": name, "members": []}
    return Markup(f"::: {path}\n    options: {json.dumps(options)}")
