"""The examples in each command's help, and completion."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from pmcore.cli.commands import COMMANDS
from pmcore.cli.completion import complete
from pmcore.cli.main import parsers

needs_bash = pytest.mark.skipif(sys.platform == "win32", reason="needs bash")


def bash(script):
    start = f'set -eo pipefail; pmcore() {{ {shlex.quote(sys.executable)} -m pmcore "$@"; }}; '
    done = subprocess.run(["bash", "-c", start + script], cwd=Path(__file__).parents[3], capture_output=True)
    complaint = done.stderr.partition(b"pmcore: Known formula")[0]  # that remark comes last, and is no complaint
    assert (done.returncode, complaint) == (0, b""), script
    return os.fsdecode(done.stdout)


@pytest.mark.slow_except("steps")
@needs_bash
@pytest.mark.parametrize("name", COMMANDS)
def test_the_examples_in_the_help_run(name):
    examples = parsers()[1][name].format_help().partition("examples:\n")[2].splitlines()
    assert examples and all(f"pmcore {name}" in example for example in examples)
    assert all(bash(example).strip() or name == "completion" for example in examples)


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("co", "count convert compare completion"),
        ("count park", "parking-function parking-matrix"),
        ("count --jobs 2 --ascii dy", "dyck-path"),
        ("count dyck-path ", ""),
        ("count dyck-path 3 --by ", "area peaks returns height"),
        ("count dyck-path 3 --by=a", "area"),
        ("count dyck-path 3 --by = a", "area"),
        ("count dyck-path 3 --w", "--where --weight"),
        ("count dyck-path 3 --format c", "csv"),
        ("count no-such-family 3 --by ", ""),
        ("convert dyck-path mon", "monotone-matrix"),
        ("list dyck-path 3 --via gam", "gamma gamma-inverse"),
        ("compare lambda s", "sdes"),
        ("compare lambda sdes c", "cdes components"),
        ("verify --only theorem-2", "theorem-21"),
        ("banded f", "fishburn"),
        ("rank permutation --file ", ""),
        ("nonsense ", ""),
    ],
)
def test_what_is_offered(line, offered):
    assert complete(line.split(" ")) == offered.split()


@pytest.mark.slow
@needs_bash
def test_bash_asks_for_completions():
    script = """eval "$(pmcore completion bash)"; complete -p pmcore
        COMP_WORDS=(pmcore steps eta ignored); COMP_CWORD=2; _pmcore pmcore; echo "${COMPREPLY[@]}" """
    assert bash(script).splitlines() == ["complete -o default -F _pmcore pmcore", "eta eta-inverse"]
