"""From text to a tree of brackets, atoms and separators. What the tree means is up to each notation."""

import re
from collections.abc import Container, Iterable
from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import ReadError, excerpt


class Atom(NamedTuple):
    """A number or a word."""

    text: str
    position: int


class Mark(NamedTuple):
    """A separator or a sign."""

    text: str
    position: int


class Group:
    """What stands between two brackets; `name` is the function that they follow, in lower case."""

    __slots__ = ("bracket", "depth", "items", "name", "position")

    def __init__(self, bracket: str, position: int, items: Iterable["Item"] = (), name: str = "") -> None:
        self.bracket, self.position, self.items, self.name = bracket, position, list(items), name
        self.depth: int = 1 + max((item.depth for item in self.items if isinstance(item, Group)), default=0)

    @property
    def children(self) -> list["Node"]:
        return [item for item in self.items if not isinstance(item, Mark)]

    @property
    def marks(self) -> set[str]:
        return {item.text for item in self.items if isinstance(item, Mark)}

    def split(self, separators: Container[str]) -> list["Group"]:
        """The stretches between the separators, empty ones included."""
        pieces: list[tuple[int, list[Item]]] = [(self.position, [])]
        for item in self.items:
            if isinstance(item, Mark) and item.text in separators:
                pieces.append((item.position, []))
            else:
                pieces[-1][1].append(item)
        return [Group("", position, items) for position, items in pieces]

    def inner(self, depth: int = 0) -> "Group":
        """This group without redundant outer brackets, as long as what is inside is more than `depth` deep."""
        group = self
        while len(children := group.children) == 1 and isinstance(only := children[0], Group) and only.depth > depth:
            group.allow(SEPARATORS)
            group = only
        return group

    def allow(self, marks: Container[str]) -> None:
        """Refuse any other mark in this group."""
        for item in self.items:
            if isinstance(item, Mark) and item.text not in marks:
                raise ReadError(f"{excerpt(item.text)} has no meaning here", item.position)

    def fields(self) -> dict[str, "Node"]:
        """The entries `key: value` or `key=value`, if the group consists of those."""
        items = [item for item in self.items if not (isinstance(item, Mark) and item.text in SEPARATORS)]
        found: dict[str, Node] = {}
        for start in range(0, len(items), 3):
            match items[start : start + 3]:
                case [Atom(key, position), Mark(":" | "="), Atom() | Group() as value]:
                    if key in found:
                        raise ReadError(f"The key {excerpt(key)} appears twice", position)
                    found[key] = value
                case _:
                    return {}
        return found


Node = Atom | Group
Item = Atom | Mark | Group

SEPARATORS = frozenset([",", ";", "\n", "\t", "&", "\\\\"])

_TOKEN = re.compile(
    r"(?P<call>[A-Za-z_][\w.]{2,40})(?=[(\[])"
    r"|(?P<atom>-?\w+(?:\.\d+)*)"
    r"|(?P<open>[(\[{]|\\\{|\\lbrace|\\langle|\\[mM]at\{"
    r"|\\begin\{(?:array|tabular)\} *\{[lcr| ]*\}|\\begin\{[A-Za-z]*matrix\*?\})"
    r"|(?P<font>\\(?:mathrm|mathtt|mathbf|mathit|text|texttt)\{)"
    r"|(?P<close>[)\]}]|\\\}|\\rbrace|\\rangle|\\end\{[A-Za-z]+\*?\})"
    r"|(?P<empty>∅|\\emptyset|\\varnothing)"
    r"|(?P<mark>\\\\|->|[,;\n\t&|/<>+:=]|\\(?:prec|succ|lessdot|lt|gt|mid)(?![A-Za-z]))"
    r"|(?P<dot>[.·-](?![.\w])|\\cdot(?![A-Za-z]))"
    r"|(?P<stray>\\[A-Za-z]+|[^ ])"
)
_SAME_MARK = {
    "->": "<",
    "\\prec": "<",
    "\\lessdot": "<",
    "\\lt": "<",
    "\\succ": ">",
    "\\gt": ">",
    "\\mid": "|",
    "/": "|",
}
_CLOSERS = {"(": (")", "\\rangle"), "[": ("]",), "{": ("}", "\\}", "\\rbrace")}
_SETS = ("set", "frozenset", "finiteset")


def _bracket(opener: str) -> str:
    if opener in "([{":
        return opener
    return "{" if opener in ("\\{", "\\lbrace") else "(" if opener == "\\langle" else "["


def _closes(opener: str, closer: str) -> bool:
    if opener.startswith("\\begin"):
        return closer == opener[: opener.index("}") + 1].replace("begin", "end")
    return closer == "}" if opener.endswith("{") and opener[1:2].isalpha() else closer in _CLOSERS[_bracket(opener)]


def _call(name: str, group: Group) -> Group:
    """A call such as `Matrix(ZZ, [[1]])` or `set()`, reduced to the data that it is given."""
    if group.fields():
        return Group("{", group.position, group.items, name)
    arguments = [piece for piece in group.split(",") if "=" not in piece.marks]
    data = [child for piece in arguments for child in piece.children if isinstance(child, Group)]
    sizes = [
        child for piece in arguments for child in piece.children if isinstance(child, Atom) and child.text.isdigit()
    ]
    if name == "matrix" and len(data) == 1 and data[0].depth == 1 and sizes and len(sizes[-1].text) < 7:
        entries, width = data[0].children, max(1, int(sizes[-1].text))
        rows = [Group("[", group.position, entries[start : start + width]) for start in range(0, len(entries), width)]
        return Group("[", group.position, rows, name)
    bracket = "{" if name in _SETS else "["
    if name == "permutation" and len(data) == 1 and data[0].bracket == "(":
        return Group(bracket, group.position, data, name)  # to Sage, a tuple is a cycle
    if len(data) == 1 and not sizes:
        return Group(bracket, group.position, data[0].items, name)
    return Group(bracket, group.position, group.items, name)


def parse(text: str) -> Group:
    """The tree of a cleaned text, as a group without brackets."""
    items: list[Item] = []
    open_groups: list[tuple[str, int, str, list[Item]]] = []
    name = ""
    for match in _TOKEN.finditer(text):
        kind, token, position = match.lastgroup, match[0], match.start()
        if kind == "atom":
            items.append(Atom(token, position))
        elif kind == "mark":
            items.append(Mark(_SAME_MARK.get(token, token), position))
        elif kind == "call":
            name = token.rpartition(".")[2].lower()
        elif kind in ("open", "font"):
            open_groups.append((token, position, "font" if kind == "font" else name, items))
            limits.require(len(open_groups), limits.NESTING, "the nesting of brackets")
            items, name = [], ""
        elif kind == "close":
            items = _close(open_groups, items, token, position)
        elif kind == "empty":
            items.append(Group("{", position))
        elif kind == "dot":
            items.append(Atom(".", position))
        else:
            raise ReadError(f"{excerpt(token)} is not part of any notation that can be read here", position)
    if open_groups:
        opener, position, _, _ = open_groups[-1]
        raise ReadError(f"The bracket {excerpt(opener)} is never closed", position)
    if not any(not isinstance(item, Mark) for item in items):
        raise ReadError("The text holds no object. The empty object is written [].")
    return Group("", 0, items)


def _close(open_groups: list[tuple[str, int, str, list[Item]]], items: list[Item], closer: str, at: int) -> list[Item]:
    """End the innermost group, and return the items of the one around it."""
    if not open_groups:
        raise ReadError(f"The closing bracket {excerpt(closer)} has no opening bracket", at)
    opener, position, name, outer = open_groups.pop()
    if not _closes(opener, closer):
        raise ReadError(f"The bracket {excerpt(opener)} at character {position + 1} is closed by {excerpt(closer)}", at)
    if name == "font":
        outer += items
    else:
        group = Group(_bracket(opener), position, items)
        outer.append(_call(name, group) if name else group)
    return outer
