"""The table of contents: the order in which statements, errata and named classes are checked and shown.

The subjects declare them, each in its module `statements`. One that is not listed here follows at the end, and such a
statement counts among the topics. So a new subject needs no entry.
"""

AROUND_THE_PAPER = (
    # Sections 1 and 2: partition matrices and inversion tables.
    "example-1", "definition-2", "theorem-3", "proposition-4", "corollary-5", "proposition-6", "corollary-7",
    "sdes-and-p", "theorem-8", "proposition-9", "monotone-cardinalities", "narayana", "theorem-10", "corollary-11",
    "diagonal-count", "card-lambda",
    # Diagonals and pop stacks.
    "proposition-12", "proposition-20", "pop-stacks", "pop-stack-basis", "three-pop-stacks", "s-diagonal-counts",
    "pops-and-dimension", "pop-stack-bijection",
    # Section 3: composition matrices, interval orders and parking functions.
    "composition-matrices", "gamma", "psi", "example-13", "lemma-14", "example-15", "theorem-16", "example-17",
    "indistinguishable", "theorem-18", "direct-map", "theorem-19", "diagonal-composition",
    # Section 4: the number of (2+2)-free posets on 1..n.
    "thirty", "fundamental-transformation", "theorem-21", "unlabeled-series", "corollary-22",
    # Results of closely related papers.
    "modified-levels", "fishburn-permutations", "left-nestings", "stoimenow-matchings", "factorial-posets", "duality",
    "semiorders", "series-parallel", "primitive", "bidiagonal-sequences", "signed-count", "insertion", "lehmer-codes",
    # Which routes commute, and which statistics the maps carry.
    "commuting-routes", "non-commuting-routes", "nondecreasing-statistics", "runs-of-openers", "ascents-of-tables",
    "labeled-statistics", "rows-and-levels", "modified-statistics", "records-of-tables", "lifting-statistics",
    "peaks-and-components",
)  # fmt: skip

TOPICS = (
    # Further families and their bijections.
    "fishburn-trees", "fishburn-covers", "flip-and-sum", "cayley-permutations", "burge-transpose", "transport",
    "modified-differences", "difference-permutations", "differences-avoiding-213", "weak-ascent-matrices",
    "subdiagonal-permutations",
    # Named classes.
    "self-modified", "weak-classes", "two-one-avoiding", "row-fishburn-series", "improper-classes",
    # Refinements by statistics.
    "dimension-series", "pattern-series", "euler-stirling", "five-statistics",
    # Large sizes.
    "asymptotics", "normal-dimension", "poisson-repeats", "congruences", "congruence-residues",
)  # fmt: skip

OPEN_QUESTIONS = (
    "inv-unimodal", "small-falls", "lifted-classes", "inversion-and-duality", "cayley-equivalences",
    "diagonals-and-stacks",
)  # fmt: skip

ERRATA = ("theorem-19", "narayana", "monotone-cardinalities", "pop-stack-basis", "index-in-h")

NAMED_CLASSES = (
    "Self-modified ascent sequences",
    "Self-modified 1-ascent sequences",
    "Self-modified 2-ascent sequences",
    "Weakly (3+1)-free factorial posets",
    "Inversion tables that avoid 10-0",
    "(2−1)-avoiding inversion tables",
    "Primitive Fishburn matrices",
    "Primitive row-Fishburn matrices",
    "Self-dual Fishburn matrices",
    "Monotone improper matrices",
)
