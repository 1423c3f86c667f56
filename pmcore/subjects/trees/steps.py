"""The steps of the maps of Fishburn trees and covers."""

from collections.abc import Container

from pmcore.core.diagrams import Blocks, Grid, Tree
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import in_words, listed, named, ordinal
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.trees.statistics import top_down
from pmcore.objects.words import ModifiedAscentSequence
from pmcore.subjects.trees import families


def _part(tree: FishburnTree, nodes: Container[int]) -> Tree:
    """Draw a tree in which only these nodes have been placed."""
    labels = [label if node in nodes else None for node, label in enumerate(tree.labels, 1)]
    return Tree(labels, tree.parents)


def _first_blocks(cover: FishburnCover, last: int) -> Blocks:
    """Draw the blocks 0..last of a cover."""
    return Blocks(cover._elements[: last + 1], labels=cover._entries)


@narrates(families.to_tree)
def _rooting(sequence: ModifiedAscentSequence, tree: FishburnTree) -> Steps:
    """Make the leftmost largest entry the root, and do likewise on both sides of it."""
    parents = tree.parents
    subtrees: dict[int, tuple[int, int]] = {}  # the first and the last position of the subtree of each placed node
    for node in top_down(tree):
        parent = parents[node - 1]
        if not parent:
            role = "the root"
            first, last = 1, tree.size
        elif node < parent:
            role = f"the left child of the node from position {parent}"
            first, _ = subtrees[parent]
            last = parent - 1
        else:
            role = f"the right child of the node from position {parent}"
            first = parent + 1
            _, last = subtrees[parent]
        subtrees[node] = (first, last)
        label = tree.labels[node - 1]
        if first == last:
            reason = f"The {label} at position {node} is the only entry left in its part of the sequence."
        else:
            reason = (
                f"The largest value in positions {first} to {last} is {label}, "
                f"and it first occurs there at position {node}."
            )
        yield Step(f"{reason} It becomes {role}.", _part(tree, subtrees), [node])


@narrates(families.in_order)
def _reading(tree: FishburnTree, sequence: ModifiedAscentSequence) -> Steps:
    """Read the labels from left to right."""
    for node, label in enumerate(tree.labels, 1):
        sentence = (
            f"The {ordinal(node)} node from the left is labeled {label}, so position {node} gets the value {label}."
        )
        yield entry_step(sentence, sequence, node)


@narrates(families.to_cover)
def _chaining(tree: FishburnTree, cover: FishburnCover) -> Steps:
    """Make each maximal chain of right children a block."""
    for index, (chain, block) in enumerate(zip(families.chains(tree), cover.blocks, strict=True)):
        start = "on the left spine, at" if block[0] == index else "off the left spine, as the left child of"
        sentence = (
            f"The marked chain of right children has the labels {listed(block)}. "
            f"It starts {start} a node labeled {index}, so it becomes block {index}."
        )
        yield Step(sentence, _first_blocks(cover, index), cover._elements[index], marked_in_source=chain)


@narrates(families.of_cover)
def _hanging(cover: FishburnCover, tree: FishburnTree) -> Steps:
    """Lay the chains that start on the left spine from the root down, and then hang the other chains on them."""
    chains = families.chains(tree)
    indices = range(len(chains) - 1, -1, -1)
    on_spine = [index for index in indices if index in cover.blocks[index]]
    off_spine = [index for index in indices if index not in cover.blocks[index]]
    placed: set[int] = set()
    for index in on_spine + off_spine:
        block = cover.blocks[index]
        placed.update(chains[index])
        if index in block:
            rule = "contains its own number, so its chain of right children starts at the next node of the left spine"
        else:
            rule = (
                "does not contain its own number, so its chain of right children hangs "
                f"to the left of the leftmost node labeled {index}"
            )
        sentence = f"Block {index} is {listed(block)}. It {rule}."
        yield Step(sentence, _part(tree, placed), chains[index], marked_in_source=cover._elements[index])


@narrates(families.to_matrix)
def _tallying(cover: FishburnCover, matrix: FishburnMatrix) -> Steps:
    """Fill a column for each block, by counting how often the block holds each entry."""
    for index, (block, elements) in enumerate(zip(cover.blocks, cover._elements, strict=True)):
        cells = {(row, column): units for (row, column), units in matrix.cells.items() if column <= index + 1}
        rows = named("row", (entry + 1 for entry in reversed(block)))
        sentence = (
            f"Block {index} is {listed(block)}, and it fills column {index + 1}. "
            f"Each entry of the block adds 1 in the row whose number is one larger: here, in {rows}."
        )
        yield Step(sentence, Grid(matrix.dim, cells, counted=True), elements)


@narrates(families.of_matrix)
def _listing(matrix: FishburnMatrix, cover: FishburnCover) -> Steps:
    """Make a block of each column, by listing its rows with their multiplicities."""
    for index, (block, elements) in enumerate(zip(cover.blocks, cover._elements, strict=True)):
        rows = in_words(entry + 1 for entry in reversed(block))
        sentence = (
            f"In column {index + 1}, list the number of each row as many times as its entry says: {rows}. "
            f"Subtracting 1 from each number gives block {index}, which is {listed(block)}."
        )
        yield Step(sentence, _first_blocks(cover, index), elements)


@narrates(families.flip)
def _flipping(cover: FishburnCover, flipped: FishburnCover) -> Steps:
    """Let each entry i of block j become an entry `last − j` of block `last − i`."""
    last = len(cover.blocks) - 1
    for index, block in enumerate(flipped.blocks):
        holders = named("block", (last - entry for entry in block))
        sentence = (
            f"The new block {index} records where the entry {last} − {index} = {last - index} occurs, "
            f"which is in {holders}. Subtracting each block number from {last} gives {listed(block)}."
        )
        occurrences = [element for element, entry in enumerate(cover._entries, 1) if entry == last - index]
        yield Step(sentence, _first_blocks(flipped, index), flipped._elements[index], marked_in_source=occurrences)
