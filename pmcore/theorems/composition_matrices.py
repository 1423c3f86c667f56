"""Section 3: composition matrices, interval orders and parking functions."""

from itertools import combinations, pairwise
from math import comb

from pmcore.objects.labeled import LabeledAscentSequence
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.words import AscentSequence
from pmcore.text.reading import read
from pmcore.theorems import brute_force
from pmcore.theorems.checks import (
    Agree,
    Carries,
    ForAll,
    Instance,
    Statement,
    belongs,
    bijection,
    image,
    nonzero,
    objects,
    stat,
)

MATRICES, FISHBURN, PAIRS = "composition-matrix", "fishburn-matrix", "labeled-ascent-sequence"
_MATRIX_13 = "[3 0 3 1; 0 1 1 1; 0 0 0 1; 0 0 0 2]"
_MATRIX_15 = "[{3,8} {6} ∅; ∅ {2,5,7} ∅; ∅ ∅ {1,4}]"
_PAIR_15 = "((0,0,1,1,1,0,2,2), {3,8}{2,5,7}{6}{1,4})"


def _by_the_rules(pair: LabeledAscentSequence) -> brute_force.Relation:
    return brute_force.grown_poset(pair.sequence.entries, pair.labels)


SMALLEST = Statement(
    "composition-matrices",
    "Composition matrices",
    "definition",
    "A composition matrix on 1..n is an upper triangular matrix of sets that meets conditions (i) and (ii) of "
    "Definition 2: no row or column is empty, and the non-empty sets partition 1..n. The smallest one that is not a "
    "partition matrix is [{2} ∅; ∅ {1}].",
    (
        Agree(
            "the matrices that pmcore lists are exactly those that meet the definition",
            MATRICES,
            lambda n: set(objects(MATRICES, n)),
            lambda n: set(brute_force.composition_matrices(n)),
        ),
        Instance(
            "this is the only one of size at most 2 that is not a partition matrix",
            lambda: [str(m) for n in range(3) for m in objects(MATRICES, n) if not belongs("partition-matrix", m)],
            ["[{2} ∅; ∅ {1}]"],
        ),
    ),
)

GAMMA = Statement(
    "gamma",
    "The bijection Γ",
    "cited",
    "The map Γ is a bijection from the Fishburn matrices of size n to the ascent sequences of length n. For n ≥ 1, a "
    "matrix with k rows goes to a sequence with k − 1 ascents, and the sum of its first row is the number of zeros "
    "in the sequence.",
    (
        *bijection("gamma", brute_force.ascent_sequences),
        ForAll(
            "building a matrix by the three published rules undoes Γ",
            FISHBURN,
            lambda a: brute_force.grown_matrix(image("gamma", a).entries) == a.to_json(),
        ),
        Carries("gamma", proof="gamma"),
        Agree(
            "the Fishburn matrices that pmcore lists are exactly those that meet the definition",
            FISHBURN,
            lambda n: set(objects(FISHBURN, n)),
            brute_force.fishburn_matrices,
            work="partition-matrix",
        ),
    ),
    credit="Dukes and Parviainen",
)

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
            lambda n: sorted(
                brute_force.canonical_form(brute_force.relation(image("psi-inverse", x)), n)
                for x in brute_force.ascent_sequences(n)
            ),
            lambda n: sorted({brute_force.canonical_form(pairs, n) for pairs in brute_force.two_plus_two_free(n)}),
            work="interval-order",
        ),
        ForAll("Ψ undoes Ψ⁻¹", "ascent-sequence", lambda x: image("psi", image("psi-inverse", x)) == x),
        ForAll(
            "Ψ⁻¹ follows the three published rules",
            "ascent-sequence",
            lambda x: (
                brute_force.relation(image("psi-inverse", x))
                == brute_force.grown_poset(x.entries, range(1, x.size + 1))
            ),
        ),
        Carries("psi", proof="psi"),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)

EXAMPLE_13 = Statement(
    "example-13",
    "Example 13",
    "example",
    f"The times of creation of the Fishburn matrix {_MATRIX_13} are [1 0 5 8; 0 2 4 7; 0 0 0 6; 0 0 0 3]. Listed in "
    "that order, its non-zero entries are 3, 1, 2, 1, 3, 1, 1, 1.",
    (
        Instance(
            "the times of creation are the printed ones",
            lambda: stat(FISHBURN, "T", read(FISHBURN, _MATRIX_13)),
            [[1, 0, 5, 8], [0, 2, 4, 7], [0, 0, 0, 6], [0, 0, 0, 3]],
        ),
        Instance(
            "the entries in that order are the printed ones",
            lambda: stat(FISHBURN, "Seq", read(FISHBURN, _MATRIX_13)),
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
            FISHBURN,
            lambda a: stat(FISHBURN, "Seq", a) == stat("ascent-sequence", "RLR", image("gamma", a)),
        ),
        Carries("gamma", proof="lemma-14"),
        Carries("f", proof="lemma-14"),
    ),
)

EXAMPLE_15 = Statement(
    "example-15",
    "Example 15",
    "example",
    f"The map f sends the composition matrix {_MATRIX_15} to the labeled ascent sequence {_PAIR_15}.",
    (
        Instance("f gives the printed pair", lambda: image("f", read(MATRICES, _MATRIX_15)), _PAIR_15),
        Instance(
            "the times of creation are the printed ones",
            lambda: stat(FISHBURN, "T", image("card", read(MATRICES, _MATRIX_15))),
            [[1, 3, 0], [0, 2, 0], [0, 0, 4]],
        ),
    ),
)


def _f_by_definition(matrix: CompositionMatrix) -> bool:
    counts = image("card", matrix)
    times, cells = stat(FISHBURN, "T", counts), matrix.cells
    blocks = [cells[cell] for cell in sorted(cells, key=lambda cell: times[cell[0] - 1][cell[1] - 1])]
    return bool(image("f", matrix) == LabeledAscentSequence(image("gamma", counts), blocks))


THEOREM_16 = Statement(
    "theorem-16",
    "Theorem 16",
    "proved",
    "The map f is a bijection from the composition matrices on 1..n to the labeled ascent sequences of length n, and "
    "g is its inverse.",
    (
        *bijection("f", brute_force.labeled_ascent_sequences),
        ForAll("f(A) = (Γ(Card(A)), E(A))", MATRICES, _f_by_definition),
    ),
)

_POSET_17 = "{3,8}<{2,5,7}<{1,4}, 6<{1,4}"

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
                _by_the_rules(read("labeled-ascent-sequence", _PAIR_15))
                == brute_force.relation(read("interval-order", _POSET_17))
            ),
            True,
        ),
    ),
)


def _runs_are_classes(sequence: AscentSequence) -> bool:
    pairs = brute_force.relation(image("psi-inverse", sequence))
    profile = [({x for x, y in pairs if y == z}, {y for x, y in pairs if x == z}) for z in range(1, sequence.size + 1)]
    return all(
        (profile[i] == profile[j]) == (len(set(sequence.entries[i : j + 1])) == 1)
        for i, j in combinations(range(sequence.size), 2)
    )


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

THEOREM_18 = Statement(
    "theorem-18",
    "Theorem 18",
    "proved",
    "The map φ is a bijection from the labeled ascent sequences of length n to the (2+2)-free posets on 1..n, and ψ "
    "is its inverse.",
    (
        *bijection("phi", brute_force.interval_orders),
        ForAll(
            "φ follows the rules of Ψ⁻¹, and hands out the labels in order",
            PAIRS,
            lambda pair: (
                brute_force.relation(image("phi", pair)) == brute_force.grown_poset(pair.sequence.entries, pair.labels)
            ),
        ),
    ),
)


def _direct(matrix: CompositionMatrix) -> bool:
    elements, pair = range(1, matrix.size + 1), image("f", matrix)
    direct = {(x, y) for x in elements for y in elements if matrix.columns[x - 1] < matrix.rows[y - 1]}
    order = image("intervals", matrix)
    return _by_the_rules(pair) == direct == brute_force.relation(order) and order == image("phi", pair)


DIRECT_MAP = Statement(
    "direct-map",
    "φ∘f in one step",
    "derived",
    "For any composition matrix A, the poset φ(f(A)) has x < y if and only if col(x) < row(y). So φ∘f is the same "
    "as the bijection of Dukes, Jelínek and Kubitzke.",
    (ForAll("the rules of φ give the same poset as the direct rule", MATRICES, _direct),),
)


def _eta_by_definition(matrix: CompositionMatrix) -> bool:
    table = image("lambda-inverse", brute_force.mono(matrix))
    cars = [car for row in matrix.to_json() for cell in row for car in cell]
    return list(image("eta", matrix)) == [1 + table[cars.index(car)] for car in range(1, matrix.size + 1)]


def _corrected_family(n: int) -> set[CompositionMatrix]:
    candidates = filter(brute_force.has_increasing_rows, brute_force.composition_matrices(n))
    return {matrix for matrix in candidates if brute_force.is_monotone(brute_force.mono(matrix))}


THEOREM_19 = Statement(
    "theorem-19",
    "Theorem 19",
    "corrected",
    "Consider the composition matrices M on 1..n that meet two conditions: the elements of each row increase from "
    "left to right, and mono(M) is a monotone matrix. The map η is a bijection from these matrices to the parking "
    "functions of length n.",
    (
        Agree(
            "the two conditions give exactly the parking matrices that pmcore lists",
            MATRICES,
            _corrected_family,
            lambda n: set(objects("parking-matrix", n)),
        ),
        *bijection("eta", brute_force.parking_functions),
        ForAll("η agrees with the paper’s formula", "parking-matrix", _eta_by_definition),
        Instance(
            "the paper’s example gives the printed parking function",
            lambda: image("eta", read("parking-matrix", "[{4,6} {8} ∅; ∅ {1} {7}; ∅ ∅ {2,3,5}]")),
            "(3,5,5,1,5,1,3,1)",
        ),
    ),
)


def _is_layered(matrix: CompositionMatrix) -> bool:
    pair, blocks = image("f", matrix), image("diagonal-blocks", matrix).blocks
    layered = sorted((x, y) for lower, upper in pairwise(blocks) for x in lower for y in upper)
    return (
        list(pair.sequence) == sorted(pair.sequence) and pair.blocks == blocks and image("phi", pair).covers == layered
    )


def _diagonal_by_dim(n: int) -> dict[int, int]:
    dims = [matrix.dim for matrix in objects(MATRICES, n) if matrix.rows == matrix.columns]
    return {k: dims.count(k) for k in set(dims)}


DIAGONAL = Statement(
    "diagonal-composition",
    "Diagonal composition matrices",
    "proved",
    "The ascent sequence of a diagonal composition matrix is non-decreasing. In its poset, each element lies "
    "directly above every element of the previous level. The number of these matrices of size n and dimension k is "
    "k! S(n, k).",
    (
        ForAll(
            "the sequence is non-decreasing, and the cells are the layers of the poset",
            "diagonal-composition-matrix",
            _is_layered,
        ),
        Agree(
            "the numbers of matrices by dimension are k! S(n, k)",
            MATRICES,
            _diagonal_by_dim,
            lambda n: nonzero(sum((-1) ** j * comb(k, j) * (k - j) ** n for j in range(k + 1)) for k in range(n + 1)),
        ),
    ),
)

STATEMENTS = (
    SMALLEST, GAMMA, PSI, EXAMPLE_13, LEMMA_14, EXAMPLE_15, THEOREM_16, EXAMPLE_17, INDISTINGUISHABLE, THEOREM_18,
    DIRECT_MAP, THEOREM_19, DIAGONAL,
)  # fmt: skip
