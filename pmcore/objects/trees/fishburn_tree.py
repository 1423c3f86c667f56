"""Fishburn trees, stored as their labels in in-order. Nothing here recurses, as trees are deep."""

from collections.abc import Iterable, Sequence
from typing import Any

from pmcore.core import arguments
from pmcore.core.diagrams import Tree
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.numbering import shown
from pmcore.core.value import Value, Views, require_size
from pmcore.objects.words import CayleyPermutation


def _parents(labels: Sequence[int]) -> list[int]:
    """In the tree whose root is the leftmost largest label, and likewise on both sides of it."""
    parents, spine = [0] * len(labels), list[int]()
    for node, label in enumerate(labels, 1):
        child = 0
        while spine and labels[spine[-1] - 1] < label:
            child = spine.pop()
        if child:
            parents[child - 1] = node
        parents[node - 1] = spine[-1] if spine else 0
        spine.append(node)
    return parents


def _flattened(nested: Any) -> tuple[tuple[int, ...], list[int]]:
    """The labels of a nested tree in in-order, and the parent of each."""
    labels, above, waiting = list[Any](), [], list[tuple[list[Any], list[int], list[int]]]()
    node, parent = nested, [0]  # a node's number is put in its box when its turn comes, after its left child's
    while node is not None or waiting:
        while node is not None:
            if len(parts := arguments.items(node, "A node")) != 3:
                raise ReadError(f"A node is [left, label, right], not a list of {len(parts)}.")
            waiting.append((parts, parent, box := [0]))
            require_size(len(labels) + len(waiting))
            node, parent = parts[0], box
        (_, label, node), own_parent, parent = waiting.pop()
        labels.append(label)
        above.append(own_parent)
        parent[0] = len(labels)
    return arguments.integers(labels, "The labels"), [number for (number,) in above]


class FishburnTree(Value):
    """A binary tree with the labels 0..k − 1, whose left children are smaller and whose right children are not larger.

    In in-order, a label must be new exactly at the first node and at those with a left child. Element k is the k-th
    node in that order.

    Parameters
    ----------
    tree
        `None` or `[left, label, right]`, nested to any depth; or the flat list of the labels in in-order, which decides
        the shape.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the labels break the definition.

    Notes
    -----
    Python’s own `json`, `repr` and `==` give up on lists nested about 1,000 deep, which `to_json` can return. `write`,
    `read` and `repr` of the tree have no such limit.

    References
    ----------
    G. Cerbai and A. Claesson, *Fishburn trees*, arXiv:2211.07200, whose labels count from 1.

    Examples
    --------
    >>> import pmcore
    >>> tree = pmcore.FishburnTree([[None, 0, None], 1, [None, 0, None]])
    >>> tree, tree.parents, str(tree)
    (FishburnTree([0, 1, 0]), (2, 0, 2), '((0),1,(0))')
    """

    __slots__ = ()
    _parts: tuple[int, ...]

    def __init__(self, tree: Any) -> None:
        parts = [] if tree is None else arguments.items(tree, "A tree")
        if any(part is None or isinstance(part, Iterable) for part in parts):
            self._parts, parents = _flattened(parts)
        else:
            self._parts = arguments.integers(parts, "The labels")
            require_size(self.size)
            parents = _parents(self._parts)
        try:
            self._check(parents)
        except MembershipError as error:
            raise MembershipError(str(error), error.elements, Tree(self._parts, parents)) from None

    def _check(self, parents: Sequence[int]) -> None:
        labels, with_left_child, seen = self._parts, set(), set()
        for node, parent in enumerate(parents, 1):
            label, above = labels[node - 1], labels[parent - 1]
            if parent and label + (node < parent) > above:
                child = shown(label)
                fault = f"left child {child} is not smaller" if node < parent else f"right child {child} is larger"
                raise MembershipError(f"The {fault} than its parent {shown(above)}.", (node, parent))
            if node < parent:
                with_left_child.add(parent)
        for node, label in enumerate(labels, 1):
            if node > 1 and (label in seen) == (node in with_left_child):
                if label in seen:
                    fault = f"has a left child, so it must be the first with the label {shown(label)}, but it is not"
                else:
                    fault = f"is the first with the label {shown(label)}, so it must have a left child, but it has none"
                raise MembershipError(f"Node {node} from the left {fault}.", [node])
            seen.add(label)
        CayleyPermutation._check(labels)

    @property
    def labels(self) -> tuple[int, ...]:
        """The labels in in-order, which are a modified ascent sequence."""
        return self._parts

    @property
    def parents(self) -> tuple[int, ...]:
        """The parent of each node in turn, and 0 for the root. A left child comes before its parent."""
        return tuple(_parents(self._parts))

    @property
    def size(self) -> int:
        return len(self._parts)

    def to_json(self) -> list[Any] | None:
        nodes: list[list[Any]] = [[None, label, None] for label in (-1, *self._parts)]
        for node, parent in enumerate(self.parents, 1):
            nodes[parent][0 if node < parent else 2] = nodes[node]
        root: list[Any] | None = nodes[0][2]
        return root

    def _expression(self) -> str:
        return f"FishburnTree({list(self._parts)})"  # Python cannot parse a deeply nested one

    def _views(self) -> Views:
        return {"Tree": lambda: Tree(self._parts, self.parents)}
