"""What the statistics of matrices, posets, blocks, matchings and trees count.

A poset is stored as its matrix: the element in row i and column j is the interval from i to j. So one finder often
serves a statistic of matrices and one of posets.
"""

from bisect import bisect_left
from itertools import chain, combinations, permutations
from typing import NamedTuple

from pmcore.explain.counted import Items, counted_by, grouped, singly
from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, OrderedSetPartition, PlanePoset, segments_by_run
from pmcore.objects.labeled import statistics as of_labeled
from pmcore.objects.matchings import Matching, closers_before
from pmcore.objects.matchings import statistics as of_matchings
from pmcore.objects.matrices import CompositionMatrix, Placement, UnitMatrix, WeakAscentMatrix, reflected
from pmcore.objects.matrices import statistics as of_matrices
from pmcore.objects.posets import Order, components, properties
from pmcore.objects.posets import statistics as of_posets
from pmcore.objects.trees import FishburnCover, FishburnTree
from pmcore.objects.trees import statistics as of_trees


class _Place(NamedTuple):
    """An element with its cell."""

    element: int
    row: int
    column: int


def _places(value: Placement) -> list[_Place]:
    """Return the place of each element in turn."""
    cells = zip(value.rows, value.columns, strict=True)
    return [_Place(element, row, column) for element, (row, column) in enumerate(cells, 1)]


# Matrices


@counted_by(of_matrices.column_count)
def _columns(matrix: UnitMatrix) -> Items:
    return grouped(matrix.columns)


@counted_by(of_matrices.dim)
def _lines(matrix: Placement) -> Items:
    """Return the rows, or the columns for the one type of square matrix whose rows may be empty."""
    if isinstance(matrix, WeakAscentMatrix):
        return grouped(matrix.columns)
    return grouped(matrix.rows)


@counted_by(of_matrices.row_count, of_posets.levels)
def _rows(value: Placement) -> Items:
    return grouped(value.rows)


@counted_by(of_matrices.nz, of_posets.classes)
def _cells(value: Placement) -> Items:
    return value.cells.values()


@counted_by(of_matrices.bandwidth)
def _farthest_from_the_diagonal(matrix: Placement) -> Items:
    """Return the elements of the outermost diagonal, once for each unit of the bandwidth."""
    width = of_matrices.bandwidth(matrix)
    outermost = [element for element, row, column in _places(matrix) if column - row + 1 == width]
    return [outermost] * width


@counted_by(of_matrices.trace)
def _diagonal(matrix: Placement) -> Items:
    return singly(element for element, row, column in _places(matrix) if row == column)


@counted_by(of_matrices.first_row, of_posets.minimal)
def _first_row(value: Placement) -> Items:
    return singly(element for element, row, _ in _places(value) if row == 1)


@counted_by(of_matrices.last_column, of_posets.maximal)
def _last_column(value: Placement) -> Items:
    return singly(element for element, _, column in _places(value) if column == value.dim)


@counted_by(components.diagonal_blocks, components.ordinal_summands)
def _diagonal_blocks(value: Placement) -> Items:
    ends = components.block_ends(value)
    return grouped(bisect_left(ends, row) for row in value.rows)


def column_inversions(matrix: CompositionMatrix) -> Items:
    """Yield the pairs x < y in one column of which y lies in a row nearer the top."""
    for smaller, larger in combinations(_places(matrix), 2):
        if smaller.column == larger.column and larger.row < smaller.row:
            yield smaller.element, larger.element


@counted_by(of_matrices.cdes)
def _column_descents(matrix: CompositionMatrix) -> Items:
    return ((x, y) for x, y in column_inversions(matrix) if y == x + 1)


@counted_by(of_matrices.column_minima)
def _column_minima(matrix: CompositionMatrix) -> Items:
    return singly(sorted(of_matrices.column_minima(matrix)))


@counted_by(of_matrices.creation_times, of_matrices.entries_by_creation)
def _cells_by_creation(matrix: Placement) -> Items:
    cells = matrix.cells
    return [cells[cell] for cell in of_matrices.cells_by_creation(matrix)]


# Posets


@counted_by(of_posets.height)
def _longest_chain(order: Order) -> Items:
    """Yield a longest chain: always take the interval that ends first among those that start after the last one."""
    end = 0
    for place in sorted(_places(order), key=lambda place: place.column):
        if place.row > end:
            end = place.column
            yield [place.element]


@counted_by(of_posets.width)
def _largest_antichain(order: Order) -> Items:
    """Return the intervals over the point that lies in the most."""
    places = _places(order)

    def over(point: int) -> list[int]:
        return [element for element, start, end in places if start <= point <= end]

    antichains = map(over, range(order.dim + 1))
    largest = max(antichains, key=len)
    return singly(largest)


@counted_by(of_posets.covers)
def _covers(order: Order) -> Items:
    return order.covers


@counted_by(of_posets.relations)
def _relations(order: Order) -> Items:
    for lower, upper in permutations(_places(order), 2):
        if lower.column < upper.row:
            yield lower.element, upper.element


@counted_by(properties.self_dual)
def _unlike_their_mirror_images(value: Placement) -> Items:
    """Return, as one item, the elements of the cells whose size changes when the matrix is reflected."""
    mirrored = reflected(value).cells
    unlike = []
    for cell, elements in value.cells.items():
        if len(elements) != len(mirrored.get(cell, ())):
            unlike.extend(elements)
    return [unlike] if unlike else []


def touching_ends(value: Placement, start: int, end: int) -> list[int]:
    """Return an element whose interval ends at `start`, and one whose interval starts at `end`.

    Both exist, as no row or column is empty. They complete two badly placed intervals to a forbidden subposet.
    """
    return [value.columns.index(start) + 1, value.rows.index(end) + 1]


@counted_by(properties.semiorder)
def _three_plus_one(value: Placement) -> Items:
    """Return a 3+1: an interval strictly inside another is the middle of a chain that is unrelated to the outer one."""
    for outer, inner in permutations(_places(value), 2):
        if outer.row < inner.row and inner.column < outer.column:
            return [[outer.element, inner.element, *touching_ends(value, outer.row, outer.column)]]
    return []


@counted_by(properties.series_parallel)
def _letter_n(value: Placement) -> Items:
    """Return a subposet in the shape of an N, which comes from two intervals that overlap without nesting."""
    for left, right in permutations(_places(value), 2):
        if left.row < right.row <= left.column < right.column:
            return [[left.element, right.element, *touching_ends(value, left.row, right.column)]]
    return []


@counted_by(properties.primitive)
def _indistinguishable(value: Placement) -> Items:
    """Return the first cell that holds several elements."""
    for elements in value.cells.values():
        if len(elements) > 1:
            return [elements]
    return []


# Blocks, segments and posets of cycles


@counted_by(of_labeled.blocks)
def _blocks(value: OrderedSetPartition | LabeledAscentSequence) -> Items:
    return value.blocks


@counted_by(of_labeled.singletons)
def _singletons(value: OrderedSetPartition | LabeledAscentSequence) -> Items:
    return [block for block in value.blocks if len(block) == 1]


@counted_by(of_labeled.segments)
def _segments(plane: PlanePoset) -> Items:
    for _, segments in segments_by_run(plane):
        yield from segments


def _in_cycles(poset: CyclePoset, items: Items) -> Items:
    """Turn items of `poset.order`, whose element i is the i-th cycle, into items of the elements of those cycles."""
    for item in items:
        cycles = (poset.cycles[index - 1] for index in item)
        yield list(chain.from_iterable(cycles))


@counted_by(of_labeled.levels)
def _levels_of_cycles(poset: CyclePoset) -> Items:
    return _in_cycles(poset, _rows(poset.order))


@counted_by(of_labeled.height)
def _longest_chain_of_cycles(poset: CyclePoset) -> Items:
    return _in_cycles(poset, _longest_chain(poset.order))


@counted_by(of_labeled.width)
def _largest_antichain_of_cycles(poset: CyclePoset) -> Items:
    return _in_cycles(poset, _largest_antichain(poset.order))


# Matchings. Their arcs are numbered by their closers, so of two arcs x < y, it is x that closes first.


@counted_by(of_matchings.nestings)
def _nestings(matching: Matching) -> Items:
    arcs = enumerate(matching.arcs, 1)
    for (x, (x_opener, _)), (y, (y_opener, _)) in combinations(arcs, 2):
        if y_opener < x_opener:
            yield x, y


@counted_by(of_matchings.crossings)
def _crossings(matching: Matching) -> Items:
    arcs = enumerate(matching.arcs, 1)
    for (x, (x_opener, x_closer)), (y, (y_opener, _)) in combinations(arcs, 2):
        if x_opener < y_opener < x_closer:
            yield x, y


@counted_by(of_matchings.opener_runs)
def _opener_runs(matching: Matching) -> Items:
    return grouped(closers_before(matching))


@counted_by(of_matchings.short_arcs)
def _short_arcs(matching: Matching) -> Items:
    return singly(arc for arc, (opener, closer) in enumerate(matching.arcs, 1) if closer == opener + 1)


# Trees and covers


@counted_by(of_trees.height)
def _longest_path(tree: FishburnTree) -> Items:
    """Return the nodes from the root down to the leftmost of the deepest nodes."""
    depths = of_trees.depths(tree)
    parents = tree.parents
    node = depths.index(max(depths))
    upward = []
    while node:
        upward.append(node)
        node = parents[node - 1]
    return singly(reversed(upward))


@counted_by(of_trees.leaves)
def _leaves(tree: FishburnTree) -> Items:
    parents = set(tree.parents)
    return singly(node for node in range(1, tree.size + 1) if node not in parents)


@counted_by(of_trees.left_children)
def _left_children(tree: FishburnTree) -> Items:
    return singly(node for node, parent in enumerate(tree.parents, 1) if node < parent)


@counted_by(of_trees.blocks)
def _blocks_of_cover(cover: FishburnCover) -> Items:
    return cover._elements


@counted_by(of_trees.zeros)
def _zeros_of_cover(cover: FishburnCover) -> Items:
    return singly(element for element, entry in enumerate(cover._entries, 1) if entry == 0)
