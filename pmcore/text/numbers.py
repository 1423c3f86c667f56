"""Numbers and lists of numbers in a syntax tree."""

import re
from collections.abc import Container, Iterable

from pmcore.core import limits
from pmcore.core.errors import LimitError, ReadError, excerpt
from pmcore.text.syntax import SEPARATORS, Atom, Group, Mark, Node

_INTEGER = re.compile(r"(-?[0-9]+)(?:\.00?)?")
_DIGIT_WORD = re.compile(r"[0-9A-Z]+|[a-z]*[0-9][0-9a-z]*")


def number(node: Node) -> int:
    """An integer, or a capital letter that stands for 10 to 35."""
    if isinstance(node, Group):
        raise ReadError("Expected a number, but found a bracket or a set", node.position)
    text = node.text
    if match := _INTEGER.fullmatch(text):
        if len(match[1].lstrip("-")) > limits.DIGITS:
            raise LimitError(f"Too large: {excerpt(text)} has more than the limit of {limits.DIGITS} digits.")
        return int(match[1])
    if len(text) == 1 and "A" <= text <= "Z":
        return int(text, 36)
    raise ReadError(f"{excerpt(text)} is not an integer", node.position)


def is_digit_word(node: Node) -> bool:
    return isinstance(node, Atom) and _DIGIT_WORD.fullmatch(node.text) is not None


def digit_word(node: Node) -> list[int]:
    """One entry for each character, with letters for 10 and up."""
    if isinstance(node, Atom) and is_digit_word(node):
        return [int(character, 36) for character in node.text]
    return [number(node)]


def group_of(node: Node, what: str) -> Group:
    if isinstance(node, Atom):
        raise ReadError(f"Expected {what} in brackets, but found {excerpt(node.text)}", node.position)
    return node


def members(group: Group, separators: Container[str] = SEPARATORS) -> list[Node]:
    """The children of a list. Separators may trail, but two commas may not enclose nothing."""
    group.allow(separators)
    gap, previous = None, ","
    between = "\t" if group.marks == {"\t"} and not group.bracket else ",;&+|"  # elsewhere, tabs only indent
    for item in group.items:
        if not isinstance(item, Mark):
            if gap is not None:
                raise ReadError("An entry is missing before this separator", gap)
            previous = ""
        elif item.text in between:
            gap = item.position if previous and gap is None else gap
            previous = item.text
    return group.children


def numbers(node: Node, what: str = "a list of numbers") -> list[int]:
    """A bracketed list of integers."""
    return [number(child) for child in members(group_of(node, what))]


def word(node: Node) -> list[int]:
    """A bracketed list of integers, or a bare digit word."""
    return digit_word(node) if isinstance(node, Atom) else numbers(node)


def lists_of_numbers(node: Node, what: str) -> list[list[int]]:
    return [numbers(child, what) for child in members(group_of(node, "a list"))]


def words_in_groups(groups: list[Group]) -> list[list[int]]:
    """Cycles or blocks. If none has a separator, as in (13)(2), their characters are digits, unless the numbers fit."""
    children = [members(group) for group in groups]
    if any(len(nodes) != 1 or not is_digit_word(nodes[0]) for nodes in children):
        return [[number(node) for node in nodes] for nodes in children]
    texts = {node.text for (node,) in children if isinstance(node, Atom)}
    if texts == {str(label) for label in range(1, len(texts) + 1)}:
        return [[number(node)] for (node,) in children]
    return [digit_word(node) for (node,) in children]


def joined(entries: Iterable[object], separator: str = ",") -> str:
    """Entries with a separator between them."""
    return separator.join(map(str, entries))


def unspell_numbers(text: str, separator: str = ".") -> list[int]:
    """The numbers of a link."""
    pieces = text.split(separator) if text else []
    for piece in pieces:
        if not (piece.isascii() and piece.isdigit() and len(piece) <= limits.DIGITS):
            raise ReadError(f"{excerpt(piece)} is not a number.")
    return [int(piece) for piece in pieces]
