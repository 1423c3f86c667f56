"""Banded matrices: the number of diagonals, and their counts against SymPy and against listing."""

import pytest
import sympy

import pmcore
from pmcore.query.planner import Query
from pmcore.subjects.banded.transfer import BINARY_TRANSFER, PARTITION_TRANSFER, banded_generating_function

q, x = sympy.symbols("q x")


def symbolic(polynomial):
    return sum(c * q**i * x**j for (i, j), c in polynomial.terms.items())


@pytest.mark.parametrize(
    ("name", "own"),
    [
        ("band-1-partition-matrix", "diagonal-partition-matrix"),
        ("band-2-partition-matrix", "bidiagonal-partition-matrix"),
        ("band-1-composition-matrix", "diagonal-composition-matrix"),
        ("band-2-composition-matrix", "bidiagonal-composition-matrix"),
    ],
)
def test_both_names_work(name, own):
    assert pmcore.family(name) is pmcore.family(own)


@pytest.mark.parametrize("kind", ["partition", "composition", "fishburn"])
@pytest.mark.parametrize("diagonals", [4, 100])
def test_a_parameter_gives_the_class_that_its_condition_does(kind, diagonals):
    banded = pmcore.members(f"{kind}-matrix", 5, f"bandwidth <= {diagonals}")
    assert sorted(pmcore.members(f"band-{diagonals}-{kind}-matrix", 5)) == sorted(banded)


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


@pytest.mark.slow_for("composition")
@pytest.mark.parametrize("kind", ["partition", "composition", "fishburn"])
def test_banded_counts_against_listing(kind):
    n = 6 if kind == "composition" else 7
    by_bandwidth = Query(pmcore.family(f"{kind}-matrix"), ["bandwidth"]).by_listing(n)
    for s in range(1, n + 1):
        assert pmcore.count_banded(kind, s, n) == sum(count for (width,), count in by_bandwidth.items() if width <= s)
    with pytest.raises(pmcore.LimitError):
        pmcore.count_banded(kind, 40, 100)
