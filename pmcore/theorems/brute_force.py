"""The definitions written out literally, by search. They are slow, and use none of the bijections."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, combinations, combinations_with_replacement, groupby, pairwise, permutations, product
from typing import Any

from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, PlanePoset
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.posets import IntervalOrder, Order
from pmcore.objects.words import AscentSequence, ParkingFunction, Permutation
from pmcore.objects.words.word import runs

Relation = frozenset[tuple[int, int]]

TWO_PLUS_TWO = frozenset({(0, 1), (2, 3)})
THREE_PLUS_ONE = frozenset({(0, 1), (1, 2), (0, 2)})
N_POSET = frozenset({(0, 1), (2, 1), (2, 3)})


def _uses_all(lines: Sequence[int], dim: int) -> bool:
    return len(set(lines)) == dim


def _matrices(n: int, column_words: Callable[[range, int], Iterator[tuple[int, ...]]]) -> Iterator[CompositionMatrix]:
    for dim in range(n + 1):
        for columns in column_words(range(1, dim + 1), n):
            if _uses_all(columns, dim):
                for rows in product(*(range(1, column + 1) for column in columns)):
                    if _uses_all(rows, dim):
                        yield CompositionMatrix._placed(rows, columns, dim)


def composition_matrices(n: int) -> Iterator[CompositionMatrix]:
    """Conditions (i) and (ii): every way to put 1..n on or above a diagonal that leaves no line empty."""
    return _matrices(n, lambda lines, length: product(lines, repeat=length))


def partition_matrices(n: int) -> Iterator[CompositionMatrix]:
    """Conditions (i) to (iii): as above, with columns that never decrease along 1..n."""
    return _matrices(n, combinations_with_replacement)


def lambda_by_formula(table: Sequence[int]) -> list[list[list[int]]]:
    """A_ij = {ℓ : x_ℓ = y_i and y_j < ℓ ≤ y_(j+1)}."""
    y = [*sorted(set(table)), len(table)]
    lines, positions = range(len(y) - 1), range(1, len(table) + 1)
    return [[[k for k in positions if table[k - 1] == y[i] and y[j] < k <= y[j + 1]] for j in lines] for i in lines]


def is_monotone(matrix: CompositionMatrix) -> bool:
    """Conditions (iii) and (iv)."""
    pairs = combinations(range(matrix.size), 2)
    return all(matrix.rows[i] <= matrix.rows[j] and matrix.columns[i] <= matrix.columns[j] for i, j in pairs)


def fishburn_matrices(n: int) -> set[FishburnMatrix]:
    """Every way to put n units on or above a diagonal that leaves no line empty."""

    def column(index: int, units: int) -> Iterator[tuple[int, ...]]:
        return combinations_with_replacement(range(1, index + 1), units)

    found = set()
    for dim in range(n + 1):
        for columns in combinations_with_replacement(range(1, dim + 1), n):
            if _uses_all(columns, dim):
                choices = product(*(column(index, columns.count(index)) for index in range(1, dim + 1)))
                words = (tuple(chain.from_iterable(choice)) for choice in choices)
                found |= {FishburnMatrix._placed(rows, columns, dim) for rows in words if _uses_all(rows, dim)}
    return found


def grown_matrix(letters: Sequence[int]) -> list[list[int]]:
    """Γ⁻¹ by the rules of Dukes and Parviainen, on a list of rows."""
    matrix: list[list[int]] = []
    for m in letters:
        d = len(matrix)
        if m == d or m >= next(i for i, row in enumerate(matrix, 1) if row[-1]):
            for i, row in enumerate(matrix):
                row.insert(m, 0)
                if i < m < d:
                    row[m], row[-1] = row[-1], 0
            matrix.insert(m, [0] * (d + 1))
        matrix[m][-1] += 1
    return matrix


def grown_poset(letters: Sequence[int], labels: Sequence[int]) -> Relation:
    """Ψ⁻¹ by the rules of Bousquet-Mélou, Claesson, Dukes and Kitaev, on explicit down-sets."""
    down: dict[int, frozenset[int]] = {}
    for letter, new in zip(letters, labels, strict=True):
        down_sets = [*sorted(set(down.values()), key=len), frozenset(down)]
        level = {x: down_sets.index(below) for x, below in down.items()}
        lowered = {x for x in down if level[x] < letter and not any(x in below for below in down.values())}
        down = {x: below | lowered if level[x] >= letter else below for x, below in down.items()}
        down[new] = down_sets[letter]
    return frozenset((x, y) for y, below in down.items() for x in below)


def has_increasing_rows(matrix: CompositionMatrix) -> bool:
    return all(words == sorted(words) for row in matrix.to_json() for words in [[x for cell in row for x in cell]])


def mono(matrix: CompositionMatrix) -> CompositionMatrix:
    """Replace the entries by 1..n, row by row and from left to right."""
    fresh = iter(range(1, matrix.size + 1))
    return CompositionMatrix([[[next(fresh) for _ in cell] for cell in row] for row in matrix.to_json()])


def ascent_sequences(n: int) -> list[AscentSequence]:
    words: list[tuple[int, ...]] = [(0,)] if n else [()]
    for _ in range(n - 1):
        words = [(*word, letter) for word in words for letter in range(2 + sum(a < b for a, b in pairwise(word)))]
    return [AscentSequence(word) for word in words]


def _shares(elements: frozenset[int], sizes: Sequence[int]) -> Iterator[list[tuple[int, ...]]]:
    if not sizes:
        yield []
    for block in combinations(sorted(elements), sizes[0]) if sizes else ():
        yield from ([block, *rest] for rest in _shares(elements.difference(block), sizes[1:]))


def labeled_ascent_sequences(n: int) -> Iterator[LabeledAscentSequence]:
    for sequence in ascent_sequences(n):
        for blocks in _shares(frozenset(range(1, n + 1)), [length for _, length in runs(sequence)]):
            yield LabeledAscentSequence(sequence, blocks)


def all_permutations(n: int) -> Iterator[Permutation]:
    return map(Permutation._trusted, permutations(range(1, n + 1)))


def plane_posets(n: int) -> Iterator[PlanePoset]:
    return (PlanePoset(*pair) for pair in product(ascent_sequences(n), all_permutations(n)))


def parking_functions(n: int) -> Iterator[ParkingFunction]:
    words = product(range(1, n + 1), repeat=n)
    return (ParkingFunction._trusted(word) for word in words if all(b <= i for i, b in enumerate(sorted(word), 1)))


def relation(order: Order) -> Relation:
    """The transitive closure of the covers."""
    pairs = set(order.covers)
    for middle in range(1, order.size + 1):
        pairs |= {(x, z) for x, y in pairs if y == middle for w, z in pairs if w == middle}
    return frozenset(pairs)


def induces(pairs: Relation, n: int, pattern: Relation) -> bool:
    """Whether four elements of the poset on 1..n are ordered exactly as `pattern` orders 0..3."""
    for four in combinations(range(1, n + 1), 4):
        among = {pair for pair in permutations(four, 2) if pair in pairs}
        if len(among) == len(pattern) and any(
            {(to[x], to[y]) for x, y in pattern} == among for to in permutations(four)
        ):
            return True
    return False


def _subsets(n: int) -> list[frozenset[int]]:
    return [frozenset(subset) for size in range(n + 1) for subset in combinations(range(1, n + 1), size)]


def two_plus_two_free(n: int) -> Iterator[Relation]:
    """Every poset on 1..n without 2+2, by giving n each possible down-set and up-set."""
    if n == 0:
        yield frozenset()
        return
    for pairs in two_plus_two_free(n - 1):
        downs = [below for below in _subsets(n - 1) if all(x in below for x, y in pairs if y in below)]
        ups = [above for above in _subsets(n - 1) if all(y in above for x, y in pairs if x in above)]
        for below, above in product(downs, ups):
            if pairs.issuperset(product(below, above)):
                larger = pairs | {(x, n) for x in below} | {(n, y) for y in above}
                if not induces(larger, n, TWO_PLUS_TWO):
                    yield larger


def canonical_form(pairs: Relation, n: int) -> tuple[tuple[int, int], ...]:
    """The least relabeling of a poset, which is the same for isomorphic ones.

    An isomorphism keeps the sizes of down-sets and up-sets, so only relabelings that sort by those are tried.
    """

    def sizes(z: int) -> tuple[int, int]:
        return sum(y == z for _, y in pairs), sum(x == z for x, _ in pairs)

    classes = [list(group) for _, group in groupby(sorted(range(1, n + 1), key=sizes), sizes)]
    orders = (list(chain.from_iterable(choice)) for choice in product(*map(permutations, classes)))
    return min(tuple(sorted((order.index(x), order.index(y)) for x, y in pairs)) for order in orders)


def interval_orders(n: int) -> Iterator[IntervalOrder]:
    return (IntervalOrder(n, pairs) for pairs in two_plus_two_free(n))


def cycle_posets(n: int) -> Iterator[CyclePoset]:
    posets = [list(two_plus_two_free(k)) for k in range(n + 1)]
    for cycles in (permutation.cycles for permutation in all_permutations(n)):
        for pairs in posets[len(cycles)]:
            yield CyclePoset(cycles, [(cycles[x - 1][0], cycles[y - 1][0]) for x, y in pairs])


def sortable(word: Sequence[int], stacks: int) -> bool:
    """Whether some sequence of pushes and pops on this many pop stacks outputs 1, 2, …, n."""

    def search(position: int, held: tuple[tuple[int, ...], ...], wanted: int) -> bool:
        if wanted > len(word):
            return True
        for index, stack in enumerate(held):
            rest = held[:index] + held[index + 1 :]
            if (
                stack
                and stack == tuple(range(wanted, wanted + len(stack)))
                and search(position, ((), *rest), wanted + len(stack))
            ):
                return True
            # A stack that is not a run of consecutive values can never be popped, so such pushes are not tried.
            fits = position < len(word) and (stack[0] == word[position] + 1 if stack else index == held.index(()))
            if fits and search(position + 1, ((word[position], *stack), *rest), wanted):
                return True
        return False

    return search(0, ((),) * stacks, 1)


def size_of(found: Iterator[Any]) -> int:
    return sum(1 for _ in found)
