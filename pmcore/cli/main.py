"""Parsing a command, running it, and its exit status."""

import argparse
import errno
import io
import os
import sys
import traceback
from collections.abc import Sequence

from pmcore import __version__
from pmcore.cli import plain_ascii
from pmcore.cli.commands import COMMANDS
from pmcore.cli.completion import complete
from pmcore.core.errors import PmError


def parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    """The main parser, and that of each command."""
    top = argparse.ArgumentParser(prog="pmcore", description="Partition and composition matrices, and their relatives.")
    top.add_argument("--version", action="version", version=f"pmcore {__version__}")
    choices, commands = top.add_subparsers(metavar="COMMAND", required=True), {}
    for name, command in COMMANDS.items():
        commands[name] = choices.add_parser(
            name,
            help=command.run.__doc__,
            description=command.run.__doc__,
            epilog="\n  ".join(["examples:", *command.examples]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        commands[name].set_defaults(run=command.run)
        for flag, settings in command.arguments:
            commands[name].add_argument(flag, **settings)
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
    if words[:1] == ["--complete"]:  # for the scripts of `pmcore completion`
        print(*complete(words[1:]), sep="\n")
        return 0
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
