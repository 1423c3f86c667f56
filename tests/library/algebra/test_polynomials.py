"""The polynomial and the power series, against SymPy."""

import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy

from pmcore.algebra.polynomials import Polynomial, Q, X
from pmcore.algebra.series import PowerSeries, RationalFunction, binomial_series, exponential
from pmcore.lab import exports

q, x = sympy.symbols("q x")


def symbolic(polynomial):
    return sympy.expand(sum(c * q**i * x**j for (i, j), c in polynomial.terms.items()))


def random_polynomial(rng):
    """Return a polynomial in q, in x, or in both."""
    q_degree, x_degree = rng.choice([(2, 0), (0, 2), (2, 2)])
    total = Polynomial.in_q([])
    for j in range(x_degree + 1):
        coefficient = Polynomial.in_q(rng.randint(-2, 2) for _ in range(q_degree + 1))
        total += coefficient * X**j if j else coefficient
    return total


@pytest.mark.parametrize("seed", range(12))
def test_arithmetic_in_two_variables(seed):
    rng = Random(seed)
    f = random_polynomial(rng)
    g = random_polynomial(rng)
    assert symbolic(f * g - 3 * f + (1 - g) ** 2) == sympy.expand(
        symbolic(f) * symbolic(g) - 3 * symbolic(f) + (1 - symbolic(g)) ** 2
    )
    swapped = symbolic(f).subs({q: x + 1, x: q}, simultaneous=True)
    assert symbolic(f.at(X + 1, Q)) == sympy.expand(swapped)


@pytest.mark.parametrize(("one", "other"), [(X - X + 3, 3), (Q + X - X, Q), (Q * 0, X * 0), (X * Q, Q * X)])
def test_equal_polynomials_have_equal_hashes_however_they_were_made(one, other):
    assert one == other
    assert other == one
    assert hash(one) == hash(other)
    assert pickle.loads(pickle.dumps(one)) == other


def test_different_variables_are_different():
    assert Q != X
    assert X != Q


def test_series_arithmetic():
    assert exponential(2, 6) * exponential(-3, 8) == exponential(-1, 6)
    assert PowerSeries([1], 6) / (2 * binomial_series(3, 2, 6)) == binomial_series(3, -2, 6) * Fraction(1, 2)
    assert binomial_series(1, 3, 6)(exponential(1, 6) - 1) == exponential(3, 6)


def test_a_rational_function_whose_numerator_has_no_x():
    assert RationalFunction(Q, 1 - Q * X).series(2) == [Q, Q**2, Q**3]


def test_a_tally_may_have_negative_and_huge_exponents():
    assert exports.polynomial(["a", "b"], {(-2, 1): 3, (10**12, 0): 1}) == "q¹⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰ + 3q⁻²t"


@pytest.mark.parametrize("latex", [False, True])
def test_a_tally_is_written_as_its_polynomial_is(latex):
    tally = {(i, j): (i + 2 * j + 1) % 5 - 2 for i in range(12) for j in range(3)}
    polynomial = sum(count * Q**i * X**j for (i, j), count in tally.items())
    assert exports.polynomial(["a", "b"], tally, latex) == polynomial.written(latex=latex, x="t")
