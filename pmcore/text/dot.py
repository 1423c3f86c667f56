"""Reading a directed graph in Graphviz's DOT. The result is the syntax tree of `Poset((elements, relations))`."""

import re
from itertools import product

from pmcore.core import limits
from pmcore.core.errors import ReadError
from pmcore.text.cursor import Cursor
from pmcore.text.parsing import Parsed, parse
from pmcore.text.syntax import Atom, Group, Node

_COMMENT = r"//.*|/\*(?s:.*?)\*/|(?m:^#.*)"  # // …, /* … */, or a line that starts with #
_TITLE_AND_BRACE = r'\s*(?:(?:\w+|"[^"]*")\s*)?\{'
# Any comments, and then an opening such as: strict digraph "name" {
_START = re.compile(rf"(?:\s|\ufeff|{_COMMENT})*+(?:strict\s+)?(?:di)?graph{_TITLE_AND_BRACE}", re.I)
_DIRECTED_START = re.compile(rf"digraph{_TITLE_AND_BRACE}\Z", re.I)
# Spaces and comments are passed over. A token is a quoted string, an edge, a name or number, or any one character.
_TOKEN = re.compile(rf'[\s\ufeff]+|{_COMMENT}|(?P<token>"(?:[^"\\]|\\.)*+"|->|--|-?[\w.]+|.)')
_NAME = re.compile(r'"(?s:.*)"|-?[\w.]+')
_CYCLE = re.compile(r"\([0-9][0-9, ]*\)")  # (1 3), the label of an element in a poset of cycles

# These attributes change what an edge says. All others only change how it looks.
_MISLEADING = {("dir", "back"), ("dir", "both"), ("style", "invis")}


def is_dot(text: str) -> bool:
    """Return whether a text starts like a graph in DOT."""
    return _START.match(text) is not None


class _GraphReader(Cursor[re.Match[str]]):
    """A recursive descent through the body of a graph, which collects its nodes, their labels and its edges."""

    fault_message = "Expected {wanted} in this DOT, not {found}"

    def __init__(self, text: str, start: int) -> None:
        tokens = (match for match in _TOKEN.finditer(text, start) if match["token"])
        super().__init__(tokens, text)
        self.nodes: dict[str, Atom] = {}
        self.labels: dict[str, str] = {}
        self.edges: list[tuple[str, str]] = []

    def accept_keyword(self, *keywords: str) -> bool:
        """Take the next token if it is one of these keywords, in any case, and return whether it was."""
        if self.peek().lower() not in keywords:
            return False
        self.take()
        return True

    def read_name(self) -> Atom:
        if not _NAME.fullmatch(self.peek()):
            raise self.fault("a name")
        token = next(self)
        return Atom(token[0].strip('"'), token.start())

    def read_attributes(self) -> dict[str, str]:
        """Read any number of lists such as `[label="a", shape=box]`."""
        attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.read_name()
                self.expect("=")
                value = self.read_name().text
                if (key.text, value) in _MISLEADING:
                    raise ReadError(f"With {key.text}={value}, the edges are not as drawn", key.position)
                attributes[key.text] = value
                self.accept(",", ";")
        return attributes

    def read_nodes(self, depth: int) -> list[str]:
        """Read one end of an edge, and return its nodes. It is a node, a list such as `a, b`, or a subgraph."""
        if self.accept_keyword("subgraph") and self.peek() != "{":
            self.read_name()
        if self.accept("{"):
            return self.read_block(depth + 1)
        node = self.read_name()
        self.nodes.setdefault(node.text, node)
        if self.accept(",") and depth < limits.NESTING:
            return [node.text, *self.read_nodes(depth + 1)]
        return [node.text]

    def read_block(self, depth: int = 0) -> list[str]:
        """Read statements up to the closing brace, and return the nodes that they name."""
        limits.require(depth, limits.NESTING, "the nesting of brackets")
        named: list[str] = []
        while not self.accept("}"):
            if self.accept_keyword("graph", "node", "edge"):  # defaults, such as node [shape=box]
                self.read_attributes()
            elif self.peek(1) == "=":  # a setting, such as rankdir=BT
                self.read_name()
                self.accept("=")
                self.read_name()
            else:
                named += self.read_statement(depth)
            self.accept(";")
        return named

    def read_statement(self, depth: int) -> list[str]:
        """Read `a [label="x"]` or `a -> b -> c`, and return the nodes that it names."""
        lower = self.read_nodes(depth)
        named = list(lower)
        edges_before = len(self.edges)
        while self.accept("->"):
            upper = self.read_nodes(depth)
            limits.require(len(self.edges) + len(lower) * len(upper), limits.WRITTEN, "the number of relations")
            self.edges += product(lower, upper)
            named += upper
            lower = upper
        label = self.read_attributes().get("label")
        is_about_nodes = len(self.edges) == edges_before
        if is_about_nodes and label and label != "\\N":  # to Graphviz, \N is the node's own name
            self.labels |= dict.fromkeys(named, label)
        return named


def _element(name: str, position: int) -> Node:
    if _CYCLE.fullmatch(name):
        return parse(name).tree.children[0]
    return Atom(name, position)


def parse_dot(text: str) -> Parsed:
    """Return the syntax tree of a digraph. A node is called by its label, if the labels tell the nodes apart."""
    start = _START.match(text)
    if not start or not _DIRECTED_START.search(start[0]):
        raise ReadError("The edges have no direction. Give a digraph, with each edge from the lower to the upper.")
    graph = _GraphReader(text, start.end())
    graph.read_block()
    if graph.peek():
        raise graph.fault("the end")

    names = {node: graph.labels.get(node, node) for node in graph.nodes}
    if len(set(names.values())) < len(names):
        names = {node: node for node in names}
    elements = {node: _element(name, graph.nodes[node].position) for node, name in names.items()}
    relations = [Group("[", 0, [elements[lower], elements[upper]]) for lower, upper in graph.edges]
    poset = Group("[", 0, [Group("[", 0, elements.values()), Group("[", 0, relations)], "dot")
    return Parsed(Group("", 0, [poset]), [(Atom("digraph", 0), "graph")])
