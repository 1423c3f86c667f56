"""An equation for a sequence, written as plain text, for LaTeX, Sage and the OEIS, and typeset in HTML."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, isqrt
from typing import NamedTuple

from pmcore.algebra import univariate
from pmcore.algebra.equations import Equation, LinearRecurrence, SeriesEquation
from pmcore.algebra.univariate import Poly, times
from pmcore.core.integers import decimal

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Style(NamedTuple):
    """Templates for `str.format`. Only numbers and fixed letters go into them, so the HTML needs no escaping."""

    minus: str = "−"
    times: str = ""
    letter: str = "{}"
    power: str = ""
    fraction: str = ""
    root: str = "√({})"
    at_least: str = "≥"
    words: str = " {} "
    unit: str = "{}"  # what a line should not break


TEXT = Style()
CODE = Style("-", "*", power="{}^{}", root="sqrt({})", at_least=">=")
LATEX = Style("-", "", "{}", "{}^{{{}}}", r"\frac{{{}}}{{{}}}", r"\sqrt{{{}}}", r"\ge", r" \quad\text{{{}}}\quad ")
HTML = Style(
    letter="<i>{}</i>",
    power="{}<sup>{}</sup>",
    fraction='<span class="pm-fraction"><span>{}</span><span>{}</span></span>',
    root='√<span class="pm-radicand">{}</span>',
    words=" &ensp;{}&ensp; ",
    unit='<span class="pm-unit">{}</span>',
)


class _Term(NamedTuple):
    """A product: an integer, and factors that are already written. `lone` is a sum that is its only factor."""

    constant: int
    factors: tuple[str, ...] = ()
    lone: "Sequence[_Term]" = ()

    def by(self, *more: str) -> "_Term":
        return _Term(self.constant, (*self.factors, *more)) if more else self


class Writer:
    """Polynomials in x rise, as a series does, and those in another letter fall."""

    def __init__(self, style: Style) -> None:
        self.style, self.letter = style, style.letter.format

    def _raised(self, base: str, exponent: int) -> tuple[str, ...]:
        if exponent < 2:
            return (base,) * exponent
        return (self.style.power.format(base, exponent) or base + str(exponent).translate(_RAISED),)

    def _sum(self, terms: Iterable[_Term]) -> str:
        written: list[str] = []
        for constant, factors, _ in (term for term in terms if term.constant):
            sign = self.style.minus if constant < 0 else "+"
            product = factors if factors and abs(constant) == 1 else [decimal(abs(constant)), *factors]
            written.append((f"{sign} " if written else sign.strip("+")) + self.style.times.join(product))
        return " ".join(map(self.style.unit.format, written)) if written[1:] else "".join(written) or "0"

    def _monomials(self, p: Poly, variable: str) -> list[_Term]:
        terms = [_Term(c, self._raised(self.letter(variable), power)) for power, c in enumerate(p) if c]
        return terms if variable == "x" else terms[::-1]

    def polynomial(self, p: Poly, variable: str) -> str:
        return self._sum(self._monomials(p, variable))

    def _factored(self, p: Poly, variable: str = "x") -> _Term:
        written, monomials = list[str](), list[_Term]()
        for factor, power in univariate.factors(p):
            factor = times(factor, (1 if self._monomials(factor, variable)[0].constant > 0 else -1,))
            monomials, p = self._monomials(factor, variable), univariate.quotient(p, times((1,), *[factor] * power))
            text = self._sum(monomials)
            raised = self._raised(f"({text})" if len(monomials) > 1 else text, power)
            written[0 if len(monomials) == 1 else len(written) : 0] = raised
        is_lone = p == (1,) and written == [f"({self._sum(monomials)})"]
        return _Term(p[0] if p else 0, tuple(written), monomials if is_lone else ())

    def _over(self, above: Sequence[_Term], below: _Term) -> str:
        numerator, denominator = self._sum(above), self._sum(below.lone or [below])
        if denominator == "1":
            return numerator
        if self.style.fraction:
            return self.style.fraction.format(numerator, denominator)
        is_single = len(below.factors) + (below.constant != 1) == 1
        numerator = f"({numerator})" if sum(bool(term.constant) for term in above) > 1 else numerator
        return f"{numerator}/{self._sum([below]) if is_single else f'({denominator})'}"

    def _radical(self, equation: SeriesEquation) -> str:
        """The quadratic formula, with the sign that gives the first terms."""
        c, b, a = equation.shifted
        inside, outside = univariate.plus(times(b, b), times((-4,), a, c)), Poly([1])
        for factor, power in univariate.factors(inside):
            outside = times(outside, *[factor] * (power // 2))
        inside = univariate.quotient(inside, times(outside, outside))
        square = next(d for d in range(min(isqrt(gcd(*inside)), 10**4), 0, -1) if gcd(*inside) % (d * d) == 0)
        inside, outside = univariate.quotient(inside, (square * square,)), times(outside, (square,))
        # 2aA + b is the whole root, and the radical starts with a positive number.
        series, start = [0] * equation.offset + equation.series(equation.first), univariate.valuation(outside)
        lowest = sum(2 * k * series[start - j] for j, k in enumerate(a[: start + 1]) if k) + sum(b[start : start + 1])
        outside = times(outside, (1 if lowest * outside[start] > 0 else -1,))
        parts = times(b, (-1,)), outside, times(a, (2,))
        common = times(univariate.common_factor(parts), (gcd(*(k for part in parts for k in part)),))
        common = times(common, (1 if common[univariate.valuation(common)] > 0 else -1,))
        plain, factor, below = (univariate.quotient(part, common) for part in parts)
        root = self._factored(factor).by(self.style.root.format(self.polynomial(inside, "x")))
        return self._over([*self._monomials(plain, "x"), root], self._factored(below))

    def explicit(self, equation: SeriesEquation) -> str:
        """The series as a function of x; nothing if its degree is 3 or more."""
        if len(equation.coefficients) > 2:
            return self._radical(equation) if len(equation.coefficients) == 3 else ""
        above = self._factored(times(equation.shifted[0], (-1,)))
        is_polynomial = len(equation.shifted[1]) == 1
        expanded = self._monomials(times(equation.shifted[0], (-1,)), "x")
        return self._over(expanded if is_polynomial else above.lone or [above], self._factored(equation.shifted[1]))

    def implicit(self, equation: SeriesEquation, name: str) -> str:
        terms = [self._factored(p).by(*self._raised(name, i)) for i, p in enumerate(equation.shifted)]
        return self._sum([*terms[:0:-1], *(terms[0].lone or terms[:1])])

    def _start(self, equation: SeriesEquation) -> str:
        terms = []
        for power, c in enumerate(map(Fraction, equation.series(equation.first)), equation.offset):
            above = _Term(abs(c.numerator), self._raised(self.letter("x"), power))
            terms.append(_Term((c > 0) - (c < 0), (self._over([above], _Term(c.denominator)),)))
        order = "".join(self._raised(self.letter("x"), equation.offset + len(equation.first)))
        return f"{self._sum(terms)} + {self.letter('O')}({order})"

    def _term(self, back: int) -> str:
        index = self.letter("n") + f" {self.style.minus} {back}" * bool(back)
        return self.style.unit.format(f"{self.letter('a')}({index})")

    def _right_side(self, equation: LinearRecurrence) -> str:
        others = enumerate(equation.coefficients[1:], 1)
        return self._sum(self._factored(times(p, (-1,)), "n").by(self._term(i)) for i, p in others)

    def equation(self, equation: Equation) -> str:
        words = self.style.words.format
        if isinstance(equation, LinearRecurrence):
            left = self._sum([self._factored(equation.coefficients[0], "n").by(self._term(0))])
            start = f"{self.letter('n')} {self.style.at_least} {equation.offset + len(equation.first)}"
            return f"{left} = {self._right_side(equation)}{words('for')}{self.style.unit.format(start)}"
        name = f"{self.letter('A')}({self.letter('x')})"
        if solved := self.explicit(equation):
            return f"{name} = {solved}"
        return f"{self.implicit(equation, name)} = 0{words('with')}{name} = {self._start(equation)}"

    def _sage_function(self, equation: LinearRecurrence) -> list[str]:
        first = f"[{', '.join(map(decimal, equation.first))}][n{f' - {equation.offset}' if equation.offset else ''}]"
        left, right = self.polynomial(equation.coefficients[0], "n"), self._right_side(equation)
        over = "//" if equation.integral else "/"
        return [
            "@cached_function",
            "def a(n):",
            f"    if n < {equation.offset + len(equation.first)}:",
            f"        return {first}",
            f"    return {right}" if left == "1" else f"    return ({right}) {over} ({left})",
        ]


def sage(equation: Equation) -> str:
    """Code that defines the function a, the series A, or a polynomial P of which A is a root."""
    writer = Writer(CODE)
    if isinstance(equation, LinearRecurrence):
        return "\n".join(["# A guess", *writer._sage_function(equation)])
    title = f"# A guess at the {'exponential' if equation.exponential else 'ordinary'} generating function A"
    if solved := writer.explicit(equation):
        return f"{title}\nR.<x> = LaurentSeriesRing(QQ, default_prec=40)\nA = R({solved})"
    return f"{title} = {writer._start(equation)}: P = 0\nR.<x, A> = QQ[]\nP = {writer.implicit(equation, 'A')}"


def oeis(equation: Equation) -> str:
    """A line for the formula section of an entry."""
    writer = Writer(CODE)
    if isinstance(equation, LinearRecurrence):
        return f"Conjecture: {writer.equation(equation).replace('a(n - ', 'a(n-')}."
    kind = "e.g.f." if equation.exponential else "g.f."
    if solved := writer.explicit(equation):
        return f"Conjectured {kind}: {solved}."
    return f"Conjecture: the {kind} A(x) satisfies {writer.equation(equation)}."
