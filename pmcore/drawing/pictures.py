"""The picture of an object or a diagram, for a page or for export."""

import json
from itertools import pairwise
from typing import Any

from pmcore.core import limits
from pmcore.core.diagrams import Blocks, Cycles, Diagram, Grid, Hasse, Strip
from pmcore.core.errors import unknown_name
from pmcore.core.family import Family
from pmcore.core.value import Value
from pmcore.drawing import density, hasse, tables
from pmcore.drawing.canvas import Canvas
from pmcore.drawing.figures import figure
from pmcore.drawing.html import PLAIN, Html, Marks, escape, tag

_GRAPHVIZ_COVERS = 150  # past this, Graphviz would hold up the page


def graph(source: str, label: str, interactive: bool = False) -> Html:
    """A place for a Graphviz picture, which the build or the browser fills in."""
    return tag("div", class_="pm-graph", data_dot=source, role="group" if interactive else "img", aria_label=label)


def diagram_html(diagram: Diagram, label: str, marks: Marks = PLAIN) -> Html:
    """A diagram for a page; `label` is its text alternative."""
    match diagram:
        case Grid():
            return tables.matrix(diagram, marks)
        case Strip():
            return tables.strip(diagram, marks)
        case Blocks():
            return tables.blocks(diagram, marks)
        case Hasse(labels, covers):
            if not labels:
                return tables.blocks(Blocks(()), marks)
            relations = ", ".join(f"{labels[lower]} below {labels[upper]}" for lower, upper in covers[:40])
            label = f"Hasse diagram on {len(labels)} nodes: {relations or 'no relations'}{', …' if covers[40:] else ''}"
            if len(covers) <= _GRAPHVIZ_COVERS:
                return graph(hasse.source(diagram, marks), label, marks.origins is not None)
    return figure(diagram).svg(label, marks)


def is_large(value: Value) -> bool:
    return value.size > limits.DRAWN_SIZE


def hooks(family: Family[Any], value: Value) -> dict[str, str | None]:
    """The attributes by which a page declares the object that an element shows."""
    data = None if is_large(value) else json.dumps(value.to_json(), separators=(",", ":"))
    return {"data_family": family.name, "data_object": data}


def views_html(value: Value, marks: Marks = PLAIN, first_only: bool = False) -> dict[str, Html]:
    """The pictures of an object by name. A large object has one, of its density."""
    if is_large(value):
        points = density.cloud(value)
        return {
            f"Density: {points.axes}": density.heat_map(density.binned(points)).svg(f"Density picture, {points.axes}")
        }
    views = list(value._views().items())[: 1 if first_only or not value.size else None]
    text = str(value)
    return {name: diagram_html(view(), f"{name} of {text}", marks) for name, view in views}


def object_html(family: Family[Any], value: Value, marks: Marks = PLAIN) -> Html:
    """The main picture of an object."""
    return tag("div", views_html(value, marks, first_only=True).values(), class_="pm-object", **hooks(family, value))


def _chosen(value: Value, view: str | None) -> Diagram:
    views = {name.lower(): diagram for name, diagram in value._views().items()}
    if view is None:
        return value._diagram()
    if view.lower() not in views:
        raise unknown_name("picture of this object", view, views)
    return views[view.lower()]()


def canvas_of(value: Value, view: str | None) -> Canvas:
    return density.heat_map(density.binned(density.cloud(value))) if is_large(value) else figure(_chosen(value, view))


def standalone_svg(value: Value, view: str | None = None) -> str:
    label = f"Density picture of an object of size {value.size}" if is_large(value) else str(value)
    return str(canvas_of(value, view).svg(label, standalone=True))


def tikz(value: Value, view: str | None = None) -> str:
    diagram = None if is_large(value) else _chosen(value, view)
    return hasse.tikz(diagram) if isinstance(diagram, Hasse) else canvas_of(value, view).tikz()


def dot(value: Value, view: str | None = None) -> str:
    """A poset or a set of cycles as a graph; a matrix as a table; anything else as one labeled node."""
    limits.require(value.size, limits.DOT_SIZE, "the size for writing DOT")
    match _chosen(value, view):
        case Hasse() as diagram:
            return hasse.source(diagram)
        case Cycles(cycles):
            edges = " ".join(f"{a} -> {b};" for cycle in cycles for a, b in pairwise([*cycle, cycle[0]]))
            return f"digraph {{ node [shape=circle]; {edges} }}"
        case Grid(dim, cells, counted) if dim:
            lines = range(1, dim + 1)
            rows = ([cells.get((row, column), ()) for column in lines] for row in lines)
            texts = ([len(held) if counted else ",".join(map(str, held)) or " " for held in row] for row in rows)
            body = "".join(f"<tr>{''.join(f'<td>{escape(text)}</td>' for text in row)}</tr>" for row in texts)
            return f'digraph {{ matrix [shape=plain, label=<<table cellspacing="0">{body}</table>>]; }}'
    return f"digraph {{ object [shape=plain, label={hasse.quoted(value)}]; }}"
