"""Guessing a series in x and t. The rows come from closed formulas or counts, and SymPy reads the written answers."""

import re
from itertools import product
from math import comb

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import pmcore
from pmcore.algebra.polynomials import Polynomial, Q, X
from pmcore.algebra.series import RationalFunction
from pmcore.algebra.triangle_guessing import series_in_two_variables
from pmcore.web import guesses, sequence_search

x, t, A = sympy.symbols("x t A")

BINOMIAL = [[comb(n, k) for k in range(n + 1)] for n in range(12)]
NARAYANA = [[comb(n, k) * comb(n, k + 1) // n for k in range(n)] for n in range(1, 13)]
MOTZKIN = [[comb(n, 2 * k) * comb(2 * k, k) // (k + 1) for k in range(n // 2 + 1)] for n in range(12)]
BALLOT = [[comb(n + k, k) * (n - k + 1) // (n + 1) for k in range(n + 1)] for n in range(12)]
SQUARED = [[comb(n, k) ** 2 for k in range(n + 1)] for n in range(12)]
SIGNED = [[(-1) ** (n + k) * entry for k, entry in enumerate(row)] for n, row in enumerate(NARAYANA, 1)]
TERNARY = [[comb(n, k) * comb(2 * n, n - 1 - k) // n for k in range(n)] for n in range(1, 13)]
EULERIAN = [
    [sum((-1) ** j * comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 1)) for k in range(n)] for n in range(1, 15)
]


def counted(family, statistic, last, where=""):
    return [pmcore.distribution(family, n, statistic, where) for n in range(1, last + 1)]


def as_list(distribution):
    return [distribution.get(k, 0) for k in range(max(distribution) + 1)]


def last_line_of_sage(guess):
    return sympy.sympify(re.sub(r"^A = R|^P = ", "", guess.sage.splitlines()[-1]), {"A": A})


def assert_written_form_gives(guess, rows, offset):
    """Hold the code for Sage against the rows, at one value of t and a tiny x."""
    point = {t: sympy.Rational(3, 7), x: sympy.Rational(1, 10**12)}
    series = sum(entry * t**k * x**n for n, row in enumerate(rows, offset) for k, entry in enumerate(row)).subs(point)
    written = last_line_of_sage(guess).subs(point)
    error = written.subs(A, series) if "P = " in guess.sage else written - series
    assert abs(error.evalf(20, maxn=2000)) < point[x] ** (offset + len(rows) - 1)


def test_inversion_tables_that_avoid_0021():
    *rows, following = counted("inversion-table", "asc", 11, "avoids(0021)")
    (guess,) = pmcore.guess(rows, offset=1).guesses
    assert sympy.expand(last_line_of_sage(guess) - ((1 + A) * (x + t * A**2 - x * t**2 * A**2) - A)) == 0
    assert (guess.kind, guess.next) == ("algebraic", as_list(following))


@pytest.mark.parametrize("offset", [0, 1, 3])
@pytest.mark.parametrize("rows", [BINOMIAL, NARAYANA, MOTZKIN, BALLOT, SQUARED, SIGNED, TERNARY])
def test_a_classical_triangle_is_found_and_continued(rows, offset):
    (guess,) = pmcore.guess(rows[:-1], offset).guesses
    assert guess.next == rows[-1]
    assert guess.kind == ("rational" if rows is BINOMIAL else "algebraic")
    assert_written_form_gives(guess, rows, offset)


def test_the_bidiagonal_triangle_is_rational():
    *rows, following = counted("bidiagonal-partition-matrix", "dim", 10)
    (guess,) = pmcore.guess(rows, 1).guesses
    assert (guess.kind, guess.next) == ("rational", as_list(following))
    assert_written_form_gives(guess, list(map(as_list, rows)), 1)


def test_an_equation_that_needs_several_rows_to_choose_its_root():
    # This is (C(x) − tC(tx))/(1 − t) for the Catalan series C, so it has degree 4.
    rows = [[comb(2 * n, n) // (n + 1)] * (n + 1) for n in range(20)]
    (guess,) = pmcore.guess(rows).guesses
    assert "√" not in guess.formula
    assert_written_form_gives(guess, rows, 0)


def test_a_square_root_that_would_start_with_a_polynomial_is_not_written():
    rows = [(Polynomial([1, -1], "t") * Polynomial(row, "t")).coefficients for row in SQUARED]
    (guess,) = pmcore.guess(rows).guesses
    assert "√" not in guess.formula
    assert_written_form_gives(guess, rows, 0)


@pytest.mark.slow
def test_a_high_degree_in_t_is_not_mistaken_at_the_values_that_are_put_in():
    series = RationalFunction(X**0, 1 - X - 2 * Q * X - (Q * X) ** 8).series(30)
    (guess,) = pmcore.guess([row.coefficients for row in series]).guesses
    assert guess.formula == "A(x, t) = 1/(1 − x − 2tx − t⁸x⁸)"


def test_two_whole_rows_must_be_spare():
    assert not pmcore.guess(NARAYANA[:5], 1).guesses
    assert [pmcore.guess(NARAYANA[:n], 1).guesses[0].spare for n in (6, 7)] == [5 + 6, 5 + 6 + 7]


@pytest.mark.parametrize("count", [3, 5, 7, 9, pytest.param(14, marks=pytest.mark.slow)])
def test_the_eulerian_numbers_get_no_guess(count):
    report = pmcore.guess(EULERIAN[:count], 1)
    assert report.guesses == [] and f"No formula was found that fits these {count} rows" in str(report)


@settings(max_examples=4)
@given(st.randoms(use_true_random=True), st.integers(3, 8), st.sampled_from([9, 10**6]))
def test_a_random_triangle_gets_no_guess(random, count, largest):
    assert not pmcore.guess([[random.randint(1, largest) for _ in range(n + 1)] for n in range(count)]).guesses


@pytest.mark.parametrize(("n", "k"), [(7, 0), (7, 3), (7, 7), (6, 2)])
def test_one_wrong_entry_leaves_no_guess(n, k):
    rows = [list(row) for row in NARAYANA[:8]]
    rows[n][k] += 1
    assert not pmcore.guess(rows, 1).guesses


@pytest.mark.slow
def test_a_row_that_was_not_fitted_is_still_checked():
    rows = [[comb(n, k) for k in range(n + 1)] for n in range(40)]
    rows[-1][20] += 1
    assert not pmcore.guess(rows).guesses


@settings(max_examples=4)
@given(st.lists(st.integers(1, 5), min_size=6, max_size=6))
def test_a_random_quadratic_equation_is_recovered(numbers):
    right = x * sum(number * t**k * A**i for number, (i, k) in zip(numbers, product(range(3), range(2)), strict=True))
    # Lagrange inversion: if A = xφ(A), then row n is the coefficient of Aⁿ⁻¹ in φⁿ, divided by n.
    phi = sympy.Poly(right / x, A, t)
    rows = [[int((phi**n).coeff_monomial(A ** (n - 1) * t**k)) // n for k in range(n + 1)] for n in range(1, 10)]
    (guess,) = pmcore.guess(rows[:-1], 1).guesses
    assert guess.next == rows[-1]
    assert_written_form_gives(guess, rows, 1)


def test_what_is_ruled_out_has_no_solution_over_the_rationals():
    rows = EULERIAN[:5]
    series = sum(entry * t**k * x**n for n, row in enumerate(rows, 1) for k, entry in enumerate(row))
    excluded = series_in_two_variables([Polynomial(row, "t") for row in rows], 1).excluded
    assert excluded
    for degrees in excluded:
        exponents = product(*(range(degree + 1) for degree in degrees))
        columns = [(sympy.Poly(series, x, t) ** i * sympy.Poly(x**j * t**k, x, t)).as_dict() for i, j, k in exponents]
        known = sorted({monomial for column in columns for monomial in column if monomial[0] <= len(rows)})
        matrix = sympy.Matrix([[column.get(monomial, 0) for monomial in known] for column in columns])
        assert matrix.to_DM().rank() == len(columns)


def test_every_form_of_rows_gives_the_same_report():
    rows = BINOMIAL[:6]
    mappings = [dict(enumerate(row)) for row in rows]
    padded = np.array([row + [0] * (6 - len(row)) for row in rows])
    by_a_list = [{(k,): entry for k, entry in row.items()} for row in mappings]
    for form in (mappings, padded, by_a_list, dict(enumerate(rows)), map(iter, rows)):
        assert pmcore.guess(form) == pmcore.guess(rows)
    assert pmcore.guess(str(rows), read_as="rows") == pmcore.guess(rows)
    assert pmcore.guess(str(rows)) == pmcore.guess([entry for row in rows for entry in row])


def test_empty_rows():
    assert pmcore.guess([[], {}, [0], *NARAYANA]).guesses == pmcore.guess(NARAYANA, 3).guesses
    assert not pmcore.guess([[]] * 9).guesses
    assert not pmcore.guess([[1], [1, 1], *[[]] * 9]).guesses
    spread = [row for each in BINOMIAL for row in (each, [])]
    assert pmcore.guess(spread[:-1]).guesses[0][2:5:2] == ("A(x, t) = 1/(1 − x² − tx²)", [0])


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ([[[1], [1, 1]]], "three rows"),
        ([[[1], 2, [1]]], "Each row must be a list"),
        ([[[1], [1.5], [1]]], "must be an integer"),
        ([[{-1: 1}] * 3], "cannot be an exponent"),
        ([[{(0, 0): 1}] * 3], "joint distribution"),
        ([[{10**14: 1}] * 3], "Too large"),
        ([{0: [1], 1: [1], 10**14: [1]}], "Too large"),
        ([{-1: [1], 0: [1], 1: [1]}], "start at n = -1"),
        ([[[1]] * 61], "number of rows"),
        ([BINOMIAL, 501], "the offset"),
        ([BINOMIAL, 0, "columns"], "“sequence” or as “rows”"),
        ([[1, 2, 3], 0, "rows"], "Each row must be a list"),
    ],
)
def test_refusals(arguments, says):
    with pytest.raises(pmcore.PmError, match=says):
        pmcore.guess(*arguments)


def test_a_page_shows_a_guess_or_says_why_there_is_none():
    assert "It agrees with 11 spare terms" in guesses.for_rows(NARAYANA[:6], 1)
    assert "these rows rule out" in guesses.for_rows(EULERIAN[:6], 1)
    assert "Only the first 60 rows" in guesses.for_rows([[1] * n for n in range(1, 70)], 1)
    for rows in ([], [{-1: 1}] * 3, [{(0, 0): 1}] * 3, [{frozenset([1]): 1}] * 3):
        assert "No formula was looked for" in guesses.for_rows(rows, 0)


def test_the_sequence_finder_answers_for_each_reading():
    def headings(text):
        return re.findall("<h2>(As .*?)</h2>", sequence_search.view({"terms": text}))

    lines = "\n".join(f"{n} {k} {entry}" for n, row in enumerate(NARAYANA, 1) for k, entry in enumerate(row))
    assert headings(lines) == ["As a triangle"]
    assert headings(str(BINOMIAL[:6])) == ["As a triangle", "As one sequence"]
    assert headings("1, 1, 2, 5") == headings("0 1\n1 1\n2 2\n3 5") == []
    assert "for n = 8 and" in sequence_search.view({"terms": str(BINOMIAL[:6]), "offset": "2"})
