"""Factors, roots and resultants, against SymPy."""

from math import prod
from random import Random

import pytest
import sympy

from pmcore.algebra import factoring
from pmcore.algebra.polynomials import Polynomial, X

x, y = sympy.symbols("x y")


def poly(polynomial):
    return sympy.Poly(polynomial.coefficients[::-1] or [0], x)


def random_poly(rng, degree):
    return Polynomial([*(rng.randint(-4, 4) for _ in range(degree)), rng.choice([-3, -1, 1, 2])])


@pytest.mark.slow_except("1", "9", "16", "30")
@pytest.mark.parametrize("seed", range(40))
def test_factors_and_positive_roots(seed):
    rng = Random(seed)
    pieces = [random_poly(rng, rng.randint(1, 3)) for _ in range(3)]
    p = prod([*pieces, *pieces[: seed % 3], seed + 1])
    found = factoring.factors(p)
    assert sympy.prod(poly(factor) ** power for factor, power in found).monic() == poly(p).monic()
    assert sum(power for factor, power in found if factor.degree == 1) == sum(poly(p).ground_roots().values())
    roots = sorted({float(root) for root in poly(p).real_roots() if root > 0})
    assert list(map(float, factoring.positive_roots(p))) == pytest.approx(roots, rel=1e-12)


def test_roots_that_floating_point_would_lose():
    assert factoring.positive_roots(prod(X - k for k in range(1, 31))) == list(range(1, 31))
    assert len(factoring.positive_roots((10**12 * X - 10**12) * (10**12 * X - 10**12 - 1))) == 2


@pytest.mark.parametrize("seed", range(10))
def test_resultants(seed):
    rng = Random(seed)
    f, g = (
        [random_poly(rng, 2) if i == size or rng.random() < 0.7 else Polynomial() for i in range(size + 1)]
        for size in (3, 2)
    )
    theirs = sympy.resultant(
        *(sum(poly(p).as_expr() * y**i for i, p in enumerate(each)) for each in (f, g)), y
    ).expand()
    assert poly(factoring.resultant(Polynomial(f, "y"), Polynomial(g, "y"))).as_expr() in (theirs, -theirs)
