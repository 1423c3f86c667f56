"""Other libraries, which are imported only when a conversion to one of them is asked for."""

import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def library(name: str) -> Any:
    """A module such as `numpy` or `sage.matrix.constructor`."""
    package = name.partition(".")[0]
    if package not in sys.modules and not find_spec(package):
        raise ModuleNotFoundError(f"This conversion needs {package}, which pmcore does not install.", name=package)
    if package == "sage":
        with suppress(ImportError):  # a whole Sage must start from here, and passagemath has no such module
            import_module("sage.all")
    return import_module(name)
