"""Fishburn trees and covers in writing. A tree has a reader of its own, since it nests deeper than any other text."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from pmcore.core.errors import ReadError, excerpt
from pmcore.core.value import require_size
from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.trees.statistics import height
from pmcore.objects.words.notation import WordNotation
from pmcore.objects.words.word import Word
from pmcore.text.conventions import FROM_1
from pmcore.text.cursor import Cursor
from pmcore.text.notation import Candidate, Notation, Restated
from pmcore.text.numbers import group_of, joined, members, number, unspell_numbers, words_in_groups
from pmcore.text.syntax import Atom, Group

Subtree = list[Any] | None
"""A tree in its JSON form: `[left, label, right]`, or None if it is empty."""

_CALL = re.compile(r"(?P<opening>\s*(?:pmcore\.)?FishburnTree\()(?P<argument>.*)\)", re.S)
# What tells nested nodes from a flat list of labels: a second opening bracket, or a way to write an empty subtree.
_IS_NESTED = re.compile(r"[\[(][^\[(]*+[\[(]|\b(?:null|None)\b|,\s*∅|[0-9]\[\s*\.")
_TOKEN = re.compile(
    r"(?P<open>LabelledBinaryTree\(\[|(?P<root>[0-9]+)?\[|\()"
    r"|(?P<close>\],\s*label\s*=\s*(?P<label>[0-9]+)\)|[\])])"
    r"|(?P<empty>null\b|None\b|∅|\.)"
    r"|(?P<comma>,)"
    r"|(?P<number>-?\w+)"
    r"|\S"
)
_SAGE_OPENER = "LabelledBinaryTree(["
_SAGE_HEIGHT = 90  # Python parses brackets 200 deep, and each node takes two


def _least_label(convention: str) -> int:
    """Return the number from which labels are written."""
    return 1 if convention else 0


def _node(items: list[Subtree | int], opener: re.Match[str]) -> Subtree:
    """Return the node with these items. In round brackets, its empty subtrees may be left out, but then all are."""
    may_be_short = opener[0] == "(" and None not in items
    match items:
        case [list() | None, int(), list() | None]:
            return items
        case [int() as label] if may_be_short:
            return [None, label, None]
        case [list() as left, int() as label] if may_be_short:
            return [left, label, None]
        case [int() as label, list() as right] if may_be_short:
            return [None, label, right]
    message = "Expected a node such as ((0),1,(0)), ((0),1) or (0), or [left, label, right] with null for none"
    raise ReadError(message, opener.start())


def _closes(opener: re.Match[str], closer: re.Match[str]) -> bool:
    """Say whether a closing bracket belongs to an opening one."""
    if opener[0] == _SAGE_OPENER:
        return closer["label"] is not None
    return closer[0] == (")" if opener[0] == "(" else "]")


def _read_nested(text: str, least_label: int) -> Any:
    """Read a tree that is written as nested nodes, and return its JSON form.

    These all spell the root 1 with the left child 0:

        ((0),1)                                                       as pmcore prints it
        [[null,0,null],1,null]                                        JSON
        1[0[., .], .]                                                 as Sage prints it
        LabelledBinaryTree([LabelledBinaryTree([None, None], label=0), None], label=1)

    A tree may be as high as it is large, so this keeps a stack where another reader would use recursion.
    """
    # For each node that is not closed yet: its opening bracket, and the items of its parent that came before it.
    unclosed: list[tuple[re.Match[str], list[Subtree | int]]] = []
    items: list[Subtree | int] = []  # the subtrees and labels of the innermost of those nodes, so far
    expects_item = True
    for token in Cursor(_TOKEN.finditer(text), text):
        match token.lastgroup:
            case "open" if expects_item:
                unclosed.append((token, items))
                require_size(len(unclosed))
                items = []
            case "comma" if not expects_item and unclosed and len(items) <= 3:
                expects_item = True
            case "close" if unclosed and _closes(unclosed[-1][0], token):
                opener, parent_items = unclosed.pop()
                label_outside = token["label"] or opener["root"]  # Sage puts it before or after the brackets
                if label_outside:
                    items.insert(1, number(Atom(label_outside, token.start())) - least_label)
                parent_items.append(_node(items, opener))
                items = parent_items
                expects_item = False
            case "number" if expects_item and unclosed:
                items.append(number(Atom(token[0], token.start())) - least_label)
                expects_item = False
            case "empty" if expects_item:
                items.append(None)
                expects_item = False
            case _:
                message = f"{excerpt(token[0])} has no meaning here, in a tree such as ((0),1,(0))"
                raise ReadError(message, token.start())
    if unclosed:
        opener, _ = unclosed[-1]
        raise ReadError(f"The bracket {excerpt(opener[0])} is never closed", opener.start())
    return items[0]


def _write_nested(tree: FishburnTree, empty: str, layout: Callable[[Subtree, int, Subtree], list[Any]]) -> str:
    """Write a tree without recursion. `layout` lists the strings of one node, with its subtrees in their places."""
    pending: list[Subtree | str] = [tree.to_json()]  # what is still to be written, with the next piece last
    written = []
    while pending:
        piece = pending.pop()
        if isinstance(piece, str):
            written.append(piece)
        elif piece is None:
            written.append(empty)
        else:
            pending.extend(reversed(layout(*piece)))
    return "".join(written)


def _text_layout(left: Subtree, label: int, right: Subtree) -> list[Subtree | str]:
    pieces: list[Subtree | str] = ["("]
    if left:
        pieces += [left, ","]
    pieces.append(str(label))
    if right:
        pieces += [",", right]
    pieces.append(")")
    return pieces


def _json_layout(left: Subtree, label: int, right: Subtree) -> list[Subtree | str]:
    return ["[", left, f",{label},", right, "]"]


def _sage_layout(left: Subtree, label: int, right: Subtree) -> list[Subtree | str]:
    return [_SAGE_OPENER, left, ", ", right, f"], label={label})"]


class _Labels(Word):
    """The labels of a tree in in-order. Any integers will do here, since the tree checks them when it is made."""

    __slots__ = ()

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        return


class TreeNotation(Notation[FishburnTree]):
    """A tree is written as nested nodes, or as the word of its labels in in-order."""

    preview = "tree"
    conventions = (FROM_1,)

    def plain_candidate(self, text: str, convention: str) -> Candidate | None:
        call = _CALL.fullmatch(text)
        if call:
            text = " " * len(call["opening"]) + call["argument"]  # the blanks keep the positions in errors right
        if not _IS_NESTED.search(text):
            return None
        return Candidate("nested nodes", _read_nested(text, _least_label(convention)))

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        for word in WordNotation(_Labels).candidates(tree, convention):
            yield word._replace(how=f"the labels in in-order, as {word.how}")

    def text(self, value: FishburnTree) -> str:
        return _write_nested(value, "∅", _text_layout)

    def json(self, value: FishburnTree) -> str:
        return _write_nested(value, "null", _json_layout)

    def sage(self, value: FishburnTree) -> str:
        if height(value) > _SAGE_HEIGHT:
            return str(list(value.labels))
        return _write_nested(value, "None", _sage_layout)

    def restated(self, value: FishburnTree, convention: str) -> Restated:
        labels_from_1 = tuple(label + 1 for label in value.labels)
        return self._as_is(value._trusted(labels_from_1))

    def spell(self, value: FishburnTree) -> str:
        return joined(value.labels, ".")

    def unspell(self, text: str, value_type: type[FishburnTree]) -> FishburnTree:
        return value_type(unspell_numbers(text))


class CoverNotation(Notation[FishburnCover]):
    """A cover is written as its blocks in order, as in {0}{1,0}."""

    preview = "blocks"
    conventions = (FROM_1,)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = tree.inner(1)
        if len(group.children) == 1 and not group.inner().children:
            yield Candidate("the empty list of blocks", members(group.inner()))
        elif group.depth < 2:
            raise ReadError("Expected blocks such as {0}{1,0}.")
        else:
            blocks = words_in_groups([group_of(node, "a block") for node in members(group)])
            least_label = _least_label(convention)
            yield Candidate("a list of blocks", [[entry - least_label for entry in block] for block in blocks])

    def text(self, value: FishburnCover) -> str:
        return "".join("{" + joined(block) + "}" for block in value.blocks) or "∅"

    def sage(self, value: FishburnCover) -> str:
        return str(value.to_json())

    def restated(self, value: FishburnCover, convention: str) -> Restated:
        blocks_from_1 = [[entry + 1 for entry in block] for block in value.blocks]
        return self._as_is(value._of_blocks(blocks_from_1))

    def spell(self, value: FishburnCover) -> str:
        return "/".join(joined(block, ".") for block in value.blocks)

    def unspell(self, text: str, value_type: type[FishburnCover]) -> FishburnCover:
        blocks = text.split("/") if text else []
        return value_type([unspell_numbers(block) for block in blocks])


NOTATIONS = (TreeNotation(FishburnTree), CoverNotation(FishburnCover))
