"""Fishburn trees and covers, with the rules of the maps as Cerbai and Claesson give them.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, product
from typing import Any

_Tree = list[Any] | None
"""A tree in its JSON form: `[left, label, right]`, or `None` if it is empty."""


def tree_of_word(word: Sequence[int]) -> _Tree:
    """Return the tree whose root is the leftmost largest letter, with the letters on either side as its subtrees.

    >>> tree_of_word([0, 1])
    [[None, 0, None], 1, None]
    """
    if not word:
        return None
    root = word.index(max(word))
    return [tree_of_word(word[:root]), word[root], tree_of_word(word[root + 1 :])]


def _nodes_in_order(tree: _Tree) -> list[list[Any]]:
    if tree is None:
        return []
    left, _, right = tree
    return [*_nodes_in_order(left), tree, *_nodes_in_order(right)]


def _decreasing_trees(n: int, bound: int) -> list[_Tree]:
    """List the trees with n labels below `bound`, in which a left child is smaller and a right child is not larger."""
    if n == 0:
        return [None]
    trees: list[_Tree] = []
    for label, left_size in product(range(bound), range(n)):
        left_trees = _decreasing_trees(left_size, label)
        right_trees = _decreasing_trees(n - 1 - left_size, label + 1)
        trees += [[left, label, right] for left, right in product(left_trees, right_trees)]
    return trees


def _is_fishburn_tree(tree: _Tree) -> bool:
    """Say whether the labels skip no value, and are new exactly at the first node and at those with a left child."""
    seen: set[int] = set()
    for position, (left, label, _) in enumerate(_nodes_in_order(tree)):
        must_be_new = position == 0 or left is not None
        if must_be_new != (label not in seen):
            return False
        seen.add(label)
    return seen == set(range(len(seen)))


def fishburn_trees(n: int) -> Iterator[_Tree]:
    """List the Fishburn trees by searching all decreasing trees."""
    return filter(_is_fishburn_tree, _decreasing_trees(n, n))


def cover_of_tree(tree: _Tree, parent: int | None = None) -> dict[int, list[int]]:
    """Cut a tree into its maximal chains of right children, and return the labels of each chain by its index.

    A chain that starts on the left spine has its own first label as its index. Any other chain has the label of its
    parent, which the recursion passes as `parent`.
    """
    if tree is None:
        return {}
    is_on_spine = parent is None
    index = tree[1] if parent is None else parent
    blocks: dict[int, list[int]] = {}
    node: _Tree = tree
    while node is not None:
        left, label, right = node
        blocks.setdefault(index, []).append(label)
        if is_on_spine and node is tree:
            blocks |= cover_of_tree(left)
        else:
            blocks |= cover_of_tree(left, label)
        node = right
    return blocks


def fishburn_covers(n: int, blocks: tuple[list[int], ...] = ()) -> Iterator[list[list[int]]]:
    """List the Fishburn covers that start with these blocks and have n more entries.

    Block j is a non-empty multiset of numbers up to j, in decreasing order, and every index occurs in some block.
    """
    index = len(blocks)
    if n == 0 and set().union(*blocks) == set(range(index)):
        yield list(blocks)
    for size in range(1, n + 1):
        for block in combinations_with_replacement(range(index, -1, -1), size):
            yield from fishburn_covers(n - size, (*blocks, list(block)))


def word_of_cover(blocks: Sequence[Sequence[int]]) -> list[int]:
    """Return the modified ascent sequence of a cover.

    The blocks that contain their own index are written one after the other. Then each other block j, from the last
    to the first, is inserted just before the leftmost j.
    """
    word: list[int] = []
    for j, block in enumerate(blocks):
        if j in block:
            word += block
    for j in reversed(range(len(blocks))):
        if j not in blocks[j]:
            leftmost = word.index(j)
            word[leftmost:leftmost] = blocks[j]
    return word
