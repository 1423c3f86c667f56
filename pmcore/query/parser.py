"""The parser that turns the text of a condition or a statistic into a syntax tree. The grammar is in `Parser`."""

from collections.abc import Callable, Container
from itertools import combinations, product
from typing import Any

from pmcore.core import limits, registry
from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.syntax import read_patterns
from pmcore.patterns.tokens import Tokens
from pmcore.query import terms
from pmcore.query.bare_patterns import NUMBER_ALONE
from pmcore.query.tree import (
    COMPARISONS,
    CONNECTIVES,
    FUNCTIONS,
    PRODUCTS,
    SUMS,
    Call,
    Chain,
    InForm,
    Match,
    Name,
    Node,
    Number,
)


class Parser:
    """A recursive descent through this grammar, which goes from the loosest operator to the tightest.

        disjunction = conjunction {"or" conjunction}
        conjunction = negation {"and" negation}
        negation    = "not" negation | comparison
        comparison  = sum {("==" | "!=" | "<" | "<=" | ">" | ">=") sum}
        sum         = product {("+" | "-") product}
        product     = signed {("*" | "/" | "//" | "%") signed}
        signed      = "-" signed | atom
        atom        = "(" disjunction ")" | NUMBER | call | in_form | leaf
        call        = ("min" | "max" | "abs") "(" disjunction {"," disjunction} ")"
        in_form     = FAMILY "." leaf
        leaf        = ("avoids" | "contains" | "occurrences") patterns | NAME
        patterns    = "(" PATTERNS ")" | PATTERNS

    Each rule is the method of the same name, and {…} means any number of repetitions. `pmcore.patterns.syntax` has
    the grammar of PATTERNS. A method that leads back to its own rule or an earlier one does so inside
    `tokens.deeper()`, which bounds the recursion.

    >>> from pmcore import family
    >>> Parser(family("permutation"), Tokens.of("des < 2")).parse()
    Chain(parts=(Name(text='des'), Number(value=2)), signs=('<',))
    """

    def __init__(self, family: Family[Any], tokens: Tokens) -> None:
        self.family = family
        self.tokens = tokens

    def parse(self) -> Node:
        """Return the tree of the whole text."""
        node = self.disjunction()
        if self.tokens.peek():
            raise self.tokens.fault("an operator such as ==, + or “and”")
        return node

    # The rules

    def disjunction(self) -> Node:
        return self._joined_by("or", self.conjunction)

    def conjunction(self) -> Node:
        return self._joined_by("and", self.negation)

    def negation(self) -> Node:
        if not self.tokens.accept("not"):
            return self.comparison()
        with self.tokens.deeper():
            return Call("not", (self.negation(),))

    def comparison(self) -> Node:
        chain = self._chain(COMPARISONS, self.sum)
        if len(chain.signs) == 1:
            left, right = chain.parts
            _check_not_taken_for_count(left, chain.signs[0], right)
        return _unwrapped(chain)

    def sum(self) -> Node:
        return _unwrapped(self._chain(SUMS, self.product))

    def product(self) -> Node:
        return _unwrapped(self._chain(PRODUCTS, self.signed))

    def signed(self) -> Node:
        """Read an atom with any number of minus signs. The tree of −x is that of 0 − x."""
        if not self.tokens.accept("-"):
            return self.atom()
        with self.tokens.deeper():
            return Chain((Number(0), self.signed()), ("-",))

    def atom(self) -> Node:
        if self.tokens.accept("("):
            with self.tokens.deeper():
                inner = self.disjunction()
            self.tokens.expect(")")
            return inner
        word = self.tokens.peek()
        if not _is_number_or_name(word):
            raise self.tokens.fault("a number, a name or “(”")
        if word.isdigit():
            limits.require(len(word), limits.DIGITS, "the number of digits")
            return Number(int(self.tokens.take()))
        if word in FUNCTIONS and self.tokens.peek(1) == "(":
            return self.call()
        if self.tokens.peek(1) == ".":
            return self.in_form()
        self._check_not_prose()
        return self.leaf(self.family)

    def call(self) -> Call:
        function = self.tokens.take()
        self.tokens.expect("(")
        with self.tokens.deeper():
            arguments = self._chain([","], self.disjunction).parts
        if function == "abs" and len(arguments) > 1:
            raise PmError("abs takes one argument.")
        self.tokens.expect(")")
        return Call(function, arguments)

    def in_form(self) -> InForm:
        other = registry.family(self.tokens.take())
        self.tokens.expect(".")
        if not self.tokens.peek()[:1].isalpha():
            raise self.tokens.fault("the name of a statistic")
        return InForm(other, self.leaf(other))

    def leaf(self, family: Family[Any]) -> Name | Match:
        """Read a name or a test for patterns, which must make sense in this family."""
        word = self.tokens.take()
        leaf: Name | Match
        if word in terms.PATTERN_FUNCTIONS:
            leaf = Match(word, tuple(self.patterns(word)))
        else:
            leaf = Name(word.replace("-", "_"))
        terms.of_leaf(family, leaf)  # look it up now, so that the first fault in the text is the one named
        return leaf

    def patterns(self, function: str) -> list[Pattern]:
        """Read the patterns after the name of a function. `avoids` and `contains` need no brackets around them."""
        # Without brackets, `occurrences 21 - 1` could be a count minus one, or the count of the pattern 21-1.
        if self.tokens.peek() != "(" and function != "occurrences":
            return read_patterns(self.tokens)
        self.tokens.expect("(")
        patterns = read_patterns(self.tokens, also_between=("and",))
        self.tokens.expect(")")
        return patterns

    # What the rules share

    def _chain(self, allowed_signs: Container[str], read_operand: Callable[[], Node]) -> Chain:
        """Read one or more operands, with one of the allowed signs between each two."""
        operands = [read_operand()]
        signs = []
        while self.tokens.peek() in allowed_signs:
            signs.append(self.tokens.take())
            operands.append(read_operand())
        return Chain(tuple(operands), tuple(signs))

    def _joined_by(self, connective: str, read_operand: Callable[[], Node]) -> Node:
        """Read one or more operands, with `and` or `or` between each two."""
        operands = self._chain([connective], read_operand).parts
        if len(operands) == 1:
            return operands[0]
        if any(isinstance(operand, Number) for operand in operands):
            raise PmError(NUMBER_ALONE)
        return Call(connective, operands)

    def _check_not_prose(self) -> None:
        """Refuse a name that more words follow, as in “no fixed points”."""
        words = [self.tokens.peek()]
        while _is_name(self.tokens.peek(len(words))):
            words.append(self.tokens.peek(len(words)))
        if len(words) > 1 and words[0] not in terms.PATTERN_FUNCTIONS:
            phrase = excerpt(" ".join(words))
            advice = _advice_on_prose(self.family, words)
            raise PmError(f"{phrase} is written in words, but a formula is needed here. {advice}")


def _unwrapped(chain: Chain) -> Node:
    """Return the chain, or its only operand if it has no signs."""
    return chain if chain.signs else chain.parts[0]


def _is_name(word: str) -> bool:
    return word[:1].isalpha() and word not in CONNECTIVES


def _is_number_or_name(word: str) -> bool:
    without_joints = word.replace("_", "").replace("-", "")
    return word[:1].isascii() and without_joints.isalnum() and word not in CONNECTIVES


def _advice_on_prose(family: Family[Any], words: list[str]) -> str:
    """Name the first statistic that some of the words mention, or else list all statistics of the family."""
    for start, stop in combinations(range(len(words) + 1), 2):
        name = terms.statistic_in_words(family, " ".join(words[start:stop]))
        if name:
            return f"That statistic is called {name}, as in {name} == 0."
    return f"The statistics of {family.nouns} are: {', '.join(registry.numeric_statistics(family))}."


def _is_pattern_test(node: Node) -> bool:
    leaf = node.leaf if isinstance(node, InForm) else node
    return isinstance(leaf, Match) and leaf.function != "occurrences"


def _possible_values(node: Node) -> list[int]:
    """Return the values that a pattern test or a number can have, and nothing for any other node."""
    if _is_pattern_test(node):
        return [0, 1]
    if isinstance(node, Number):
        return [node.value]
    return []


def _check_not_taken_for_count(left: Node, sign: str, right: Node) -> None:
    """Refuse a comparison such as `contains(21) > 2`, in which the answer of a pattern test makes no difference."""
    if not (_is_pattern_test(left) or _is_pattern_test(right)):
        return
    compare = COMPARISONS[sign]
    outcomes = {compare(a, b) for a, b in product(_possible_values(left), _possible_values(right))}
    if len(outcomes) == 1:
        raise PmError(
            "contains(…) and avoids(…) are 1 for yes and 0 for no; they do not count occurrences. This comparison "
            "would therefore have the same answer for every object. To count, use occurrences(…)."
        )
