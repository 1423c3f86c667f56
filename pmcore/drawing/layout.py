"""Where the nodes of a Hasse diagram go, so that straight edges miss them. Units are pixels.

Graphviz proposes the places across if it is at hand, and a plain rule does otherwise. Graphviz would bend an edge
round a node; here the node moves aside instead.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from graphlib import TopologicalSorter
from itertools import accumulate, groupby
from math import sqrt
from typing import NamedTuple

from pmcore.core.diagrams import Hasse
from pmcore.drawing import graphviz
from pmcore.drawing.canvas import Point, half_width

_MOST_COVERS = 150  # past this, a drawing with room for every edge would be meters wide, so edges may pass behind nodes
_AIR = 2.5  # between an edge and a node that it passes


class _Shape(NamedTuple):
    """A diagram without its names. Nodes count from 0, level by level."""

    levels: tuple[int, ...]
    halves: tuple[float, ...]  # of the widths
    covers: tuple[tuple[int, int], ...]
    radius: float

    @property
    def layers(self) -> list[list[int]]:
        return [list(nodes) for _, nodes in groupby(range(len(self.levels)), self.levels.__getitem__)]

    @property
    def spacing(self) -> float:
        """The least room between two nodes of one level."""
        return max(self.radius, 12.0)

    @property
    def least_rise(self) -> float:
        return 1.4 * self.radius + 23

    def passing(self, x: Sequence[float], a: int, b: int, level: int) -> float:
        """Where the line through two nodes meets a level."""
        return x[a] + (x[b] - x[a]) * (level - self.levels[a]) / (self.levels[b] - self.levels[a])


class Layout(NamedTuple):
    across: dict[int, float]
    level: dict[int, int]
    rise: float  # from one level to the next
    radius: float
    width: float

    @property
    def height(self) -> float:
        return self.rise * max(self.level.values(), default=0) + 2 * self.radius + 4

    def at(self, node: int) -> Point:
        """The center of a node, with y pointing down."""
        return self.across[node], self.height - self.radius - 2 - self.rise * self.level[node]


def _down_sets(diagram: Hasse) -> dict[int, set[int]]:
    below: dict[int, set[int]] = {node: set() for node in diagram.labels}
    for lower, upper in diagram.covers:
        below[upper].add(lower)
    for node in TopologicalSorter(below).static_order():
        below[node] = below[node].union(*(below[lower] for lower in below[node]))
    return below


def levels(diagram: Hasse) -> dict[int, int]:
    """The height at which each node is drawn: the place of its down-set among all, by size."""
    below = _down_sets(diagram)
    sizes = sorted({len(down_set) for down_set in below.values()})
    return {node: sizes.index(len(down_set)) for node, down_set in below.items()}


def _by_graphviz(shape: _Shape, run: graphviz.Engine) -> list[float]:
    inches = 1 / 72
    lines = [
        f"digraph {{ rankdir=BT; splines=false; nodesep={shape.spacing * inches:.3f};",
        'node [shape=box, fixedsize=true, height=0.25, label=""];',
        *(f"{node} [width={2 * half * inches:.3f}];" for node, half in enumerate(shape.halves)),
        *(f"{a} -> {b} [minlen={shape.levels[b] - shape.levels[a]}];" for a, b in shape.covers),
        "}",
    ]
    rows = (line.split() for line in run(" ".join(lines), "plain").splitlines() if line.startswith("node "))
    return [x for _, x in sorted((int(row[1]), float(row[2]) / inches) for row in rows)]


def _by_neighbors(shape: _Shape) -> list[float]:
    """Each level is centered, and sorted by where the neighbors of its nodes are."""
    neighbors: list[list[int]] = [[] for _ in shape.levels]
    for a, b in shape.covers:
        neighbors[a].append(b)
        neighbors[b].append(a)
    layers, x = shape.layers, [0.0] * len(neighbors)

    def pull(node: int) -> float:
        return sum(x[other] for other in neighbors[node]) / len(neighbors[node]) if neighbors[node] else 1e9

    for layer in [*layers, *reversed(layers), *layers]:
        layer.sort(key=pull)
        ends = list(accumulate(2 * shape.halves[node] + shape.spacing for node in layer))
        for node, end in zip(layer, ends, strict=True):
            x[node] = end - shape.halves[node] - ends[-1] / 2
    return x


def _nearest_free(home: float, taken: Iterable[tuple[float, float]]) -> float:
    """The point nearest to `home` outside some open intervals, each given by its middle and its reach."""
    start = end = float("-inf")
    for left, right in sorted((middle - reach, middle + reach) for middle, reach in taken):
        if left >= end:
            if left >= home:
                break
            start = left
        end = max(end, right)
    return min(start, end, key=lambda edge: abs(edge - home)) if start < home < end else home


def _cleared(shape: _Shape, proposed: Sequence[float], order: Iterable[int]) -> list[float]:
    """Place the nodes in turn, each as near its proposed place as the nodes and edges before it allow."""
    x, level, half = list(proposed), shape.levels, shape.halves
    placed: set[int] = set()
    room = 0.45 * shape.radius + 2 * _AIR

    def taken(node: int) -> Iterator[tuple[float, float]]:
        for other in placed:
            if level[other] == level[node]:
                yield x[other], half[node] + half[other] + shape.spacing - 1
        for a, b in shape.covers:
            if level[a] < level[node] < level[b] and a in placed and b in placed:
                yield shape.passing(x, a, b, level[node]), half[node] + room
            elif node in (a, b) and (end := a + b - node) in placed:
                for other in (each for each in placed if level[a] < level[each] < level[b]):
                    lever = (level[node] - level[end]) / (level[other] - level[end])
                    yield shape.passing(x, end, other, level[node]), (half[other] + room) * lever

    for node in order:
        x[node] = _nearest_free(x[node], taken(node))
        placed.add(node)
    return x


def _rise(shape: _Shape, x: Sequence[float]) -> float:
    """A flat edge needs more room beside a node than a steep one, so the levels move apart until all edges have it."""
    rise, layers = shape.least_rise, shape.layers
    for a, b in shape.covers:
        low, high = shape.levels[a], shape.levels[b]
        run = (x[b] - x[a]) / (high - low)
        for level in range(low, high + 1) if run else ():
            crossing = shape.passing(x, a, b, level)
            for node in layers[level]:
                side = (x[node] - crossing) * run
                if low < level < high or (side > 0 if level == low else side < 0):  # else the edge leans away
                    clear = (abs(x[node] - crossing) - shape.halves[node] + shape.radius) / (shape.radius + _AIR)
                    rise = max(rise, abs(run) / sqrt(clear**2 - 1)) if node not in (a, b) else rise
    return rise


@lru_cache(maxsize=1024)
def _arranged(shape: _Shape, run: graphviz.Engine | None) -> tuple[list[float], float]:
    """The place across of each node, and the rise. Of a few orders for placing them, the most compact wins."""
    proposed = _by_graphviz(shape, run) if run and 0 < len(shape.covers) <= _MOST_COVERS else _by_neighbors(shape)
    if len(shape.covers) > _MOST_COVERS:  # staggered, so that an edge at least seldom meets the center of a node
        return [4 * x + 130 * (0.618 * level % 1) for x, level in zip(proposed, shape.levels, strict=True)], 40

    def cost(arrangement: tuple[list[float], float]) -> float:
        x, rise = arrangement
        return (max(x, default=0) - min(x, default=0)) * rise + sum(
            (new - old) ** 2 for new, old in zip(x, proposed, strict=True)
        )

    nodes, degree = range(len(proposed)), Counter(node for cover in shape.covers for node in cover)
    orders = (nodes, nodes[::-1], sorted(nodes, key=lambda node: -degree[node]))
    return min(((x, _rise(shape, x)) for x in (_cleared(shape, proposed, order) for order in orders)), key=cost)


def layout(diagram: Hasse) -> Layout:
    """Posets of one shape are drawn alike. Indistinguishable nodes stand in the order that the diagram lists."""
    level, below, radius = levels(diagram), _down_sets(diagram), 5.0 if diagram.dots else 10.0
    above = Counter(lower for down_set in below.values() for lower in down_set)
    half = {node: half_width("" if diagram.dots else label, radius) for node, label in diagram.labels.items()}
    nodes = sorted(diagram.labels, key=lambda node: (level[node], -above[node], half[node]))
    index = {node: number for number, node in enumerate(nodes)}
    covers = tuple(sorted((index[lower], index[upper]) for lower, upper in diagram.covers))
    shape = _Shape(tuple(map(level.__getitem__, nodes)), tuple(map(half.__getitem__, nodes)), covers, radius)
    x, rise = _arranged(shape, graphviz.engine)
    left = min((x[index[node]] - half[node] for node in nodes), default=0) - 2
    twins: dict[object, list[int]] = {}
    for node in nodes:
        uppers = frozenset(upper for lower, upper in diagram.covers if lower == node)
        twins.setdefault((frozenset(below[node]), uppers, half[node]), []).append(node)
    across = {
        node: place - left
        for group in twins.values()
        for node, place in zip(group, sorted(x[index[node]] for node in group), strict=True)
    }
    return Layout(across, level, rise, radius, max((across[node] + half[node] for node in nodes), default=0) + 2)
