"""The printer of formulas: a small expression tree, and a writer that sets it as text, code, TeX or HTML.

Polynomials, guessed equations (`text.equations`) and known formulas (`text.expressions`) are all turned into this tree.
The tree has no brackets. The writer puts them in where a part binds less tightly than its place requires.

>>> x = Letter("x")
>>> formula = Quotient(sum_of([term(1), term(-2, power(x, 3))]), term(5, x).value)
>>> print(write(formula, TEXT), write(formula, CODE), write(formula, TEX), sep="   ")
(1 − 2x³)/(5x)   (1 - 2*x^3)/(5*x)   \\frac{1 - 2x^{3}}{5x}
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from operator import getitem
from typing import NamedTuple

from pmcore.core.integers import Rational, decimal


class Number(NamedTuple):
    """A number, already in decimal notation."""

    digits: str


class Letter(NamedTuple):
    """A variable, or a constant with a name, such as `pi`."""

    name: str


class Term(NamedTuple):
    """One summand of a sum, with its sign."""

    value: "Expression"
    is_negative: bool = False


class Sum(NamedTuple):
    """A sum of signed terms. A negation is a sum of one term."""

    terms: tuple[Term, ...]


class Product(NamedTuple):
    """A product. The factors of a tight one touch, as in 2qx; those of another are set a little apart."""

    factors: tuple["Expression", ...]
    is_tight: bool = True


class Quotient(NamedTuple):
    """A fraction, set with a bar if the style has one, and otherwise with a slash."""

    numerator: "Expression"
    denominator: "Expression"


class Power(NamedTuple):
    """A base with an exponent."""

    base: "Expression"
    exponent: "Expression"


class Call(NamedTuple):
    """A function of some arguments. `sqrt`, `log`, `factorial`, `binomial`, `Sum` and `Product` have own notations."""

    name: str
    arguments: tuple["Expression", ...]


class Unbroken(NamedTuple):
    """An expression within which the line should not break."""

    inner: "Expression"


Expression = Number | Letter | Sum | Product | Quotient | Power | Call | Unbroken

ZERO = Number("0")
ONE = Number("1")


def power(base: Expression, exponent: int) -> Expression:
    """Raise a base to a whole power, leaving out the exponents 0 and 1."""
    if exponent == 0:
        return ONE
    if exponent == 1:
        return base
    return Power(base, Number(str(exponent)))


def term(coefficient: Rational, *factors: Expression) -> Term:
    """Multiply some factors by a number, leaving out every factor 1. The sign of the number goes to the term."""
    if not coefficient:
        return Term(ZERO)
    is_negative = coefficient < 0
    size = Number(decimal(-coefficient if is_negative else coefficient))
    shown = [factor for factor in (size, *factors) if factor != ONE]
    if not shown:
        return Term(ONE, is_negative)
    if len(shown) == 1:
        return Term(shown[0], is_negative)
    return Term(Product(tuple(shown)), is_negative)


def sum_of(terms: Iterable[Term]) -> Expression:
    """Add terms in the order given, leaving out those that are 0."""
    shown = tuple(summand for summand in terms if summand.value != ZERO)
    if not shown:
        return ZERO
    if len(shown) == 1 and not shown[0].is_negative:
        return shown[0].value
    return Sum(shown)


class Style(NamedTuple):
    """The templates, for `str.format`, of one way to write formulas. Nothing that goes into them is escaped."""

    signs: dict[str, str]
    """How to write the operators, the relations and the constants that have names."""
    letter: str = "{}"
    tall_brackets: str = ""
    """Brackets that grow with what they hold, if the style has them."""
    power: str = ""
    """If this is empty, an exponent is written in raised characters where there are such."""
    fraction: str = ""
    """If this is empty, a fraction is written with a slash."""
    root: str = "√({})"
    binomial: str = "C({}, {})"
    bounded: str = "{sign}[{index} = {first}..{last}] "
    unbounded: str = "{sign}[{index} ≥ {first}] "
    tight_times: str = ""
    """What stands between the factors of a tight product."""
    space: str = " "
    """What stands between the factors of any other product."""
    word: str = " {} "
    """A word between two formulas, such as "for"."""
    unbroken: str = "{}"
    """What keeps a part on one line. Each term of a sum gets it."""

    def sign(self, symbol: str) -> str:
        """Write an operator or a relation. One that the style does not list stays as it is."""
        return self.signs.get(symbol, symbol)


_SIGNS = {"pi": "π", "mu": "μ", "log": "log ", "Sum": "Σ", "Product": "Π", "-": "−", "*": " · "}
_TEX_SIGNS = {
    "pi": r"\pi ",
    "mu": r"\mu ",
    "log": r"\log ",
    "Sum": r"\sum",
    "Product": r"\prod",
    "*": r" \cdot ",
    "~": r"\sim",
    "≈": r"\approx",
    "≥": r"\ge",
}
_STACK = '<span class="pm-big-operator"><small>{}</small><span>{{sign}}</span><small>{}</small></span>'

TEXT = Style(_SIGNS)
CODE = Style({"≥": ">="}, power="{}^{}", root="sqrt({})", tight_times="*", space="*")
"""The notation of Sage and of the OEIS."""
TEX = Style(
    _TEX_SIGNS,
    tall_brackets=r"\left({}\right)",
    power="{}^{{{}}}",
    fraction=r"\frac{{{}}}{{{}}}",
    root=r"\sqrt{{{}}}",
    binomial=r"\binom{{{}}}{{{}}}",
    bounded="{sign}_{{{index}={first}}}^{{{last}}} ",
    unbounded=r"{sign}_{{{index} \ge {first}}} ",
    space=r"\,",
    word=r" \quad\text{{{}}}\quad ",
)
HTML = Style(
    _SIGNS | {"pi": "<i>π</i>", "mu": "<i>μ</i>", "~": "∼"},
    letter="<i>{}</i>",
    power="{}<sup>{}</sup>",
    fraction='<span class="pm-fraction"><span>{}</span><span>{}</span></span>',
    root='√<span class="pm-radicand">{}</span>',
    binomial='<span class="pm-binomial"><span>{}</span><span>{}</span></span>',
    bounded=_STACK.format("{last}", "{index}={first}"),
    unbounded=_STACK.format("&nbsp;", "{index}≥{first}"),
    space="&thinsp;",
    word=" &ensp;{}&ensp; ",
)

# How tightly the outermost operation of a formula binds, from the loosest to the tightest.
_SUM, _BIG_OPERATOR, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(6)

_RAISED = str.maketrans("0123456789-inx", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱⁿˣ")
_CAN_BE_RAISED = re.compile("-?[0-9]+|[inx]")
_TALL_TEX = re.compile(r"\\(frac|sum|prod)|\^")


class _Written(NamedTuple):
    """The text of an expression, and how tightly its outermost operation binds."""

    text: str
    binding: int = _ATOM


def write(expression: Expression, style: Style = TEXT) -> str:
    """Write an expression in a style, with the brackets that it needs."""
    return _write(expression, style).text


def write_tally(tally: Mapping[tuple[int, ...], int], letters: Sequence[str], style: Style = TEXT) -> str:
    """Write counts, which are given by their exponents, as a polynomial, by rising powers of the last letter first.

    The exponents may be negative or far apart, which a `Polynomial` does not allow. There may be very many terms, so no
    tree is built for them: each power is written once, and the texts are joined. The style is `TEXT` or `TEX`.

    >>> write_tally({(0, 1): 1, (-2, 0): 3}, "qt")
    '3q⁻² + t'
    """
    powers = []  # for each letter, the text of each of its exponents
    for letter, occurring in zip(letters, zip(*tally, strict=True), strict=False):
        texts = {k: write(power(Letter(letter), k), style) for k in set(occurring)}
        powers.append(texts | {0: ""})
    minus = style.sign("-")
    pieces: list[str] = []
    for exponents in sorted(tally, key=lambda exponents: exponents[::-1]):
        count = tally[exponents]
        if not count:
            continue
        if count < 0:
            pieces.append(f" {minus} " if pieces else minus)
        elif pieces:
            pieces.append(" + ")
        monomial = "".join(map(getitem, powers, exponents))
        if abs(count) != 1 or not monomial:
            pieces.append(decimal(abs(count)))
        pieces.append(monomial)
    return "".join(pieces) or "0"


def _write(expression: Expression, style: Style) -> _Written:
    match expression:
        case Number():
            return _Written(expression.digits)
        case Letter():
            return _Written(style.signs.get(expression.name) or style.letter.format(expression.name))
        case Power():
            return _write_power(expression, style)
        case Product():
            return _write_product(expression, style)
        case Sum():
            return _write_sum(expression, style)
        case Quotient():
            return _write_quotient(expression, style)
        case Call():
            return _write_call(expression, style)
        case Unbroken():
            inner = _write(expression.inner, style._replace(unbroken="{}"))
            return _Written(style.unbroken.format(inner.text), inner.binding)


def _within(expression: Expression, binding: int, style: Style) -> str:
    """Write an expression for a place that needs it to bind at least this tightly, in brackets if it does not."""
    written = _write(expression, style)
    if written.binding >= binding:
        return written.text
    if style.tall_brackets and _TALL_TEX.search(written.text):
        return style.tall_brackets.format(written.text)
    if style.fraction and not style.tall_brackets:
        # These brackets cannot grow, so a fraction between them stays on the line.
        return f"({_on_the_line(expression, style)})"
    return f"({written.text})"


def _on_the_line(expression: Expression, style: Style) -> str:
    """Write an expression with slashes in place of fraction bars."""
    if isinstance(expression, Number):
        return expression.digits
    return write(expression, style._replace(fraction=""))


def _write_sum(total: Sum, style: Style) -> _Written:
    minus = style.sign("-")
    first, *later = total.terms
    pieces = []
    if first.is_negative:
        pieces.append(minus + _within(first.value, _QUOTIENT, style))
    else:
        pieces.append(write(first.value, style))
    for summand in later:
        if summand.is_negative:
            pieces.append(f"{minus} {_within(summand.value, _BIG_OPERATOR, style)}")
        else:
            pieces.append(f"+ {write(summand.value, style)}")
    if later:
        pieces = [style.unbroken.format(piece) for piece in pieces]
    return _Written(" ".join(pieces), _SUM)


def _write_product(product: Product, style: Style) -> _Written:
    first, *later = product.factors
    text = _within(first, _PRODUCT, style)
    for position, factor in enumerate(later, 1):
        written = _write(factor, style)
        if written.binding == _BIG_OPERATOR and position == len(later):
            # A sum sign reaches to the end of the product, so the last factor needs no brackets.
            return _Written(text + style.space + written.text, _BIG_OPERATOR)
        factor_text = written.text if written.binding >= _PRODUCT else _within(factor, _PRODUCT, style)
        if factor_text[0].isdigit():
            text += style.sign("*")
        elif product.is_tight:
            text += style.tight_times
        else:
            text += style.space
        text += factor_text
    return _Written(text, _PRODUCT)


def _write_quotient(quotient: Quotient, style: Style) -> _Written:
    numerator, denominator = quotient
    if style.fraction:
        return _Written(style.fraction.format(write(numerator, style), write(denominator, style)), _PRODUCT)
    below = _within(denominator, _POWER, style)
    if isinstance(numerator, Sum) and len(numerator.terms) == 1:
        # In −x/2 it does not matter how far the sign reaches.
        return _Written(f"{write(numerator, style)}/{below}", _SUM)
    return _Written(f"{_within(numerator, _PRODUCT, style)}/{below}", _QUOTIENT)


def _write_power(raised: Power, style: Style) -> _Written:
    base = _within(raised.base, _ATOM, style)
    # A fraction in an exponent is written with a slash, which is easier to read than a tiny bar.
    exponent = _on_the_line(raised.exponent, style)
    if style.power:
        return _Written(style.power.format(base, exponent), _POWER)
    if _CAN_BE_RAISED.fullmatch(exponent):
        return _Written(base + exponent.translate(_RAISED), _POWER)
    if len(exponent) == 1:
        return _Written(f"{base}^{exponent}", _POWER)
    return _Written(f"{base}^({exponent})", _POWER)


def _write_call(call: Call, style: Style) -> _Written:
    if call.name in ("Sum", "Product"):
        return _write_big_operator(call, style)
    if call.name == "factorial":
        return _Written(f"{_within(call.arguments[0], _ATOM, style)}!", _POWER)
    if call.name == "log":
        return _Written(style.sign("log") + _within(call.arguments[0], _ATOM, style), _PRODUCT)
    arguments = [write(argument, style) for argument in call.arguments]
    if call.name == "binomial":
        return _Written(style.binomial.format(*arguments))
    if call.name == "sqrt":
        return _Written(style.root.format(*arguments), _POWER)
    return _Written(f"{style.letter.format(call.name)}({', '.join(arguments)})")


def _write_big_operator(call: Call, style: Style) -> _Written:
    """Write `Sum(index, first, last, body)`, or the like product. The last index may be the letter `oo`."""
    index, first, last, body = call.arguments
    template = style.unbounded if last == Letter("oo") else style.bounded
    operator = template.format(
        sign=style.sign(call.name), index=write(index, style), first=write(first, style), last=write(last, style)
    )
    return _Written(operator + _within(body, _BIG_OPERATOR, style), _BIG_OPERATOR)
