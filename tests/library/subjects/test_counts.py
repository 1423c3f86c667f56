"""Counts against second routes: SymPy, the defining series, and listing."""

from math import comb

import pytest
import sympy

import pmcore
from pmcore.algebra import series
from pmcore.algebra.polynomials import Polynomial
from pmcore.core import registry
from pmcore.core.integers import decimal, read_natural
from pmcore.query.planner import Query
from pmcore.subjects.banded.transfer import BINARY_TRANSFER, PARTITION_TRANSFER, banded_generating_function
from pmcore.subjects.fishburn import numbers as fishburn
from pmcore.subjects.pop_stacks.automaton import pop_stack_counts

q, x = sympy.symbols("q x")


def symbolic(polynomial):
    return sum(c * q**i * x**j for (i, j), c in polynomial.terms.items())


@pytest.mark.parametrize("transfer", [PARTITION_TRANSFER, BINARY_TRANSFER], ids=["14 states", "5 states"])
def test_generating_functions_against_sympy(transfer):
    size = len(transfer.states)
    system = sympy.eye(size) - x * sympy.Matrix([[symbolic(entry) for entry in row] for row in transfer.matrix])
    solved = (
        system.to_DM()
        .to_field()
        .lu_solve(sympy.Matrix(transfer.accepting).to_DM(sympy.ZZ.frac_field(x, q)))
        .to_Matrix()[0]
    )
    numerator, denominator = map(symbolic, transfer.generating_function)
    assert sympy.cancel(solved - numerator / denominator) == 0
    assert sympy.gcd(numerator, denominator) == 1


def test_tridiagonal_generating_function():
    function = banded_generating_function(3)
    assert function.series(60) == [pmcore.count_banded("partition", 3, n) for n in range(61)]
    assert sympy.gcd(*map(symbolic, function)) == 1


def test_a_series_that_is_not_rational_is_not_passed_off_as_one():
    with pytest.raises(ArithmeticError):
        series.rational_function(lambda n: [Polynomial.in_q([int(m == n)]) for m in range(n + 1)], 4)


def test_glaisher_numbers_against_their_recurrence():
    numbers = []
    for n in range(40):
        numbers.append((-4) ** n - sum((-9) ** k * comb(2 * n + 1, 2 * k) * numbers[n - k] for k in range(1, n + 1)))
    assert fishburn._glaisher(39) == numbers


def test_fishburn_numbers_against_their_series():
    assert fishburn.fishburn_numbers(40) == series.unlabeled_series(40)


@pytest.mark.parametrize("triangle", registry.triangles(), ids=lambda triangle: triangle.name)
def test_rows_of_triangles_add_up_to_the_counts(triangle):
    for name, _, _ in triangle.counts:
        assert [sum(triangle.row(n)) for n in (0, 1, 20, 30)] == [pmcore.count(name, n) for n in (0, 1, 20, 30)]


@pytest.mark.parametrize("stacks", range(1, 7))
def test_pop_stack_counts_against_listing(stacks):
    sortable = Query(pmcore.family("permutation"), (), f"pop_stacks <= {stacks}")
    assert pop_stack_counts(stacks, 7) == [sortable.by_listing(n).total() for n in range(8)]


@pytest.mark.slow_for("composition")
@pytest.mark.parametrize("kind", ["partition", "composition", "fishburn"])
def test_banded_counts_against_listing(kind):
    n = 6 if kind == "composition" else 7
    by_bandwidth = Query(pmcore.family(f"{kind}-matrix"), ["bandwidth"]).by_listing(n)
    for s in range(1, n + 1):
        assert pmcore.count_banded(kind, s, n) == sum(count for (width,), count in by_bandwidth.items() if width <= s)
    with pytest.raises(pmcore.LimitError):
        pmcore.count_banded(kind, 40, 100)


def test_long_integers():
    number = pmcore.count("permutation", 3000)
    assert len(decimal(number)) == 9131 and decimal(number).endswith("0" * 748)
    assert read_natural(decimal(number), "n") == number
