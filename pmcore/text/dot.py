"""Reading a directed graph in Graphviz's DOT. The result is the syntax tree of `Poset((elements, relations))`."""

import re
from itertools import product

from pmcore.core import limits
from pmcore.core.errors import ReadError, excerpt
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


class _GraphReader:
    """A recursive descent through the body of a graph, which collects its nodes, their labels and its edges."""

    def __init__(self, text: str, start: int) -> None:
        tokens = [Atom(match[0], match.start()) for match in _TOKEN.finditer(text, start) if match["token"]]
        end = Atom("", len(text))
        self.unread = [end, *reversed(tokens)]  # a stack, with the next token on top
        self.nodes: dict[str, Atom] = {}
        self.labels: dict[str, str] = {}
        self.edges: list[tuple[str, str]] = []

    def fault(self, expected: str) -> ReadError:
        token = self.unread[-1]
        met = excerpt(token.text) if token.text else "the end"
        return ReadError(f"Expected {expected} in this DOT, not {met}", token.position)

    def accept(self, *texts: str) -> bool:
        """Pass the next token if it is one of these, and return whether it was."""
        if self.unread[-1].text.lower() not in texts:
            return False
        self.unread.pop()
        return True

    def read_name(self) -> Atom:
        if not _NAME.fullmatch(self.unread[-1].text):
            raise self.fault("a name")
        token = self.unread.pop()
        return Atom(token.text.strip('"'), token.position)

    def read_attributes(self) -> dict[str, str]:
        """Read any number of lists such as `[label="a", shape=box]`."""
        attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.read_name()
                if not self.accept("="):
                    raise self.fault("“=”")
                value = self.read_name().text
                if (key.text, value) in _MISLEADING:
                    raise ReadError(f"With {key.text}={value}, the edges are not as drawn", key.position)
                attributes[key.text] = value
                self.accept(",", ";")
        return attributes

    def read_nodes(self, depth: int) -> list[str]:
        """Read one end of an edge, and return its nodes. It is a node, a list such as `a, b`, or a subgraph."""
        if self.accept("subgraph") and self.unread[-1].text != "{":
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
            if self.accept("graph", "node", "edge"):  # defaults, such as node [shape=box]
                self.read_attributes()
            elif len(self.unread) > 2 and self.unread[-2].text == "=":  # a setting, such as rankdir=BT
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
    if len(graph.unread) > 1:
        raise graph.fault("the end")

    names = {node: graph.labels.get(node, node) for node in graph.nodes}
    if len(set(names.values())) < len(names):
        names = {node: node for node in names}
    elements = {node: _element(name, graph.nodes[node].position) for node, name in names.items()}
    relations = [Group("[", 0, [elements[lower], elements[upper]]) for lower, upper in graph.edges]
    poset = Group("[", 0, [Group("[", 0, elements.values()), Group("[", 0, relations)], "dot")
    return Parsed(Group("", 0, [poset]), [(Atom("digraph", 0), "graph")])
