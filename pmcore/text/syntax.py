"""The tree of a text: brackets, atoms and separators. What it means is up to each notation."""

from collections.abc import Container, Iterable
from typing import NamedTuple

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
    """What stands between two brackets; `name` is what the call around them makes, if there is one."""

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
                sign = "An arrow or a sign of order" if item.text in "<>≤≥" else excerpt(item.text)
                raise ReadError(f"{sign} has no meaning here", item.position)

    def entries(self) -> list[tuple[Atom, "Node"]]:
        """The entries `key: value` or `key=value`, if the group consists of those."""
        if not self.marks & {":", "="}:
            return []
        items = [item for item in self.items if not (isinstance(item, Mark) and item.text in SEPARATORS | {"and"})]
        found: dict[str, tuple[Atom, Node]] = {}
        for start in range(0, len(items), 3):
            match items[start : start + 3]:
                case [Atom(key, position), Mark(":" | "="), Atom() | Group() as value]:
                    if key in found:
                        raise ReadError(f"The key {excerpt(key)} appears twice", position)
                    found[key] = Atom(key, position), value
                case _:
                    return []
        return list(found.values())


Node = Atom | Group
Item = Atom | Mark | Group

SEPARATORS = frozenset([",", ";", "\n", "\t", "&", "\\\\"])
