"""Composition matrices, labeled ascent sequences and interval orders: Section 3 of the paper, and what follows."""

from functools import partial
from itertools import chain, product

from pmcore.lab.questions import count
from pmcore.objects.labeled import LabeledAscentSequence
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.posets import Order
from pmcore.subjects.composition_matrices.definitions import (
    N_POSET,
    THREE_PLUS_ONE,
    Relation,
    composition_matrices,
    induces,
    interval_orders,
    labeled_ascent_sequences,
    relation,
)
from pmcore.subjects.fishburn.definitions import grown_poset
from pmcore.subjects.fishburn.related_counts import SEMIORDERS
from pmcore.text.reading import read
from pmcore.theorems.checks import Agree, Carries, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import belongs, image, objects, stat, through

_MATRIX_15 = "[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]"
_PAIR_15 = "((0,0,1,1,1,0,2,2), {3,8}{2,5,7}{6}{1,4})"
_POSET_17 = "{3,8}<{2,5,7}<{1,4}, 6<{1,4}"


def _small_matrices_that_are_not_partition_matrices() -> list[str]:
    """Spell the composition matrices of size at most 2 that break condition (iii)."""
    matrices = chain.from_iterable(objects("composition-matrix", n) for n in range(3))
    return [str(matrix) for matrix in matrices if not belongs("partition-matrix", matrix)]


DEFINITION = Statement(
    "composition-matrices",
    "Composition matrices",
    "definition",
    "A composition matrix on 1..n is an upper triangular matrix of sets that meets conditions (i) and (ii) of "
    "Definition 2: no row or column is empty, and the non-empty sets partition 1..n. The smallest one that is not a "
    "partition matrix is [{2} ∅; ∅ {1}].",
    (
        Agree(
            "the matrices that pmcore lists are exactly those that meet the definition",
            "composition-matrix",
            lambda n: set(objects("composition-matrix", n)),
            lambda n: set(composition_matrices(n)),
        ),
        Instance(
            "this is the only one of size at most 2 that is not a partition matrix",
            _small_matrices_that_are_not_partition_matrices,
            ["[{2} ∅; ∅ {1}]"],
        ),
    ),
)


EXAMPLE_15 = Statement(
    "example-15",
    "Example 15",
    "example",
    f"The map f sends the composition matrix {_MATRIX_15} to the labeled ascent sequence {_PAIR_15}.",
    (
        Instance("f gives the printed pair", lambda: image("f", read("composition-matrix", _MATRIX_15)), _PAIR_15),
        Instance(
            "the times of creation are the printed ones",
            lambda: stat("fishburn-matrix", "T", image("card", read("composition-matrix", _MATRIX_15))),
            [[1, 3, 0], [0, 2, 0], [0, 0, 4]],
        ),
    ),
)


def _f_follows_its_definition(matrix: CompositionMatrix) -> bool:
    """Say whether f gives the sequence of Card(A), with the cells of A in the order of their creation as blocks."""
    cardinalities = image("card", matrix)
    times = stat("fishburn-matrix", "T", cardinalities)
    elements_by_time = {times[row - 1][column - 1]: elements for (row, column), elements in matrix.cells.items()}
    blocks = [elements_by_time[time] for time in sorted(elements_by_time)]
    return bool(image("f", matrix) == LabeledAscentSequence(image("gamma", cardinalities), blocks))


THEOREM_16 = Statement(
    "theorem-16",
    "Theorem 16",
    "proved",
    "The map f is a bijection from the composition matrices on 1..n to the labeled ascent sequences of length n, and "
    "g is its inverse.",
    (
        *bijection("f", labeled_ascent_sequences),
        ForAll("f(A) = (Γ(Card(A)), E(A))", "composition-matrix", _f_follows_its_definition),
    ),
)


def _phi_by_the_rules(pair: LabeledAscentSequence) -> Relation:
    """Build the poset of a labeled ascent sequence by the rules of Ψ⁻¹, handing out the labels in order."""
    return grown_poset(pair.sequence.entries, pair.labels)


EXAMPLE_17 = Statement(
    "example-17",
    "Example 17",
    "example",
    f"The map ψ sends the poset with the relations {_POSET_17} to the labeled ascent sequence {_PAIR_15}.",
    (
        Instance("ψ gives the printed pair", lambda: image("phi-inverse", read("interval-order", _POSET_17)), _PAIR_15),
        Instance(
            "the rules of φ lead back to the poset",
            lambda: (
                _phi_by_the_rules(read("labeled-ascent-sequence", _PAIR_15))
                == relation(read("interval-order", _POSET_17))
            ),
            True,
        ),
    ),
)


THEOREM_18 = Statement(
    "theorem-18",
    "Theorem 18",
    "proved",
    "The map φ is a bijection from the labeled ascent sequences of length n to the (2+2)-free posets on 1..n, and ψ "
    "is its inverse.",
    (
        *bijection("phi", interval_orders),
        ForAll(
            "φ follows the rules of Ψ⁻¹, and hands out the labels in order",
            "labeled-ascent-sequence",
            lambda pair: relation(image("phi", pair)) == _phi_by_the_rules(pair),
        ),
    ),
)


def _direct_rule_agrees(matrix: CompositionMatrix) -> bool:
    """Say whether the rule col(x) < row(y) gives the same poset as the rules of φ, and as both routes in pmcore."""
    elements = range(1, matrix.size + 1)
    direct = {(x, y) for x, y in product(elements, elements) if matrix.columns[x - 1] < matrix.rows[y - 1]}
    pair = image("f", matrix)
    order = image("intervals", matrix)
    return _phi_by_the_rules(pair) == direct == relation(order) and order == image("phi", pair)


DIRECT_MAP = Statement(
    "direct-map",
    "φ∘f in one step",
    "derived",
    "For any composition matrix A, the poset φ(f(A)) has x < y if and only if col(x) < row(y). So φ∘f is the same "
    "as the bijection of Dukes, Jelínek and Kubitzke.",
    (ForAll("the rules of φ give the same poset as the direct rule", "composition-matrix", _direct_rule_agrees),),
)


LABELED_STATISTICS = Statement(
    "labeled-statistics",
    "Statistics with labels",
    "derived",
    "For n ≥ 1, the maps between labeled objects carry the same statistics as Γ and Ψ. If the ascent sequence has k "
    "ascents, then its matrix has k + 1 rows and its poset has k + 1 levels. Except under h, the number of zeros in "
    "the sequence is the number of elements in the first row of the matrix, and the number of minimal elements of "
    "the poset. Under φ, the blocks of the sequence become the classes of indistinguishable elements.",
    (
        Carries("f", proof="labeled-statistics"),
        Carries("phi", proof="labeled-statistics"),
        Carries("forget-embedding", proof="labeled-statistics"),
        Carries("h", proof="labeled-statistics"),
    ),
)


ROWS_AND_LEVELS = Statement(
    "rows-and-levels",
    "Rows are levels",
    "derived",
    "The rows of a composition matrix are the levels of its poset, and its non-empty cells are the classes of "
    "indistinguishable elements. The first row holds the minimal elements, and the last column holds the maximal "
    "ones.",
    (Carries("intervals", proof="rows-and-levels"),),
)


COMMUTING = Statement(
    "commuting-routes",
    "Routes that commute",
    "derived",
    "We may drop the labels of a composition matrix before or after we take its poset, and the result is the same. "
    "We may likewise drop them before or after we take its dual. Finally, a Stoimenow matching has no left nestings, "
    "so it has an inversion table; applying Λ and then Card to that table gives the Fishburn matrix of the matching.",
    (
        ForAll(
            "unlabel∘order = Ψ⁻¹∘Γ∘Card",
            "composition-matrix",
            lambda m: through(m, "intervals", "forget-labels") == through(m, "card", "gamma", "psi-inverse"),
        ),
        ForAll(
            "Card∘dual = dual∘Card",
            "composition-matrix",
            lambda m: through(m, "dual-matrix", "card") == through(m, "card", "dual-fishburn"),
        ),
        ForAll(
            "Card∘Λ∘match⁻¹∘arcs is the identity",
            "fishburn-matrix",
            lambda m: through(m, "runs-of-arcs", "append-arcs-inverse", "lambda", "card") == m,
        ),
    ),
)


def _means_avoiding(statistic: str, pattern: Relation, order: Order) -> bool:
    """Say whether a statistic, which is computed from the cells, is true exactly if a search finds no such subposet."""
    avoids_pattern = not induces(relation(order), order.size, pattern)
    return bool(stat("unlabeled-interval-order", statistic, order)) == avoids_pattern


SEMIORDER_CELLS = Statement(
    "semiorders",
    "Semiorders",
    "cited",
    "An interval order contains no 3+1 if and only if its matrix has no two non-empty cells (i, j) and (i′, j′) with "
    "i < i′ and j′ < j.",
    (
        ForAll(
            "the test on cells agrees with a search for 3+1",
            "unlabeled-interval-order",
            partial(_means_avoiding, "semiorder", THREE_PLUS_ONE),
        ),
        Agree(
            "the number of labeled semiorders agrees with the formula for A006531",
            "unlabeled-interval-order",
            lambda n: count("interval-order", n, "semiorder"),
            SEMIORDERS,
        ),
    ),
    credit="Dukes, Jelínek and Kubitzke",
)


SERIES_PARALLEL_CELLS = Statement(
    "series-parallel",
    "Series-parallel orders",
    "derived",
    "An interval order contains no N if and only if its matrix has no two non-empty cells (i, j) and (i′, j′) with i "
    "< i′ ≤ j < j′.",
    (
        ForAll(
            "the test on cells agrees with a search for N",
            "unlabeled-interval-order",
            partial(_means_avoiding, "series_parallel", N_POSET),
        ),
    ),
)


STATEMENTS = (
    DEFINITION,
    EXAMPLE_15,
    THEOREM_16,
    EXAMPLE_17,
    THEOREM_18,
    DIRECT_MAP,
    LABELED_STATISTICS,
    ROWS_AND_LEVELS,
    COMMUTING,
    SEMIORDER_CELLS,
    SERIES_PARALLEL_CELLS,
)
