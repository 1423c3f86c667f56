"""Lint and type-check the Python and the browser code. With --fix, format them too."""

import shutil
import subprocess
import sys

from pmsite.build import node
from pmsite.paths import SOURCES, BuildError


def python_is_clean(fix: bool) -> bool:
    commands = [["ruff", "check", *["--fix"] * fix], ["ruff", "format", *["--check"] * (not fix)], ["mypy"]]
    statuses = [subprocess.run([sys.executable, "-m", *command]).returncode for command in commands]
    return not any(statuses)


def browser_code_is_clean(fix: bool) -> bool:
    biome = [node.module("@biomejs/biome/bin/biome", for_checks=True), "check", "--error-on-warnings", "--colors=off"]
    clean = True
    with node.workspace(".", for_checks=True) as folder:
        for name, command in (
            ("biome", biome + ["--write"] * fix),
            ("tsc", [node.module("typescript/bin/tsc", for_checks=True)]),
        ):
            try:
                print(f"{name}: {node.run([str(word) for word in command], folder).strip() or 'no errors'}")
            except BuildError as error:
                print(error)
                clean = False
        for name in ("browser", "tools", "styles") if fix else ():
            shutil.copytree(folder / name, SOURCES / name, dirs_exist_ok=True)
    return clean


if __name__ == "__main__":
    results = [check("--fix" in sys.argv) for check in (python_is_clean, browser_code_is_clean)]
    sys.exit(not all(results))
