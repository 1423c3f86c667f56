"""Conditions such as `dim == 3 and cdes > 0`. They are parsed into closures, and never evaluated as Python."""

import operator
import re
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise, product, starmap
from typing import Any, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.registry import Record
from pmcore.core.statistic import Statistic
from pmcore.query import terms
from pmcore.query.terms import Term, combined

Expression = str | Callable[[Any], Any]
"""A condition or a statistic: text, a `Statistic`, or any function of an object."""
Operation = Callable[[Any, Any], Any]

_TOKEN = re.compile(r"[0-9]+|[A-Za-z_][A-Za-z0-9_]*(?:-[A-Za-z]+)*|[=!<>]=|//|&&|\|\||\S")
_SAME = {"=": "==", "≤": "<=", "≥": ">=", "≠": "!=", "&&": "and", "||": "or", "!": "not", "−": "-", "×": "*"}
_COMPARISONS: dict[str, Operation] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_SUMS: dict[str, Operation] = {"+": operator.add, "-": operator.sub}
_PRODUCTS: dict[str, Operation] = {"*": operator.mul, "/": Fraction, "//": operator.floordiv, "%": operator.mod}
_FUNCTIONS: dict[str, Callable[[list[Any]], Any]] = {"min": min, "max": max, "abs": lambda values: abs(values[0])}


class _Token(NamedTuple):
    text: str
    position: int


def _first_name(word: str, known: set[str]) -> str:
    """A hyphen is a minus sign, unless it is part of a name such as self-dual or partition-matrix."""
    pieces = word.split("-")
    length = next((length for length in range(len(pieces), 0, -1) if "_".join(pieces[:length]) in known), len(pieces))
    return "-".join(pieces[:length])


def _tokens(text: str) -> list[_Token]:
    known = {"n", "and", "or", "not", *(each.name for each in registry.all_statistics())}
    known |= {family.name.replace("-", "_") for family in registry.families()}
    tokens, position = [], 0
    while match := _TOKEN.search(text, position):
        word = _first_name(match[0], known)
        tokens.append(_Token(_SAME.get(word, word), match.start()))
        position = match.start() + len(word)
    return [*tokens, _Token("", len(text))]


def _refuse_counting(compare: Operation, left: Term, right: Term) -> None:
    """Whoever compares a pattern test with a number that it cannot reach has taken it for a count."""
    if not (left.is_pattern_test or right.is_pattern_test):
        return
    reach = {True: [0, 1], False: [term.numeral for term in (left, right) if term.numeral is not None]}
    sides = (reach[term.is_pattern_test] for term in (left, right))
    if len(set(starmap(compare, product(*sides)))) == 1:
        raise PmError(
            "contains(…) and avoids(…) say yes or no, as 1 or 0; they do not count occurrences. "
            "So this comparison would have the same answer for every object."
        )


class _Parser:
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, family: Family[Any], text: str) -> None:
        self.family, self.tokens, self.depth = family, _tokens(text)[::-1], 0

    def peek(self) -> str:
        return self.tokens[-1].text

    def accept(self, text: str) -> bool:
        return self.peek() == text and bool(self.tokens.pop())

    def fault(self, wanted: str) -> ReadError:
        token = self.tokens[-1]
        return ReadError(
            f"Expected {wanted}, but found {excerpt(token.text) if token.text else 'the end'}", token.position
        )

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.fault(excerpt(text))

    def nested(self, parse: Callable[[], Term]) -> Term:
        self.depth += 1
        limits.require(self.depth, limits.NESTING, "the nesting of the condition")
        term = parse()
        self.depth -= 1
        return term

    def series(self, separator: str, parse: Callable[[], Term]) -> list[Term]:
        parts = [parse()]
        while self.accept(separator):
            parts.append(parse())
        return parts

    def either(self) -> Term:
        return self.logical(any, self.series("or", lambda: self.logical(all, self.series("and", self.negation))))

    @staticmethod
    def logical(join: Callable[[Any], bool], parts: list[Term]) -> Term:
        if len(parts) > 1 and any(part.numeral is not None for part in parts):
            raise PmError("A number alone is not a condition. Write each comparison in full: des == 1 or des == 2.")
        tests = [part.evaluate for part in parts]
        return parts[0] if len(parts) == 1 else combined(lambda value: join(test(value) for test in tests), *parts)

    def negation(self) -> Term:
        if not self.accept("not"):
            return self.comparison()
        inner = self.nested(self.negation)
        return combined(lambda value: not inner.evaluate(value), inner)

    def chain(self, operations: dict[str, Operation], parse: Callable[[], Term]) -> tuple[list[Term], list[Operation]]:
        parts, between = [parse()], []
        while self.peek() in operations:
            between.append(operations[self.tokens.pop().text])
            parts.append(parse())
        return parts, between

    def comparison(self) -> Term:
        parts, between = self.chain(_COMPARISONS, lambda: self.arithmetic(_SUMS, self.product))
        if not between:
            return parts[0]
        if len(between) == 1:
            _refuse_counting(between[0], *parts)
            compare, left, right = between[0], parts[0].evaluate, parts[1].evaluate
            return combined(lambda value: compare(left(value), right(value)), *parts)

        def holds(value: Any) -> bool:
            sides = pairwise(part.evaluate(value) for part in parts)
            return all(compare(*pair) for compare, pair in zip(between, sides, strict=True))

        return combined(holds, *parts)

    def product(self) -> Term:
        return self.arithmetic(_PRODUCTS, self.factor)

    def arithmetic(self, operations: dict[str, Operation], parse: Callable[[], Term]) -> Term:
        parts, between = self.chain(operations, parse)

        def compute(value: Any) -> Any:
            result = parts[0].evaluate(value)
            for operation, part in zip(between, parts[1:], strict=True):
                try:
                    result = operation(result, part.evaluate(value))
                except ZeroDivisionError:
                    raise PmError(f"The expression divides by zero on the object {excerpt(str(value), 80)}.") from None
            return result

        return combined(compute, *parts) if between else parts[0]

    def factor(self) -> Term:
        if self.accept("-"):
            inner = self.nested(self.factor)
            return combined(lambda value: -inner.evaluate(value), inner)
        if self.accept("("):
            inner = self.nested(self.either)
            self.expect(")")
            return inner
        word = self.peek()
        if not (word[:1].isascii() and word.replace("_", "").replace("-", "").isalnum()) or word in (
            "and",
            "or",
            "not",
        ):
            raise self.fault("a number, a name or “(”")
        self.tokens.pop()
        if word.isdigit():
            limits.require(len(word), limits.DIGITS, "the number of digits")
            constant = int(word)
            return Term(lambda value: constant, numeral=constant)
        if word in _FUNCTIONS and self.accept("("):
            return self.call(word)
        if not self.accept("."):
            return self.name(self.family, word)
        other = registry.family(word)
        if not self.peek()[:1].isalpha():
            raise self.fault("the name of a statistic")
        return terms.in_form(self.family, other, self.name(other, self.tokens.pop().text))

    def call(self, name: str) -> Term:
        function, parts = _FUNCTIONS[name], self.series(",", lambda: self.nested(self.either))
        if name == "abs" and len(parts) > 1:
            raise PmError("abs takes one argument.")
        self.expect(")")
        return combined(lambda value: function([part.evaluate(value) for part in parts]), *parts)

    def name(self, family: Family[Any], word: str) -> Term:
        if word not in terms.PATTERN_FUNCTIONS:
            return terms.named(family, word)
        self.expect("(")
        patterns: list[str] = []
        while not patterns or self.accept(","):
            patterns.append(self.pattern())
        self.expect(")")
        return terms.pattern_test(family, word, patterns)

    def pattern(self) -> str:
        """A word such as 201, or a list such as [2, 0, 1]."""
        is_list, pieces = self.accept("["), list[str]()
        while not pieces or (is_list and self.accept(",")):
            if not self.peek().isalnum() or (is_list and len(self.peek()) > 1):
                raise self.fault("a pattern such as 201")
            pieces.append(self.tokens.pop().text)
        if is_list:
            self.expect("]")
        return "".join(pieces)


def _parse_text(family: Family[Any], text: str) -> Term:
    limits.require(len(arguments.text(text, "An expression")), limits.CONDITION, "the length of the condition")
    parser = _Parser(family, text)
    term = parser.either()
    if parser.peek():
        raise parser.fault("an operator such as ==, + or “and”")
    return term


def label(expression: object, what: str) -> str:
    """What an expression is called. A function never has the label of a statistic, whatever its name."""
    if isinstance(expression, Statistic):
        return expression.name
    if isinstance(expression, str):
        return arguments.text(expression, what).strip()
    if not callable(expression) or isinstance(expression, type | Record):
        raise ReadError(f"{what} must be text or a function of an object, not {excerpt(expression)}.")
    return f"{getattr(expression, '__name__', 'f').replace('<lambda>', 'f')}(x)"


def parse(family: Family[Any], expression: Expression) -> Term:
    """A condition, or an arithmetic expression, on the members of a family.

    >>> from pmcore import family
    >>> tables = family("inversion-table")
    >>> test = parse(tables, "avoids(10) and partition_matrix.dim == 2").evaluate
    >>> [str(table) for table in tables.members(3) if test(table)]
    ['(0,0,1)', '(0,0,2)', '(0,1,1)']
    """
    name = label(expression, "An expression")
    if isinstance(expression, str):
        return _parse_text(family, expression)
    if isinstance(expression, Statistic):
        if expression != registry.find_statistic(family, name):
            raise PmError(f"This {name} belongs to another kind of object than {family.nouns}.")
        return terms.named(family, name)

    def evaluate(value: Any) -> Any:
        try:
            return arguments.result(expression(value), f"The result of {name}")
        except StopIteration as error:  # it would end the listing, and leave a wrong count
            raise RuntimeError(f"{name} raised StopIteration on {value}.") from error

    return Term(evaluate, label_free=False, passes=4)
