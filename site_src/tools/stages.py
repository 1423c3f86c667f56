"""Runs inside Pyodide, in the build and in the browser alike. pmcore arrives in two stages, the explorer's first."""

import importlib
import importlib.util
import sys
from collections.abc import Callable


def explorer() -> Callable[..., str]:
    """The package's own `__init__` would import all of it, so that waits for `everything`."""
    spec = importlib.util.find_spec("pmcore")
    assert spec
    sys.modules["pmcore"] = importlib.util.module_from_spec(spec)
    importlib.import_module("pmcore.catalog")
    return importlib.import_module("pmcore.web.explorer").handle  # type: ignore[no-any-return]


def everything() -> Callable[..., str]:
    package = sys.modules["pmcore"]
    assert package.__spec__ and package.__spec__.loader
    package.__spec__.loader.exec_module(package)
    return importlib.import_module("pmcore.browser").handle  # type: ignore[no-any-return]


def add_archive(path: str) -> None:
    """An archive can also hold further modules of the packages that are imported already."""
    sys.path.append(path)
    for name, module in list(sys.modules.items()):
        if isinstance(folders := getattr(module, "__dict__", {}).get("__path__"), list):
            folders.append(f"{path}/{name.replace('.', '/')}")


def lend_graphviz(engine: Callable[[str, str], str]) -> None:
    importlib.import_module("pmcore.drawing.graphviz").use(lambda source, format: engine(source, format))
