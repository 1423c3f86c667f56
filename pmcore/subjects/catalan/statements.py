"""Monotone matrices: Theorem 8 and Proposition 9, with two errata about the remarks after them. Catalan words."""

from fractions import Fraction
from math import comb

from pmcore.enumeration.classical_numbers import narayana
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.catalan.definitions import dyck_paths, is_monotone, is_staircase, monotone_matrices
from pmcore.subjects.fishburn.definitions import fishburn_matrices
from pmcore.theorems.checks import Agree, Carries, Erratum, ForAll, Statement, bijection
from pmcore.theorems.lookups import belongs, image, nonzero, objects, of_json, tally

THEOREM_8 = Statement(
    "theorem-8",
    "Theorem 8",
    "proved",
    "The partition matrix Λ(w) is monotone if and only if the inversion table w is non-decreasing.",
    (
        ForAll(
            "the matrix is monotone exactly when the table is non-decreasing",
            "inversion-table",
            lambda w: is_monotone(image("lambda", w)) == (list(w) == sorted(w)),
        ),
    ),
)


def _gives_a_dyck_path(table: InversionTable) -> bool:
    """Say whether the image of a table is a Dyck path whose east steps have the entries as their heights."""
    path = image("heights", table)
    steps = path.entries  # 1 is a step east, and 0 is a step north
    heights = [steps[:index].count(0) for index, step in enumerate(steps) if step == 1]
    return heights == list(table) and belongs("dyck-path", path)


PROPOSITION_9 = Statement(
    "proposition-9",
    "Proposition 9",
    "proved",
    "The number of monotone matrices on 1..n is the Catalan number C(2n, n) / (n + 1).",
    (
        Agree(
            "the number of monotone matrices is the Catalan number",
            "partition-matrix",
            lambda n: len(monotone_matrices(n)),
            lambda n: comb(2 * n, n) // (n + 1),
        ),
        ForAll(
            "each non-decreasing table lists the heights of the east steps of a Dyck path",
            "nondecreasing-inversion-table",
            _gives_a_dyck_path,
        ),
    ),
)


def _monotone_cardinalities(n: int) -> set[FishburnMatrix]:
    """Return the images of the monotone matrices under Card."""
    return {image("card", matrix) for matrix in objects("monotone-matrix", n)}


CARDINALITIES = Statement(
    "monotone-cardinalities",
    "The remark after Proposition 9",
    "corrected",
    "The map Card is a bijection from the monotone matrices to those Fishburn matrices whose non-zero cells form a "
    "staircase. This means that no non-zero cell lies both strictly above and strictly to the right of another.",
    (
        Agree(
            "the images under Card are exactly the staircases",
            "fishburn-matrix",
            _monotone_cardinalities,
            lambda n: set(filter(is_staircase, objects("fishburn-matrix", n))),
        ),
        Agree(
            "different monotone matrices have different images",
            "monotone-matrix",
            lambda n: len(_monotone_cardinalities(n)),
            lambda n: comb(2 * n, n) // (n + 1),
        ),
    ),
)


CARDINALITIES_AS_PRINTED = Erratum(
    "monotone-cardinalities",
    "The remark after Proposition 9",
    "A monotone matrix can be identified with an upper triangular matrix of non-negative integers that sum to n, with "
    "no zero row or column, and “such matrices” are counted by the Narayana numbers. Read literally, that counts all "
    "Fishburn matrices.",
    (
        Agree(
            "every Fishburn matrix is the image of a monotone matrix under Card",
            "fishburn-matrix",
            _monotone_cardinalities,
            fishburn_matrices,
            sides=("the first set", "the second"),
        ),
    ),
    corrected="monotone-cardinalities",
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


NARAYANA_AS_PRINTED = Erratum(
    "narayana",
    "The Narayana formula after Proposition 9",
    "The number of monotone matrices with k rows is C(n, k) C(n, k − 1) / k.",
    (
        Agree(
            "the numbers of matrices of dimension k = 1..n agree with the formula",
            "monotone-matrix",
            lambda n: [tally("monotone-matrix", "dim")(n)[k] for k in range(1, n + 1)],
            lambda n: [Fraction(comb(n, k) * comb(n, k - 1), k) for k in range(1, n + 1)],
            sides=("counting", "the printed formula"),
        ),
    ),
    corrected="narayana",
)


NONDECREASING = Statement(
    "nondecreasing-statistics",
    "Non-decreasing tables",
    "derived",
    "For n ≥ 1, a non-decreasing inversion table with k distinct entries has k runs and k − 1 ascents. Its matrix "
    "has dimension k, and its Dyck path has k peaks.",
    (
        Carries("lambda-monotone", proof="nondecreasing-statistics"),
        Carries("heights", proof="nondecreasing-statistics"),
    ),
)


def _lists_the_areas(word: InversionTable) -> bool:
    """Say whether each step east of the image of a word starts as far below the diagonal as its entry says."""
    steps = image("column-areas", word).entries  # 1 is a step east, and 0 is a step north
    before_east_steps = [steps[:index] for index, step in enumerate(steps) if step == 1]
    return [before.count(1) - before.count(0) for before in before_east_steps] == list(word)


CATALAN_WORDS = Statement(
    "catalan-words",
    "Catalan words",
    "derived",
    "Counting the whole squares between each east step and the diagonal is a bijection from Dyck paths to Catalan "
    "words. The area of the path is the sum of the entries, its returns are the zeros, and its height is the number "
    "of distinct entries.",
    (
        *bijection("column-areas", of_json("dyck-path", dyck_paths)),
        ForAll("each entry counts the whole squares above its east step", "catalan-word", _lists_the_areas),
        Carries("column-areas", proof="catalan-words"),
    ),
)


STATEMENTS = (THEOREM_8, PROPOSITION_9, CARDINALITIES, NARAYANA, NONDECREASING, CATALAN_WORDS)
ERRATA = (CARDINALITIES_AS_PRINTED, NARAYANA_AS_PRINTED)
