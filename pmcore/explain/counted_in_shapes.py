"""What the statistics of matrices, posets, blocks and matchings count."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, combinations, islice, permutations

from pmcore.explain.counted import Items, counted_by, grouped, singly
from pmcore.objects.labeled import CyclePoset, PlanePoset, segments_by_run
from pmcore.objects.labeled import statistics as of_labeled
from pmcore.objects.matchings import Matching, closers_before
from pmcore.objects.matchings import statistics as of_matchings
from pmcore.objects.matrices import CompositionMatrix, Placement, reflected
from pmcore.objects.matrices import statistics as of_matrices
from pmcore.objects.matrices.growth import dismantle
from pmcore.objects.matrices.units import UnitMatrix, WeakAscentMatrix
from pmcore.objects.posets import IntervalOrder, Order, properties
from pmcore.objects.posets import statistics as of_posets
from pmcore.objects.trees import FishburnTree
from pmcore.objects.trees import statistics as of_trees
from pmcore.subjects.factorial_posets import families as factorial_posets
from pmcore.subjects.improper import families as improper

Placed = tuple[int, int, int]  # an element, its row and its column


def _placed(value: Placement) -> list[Placed]:
    return list(zip(range(1, value.size + 1), value.rows, value.columns, strict=True))


@counted_by(of_matrices.column_count)
def _columns(matrix: UnitMatrix) -> Items:
    return grouped(matrix.columns)


@counted_by(of_matrices.dim)
def _lines(matrix: Placement) -> Items:
    """A weak ascent matrix may have zero rows."""
    return grouped(matrix.columns if isinstance(matrix, WeakAscentMatrix) else matrix.rows)


@counted_by(of_matrices.row_count, of_posets.levels)
def _rows(value: Placement) -> Items:
    return grouped(value.rows)


@counted_by(of_matrices.nz, of_posets.classes)
def _cells(value: Placement) -> Items:
    return value.cells.values()


@counted_by(of_matrices.bandwidth)
def _farthest_from_the_diagonal(matrix: Placement) -> Items:
    width = of_matrices.bandwidth(matrix)
    return [[x for x, row, column in _placed(matrix) if column - row + 1 == width]] * width


@counted_by(of_matrices.trace)
def _diagonal(matrix: Placement) -> Items:
    return singly(x for x, row, column in _placed(matrix) if row == column)


@counted_by(of_matrices.first_row, of_posets.minimal)
def _first_row(value: Placement) -> Items:
    return singly(x for x, row, _ in _placed(value) if row == 1)


@counted_by(of_matrices.last_column, of_posets.maximal)
def _last_column(value: Placement) -> Items:
    return singly(x for x, _, column in _placed(value) if column == value.dim)


@counted_by(improper.inv)
def _inversions(matrix: CompositionMatrix) -> Items:
    return ((a[0], b[0]) for a, b in combinations(_placed(matrix), 2) if a[2] == b[2] and b[1] < a[1])


@counted_by(of_matrices.cdes)
def _column_descents(matrix: CompositionMatrix) -> Items:
    return ((x, y) for x, y in _inversions(matrix) if y == x + 1)


@counted_by(of_matrices.creation_times, of_matrices.entries_by_creation)
def _cells_by_creation(matrix: Placement) -> Items:
    cells = matrix.cells
    return map(
        cells.__getitem__, dict.fromkeys((matrix.rows[x - 1], matrix.columns[x - 1]) for x in dismantle(matrix)[1])
    )


@counted_by(of_posets.height)
def _longest_chain(order: Order) -> Iterator[Sequence[int]]:
    end = 0
    for x, row, column in sorted(_placed(order), key=lambda placed: placed[2]):
        if row > end:
            end = column
            yield [x]


@counted_by(of_posets.width)
def _largest_antichain(order: Order) -> Items:
    over = ([x for x, row, column in _placed(order) if row <= point <= column] for point in range(order.dim + 1))
    widest = max(over, key=len)
    return singly(widest)


@counted_by(of_posets.relations)
def _relations(order: Order) -> Items:
    return ((a[0], b[0]) for a, b in permutations(_placed(order), 2) if a[2] < b[1])


def _of_cycles(finder: Callable[[Order], Items]) -> Callable[[CyclePoset], Items]:
    return lambda poset: ([x for index in item for x in poset.cycles[index - 1]] for item in finder(poset.order))


@counted_by(properties.self_dual)
def _unlike_their_mirror_images(value: Placement) -> Items:
    mirrored = reflected(value).cells
    unlike = [x for cell, held in value.cells.items() if len(held) != len(mirrored.get(cell, ())) for x in held]
    return [unlike] if unlike else []


def _beside(value: Placement, start: int, end: int) -> list[int]:
    """An element that ends at `start`, and one that starts at `end`."""
    return [value.columns.index(start) + 1, value.rows.index(end) + 1]


@counted_by(properties.semiorder)
def _three_plus_one(value: Placement) -> Items:
    nested = ((a, b) for a, b in permutations(_placed(value), 2) if a[1] < b[1] and b[2] < a[2])
    return ([a[0], b[0], *_beside(value, a[1], a[2])] for a, b in islice(nested, 1))


@counted_by(factorial_posets.weak_semiorder)
def _chain_beside_the_next(order: IntervalOrder) -> Items:
    for j in islice(factorial_posets.nested_neighbors(order), 1):
        yield [j, j + 1, *_beside(order, order.rows[j], order.columns[j])]


@counted_by(properties.series_parallel)
def _an_n(value: Placement) -> Items:
    overlapping = ((a, b) for a, b in permutations(_placed(value), 2) if a[1] < b[1] <= a[2] < b[2])
    return ([a[0], b[0], *_beside(value, a[1], b[2])] for a, b in islice(overlapping, 1))


@counted_by(properties.primitive)
def _indistinguishable(value: Placement) -> Items:
    return islice((held for held in value.cells.values() if len(held) > 1), 1)


@counted_by(of_labeled.segments)
def _segments(plane: PlanePoset) -> Items:
    return chain.from_iterable(found for _, found in segments_by_run(plane))


@counted_by(of_matchings.nestings)
def _nestings(matching: Matching) -> Items:
    return ((x, y) for (x, a), (y, b) in combinations(enumerate(matching.arcs, 1), 2) if b[0] < a[0])


@counted_by(of_matchings.crossings)
def _crossings(matching: Matching) -> Items:
    return ((x, y) for (x, a), (y, b) in combinations(enumerate(matching.arcs, 1), 2) if a[0] < b[0] < a[1])


@counted_by(of_matchings.short_arcs)
def _short_arcs(matching: Matching) -> Items:
    return singly(x for x, (opener, closer) in enumerate(matching.arcs, 1) if closer == opener + 1)


@counted_by(of_trees.height)
def _longest_path(tree: FishburnTree) -> Items:
    depths, parents = of_trees.depths(tree), tree.parents
    path = [depths.index(max(depths))]
    while path[-1]:
        path.append(parents[path[-1] - 1])
    return singly(path[-2::-1])


counted_by(of_matchings.opener_runs)(lambda matching: grouped(closers_before(matching)))
counted_by(of_matrices.column_minima)(lambda matrix: singly(sorted(of_matrices.column_minima(matrix))))
counted_by(of_posets.covers)(lambda order: order.covers)
counted_by(of_labeled.blocks)(lambda value: value.blocks)
counted_by(of_labeled.singletons)(lambda value: [block for block in value.blocks if len(block) == 1])
counted_by(of_labeled.levels)(_of_cycles(_rows))
counted_by(of_labeled.height)(_of_cycles(_longest_chain))
counted_by(of_labeled.width)(_of_cycles(_largest_antichain))
counted_by(of_trees.leaves)(lambda tree: singly(sorted(set(range(1, tree.size + 1)) - set(tree.parents))))
counted_by(of_trees.left_children)(lambda tree: singly(x for x, parent in enumerate(tree.parents, 1) if x < parent))
counted_by(of_trees.blocks)(lambda cover: cover._elements)
counted_by(of_trees.zeros)(lambda cover: singly(x for x, entry in enumerate(chain(*cover.blocks), 1) if not entry))
