"""Plants seeded one-token bugs in a copy of pmcore, one at a time, and counts how many the tests notice."""

import argparse
import ast
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from pmsite.build import inputs
from pmsite.paths import DATA, sources_in

_SWAPS: dict[type, type] = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Add, ast.FloorDiv: ast.Mult, ast.And: ast.Or, ast.Or: ast.And,
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.In: ast.NotIn, ast.NotIn: ast.In,
}  # fmt: skip
# The tests of the limits would take longer than all the others together.
_TESTS = [
    "-m",
    "pytest",
    "-xq",
    "-pno:cacheprovider",
    "--ignore-glob=*/test_limits.py",
    "pmcore",
    "docs",
    "tests/library",
]
_SECONDS = 240


class Mutant(NamedTuple):
    file: str
    before: ast.expr
    after: ast.expr

    def planted_in(self, source: bytes) -> bytes:
        lines, node = source.splitlines(keepends=True), self.before
        start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
        end = sum(map(len, lines[: (node.end_lineno or 0) - 1])) + (node.end_col_offset or 0)
        return source[:start] + f"({ast.unparse(self.after)})".encode() + source[end:]

    def __str__(self) -> str:
        return f"{self.file}:{self.before.lineno}: {ast.unparse(self.before)[:80]}  →  {ast.unparse(self.after)[:80]}"


def _changed(node: ast.AST) -> ast.expr | None:
    match node:
        case ast.BinOp(left, op, right) if type(op) in _SWAPS:
            return ast.BinOp(left, _SWAPS[type(op)](), right)
        case ast.BoolOp(logic, values):
            return ast.BoolOp(_SWAPS[type(logic)](), values)
        case ast.Compare(left, [test, *others], rights) if type(test) in _SWAPS:
            return ast.Compare(left, [_SWAPS[type(test)](), *others], rights)
        case ast.UnaryOp(ast.Not(), operand):
            return operand
        case ast.Constant(int(value)):
            return ast.Constant(not value if isinstance(value, bool) else value + 1)
    return None


def _nodes(node: ast.AST) -> Iterator[ast.AST]:
    """All but the insides of f-strings, whose positions Python 3.11 does not know."""
    yield node
    for child in () if isinstance(node, ast.JoinedStr) else ast.iter_child_nodes(node):
        yield from _nodes(child)


def mutants(prefixes: tuple[str, ...]) -> Iterator[Mutant]:
    for name, path in sources_in(DATA / "pmcore", ".py").items():
        for node in _nodes(ast.parse(path.read_bytes())) if name.startswith(prefixes) else ():
            if isinstance(node, ast.expr) and (after := _changed(node)):
                yield Mutant(f"pmcore/{name}", node, after)


def _tests_pass(copy: Path) -> bool:
    """A mutant that makes the tests run for ever counts as noticed."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, *_TESTS]
    with subprocess.Popen(
        command, cwd=copy, env=environment, stdout=subprocess.DEVNULL, start_new_session=True
    ) as tests:
        try:
            return tests.wait(_SECONDS) == 0
        except subprocess.TimeoutExpired:
            os.killpg(tests.pid, signal.SIGKILL)
            return False


def main() -> None:
    parser = argparse.ArgumentParser(prog="build.py mutate", description=__doc__)
    parser.add_argument("prefixes", nargs="*", default=[""], help="parts of pmcore, such as ranking (default: all)")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    candidates = list(mutants(tuple(args.prefixes)))
    chosen, survivors = Random(args.seed).sample(candidates, min(args.count, len(candidates))), 0
    with TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("pmcore", "pmsite", "tests", "docs", "site_src", "README.md", "pyproject.toml"):
            inputs.copy(DATA / name, copy / name)
        if not _tests_pass(copy):
            sys.exit("The tests fail even without a mutant.")
        for mutant in chosen:
            source = (copy / mutant.file).read_bytes()
            (copy / mutant.file).write_bytes(mutant.planted_in(source))
            survived = _tests_pass(copy)
            (copy / mutant.file).write_bytes(source)
            survivors += survived
            print("SURVIVED" if survived else "noticed ", mutant, flush=True)
    print(f"The tests noticed {len(chosen) - survivors} of {len(chosen)}, drawn from {len(candidates)}.")


if __name__ == "__main__":
    main()
