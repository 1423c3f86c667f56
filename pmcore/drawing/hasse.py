"""Hasse diagrams: their source for Graphviz, and a plain layout for where Graphviz is not at hand."""

from graphlib import TopologicalSorter
from itertools import chain, groupby
from math import hypot

from pmcore.core.diagrams import Hasse
from pmcore.drawing.html import PLAIN, Marks


def levels(diagram: Hasse) -> dict[int, int]:
    """The height at which each node is drawn: the place of its down-set among all, by size."""
    below: dict[int, set[int]] = {node: set() for node in diagram.labels}
    for lower, upper in diagram.covers:
        below[upper].add(lower)
    for node in TopologicalSorter(below).static_order():
        below[node] = below[node].union(*(below[lower] for lower in below[node]))
    sizes = sorted({len(down_set) for down_set in below.values()})
    return {node: sizes.index(len(down_set)) for node, down_set in below.items()}


def layout(diagram: Hasse) -> dict[int, tuple[float, int]]:
    """(x, level) for each node, a unit apart. Nodes lean towards their neighbors and stay off the edges of others."""
    level = levels(diagram)
    neighbors: dict[int, list[int]] = {node: [] for node in level}
    for lower, upper in diagram.covers:
        neighbors[lower].append(upper)
        neighbors[upper].append(lower)
    layers = [list(nodes) for _, nodes in groupby(sorted(level, key=level.__getitem__), level.__getitem__)]
    x = {node: float(index) for layer in layers for index, node in enumerate(layer)}
    for layer in [*layers, *reversed(layers), *layers]:
        layer.sort(
            key=lambda node: (
                sum(x[other] for other in neighbors[node]) / len(neighbors[node]) if neighbors[node] else 1e9
            )
        )
        x.update({node: index - (len(layer) - 1) / 2 for index, node in enumerate(layer)})
    long_edges = [(lower, upper) for lower, upper in diagram.covers if level[upper] - level[lower] > 1]

    def obstructions() -> int:
        """How often an edge passes too near a node. The flatter the edge, the more room it needs sideways."""
        count = 0
        for a, b in long_edges:
            slope = (x[b] - x[a]) / (level[b] - level[a])
            room = 0.45 * hypot(1, 0.8 * slope)
            for height in range(level[a] + 1, level[b]):
                count += sum(abs(x[a] + slope * (height - level[a]) - x[node]) < room for node in layers[height])
        return count

    shifts = sorted((half / 2 for half in range(-8, 9)), key=abs)
    for node in [*chain.from_iterable(layers)] * (4 if len(long_edges) <= 40 else 0):
        if not obstructions():
            break
        home, scores = x[node], {}
        for shift in shifts:
            x[node] = home + shift
            if all(abs(x[node] - x[other]) >= 1 for other in layers[level[node]] if other != node):
                scores[x[node]] = obstructions() + abs(shift) / 5
        x[node] = min(scores, key=scores.__getitem__)
    left = min(x.values(), default=0)
    return {node: (x[node] - left, level[node]) for node in level}


def tikz(diagram: Hasse) -> str:
    """Named nodes and the edges between them, so that a node is easy to move."""
    stretch = max(0.9, 0.2 * max(map(len, diagram.labels.values()), default=0) + 0.4)
    shape = "circle" if stretch == 0.9 else "rounded corners"
    labels = {node: label.replace(" ", r"\;") for node, label in diagram.labels.items()}
    nodes = [
        rf"\node (v{node}) at ({x:g},{level}) {{${labels[node]}$}};"
        for node, (x, level) in sorted(layout(diagram).items())
    ]
    edges = [rf"\draw (v{lower}) -- (v{upper});" for lower, upper in diagram.covers]
    options = (
        rf"x={stretch:.1f}cm,y=1.15cm,every node/.style={{draw,{shape},inner sep=1pt,minimum size=15pt,font=\small}}"
    )
    return " ".join([rf"\begin{{tikzpicture}}[{options}]", *nodes, *edges, r"\end{tikzpicture}"])


def quoted(text: object) -> str:
    """A DOT string."""
    return '"' + str(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def source(diagram: Hasse, marks: Marks = PLAIN) -> str:
    """DOT, growing upward by levels. Node sizes are fixed, so that the layout does not depend on the fonts at hand."""
    level = levels(diagram)
    lines = [
        "digraph { rankdir=BT; nodesep=0.14; ranksep=0.22; pad=0.04; bgcolor=transparent;",
        "node [shape=box, style=rounded, fixedsize=true, height=0.27, fontsize=10, fontname=Helvetica];",
        "edge [arrowhead=none];",
    ]
    for node, label in diagram.labels.items():
        classes = marks.classes(diagram.holds[node] if diagram.holds else [node])
        shape = "shape=circle, width=0.27" if len(label) <= 2 else f"width={0.07 * len(label) + 0.14:.2f}"
        lines.append(f"{node} [label={quoted(label)}, {shape}{f', class={quoted(classes)}' if classes else ''}];")
    lines += [f"{lower} -> {upper} [minlen={level[upper] - level[lower]}];" for lower, upper in diagram.covers]
    return " ".join([*lines, "}"]).replace(" [minlen=1]", "")
