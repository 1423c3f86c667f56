"""Runs inside Pyodide. Imports pmcore from /mounted/source stage by stage, and writes bytecode for what each needed.

Compiling at start-up is most of what stock Pyodide spends there.
"""

import importlib
import importlib.util
import marshal
import os
import pkgutil
import sys

UNCHECKED_HASH = (1).to_bytes(4, "little")
# The other modules lose their docstrings, which are a tenth of their weight. `help` in the console may ask about these.
DOCUMENTED = {"pmcore", "pyodide", "_pyodide", "collections", "fractions", "functools", "heapq", "json", "random", "re"}

written: set[str] = set()


def write_bytecode(stage: str) -> None:
    for loaded in list(sys.modules.values()):
        file = getattr(loaded, "__file__", None) or ""
        spec = getattr(loaded, "__spec__", None)
        if not spec or spec.origin == "frozen" or file in written or file == stages.__file__:
            continue
        written.add(file)
        name = file.removeprefix("/mounted/source/").rpartition(".zip/")[2]
        if file.endswith(".py"):
            source, optimize = spec.loader.get_data(file), 0 if spec.name.partition(".")[0] in DOCUMENTED else 2
            code = marshal.dumps(compile(source, name, "exec", dont_inherit=True, optimize=optimize))
            name, content = f"{name}c", importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + bytes(8) + code
        elif file.endswith(".pyc"):
            content = spec.loader.get_data(file)
        else:
            continue
        os.makedirs(f"/mounted/{stage}/{name.rpartition('/')[0]}", exist_ok=True)  # noqa: PTH103
        with open(f"/mounted/{stage}/{name}", "wb") as target:  # noqa: PTH123
            target.write(content)


sys.path[:0] = ["/mounted/source", "/mounted/tools"]
stages = importlib.import_module("stages")

stages.explorer()
# These are loaded only when they are used, but the explorer must have them.
loading = importlib.import_module("pmcore.core.loading")
loading.modules("pmcore.subjects.*.steps")
importlib.import_module("pmcore.explain.counted_in_shapes")
importlib.import_module("pmcore.explain.counted_in_words")
importlib.import_module("difflib")  # pmcore imports it only after a mistake
importlib.import_module("_pylong")  # CPython imports it for very long integers
write_bytecode("explorer")

stages.everything()
for module in pkgutil.walk_packages(["/mounted/source/pmcore"], "pmcore."):
    if not module.name.startswith(("pmcore.cli", "pmcore.__main__")):
        importlib.import_module(module.name)
write_bytecode("lab")
