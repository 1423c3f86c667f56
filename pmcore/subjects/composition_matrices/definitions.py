"""Composition matrices, labeled ascent sequences and (2+2)-free posets, found by search from their definitions.

This code is slow on purpose. It shares nothing with the maps, so that the checks can compare the two.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, groupby, permutations, product

from pmcore.objects.labeled import LabeledAscentSequence
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.posets import IntervalOrder, Order
from pmcore.objects.words.word import runs
from pmcore.subjects.fishburn.definitions import ascent_sequences

Relation = frozenset[tuple[int, int]]
"""A poset, as the set of all pairs (x, y) with x < y."""

TWO_PLUS_TWO = frozenset({(0, 1), (2, 3)})


THREE_PLUS_ONE = frozenset({(0, 1), (1, 2), (0, 2)})
N_POSET = frozenset({(0, 1), (2, 1), (2, 3)})


def matrices_with_columns(columns: Sequence[int], dim: int) -> Iterator[CompositionMatrix]:
    """List the composition matrices of this dimension in which each element k lies in the column `columns[k - 1]`."""
    if len(set(columns)) < dim:
        return
    possible_rows = [range(1, column + 1) for column in columns]
    for rows in product(*possible_rows):
        if len(set(rows)) == dim:
            yield CompositionMatrix._placed(rows, columns, dim)


def composition_matrices(n: int) -> Iterator[CompositionMatrix]:
    """List every way to put 1..n on or above a diagonal that leaves no line empty: conditions (i) and (ii)."""
    for dim in range(n + 1):
        for columns in product(range(1, dim + 1), repeat=n):
            yield from matrices_with_columns(columns, dim)


def _ordered_partitions(elements: frozenset[int], sizes: Sequence[int]) -> Iterator[list[tuple[int, ...]]]:
    """List the ways to deal the elements into blocks of these sizes."""
    if not sizes:
        yield []
        return
    for block in combinations(sorted(elements), sizes[0]):
        for later_blocks in _ordered_partitions(elements.difference(block), sizes[1:]):
            yield [block, *later_blocks]


def labeled_ascent_sequences(n: int) -> Iterator[LabeledAscentSequence]:
    """List each ascent sequence with each way to deal the labels 1..n to its runs."""
    labels = frozenset(range(1, n + 1))
    for sequence in ascent_sequences(n):
        run_lengths = [length for _, length in runs(sequence)]
        for blocks in _ordered_partitions(labels, run_lengths):
            yield LabeledAscentSequence(sequence, blocks)


def relation(order: Order) -> Relation:
    """Return all pairs x < y of a poset, as the transitive closure of its covers."""
    pairs = set(order.covers)
    for middle in range(1, order.size + 1):
        below = [x for x, y in pairs if y == middle]
        above = [y for x, y in pairs if x == middle]
        pairs.update(product(below, above))
    return frozenset(pairs)


def induces(pairs: Relation, n: int, pattern: Relation) -> bool:
    """Say whether some four elements of a poset on 1..n are ordered exactly as `pattern` orders 0..3.

    >>> induces(frozenset({(1, 3), (2, 4)}), 4, TWO_PLUS_TWO)
    True
    """
    for four in combinations(range(1, n + 1), 4):
        induced = {pair for pair in permutations(four, 2) if pair in pairs}
        if len(induced) != len(pattern):
            continue
        for element_at in permutations(four):
            if {(element_at[x], element_at[y]) for x, y in pattern} == induced:
                return True
    return False


def _subsets(n: int) -> list[frozenset[int]]:
    """List the subsets of 1..n, from the smallest to the largest."""
    subsets: list[frozenset[int]] = []
    for size in range(n + 1):
        subsets += map(frozenset, combinations(range(1, n + 1), size))
    return subsets


def _is_down_set(subset: frozenset[int], pairs: Relation) -> bool:
    return all(x in subset for x, y in pairs if y in subset)


def _is_up_set(subset: frozenset[int], pairs: Relation) -> bool:
    return all(y in subset for x, y in pairs if x in subset)


def two_plus_two_free(n: int) -> Iterator[Relation]:
    """List the posets on 1..n without 2+2, by giving the element n each possible down-set and up-set."""
    if n == 0:
        yield frozenset()
        return
    subsets = _subsets(n - 1)
    for pairs in two_plus_two_free(n - 1):
        down_sets = [subset for subset in subsets if _is_down_set(subset, pairs)]
        up_sets = [subset for subset in subsets if _is_up_set(subset, pairs)]
        for below, above in product(down_sets, up_sets):
            stays_transitive = pairs.issuperset(product(below, above))
            if not stays_transitive:
                continue
            larger = pairs | {(x, n) for x in below} | {(n, y) for y in above}
            if not induces(larger, n, TWO_PLUS_TWO):
                yield larger


def interval_orders(n: int) -> Iterator[IntervalOrder]:
    """List the posets of `two_plus_two_free` as objects of pmcore."""
    return (IntervalOrder(n, pairs) for pairs in two_plus_two_free(n))


def canonical_form(pairs: Relation, n: int) -> tuple[tuple[int, int], ...]:
    """Return the least relabeling of a poset, which is the same for isomorphic ones.

    An isomorphism keeps the sizes of down-sets and up-sets, so only relabelings that sort by those are tried.
    """

    def degrees(element: int) -> tuple[int, int]:
        below = sum(y == element for _, y in pairs)
        above = sum(x == element for x, _ in pairs)
        return below, above

    elements = sorted(range(1, n + 1), key=degrees)
    classes = [list(group) for _, group in groupby(elements, degrees)]
    forms = []
    for shuffled_classes in product(*map(permutations, classes)):
        listing = list(chain.from_iterable(shuffled_classes))
        relabeled = [(listing.index(x), listing.index(y)) for x, y in pairs]
        forms.append(tuple(sorted(relabeled)))
    return min(forms)
