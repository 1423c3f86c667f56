"""The properties of a row, against SymPy and against their definitions."""

from fractions import Fraction
from math import comb, prod

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from pmcore.algebra import factoring, rows
from pmcore.algebra.polynomials import Polynomial
from pmcore.core import limits
from pmcore.core.errors import LimitError

q = sympy.Symbol("q")
small = st.integers(-6, 6)
any_rows = st.lists(small, max_size=7)
# A random row is seldom real-rooted or symmetric, so these are made to be, or nearly so.
factors = st.lists(st.lists(small, min_size=2, max_size=3).filter(any).map(Polynomial), min_size=1, max_size=4)
products = factors.map(lambda chosen: list(prod(chosen + chosen[:1]).coefficients))
palindromes = st.builds(
    lambda half, middle: half + middle + half[::-1], any_rows, st.lists(st.integers(0, 40), max_size=1)
)
trimmed = st.one_of(any_rows, products, palindromes).map(lambda row: rows.row_of(dict(enumerate(row)))).filter(len)


@given(trimmed)
def test_real_roots_agree_with_sympy(row):
    polynomial = sympy.Poly(row[::-1], q)
    real_roots = sum(factor.count_roots() * times for factor, times in polynomial.sqf_list()[1])
    expected = real_roots == polynomial.degree()
    assert factoring.has_only_real_roots(Polynomial(row)) == expected
    assert rows.is_real_rooted(row) == rows.is_real_rooted([Fraction(entry, 6) for entry in row]) == expected


@given(st.lists(st.integers(-1, 4), max_size=4), st.integers(1, 3), st.integers(0, 1))
def test_a_row_is_gamma_positive_if_its_gammas_are(later, first, parity):
    gammas = [first, *later]
    degree = 2 * len(later) + parity
    polynomial = sum(gamma * q**k * (1 + q) ** (degree - 2 * k) for k, gamma in enumerate(gammas))
    row = list(map(int, sympy.Poly(polynomial, q).all_coeffs()))
    assert rows.is_gamma_positive(row) == (min(gammas) >= 0)


@given(trimmed)
def test_unimodality_and_the_known_implications(row):
    has_peak = any(row[: k + 1] == sorted(row[: k + 1]) and row[k:] == sorted(row[k:])[::-1] for k in range(len(row)))
    has = rows.properties(dict(enumerate(row)))
    assert has["unimodal"] == has_peak
    assert has["log_concave"] <= has["unimodal"]
    assert has["gamma_positive"] <= (has["symmetric"] and has["unimodal"])
    if has["real_rooted"] and min(row) >= 0:
        assert has["log_concave"] and has["gamma_positive"] == has["symmetric"]


@pytest.mark.parametrize(
    ("row", "initials"),
    [
        ([], "sulgr"),
        ([0, 0], "sulgr"),
        ([0, 0, 1, 2, 1, 0], "sulgr"),
        ([-3], "sur"),
        ([1, -1], "ur"),
        ([1, 0, 1], "s"),
        ([1, 0, 0, 1], "s"),
        ([1, 0, -1], "ur"),
        ([1, 1, 1], "sul"),
        ([1, 2, 4], "ul"),
        ([1, 2, 5], "u"),
        ([1, 4, 7, 4, 1], "sulg"),
    ],
)
def test_zeros_signs_and_the_empty_row(row, initials):
    assert "".join(name[0] for name, holds in rows.properties(dict(enumerate(row, -2))).items() if holds) == initials


def test_past_the_limits():
    binomials = [comb(200, k) for k in range(201)]
    assert rows.is_real_rooted(binomials) is None
    assert rows.is_real_rooted([2, *binomials[1:]]) is False  # Newton's inequalities have no limit
    with pytest.raises(LimitError):
        rows.properties({0: 1, limits.ROW_LENGTH: 1})
