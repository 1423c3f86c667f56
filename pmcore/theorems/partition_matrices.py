"""Sections 1 and 2, up to Corollary 11: partition matrices and inversion tables."""

from itertools import accumulate, pairwise
from math import comb
from typing import Any

from pmcore.enumeration.classical_numbers import eulerian_row, narayana
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.words import AscentSequence, InversionTable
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
    tally,
)

TABLES, MATRICES = "inversion-table", "partition-matrix"


def _example_1() -> Any:
    return read(MATRICES, "[{1,2,3} ∅ {5,7,8} {9}; ∅ {4} {6} {11}; ∅ ∅ ∅ {13}; ∅ ∅ ∅ {10,12}]")


EXAMPLE_1 = Statement(
    "example-1",
    "Example 1",
    "example",
    "The paper’s opening 4 × 4 matrix is a partition matrix on 1..13. The smallest elements of its columns are 1, 4, "
    "5 and 9.",
    (
        Instance(
            "it is a partition matrix, and its columns start with these elements",
            lambda: stat(MATRICES, "Min", _example_1()),
            {1, 4, 5, 9},
        ),
    ),
)

DEFINITION_2 = Statement(
    "definition-2",
    "Definition 2",
    "definition",
    "A partition matrix on 1..n is an upper triangular matrix of sets with three properties: (i) every row and every "
    "column contains a non-empty set; (ii) each of the numbers 1..n lies in exactly one cell, and the cells hold "
    "nothing else; and (iii) whenever col(i) < col(j), we have i < j.",
    (
        Agree(
            "the matrices that pmcore lists are exactly those that meet the definition",
            MATRICES,
            lambda n: set(objects(MATRICES, n)),
            lambda n: set(brute_force.partition_matrices(n)),
        ),
        Instance(
            "there are 1, 2 and 6 matrices of the sizes 1, 2 and 3",
            lambda: [brute_force.size_of(brute_force.partition_matrices(n)) for n in (1, 2, 3)],
            [1, 2, 6],
        ),
    ),
)


THEOREM_3 = Statement(
    "theorem-3",
    "Theorem 3",
    "proved",
    "The map Λ is a bijection from the inversion tables of length n to the partition matrices on 1..n, and K is its "
    "inverse.",
    (
        *bijection("lambda", brute_force.partition_matrices),
        ForAll(
            "Λ agrees with the paper’s formula for the cell Aᵢⱼ",
            TABLES,
            lambda w: image("lambda", w).to_json() == brute_force.lambda_by_formula(w.entries),
        ),
        Instance(
            "the paper’s table of length 12 gives the printed matrix",
            lambda: image("lambda", read(TABLES, "(0,0,0,3,0,3,0,0,0,8,3,8)")),
            "[{1,2,3} {5,7,8} {9}; ∅ {4,6} {11}; ∅ ∅ {10,12}]",
        ),
    ),
)

PROPOSITION_4 = Statement(
    "proposition-4",
    "Proposition 4",
    "proved",
    "Let w be an inversion table. The smallest elements of the columns of Λ(w) are the distinct entries of w, each "
    "increased by 1. In particular, the dimension of Λ(w) is the number of distinct entries of w.",
    (
        ForAll(
            "Min(Λ(w)) = Alph(w) + 1", TABLES, lambda w: stat(MATRICES, "Min", image("lambda", w)) == {y + 1 for y in w}
        ),
        ForAll("dim Λ(w) = |Alph(w)|", TABLES, lambda w: image("lambda", w).dim == len(stat(TABLES, "Alph", w))),
        Carries("lambda", proof="proposition-4"),
        Carries("lambda-monotone", proof="proposition-4"),
    ),
)

COROLLARY_5 = Statement(
    "corollary-5",
    "Corollary 5",
    "proved",
    "The dimension is Eulerian. That is, for n ≥ 1, the number of partition matrices of size n and dimension k "
    "equals the number of permutations of size n with k − 1 descents.",
    (
        Agree(
            "the matrices by dimension are as many as the permutations by descents",
            MATRICES,
            tally(MATRICES, "dim"),
            lambda n: tally("permutation", "des", min(n, 1))(n),
        ),
        Agree(
            "the numbers of matrices by dimension satisfy the Eulerian recurrence",
            MATRICES,
            tally(MATRICES, "dim"),
            lambda n: nonzero(eulerian_row(n)),
        ),
    ),
)


def _same_descents(w: InversionTable) -> bool:
    matrix, positions = image("lambda", w), range(1, w.size)
    special = {i for i in positions if w[i - 1] > w[i] and i not in w.entries}
    in_columns = {
        i for i in positions if matrix.rows[i - 1] > matrix.rows[i] and matrix.columns[i - 1] == matrix.columns[i]
    }
    return special == in_columns and len(special) == stat(TABLES, "sdes", w)


PROPOSITION_6 = Statement(
    "proposition-6",
    "Proposition 6",
    "proved",
    "The special descents of an inversion table w are exactly the column descents of Λ(w).",
    (
        Carries(
            "lambda", proof="proposition-6", also=ForAll("the two sets of positions are equal", TABLES, _same_descents)
        ),
    ),
)

COROLLARY_7 = Statement(
    "corollary-7",
    "Corollary 7",
    "proved",
    "The statistics sdes and cdes have the same distribution. That is, for each size and each k, there are as many "
    "inversion tables with k special descents as partition matrices with k column descents.",
    (Agree("the distributions of sdes and cdes are equal", TABLES, tally(TABLES, "sdes"), tally(MATRICES, "cdes")),),
)

SDES_AND_P = Statement(
    "sdes-and-p",
    "sdes against the pattern p",
    "cited",
    "For each size and each k, there are as many inversion tables with k special descents as permutations with k "
    "occurrences of the pattern p. The paper reports this as a conjecture of Claesson and Linusson. For k = 0, both "
    "are counted by the Fishburn numbers.",
    (
        Agree(
            "the distributions of sdes and of the occurrences of p are equal",
            TABLES,
            tally(TABLES, "sdes"),
            tally("permutation", "fishburn_pattern"),
        ),
        Agree(
            "the tables with no special descent are as many as the ascent sequences",
            TABLES,
            lambda n: tally(TABLES, "sdes")(n)[0],
            lambda n: len(brute_force.ascent_sequences(n)),
        ),
    ),
    credit="Eriksen and Sjöstrand",
)

THEOREM_8 = Statement(
    "theorem-8",
    "Theorem 8",
    "proved",
    "The partition matrix Λ(w) is monotone if and only if the inversion table w is non-decreasing.",
    (
        ForAll(
            "the matrix is monotone exactly when the table is non-decreasing",
            TABLES,
            lambda w: brute_force.is_monotone(image("lambda", w)) == (list(w) == sorted(w)),
        ),
    ),
)


def literal_monotone(n: int) -> list[CompositionMatrix]:
    return list(filter(brute_force.is_monotone, brute_force.partition_matrices(n)))


def _east_heights(table: InversionTable) -> bool:
    steps = image("heights", table).entries
    return [steps[:index].count(0) for index, step in enumerate(steps) if step] == list(table)


PROPOSITION_9 = Statement(
    "proposition-9",
    "Proposition 9",
    "proved",
    "The number of monotone matrices on 1..n is the Catalan number C(2n, n) / (n + 1).",
    (
        Agree(
            "the number of monotone matrices is the Catalan number",
            MATRICES,
            lambda n: len(literal_monotone(n)),
            lambda n: comb(2 * n, n) // (n + 1),
        ),
        ForAll(
            "each non-decreasing table lists the heights of the east steps of a Dyck path",
            "nondecreasing-inversion-table",
            lambda w: _east_heights(w) and belongs("dyck-path", image("heights", w)),
        ),
    ),
)


def is_staircase(matrix: FishburnMatrix) -> bool:
    return not any(a < c and b > d for a, b in matrix.cells for c, d in matrix.cells)


def monotone_cardinalities(n: int) -> set[Any]:
    return {image("card", matrix) for matrix in objects("monotone-matrix", n)}


MONO_CARDINALITIES = Statement(
    "monotone-cardinalities",
    "The remark after Proposition 9",
    "corrected",
    "The map Card is a bijection from the monotone matrices to those Fishburn matrices whose non-zero cells form a "
    "staircase. This means that no non-zero cell lies both strictly above and strictly to the right of another.",
    (
        Agree(
            "the images under Card are exactly the staircases",
            "fishburn-matrix",
            monotone_cardinalities,
            lambda n: set(filter(is_staircase, objects("fishburn-matrix", n))),
        ),
        Agree(
            "different monotone matrices have different images",
            "monotone-matrix",
            lambda n: len(monotone_cardinalities(n)),
            lambda n: comb(2 * n, n) // (n + 1),
        ),
    ),
)

NARAYANA = Statement(
    "narayana",
    "The Narayana numbers",
    "corrected",
    "For n ≥ 1, the number of monotone matrices of size n and dimension k is the Narayana number C(n, k) C(n, k − 1) "
    "/ n.",
    (
        Agree(
            "the numbers of monotone matrices by dimension agree with the formula",
            "monotone-matrix",
            tally("monotone-matrix", "dim"),
            lambda n: nonzero(narayana(n, k) for k in range(n + 1)),
        ),
    ),
)


def _band_criterion(w: InversionTable) -> bool:
    y, bandwidth = [*sorted(set(w)), w.size], stat(MATRICES, "bandwidth", image("lambda", w))
    columns = [a for a in range(len(y) - 1) for _ in range(y[a], y[a + 1])]
    return all(
        (bandwidth <= s) == all(entry in y[max(0, a - s + 1) : a + 1] for entry, a in zip(w, columns, strict=True))
        for s in range(1, w.size + 1)
    )


THEOREM_10 = Statement(
    "theorem-10",
    "Theorem 10",
    "proved",
    "Let w be an inversion table of length n, let y₁ < … < yₖ be its distinct entries, and put yₖ₊₁ = n. The matrix "
    "Λ(w) is s-diagonal if and only if the following holds for every position i: if yₐ < i ≤ yₐ₊₁, then the entry at "
    "position i is one of yₐ, yₐ₋₁, …, yₐ₋ₛ₊₁.",
    (ForAll("for every s, the condition holds exactly when the matrix is s-diagonal", TABLES, _band_criterion),),
)


def _diagonal(n: int) -> set[CompositionMatrix]:
    return {matrix for matrix in brute_force.partition_matrices(n) if matrix.rows == matrix.columns}


def _run_tables(n: int) -> set[Any]:
    tables = (
        [start for start, end in pairwise([0, *accumulate(parts)]) for _ in range(start, end)]
        for parts in objects("integer-composition", n)
    )
    return {image("lambda", InversionTable(table)) for table in tables}


COROLLARY_11 = Statement(
    "corollary-11",
    "Corollary 11",
    "proved",
    "The matrix Λ(w) is diagonal if and only if the value of each run of w equals the number of entries that come "
    "before that run.",
    (
        Agree("these tables give exactly the diagonal matrices", MATRICES, _run_tables, _diagonal),
        Instance(
            "the paper’s example has the printed run-length encoding",
            lambda: stat(TABLES, "RLE", read(TABLES, "0000110233")),
            ((0, 4), (1, 2), (0, 1), (2, 1), (3, 2)),
        ),
    ),
)

POWERS_OF_TWO = Statement(
    "diagonal-count",
    "Diagonal partition matrices",
    "proved",
    "For n ≥ 1, there are 2ⁿ⁻¹ diagonal partition matrices of size n, one for each composition of n.",
    (
        Agree(
            "the number of diagonal matrices agrees with the formula",
            MATRICES,
            lambda n: len(_diagonal(n)),
            lambda n: 2 ** max(n - 1, 0),
        ),
        Agree(
            "the sizes of the cells give every composition",
            MATRICES,
            lambda n: {image("diagonal-sizes", matrix) for matrix in _diagonal(n)},
            lambda n: set(objects("integer-composition", n)),
        ),
    ),
)


def _first_disagreement() -> AscentSequence:
    sequences = (sequence for n in range(5) for sequence in objects("ascent-sequence", n))
    found = (x for x in sequences if image("card", image("lambda", InversionTable(x))) != image("gamma-inverse", x))
    return next(found, AscentSequence([]))


CARD_AND_GAMMA = Statement(
    "card-lambda",
    "Card∘Λ is not Γ⁻¹",
    "stated",
    "Every ascent sequence is an inversion table, so both Card∘Λ and Γ⁻¹ turn it into a Fishburn matrix. The two "
    "results can differ; the first sequence for which we find that they do is (0,0,1). Even so, every Fishburn "
    "matrix is the image of some partition matrix under Card.",
    (
        Instance("the two maps first differ on (0,0,1)", _first_disagreement, "(0,0,1)"),
        ForAll(
            "every ascent sequence is an inversion table", "ascent-sequence", lambda x: InversionTable(x).size == x.size
        ),
        Agree(
            "every Fishburn matrix comes from a partition matrix",
            MATRICES,
            lambda n: {image("card", matrix) for matrix in objects(MATRICES, n)},
            lambda n: set(objects("fishburn-matrix", n)),
        ),
    ),
)

STATEMENTS = (
    EXAMPLE_1, DEFINITION_2, THEOREM_3, PROPOSITION_4, COROLLARY_5, PROPOSITION_6, COROLLARY_7, SDES_AND_P, THEOREM_8,
    PROPOSITION_9, MONO_CARDINALITIES, NARAYANA, THEOREM_10, COROLLARY_11, POWERS_OF_TWO, CARD_AND_GAMMA,
)  # fmt: skip
