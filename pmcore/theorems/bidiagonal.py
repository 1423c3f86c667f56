"""Propositions 12 and 20, their transfer matrices, and the comparison with pop stacks."""

from collections import Counter
from collections.abc import Callable, Iterable
from math import comb

from pmcore.algebra.polynomials import Polynomial, Q, X
from pmcore.algebra.series import Rational
from pmcore.objects.matrices import Placement
from pmcore.patterns.search import matcher
from pmcore.subjects.banded.automaton import banded_by_dim
from pmcore.subjects.banded.transfer import (
    BINARY_TRANSFER,
    PARTITION_TRANSFER,
    Transfer,
    banded_generating_function,
    generating_function,
)
from pmcore.subjects.pop_stacks.automaton import PopStacks, pop_stack_counts
from pmcore.theorems import brute_force
from pmcore.theorems.checks import Agree, ForAll, Instance, Statement, nonzero, objects, stat

# As printed in the paper; p stands for q + 1, and the last line is the vector of accepting states.
_PRINTED_14 = """0q000000000000 01qq0000000000 00101qq0000000 00011000qq0000 00002000000qq0 00000pq1000000
00000011qq0000 00000002000qq0 00000000101000 00000000qp1000 00000000002qq0 00000qq0000101 00000000qq0011
00000000000qq2 11101101001101"""
_PRINTED_5 = "0q000 00qq0 00qq0 000q1 00qq0 11101"

PRINTED_12 = Rational(
    2 * X**3 - (Q + 5) * X**2 + (Q + 4) * X - 1,
    2 * (Q**2 + Q + 1) * X**3 - (Q**2 + 4 * Q + 5) * X**2 + 2 * (Q + 2) * X - 1,
)
PRINTED_BINARY = Rational(Q * X**2 + Q * X - 1, (1 - Q) * Q * X**2 + 2 * Q * X - 1)
PRINTED_20 = Rational(Q * X**2 - Q * X - 1, (1 - Q) * Q * X**2 + 2 * Q**2 * X - Q**2 - Q - 1)
"""Proposition 20, with X standing for eˣ."""


def _is_as_printed(transfer: Transfer, printed: str) -> bool:
    entry: dict[str, Polynomial | int] = {"0": 0, "1": 1, "2": 2, "q": Q, "p": Q + 1}
    return [*transfer.matrix, transfer.accepting] == [[entry[sign] for sign in row] for row in printed.split()]


def exponential_form() -> Rational:
    """F(q, eˣ − 1) for the derived F, with X standing for eˣ."""
    return Rational(*(part.at(Q, X - 1) for part in BINARY_TRANSFER.generating_function))


def _by_dim(matrices: Iterable[Placement], s: int) -> dict[int, int]:
    narrow = (m for m in matrices if all(column - row < s for row, column in zip(m.rows, m.columns, strict=True)))
    return dict(Counter(matrix.dim for matrix in narrow))


def _coefficients(polynomial: Polynomial) -> dict[int, int]:
    return {power: coefficient for (power, _), coefficient in polynomial.terms.items()}


PROPOSITION_12 = Statement(
    "proposition-12",
    "Proposition 12",
    "proved",
    "Let q mark the dimension and x the size. The generating function of the bidiagonal partition matrices is "
    f"({PRINTED_12.numerator * -1}) / ({PRINTED_12.denominator * -1}).",
    (
        Instance(
            "the 14 × 14 matrix derived from the growth rule is the printed one",
            lambda: _is_as_printed(PARTITION_TRANSFER, _PRINTED_14),
            True,
        ),
        Instance(
            "that matrix gives the printed generating function",
            lambda: PARTITION_TRANSFER.generating_function.equals(PRINTED_12),
            True,
        ),
        Agree(
            "the coefficients of the function agree with a listing of the matrices",
            "partition-matrix",
            lambda n: _by_dim(objects("partition-matrix", n), 2),
            lambda n: _coefficients(PRINTED_12.series(n)[n]),
        ),
    ),
)


def _printed_20_coefficient(n: int) -> dict[int, int]:
    """n! [xⁿ] of the printed function: differentiate numerator = denominator × series by Leibniz's rule."""
    above, below = (
        [sum((part.coefficient(j) * j**m for j in range(3)), X * 0) for m in range(n + 1)] for part in PRINTED_20
    )
    terms: list[Polynomial] = []
    for m in range(n + 1):
        terms.append((above[m] - sum(comb(m, j) * below[j] * terms[m - j] for j in range(1, m + 1))) * below[0])
    return _coefficients(terms[n])


PROPOSITION_20 = Statement(
    "proposition-20",
    "Proposition 20",
    "proved",
    "Let q mark the dimension and x the size. The exponential generating function of the bidiagonal composition "
    "matrices is (q e²ˣ − q eˣ − 1) / ((1 − q) q e²ˣ + 2q² eˣ − q² − q − 1).",
    (
        Instance(
            "the 5 × 5 matrix derived from the growth rule is the printed one",
            lambda: _is_as_printed(BINARY_TRANSFER, _PRINTED_5),
            True,
        ),
        Instance(
            "that matrix gives the printed F(q, x)",
            lambda: BINARY_TRANSFER.generating_function.equals(PRINTED_BINARY),
            True,
        ),
        Instance("F(q, eˣ − 1) is the printed function", lambda: exponential_form().equals(PRINTED_20), True),
        Agree(
            "the coefficients of the function agree with a listing of the matrices",
            "composition-matrix",
            lambda n: _by_dim(objects("composition-matrix", n), 2),
            _printed_20_coefficient,
        ),
    ),
)


def _sortable(stacks: int) -> Callable[[int], int]:
    return lambda n: sum(stat("permutation", "pop_stacks", each) <= stacks for each in objects("permutation", n))


def _banded(s: int) -> Callable[[int], int]:
    return lambda n: sum(_by_dim(objects("partition-matrix", n), s).values())


def two_stack_function(by_pops: bool = False) -> Rational:
    """The generating function of the permutations that two pop stacks sort, with q marking the pops if asked."""
    return generating_function(PopStacks(2), by_pops)


POP_STACK_COUNTS = Statement(
    "pop-stacks",
    "One and two pop stacks",
    "completed",
    "For s = 1 and for s = 2, the number of s-diagonal partition matrices of size n equals the number of "
    "permutations of size n that s pop stacks in parallel can sort.",
    (
        Agree("the counts agree for one stack and one diagonal", "permutation", _sortable(1), _banded(1)),
        Agree("the counts agree for two stacks and two diagonals", "permutation", _sortable(2), _banded(2)),
        Agree(
            "the automaton for two stacks counts the sortable permutations",
            "permutation",
            _sortable(2),
            lambda n: pop_stack_counts(2, n)[n],
        ),
        Instance(
            "its generating function is that of Proposition 12 at q = 1",
            lambda: two_stack_function().equals(Rational(*(part.at(1, X) for part in PRINTED_12))),
            True,
        ),
    ),
)


def has_basis(basis: str) -> ForAll:
    """Two pop stacks, searched exhaustively, sort exactly the permutations that avoid these patterns."""
    tests = [matcher([int(digit) for digit in pattern]) for pattern in basis.split()]
    return ForAll(
        "a permutation can be sorted exactly when it avoids the patterns",
        "permutation",
        lambda each: brute_force.sortable(each.entries, 2) != any(test(each.entries) for test in tests),
    )


POP_STACK_BASIS = Statement(
    "pop-stack-basis",
    "The pop-stack class",
    "cited",
    "Two pop stacks in parallel can sort a permutation into increasing order if and only if it avoids all of the "
    "patterns 2341, 3412, 25314, 42531, 52314, 53124 and 53142.",
    (has_basis("2341 3412 25314 42531 52314 53124 53142"),),
    credit="Atkinson and Sack; complemented here",
)

THREE_STACKS = Statement(
    "three-pop-stacks",
    "646 against 644",
    "stated",
    "For s = 3 the counts differ. There are 646 tridiagonal partition matrices of size 6, but three pop stacks in "
    "parallel can sort only 644 permutations of that size.",
    (
        Instance("there are 646 matrices", lambda: _banded(3)(6), 646),
        Instance(
            "there are 644 permutations",
            lambda: sum(brute_force.sortable(each.entries, 3) for each in objects("permutation", 6)),
            644,
        ),
        Agree(
            "the automaton for three stacks counts the sortable permutations",
            "permutation",
            _sortable(3),
            lambda n: pop_stack_counts(3, n)[n],
        ),
    ),
)


def _every_band(kind: str) -> Agree:
    family = f"{kind}-matrix"

    def listed(n: int) -> list[dict[int, int]]:
        matrices = list(objects(family, n))
        return [_by_dim(matrices, s) for s in range(1, n + 1)]

    title = f"for every s, the automaton counts the {kind.replace('fish', 'Fish')} matrices by dimension"
    return Agree(title, family, listed, lambda n: [nonzero(banded_by_dim(kind, s, n)) for s in range(1, n + 1)])


def _tridiagonal(kind: str) -> Agree:
    family = f"{kind}-matrix"
    return Agree(
        f"the walks for s = 3 are the tridiagonal {kind.replace('fish', 'Fish')} matrices",
        family,
        lambda n: set(objects(f"band-3-{family}", n)),
        lambda n: {matrix for matrix in objects(family, n) if _by_dim([matrix], 3)},
    )


BANDED_COUNTS = Statement(
    "s-diagonal-counts",
    "Counting s-diagonal matrices",
    "derived",
    "For each s, there is a finite automaton that counts the s-diagonal partition matrices by size and dimension. A "
    "second automaton does the same for the Fishburn matrices of zeros and ones, and from its counts we get those of "
    "the s-diagonal composition matrices and Fishburn matrices.",
    (
        *map(_every_band, ("partition", "composition", "fishburn")),
        *map(_tridiagonal, ("partition", "composition", "fishburn")),
        Agree(
            "the generating function for s = 3 agrees with a listing of the matrices",
            "partition-matrix",
            _banded(3),
            lambda n: banded_generating_function(3).series(n)[n],
        ),
    ),
)

STATEMENTS = (
    PROPOSITION_12, PROPOSITION_20, POP_STACK_COUNTS, POP_STACK_BASIS, THREE_STACKS, BANDED_COUNTS,
)  # fmt: skip
