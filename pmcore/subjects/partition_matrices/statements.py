"""Partition matrices and inversion tables: the paper up to Corollary 7, and a question about the statistic inv."""

from pmcore.algebra.rows import is_unimodal
from pmcore.core import limits
from pmcore.enumeration.classical_numbers import eulerian_row
from pmcore.lab.questions import distribution
from pmcore.objects.words import AscentSequence, InversionTable
from pmcore.subjects.fishburn.definitions import ascent_sequences
from pmcore.subjects.partition_matrices.definitions import lambda_by_formula, partition_matrices
from pmcore.text.reading import read
from pmcore.theorems.checks import Agree, Carries, Computed, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import image, nonzero, objects, size_of, stat, tally, through

_MATRIX_1 = "[{1,2,3} ∅ {5,7,8} {9}; ∅ {4} {6} {11}; ∅ ∅ ∅ {13}; ∅ ∅ ∅ {10,12}]"

EXAMPLE_1 = Statement(
    "example-1",
    "Example 1",
    "example",
    "The paper’s opening 4 × 4 matrix is a partition matrix on 1..13. The smallest elements of its columns are 1, 4, "
    "5 and 9.",
    (
        Instance(
            "it is a partition matrix, and its columns start with these elements",
            lambda: stat("partition-matrix", "Min", read("partition-matrix", _MATRIX_1)),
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
            "partition-matrix",
            lambda n: set(objects("partition-matrix", n)),
            lambda n: set(partition_matrices(n)),
        ),
        Instance(
            "there are 1, 2 and 6 matrices of the sizes 1, 2 and 3",
            lambda: [size_of(partition_matrices(n)) for n in (1, 2, 3)],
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
        *bijection("lambda", partition_matrices),
        ForAll(
            "Λ agrees with the paper’s formula for the cell Aᵢⱼ",
            "inversion-table",
            lambda w: image("lambda", w).to_json() == lambda_by_formula(w.entries),
        ),
        Instance(
            "the paper’s table of length 12 gives the printed matrix",
            lambda: image("lambda", read("inversion-table", "(0,0,0,3,0,3,0,0,0,8,3,8)")),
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
            "Min(Λ(w)) = Alph(w) + 1",
            "inversion-table",
            lambda w: stat("partition-matrix", "Min", image("lambda", w)) == {y + 1 for y in w},
        ),
        ForAll(
            "dim Λ(w) = |Alph(w)|",
            "inversion-table",
            lambda w: image("lambda", w).dim == len(stat("inversion-table", "Alph", w)),
        ),
        Carries("lambda", proof="proposition-4"),
        Carries("lambda-monotone", proof="proposition-4"),
    ),
)


def _permutations_by_runs(n: int) -> dict[int, int]:
    """Count the permutations by their descents plus 1, or by 0 for the empty one, which has no run."""
    shift = 1 if n > 0 else 0
    return tally("permutation", "des", shift)(n)


COROLLARY_5 = Statement(
    "corollary-5",
    "Corollary 5",
    "proved",
    "The dimension is Eulerian. That is, for n ≥ 1, the number of partition matrices of size n and dimension k "
    "equals the number of permutations of size n with k − 1 descents.",
    (
        Agree(
            "the matrices by dimension are as many as the permutations by descents",
            "partition-matrix",
            tally("partition-matrix", "dim"),
            _permutations_by_runs,
        ),
        Agree(
            "the numbers of matrices by dimension satisfy the Eulerian recurrence",
            "partition-matrix",
            tally("partition-matrix", "dim"),
            lambda n: nonzero(eulerian_row(n)),
        ),
    ),
)


def _has_the_same_descents(table: InversionTable) -> bool:
    """Say whether the special descents of a table are the column descents of its matrix, and sdes counts them."""
    matrix = image("lambda", table)
    special_descents = set()
    column_descents = set()
    for i in range(1, table.size):
        if table[i - 1] > table[i] and i not in table.entries:
            special_descents.add(i)
        if matrix.rows[i - 1] > matrix.rows[i] and matrix.columns[i - 1] == matrix.columns[i]:
            column_descents.add(i)
    return special_descents == column_descents and len(special_descents) == stat("inversion-table", "sdes", table)


PROPOSITION_6 = Statement(
    "proposition-6",
    "Proposition 6",
    "proved",
    "The special descents of an inversion table w are exactly the column descents of Λ(w).",
    (
        Carries(
            "lambda",
            proof="proposition-6",
            also=ForAll("the two sets of positions are equal", "inversion-table", _has_the_same_descents),
        ),
    ),
)


COROLLARY_7 = Statement(
    "corollary-7",
    "Corollary 7",
    "proved",
    "The statistics sdes and cdes have the same distribution. That is, for each size and each k, there are as many "
    "inversion tables with k special descents as partition matrices with k column descents.",
    (
        Agree(
            "the distributions of sdes and cdes are equal",
            "inversion-table",
            tally("inversion-table", "sdes"),
            tally("partition-matrix", "cdes"),
        ),
    ),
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
            "inversion-table",
            tally("inversion-table", "sdes"),
            tally("permutation", "fishburn_pattern"),
        ),
        Agree(
            "the tables with no special descent are as many as the ascent sequences",
            "inversion-table",
            lambda n: tally("inversion-table", "sdes")(n)[0],
            lambda n: len(ascent_sequences(n)),
        ),
    ),
    credit="Eriksen and Sjöstrand",
)


def _first_disagreement() -> AscentSequence | None:
    """Return the first ascent sequence on which Card∘Λ and Γ⁻¹ differ, if a short one does."""
    for n in range(5):
        for sequence in ascent_sequences(n):
            if through(InversionTable(sequence), "lambda", "card") != image("gamma-inverse", sequence):
                return sequence
    return None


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
            "partition-matrix",
            lambda n: {image("card", matrix) for matrix in objects("partition-matrix", n)},
            lambda n: set(objects("fishburn-matrix", n)),
        ),
    ),
)


def inv_row(n: int) -> list[int]:
    """Count the partition matrices of size n with inv = 0, 1, 2, and so on."""
    counts = distribution("partition-matrix", n, "inv")
    return [counts.get(value, 0) for value in range(max(counts) + 1)]


def _unimodality_fault(n: int) -> str:
    """Give the distribution of inv at size n if it is not unimodal."""
    if n == 0 or is_unimodal(inv_row(n)):
        return ""
    return f"The counts are {inv_row(n)}."


UNIMODAL = Statement(
    "inv-unimodal",
    "Is inv unimodal?",
    "open",
    "Fix n, and count the partition matrices of size n with inv = k. As k grows, do these numbers always first rise "
    "and then fall?",
    (
        Computed(
            "the whole distribution",
            _unimodality_fault,
            usual_size=30,
            steps=lambda n: n**7 // 20_000,
            limit=limits.CLASS_SIZE,
        ),
    ),
)


STATEMENTS = (
    EXAMPLE_1,
    DEFINITION_2,
    THEOREM_3,
    PROPOSITION_4,
    COROLLARY_5,
    PROPOSITION_6,
    COROLLARY_7,
    SDES_AND_P,
    CARD_AND_GAMMA,
    UNIMODAL,
)
