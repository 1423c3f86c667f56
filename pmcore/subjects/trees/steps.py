"""The steps of the maps of Fishburn trees and covers."""

from collections.abc import Container

from pmcore.core.diagrams import Blocks, Grid, Tree
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import in_words, listed, named, ordinal
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.trees.statistics import top_down
from pmcore.objects.words import ModifiedAscentSequence
from pmcore.subjects.trees import families as trees


def _part(tree: FishburnTree, nodes: Container[int]) -> Tree:
    return Tree([label if node in nodes else None for node, label in enumerate(tree.labels, 1)], tree.parents)


def _first_blocks(cover: FishburnCover, last: int) -> Blocks:
    return Blocks(cover._elements[: last + 1], labels=[entry for block in cover.blocks for entry in block])


@narrates(trees.to_tree)
def _rooting(_: ModifiedAscentSequence, tree: FishburnTree) -> Steps:
    parents, stretches, placed = tree.parents, {0: (1, tree.size)}, set()
    for node in top_down(tree):
        parent = parents[node - 1]
        first, last = stretches[parent]
        first, last = stretches[node] = (first, parent - 1) if node < parent else (parent + 1, last)
        placed.add(node)
        role = (
            f"the {'left' if node < parent else 'right'} child of the node from position {parent}"
            if parent
            else "the root"
        )
        found = (
            f"The largest value in positions {first} to {last} is {tree.labels[node - 1]}, "
            f"and it first occurs there at position {node}"
        )
        if first == last:
            found = f"The {tree.labels[node - 1]} at position {node} is the only entry left in its part of the sequence"
        yield Step(f"{found}. It becomes {role}.", _part(tree, placed), [node])


@narrates(trees.in_order)
def _reading(tree: FishburnTree, sequence: ModifiedAscentSequence) -> Steps:
    for node, label in enumerate(tree.labels, 1):
        sentence = (
            f"The {ordinal(node)} node from the left is labeled {label}, so position {node} gets the value {label}."
        )
        yield entry_step(sentence, sequence, node)


@narrates(trees.to_cover)
def _chaining(tree: FishburnTree, cover: FishburnCover) -> Steps:
    for index, (chain, block) in enumerate(zip(trees.chains(tree), cover.blocks, strict=True)):
        start = "on the left spine, at" if block[0] == index else "off the left spine, as the left child of"
        sentence = (
            f"The marked chain of right children has the labels {listed(block)}. "
            f"It starts {start} a node labeled {index}, so it becomes block {index}."
        )
        yield Step(sentence, _first_blocks(cover, index), cover._elements[index], chain)


@narrates(trees.of_cover)
def _hanging(cover: FishburnCover, tree: FishburnTree) -> Steps:
    chains, placed = trees.chains(tree), set()
    for index in sorted(range(len(chains)), key=lambda j: (j not in cover.blocks[j], -j)):
        block = cover.blocks[index]
        placed.update(chains[index])
        rule = (
            "contains its own number, so its chain of right children starts at the next node of the left spine"
            if index in block
            else "does not contain its own number, so its chain of right children hangs "
            f"to the left of the leftmost node labeled {index}"
        )
        yield Step(
            f"Block {index} is {listed(block)}. It {rule}.",
            _part(tree, placed),
            chains[index],
            cover._elements[index],
        )


@narrates(trees.to_matrix)
def _tallying(cover: FishburnCover, matrix: FishburnMatrix) -> Steps:
    for index, (block, elements) in enumerate(zip(cover.blocks, cover._elements, strict=True)):
        cells = {cell: units for cell, units in matrix.cells.items() if cell[1] <= index + 1}
        rows = named("row", (entry + 1 for entry in reversed(block)))
        sentence = (
            f"Block {index} is {listed(block)}, and it fills column {index + 1}. "
            f"Each entry of the block adds 1 in the row whose number is one larger: here, in {rows}."
        )
        yield Step(sentence, Grid(matrix.dim, cells, counted=True), elements)


@narrates(trees.of_matrix)
def _listing(_: FishburnMatrix, cover: FishburnCover) -> Steps:
    for index, (block, elements) in enumerate(zip(cover.blocks, cover._elements, strict=True)):
        rows = in_words(entry + 1 for entry in reversed(block))
        sentence = (
            f"In column {index + 1}, list the number of each row as many times as its entry says: {rows}. "
            f"Subtracting 1 from each number gives block {index}, which is {listed(block)}."
        )
        yield Step(sentence, _first_blocks(cover, index), elements)


@narrates(trees.flip)
def _flipping(cover: FishburnCover, flipped: FishburnCover) -> Steps:
    last, entries = len(cover.blocks) - 1, [entry for block in cover.blocks for entry in block]
    for index, block in enumerate(flipped.blocks):
        holders = named("block", (last - entry for entry in block))
        sentence = (
            f"The new block {index} records where the entry {last} − {index} = {last - index} occurs, "
            f"which is in {holders}. Subtracting each block number from {last} gives {listed(block)}."
        )
        before = [element for element, entry in enumerate(entries, 1) if entry == last - index]
        yield Step(sentence, _first_blocks(flipped, index), flipped._elements[index], before)
