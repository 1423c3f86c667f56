"""Counting matrices and their posets by the statistics of their cells, with the series in `columns`."""

from collections.abc import Iterator

from pmcore.query.budget import Budget
from pmcore.query.methods import JointMethod, Tallies
from pmcore.query.normalized import NormalizedQuery
from pmcore.query.tree import Name
from pmcore.subjects.composition_matrices import columns
from pmcore.subjects.composition_matrices.families import INTERVALS

_KINDS = {
    "partition-matrix": "partition",
    "composition-matrix": "composition",
    "fishburn-matrix": "fishburn",
    "unlabeled-interval-order": "fishburn",  # such a poset is stored as its Fishburn matrix
}
"""The kind of matrix behind each family that is counted here."""

_IN_THE_MATRIX = {pair.right: pair.left for pair in INTERVALS.carries}
"""What the statistics of a poset are called in its matrix."""


def by_columns(query: NormalizedQuery, n: int) -> Iterator[JointMethod]:
    """Offer the generating function that adds one column at a time, if it can mark all the statistics of the query."""
    kind = _KINDS.get(query.family.name)
    if not kind or not query.statistics:
        return
    names = [_IN_THE_MATRIX.get(name, name) for name in query.statistics]
    if not set(names) <= set(columns.STATISTICS[kind]):
        return
    if "cdes" in names and "inv" in names:  # the series of a column can mark either, but not both
        return

    def distributions(sizes: range, budget: Budget) -> Tallies:
        largest = sizes[-1]
        return iter(columns.tallies(kind, names, largest, query.family.count(largest), budget.check))

    title = "a generating function that builds the matrix one column at a time"
    yield JointMethod(title, query, query.statistics, distributions, columns.work(names, n, query.family.count(n)))


def semiorders(query: NormalizedQuery, n: int) -> Iterator[JointMethod]:
    """Offer to count semiorders by the number of cells and the dimension of their matrices."""
    kind = _KINDS.get(query.family.name)
    if kind not in ("composition", "fishburn") or Name("semiorder") not in query.tests:
        return
    other_tests = query._replace(tests=tuple(test for test in query.tests if test != Name("semiorder")))
    names = ["nz", "dim"] if "dim" in query.family.statistics else ["classes", "levels"]
    if other_tests.statistics is None or not set(other_tests.statistics) <= set(names):
        return

    def distributions(sizes: range, budget: Budget) -> Tallies:
        return columns.semiorders(sizes[-1], kind == "composition")

    title = "following the path of non-empty cells in the matrix of a semiorder"
    yield JointMethod(title, other_tests, names, distributions, n**3)


OFFERS = (by_columns, semiorders)
