"""Why the maps carry the statistics that they do: by definition, or by a short proof that the paper does not give."""

from pmcore.theorems.checks import Carries, Statement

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

OPENER_RUNS = Statement(
    "runs-of-openers",
    "Runs of openers",
    "derived",
    "The matching of an inversion table has as many runs of openers as the table has distinct entries.",
    (Carries("append-arcs", proof="runs-of-openers"),),
)

CODE_ASCENTS = Statement(
    "ascents-of-tables",
    "Ascents of tables",
    "derived",
    "The cocode of a permutation has as many ascents as the permutation has descents, and so does its reversed "
    "Lehmer code. For n ≥ 1, if an inversion table has k ascents, then pop stacks sort the permutation that "
    "insertion makes of it with k + 1 pops.",
    (
        Carries("lehmer-cocode", proof="ascents-of-tables"),
        Carries("lehmer-code", proof="ascents-of-tables"),
        Carries("insertion", proof="ascents-of-tables"),
    ),
)

LABELS_RIDE_ALONG = Statement(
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

MODIFYING = Statement(
    "modified-statistics",
    "What modifying keeps",
    "derived",
    "Modifying an ascent sequence does not change its ascents, descents, runs, zeros or last entry. For n ≥ 1, if "
    "the sequence has k ascents, then the modified sequence has k + 1 distinct entries, and its Fishburn permutation "
    "is sorted with k + 1 pops. The sequence has as many zeros as that permutation has left-to-right minima.",
    (
        Carries("modify", proof="modified-statistics"),
        Carries("by-levels", proof="modified-statistics"),
    ),
)

RECORDS = Statement(
    "records-of-tables",
    "Records",
    "derived",
    "Under insertion and under each of the three codes, the zeros, the maximal entries and the right-to-left minima "
    "of an inversion table each correspond to one kind of record of its permutation. Modifying an ascent sequence "
    "keeps its right-to-left minima, and they become the left-to-right maxima of the Fishburn permutation. A "
    "non-decreasing table has one right-to-left minimum for each distinct entry, and one maximal entry for each "
    "return of its Dyck path to the diagonal.",
    (
        Carries("insertion", proof="records-of-tables"),
        Carries("lehmer-cocode", proof="records-of-tables"),
        Carries("lehmer-code", proof="records-of-tables"),
        Carries("inversion-vector", proof="records-of-tables"),
        Carries("modify", proof="records-of-tables"),
        Carries("by-levels", proof="records-of-tables"),
        Carries("lambda-monotone", proof="records-of-tables"),
        Carries("heights", proof="records-of-tables"),
    ),
)

LIFTING = Statement(
    "lifting-statistics",
    "What lifting keeps",
    "derived",
    "Lifting keeps the ascents and the right-to-left minima of a word, whichever of its entries are chosen to lift "
    "the earlier ones. For n ≥ 1, take a Cayley permutation with k ascents, and sort its positions by their entries. "
    "The resulting permutation needs k + 1 pops, and it has one left-to-right maximum for each right-to-left minimum "
    "of the word.",
    (
        Carries("hat-1", proof="lifting-statistics"),
        Carries("hat-max", proof="lifting-statistics"),
        Carries("sorted-positions", proof="lifting-statistics"),
        Carries("sites-1", proof="lifting-statistics"),
    ),
)

STATEMENTS = (
    NONDECREASING, OPENER_RUNS, CODE_ASCENTS, LABELS_RIDE_ALONG, ROWS_AND_LEVELS, MODIFYING, RECORDS, LIFTING,
)  # fmt: skip
