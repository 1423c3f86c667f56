"""A Hasse diagram on a canvas, in TikZ and in DOT. All three are one drawing."""

from pmcore.core import limits
from pmcore.core.diagrams import Hasse
from pmcore.drawing.canvas import Canvas, half_width
from pmcore.drawing.colors import dot_fill, tikz_color
from pmcore.drawing.graphviz import quoted
from pmcore.drawing.html import PLAIN, Marks
from pmcore.drawing.layout import layout, levels

_STEP = 30  # pixels in one unit across, in TikZ
_CENTIMETERS = 2.54 / 96  # in a pixel


def canvas(diagram: Hasse) -> Canvas:
    places = layout(diagram)
    drawn = Canvas(places.width, places.height)
    for lower, upper in diagram.covers:
        drawn.line([places.at(lower), places.at(upper)])
    for node, label in diagram.labels.items():
        if diagram.dots:
            drawn.disc(places.at(node), places.radius, "solid", diagram.elements(node))
        else:
            drawn.disc(places.at(node), places.radius, "node", diagram.elements(node), label)
    return drawn


def tikz(diagram: Hasse, marks: Marks = PLAIN) -> str:
    """Named nodes and the edges between them, so that a node is easy to move."""
    places, nodes = layout(diagram), []
    for node, label in sorted(diagram.labels.items()):
        color, marked = marks.color(diagram.elements(node)), marks.has(diagram.elements(node))
        looks = ",".join(filter(None, [color and f"fill={tikz_color(color)}", "line width=2pt" if marked else None]))
        text = "" if diagram.dots else "$" + label.replace(" ", r"\;") + "$"
        place = f"({round(places.across[node] / _STEP, 2):g},{places.level[node]})"
        nodes.append(rf"\node{looks and f'[{looks}]'} (v{node}) at {place} {{{text}}};")
    edges = [rf"\draw (v{lower}) -- (v{upper});" for lower, upper in diagram.covers]
    shape = "circle" if max(map(len, diagram.labels.values()), default=0) <= 2 else "rounded corners=7.5pt"
    look = "circle,fill,inner sep=0pt,minimum size=7pt" if diagram.dots else f"{shape},inner sep=1pt,minimum size=15pt"
    shrink = min(1, 10_000 / max(places.width, places.height)) * _CENTIMETERS  # TeX's dimensions end near 5 meters
    options = rf"x={_STEP * shrink:.3f}cm,y={places.rise * shrink:.3f}cm,every node/.style={{draw,{look},font=\small}}"
    return " ".join([rf"\begin{{tikzpicture}}[{options}]", *nodes, *edges, r"\end{tikzpicture}"])


def dot(diagram: Hasse, marks: Marks = PLAIN) -> str:
    """The nodes are pinned where they are drawn. Without `layout=neato`, or if there are many, Graphviz places them."""
    level = levels(diagram)
    places = layout(diagram) if len(level) <= limits.DRAWN_SIZE else None
    look = "shape=point" if diagram.dots else "shape=box, style=rounded, fixedsize=true, height=0.28, fontsize=11"
    lines = [
        f"digraph {{ {'layout=neato; ' if places else ''}rankdir=BT; splines=line; bgcolor=transparent;",
        f"node [{look}, fontname=Helvetica]; edge [arrowhead=none];",
    ]
    for node, label in diagram.labels.items():
        width = 10 if diagram.dots else 2 * half_width(label, 10)
        pinned = f', pos="{places.across[node] / 72:.2f},{level[node] * places.rise / 72:.2f}!"' if places else ""
        fill = dot_fill(marks.color(diagram.elements(node)))
        lines.append(f"{node} [label={quoted(label)}, width={width / 72:.2f}{pinned}{fill and f', {fill}'}];")
    lines += [f"{lower} -> {upper} [minlen={level[upper] - level[lower]}];" for lower, upper in diagram.covers]
    return " ".join([*lines, "}"]).replace(" [minlen=1]", "")
