"""Numbers and lists of numbers in a syntax tree."""

import re
from collections.abc import Container, Iterable, Sequence

from pmcore.core import limits
from pmcore.core.errors import LimitError, ReadError, excerpt
from pmcore.text.syntax import SEPARATORS, Atom, Group, Mark, Node

_INTEGER = re.compile(r"((?!-0)-?[0-9]+)(?:\.0?0?)?")  # with more zeros, the dot may mark thousands
_SCIENTIFIC = re.compile(r"([0-9])\.([0-9]*)e\+(0[0-9])")  # as NumPy's savetxt writes
_DIGIT_WORD = re.compile(r"[0-9A-Z]+|[a-z]*[0-9][0-9a-z]*")


def number(node: Node) -> int:
    """An integer."""
    if isinstance(node, Group):
        raise ReadError("Expected a number, but found a bracket or a set", node.position)
    text = node.text
    if match := _INTEGER.fullmatch(text):
        if len(match[1].lstrip("-")) > limits.DIGITS:
            raise LimitError(f"Too large: {excerpt(text)} has more than the limit of {limits.DIGITS} digits.")
        return int(match[1])
    # With fewer decimals than its exponent, it may have been rounded.
    if (match := _SCIENTIFIC.fullmatch(text)) and len(match[2].rstrip("0")) <= int(match[3]) <= len(match[2]):
        return int(match[1] + match[2][: int(match[3])])
    raise ReadError(f"{excerpt(text)} is not an integer", node.position)


def with_letters(lists: Sequence[Sequence[Node]]) -> list[list[int]]:
    """All entries of one object. Among digits, A is 10, B is 11, and so on; past F, only in an object that large."""
    size = sum(map(len, lists))
    has_digit = any(isinstance(node, Atom) and node.text.isdigit() for nodes in lists for node in nodes)

    def entry(node: Node) -> int:
        is_letter = isinstance(node, Atom) and len(node.text) == 1 and node.text.isascii() and node.text.isalpha()
        if (
            is_letter
            and has_digit
            and isinstance(node, Atom)
            and ("A" <= node.text <= "F" or int(node.text, 36) <= size)
        ):
            return int(node.text, 36)
        return number(node)

    return [list(map(entry, nodes)) for nodes in lists]


def is_digit_word(node: Node) -> bool:
    return isinstance(node, Atom) and _DIGIT_WORD.fullmatch(node.text) is not None


def characters(node: Node) -> list[Node]:
    """A digit word, as one entry for each character."""
    if not isinstance(node, Atom) or not is_digit_word(node):
        return [node]
    limits.require(len(node.text), 2 * limits.SIZE, "the length of the word")
    if re.fullmatch("[Aa][0-9]{5,6}", node.text):
        raise ReadError(f"{excerpt(node.text)} looks like an A-number, and not like a word of digits", node.position)
    return [Atom(character, position) for position, character in enumerate(node.text, node.position)]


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


def words(nodes: Iterable[Node]) -> list[list[int]]:
    """The parts of one object, each a bracketed list of integers or a bare digit word."""
    return with_letters([characters(node) if isinstance(node, Atom) else members(node) for node in nodes])


def word(node: Node) -> list[int]:
    return words([node])[0]


def lists_of_numbers(node: Node, what: str) -> list[list[int]]:
    return [numbers(child, what) for child in members(group_of(node, "a list"))]


def words_in_groups(groups: list[Group]) -> list[list[int]]:
    """Cycles or blocks. If none has a separator, as in (13)(2), their characters are digits, unless the numbers fit."""
    children = [members(group) for group in groups]
    if any(len(nodes) != 1 or not is_digit_word(nodes[0]) for nodes in children):
        return with_letters(children)
    texts = {node.text for (node,) in children if isinstance(node, Atom)}
    if texts <= set(map(str, range(len(texts) + 1))):
        return with_letters(children)
    return with_letters([characters(node) for (node,) in children])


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
