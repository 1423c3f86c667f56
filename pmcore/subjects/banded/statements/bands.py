"""Matrices with any number s of diagonals: Theorem 10, and the automata that count them."""

from functools import partial

from pmcore.objects.words import InversionTable
from pmcore.subjects.banded.automaton import banded_by_dim
from pmcore.subjects.banded.definitions import count_banded_partition_matrices, is_banded, tally_banded
from pmcore.subjects.banded.transfer import banded_generating_function
from pmcore.theorems.checks import Agree, ForAll, Statement
from pmcore.theorems.lookups import image, nonzero, objects, stat


def _meets_the_condition(table: InversionTable, s: int) -> bool:
    """Say whether the entries at the positions yₐ < i ≤ yₐ₊₁ are all among yₐ and the s − 1 values before it."""
    y = [*sorted(set(table)), table.size]
    for a in range(len(y) - 1):
        allowed = y[max(0, a - s + 1) : a + 1]
        for entry in table.entries[y[a] : y[a + 1]]:
            if entry not in allowed:
                return False
    return True


def _condition_gives_the_bandwidth(table: InversionTable) -> bool:
    bandwidth = stat("partition-matrix", "bandwidth", image("lambda", table))
    return all((bandwidth <= s) == _meets_the_condition(table, s) for s in range(1, table.size + 1))


THEOREM_10 = Statement(
    "theorem-10",
    "Theorem 10",
    "proved",
    "Let w be an inversion table of length n, let y₁ < … < yₖ be its distinct entries, and put yₖ₊₁ = n. The matrix "
    "Λ(w) is s-diagonal if and only if the following holds for every position i: if yₐ < i ≤ yₐ₊₁, then the entry at "
    "position i is one of yₐ, yₐ₋₁, …, yₐ₋ₛ₊₁.",
    (
        ForAll(
            "for every s, the condition holds exactly when the matrix is s-diagonal",
            "inversion-table",
            _condition_gives_the_bandwidth,
        ),
    ),
)


_KINDS = {"partition": "partition matrices", "composition": "composition matrices", "fishburn": "Fishburn matrices"}


def _every_band(kind: str) -> Agree:
    """Make the check that the automata for all s count one kind of matrix as a listing does."""
    family = f"{kind}-matrix"

    def listed(n: int) -> list[dict[int, int]]:
        matrices = list(objects(family, n))
        return [tally_banded(matrices, s) for s in range(1, n + 1)]

    def counted(n: int) -> list[dict[int, int]]:
        return [nonzero(banded_by_dim(kind, s, n)) for s in range(1, n + 1)]

    return Agree(f"for every s, the automaton counts the {_KINDS[kind]} by dimension", family, listed, counted)


def _tridiagonal(kind: str) -> Agree:
    """Make the check that the family with three diagonals lists the right matrices of one kind."""
    family = f"{kind}-matrix"
    return Agree(
        f"the walks for s = 3 are the tridiagonal {_KINDS[kind]}",
        family,
        lambda n: set(objects(f"band-3-{family}", n)),
        lambda n: {matrix for matrix in objects(family, n) if is_banded(matrix, 3)},
    )


BANDED_COUNTS = Statement(
    "s-diagonal-counts",
    "Counting s-diagonal matrices",
    "derived",
    "For each s, there is a finite automaton that counts the s-diagonal partition matrices by size and dimension. A "
    "second automaton does the same for the Fishburn matrices of zeros and ones, and from its counts we get those of "
    "the s-diagonal composition matrices and Fishburn matrices.",
    (
        *map(_every_band, _KINDS),
        *map(_tridiagonal, _KINDS),
        Agree(
            "the generating function for s = 3 agrees with a listing of the matrices",
            "partition-matrix",
            partial(count_banded_partition_matrices, 3),
            lambda n: banded_generating_function(3).series(n)[n],
        ),
    ),
)


STATEMENTS = (THEOREM_10, BANDED_COUNTS)
