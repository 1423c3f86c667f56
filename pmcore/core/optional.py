"""Other libraries, which are imported only when a conversion to one of them is asked for."""

import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Any

# Sage must be started before a part of it works. It has the first of these, and passagemath the others.
_STARTS = {"sage": ("sage.all", "sage.all__sagemath_modules", "sage.all__sagemath_graphs")}


def library(name: str) -> Any:
    """A module such as `numpy` or `sage.matrix.constructor`."""
    package = name.partition(".")[0]
    if package not in sys.modules and not find_spec(package):
        raise ModuleNotFoundError(f"This conversion needs {package}, which pmcore does not install.", name=package)
    for start in _STARTS.get(package, ()):
        with suppress(ImportError):
            import_module(start)
    return import_module(name)
