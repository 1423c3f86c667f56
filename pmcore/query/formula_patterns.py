"""Formulas that are sets of patterns in disguise.

`any(x[i] > x[j] > x[j+1] for i < j)` says that a word contains the pattern 3-21. Each index brings a block of
neighboring letters, here one letter for i and two for j. If the formula only compares those letters with each other,
then it depends only on how the blocks lie among each other, and on the relative order of their letters. There are
finitely many cases, and each case in which the formula is true is a vincular pattern.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from operator import itemgetter
from typing import NamedTuple

from pmcore.patterns.classical import relative_orders
from pmcore.patterns.words import WordPattern
from pmcore.query import tree
from pmcore.query.tree import COMPARISONS, CONNECTIVES, Call, Chain, Entry, Index, Leaf, Node, Quantifier
from pmcore.query.windows import position_of, shifted_index

_MOST_LETTERS = 5
_MOST_PATTERNS = 100


class _Layout(NamedTuple):
    """One way for the blocks to lie among each other. They may overlap."""

    length: int
    places: tuple[int, ...]
    """For each index, the letter of the pattern at which it stands, counted from 0."""
    adjacent: frozenset[int]


@lru_cache(maxsize=256)
def as_patterns(formula: Quantifier, repeats: bool) -> tuple[WordPattern, ...] | None:
    """Return patterns of which a word contains one exactly if the formula `any(…)` is true, or `None` if that fails.

    Unless the words have `repeats`, patterns with equal letters are left out.

    >>> from pmcore import family
    >>> from pmcore.query.conditions import tree_of
    >>> as_patterns(tree_of(family("permutation"), "any(x[i] > x[j] > x[j+1] for i < j)"), repeats=False)
    (pattern('2-10'),)
    """
    test = Call("and", tree.parts_of(formula))
    blocks = _blocks(formula, test)
    if blocks is None or sum(map(len, blocks.values())) > _MOST_LETTERS or not _only_compares(test, blocks):
        return None
    patterns = []
    for layout in _layouts(formula, blocks):
        holds = _on_layout(test, dict(zip(blocks, layout.places, strict=True)))
        patterns += [
            WordPattern(word, layout.adjacent) for word in relative_orders(layout.length, repeats) if holds(word)
        ]
    different = tuple(dict.fromkeys(patterns))
    return different if len(different) <= _MOST_PATTERNS else None


def _blocks(formula: Quantifier, test: Node) -> dict[str, range] | None:
    """Return, for each index, the offsets at which letters must exist; or `None` if the test has other leaves."""
    offsets = {binding.name: [0] for binding in formula.bindings}
    for leaf in tree.leaves(test):
        if isinstance(leaf, Index):
            continue
        position = position_of(leaf)
        if position is None:
            return None
        index, offset = position
        offsets[index].append(offset)
    return {index: range(min(used), max(used) + 1) for index, used in offsets.items()}


def _only_compares(node: Node, blocks: dict[str, range]) -> bool:
    """Say whether a node only joins comparisons of letters, and of positions, with `and`, `or` and `not`."""
    if isinstance(node, Call) and node.function in CONNECTIVES:
        return all(_only_compares(part, blocks) for part in node.parts)
    if not (isinstance(node, Chain) and node.signs[0] in COMPARISONS):
        return False
    if all(isinstance(part, Entry) for part in node.parts):
        return True
    # A position outside its block could lie in a gap between two blocks, and the layout does not say how wide that is.
    positions = map(shifted_index, node.parts)
    return all(position is not None and position[1] in blocks[position[0]] for position in positions)


def _layouts(formula: Quantifier, blocks: dict[str, range]) -> Iterator[_Layout]:
    """Yield the ways to cover the letters of a pattern with the blocks, so that the indices are in the stated order."""
    for length in range(1, sum(map(len, blocks.values())) + 1):
        for places in product(*(range(-block[0], length - block[-1]) for block in blocks.values())):
            if not _is_in_order(formula, places):
                continue
            stretches = [
                range(place + block[0], place + block.stop)
                for place, block in zip(places, blocks.values(), strict=True)
            ]
            if len(set().union(*stretches)) == length:
                adjacent = frozenset(letter for stretch in stretches for letter in stretch[1:])
                yield _Layout(length, places, adjacent)


def _is_in_order(formula: Quantifier, places: tuple[int, ...]) -> bool:
    later = zip(formula.bindings[1:], places, places[1:], strict=False)
    return all(COMPARISONS[binding.sign](before, place) for binding, before, place in later if binding.sign)


def _on_layout(test: Node, places: dict[str, int]) -> tree.Evaluate:
    """Return the test as a function of the letters of a pattern, when the indices stand at these places."""

    def of_leaf(leaf: Leaf) -> tree.Evaluate:
        if isinstance(leaf, Index):
            return lambda word: places[leaf.name]
        position = position_of(leaf)
        assert position, "`_blocks` has checked the leaves"
        index, offset = position
        return itemgetter(places[index] + offset)

    return tree.compiled(test, of_leaf)
