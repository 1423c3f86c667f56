"""Loading the parts of pmcore when they are first needed.

The machinery never imports a subject. When it needs what the subjects declare, such as the steps of their maps, it asks
here for the module of that name in every subject.
"""

import pkgutil
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


@lru_cache(maxsize=16)
def modules(pattern: str) -> tuple[ModuleType, ...]:
    """Import the modules that match a dotted name, in which `*` stands for any package, and return them in order.

    Write the pattern as one plain string. The build reads such strings to learn which code a result depends on.

    >>> [module.__name__ for module in modules("pmcore.subjects.*.lehmer")]
    ['pmcore.subjects.permutations.lehmer']
    """
    if "*" not in pattern:
        return (import_module(pattern),)
    parent, _, last_name = pattern.partition(".*.")
    children = pkgutil.iter_modules(import_module(parent).__path__)
    packages = sorted(child.name for child in children if child.ispkg)
    names = [f"{parent}.{package}.{last_name}" for package in packages]
    return tuple(import_module(name) for name in names if find_spec(name))
