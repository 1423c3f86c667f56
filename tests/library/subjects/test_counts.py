"""Counts against second routes. Those of a single subject are in its folder."""

import pytest

import pmcore
from pmcore.algebra import series
from pmcore.algebra.polynomials import Polynomial
from pmcore.core import registry
from pmcore.core.integers import decimal, read_natural


def test_a_series_that_is_not_rational_is_not_passed_off_as_one():
    with pytest.raises(ArithmeticError):
        series.rational_function(lambda n: [Polynomial.in_q([int(m == n)]) for m in range(n + 1)], 4)


@pytest.mark.parametrize("triangle", registry.triangles(), ids=lambda triangle: triangle.name)
def test_rows_of_triangles_add_up_to_the_counts(triangle):
    for name, _, _ in triangle.counts:
        assert [sum(triangle.row(n)) for n in (0, 1, 20, 30)] == [pmcore.count(name, n) for n in (0, 1, 20, 30)]


def test_long_integers():
    number = pmcore.count("permutation", 3000)
    assert len(decimal(number)) == 9131 and decimal(number).endswith("0" * 748)
    assert read_natural(decimal(number), "n") == number
