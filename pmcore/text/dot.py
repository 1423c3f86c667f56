"""A directed graph in Graphviz's DOT, as the tree of `Poset((elements, relations))`."""

import re
from itertools import product

from pmcore.core import limits
from pmcore.core.errors import ReadError, excerpt
from pmcore.text.parsing import Parsed, parse
from pmcore.text.syntax import Atom, Group, Node

_COMMENT = r"//.*|/\*(?s:.*?)\*/|(?m:^#.*)"
_START = re.compile(rf'(?:\s|\ufeff|{_COMMENT})*+(?:strict\s+)?(?:di)?graph\s*(?:(?:\w+|"[^"]*")\s*)?\{{', re.I)
_TOKEN = re.compile(rf'[\s\ufeff]+|{_COMMENT}|(?P<token>"(?:[^"\\]|\\.)*+"|->|--|-?[\w.]+|.)')
_NAME = re.compile(r'"(?s:.*)"|-?[\w.]+')
_CHANGES = {("dir", "back"), ("dir", "both"), ("style", "invis")}  # all other attributes only change the drawing


def is_dot(text: str) -> bool:
    return _START.match(text) is not None


class _Graph:
    def __init__(self, text: str, start: int) -> None:
        found = [Atom(match[0], match.start()) for match in _TOKEN.finditer(text, start) if match["token"]]
        self.tokens = [Atom("", len(text)), *reversed(found)]
        self.nodes: dict[str, Atom] = {}
        self.labels: dict[str, str] = {}
        self.edges: list[tuple[str, str]] = []

    def fault(self, expected: str) -> ReadError:
        text, position = self.tokens[-1]
        return ReadError(f"Expected {expected} in this DOT, not {excerpt(text) if text else 'the end'}", position)

    def skip(self, *signs: str) -> bool:
        return self.tokens[-1].text.lower() in signs and bool(self.tokens.pop())

    def name(self) -> Atom:
        if not _NAME.fullmatch(self.tokens[-1].text):
            raise self.fault("a name")
        text, position = self.tokens.pop()
        return Atom(text.strip('"'), position)

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.skip("["):
            while not self.skip("]"):
                key = self.name()
                if not self.skip("="):
                    raise self.fault("“=”")
                found[key.text] = self.name().text
                if (key.text, found[key.text]) in _CHANGES:
                    raise ReadError(f"With {key.text}={found[key.text]}, the edges are not as drawn", key.position)
                self.skip(",", ";")
        return found

    def ends(self, depth: int) -> list[str]:
        """A node, or the nodes of a subgraph."""
        if self.skip("subgraph") and self.tokens[-1].text != "{":
            self.name()
        if self.skip("{"):
            return self.block(depth + 1)
        node = self.name()
        self.nodes.setdefault(node.text, node)
        return [node.text, *self.ends(depth + 1)] if self.skip(",") and depth < limits.NESTING else [node.text]

    def block(self, depth: int = 0) -> list[str]:
        limits.require(depth, limits.NESTING, "the nesting of brackets")
        named: list[str] = []
        while not self.skip("}"):
            if self.skip("graph", "node", "edge"):
                self.attributes()
            elif len(self.tokens) > 2 and self.tokens[-2].text == "=":
                self.name(), self.skip("="), self.name()
            else:
                named += self.statement(depth)
            self.skip(";")
        return named

    def statement(self, depth: int) -> list[str]:
        lower, edges = self.ends(depth), len(self.edges)
        named = list(lower)
        while self.skip("->"):
            upper = self.ends(depth)
            limits.require(len(self.edges) + len(lower) * len(upper), limits.WRITTEN, "the number of relations")
            self.edges += product(lower, upper)
            named, lower = named + upper, upper
        label = self.attributes().get("label")
        if label and label != "\\N" and edges == len(self.edges):
            self.labels |= dict.fromkeys(named, label)
        return named


def parse_dot(text: str) -> Parsed:
    """A node is called by its label, if the labels tell the nodes apart."""
    start = _START.match(text)
    if not start or not re.search(r'(?i)digraph\s*(?:(?:\w+|"[^"]*")\s*)?\{\Z', start[0]):
        raise ReadError("The edges have no direction. Give a digraph, with each edge from the lower to the upper.")
    graph = _Graph(text, start.end())
    graph.block()
    if len(graph.tokens) > 1:
        raise graph.fault("the end")
    names = {key: graph.labels.get(key, key) for key in graph.nodes}
    if len(set(names.values())) < len(names):
        names = {key: key for key in names}

    def node(key: str) -> Node:
        is_cycle = re.fullmatch(r"\([0-9][0-9, ]*\)", names[key])
        return parse(names[key]).tree.children[0] if is_cycle else graph.nodes[key]._replace(text=names[key])

    nodes = {key: node(key) for key in names}
    relations = Group("[", 0, [Group("[", 0, [nodes[lower], nodes[upper]]) for lower, upper in graph.edges])
    poset = Group("[", 0, [Group("[", 0, nodes.values()), relations], "dot")
    return Parsed(Group("", 0, [poset]), [(Atom("digraph", 0), "graph")])
