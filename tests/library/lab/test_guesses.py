"""Guesses: every written form is read back by SymPy, and must give the terms by itself."""

import html
import re
from fractions import Fraction
from functools import cache
from math import comb, factorial, pi
from random import Random

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import convert_xor, implicit_multiplication, parse_expr, standard_transformations
from sympy.polys.matrices import DomainMatrix

import pmcore
from pmcore.algebra import growth
from pmcore.core import registry
from pmcore.lab import growth_rates
from tests.strategies import words

x, n, A = sympy.symbols("x n A")


def catalan(k):
    return comb(2 * k, k) // (k + 1)


def involutions(k):
    return sum(comb(k, 2 * j) * factorial(2 * j) // 2**j // factorial(j) for j in range(k // 2 + 1))


# A function of n, its offset, how many terms to give, the kinds that are found, and the growth as (rate, power of n!).
KNOWN = {
    "catalan": (catalan, 0, 12, "algebraic recurrence", (4, 0)),
    "catalan from 3": (catalan, 3, 22, "algebraic recurrence", (4, 0)),
    "minus catalan": (lambda k: -catalan(k), 0, 12, "algebraic recurrence", (4, 0)),
    "central": (lambda k: comb(2 * k, k), 0, 14, "algebraic recurrence", (4, 0)),
    "aerated": (lambda k: comb(k, k // 2) * (1 - k % 2), 0, 24, "algebraic recurrence", (2, 0)),
    "ternary": (lambda k: comb(3 * k, k) // (2 * k + 1), 0, 16, "algebraic recurrence", (6.75, 0)),
    "ternary from 1": (lambda k: comb(3 * k, k) // (2 * k + 1), 1, 22, "algebraic recurrence", (6.75, 0)),
    "squares": (lambda k: k * k, 0, 12, "rational recurrence", (1, 0)),
    "late start": (lambda k: 7 - k if k < 5 else 3**k - 2**k, 0, 16, "rational recurrence", (3, 0)),
    "alternating": (lambda k: (-2) ** k + 1, 0, 12, "rational recurrence", None),
    "finite": (lambda k: comb(4, k), 0, 12, "rational recurrence", None),
    "factorial": (factorial, 0, 9, "e-rational recurrence", (1, 1)),
    "factorial from 2": (factorial, 2, 9, "e-rational recurrence", (1, 1)),
    "matchings": (lambda k: factorial(2 * k) // 2**k // factorial(k), 0, 12, "e-algebraic recurrence", (2, 1)),
    "labeled ternary": (lambda k: factorial(3 * k) // factorial(2 * k + 1), 1, 22, "e-algebraic recurrence", (6.75, 1)),
    "involutions": (involutions, 0, 14, "recurrence", (1, 0.5)),
    "franel": (lambda k: sum(comb(k, j) ** 3 for j in range(k + 1)), 0, 18, "recurrence", (8, 0)),
    "odd start": (lambda k: 5 if k < 2 else comb(2 * k, k) ** 2, 0, 14, "recurrence", (16, 0)),
    "huge": (lambda k: (10**60 + 7) ** k + 1, 0, 9, "rational recurrence", (1e60, 0)),
}


def plain(text, style):
    """Any written form as Python's notation, with implicit products."""
    if style == "html":
        text = re.sub(r'<span class="pm-fraction"><span>(.*)</span><span>(.*)</span></span>', r"(\1)/(\2)", text)
        text = re.sub(r"<sup>(\d+)</sup>", r"^\1 ", text).replace('<span class="pm-radicand">', "<(>")
        depth, pieces = [], []
        for piece in re.split(r"(<[^>]*>)", text):
            if piece.startswith("</"):
                pieces.append(")" * depth.pop())
            elif piece.startswith("<"):
                depth.append(piece == "<(>")
                pieces.append("(" * depth[-1])
            else:
                pieces.append(piece)
        text = html.unescape("".join(pieces))
    if style == "latex":
        text = re.sub(r"\\quad\\text\{(\w+)\}\\quad", r"\1", text).replace(r"\ge", ">=").replace(r"\frac", "")
        text = text.replace("}{", ")/(").replace("\\", " ").translate(str.maketrans("{}", "()"))
    text = re.sub("[⁰¹²³⁴-⁹]+", lambda m: "^" + m[0].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")) + " ", text)
    text = re.sub(r"^Conjectured [eg.f]+:", "A(x) =", text.removesuffix("."))
    text = re.sub(r"^Conjecture:( the .* satisfies)?", "", text)
    return " ".join(text.replace("−", "-").replace("√", " sqrt").replace("≥", ">=").split())


def expression(text):
    text = re.sub(r"a\(n ?(?:- ?(\d+))?\)", lambda m: f" a{m[1] or 0} ", text.replace("A(x)", " A "))
    names = {"A": A, "x": x, "n": n}
    return parse_expr(text, names, (*standard_transformations, implicit_multiplication, convert_xor))


@cache
def expansion(function, count):
    """The first terms of a function's series. SymPy is slow at this, and most written forms give it one function."""
    if function.is_rational_function(x):
        above, below = sympy.fraction(sympy.cancel(function))
        if below.subs(x, 0) != 0:
            return sympy.rem(above * sympy.invert(below, x**count, x), x**count, x)
    return function.series(x, 0, count).removeO()


def gives(text, term, offset, exponential, count):
    equation, _, start = re.split(r" (for n >=|with A\(x\) =) ", text + " for n >= ", maxsplit=1)
    left, right = map(expression, equation.split("="))
    if "a(n" in text:
        first = int(start.split()[0])
        values = ({n: k} | {f"a{i}": term(k - i) for i in range(min(k - offset + 1, 9))} for k in range(first, count))
        return first < count - 6 and all((left - right).subs(each) == 0 for each in values)
    series = sum(sympy.Rational(term(k), factorial(k) if exponential else 1) * x**k for k in range(offset, count))
    if left == A:
        return sympy.expand(expansion(right, count) - series) == 0
    shown, order = re.match(r"(.*) \+ O\((.*?)\)(?: for|$)", start).groups()
    starts_so = sympy.rem(series - expression(shown), expression(order), x) == 0
    return starts_so and sympy.rem(sympy.expand(left.subs(A, series)), x**count, x) == 0


@pytest.mark.slow_except("catalan", "squares", "factorial", "matchings", "involutions")
@pytest.mark.parametrize("name", KNOWN)
def test_known_sequences_in_every_written_form(name):
    term, offset, count, kinds, rate = KNOWN[name]
    report = pmcore.guess(list(map(term, range(offset, offset + count))), offset)
    assert " ".join("e-" * each.exponential + each.kind for each in report.guesses) == kinds
    assert (report.growth and (report.growth.rate, report.growth.factorial_power)) == (rate and pytest.approx(rate))
    for each in report.guesses:
        assert each.next == list(map(term, range(offset + count, offset + count + 5)))
        assert "onjecture" in each.oeis and "guess" in each.sage and str(each).startswith("Guess")
        assert ("e.g.f." in each.oeis) == ("exponential" in each.sage) == each.exponential
        texts = {plain(getattr(each, style), style) for style in ("formula", "latex", "html", "oeis")}
        assert all(gives(text, term, offset, each.exponential, offset + 15) for text in texts), texts


def test_the_reader_of_formulas_can_refuse():
    assert not gives("A(x) = (1 + sqrt(1 - 4x))/(2x)", catalan, 0, False, 9)
    assert not gives("A(x) = 1/(1 - x - x^2)", catalan, 0, False, 9)
    assert not gives("(n + 1)a(n) = 2(2n + 1)a(n - 1) for n >= 1", catalan, 0, False, 15)
    assert not gives("x A(x)^2 - A(x) + 1 = 0 with A(x) = 2 + O(x)", catalan, 0, False, 9)


def assert_next_terms_are_guessed(terms):
    guesses = pmcore.guess(terms[:40]).guesses
    assert guesses
    assert all(guess.next == terms[40:] for guess in guesses)


@pytest.mark.slow_for("25")
@pytest.mark.parametrize("examples", [3, 25])
def test_random_algebraic_equations_are_recovered(examples):
    @settings(max_examples=examples)
    @given(a=st.integers(1, 5), b=st.integers(1, 5), c=st.just(0) | st.integers(1, 5))
    def check(a, b, c):
        """The series is the solution of A = 1 + x(a + bA² + cxA³)."""
        series = [1, a + b]
        square = [1]
        for k in range(1, 44):
            square.append(sum(series[i] * series[k - i] for i in range(k + 1)))
            cubic_term = sum(series[i] * square[k - 1 - i] for i in range(k))
            series.append(b * square[k] + c * cubic_term)
        assert_next_terms_are_guessed(series)

    check()


@pytest.mark.slow_for("25")
@pytest.mark.parametrize("examples", [3, 25])
def test_random_recurrences_are_recovered(examples):
    @settings(max_examples=examples)
    @given(
        start=words(range(1, 10), 4), coefficients=words(range(1, 6), 3), d=st.integers(0, 2), order=st.integers(2, 3)
    )
    def check(start, coefficients, d, order):
        a, b, c = coefficients
        terms = list(start)
        for k in range(4, 45):
            terms.append((a * k + b) * terms[k - 1] + (c - d * k) * terms[k - order])
        assert_next_terms_are_guessed(terms)

    check()


@pytest.mark.parametrize("name", ["catalan", "franel", "late start", "factorial"])
def test_spare_terms_are_those_that_were_not_needed(name):
    term, _, count, _, _ = KNOWN[name]
    terms = list(map(term, range(count + 9)))
    whole = pmcore.guess(terms).guesses[0]
    fewer = pmcore.guess(terms[: len(terms) - whole.spare + 5]).guesses[0]
    assert (fewer.formula, fewer.spare) == (whole.formula, 5)
    assert whole.formula not in [each.formula for each in pmcore.guess(terms[: len(terms) - whole.spare + 2]).guesses]


@pytest.mark.slow_except("full-diagonal")
@pytest.mark.parametrize("name", ["fishburn", "bell", "fubini", "parking", "labeled-interval-orders", "full-diagonal"])
def test_no_start_of_a_hard_sequence_gives_a_guess(name):
    terms = next(each for each in registry.sequences() if each.name == name).terms(30)
    assert [k for k in range(3, 31) for first in (0, 1) if pmcore.guess(terms[first : first + k], first).guesses] == []


@pytest.mark.slow
def test_runs_that_a_rational_series_predicts_give_no_guess():
    partitions = [int(sympy.functions.combinatorial.numbers.partition(k)) for k in range(60)]
    steps = [int(k**0.5) + 1 for k in range(60)]
    assert [k for terms in (partitions, steps) for k in range(8, 50) if pmcore.guess(terms[:k]).guesses] == []
    assert "may be much lower" in pmcore.guess(partitions).growth.text


def test_a_recurrence_starts_with_the_zeros_that_were_given():
    for terms in ([0, 1, 1, 2, 3, 5, 8, 13, 21, 34], [0] * 5 + list(map(catalan, range(9)))):
        exec(pmcore.guess(terms).guesses[-1].sage.replace("^", "**"), names := {"cached_function": cache})
        assert list(map(names["a"], range(len(terms)))) == terms


@pytest.mark.slow
def test_a_rate_that_a_faster_one_could_overtake_says_so():
    hidden = pmcore.guess([10**300 * catalan(k) + 5**k for k in range(40)]).growth
    assert hidden.rate == 4 and "also allows faster growth" in hidden.text
    assert str(pmcore.guess([10**30 * 100**k + 101**k for k in range(9)]).growth).endswith("the growth rate is 101.")


@pytest.mark.slow
def test_random_terms_give_no_guess():
    rng = Random(1)
    lists = [[rng.randint(0, top) for _ in range(rng.randint(6, 30))] for top in (9, 100, 10**12) for _ in range(40)]
    lists += [[int(k**0.5) ** 2 == k for k in range(count)] for count in range(17, 50)]
    assert [terms for terms in lists if pmcore.guess(list(map(int, terms))).guesses] == []


def test_one_wrong_term_spoils_a_guess():
    terms = list(map(catalan, range(30)))
    assert pmcore.guess([*terms[:-1], terms[-1] + 1]).guesses == []
    # The square of Catalan's equation holds twice as far as the terms are his.
    assert pmcore.guess(terms[:16] + [term + k**k for k, term in enumerate(terms[16:])]).guesses == []
    assert pmcore.guess([term + (2**61 - 1) * k**k for k, term in enumerate(terms)]).guesses == []


def test_what_is_ruled_out_has_no_solution():
    terms = pmcore.family("ascent-sequence").sequence.terms(21)
    lines = pmcore.guess(terms).ruled_out
    assert [line.split()[1] for line in lines] == ["rational", "algebraic", "rational", "algebraic", "linear"]

    def is_independent(columns):
        return DomainMatrix.from_Matrix(sympy.Matrix(columns)).rank() == len(columns)

    def column(series, i, j):
        return ([0] * j + (sympy.Poly(series[::-1], x) ** i).all_coeffs()[::-1] + [0] * 22)[:22]

    for line in lines:
        series = [Fraction(term, factorial(k)) if "exponential" in line else term for k, term in enumerate(terms)]
        pairs = [tuple(map(int, pair)) for pair in re.findall(r"\((\d+), (\d+)\)", line)]
        if "rational" in line:
            total = int(line.split()[-1])
            shapes = [[(0, j) for j in range(k + 1)] + [(1, j) for j in range(total - k + 1)] for k in (0, 7, total)]
        else:
            shapes = [[(i, j) for i in range(r + 1) for j in range(d + 1)] for r, d in pairs]
        assert len(shapes) > 2
        for shape in shapes:
            rows = range(shape[-1][0], 22)
            made = ([k**j * terms[k - i] for k in rows] if "linear" in line else column(series, i, j) for i, j in shape)
            assert is_independent(list(made))


@pytest.mark.slow
def test_the_ascent_sequences_that_avoid_201():
    terms = list(pmcore.Subfamily("ascent-sequence", "avoids(201)").terms(44))
    report = pmcore.guess(terms[:40])
    assert [(each.kind, each.next) for each in report.guesses] == [
        ("algebraic", terms[40:]),
        ("recurrence", terms[40:]),
    ]
    assert str(report.growth) == "If the guess holds, the growth rate is 7.295897, a root of μ³ − 8μ² + 5μ + 1."


def test_the_rate_is_the_root_that_the_terms_follow():
    # Of the two positive roots 1 and 9 of this recurrence, the terms follow the second.
    assert pmcore.guess(pmcore.Subfamily("ascent-sequence", "avoids(210)").terms(20)).growth.rate == 9
    # The equation A = 1 + x(1 − x)A³ loses its degree at x = 1, and has two positive branch points.
    terms = [
        sum((-1) ** (m - k) * comb(k, m - k) * comb(3 * k, k) // (2 * k + 1) for k in range(m + 1)) for m in range(14)
    ]
    report = pmcore.guess(terms)
    assert [each.kind for each in report.guesses] == ["algebraic"]
    assert report.growth.rate == pytest.approx((27 + 3 * 33**0.5) / 8)


@pytest.mark.slow
def test_estimates_from_the_ratios():
    fishburn = pmcore.guess(pmcore.family("ascent-sequence").sequence.terms(60)).growth
    assert (fishburn.estimated, fishburn.factorial_power, fishburn.rate) == (
        True,
        1,
        pytest.approx(6 / pi**2, abs=1e-3),
    )
    level = pmcore.guess([int(5.5**k / (k + 1) ** 1.3) for k in range(60)]).growth
    assert (level.estimated, level.factorial_power, level.rate) == (True, 0, pytest.approx(5.5, abs=0.01))
    rising = pmcore.guess([int(factorial(k) ** 0.7) + k for k in range(40)]).growth
    assert (rising.rate, rising.factorial_power) == (None, 0.7)
    assert "much higher" in pmcore.guess(pmcore.Subfamily("permutation", "avoids(1324)").terms(13)).growth.text
    assert [pmcore.guess([k ** (k // 2) for k in range(count)]).growth.rate for count in (30, 31)] == [None, None]
    assert pmcore.guess([3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8]).growth.rate is None


def test_the_plot_puts_each_ratio_at_its_place():
    terms = [int(5.5**k / (k + 1) ** 1.3) for k in range(41)]
    svg = growth_rates.plot(growth.trend(terms, 0))
    dots = [(float(a) + 2.5, float(b) + 2.5) for a, b in re.findall(r'<rect rx="2.5" x="([\d.]+)" y="([\d.]+)"', svg)]
    ticks = [(float(b) - 4.55, float(c)) for b, c in re.findall(r'y="([\d.]+)"[^>]*"end"[^>]*>([\d.]+)<', svg)]
    (y0, v0), (y1, v1) = ticks[0], ticks[-1]
    read = [(round(10 * (dots[0][0] - 46) / (a - 46)), v0 + (b - y0) * (v1 - v0) / (y1 - y0)) for a, b in dots]
    assert read == [(k, pytest.approx(terms[k] / terms[k - 1], abs=0.002)) for k in range(10, 41)]


def test_the_offset_comes_from_the_text_unless_it_is_given():
    b_file = "".join(f"{k} {factorial(k)}\n" for k in range(2, 11))
    assert pmcore.guess(b_file).guesses[0].formula == "A(x) = x²/(1 − x)"
    assert pmcore.guess(b_file, 0).guesses[1].formula == "a(n) = (n + 2)a(n − 1) for n ≥ 1"
    with pytest.raises(pmcore.PmError, match="start at n = -1"):
        pmcore.guess("-1 1\n0 1\n1 2\n2 5\n")
    assert pmcore.guess([0] * 9).guesses == []
