"""An equation for a series in x and t, arranged as a person would write it, and solved where that is possible.

This does for a triangle what `equations` does for a sequence. Only numbers and monomials are factored out.
"""

from collections.abc import Iterable
from math import gcd

from pmcore.algebra import printing
from pmcore.algebra.polynomials import Polynomial
from pmcore.algebra.printing import CODE, TEXT, Call, Expression, Letter, Style, Term, sum_of, write
from pmcore.algebra.triangle_equations import Monomial, TriangleEquation, from_terms, terms_of
from pmcore.text.equations import HTML, LATEX, WrittenEquation, by_falling_powers, expanded, over, root_of_square_factor

_X = Letter("x")
_T = Letter("t")
_SERIES = Call("A", (_X, _T))
_SAGE_TITLE = "# A guess at the ordinary generating function A"


def _common_term(polynomials: Iterable[Polynomial]) -> tuple[int, Monomial]:
    """Return the largest number and the largest monomial that divide some polynomials, which are not all 0."""
    terms = [term for polynomial in polynomials for term in terms_of(polynomial).items()]
    content = gcd(*(number for _, number in terms))
    lowest = Monomial(x=min(monomial.x for monomial, _ in terms), t=min(monomial.t for monomial, _ in terms))
    return content, lowest


def _divided(polynomial: Polynomial, divisor: int, by: Monomial) -> Polynomial:
    """Divide a polynomial by a number times a monomial, which leaves no remainder."""
    terms = terms_of(polynomial).items()
    return from_terms({Monomial(monomial.x - by.x, monomial.t - by.t): number // divisor for monomial, number in terms})


def _starts_negative(polynomial: Polynomial) -> bool:
    first_number, _ = next(polynomial.monomials())
    return first_number < 0


def _factored(polynomial: Polynomial, *last_factors: Expression) -> Term:
    """Arrange a polynomial as a number, a monomial and a factor that starts positive. More factors may follow."""
    if not polynomial:
        return printing.term(0)
    content, lowest = _common_term([polynomial])
    if _starts_negative(polynomial):
        content = -content
    rest = expanded(_divided(polynomial, content, lowest))
    return printing.term(content, printing.power(_T, lowest.t), printing.power(_X, lowest.x), rest, *last_factors)


def _rational_solution(equation: TriangleEquation) -> Expression:
    """Solve an equation of degree 1."""
    constant, denominator = equation.shifted
    return over(sum_of([_factored(-constant)]), sum_of([_factored(denominator)]))


def _quadratic_solution(equation: TriangleEquation) -> Expression | None:
    """Solve aA² + bA + c = 0 by the quadratic formula, with the sign that gives the first rows.

    Return `None` unless what stays under the root sign is a number at x = 0. Otherwise it would be something like
    (1 − t)² there, and a reader could not tell which root is meant.
    """
    c, b, a = equation.shifted
    discriminant = b * b - 4 * a * c
    content, lowest = _common_term([discriminant])
    number = root_of_square_factor(content)
    half = Monomial(lowest.x // 2, lowest.t // 2)
    inside = _divided(discriminant, number**2, Monomial(2 * half.x, 2 * half.t))
    if [monomial for monomial in terms_of(inside) if monomial.x == 0] != [Monomial(0, 0)]:
        return None
    # We need 2aA + b = outside · √inside. The left side is the derivative of the equation, so it starts with the slope.
    if _starts_negative(equation.slope):
        number = -number
    parts = [-b, from_terms({half: number}), 2 * a]
    divisor, by = _common_term(parts)
    rational_part, outside, denominator = (_divided(part, divisor, by) for part in parts)
    radical_part = _factored(outside, Call("sqrt", (expanded(inside),)))
    numerator = sum_of([*rational_part.printed_terms(), radical_part])
    return over(numerator, sum_of([_factored(denominator)]))


def _first_rows(equation: TriangleEquation) -> Expression:
    """Arrange the start of the series that chooses the root, as in x + O(x²). It has at least one term."""
    known = len(equation.first) if any(equation.first) else len(equation.first) + 1
    start = Polynomial(equation.rows(known)).shifted(equation.offset)
    error = Call("O", (printing.power(_X, equation.offset + known),))
    return sum_of([*start.printed_terms(), Term(error)])


def _written_solution(solution: Expression) -> WrittenEquation:
    """Write a series as a function of x and t."""

    def in_style(style: Style) -> str:
        return f"{write(_SERIES, style)} = {write(solution, style)}"

    code = write(solution, CODE)
    sage = [
        _SAGE_TITLE,
        "t = polygen(QQ, 't')",
        "R.<x> = LaurentSeriesRing(t.parent().fraction_field(), default_prec=20)",
        f"A = R({code})",
    ]
    oeis = f"Conjectured g.f.: {code}."
    return WrittenEquation(in_style(TEXT), in_style(LATEX), in_style(HTML), "\n".join(sage), oeis)


def _written_implicitly(equation: TriangleEquation) -> WrittenEquation:
    """Write the equation of a series as it is, with the first rows that choose its root."""
    left = by_falling_powers(equation.shifted, Letter("A"), _factored)
    start = _first_rows(equation)

    def in_style(style: Style) -> str:
        choice = f"{write(Letter('A'), style)} = {write(_SERIES, style)} = {write(start, style)}"
        return f"{write(left, style)} = 0{style.word.format('with')}{choice}"

    sage = [f"{_SAGE_TITLE} = {write(start, CODE)}: P = 0", "R.<x, t, A> = QQ[]", f"P = {write(left, CODE)}"]
    oeis = f"Conjecture: the g.f. satisfies {in_style(CODE)}."
    return WrittenEquation(in_style(TEXT), in_style(LATEX), in_style(HTML), "\n".join(sage), oeis)


def written(equation: TriangleEquation) -> WrittenEquation:
    """Write an equation in every form. It is solved if its degree is 1, and mostly if it is 2."""
    if equation.degree == 1:
        return _written_solution(_rational_solution(equation))
    if equation.degree == 2 and (solution := _quadratic_solution(equation)):
        return _written_solution(solution)
    return _written_implicitly(equation)
