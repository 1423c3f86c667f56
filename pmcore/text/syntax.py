"""The syntax tree of a text: brackets, atoms and separators. What it means is up to each notation.

The text `[2 1; 0 1]` is a `Group` without a bracket, whose only item is a `Group` with the bracket `[`. The items of
that are the atoms `2` and `1`, the mark `;`, and the atoms `0` and `1`. Every item knows its position in the text,
counted from 0, so that an error can point at it.
"""

from collections.abc import Container, Iterable
from typing import NamedTuple

from pmcore.core.errors import ReadError, excerpt

SEPARATORS = frozenset([",", ";", "\n", "\t", "&", "\\\\"])
"""The marks that only separate the members of a list."""

_BETWEEN_ENTRIES = SEPARATORS | {"and"}


class Atom(NamedTuple):
    """A number or a word."""

    text: str
    position: int


class Mark(NamedTuple):
    """A separator or a sign."""

    text: str
    position: int


class Group:
    """What stands between two brackets.

    `bracket` is `(`, `[` or `{`. It is empty for the whole text, and for a stretch that was cut out of a group. `name`
    is what the call around the brackets makes, if there is one. `depth` is 1 if there is no group inside, 2 for a list
    of such groups, and so on.
    """

    __slots__ = ("bracket", "depth", "items", "name", "position")

    def __init__(self, bracket: str, position: int, items: Iterable["Item"] = (), name: str = "") -> None:
        self.bracket = bracket
        self.position = position
        self.items = list(items)
        self.name = name
        self.depth: int = 1 + max((item.depth for item in self.items if isinstance(item, Group)), default=0)

    @property
    def children(self) -> list["Node"]:
        """The atoms and groups directly inside this one, without the marks between them."""
        return [item for item in self.items if not isinstance(item, Mark)]

    @property
    def marks(self) -> set[str]:
        """The separators and signs that occur directly inside this group."""
        return {item.text for item in self.items if isinstance(item, Mark)}

    def split(self, separators: Container[str]) -> list["Group"]:
        """Return the stretches between the separators, empty ones included."""
        stretches = []
        position = self.position
        items: list[Item] = []
        for item in self.items:
            if isinstance(item, Mark) and item.text in separators:
                stretches.append(Group("", position, items))
                position = item.position
                items = []
            else:
                items.append(item)
        stretches.append(Group("", position, items))
        return stretches

    def lines(self, line_ends: Container[str] = ("\n",)) -> list["Group"]:
        """Return the stretches between the line ends, leaving out those that hold only marks."""
        return [line for line in self.split(line_ends) if line.children]

    def inner(self, depth: int = 0) -> "Group":
        """Strip redundant outer brackets, as long as the group inside them is more than `depth` deep.

        For `[[1, 2]]`, `inner()` is the list of two numbers, and `inner(1)` is the list that holds one pair.
        """
        group = self
        while True:
            match group.children:
                case [Group() as only] if only.depth > depth:
                    group.allow(SEPARATORS)
                    group = only
                case _:
                    return group

    def allow(self, marks: Container[str]) -> None:
        """Raise a `ReadError` at the first mark in this group that is not one of these."""
        for item in self.items:
            if isinstance(item, Mark) and item.text not in marks:
                sign = "An arrow or a sign of order" if item.text in "<>≤≥" else excerpt(item.text)
                raise ReadError(f"{sign} has no meaning here", item.position)

    def entries(self) -> list[tuple[Atom, "Node"]]:
        """Return the entries `key: value` or `key=value`, or an empty list if the group holds anything else."""
        if not self.marks & {":", "="}:
            return []
        items = [item for item in self.items if not (isinstance(item, Mark) and item.text in _BETWEEN_ENTRIES)]
        entries: dict[str, tuple[Atom, Node]] = {}
        for start in range(0, len(items), 3):
            match items[start : start + 3]:
                case [Atom() as key, Mark(":" | "="), Atom() | Group() as value]:
                    if key.text in entries:
                        raise ReadError(f"The key {excerpt(key.text)} appears twice", key.position)
                    entries[key.text] = (key, value)
                case _:
                    return []
        return list(entries.values())


Node = Atom | Group
Item = Atom | Mark | Group


def item_text(item: Item) -> str:
    """Return the text of an atom or a mark, and the empty string for a group."""
    return "" if isinstance(item, Group) else item.text


def has_bracket(node: Node, bracket: str) -> bool:
    """Return whether a node is a group that opens with this bracket."""
    return isinstance(node, Group) and node.bracket == bracket


def is_cycles(node: Node) -> bool:
    """Return whether a node came from a call that makes a list of cycles, such as `Cycle(1, 2)`."""
    return isinstance(node, Group) and node.name == "cycles"
