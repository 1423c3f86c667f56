"""Fishburn trees, stored as their labels in in-order. Nothing here recurses, as trees are deep."""

from collections.abc import Iterable, Sequence
from typing import Any

from pmcore.core import arguments
from pmcore.core.diagrams import Tree
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.numbering import shown
from pmcore.core.value import Value, Views, require_size
from pmcore.objects.words import CayleyPermutation

# Where the subtrees stand in a node [left, label, right].
_LEFT = 0
_RIGHT = 2


def _parents(labels: Sequence[int]) -> list[int]:
    """Return the parent of each node, and 0 for the root, in the Cartesian tree of these labels.

    The root of that tree is the leftmost largest label, and its two subtrees are built likewise from the two sides.

    >>> _parents([0, 1, 0, 1])
    [2, 0, 4, 2]
    """
    parents = [0] * len(labels)
    right_spine: list[int] = []  # of the tree so far, from its root down
    for node, label in enumerate(labels, 1):
        # The new node joins the spine. The part of the spine with smaller labels becomes its left subtree.
        left_child = 0
        while right_spine and labels[right_spine[-1] - 1] < label:
            left_child = right_spine.pop()
        if left_child:
            parents[left_child - 1] = node
        if right_spine:
            parents[node - 1] = right_spine[-1]
        right_spine.append(node)
    return parents


def _flattened(nested: Any) -> tuple[tuple[int, ...], list[int]]:
    """Return the labels of a nested tree in in-order, and the parent of each node.

    A left child is met before its parent has a number in in-order. So a node is known by its number in preorder at
    first, and the parents are translated at the end.

    >>> _flattened([[None, 0, None], 1, [None, 0, None]])
    ((0, 1, 0), [2, 0, 2])
    """
    labels = []
    parents_in_preorder = []
    in_order_number = [0]  # by the number in preorder; 0 stands for the parent of the root in both orders
    # The nodes whose left subtrees are being read, each with its parent, its label and its right subtree.
    waiting: list[tuple[int, int, Any, Any]] = []
    subtree = nested
    parent = 0
    while subtree is not None or waiting:
        # Go down to the left as far as possible.
        while subtree is not None:
            fields = arguments.items(subtree, "A node")
            if len(fields) != 3:
                raise ReadError(f"A node is [left, label, right], not a list of {len(fields)}.")
            left, label, right = fields
            node = len(in_order_number)
            require_size(node)
            in_order_number.append(0)
            waiting.append((node, parent, label, right))
            subtree = left
            parent = node
        # Number the lowest node that waits, and go on with its right subtree.
        node, parent, label, right = waiting.pop()
        labels.append(label)
        parents_in_preorder.append(parent)
        in_order_number[node] = len(labels)
        subtree = right
        parent = node
    parents = [in_order_number[parent] for parent in parents_in_preorder]
    return arguments.integers(labels, "The labels"), parents


def _check_decreasing(labels: Sequence[int], parents: Sequence[int]) -> None:
    """Refuse a tree unless each left child is smaller than its parent, and no right child is larger."""
    for node, parent in enumerate(parents, 1):
        if not parent:
            continue
        label = labels[node - 1]
        parent_label = labels[parent - 1]
        if node < parent and label >= parent_label:
            message = f"The left child {shown(label)} is not smaller than its parent {shown(parent_label)}."
            raise MembershipError(message, (node, parent))
        if label > parent_label:
            message = f"The right child {shown(label)} is larger than its parent {shown(parent_label)}."
            raise MembershipError(message, (node, parent))


def _check_new_labels(labels: Sequence[int], parents: Sequence[int]) -> None:
    """Refuse a tree unless, after the first node, the new labels are exactly at the nodes with a left child."""
    with_left_child = {parent for node, parent in enumerate(parents, 1) if node < parent}
    seen = set()
    for node, label in enumerate(labels, 1):
        is_new = label not in seen
        has_left_child = node in with_left_child
        if node > 1 and is_new != has_left_child:
            if has_left_child:
                fault = f"has a left child, so it must be the first with the label {shown(label)}, but it is not"
            else:
                fault = f"is the first with the label {shown(label)}, so it must have a left child, but it has none"
            raise MembershipError(f"Node {node} from the left {fault}.", [node])
        seen.add(label)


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
        items = [] if tree is None else arguments.items(tree, "A tree")
        is_nested = any(item is None or isinstance(item, Iterable) for item in items)
        if is_nested:
            labels, parents = _flattened(items)
        else:
            labels = arguments.integers(items, "The labels")
            require_size(len(labels))
            parents = _parents(labels)
        try:
            _check_decreasing(labels, parents)
            _check_new_labels(labels, parents)
            CayleyPermutation._check(labels)
        except MembershipError as error:
            raise MembershipError(str(error), error.elements, Tree(labels, parents)) from None
        self._parts = labels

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
        # Node 0 is an extra one, which gets the root as its right child.
        nodes: list[list[Any]] = [[None, label, None] for label in (None, *self._parts)]
        for node, parent in enumerate(self.parents, 1):
            side = _LEFT if node < parent else _RIGHT
            nodes[parent][side] = nodes[node]
        root: list[Any] | None = nodes[0][_RIGHT]
        return root

    def _expression(self) -> str:
        return f"FishburnTree({list(self._parts)})"  # Python cannot parse a deeply nested one

    def _views(self) -> Views:
        return {"Tree": lambda: Tree(self._parts, self.parents)}
