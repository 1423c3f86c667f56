"""Conditions such as `dim == 3 and cdes > 0`. They are parsed into a tree, and never evaluated as Python."""

from collections.abc import Callable, Container, Sequence
from itertools import combinations, product, starmap
from typing import Any

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.registry import Record
from pmcore.core.statistic import Statistic
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.syntax import read_patterns
from pmcore.patterns.tokens import Token, Tokens, tokenize
from pmcore.query import terms
from pmcore.query.bare_patterns import NUMBER_ALONE, refuse_bare_patterns
from pmcore.query.terms import Term
from pmcore.query.tree import COMPARISONS, PRODUCTS, SUMS, Call, Chain, Function, InForm, Match, Name, Node, Number

Expression = str | Callable[[Any], Any]
"""A condition or a statistic: text, a `Statistic`, or any function of an object."""


def _is_name(word: str) -> bool:
    return word[:1].isalpha() and word not in ("and", "or", "not")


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
            "contains(…) and avoids(…) are 1 for yes and 0 for no; they do not count occurrences. This comparison "
            "would therefore have the same answer for every object. To count, use occurrences(…)."
        )


class _Parser(Tokens):
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, family: Family[Any], tokens: list[Token], text: str) -> None:
        super().__init__(tokens, text)
        self.family = family

    def nested(self, parse: Callable[[], Node]) -> Node:
        with self.deeper():
            return parse()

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
            raise PmError(NUMBER_ALONE)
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
            self.refuse_prose(word)
            return self.leaf(self.family, word)
        other = registry.family(word)
        if not self.peek()[:1].isalpha():
            raise self.fault("the name of a statistic")
        return InForm(other, self.leaf(other, self.take()))

    def refuse_prose(self, word: str) -> None:
        """Refuse several words in a row, such as “no fixed points”, and show the statistic that they mention."""
        phrase = [word]
        while _is_name(self.peek(len(phrase) - 1)):
            phrase.append(self.peek(len(phrase) - 1))
        if len(phrase) == 1 or word in terms.PATTERN_FUNCTIONS:
            return
        stretches = [" ".join(phrase[start:stop]) for start, stop in combinations(range(len(phrase) + 1), 2)]
        mentioned = (terms.statistic_in_words(self.family, stretch) for stretch in stretches)
        if name := next(filter(None, mentioned), None):
            advice = f"That statistic is called {name}, as in {name} == 0."
        else:
            advice = (
                f"The statistics of {self.family.nouns} are: {', '.join(registry.numeric_statistics(self.family))}."
            )
        raise PmError(f"{excerpt(' '.join(phrase))} is written in words, but a formula is needed here. {advice}")

    def call(self, name: str) -> Node:
        parts = self.chain([","], lambda: self.nested(self.either)).parts
        if name == "abs" and len(parts) > 1:
            raise PmError("abs takes one argument.")
        self.expect(")")
        return Call(name, parts)

    def patterns_of(self, function: str) -> list[Pattern]:
        """The patterns after the name of a function. `avoids` and `contains` need no brackets around them."""
        # Without brackets, `occurrences 21 - 1` could be a count minus one, or the count of the pattern 21-1.
        if self.peek() != "(" and function != "occurrences":
            return read_patterns(self)
        self.expect("(")
        patterns = read_patterns(self, also_between=("and",))
        self.expect(")")
        return patterns

    def leaf(self, family: Family[Any], word: str) -> Name | Match:
        leaf: Name | Match
        if word in terms.PATTERN_FUNCTIONS:
            leaf = Match(word, tuple(self.patterns_of(word)))
        else:
            leaf = Name(word.replace("-", "_"))
        terms.of_leaf(family, leaf)  # so that the first fault in the text is the one named
        return leaf


def label(expression: object, what: str) -> str:
    """What an expression is called. A function never has the label of a statistic, whatever its name."""
    if isinstance(expression, Statistic):
        return expression.name
    if isinstance(expression, str):
        return arguments.text(expression, what).strip()
    if not callable(expression) or isinstance(expression, type | Record):
        raise ReadError(f"{what} must be text or a function of an object, not {excerpt(expression)}.")
    return f"{getattr(expression, '__name__', 'f').replace('<lambda>', 'f')}(x)"


def tree_of(family: Family[Any], expression: Expression, is_condition: bool = False) -> Node:
    """The syntax tree of a statistic or a condition. Which of the two it is matters only to the advice in an error."""
    name = label(expression, "An expression")
    if isinstance(expression, str):
        tokens = tokenize(expression)
        refuse_bare_patterns(expression, tokens, is_condition)
        parser = _Parser(family, tokens, expression)
        node = parser.either()
        if parser.peek():
            raise parser.fault("an operator such as ==, + or “and”")
        return node
    if isinstance(expression, Statistic):
        if expression != registry.find_statistic(family, name):
            raise PmError(f"This {name} is defined for another kind of object, not for {family.nouns}.")
        return Name(name)

    def evaluate(value: Any) -> Any:
        try:
            return arguments.result(expression(value), f"The result of {name}")
        except StopIteration as error:  # it would end the listing, and leave a wrong count
            raise RuntimeError(f"{name} raised StopIteration on {value}.") from error

    return Function(evaluate)


def all_of(conditions: Sequence[str]) -> str:
    """The text of the condition that holds where all of these do.

    >>> all_of(["avoids(123)", "des == 1 or des == 2"])
    'avoids(123) and (des == 1 or des == 2)'
    """
    parts = [text.strip() for text in conditions if text.strip()]
    if len(parts) == 1:
        return parts[0]
    operands = []
    for part in parts:
        words = [token.text for token in tokenize(part)]
        if words in (["0"], ["1"]):
            operands.append(f"{words[0]} == 1")  # a number alone is refused beside `and`
        elif "or" in words:
            operands.append(f"({part})")
        else:
            operands.append(part)
    return " and ".join(operands)


def parse(family: Family[Any], expression: Expression) -> Term:
    """A condition, or an arithmetic expression, on the members of a family.

    >>> from pmcore import family
    >>> tables = family("inversion-table")
    >>> test = parse(tables, "avoids(10) and partition_matrix.dim == 2").evaluate
    >>> [str(table) for table in tables.members(3) if test(table)]
    ['(0,0,1)', '(0,0,2)', '(0,1,1)']
    """
    return terms.of_tree(family, tree_of(family, expression))
