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
_FEWEST_TEXT_LINES = 2
_MOST_TEXT_LINES = 6  # a longer sentence takes no more room from the pictures
_POINTS_PER_PIXEL = 0.75
_LARGEST_SCALE = 1.6
_PREAMBLE = r"""% The frames need only TikZ, so they can be copied into any Beamer talk.
\documentclass[aspectratio=169]{beamer}
\usepackage{tikz}
\setbeamertemplate{navigation symbols}{}
\begin{document}
"""


class _Size(NamedTuple):
    """The room that a picture takes before it is scaled, in points."""

    width: float
    height: float


def on_lines(tikz: str) -> str:
    """Break the TikZ code of a picture into lines, with one command on each."""
    return re.sub(r"(?<=[;\]]) (?=\\(?:node|draw|fill|path|end)\b)", "\n", tikz)


def _figures(process: Process, frame: Frame) -> list[Figure]:
    """Return the figures on one slide. A source that stays in view comes first, marked for this step."""
    source = process.source
    if source is None:
        return list(frame.figures)
    marks = source.marks._replace(marked=frozenset(frame.marked))
    return [source._replace(marks=marks), *frame.figures]


def _column(shown: Figure, width: float, height: float, scale: float) -> str:
    """Set one figure under its caption, in a box of this width and height."""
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


def _arranged(sizes: Sequence[_Size], lines: Sequence[range], height: float) -> _Layout:
    """Scale pictures of these sizes to fill the given lines, in a space of this height."""
    line_widths = [sum(sizes[index].width for index in line) for line in lines]
    line_heights = [max(sizes[index].height for index in line) for line in lines]
    scale_across = _WIDTH / max(line_widths)
    scale_down = (height - _CAPTION * len(lines)) / max(sum(line_heights), 1)
    scale = min(_LARGEST_SCALE, scale_across, scale_down)
    # The pictures of a line share its spare width equally. They take a little less, lest rounding overfill the line.
    widths = []
    for line, line_width in zip(lines, line_widths, strict=True):
        spare = (_WIDTH - scale * line_width) / len(line)
        widths += [0.99 * (scale * sizes[index].width + spare) for index in line]
    heights = [scale * line_height + _CAPTION for line_height in line_heights]
    return _Layout(lines, widths, heights, scale)


def _largest_sizes(slides: Sequence[Sequence[Figure]]) -> list[_Size]:
    """Return the room that the first, second, … picture of a slide needs at its largest."""
    sizes = []
    for in_same_place in zip_longest(*slides):
        canvases = [figure(shown.diagram) for shown in in_same_place if shown]
        width = _POINTS_PER_PIXEL * max(canvas.width for canvas in canvases)
        height = _POINTS_PER_PIXEL * max(canvas.height for canvas in canvases)
        sizes.append(_Size(width + _GAP, height))
    return sizes


def _layout(slides: Sequence[Sequence[Figure]], height: float) -> _Layout:
    """Put the pictures on one line or on two, whichever lets them be larger."""
    sizes = _largest_sizes(slides)
    count = len(sizes)
    layouts = [_arranged(sizes, [range(count)], height)]
    for split in range(1, count):
        layouts.append(_arranged(sizes, [range(split), range(split, count)], height))
    return max(layouts, key=lambda layout: layout.scale)


def _pictures(figures: Sequence[Figure], layout: _Layout) -> str:
    """Set the figures of one slide in their places. A slide may have fewer figures than there are places."""
    lines = []
    for line, height in zip(layout.lines, layout.heights, strict=True):
        filled = [index for index in line if index < len(figures)]
        columns = [_column(figures[index], layout.widths[index], height, layout.scale) for index in filled]
        lines.append("%\n".join(columns))
    return "\\par\n".join(lines)


def _sentence(frame: Frame, text_lines: int) -> str:
    """Set the sentence of a frame in a box that is so many lines high."""
    text = latex(frame.sentence)
    if frame.ending:
        _, canvas = frame.ending
        text += f" {canvas.tikz()}."
    return rf"\parbox[t][{_BASELINE * text_lines}pt]{{\textwidth}}{{\small {text}}}"


def beamer(process: Process) -> str:
    """Write a Beamer document with one frame for each step."""
    slides = [_figures(process, frame) for frame in process.frames]
    longest_sentence = max(len(frame.sentence) for frame in process.frames)
    text_lines = max(_FEWEST_TEXT_LINES, ceil(longest_sentence / _CHARACTERS))
    height = _HEIGHT - _BASELINE * min(text_lines, _MOST_TEXT_LINES)
    if len(process.title) > _TITLE_CHARACTERS:
        height -= _TITLE_LINE
    layout = _layout(slides, height)

    lines = [_PREAMBLE]
    for number, (frame, figures) in enumerate(zip(process.frames, slides, strict=True), 1):
        lines += [
            rf"\begin{{frame}}[t]{{{latex(process.title)}}}{{Step {number} of {len(slides)}}}",
            _sentence(frame, text_lines) + r"\par\medskip",
            _pictures(figures, layout),
            r"\end{frame}",
            "",
        ]
    lines.append(r"\end{document}")
    return "\n".join(lines)


def export(process: Process) -> Reply:
    """Return the reply that offers the slides of a process as a file."""
    return {"title": "The steps as Beamer frames", "text": beamer(process), "file": "steps.tex"}
