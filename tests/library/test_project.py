"""The recipes, and the commands in the docs."""

import re
import shlex
from pathlib import Path

import pytest

import pmcore
from pmcore.cli.commands import COMMANDS
from pmcore.cli.main import main
from pmcore.web import console

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("recipe", "shown"),
    [
        ("1-pictures", "pm-matrix"),
        ("2-own-statistic", "lmin∘cocode"),
        ("3-own-class", "A098569"),
        ("4-tikz", "tikzpicture"),
        ("5-own-bijection", "[3,1,2] goes to [2,1,3]"),
    ],
)
def test_recipes(recipe, shown):
    output = console.view({"code": (ROOT / f"site_src/recipes/{recipe}.py").read_text("utf-8")})
    assert shown in output and "pm-alert" not in output


def test_objects_display_in_jupyter():
    assert pmcore.read("interval-order", "1<2, 3")._repr_svg_().count("<text") == 3


def test_the_commands_in_the_docs_print_what_the_docs_say(capsys):
    text = "\n".join(path.read_text("utf-8") for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")])
    sessions = re.findall(r"^\$ (?:python3 -m )?pmcore (.*)\n((?:(?!\$ )[^`\n].*\n)*)", text, re.MULTILINE)
    assert len(sessions) >= 8
    for command, output in sessions:
        assert main(shlex.split(command)) == 0
        assert capsys.readouterr().out == output


def test_the_manual_names_every_command():
    assert [name for name in COMMANDS if f"`{name}" not in (ROOT / "docs/command-line.md").read_text("utf-8")] == []
