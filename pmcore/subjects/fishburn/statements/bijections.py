"""The bijections Γ and Ψ from Fishburn matrices and unlabeled posets to ascent sequences."""

from itertools import combinations, pairwise
from typing import Any

from pmcore.lab.questions import count
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.words import AscentSequence
from pmcore.subjects.composition_matrices.definitions import canonical_form, relation, two_plus_two_free
from pmcore.subjects.fishburn.definitions import ascent_sequences, fishburn_matrices, grown_matrix, grown_poset
from pmcore.subjects.fishburn.related_counts import PRIMITIVE
from pmcore.text.reading import read
from pmcore.theorems.checks import Agree, Carries, ForAll, Instance, Statement, bijection
from pmcore.theorems.classes import NamedClass
from pmcore.theorems.lookups import image, objects, stat, through

GAMMA = Statement(
    "gamma",
    "The bijection Γ",
    "cited",
    "The map Γ is a bijection from the Fishburn matrices of size n to the ascent sequences of length n. For n ≥ 1, a "
    "matrix with k rows goes to a sequence with k − 1 ascents, and the sum of its first row is the number of zeros "
    "in the sequence.",
    (
        *bijection("gamma", ascent_sequences),
        ForAll(
            "building a matrix by the three published rules undoes Γ",
            "fishburn-matrix",
            lambda a: grown_matrix(image("gamma", a).entries) == a.to_json(),
        ),
        Carries("gamma", proof="gamma"),
        Agree(
            "the Fishburn matrices that pmcore lists are exactly those that meet the definition",
            "fishburn-matrix",
            lambda n: set(objects("fishburn-matrix", n)),
            fishburn_matrices,
            work="partition-matrix",
        ),
    ),
    credit="Dukes and Parviainen",
)


def _shapes_of_sequences(n: int) -> list[tuple[tuple[int, int], ...]]:
    """List the canonical form of Ψ⁻¹(x) for each ascent sequence x, so that a repeated poset shows."""
    posets = [relation(image("psi-inverse", sequence)) for sequence in ascent_sequences(n)]
    return sorted(canonical_form(pairs, n) for pairs in posets)


PSI = Statement(
    "psi",
    "The bijection Ψ",
    "cited",
    "The map Ψ is a bijection from the unlabeled (2+2)-free posets with n elements to the ascent sequences of length "
    "n. For n ≥ 1, a poset with k levels goes to a sequence with k − 1 ascents, and the number of its minimal "
    "elements is the number of zeros in the sequence.",
    (
        Agree(
            "Ψ⁻¹ gives each unlabeled poset that a search finds exactly once",
            "ascent-sequence",
            _shapes_of_sequences,
            lambda n: sorted({canonical_form(pairs, n) for pairs in two_plus_two_free(n)}),
            work="interval-order",
        ),
        ForAll("Ψ undoes Ψ⁻¹", "ascent-sequence", lambda x: image("psi", image("psi-inverse", x)) == x),
        ForAll(
            "Ψ⁻¹ follows the three published rules",
            "ascent-sequence",
            lambda x: relation(image("psi-inverse", x)) == grown_poset(x.entries, range(1, x.size + 1)),
        ),
        Carries("psi", proof="psi"),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)


_MATRIX_13 = "[3 0 3 1; 0 1 1 1; 0 0 0 1; 0 0 0 2]"


EXAMPLE_13 = Statement(
    "example-13",
    "Example 13",
    "example",
    f"The times of creation of the Fishburn matrix {_MATRIX_13} are [1 0 5 8; 0 2 4 7; 0 0 0 6; 0 0 0 3]. Listed in "
    "that order, its non-zero entries are 3, 1, 2, 1, 3, 1, 1, 1.",
    (
        Instance(
            "the times of creation are the printed ones",
            lambda: stat("fishburn-matrix", "T", read("fishburn-matrix", _MATRIX_13)),
            [[1, 0, 5, 8], [0, 2, 4, 7], [0, 0, 0, 6], [0, 0, 0, 3]],
        ),
        Instance(
            "the entries in that order are the printed ones",
            lambda: stat("fishburn-matrix", "Seq", read("fishburn-matrix", _MATRIX_13)),
            (3, 1, 2, 1, 3, 1, 1, 1),
        ),
    ),
)


LEMMA_14 = Statement(
    "lemma-14",
    "Lemma 14",
    "proved",
    "The non-zero entries of a Fishburn matrix A, listed in the order of their creation, are the lengths of the runs "
    "of Γ(A). In particular, the matrix has as many non-zero cells as the sequence has runs.",
    (
        ForAll(
            "Seq(A) = RLR(Γ(A))",
            "fishburn-matrix",
            lambda a: stat("fishburn-matrix", "Seq", a) == stat("ascent-sequence", "RLR", image("gamma", a)),
        ),
        Carries("gamma", proof="lemma-14"),
        Carries("f", proof="lemma-14"),
    ),
)


def _runs_are_classes(sequence: AscentSequence) -> bool:
    """Say whether two elements have the same down-set and up-set exactly when their letters lie in one run."""
    pairs = relation(image("psi-inverse", sequence))
    neighborhoods = []
    for element in range(1, sequence.size + 1):
        below = {x for x, y in pairs if y == element}
        above = {y for x, y in pairs if x == element}
        neighborhoods.append((below, above))
    for i, j in combinations(range(sequence.size), 2):
        are_in_one_run = len(set(sequence.entries[i : j + 1])) == 1
        if are_in_one_run != (neighborhoods[i] == neighborhoods[j]):
            return False
    return True


INDISTINGUISHABLE = Statement(
    "indistinguishable",
    "Indistinguishable elements",
    "cited",
    "Build a poset from an ascent sequence by Ψ⁻¹. Two of its elements are indistinguishable if and only if the "
    "letters that added them belong to the same run of the sequence.",
    (
        ForAll("the claim holds for every pair of elements", "ascent-sequence", _runs_are_classes),
        Carries("psi", proof="indistinguishable"),
    ),
    credit="Dukes, Kitaev, Remmel and Steingrímsson",
)


def _is_primitive_in_every_form_or_none(matrix: FishburnMatrix) -> bool:
    """Say whether a matrix, its sequence and its poset agree on being primitive, and the statistic says the same."""
    sequence = image("gamma", matrix)
    order = image("psi-inverse", sequence)
    is_binary = all(entry <= 1 for row in matrix.to_json() for entry in row)
    has_no_equal_neighbors = all(a != b for a, b in pairwise(sequence))
    has_singleton_classes = stat("unlabeled-interval-order", "classes", order) == order.size
    is_reported = stat("unlabeled-interval-order", "primitive", order)
    return bool(is_binary == has_no_equal_neighbors == has_singleton_classes == is_reported)


PRIMITIVE_ORDERS = Statement(
    "primitive",
    "Primitive orders",
    "cited",
    "The map Γ sends the Fishburn matrices of zeros and ones to the ascent sequences in which no two adjacent "
    "entries are equal. The corresponding posets are the primitive ones, in which no two elements are "
    "indistinguishable.",
    (
        ForAll(
            "the conditions on the matrix, the sequence and the poset are equivalent",
            "fishburn-matrix",
            _is_primitive_in_every_form_or_none,
        ),
        Agree(
            "the count agrees with the formula for A138265",
            "unlabeled-interval-order",
            lambda n: count("unlabeled-interval-order", n, "primitive"),
            PRIMITIVE,
        ),
    ),
    credit="Dukes and Parviainen; the posets, Dukes, Kitaev, Remmel and Steingrímsson",
)


def _first_disagreement() -> Any:
    """Return the first ascent sequence whose matrix by way of its permutation is not Γ⁻¹, if a short one is not."""
    for n in range(7):
        for sequence in objects("ascent-sequence", n):
            matrix = through(sequence, "by-levels", "insertion-inverse", "lambda", "card")
            if matrix != image("gamma-inverse", sequence):
                return sequence
    return None


NOT_COMMUTING = Statement(
    "non-commuting-routes",
    "Routes that do not commute",
    "derived",
    "Start from an ascent sequence, take its Fishburn permutation, take the inversion table of that permutation, and "
    "apply Λ and then Card. The result is not always the Fishburn matrix that Γ⁻¹ gives. The first sequence for "
    "which the two differ is (0, 1, 0, 1).",
    (
        Instance(
            "the two routes first differ on this sequence",
            _first_disagreement,
            "(0,1,0,1)",
        ),
    ),
)


STATEMENTS = (GAMMA, PSI, EXAMPLE_13, LEMMA_14, INDISTINGUISHABLE, PRIMITIVE_ORDERS, NOT_COMMUTING)
NAMED_CLASSES = (NamedClass("Primitive Fishburn matrices", "fishburn-matrix", "primitive", "A138265"),)
