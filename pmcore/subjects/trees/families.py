"""Fishburn trees and covers, between modified ascent sequences and Fishburn matrices (Cerbai and Claesson)."""

from pmcore.core.carried import Carried, kept
from pmcore.core.family import FIELD, Family, image_of
from pmcore.core.map import Bijection
from pmcore.core.value import inverse_of
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.trees.statistics import top_down
from pmcore.objects.words import ModifiedAscentSequence
from pmcore.subjects.duality.maps import reflect_entries
from pmcore.subjects.fishburn.families import FISHBURN_MATRICES, to_ascent_sequence
from pmcore.subjects.fishburn.modified import MODIFIED_ASCENT_SEQUENCES, modify


def to_tree(sequence: ModifiedAscentSequence) -> FishburnTree:
    """Return the tree whose labels in in-order are the sequence. A tree is stored as just those labels."""
    return FishburnTree._trusted(sequence.entries)


def in_order(tree: FishburnTree) -> ModifiedAscentSequence:
    """Read the labels of the tree in in-order."""
    return ModifiedAscentSequence._trusted(tree.labels)


def chains(tree: FishburnTree) -> list[list[int]]:
    """Return the maximal chains of right children, each from its top down, in the order of their indices.

    The *spine* is the path from the root through left children. A chain that starts on the spine has the label of its
    top as its index. Any other chain has the label of the node from which it hangs.
    """
    labels = tree.labels
    parents = tree.parents
    spine = {0}  # 0 stands for the parent of the root
    chain_with_index: list[list[int]] = [[] for _ in set(labels)]
    index_of = [0] * (tree.size + 1)
    for node in top_down(tree):
        parent = parents[node - 1]
        if 0 < parent < node:  # nodes are numbered in in-order, so this is a right child
            index_of[node] = index_of[parent]
        elif parent in spine:
            spine.add(node)
            index_of[node] = labels[node - 1]
        else:
            index_of[node] = labels[parent - 1]
        chain_with_index[index_of[node]].append(node)
    return chain_with_index


def to_cover(tree: FishburnTree) -> FishburnCover:
    """Return the cover whose blocks hold the labels along each chain.

    >>> print(to_cover(FishburnTree([0, 1, 0, 2, 1, 1])))
    {0}{1,0}{2,1,1}
    """
    labels = tree.labels
    blocks = [tuple([labels[node - 1] for node in chain]) for chain in chains(tree)]
    return FishburnCover._trusted(tuple(blocks))


def _elements_in_cover(tree: FishburnTree) -> tuple[int, ...]:
    """Return the number that each node has as an element of the cover."""
    return inverse_of([node for chain in chains(tree) for node in chain])


def of_cover(cover: FishburnCover) -> FishburnTree:
    """Return the tree of a cover, by way of its matrix and Γ.

    Inserting the blocks one by one gives the same tree, but takes quadratic time.
    """
    sequence = to_ascent_sequence(to_matrix(cover))
    return to_tree(modify(sequence))


def to_matrix(cover: FishburnCover) -> FishburnMatrix:
    """Return the matrix whose entry (i, j), counted from 0, says how often i is in block j."""
    rows = [entry + 1 for block in cover.blocks for entry in reversed(block)]
    columns = [index for index, block in enumerate(cover.blocks, 1) for _ in block]
    return FishburnMatrix._placed(rows, columns, len(cover.blocks))


def _units_in_matrix(cover: FishburnCover) -> list[int]:
    """Return the number that each element has as a unit of the matrix. A block falls, but its column is read down."""
    return [unit for block in cover._elements for unit in reversed(block)]


def of_matrix(matrix: FishburnMatrix) -> FishburnCover:
    """Return the cover whose block j lists the rows of the units in column j, all counted from 0."""
    blocks: list[list[int]] = [[] for _ in range(matrix.dim)]
    for row, column in zip(matrix.rows, matrix.columns, strict=True):
        blocks[column - 1].append(row - 1)
    return FishburnCover._of_blocks(blocks)


def flip(cover: FishburnCover) -> FishburnCover:
    """Flip a cover with k blocks: an entry i of block j becomes an entry k − 1 − j of block k − 1 − i."""
    return of_matrix(reflect_entries(to_matrix(cover)))


def _flipped_elements(cover: FishburnCover) -> tuple[int, ...]:
    """Return the number that each element has in the flipped cover."""
    # A larger entry goes to an earlier block, and there those from earlier blocks come first.
    sort_keys = [(-entry, index) for index, block in enumerate(cover.blocks) for entry in block]
    in_new_order = sorted(range(1, cover.size + 1), key=lambda element: sort_keys[element - 1])
    return inverse_of(in_new_order)


FISHBURN_TREES = Family(
    name="fishburn-tree",
    title="Fishburn trees",
    noun="Fishburn tree",
    summary=(
        "Labeled binary trees in which no child is larger than its parent, left children are strictly smaller, and the "
        "labels read in in-order form a modified ascent sequence."
    ),
    value_type=FishburnTree,
    example="((((0),1,(0)),2,(1)),5,(((2,(0)),3),4))",
    non_example="(((0),1,(0)),2,((0),1))",
    main_statistics=("left_children", "height"),
    circle=FIELD,
    **image_of(MODIFIED_ASCENT_SEQUENCES, to_tree, in_order),
)

FISHBURN_COVERS = Family(
    name="fishburn-cover",
    title="Fishburn covers",
    noun="Fishburn cover",
    summary=(
        "Lists of non-empty multisets, numbered from 0, in which multiset j has entries between 0 and j, and the "
        "number of each multiset occurs as an entry somewhere."
    ),
    value_type=FishburnCover,
    example="{0}{1,0}{2,1}{2,0}{3}{5,4}",
    non_example="{0}{2,1}{2,0}",
    main_statistics=("blocks", "zeros"),
    circle=FIELD,
    **image_of(FISHBURN_MATRICES, of_matrix, to_matrix),
)

_CREDIT = "Cerbai and Claesson"

TREE = Bijection(
    name="tree",
    title="Modified ascent sequences to Fishburn trees",
    symbol="tree",
    summary=(
        "Make the leftmost largest entry the root, and build its two subtrees in the same way from the entries on "
        "either side."
    ),
    source="modified-ascent-sequence",
    target="fishburn-tree",
    credit=_CREDIT,
    example="(0,1,0,2,1,5,2,0,3,4)",
    forward=to_tree,
    backward=in_order,
    priority=380,
    keeps_order=True,
    carries=(
        Carried("asc", "left_children", for_counting=True),
        Carried("distinct", "left_children", -1),
        Carried("largest", "left_children"),
    ),
)

RIGHT_CHAINS = Bijection(
    name="right-chains",
    title="Fishburn trees to Fishburn covers",
    symbol="chains",
    summary=(
        "Cut the tree into chains of right children, and take the labels along each chain as one block of the cover."
    ),
    source="fishburn-tree",
    target="fishburn-cover",
    credit=_CREDIT,
    example=FISHBURN_TREES.example,
    forward=to_cover,
    backward=of_cover,
    carry=_elements_in_cover,
    priority=390,
    carries=(Carried("left_children", "blocks", 1),),
)

MULTIPLICITIES = Bijection(
    name="multiplicities",
    title="Fishburn covers to Fishburn matrices",
    symbol="tally",
    summary=(
        "Turn each block into a column of the matrix, which records how many times the block contains 0, 1, 2, and so "
        "on."
    ),
    source="fishburn-cover",
    target="fishburn-matrix",
    credit=_CREDIT,
    example=FISHBURN_COVERS.example,
    forward=to_matrix,
    backward=of_matrix,
    carry=_units_in_matrix,
    priority=400,
    keeps_order=True,
    carries=(Carried("blocks", "dim", for_counting=True), Carried("zeros", "first_row", for_counting=True)),
)

FLIP = Bijection(
    name="flip",
    title="The flip of a Fishburn cover",
    symbol="flip",
    manner="flipping",
    summary="Reflect the matrix of the cover in its antidiagonal, and read off the cover of the result.",
    source="fishburn-cover",
    target="fishburn-cover",
    credit=_CREDIT,
    example=FISHBURN_COVERS.example,
    forward=flip,
    backward=flip,
    carry=_flipped_elements,
    carries=kept("blocks"),
)
