"""The search through linear systems with more and more unknowns, for the smallest one that has a solution.

An ansatz is a shape of equation, such as a recurrence of order 2, whose coefficients are unknown polynomials. Each
coefficient of those is one unknown, and each term of the sequence gives one linear equation for the unknowns.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Generic, NamedTuple, TypeVar

from pmcore.algebra import dependence
from pmcore.algebra.dependence import PRIME, Echelon
from pmcore.algebra.equations import Equation
from pmcore.algebra.polynomials import Polynomial
from pmcore.core import limits
from pmcore.core.integers import Rational

FEWEST_SPARE = 3
"""An equation has to predict so many terms that it was not fitted to."""


class Fit(NamedTuple):
    """An equation, the number of last terms that it was not fitted to but predicts, and the terms after those."""

    equation: Equation
    spare: int
    following: list[Rational]


class Search(NamedTuple):
    """What was found; else, for each order or degree, the largest degree of its coefficients that is impossible."""

    fit: Fit | None
    excluded: dict[int, int]


Found = TypeVar("Found", covariant=True)


class Ansatz(ABC, Generic[Found]):
    """A shape of equation with `width` unknown polynomials, which gain one monomial after another.

    Unknown number k is the coefficient of the monomial k // width in the polynomial k % width.
    """

    def __init__(self, width: int, first_rows: Sequence[int], most_unknowns: int, checking_rows: int = 0) -> None:
        self.width = width
        self.first_rows = first_rows
        """The rows from which on the equation may hold, the latest first."""
        self.most_unknowns = most_unknowns
        self.checking_rows = checking_rows
        """A solution is not worth working out if it takes one of so many last rows to determine it."""

    @abstractmethod
    def column(self, k: int, prime: int) -> list[int]:
        """Return the column of unknown k, modulo a prime. The later rows involve the later terms."""

    @abstractmethod
    def solve(self, unknowns: int, first_row: int) -> Found | None:
        """Solve a system whose last column depends on the others, and confirm the solution."""


class SequenceAnsatz(Ansatz[Fit]):
    """An ansatz whose polynomials have one variable, and in which row m involves the terms up to the m-th."""

    def __init__(self, width: int, variable: str, first_rows: Sequence[int]) -> None:
        super().__init__(width, first_rows, limits.GUESS_UNKNOWNS)
        self.variable = variable

    @abstractmethod
    def confirm(self, polynomials: list[Polynomial], unknowns: int) -> Fit | None:
        """Check a solution, which was found with so many unknowns, against the terms in exact arithmetic."""

    def columns(self, unknowns: int, first_row: int, prime: int) -> list[list[int]]:
        """Return the system for the first so many unknowns, from some row on."""
        return [self.column(k, prime)[first_row:] for k in range(unknowns)]

    def terms_used(self, unknowns: int, first_row: int) -> int:
        """Count the terms that it takes to determine the solution. The others are spare."""
        return first_row + dependence.rows_needed(self.columns(unknowns, first_row, PRIME))

    def solve(self, unknowns: int, first_row: int) -> Fit | None:
        solution = dependence.relation(lambda prime: self.columns(unknowns, first_row, prime))
        if not solution:
            return None
        polynomials = [Polynomial(solution[i :: self.width], self.variable) for i in range(self.width)]
        return self.confirm(polynomials, unknowns)


def _sweep(ansatz: Ansatz[Found], excluded: dict[int, int]) -> Iterator[Found | None]:
    """Add one unknown after another until the columns are dependent, and then yield the outcome of solving.

    After each further unknown that brings no solution, yield `None`, so that another ansatz can have its turn. The
    degrees that this proves impossible are noted in `excluded`.
    """
    rows = len(ansatz.column(0, PRIME))
    independent = 0
    # A late first row allows for exceptions among the first terms. An earlier one has room for more unknowns.
    for first_row in ansatz.first_rows:
        most = min(ansatz.most_unknowns, rows - first_row - FEWEST_SPARE + 1)
        if most <= independent:
            continue
        echelon = Echelon(PRIME)
        for k in range(most):
            is_dependent = echelon.add(ansatz.column(k, PRIME)[first_row:]) is not None
            if is_dependent:
                if first_row + echelon.depth + ansatz.checking_rows <= rows:
                    yield ansatz.solve(k + 1, first_row)
                return
            if k == independent:
                independent += 1
                impossible_degree = independent // ansatz.width - 1
                if impossible_degree >= 1:
                    excluded[ansatz.width - 1] = impossible_degree
                yield None


def smallest_fit(shapes: Sequence[Ansatz[Found]]) -> tuple[Found | None, dict[int, int]]:
    """Try all the shapes side by side, so that the equation with the fewest unknowns is found first.

    Return it, if there is one, and for each shape the number of the last monomial up to which it is impossible.
    """
    excluded: dict[int, int] = {}
    sweeps = [_sweep(ansatz, excluded) for ansatz in shapes]
    for outcomes in zip_longest(*sweeps):
        for fit in outcomes:
            if fit:
                return fit, excluded
    return None, excluded
