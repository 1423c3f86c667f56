"""The steps of a process as Beamer frames."""

import re
from collections.abc import Sequence

from pmcore.drawing.figures import figure
from pmcore.drawing.pictures import diagram_tikz
from pmcore.text.formulas import latex
from pmcore.web.requests import Reply
from pmcore.web.stepper import Figure, Frame, Process

_WIDTH, _HEIGHT, _GAP = 380, 120, 12  # in points, for the pictures of a 16:9 frame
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


def _column(shown: Figure, width: float, scale: float) -> str:
    picture = "" if shown.is_empty else on_lines(diagram_tikz(shown.diagram, shown.marks))
    return (
        rf"\begin{{minipage}}[t]{{{width / _WIDTH:.3f}\textwidth}}\centering"
        f"\n{{\\footnotesize {latex(shown.caption)}\\strut\\par}}\\medskip\n"
        rf"\scalebox{{{scale:.3f}}}{{{picture}}}\end{{minipage}}"
    )


def _widths(rows: Sequence[Sequence[Figure]]) -> tuple[list[float], float]:
    """Each column keeps its width and its scale on all frames, so that nothing jumps."""
    sizes = [[figure(each.diagram) for each in column] for column in zip(*rows, strict=True)]
    widths = [max(0.75 * canvas.width for canvas in column) + _GAP for column in sizes]
    tallest = max(0.75 * canvas.height for column in sizes for canvas in column)
    scale = min(1.6, _WIDTH / sum(widths), _HEIGHT / max(tallest, 1))
    spare = (_WIDTH - scale * sum(widths)) / len(widths)
    return [0.99 * (scale * width + spare) for width in widths], scale


def beamer(process: Process) -> str:
    rows = [_figures(process, frame) for frame in process.frames]
    (widths, scale), frames = _widths(rows), []
    for number, (frame, row) in enumerate(zip(process.frames, rows, strict=True), 1):
        ending = f" {frame.ending[1].tikz()}." if frame.ending else ""
        columns = "%\n".join(_column(each, width, scale) for each, width in zip(row, widths, strict=True))
        frames.append(
            rf"\begin{{frame}}[t]{{{latex(process.title)}}}{{Step {number} of {len(rows)}}}"
            f"\n\\parbox[t][3\\baselineskip]{{\\textwidth}}{{\\small {latex(frame.sentence)}{ending}}}\\par\\bigskip\n"
            f"{columns}\n\\end{{frame}}\n"
        )
    return "\n".join([_PREAMBLE, *frames, r"\end{document}"])


def export(process: Process) -> Reply:
    return {"title": "The steps as Beamer frames", "text": beamer(process), "file": "steps.tex"}
