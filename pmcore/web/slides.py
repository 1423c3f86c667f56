"""The steps of a process as Beamer frames."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

from pmcore.drawing.figures import figure
from pmcore.drawing.pictures import diagram_tikz
from pmcore.text.formulas import latex
from pmcore.web.messages import Reply
from pmcore.web.stepper import Figure, Frame, Process

# Lengths are in points, for a 16:9 frame.
_WIDTH = 380
_HEIGHT = 186  # of the sentence and the pictures together
_GAP = 12
_CAPTION = 18
_BASELINE = 12
_CHARACTERS = 80  # on a line of the sentence
_TITLE_LINE = 18
_TITLE_CHARACTERS = 62  # on a line of the title
_PREAMBLE = r"""% The frames need only TikZ, so they can be copied into any Beamer talk.
\documentclass[aspectratio=169]{beamer}
\usepackage{tikz}
\setbeamertemplate{navigation symbols}{}
\begin{document}
"""


def on_lines(tikz: str) -> str:
    """A picture with one command to a line."""
    return re.sub(r"(?<=[;\]]) (?=\\(?:node|draw|fill|path|end)\b)", "\n", tikz)


def _figures(process: Process, frame: Frame) -> list[Figure]:
    source = process.source
    if source is None:
        return list(frame.figures)
    return [source._replace(marks=source.marks._replace(marked=frozenset(frame.marked))), *frame.figures]


def _column(shown: Figure, width: float, height: float, scale: float) -> str:
    picture = "" if shown.is_empty else on_lines(diagram_tikz(shown.diagram, shown.marks))
    return (
        rf"\begin{{minipage}}[t][{height:.0f}pt]{{{width / _WIDTH:.3f}\textwidth}}\centering"
        f"\n{{\\footnotesize {latex(shown.caption)}\\strut\\par}}\\medskip\n"
        rf"\scalebox{{{scale:.3f}}}{{{picture}}}\end{{minipage}}"
    )


class _Layout(NamedTuple):
    """Where the pictures go. It is the same on all frames, so that nothing jumps."""

    lines: Sequence[range]  # which pictures stand side by side
    widths: Sequence[float]  # of the pictures' columns, in points
    heights: Sequence[float]  # of the lines
    scale: float


def _arranged(sizes: Sequence[tuple[float, float]], lines: Sequence[range], height: float) -> _Layout:
    """Scale pictures of these sizes to fill the given lines, in a space of this height."""
    across = [sum(sizes[index][0] for index in line) for line in lines]
    tallest = [max(sizes[index][1] for index in line) for line in lines]
    scale = min(1.6, _WIDTH / max(across), (height - _CAPTION * len(lines)) / max(sum(tallest), 1))
    widths = []
    for line, taken in zip(lines, across, strict=True):
        spare = (_WIDTH - scale * taken) / len(line)
        widths += [0.99 * (scale * sizes[index][0] + spare) for index in line]
    return _Layout(lines, widths, [scale * each + _CAPTION for each in tallest], scale)


def _layout(rows: Sequence[Sequence[Figure]], height: float) -> _Layout:
    """Put the pictures on one line or on two, whichever lets them be larger."""
    sizes = []
    for column in zip_longest(*rows):
        canvases = [figure(shown.diagram) for shown in column if shown]
        width = max(canvas.width for canvas in canvases)
        sizes.append((0.75 * width + _GAP, 0.75 * max(canvas.height for canvas in canvases)))
    count = len(sizes)
    choices = [[range(count)], *([range(split), range(split, count)] for split in range(1, count))]
    return max((_arranged(sizes, lines, height) for lines in choices), key=lambda layout: layout.scale)


def _pictures(row: Sequence[Figure], layout: _Layout) -> str:
    lines = []
    for line, height in zip(layout.lines, layout.heights, strict=True):
        columns = (
            _column(row[index], layout.widths[index], height, layout.scale) for index in line if index < len(row)
        )
        lines.append("%\n".join(columns))
    return "\\par\n".join(lines)


def beamer(process: Process) -> str:
    """A document with one frame for each step."""
    rows = [_figures(process, frame) for frame in process.frames]
    text_lines = max(2, *(ceil(len(frame.sentence) / _CHARACTERS) for frame in process.frames))
    height = _HEIGHT - _BASELINE * min(text_lines, 6)
    if len(process.title) > _TITLE_CHARACTERS:
        height -= _TITLE_LINE
    layout = _layout(rows, height)
    frames = []
    for number, (frame, row) in enumerate(zip(process.frames, rows, strict=True), 1):
        ending = f" {frame.ending[1].tikz()}." if frame.ending else ""
        frames.append(
            rf"\begin{{frame}}[t]{{{latex(process.title)}}}{{Step {number} of {len(rows)}}}"
            f"\n\\parbox[t][{_BASELINE * text_lines}pt]{{\\textwidth}}{{\\small {latex(frame.sentence)}{ending}}}"
            f"\\par\\medskip\n{_pictures(row, layout)}\n\\end{{frame}}\n"
        )
    return "\n".join([_PREAMBLE, *frames, r"\end{document}"])


def export(process: Process) -> Reply:
    return {"title": "The steps as Beamer frames", "text": beamer(process), "file": "steps.tex"}
