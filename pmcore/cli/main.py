"""The commands and their arguments."""

import argparse
import errno
import io
import os
import sys
import traceback
from collections.abc import Callable, Sequence
from typing import Any

from pmcore import __version__
from pmcore.cli import objects, plain_ascii, questions
from pmcore.core.errors import PmError
from pmcore.counting.banded import KINDS
from pmcore.text.writing import FORMATS

Run = Callable[[argparse.Namespace], int | None]

_FORMAT = {"choices": list(FORMATS), "default": "text", "help": "how to write objects (default: text)"}
_ARGUMENTS: dict[str, tuple[str, dict[str, Any]]] = {
    "family": ("family", {"metavar": "FAMILY", "help": "a name from `pmcore families`"}),
    "[family]": ("family", {"metavar": "FAMILY", "nargs": "?", "help": "only this family"}),
    "from": ("family", {"metavar": "FROM", "help": "the family to read"}),
    "to": ("target", {"metavar": "TO", "help": "the family to write"}),
    "map": ("map", {"metavar": "MAP", "help": "a name from `pmcore maps`, perhaps with -inverse"}),
    "n": ("n", {"metavar": "N", "help": "the size"}),
    "rank": ("rank", {"metavar": "RANK", "help": "counted from 0"}),
    "object": ("object", {"metavar": "OBJECT", "nargs": "*", "help": "default: one on each line of standard input"}),
    "left": ("left", {"metavar": "LEFT", "help": "a statistic or expression of the object"}),
    "right": ("right", {"metavar": "RIGHT", "help": "a statistic or expression of its image"}),
    "terms": ("terms", {"metavar": "TERM", "nargs": "+", "help": "three or more terms, or an A-number"}),
    "kind": ("kind", {"choices": KINDS, "help": "which matrices to count"}),
    "s": ("s", {"metavar": "S", "help": "the number of diagonals"}),
    "--file": ("--file", {"help": "read from this file instead of standard input"}),
    "--format": ("--format", _FORMAT),
    "--table": (
        "--format",
        {
            "choices": ["text", "json", "csv", "excel", "latex", "polynomial"],
            "default": "text",
            "help": "how to write a distribution (default: text)",
        },
    ),
    "--picture": (
        "--format",
        {"choices": ["text", "svg"], "default": "text", "help": "the histogram as text, or the heat map as SVG"},
    ),
    "--view": ("--view", {"help": "which picture svg, tikz and dot draw, such as intervals or cycles"}),
    "--via": ("--via", {"metavar": "MAP", "help": "use this map instead of the fixed route"}),
    "--by": (
        "--by",
        {
            "action": "append",
            "default": [],
            "metavar": "STATISTIC",
            "help": "count by this statistic or expression; may be repeated",
        },
    ),
    "--by-dim": ("--by", {"choices": ["dim"], "help": "count by dimension"}),
    "--of": ("--by", {"metavar": "STATISTIC", "help": "the statistic of the histogram (default: the family's first)"}),
    "--where": (
        "--where",
        {"default": "", "metavar": "CONDITION", "help": "only objects that meet this, such as 'dim == 3 and cdes > 0'"},
    ),
    "--to": ("--to", {"metavar": "FAMILY", "help": "write each object's form in this family"}),
    "--jobs": ("--jobs", {"default": "1", "metavar": "J", "help": "processes to split the ranks among (default: 1)"}),
    "--count": ("--count", {"default": "1", "metavar": "K", "help": "how many objects (default: 1)"}),
    "--samples": ("--samples", {"default": "200", "metavar": "K", "help": "how many samples (default: 200)"}),
    "--seed": ("--seed", {"metavar": "S", "help": "makes the result repeatable"}),
    "--max-n": ("--max-n", {"metavar": "N", "help": "the largest size to try"}),
    "--ascii": ("--ascii", {"action": "store_true", "help": "write plain ASCII, such as {} for the empty set"}),
    "--only": ("--only", {"metavar": "STATEMENT", "help": "check just this statement, such as theorem-3"}),
}

COMMANDS: dict[str, tuple[Run, str]] = {
    "families": (objects.families, ""),
    "maps": (objects.maps, ""),
    "statistics": (objects.statistics, "[family]"),
    "count": (questions.count, "family n --by --where --table --jobs"),
    "list": (objects.listing, "family n --where --to --via --format --view"),
    "convert": (objects.convert, "from to object --via --file --format --view"),
    "show": (objects.show, "family object --file --format"),
    "read": (objects.read, "object --file --format"),
    "steps": (objects.explain, "map object --file --format"),
    "rank": (objects.rank, "family object --file"),
    "unrank": (objects.unrank, "family n rank --format --view"),
    "random": (objects.random, "family n --count --seed --format --view"),
    "link": (objects.link, "family object --file"),
    "verify": (questions.verify, "--max-n --only --jobs"),
    "banded": (questions.banded, "kind s n --by-dim"),
    "class": (questions.explore_class, "family n --where"),
    "carries": (questions.carries, "map --max-n"),
    "compare": (questions.compare, "map left right --max-n"),
    "find-statistic": (questions.find_statistic, "[family] --file"),
    "find-sequence": (questions.find_sequence, "terms"),
    "shape": (questions.shape, "family n --of --samples --seed --picture"),
}


def parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    """The main parser, and that of each command."""
    top = argparse.ArgumentParser(prog="pmcore", description="Partition and composition matrices, and their relatives.")
    top.add_argument("--version", action="version", version=f"pmcore {__version__}")
    choices, commands = top.add_subparsers(metavar="COMMAND", required=True), {}
    for name, (run, arguments) in COMMANDS.items():
        commands[name] = choices.add_parser(name, help=run.__doc__, description=run.__doc__, allow_abbrev=False)
        commands[name].set_defaults(run=run)
        for key in [*arguments.split(), "--ascii"]:
            commands[name].add_argument(_ARGUMENTS[key][0], **_ARGUMENTS[key][1])
    return top, commands


def _encode_output(encoding: str, errors: str) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors=errors)


def _is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)


def _run(args: argparse.Namespace) -> int:
    try:
        return args.run(args) or 0
    except PmError as error:
        print(f"pmcore: {error}", file=sys.stderr)
        return 2
    finally:
        sys.stdout.flush()


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. The status is 0, 1 if a check fails, 2 for bad input, and 3 if the work cannot be finished."""
    _encode_output("utf-8", "backslashreplace")
    words = list(sys.argv[1:] if argv is None else argv)
    top, commands = parsers()
    # Parsed by the command's own parser, options may stand before an optional OBJECT.
    args = (
        commands[words[0]].parse_intermixed_args(words[1:]) if words and words[0] in commands else top.parse_args(words)
    )
    if args.ascii:
        _encode_output("ascii", plain_ascii.ERRORS)
    try:
        return _run(args)
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        if _is_closed_pipe(error):
            return 0
        print(f"pmcore: The command could not finish: {error.strerror or error}.", file=sys.stderr)
    except MemoryError:
        print("pmcore: The command could not finish: it ran out of memory.", file=sys.stderr)
    except Exception:  # Python's own status would be that of a counterexample
        traceback.print_exc()
    return 3
