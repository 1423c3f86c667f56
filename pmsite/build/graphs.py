"""Graphviz at build time."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pygraphviz

from pmcore.drawing import graphviz


@cache
def _load_fonts_quietly() -> None:
    """Graphviz brings an old Fontconfig, which warns once about any newer settings that the system has."""
    standard_error = os.dup(2)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        pygraphviz.AGraph(string="digraph { a }").draw(format="svg", prog="dot")
    finally:
        os.dup2(standard_error, 2)
        os.close(standard_error)


def _run(source: str, format: str) -> str:
    _load_fonts_quietly()
    return str(pygraphviz.AGraph(string=source).draw(format=format, prog="dot").decode())


@contextmanager
def lent() -> Iterator[None]:
    """Let pmcore draw with Graphviz for a while."""
    previous = graphviz.engine
    graphviz.use(_run)
    try:
        yield
    finally:
        graphviz.use(previous)
