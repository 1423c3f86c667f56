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
from pmcore.text.notation import Candidate, Notation, Restated
from pmcore.text.numbers import group_of, joined, members, number, unspell_numbers, words_in_groups
from pmcore.text.syntax import Atom, Group

_CALL = re.compile(r"(\s*(?:pmcore\.)?FishburnTree\()(.*)\)", re.S)
_IS_NESTED = re.compile(r"[\[(][^\[(]*+[\[(]|\b(?:null|None)\b|,\s*∅|[0-9]\[\s*\.")
_TOKEN = re.compile(
    r"(?P<open>LabelledBinaryTree\(\[|(?P<root>[0-9]+)?\[|\()|(?P<close>\],\s*label\s*=\s*(?P<label>[0-9]+)\)|[\])])"
    r"|(?P<empty>null\b|None\b|∅|\.)|(?P<comma>,)|(?P<number>-?\w+)|\S"
)
_CLOSERS = {"(": ")", "LabelledBinaryTree([": "label"}
_SAGE_HEIGHT = 90  # Python parses brackets 200 deep, and each node takes two


def _node(items: list[Any], opener: re.Match[str]) -> list[Any]:
    """In round brackets, the empty subtrees may all be left out."""
    labels = [index for index, item in enumerate(items) if isinstance(item, int)]
    is_short = opener[0] == "(" and None not in items
    if len(labels) != 1 or labels[0] > 1 or len(items) - labels[0] > 2 or (len(items) < 3 and not is_short):
        message = "Expected a node such as ((0),1,(0)), ((0),1) or (0), or [left, label, right] with null for none"
        raise ReadError(message, opener.start())
    return [None, *items, None][labels[0] : labels[0] + 3]


def _closes(token: re.Match[str], opener: re.Match[str]) -> bool:
    return _CLOSERS.get(opener[0], "]") == ("label" if token["label"] else token[0])


def _nested(text: str, first: int) -> Any:
    """`first` is the least label as it is written. Sage prints a label before its subtrees: 1[0[., .], .]."""
    opened, items, is_due = list[tuple[re.Match[str], list[Any]]](), list[Any](), True  # whether an item comes next
    for token in _TOKEN.finditer(text):
        kind, position = token.lastgroup, token.start()
        if kind == "open" and is_due:
            opened.append((token, items))
            require_size(len(opened))
            items = []
        elif kind == "close" and opened and _closes(token, opened[-1][0]):
            opener, outer = opened.pop()
            if label := token["label"] or opener["root"]:
                items.insert(1, number(Atom(label, position)) - first)
            items = [*outer, _node(items, opener)]
        elif is_due and (kind == "empty" or (kind == "number" and opened)):
            items.append(None if kind == "empty" else number(Atom(token[0], position)) - first)
        elif kind != "comma" or is_due or not opened or len(items) > 3:
            raise ReadError(f"{excerpt(token[0])} has no meaning here, in a tree such as ((0),1,(0))", position)
        is_due = kind in ("open", "comma")
    if opened:
        raise ReadError(f"The bracket {excerpt(opened[-1][0][0])} is never closed", opened[-1][0].start())
    return items[0]


def _written(tree: FishburnTree, empty: str, parts: Callable[[Any, str, Any], list[Any]]) -> str:
    """`parts` gives the text of a node, with its subtrees left in it."""
    waiting: list[Any] = [tree.to_json()]
    pieces = []
    while waiting:
        if isinstance(top := waiting.pop(), list):
            waiting += reversed(parts(top[0], str(top[1]), top[2]))
        else:
            pieces.append(empty if top is None else top)
    return "".join(pieces)


class TreeNotation(Notation[FishburnTree]):
    preview = "tree"
    conventions = (FROM_1,)

    def plain_candidate(self, text: str, convention: str) -> Candidate | None:
        text = " " * len(call[1]) + call[2] if (call := _CALL.fullmatch(text)) else text
        return Candidate("nested nodes", _nested(text, bool(convention))) if _IS_NESTED.search(text) else None

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        for each in WordNotation(Word).candidates(tree, convention):
            yield each._replace(how=f"the labels in in-order, as {each.how}")

    def text(self, value: FishburnTree) -> str:
        def parts(left: Any, label: str, right: Any) -> list[Any]:
            return ["(", *([left, ","] if left else []), label, *([",", right] if right else []), ")"]

        return _written(value, "∅", parts)

    def json(self, value: FishburnTree) -> str:
        return _written(value, "null", lambda left, label, right: ["[", left, f",{label},", right, "]"])

    def sage(self, value: FishburnTree) -> str:
        if height(value) > _SAGE_HEIGHT:
            return str(list(value.labels))
        return _written(
            value, "None", lambda left, label, right: ["LabelledBinaryTree([", left, ", ", right, f"], label={label})"]
        )

    def restated(self, value: FishburnTree, convention: str) -> Restated:
        return self._as_is(value._trusted(tuple(label + 1 for label in value.labels)))

    def spell(self, value: FishburnTree) -> str:
        return joined(value.labels, ".")

    def unspell(self, text: str, value_type: type[FishburnTree]) -> FishburnTree:
        return value_type(unspell_numbers(text))


class CoverNotation(Notation[FishburnCover]):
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
            yield Candidate("a list of blocks", [[entry - bool(convention) for entry in block] for block in blocks])

    def text(self, value: FishburnCover) -> str:
        return "".join(f"{{{joined(block)}}}" for block in value.blocks) or "∅"

    def sage(self, value: FishburnCover) -> str:
        return str(value.to_json())

    def restated(self, value: FishburnCover, convention: str) -> Restated:
        return self._as_is(value._of_blocks([entry + 1 for entry in block] for block in value.blocks))

    def spell(self, value: FishburnCover) -> str:
        return "/".join(joined(block, ".") for block in value.blocks)

    def unspell(self, text: str, value_type: type[FishburnCover]) -> FishburnCover:
        return value_type([unspell_numbers(block) for block in text.split("/")] if text else [])


NOTATIONS = (TreeNotation(FishburnTree), CoverNotation(FishburnCover))
