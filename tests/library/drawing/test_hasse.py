"""Hasse diagrams, with Graphviz and without: edges miss the nodes, and every format has the one drawing."""

import re
from contextlib import nullcontext
from itertools import combinations
from xml.etree import ElementTree

import networkx
import pygraphviz
import pytest

import pmcore
from pmcore.drawing.pictures import views_html
from pmsite.build import graphs

HASSE = "Hasse diagram"
each_family = pytest.mark.parametrize(
    "family", ["interval-order", "unlabeled-interval-order", "cycle-poset", "plane-poset"]
)


@pytest.fixture(autouse=True, params=[graphs.lent, nullcontext], ids=["graphviz", "plain"])
def _engine(request):
    with request.param():
        yield


def samples(family, sizes=(4, 8, 12, 20)):
    return [pmcore.family(family).random(n, seed) for n in sizes for seed in range(6)]


def shapes(svg):
    """Nodes as (center, half of the straight part, radius), and edges as their ends. Points are complex numbers."""
    root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", svg))
    boxes = [[float(rect.get(name)) for name in ("x", "y", "width", "height")] for rect in root.iter("rect")]
    ends = [re.fullmatch(r"M(\S+) (\S+)L(\S+) (\S+)", path.get("d")).groups() for path in root.iter("path")]
    return (
        [(complex(x + width / 2, y + height / 2), (width - height) / 2, height / 2) for x, y, width, height in boxes],
        [(complex(float(a), float(b)), complex(float(c), float(d))) for a, b, c, d in ends],
    )


def distance(point, start, end):
    along = min(max(((point - start) / (end - start)).real, 0), 1)
    return abs(point - start - along * (end - start))


@pytest.mark.slow_except("plain-interval-order", "graphviz-plane-poset")
@each_family
def test_straight_edges_miss_the_nodes_and_nodes_miss_each_other(family):
    for value in samples(family):
        nodes, edges = shapes(pmcore.write(value, "svg", HASSE))
        for start, end in edges:
            touched = [
                center
                for center, half, radius in nodes
                if any(distance(center + half * k / 4, start, end) < radius + 1 for k in range(-4, 5))
            ]
            assert len(touched) == 2, value
        for (a, half, radius), (b, other, _) in combinations(nodes, 2):
            assert abs(a.imag - b.imag) > 2 * radius or abs(a.real - b.real) > half + other + 2 * radius


def test_an_unlabeled_poset_is_plain_dots_in_its_shape():
    for order in samples("unlabeled-interval-order", (1, 5, 9)):
        svg = pmcore.write(order, "svg")
        nodes, edges = shapes(svg)
        drawn = networkx.DiGraph(
            [min(nodes, key=lambda node, end=end: abs(node[0] - end))[0] for end in edge] for edge in edges
        )
        assert "<text" not in svg and "$" not in pmcore.write(order, "tikz") and len(nodes) == order.size
        assert networkx.is_isomorphic(drawn, networkx.DiGraph(order.covers))
        assert all(lower.imag > upper.imag for lower, upper in edges)


def from_corner(points):
    corner = complex(min(point.real for point in points), min(point.imag for point in points))
    return [point - corner for point in points]


@pytest.mark.slow_except("graphviz-interval-order", "plain-interval-order")
@each_family
def test_the_page_and_all_exports_have_one_drawing(family):
    for value in samples(family, (5, 11)):
        nodes, edges = shapes(views_html(value)[HASSE])
        assert (nodes, edges) == shapes(pmcore.write(value, "svg", HASSE))
        on_page = dict(zip(value._views()[HASSE]().labels, from_corner([node[0] for node in nodes]), strict=True))

        tikz = pmcore.write(value, "tikz", HASSE)
        across, up = (float(unit) * 96 / 2.54 for unit in re.search(r"x=(\S+)cm,y=(\S+)cm", tikz).groups())
        found = re.findall(r"\(v(\d+)\) at \((\S+),(\d+)\)", tikz)
        in_tikz = {int(name): complex(float(x) * across, -int(y) * up) for name, x, y in found}

        graph = pygraphviz.AGraph(string=pmcore.write(value, "dot", HASSE))
        graph.layout(prog="dot")
        in_dot = {int(node): complex(*map(float, node.attr["pos"].split(","))).conjugate() for node in graph}

        for places in (in_tikz, in_dot):
            assert dict(zip(places, from_corner(places.values()), strict=True)) == pytest.approx(on_page, abs=1.5)


def test_graphviz_and_the_plain_rule_uncross_a_zigzag():
    _, edges = shapes(pmcore.write(pmcore.read("interval-order", "1<4, 2<4, 2<3"), "svg"))
    assert all((a - c).real * (b - d).real >= 0 for (a, b), (c, d) in combinations(edges, 2))
