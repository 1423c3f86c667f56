"""Every record, registered in the order in which lists and pages show it. Routes go by `Map.priority` instead."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from pmcore.core import registry
from pmcore.core.errors import PmError
from pmcore.core.map import Map
from pmcore.core.registry import Record, register, register_parametrized
from pmcore.objects.labeled import edits as labeled_edits
from pmcore.objects.labeled import notation as labeled_notation
from pmcore.objects.labeled import statistics as of_labeled
from pmcore.objects.matchings import notation as matching_notation
from pmcore.objects.matchings import statistics as of_matchings
from pmcore.objects.matrices import burge_notation
from pmcore.objects.matrices import edits as matrix_edits
from pmcore.objects.matrices import notation as matrix_notation
from pmcore.objects.matrices import statistics as of_matrices
from pmcore.objects.posets import components, properties
from pmcore.objects.posets import edits as poset_edits
from pmcore.objects.posets import notation as poset_notation
from pmcore.objects.posets import statistics as of_posets
from pmcore.objects.trees import notation as tree_notation
from pmcore.objects.trees import statistics as of_trees
from pmcore.objects.words import edits as word_edits
from pmcore.objects.words import neighbor_statistics, permutation_statistics
from pmcore.objects.words import notation as word_notation
from pmcore.objects.words import statistics as of_words
from pmcore.subjects.banded import bidiagonal, diagonal
from pmcore.subjects.banded import families as banded
from pmcore.subjects.catalan import families as catalan
from pmcore.subjects.catalan import words as catalan_words
from pmcore.subjects.cayley import families as cayley
from pmcore.subjects.composition_matrices import families as composition_matrices
from pmcore.subjects.differences import families as differences
from pmcore.subjects.differences import matrices as weak_matrices
from pmcore.subjects.duality import maps as duality
from pmcore.subjects.factorial_posets import families as factorial_posets
from pmcore.subjects.fishburn import families as fishburn
from pmcore.subjects.fishburn import modified as modified_ascent_sequences
from pmcore.subjects.fishburn import permutations as fishburn_permutations
from pmcore.subjects.fishburn import related_counts, row_matrices, subdiagonal
from pmcore.subjects.improper import families as improper
from pmcore.subjects.matchings import families as matchings
from pmcore.subjects.parking import families as parking
from pmcore.subjects.partition_matrices import families as partition_matrices
from pmcore.subjects.permutations import families as permutations
from pmcore.subjects.permutations import lehmer
from pmcore.subjects.plane_posets import families as plane_posets
from pmcore.subjects.pop_stacks import families as pop_stacks
from pmcore.subjects.set_partitions import families as set_partitions
from pmcore.subjects.set_partitions import set_partition
from pmcore.subjects.trees import families as trees

FAMILIES = (
    permutations.INVERSION_TABLES, permutations.PERMUTATIONS, catalan.DYCK_PATHS, catalan.NONDECREASING_TABLES,
    diagonal.INTEGER_COMPOSITIONS, fishburn.ASCENT_SEQUENCES, parking.PARKING_FUNCTIONS,
    diagonal.ORDERED_SET_PARTITIONS, composition_matrices.LABELED_ASCENT_SEQUENCES, plane_posets.PLANE_POSETS,
    plane_posets.CYCLE_POSETS, partition_matrices.PARTITION_MATRICES, catalan.MONOTONE_MATRICES,
    diagonal.DIAGONAL_PARTITION_MATRICES, bidiagonal.BIDIAGONAL_PARTITION_MATRICES,
    composition_matrices.COMPOSITION_MATRICES, parking.PARKING_MATRICES, diagonal.DIAGONAL_COMPOSITION_MATRICES,
    bidiagonal.BIDIAGONAL_COMPOSITION_MATRICES, fishburn.FISHBURN_MATRICES, composition_matrices.INTERVAL_ORDERS,
    fishburn.UNLABELED_INTERVAL_ORDERS, modified_ascent_sequences.MODIFIED_ASCENT_SEQUENCES,
    fishburn_permutations.FISHBURN_PERMUTATIONS, matchings.STOIMENOW_MATCHINGS, matchings.LEFT_NESTING_FREE,
    factorial_posets.FACTORIAL_POSETS, improper.IMPROPER_MATRICES, trees.FISHBURN_TREES, trees.FISHBURN_COVERS,
    subdiagonal.SUBDIAGONAL_PERMUTATIONS, cayley.CAYLEY_PERMUTATIONS, cayley.BURGE_MATRICES,
    row_matrices.ROW_FISHBURN_MATRICES, differences.WEAK_ASCENT_SEQUENCES, weak_matrices.WEAK_ASCENT_MATRICES,
    set_partitions.RESTRICTED_GROWTH_FUNCTIONS, set_partitions.SET_PARTITIONS,
    catalan_words.CATALAN_WORDS,
)  # fmt: skip
SEQUENCES = (
    permutations.FACTORIALS, catalan.CATALAN, diagonal.POWERS_OF_TWO, bidiagonal.BIDIAGONAL_PARTITION,
    fishburn.FISHBURN, composition_matrices.LABELED_INTERVAL_ORDERS, parking.PARKING, diagonal.FUBINI,
    bidiagonal.BIDIAGONAL_COMPOSITION, plane_posets.PLANE_COUNTS, *banded.SEQUENCES, *pop_stacks.SEQUENCES,
    related_counts.PRIMITIVE, related_counts.FULL_DIAGONAL, related_counts.SEMIORDERS, set_partitions.BELL,
    related_counts.MOTZKIN, improper.IMPROPER_COUNTS, *related_counts.AVOIDING, cayley.BURGE,
    row_matrices.ROW_FISHBURN, differences.WEAK_ASCENT_SEQUENCES.sequence,
)  # fmt: skip
TRIANGLES = (
    partition_matrices.EULERIAN, catalan.NARAYANA, diagonal.BINOMIAL, bidiagonal.PARTITION_BY_DIM,
    fishburn.FISHBURN_BY_DIM, composition_matrices.BY_DIM, parking.BY_DIM, diagonal.SURJECTIONS,
    bidiagonal.COMPOSITION_BY_DIM, improper.IMPROPER_BY_DIM, set_partitions.STIRLING,
)  # fmt: skip
STATISTICS = (
    *of_matrices.STATISTICS, *of_words.STATISTICS, *permutation_statistics.STATISTICS, *of_posets.STATISTICS,
    *of_labeled.STATISTICS, *of_matchings.STATISTICS, *improper.STATISTICS, *properties.STATISTICS,
    *of_trees.STATISTICS, *factorial_posets.STATISTICS, *neighbor_statistics.STATISTICS, *components.STATISTICS,
)  # fmt: skip
NOTATIONS = (
    *word_notation.NOTATIONS, *matrix_notation.NOTATIONS, *burge_notation.NOTATIONS, *poset_notation.NOTATIONS,
    *labeled_notation.NOTATIONS, *matching_notation.NOTATIONS, *tree_notation.NOTATIONS, *set_partition.NOTATIONS,
)  # fmt: skip
EDITORS = (
    *word_edits.EDITORS, *matrix_edits.EDITORS, *poset_edits.EDITORS, *labeled_edits.EDITORS, *set_partition.EDITORS,
)  # fmt: skip
PARAMETRIZED = (*banded.PARAMETRIZED, pop_stacks.PARAMETRIZED, differences.PARAMETRIZED)

for record in chain[Record](FAMILIES, SEQUENCES, TRIANGLES, STATISTICS, NOTATIONS, EDITORS):
    register(record)


class Maps:
    """Every map, as an attribute that an editor can complete and a type checker knows.

    The attribute is the map’s name with `_` for `-`, and Λ is `lambda_`. `maps["gamma-inverse"]` looks a name up, and
    raises `PmError` if it is unknown; those with a parameter, such as `hat-2`, are found only so.
    `maps()` gives them all in a tuple, each in one direction.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.maps.lambda_([0, 0, 1]))
    [{1} {2}; ∅ {3}]
    >>> pmcore.maps["gamma-inverse"] == pmcore.maps.gamma.inverse
    True
    >>> [each.name for each in pmcore.maps() if not each.inverse]
    ['card', 'forget-labels', 'forget-embedding', 'sorted-positions']
    """

    lambda_ = register(partition_matrices.LAMBDA)
    lambda_monotone = register(catalan.LAMBDA_MONOTONE)
    insertion = register(permutations.INSERTION)
    heights = register(catalan.HEIGHTS)
    diagonal_sizes = register(diagonal.DIAGONAL_SIZES)
    diagonal_blocks = register(diagonal.DIAGONAL_BLOCKS)
    gamma = register(fishburn.GAMMA)
    f = register(composition_matrices.F)
    psi = register(fishburn.PSI)
    phi = register(composition_matrices.PHI)
    intervals = register(composition_matrices.INTERVALS)
    eta = register(parking.ETA)
    fundamental = register(permutations.FUNDAMENTAL)
    h = register(plane_posets.H)
    card = register(composition_matrices.CARD)
    forget_labels = register(composition_matrices.FORGET_LABELS)
    forget_embedding = register(plane_posets.FORGET_EMBEDDING)
    modify = register(modified_ascent_sequences.MODIFY)
    by_levels = register(fishburn_permutations.BY_LEVELS)
    runs_of_arcs = register(matchings.RUNS_OF_ARCS)
    append_arcs = register(matchings.APPEND_ARCS)
    down_sets = register(factorial_posets.DOWN_SETS)
    sign_reversal = register(improper.SIGN_REVERSAL)
    dual_order = register(duality.DUAL_ORDER)
    dual_shape = register(duality.DUAL_SHAPE)
    dual_matrix = register(duality.DUAL_MATRIX)
    dual_fishburn = register(duality.DUAL_FISHBURN)
    lehmer_cocode = register(lehmer.COCODE)
    lehmer_code = register(lehmer.CODE)
    inversion_vector = register(lehmer.INVERSION_VECTOR)
    stack_loads = register(pop_stacks.STACK_LOADS)
    tree = register(trees.TREE)
    right_chains = register(trees.RIGHT_CHAINS)
    multiplicities = register(trees.MULTIPLICITIES)
    flip = register(trees.FLIP)
    hat_max = register(subdiagonal.HAT_MAX)
    level_sets = register(cayley.LEVEL_SETS)
    sorted_positions = register(cayley.SORTED_POSITIONS)
    burge_transpose = register(cayley.BURGE_TRANSPOSE)
    falling_runs = register(weak_matrices.FALLING_RUNS)
    equal_entries = register(set_partitions.EQUAL_ENTRIES)
    column_areas = register(catalan_words.COLUMN_AREAS)

    def __call__(self) -> tuple[Map[Any, Any], ...]:
        return registry.maps()

    def __getitem__(self, name: str) -> Map[Any, Any]:
        return registry.find_map(name)

    def __iter__(self) -> Iterator[Map[Any, Any]]:
        return iter(self())

    def __len__(self) -> int:
        return len(self())

    def __contains__(self, name: Any) -> bool:
        try:
            return bool(self[name])
        except PmError:
            return False

    def __repr__(self) -> str:
        return f"<maps: {', '.join(each.name for each in self)}>"


for subject in PARAMETRIZED:
    register_parametrized(subject)

maps = Maps()  # this comes last, since the registry takes it as the sign that the catalog is complete
