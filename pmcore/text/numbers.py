"""Taking numbers and lists of numbers out of a syntax tree. These are the tools from which notations are made."""

import re
from collections.abc import Container, Iterable, Sequence

from pmcore.core import limits
from pmcore.core.errors import LimitError, ReadError, excerpt
from pmcore.text.syntax import SEPARATORS, Atom, Group, Mark, Node, item_text

# 12, -3, or a float such as 12. or 12.00, but not -0. With three zeros, as in 12.000, the dot may mark thousands.
_INTEGER = re.compile(r"((?!-0)-?[0-9]+)(?:\.0?0?)?")
# 1.200000e+01, as NumPy's savetxt writes 12.
_SCIENTIFIC = re.compile(r"(?P<units>[0-9])\.(?P<decimals>[0-9]*)e\+(?P<exponent>0[0-9])")
# A word with one entry for each character, such as 0102 or 31A2. In lower case it needs a digit, or it may be prose.
_DIGIT_WORD = re.compile(r"[0-9A-Z]+|[a-z]*[0-9][0-9a-z]*")
_A_NUMBER = re.compile("[Aa][0-9]{5,6}")


def number(node: Node) -> int:
    """Return the integer that a node spells."""
    if isinstance(node, Group):
        raise ReadError("Expected a number, but found a bracket or a set", node.position)
    text = node.text
    if match := _INTEGER.fullmatch(text):
        if len(match[1].lstrip("-")) > limits.DIGITS:
            raise LimitError(f"Too large: {excerpt(text)} has more than the limit of {limits.DIGITS} digits.")
        return int(match[1])
    if match := _SCIENTIFIC.fullmatch(text):
        decimals = match["decimals"]
        exponent = int(match["exponent"])
        is_whole = len(decimals.rstrip("0")) <= exponent
        may_be_rounded = len(decimals) < exponent
        if is_whole and not may_be_rounded:
            return int(match["units"] + decimals[:exponent])
    raise ReadError(f"{excerpt(text)} is not an integer", node.position)


def with_letters(lists: Sequence[Sequence[Node]]) -> list[list[int]]:
    """Return the integers in all the lists of one object, where A may stand for 10, B for 11, and so on.

    Letters count only if the object has digits too. A letter other than A to F must not exceed the object's size.
    """
    size = sum(map(len, lists))
    has_digit = any(isinstance(node, Atom) and node.text.isdigit() for nodes in lists for node in nodes)

    def entry(node: Node) -> int:
        text = node.text if isinstance(node, Atom) else ""
        is_letter = text.isalpha() and text.isascii() and len(text) == 1
        if is_letter and has_digit:
            value = int(text, 36)
            if "A" <= text <= "F" or value <= size:
                return value
        return number(node)

    return [list(map(entry, nodes)) for nodes in lists]


def is_digit_word(node: Node) -> bool:
    """Return whether a node may be a word with one entry for each character, such as 0102 or 31A2."""
    return isinstance(node, Atom) and _DIGIT_WORD.fullmatch(node.text) is not None


def characters(node: Node) -> list[Node]:
    """Split a digit word into one atom for each character. Any other node stays whole."""
    if not isinstance(node, Atom) or not is_digit_word(node):
        return [node]
    limits.require(len(node.text), 2 * limits.SIZE, "the length of the word")
    if _A_NUMBER.fullmatch(node.text):
        raise ReadError(f"{excerpt(node.text)} looks like an A-number, and not like a word of digits", node.position)
    return [Atom(character, position) for position, character in enumerate(node.text, node.position)]


def group_of(node: Node, what: str) -> Group:
    """Return a node that has to be in brackets. `what` tells the error message what was expected."""
    if isinstance(node, Atom):
        raise ReadError(f"Expected {what} in brackets, but found {excerpt(node.text)}", node.position)
    return node


def members(group: Group, separators: Container[str] = SEPARATORS) -> list[Node]:
    """Return the members of a list, and refuse any mark that is not a separator.

    Separators may trail, as in `1, 2,,`. But no member may be missing before another, as in `1,, 2` or `, 1`.
    """
    group.allow(separators)
    is_spreadsheet_row = group.marks == {"\t"} and not group.bracket  # elsewhere, tabs only indent
    member_ends = "\t" if is_spreadsheet_row else ",;&+|"
    awaits_member = True
    first_gap = None
    for item in group.items:
        if not isinstance(item, Mark):
            if first_gap is not None:
                raise ReadError("An entry is missing before this separator", first_gap)
            awaits_member = False
        elif item.text in member_ends:
            if awaits_member and first_gap is None:
                first_gap = item.position
            awaits_member = True
    return group.children


def numbers(node: Node, what: str = "a list of numbers") -> list[int]:
    """Return the integers of a list in brackets."""
    return [number(child) for child in members(group_of(node, what))]


def words(nodes: Iterable[Node]) -> list[list[int]]:
    """Return the words that make up one object. Each node is a list in brackets, or a bare digit word."""
    return with_letters([characters(node) if isinstance(node, Atom) else members(node) for node in nodes])


def word(node: Node) -> list[int]:
    """Return the entries of a list in brackets, or of a bare digit word."""
    return words([node])[0]


def lists_of_numbers(node: Node, what: str) -> list[list[int]]:
    """Return the integers of a list of lists. `what` tells the error message what each inner list is."""
    return [numbers(child, what) for child in members(group_of(node, "a list"))]


def words_in_groups(groups: list[Group]) -> list[list[int]]:
    """Return the elements of some cycles or blocks.

    If no group has a separator, as in (13)(2), each character is an element. The exception is when the numbers already
    fit as they are, as in (1)(2)…(10).
    """
    contents = [members(group) for group in groups]
    if any(len(nodes) != 1 or not is_digit_word(nodes[0]) for nodes in contents):
        return with_letters(contents)
    texts = {item_text(node) for (node,) in contents}
    fitting_numbers = {str(element) for element in range(len(texts) + 1)}
    if texts <= fitting_numbers:
        return with_letters(contents)
    return with_letters([characters(node) for (node,) in contents])


def joined(entries: Iterable[object], separator: str = ",") -> str:
    """Write entries with a separator between them."""
    return separator.join(map(str, entries))


def unspell_numbers(text: str, separator: str = ".") -> list[int]:
    """Return the numbers in a piece of a link, such as `2.3.1`."""
    pieces = text.split(separator) if text else []
    for piece in pieces:
        if not (piece.isascii() and piece.isdigit() and len(piece) <= limits.DIGITS):
            raise ReadError(f"{excerpt(piece)} is not a number.")
    return [int(piece) for piece in pieces]
