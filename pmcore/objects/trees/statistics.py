"""Statistics of Fishburn trees and covers."""

from pmcore.core.statistic import Statistics
from pmcore.objects.trees.fishburn_cover import FishburnCover
from pmcore.objects.trees.fishburn_tree import FishburnTree

STATISTICS = Statistics()


def top_down(tree: FishburnTree) -> list[int]:
    """List the nodes, each after its parent: by falling label, and from the left among equal ones."""
    return sorted(range(1, tree.size + 1), key=lambda node: -tree.labels[node - 1])


def depths(tree: FishburnTree) -> list[int]:
    """Return a list that has, at index k, the number of nodes from the root down to node k. At index 0 it has 0."""
    parents = tree.parents
    depth = [0] * (tree.size + 1)
    for node in top_down(tree):
        depth[node] = depth[parents[node - 1]] + 1
    return depth


@STATISTICS.add("Height", FishburnTree)
def height(tree: FishburnTree) -> int:
    """The number of nodes on a longest path down from the root."""
    return max(depths(tree))


@STATISTICS.add("Leaves", FishburnTree)
def leaves(tree: FishburnTree) -> int:
    """The number of nodes with no child."""
    inner_nodes = set(tree.parents) - {0}
    return tree.size - len(inner_nodes)


@STATISTICS.add("Left children", FishburnTree)
def left_children(tree: FishburnTree) -> int:
    """The number of nodes that are the left child of another."""
    return sum(node < parent for node, parent in enumerate(tree.parents, 1))


@STATISTICS.add("Blocks", FishburnCover)
def blocks(cover: FishburnCover) -> int:
    """The number of blocks."""
    return len(cover.blocks)


@STATISTICS.add("Zeros", FishburnCover)
def zeros(cover: FishburnCover) -> int:
    """The number of entries equal to 0."""
    return sum(block.count(0) for block in cover.blocks)
