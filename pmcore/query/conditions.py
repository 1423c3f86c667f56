"""Conditions such as `dim == 3 and cdes > 0`. They are parsed into a tree, and never evaluated as Python."""

from collections.abc import Callable, Container
from itertools import product, starmap
from typing import Any

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.registry import Record
from pmcore.core.statistic import Statistic
from pmcore.query import terms
from pmcore.query.pattern_syntax import read_pattern
from pmcore.query.terms import Term
from pmcore.query.tokens import Tokens
from pmcore.query.tree import COMPARISONS, PRODUCTS, SUMS, Call, Chain, Function, InForm, Match, Name, Node, Number

Expression = str | Callable[[Any], Any]
"""A condition or a statistic: text, a `Statistic`, or any function of an object."""


def _is_pattern_test(node: Node) -> bool:
    leaf = node.leaf if isinstance(node, InForm) else node
    return isinstance(leaf, Match) and leaf.function != "occurrences"


def _refuse_counting(sign: str, left: Node, right: Node) -> None:
    """Whoever compares a pattern test with a number that it cannot reach has taken it for a count."""
    if not (_is_pattern_test(left) or _is_pattern_test(right)):
        return
    reach = {True: [0, 1], False: [node.value for node in (left, right) if isinstance(node, Number)]}
    if len(set(starmap(COMPARISONS[sign], product(*(reach[_is_pattern_test(node)] for node in (left, right)))))) == 1:
        raise PmError(
            "contains(…) and avoids(…) say yes or no, as 1 or 0; they do not count occurrences. "
            "So this comparison would have the same answer for every object. To count, use occurrences(…)."
        )


class _Parser(Tokens):
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, family: Family[Any], text: str) -> None:
        super().__init__(text)
        self.family, self.depth = family, 0

    def nested(self, parse: Callable[[], Node]) -> Node:
        self.depth += 1
        limits.require(self.depth, limits.NESTING, "the nesting of the condition")
        node = parse()
        self.depth -= 1
        return node

    def chain(self, signs: Container[str], parse: Callable[[], Node]) -> Chain:
        parts, between = [parse()], []
        while self.peek() in signs:
            between.append(self.take())
            parts.append(parse())
        return Chain(tuple(parts), tuple(between))

    def either(self) -> Node:
        return self.logical("or", lambda: self.logical("and", self.negation))

    def logical(self, word: str, parse: Callable[[], Node]) -> Node:
        parts = self.chain([word], parse).parts
        if len(parts) > 1 and any(isinstance(part, Number) for part in parts):
            raise PmError("A number alone is not a condition. Write each comparison in full: des == 1 or des == 2.")
        return parts[0] if len(parts) == 1 else Call(word, parts)

    def negation(self) -> Node:
        if self.accept("not"):
            return Call("not", (self.nested(self.negation),))
        found = self.chain(COMPARISONS, lambda: self.arithmetic(SUMS, lambda: self.arithmetic(PRODUCTS, self.factor)))
        if len(found.signs) == 1:
            _refuse_counting(found.signs[0], *found.parts)
        return found if found.signs else found.parts[0]

    def arithmetic(self, signs: Container[str], parse: Callable[[], Node]) -> Node:
        found = self.chain(signs, parse)
        return found if found.signs else found.parts[0]

    def factor(self) -> Node:
        if self.accept("-"):
            return Chain((Number(0), self.nested(self.factor)), ("-",))
        if self.accept("("):
            inner = self.nested(self.either)
            self.expect(")")
            return inner
        word = self.peek()
        is_word = word[:1].isascii() and word.replace("_", "").replace("-", "").isalnum()
        if not is_word or word in ("and", "or", "not"):
            raise self.fault("a number, a name or “(”")
        self.take()
        if word.isdigit():
            limits.require(len(word), limits.DIGITS, "the number of digits")
            return Number(int(word))
        if word in ("min", "max", "abs") and self.accept("("):
            return self.call(word)
        if not self.accept("."):
            return self.leaf(self.family, word)
        other = registry.family(word)
        if not self.peek()[:1].isalpha():
            raise self.fault("the name of a statistic")
        return InForm(other, self.leaf(other, self.take()))

    def call(self, name: str) -> Node:
        parts = self.chain([","], lambda: self.nested(self.either)).parts
        if name == "abs" and len(parts) > 1:
            raise PmError("abs takes one argument.")
        self.expect(")")
        return Call(name, parts)

    def leaf(self, family: Family[Any], word: str) -> Name | Match:
        found: Name | Match = Name(word.replace("-", "_"))
        if word in terms.PATTERN_FUNCTIONS:
            self.expect("(")
            patterns = [read_pattern(self)]
            while self.accept(","):
                patterns.append(read_pattern(self))
            self.expect(")")
            found = Match(word, tuple(patterns))
        terms.of_leaf(family, found)  # so that the first fault in the text is the one named
        return found


def label(expression: object, what: str) -> str:
    """What an expression is called. A function never has the label of a statistic, whatever its name."""
    if isinstance(expression, Statistic):
        return expression.name
    if isinstance(expression, str):
        return arguments.text(expression, what).strip()
    if not callable(expression) or isinstance(expression, type | Record):
        raise ReadError(f"{what} must be text or a function of an object, not {excerpt(expression)}.")
    return f"{getattr(expression, '__name__', 'f').replace('<lambda>', 'f')}(x)"


def tree_of(family: Family[Any], expression: Expression) -> Node:
    name = label(expression, "An expression")
    if isinstance(expression, str):
        parser = _Parser(family, expression)
        node = parser.either()
        if parser.peek():
            raise parser.fault("an operator such as ==, + or “and”")
        return node
    if isinstance(expression, Statistic):
        if expression != registry.find_statistic(family, name):
            raise PmError(f"This {name} belongs to another kind of object than {family.nouns}.")
        return Name(name)

    def evaluate(value: Any) -> Any:
        try:
            return arguments.result(expression(value), f"The result of {name}")
        except StopIteration as error:  # it would end the listing, and leave a wrong count
            raise RuntimeError(f"{name} raised StopIteration on {value}.") from error

    return Function(evaluate)


def parse(family: Family[Any], expression: Expression) -> Term:
    """A condition, or an arithmetic expression, on the members of a family.

    >>> from pmcore import family
    >>> tables = family("inversion-table")
    >>> test = parse(tables, "avoids(10) and partition_matrix.dim == 2").evaluate
    >>> [str(table) for table in tables.members(3) if test(table)]
    ['(0,0,1)', '(0,0,2)', '(0,1,1)']
    """
    return terms.of_tree(family, tree_of(family, expression))
