"""Reading polynomials and the starts of series, as people and programs print them."""

import re
from collections import Counter
from fractions import Fraction
from math import factorial
from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import ReadError, excerpt
from pmcore.core.integers import Rational, read_natural, simplest
from pmcore.text.cursor import Cursor
from pmcore.text.declarations import EXPONENTIAL, ORDINARY

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789-")

# A variable, perhaps with an exponent. The first group is the variable, and at most one of the others matches.
_POWER = re.compile(
    r"([a-z])(?:"
    r"([0-9]{1,6})"  # x2, as copied from a PDF
    r"| *\^ *(?:(-?[0-9]{1,6})(?![0-9])|\{ *(-?[0-9]{1,6}) *\}|\((-?[0-9]{1,6})\))"  # x^2, x^{2} or x^(2)
    r")?"
)
_DIVISOR = r"(?: */ *[0-9]+!?)?"
# Every part of a term is optional. So this matches everywhere before the end, and its matches skip no character.
_TERM = re.compile(
    r"(?!\Z) *(?P<sign>[+-]?)"
    r" *(?P<number>[0-9]+(?:,[0-9]{3})*)?"
    rf"(?P<divisor_before>{_DIVISOR})"  # 5/6*x^3
    rf"(?P<powers>(?: *\*? *{_POWER.pattern})*)"
    rf"(?P<divisor_after>{_DIVISOR}) *"  # 5*x^3/3!
)
# What stands for the terms that are left out.
_TAIL = re.compile(
    r"\+ *(?:\.\.\.|…|\* \* \*|\\[lc]?dots"
    r"|O ?[(\[](?P<variable>[a-z])(?:"
    r"\^\{?(?P<order>[0-9]{1,6})\}? ?\)"  # O(x^5)
    r"|\]\^(?P<order_outside>[0-9]{1,6})"  # O[x]^5, in Mathematica
    r"|\)"  # O(x)
    r"))[ .]*\Z"
)
# A relation, a separator of a list, or a float. A comma before three digits only groups the digits of a number.
_NOT_IN_A_SERIES = re.compile("[<>=:;\t]|,(?![0-9]{3})|[0-9.]e[+-][0-9]")

Coefficients = dict[tuple[int, ...], Rational]


class Series(NamedTuple):
    """The coefficient of each tuple of exponents of the variables."""

    variables: list[str]
    coefficients: Coefficients
    is_exponential: bool
    """Whether each coefficient was multiplied by n!."""


class _Term(NamedTuple):
    """A term as it was written: the fraction is not reduced, and its denominator may be 0."""

    exponents: Counter[str]
    numerator: int
    denominator: int


def _may_be_variables(word: str) -> bool:
    """Say whether a word could be one or two variables. The letters u and d alone are the steps of a path."""
    return len(word) < 3 and word.islower() and bool(word.strip("ud"))


def is_series(text: str) -> bool:
    """Say whether a text looks like a sum of terms in some variables, and not like a list or a table.

    >>> is_series("1 + 2x"), is_series("3q"), is_series("1, 2, 5")
    (True, True, False)
    """
    words = re.findall(r"(?<![\\A-Za-z])[A-Za-z]+", text)  # but not LaTeX's commands
    if not any(map(_may_be_variables, words)) or _NOT_IN_A_SERIES.search(text):
        return False
    has_operator = re.search(f"[+^*/{_RAISED}]", text) is not None
    is_one_monomial = re.fullmatch(r"\s*[0-9]* ?[a-z]{1,2}\s*", text) is not None
    return has_operator or is_one_monomial


def _in_plain_notation(text: str) -> str:
    """Respell powers, products and fractions with ^, * and /, on one line."""
    text = " ".join(text.split())
    text = re.sub(f"[{_RAISED}]+", r"^{\g<0>}", text).translate(_LOWERED)
    text = text.replace("**", "^")
    text = re.sub(r"\\cdot\b|[·×]", "*", text)
    text = re.sub(r"\( *([0-9]* ?\*? ?(?:[a-z]\^[0-9]+)?) *\)(?= */)", r"\1", text)  # (5*x^3)/6 is 5*x^3/6
    return re.sub(r"\\frac\{([^{}]*(?:\{[0-9]+\})?)\}\{([0-9]+!?)\}", r"\1/\2", text)


def _read_divisor(written: str) -> int:
    """Return the number in a divisor such as “/6” or “/3!”, or 1 if there is no divisor."""
    if not written:
        return 1
    number = read_natural(written.strip(" /!"), "A denominator")
    if "!" not in written:
        return number
    limits.require(number, limits.TERMS_SIZE, "a factorial")
    return factorial(number)


def _is_term(token: re.Match[str]) -> bool:
    """Say whether a match of `_TERM` starts as a term must: with a number or a variable, and not with * or /."""
    if token["number"]:
        return True
    powers = token["powers"].strip()
    return bool(powers) and not powers.startswith("*") and not token["divisor_before"]


def _read_term(token: re.Match[str]) -> _Term:
    exponents: Counter[str] = Counter()
    for variable, *spellings in _POWER.findall(token["powers"]):
        exponents[variable] += int("".join(spellings) or "1")
    numerator = read_natural(token["number"] or "1", "A coefficient")
    if token["sign"] == "-":
        numerator = -numerator
    denominator = _read_divisor(token["divisor_before"]) * _read_divisor(token["divisor_after"])
    return _Term(exponents, numerator, denominator)


def _read_terms(text: str) -> list[_Term]:
    """Read a sum. Each token is a whole term, and all but the first need a sign."""
    terms: list[_Term] = []
    for token in Cursor(_TERM.finditer(text), text):
        if not _is_term(token) or (terms and not token["sign"]):
            unread = text[token.start() :].strip()
            raise ReadError(f"Expected a term such as + 5*x^3, but found {excerpt(unread, 20)}.")
        terms.append(_read_term(token))
    return terms


def _collect(terms: list[_Term], variables: list[str]) -> Coefficients:
    """Add up the terms that have the same exponents."""
    coefficients: Coefficients = {}
    for term in terms:
        exponents = tuple(term.exponents[variable] for variable in variables)
        limits.require(max(map(abs, exponents), default=0), limits.SIZE, "a power")
        if term.denominator == 0:
            raise ReadError("A coefficient has the denominator 0.")
        total = coefficients.get(exponents, 0) + Fraction(term.numerator, term.denominator)
        coefficients[exponents] = simplest(total)
    return coefficients


def times_factorial(coefficient: Rational, power: int) -> Rational:
    """Return the term of a sequence that has this coefficient in its exponential series."""
    limits.require(abs(power), limits.TERMS_SIZE, "a power")
    return simplest(coefficient * factorial(max(0, power)))


def _times_factorials(coefficients: Coefficients) -> Coefficients:
    """Multiply the coefficient of each xⁿ by n!."""
    if any(len(exponents) > 1 for exponents in coefficients):
        raise ReadError("The coefficients are not integers, and an exponential series is read in one variable only.")
    return {exponents: times_factorial(value, sum(exponents)) for exponents, value in coefficients.items()}


def _with_zeros(coefficients: Coefficients, tail: re.Match[str]) -> Coefficients:
    """Give the coefficient 0 to each power that is missing between the first term and a tail O(xⁿ)."""
    order = int(tail["order"] or tail["order_outside"] or "1")
    limits.require(order, limits.SIZE, "a power")
    powers = [power for (power,) in coefficients]
    if not powers or max(powers) >= order:
        raise ReadError(f"The series must have terms, and none beyond its {excerpt(tail[0].lstrip('+ '))}.")
    zeros: Coefficients = {(power,): 0 for power in range(min(powers), order)}
    return zeros | coefficients


def read_series(text: str, kind: str = "") -> Series:
    """Read a sum of terms, which may end in dots or in O(xⁿ).

    `kind` is `ORDINARY` or `EXPONENTIAL` if the text has said which it is. If it has not, a series with denominators
    is taken as exponential when that makes all its terms integers.

    >>> read_series("1 + x + 3x²/2 + O(x⁴)")
    Series(variables=['x'], coefficients={(0,): 1, (1,): 1, (2,): 3, (3,): 0}, is_exponential=True)
    """
    text = _in_plain_notation(text)
    tail = _TAIL.search(text)
    terms = _read_terms(text[: tail.start()] if tail else text.removesuffix("."))

    names = {variable for term in terms for variable in term.exponents}
    if tail and tail["variable"]:
        names.add(tail["variable"])
    variables = sorted(names)
    coefficients = _collect(terms, variables)

    is_exponential = kind == EXPONENTIAL
    if is_exponential:
        coefficients = _times_factorials(coefficients)
    elif kind != ORDINARY and any(term.denominator != 1 for term in terms):
        multiplied = _times_factorials(coefficients)
        is_exponential = all(value.denominator == 1 for value in multiplied.values())
        if is_exponential:
            coefficients = multiplied

    if tail and tail["variable"] and len(variables) == 1:
        coefficients = _with_zeros(coefficients, tail)
    return Series(variables, dict(sorted(coefficients.items())), is_exponential)
