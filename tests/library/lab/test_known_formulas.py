"""The known formulas, evaluated by a small calculator of their own and compared with the counts."""

import ast
import math
import subprocess
import sys
from fractions import Fraction
from functools import cache

import pytest

import pmcore
from pmcore.core import registry
from pmcore.lab.known import formulas
from pmcore.lab.known.recognition import knowledge, recognize, tables
from pmcore.subjects.banded.automaton import Band
from pmcore.subjects.banded.transfer import generating_function
from pmcore.subjects.pop_stacks.automaton import PopStacks
from pmcore.text import expressions
from pmcore.theorems.verification import find_statement
from pmcore.web import classes, sequence_search

SEQUENCES, TRIANGLES = tables()
ORDER = 11  # the number of coefficients that a series keeps


class Series:
    """A power series in x. Dividing by a multiple of x loses the last coefficients, so tests leave two out."""

    def __init__(self, coefficients):
        self.c = [*map(Fraction, coefficients), *[Fraction(0)] * ORDER][:ORDER]

    def __add__(self, other):
        return Series(a + b for a, b in zip(self.c, lift(other).c, strict=True))

    def __mul__(self, other):
        other = lift(other)
        return Series(sum(self.c[i] * other.c[n - i] for i in range(n + 1)) for n in range(ORDER))

    def __truediv__(self, other):
        above, below = self.c, lift(other).c
        while not below[0]:
            assert not above[0]
            above, below = [*above[1:], 0], [*below[1:], 0]
        quotient = []
        for n in range(ORDER):
            quotient.append((above[n] - sum(quotient[i] * below[n - i] for i in range(n))) / below[0])
        return Series(quotient)

    def __pow__(self, exponent):
        assert exponent == int(exponent)
        power = math.prod([self] * abs(int(exponent)), start=lift(1))
        return power if exponent >= 0 else 1 / power

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __rtruediv__(self, other):
        return lift(other) / self

    __radd__ = __add__
    __rmul__ = __mul__


def lift(value):
    return value if isinstance(value, Series) else Series([value])


def exp(series):
    assert not series.c[0]
    return sum(series**k / math.factorial(k) for k in range(ORDER))


def sqrt(series):
    assert series.c[0] == 1
    root = lift(1)
    for _ in range(5):  # Newton's method doubles the number of correct coefficients
        root = (root + series / root) / 2
    return root


@cache
def subsets(n, k):
    return k * subsets(n - 1, k) + subsets(n - 1, k - 1) if n > 0 and k > 0 else int(n == k == 0)


@cache
def cycles(n, k):
    return (n - 1) * cycles(n - 1, k) + cycles(n - 1, k - 1) if n > 0 and k > 0 else int(n == k == 0)


NUMBERS = {
    "factorial": lambda n: Fraction(math.factorial(int(n))),
    "binomial": lambda n, k: math.comb(int(n), int(k)) if 0 <= k <= n else 0,
    "S": subsets,
    "c": cycles,
    "L": lambda n: pmcore.count("interval-order", int(n)),
    "f": lambda n: pmcore.count("ordered-set-partition", int(n)),
    "E": lambda n, k: [*pmcore.find_sequences("A008292")[0].source.row(int(n)), *[0] * ORDER][int(k)],
    "oo": ORDER,
}
EXACT = NUMBERS | {"x": Series([0, 1]), "exp": exp, "sqrt": sqrt}
REAL = NUMBERS | {"exp": math.exp, "sqrt": math.sqrt, "log": math.log, "pi": math.pi, "e": math.e}
OPERATORS = {
    ast.Add: lambda a, b: a + b,
    ast.Sub: lambda a, b: a - b,
    ast.Mult: lambda a, b: a * b,
    ast.Div: lambda a, b: a / b,
    ast.Pow: lambda a, b: a**b,
}


def value_of(node, names):
    match node:
        case ast.Constant(number):
            return Fraction(number)
        case ast.Name(name):
            return names[name]
        case ast.UnaryOp(ast.USub(), operand):
            return -value_of(operand, names)
        case ast.BinOp(left, operator, right):
            operands = [value_of(left, names), value_of(right, names)]
            # Exact arithmetic throughout, since n! overflows a float.
            operands = [Fraction(each) if isinstance(each, float | int) else each for each in operands]
            return OPERATORS[type(operator)](*operands)
        case ast.Call(ast.Name("Sum" | "Product" as name), [ast.Name(index), first, last, term]):
            indices = range(int(value_of(first, names)), int(value_of(last, names)) + 1)
            return (sum if name == "Sum" else math.prod)(value_of(term, names | {index: i}) for i in indices)
        case ast.Call(ast.Name(name), arguments):
            return names[name](*(value_of(argument, names) for argument in arguments))
    raise AssertionError(ast.dump(node))


def parsed(text):
    return ast.parse(text, mode="eval").body


def defined(formula, names):
    """Add the letters that a formula defines."""
    names = dict(names)

    def function(name, parameters, body):
        def call(*arguments):
            if name == "w" and 0 in arguments:  # the start of the recurrence, as its remark gives it
                return int(arguments == (0, 0))
            return value_of(body, names | dict(zip(parameters, arguments, strict=True)))

        return cache(call)

    for left, right in formula.where:
        match parsed(left):
            case ast.Name(name):
                names[name] = value_of(parsed(right), names)
            case ast.Call(ast.Name(name), parameters):
                names[name] = function(name, [parameter.id for parameter in parameters], parsed(right))
    return names


def evaluate(formula, names):
    return value_of(parsed(formula.right), defined(formula, names))


def coefficients(formula, names):
    series = evaluate(formula, names).c[: ORDER - 2]
    is_exponential = "factorial" in formula.kind.left
    return [c * math.factorial(n) if is_exponential else c for n, c in enumerate(series)]


def by_name(sources):
    return pytest.mark.parametrize("source", list(sources), ids=lambda source: source.name)


def test_every_sequence_and_triangle_has_an_entry_whose_statements_exist():
    assert set(SEQUENCES) == {sequence.name for sequence in registry.sequences()}
    assert set(TRIANGLES) == {triangle.name for triangle in registry.triangles()}
    for known in [*SEQUENCES.values(), *TRIANGLES.values()]:
        for formula in filter(None, [*known.formulas, known.growth]):
            assert not formula.statement or find_statement(formula.statement).status not in ("observed", "open")


@by_name(source for source in registry.sequences() if knowledge(source).formulas)
def test_the_formulas_of_a_sequence_give_its_terms(source):
    for formula in knowledge(source).formulas:
        if formula.kind == formulas.TERM:
            found = [evaluate(formula, EXACT | {"n": n}) for n in range(formula.start, 12)]
            assert found == source.terms(11)[formula.start :]
        else:
            assert coefficients(formula, EXACT) == source.terms(ORDER - 3)


@by_name(registry.triangles())
def test_the_formulas_of_a_triangle_give_its_entries(source):
    def entry(n, k):
        return source.row(int(n))[int(k)] if 0 <= k <= n else 0

    for formula in knowledge(source).formulas:
        if formula.kind == formulas.ENTRY:
            for n in range(formula.start, 10):
                row = [evaluate(formula, EXACT | {"n": n, "k": k, "T": entry}) for k in range(n + 1)]
                assert row == source.row(n)
        else:
            q = 10**9  # larger than every entry, so that one value of q tells them all apart
            rows = [sum(count * q**k for k, count in enumerate(source.row(n))) for n in range(ORDER - 2)]
            assert coefficients(formula, EXACT | {"q": q}) == rows


@pytest.mark.parametrize(
    ("name", "automaton"),
    [
        ("bidiagonal-partition", Band(2, False)),
        ("tridiagonal-partition", Band(3, False)),
        ("4-diagonal-partition", Band(4, False)),
        *((f"pop-stacks-{k}", PopStacks(k)) for k in (2, 3, 4, 5)),
        ("bidiagonal-fishburn", Band(2, True)),
        ("tridiagonal-fishburn", Band(3, True)),
        ("tridiagonal-composition", Band(3, True)),
    ],
)
def test_a_rational_series_is_that_of_its_automaton(name, automaton):
    """Two quotients of polynomials of degree under 40 are equal if they agree at 80 points."""
    above, below = generating_function(automaton)
    (formula,) = SEQUENCES[name].formulas
    assert max(above.degree, below.degree) < 40

    def at(polynomial, x):
        return sum(c * x**j for (_, j), c in polynomial.terms.items())

    for x in map(Fraction, range(2, 82)):
        # An entry of a Fishburn matrix is any positive integer, where the automaton has a 1.
        y = x / (1 - x) if name.endswith("fishburn") else x
        found = evaluate(formula, {"x": x, "exp": lambda x: x + 1})  # this makes exp(x) − 1 the variable
        assert found == at(above, y) / at(below, y)


@by_name(source for source in registry.sequences() if knowledge(source).growth)
def test_the_terms_approach_their_asymptotic_formula(source):
    growth = knowledge(source).growth
    terms = source.terms(80)
    early, late = (float(terms[n] / Fraction(evaluate(growth, REAL | {"n": n}))) for n in (40, 80))
    # The error falls like 1/n, so extrapolating removes most of it. Rounded constants leave a little.
    has_poles_only = "pole" in growth.remark
    assert 2 * late - early == pytest.approx(1, abs=5e-5 if has_poles_only else 4e-3)


@by_name(source for source in registry.triangles() if knowledge(source).growth)
def test_the_mean_of_a_row(source):
    formula = knowledge(source).growth
    n = 150 if formula.kind.is_asymptotic else 9
    mean = Fraction(sum(k * count for k, count in enumerate(source.row(n))), sum(source.row(n)))
    assert mean / evaluate(formula, REAL | {"n": n}) == pytest.approx(1, abs=3e-3 * formula.kind.is_asymptotic)


def test_the_remarks_on_growth_hold_for_the_terms():
    terms = {source.name: source.terms(10) for source in registry.sequences()}
    assert all(terms["improper"][2 * k] >= math.factorial(k) for k in range(6))
    for low, middle, high in zip(terms["fishburn"], terms["weak-ascent-sequences"], terms["factorial"], strict=True):
        assert low <= middle <= high


@by_name(source for source in registry.sequences() if knowledge(source).members)
def test_a_sequence_counts_the_class_that_illustrates_it(source):
    family, where = knowledge(source).members
    assert [pmcore.count(family, n, where) for n in range(8)] == source.terms(7)


@pytest.mark.parametrize(
    ("formula", "text", "tex"),
    [
        ("1 - (a - b)", "1 − (a − b)", "1 - (a - b)"),
        ("a / (2 * b)", "a/(2b)", r"\frac{a}{2b}"),
        ("1 / n * binomial(n, k)", "(1/n) C(n, k)", r"\frac{1}{n}\,\binom{n}{k}"),
        ("(-1)**j * factorial(n + 1)", "(−1)^j (n + 1)!", r"(-1)^{j}\,(n + 1)!"),
        ("2 * log(2)**(n + 1)", "2(log 2)^(n + 1)", r"2(\log 2)^{n + 1}"),
        ("factorial(n)**2 * 3**n", "(n!)² · 3ⁿ", r"(n!)^{2} \cdot 3^{n}"),
        ("Sum(k, 1, n, k + 1)", "Σ[k = 1..n] (k + 1)", r"\sum_{k=1}^{n} (k + 1)"),
        ("exp(pi**2 / 12)", "e^(π²/12)", r"e^{\pi ^{2}/12}"),
    ],
)
def test_a_formula_is_written_with_the_brackets_that_it_needs(formula, text, tex):
    assert expressions.written(formula) == text
    assert expressions.written(formula, expressions.TEX) == tex


def test_the_lab_gives_the_known_formula_instead_of_saying_that_none_was_found():
    terms = [1, 2, 5, 15, 53, 217, 1014, 5335]
    said = str(pmcore.guess(terms))
    assert "Σ[m ≥ 0] Π[i = 1..m] (1 − (1 − x)ⁱ)" in said
    assert "The first 8 terms agree with a(1), …, a(8)" in said
    pages = [
        sequence_search.view({"terms": " ".join(map(str, terms))}),
        classes.view({"family": "permutation", "where": "fishburn_pattern == 0", "n": "6"}),
    ]
    for answer in [said, *pages]:
        assert "Known formula" in answer
        assert "No formula" not in answer


def test_terms_that_part_from_a_known_sequence_get_no_formula():
    assert "No formula was found" in pmcore.guess([1, 2, 5, 15, 53, 217, 1015]).verdict
    avoiding_110 = pmcore.find_sequences("A202060")[0].source.terms(11)
    assert [each.match.source.name for each in recognize(avoiding_110[:9])] == ["full-diagonal"]
    assert recognize(avoiding_110) == []


def test_leading_zeros_are_left_out_and_said_to_be():
    (found,) = recognize([0, 0, 1, 3, 19, 207, 3451])
    assert found.agreement.startswith("Leave out the first 2 terms. The next 5 terms agree with a(1), …, a(5)")


def test_the_explorer_does_not_download_the_formulas():
    code = (
        "import importlib.util as util, sys\n"
        "sys.modules['pmcore'] = util.module_from_spec(util.find_spec('pmcore'))\n"
        "import pmcore.catalog, pmcore.web.explorer\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "pmcore.web.explorer" in loaded
    assert "pmcore.lab.known" not in loaded
    assert not [name for name in loaded.split() if name.startswith("pmcore.subjects.") and name.endswith(".formulas")]
