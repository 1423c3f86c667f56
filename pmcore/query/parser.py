"""The parser that turns the text of a condition or a statistic into a syntax tree. The grammar is in `Parser`."""

from collections.abc import Callable, Container
from itertools import combinations, product
from string import ascii_lowercase
from typing import Any

from pmcore.core import limits, registry
from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.syntax import read_patterns
from pmcore.patterns.tokens import CLOSERS, Tokens, read_bracketed
from pmcore.query import entries, terms
from pmcore.query.bare_patterns import NUMBER_ALONE
from pmcore.query.tree import (
    COMPARISONS,
    CONNECTIVES,
    FUNCTIONS,
    PRODUCTS,
    QUANTIFIERS,
    SUMS,
    Binding,
    Call,
    Chain,
    Entry,
    Index,
    InForm,
    Match,
    Name,
    Node,
    Number,
    Quantifier,
    is_set,
    over_all_entries,
)
from pmcore.query.writing import is_negative

_KEYWORDS = (*CONNECTIVES, "for", "if")


class Parser:
    """A recursive descent through this grammar, which goes from the loosest operator to the tightest.

        disjunction = conjunction {"or" conjunction}
        conjunction = negation {"and" negation}
        negation    = "not" negation | comparison
        comparison  = sum {("==" | "!=" | "<" | "<=" | ">" | ">=") sum}
        sum         = product {("+" | "-") product}
        product     = signed {("*" | "/" | "//" | "%") signed}
        signed      = "-" signed | power
        power       = atom ["**" signed]
        atom        = "(" disjunction ")" | NUMBER | INDEX | call | listed_set | in_form | leaf
        call        = ("min" | "max" | "abs" | "len") "(" disjunction {"," disjunction} ")"
        listed_set  = "{" [disjunction {"," disjunction}] "}"
        in_form     = FAMILY "." leaf
        leaf        = ("avoids" | "contains" | "occurrences") patterns | quantifier | entry | NAME
        quantifier  = ("all" | "any" | "sum" | "max" | "min") "(" loop ")" | "{" loop "}"
                    | ("sum" | "max" | "min") "(x)"
        loop        = disjunction "for" INDEX {("," | "<" | "<=") INDEX} ["if" disjunction]
        entry       = "x" "[" sum {"," sum} "]" | ("row" | "col" | "below" | "opener" | "closer") "(" sum {"," sum} ")"
        patterns    = "(" PATTERNS ")" | PATTERNS

    Each rule is the method of the same name, {…} means any number of repetitions, and […] at most one.
    `pmcore.patterns.syntax` has the grammar of PATTERNS. A method that leads back to its own rule or an earlier one
    does so inside `tokens.deeper()`, which bounds the recursion.

    >>> from pmcore import family
    >>> Parser(family("permutation"), Tokens.of("des < 2")).parse()
    Chain(parts=(Name(text='des'), Number(value=2)), signs=('<',))
    """

    def __init__(self, family: Family[Any], tokens: Tokens) -> None:
        self.family = family
        self.tokens = tokens
        self._indices: list[str] = []  # those of the quantifiers that enclose the present place

    def parse(self) -> Node:
        """Return the tree of the whole text."""
        node = self.disjunction()
        if self.tokens.peek():
            if self.tokens.peek() == "for":
                raise PmError("A formula with “for” goes inside all(…), any(…), sum(…), max(…), min(…) or {…}.")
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
            return Call("not", (_number(self.negation()),))

    def comparison(self) -> Node:
        chain = self._chain(COMPARISONS, self.sum)
        if len(set(map(is_set, chain.parts))) > 1:
            raise PmError("A set can be compared only with a set, such as {1, 3}. For its size, write len(…).")
        if len(chain.signs) == 1:
            left, right = chain.parts
            _check_not_taken_for_count(left, chain.signs[0], right)
        return _unwrapped(chain)

    def sum(self) -> Node:
        return _arithmetic(self._chain(SUMS, self.product))

    def product(self) -> Node:
        return _arithmetic(self._chain(PRODUCTS, self.signed))

    def signed(self) -> Node:
        """Read a power with any number of minus signs. The tree of −x is that of 0 − x."""
        if not self.tokens.accept("-"):
            return self.power()
        with self.tokens.deeper():
            return _arithmetic(Chain((Number(0), self.signed()), ("-",)))

    def power(self) -> Node:
        base = self.atom()
        if not self.tokens.accept("**"):
            return base
        with self.tokens.deeper():
            return _arithmetic(Chain((base, self.signed()), ("**",)))

    def atom(self) -> Node:
        if self.tokens.accept("("):
            with self.tokens.deeper():
                inner = self.disjunction()
            self.tokens.expect(")")
            return inner
        word = self.tokens.peek()
        if self._starts_quantifier():
            return self.quantifier()
        if word in ("{", "∅"):
            return self.listed_set()
        if word in self._indices:
            return Index(self.tokens.take())
        if not _is_number_or_name(word):
            raise self.tokens.fault("a number, a name or “(”")
        if word.isdigit():
            limits.require(len(word), limits.DIGITS, "the number of digits")
            return Number(int(self.tokens.take()))
        if word in (*FUNCTIONS, "len") and self.tokens.peek(1) == "(":
            return self.call()
        if self.tokens.peek(1) == ".":
            return self.in_form()
        self._check_not_prose()
        return self.leaf()

    def call(self) -> Node:
        function = self.tokens.take()
        self.tokens.expect("(")
        if function == "len" and self.tokens.peek() == "x" and self.tokens.peek(1) == ")":
            raise PmError("len gives the size of a set. The size of the object itself is n.")
        with self.tokens.deeper():
            arguments = self._chain([","], self.disjunction).parts
        if function in ("abs", "len") and len(arguments) > 1:
            raise PmError(f"{function} takes one argument.")
        self.tokens.expect(")")
        if function != "len":
            return Call(function, tuple(map(_number, arguments)))
        if not is_set(arguments[0]):
            raise PmError("len gives the size of a set, as in len({x[i] for i}).")
        return Call(function, arguments)

    def listed_set(self) -> Call:
        if self.tokens.accept("∅"):
            return Call("set", ())
        with self.tokens.deeper():
            return Call("set", tuple(read_bracketed(self.tokens, lambda: _number(self.disjunction()))))

    def in_form(self) -> InForm:
        other = registry.family(self.tokens.take())
        self.tokens.expect(".")
        if not (self.tokens.peek()[:1].isalpha() or self._starts_quantifier()):
            raise self.tokens.fault("the name of a statistic")
        # The leaf is about another object, so it gets a parser that knows none of the present indices.
        return InForm(other, Parser(other, self.tokens).leaf())

    def leaf(self) -> Name | Match | Entry | Quantifier:
        """Read a name, a test for patterns, an entry or a quantifier, which must make sense in the family."""
        if self._starts_quantifier():
            return self.quantifier()
        word = self.tokens.take()
        if word == "x" or (word in entries.FUNCTIONS and self.tokens.peek() == "("):
            return self.entry(word)
        if word in QUANTIFIERS and self.tokens.peek() == "(":
            raise PmError(f"{word}(…) needs “for” and an index, as in {word}(x[i] > 0 for i).")
        leaf: Name | Match
        if word in terms.PATTERN_FUNCTIONS:
            leaf = Match(word, tuple(self.patterns(word)))
        else:
            leaf = Name(word.replace("-", "_"))
        terms.of_leaf(self.family, leaf)  # look it up now, so that the first fault in the text is the one named
        return leaf

    def quantifier(self) -> Quantifier:
        function = "set" if self.tokens.peek() == "{" else self.tokens.take()
        closer = CLOSERS[self.tokens.take()]
        if self.tokens.peek() == "x" and self.tokens.peek(1) == closer:
            self.tokens.take()
            formula = over_all_entries(function, self._entry_kind("x").arity)
        else:
            with self.tokens.deeper():
                formula = self.loop(function)
        self.tokens.expect(closer)
        return formula

    def loop(self, function: str) -> Quantifier:
        # The body uses the indices before “for” introduces them, so those are read first, by looking ahead.
        bindings = self._bindings_ahead()
        outer_indices = self._indices
        self._indices = [*outer_indices, *(binding.name for binding in bindings)]
        limits.require(len(self._indices), limits.INDICES, "the number of indices in use at one place")
        body = _number(self.disjunction())
        self.tokens.expect("for")
        for _ in range(2 * len(bindings) - 1):
            self.tokens.take()
        condition = _number(self.disjunction()) if self.tokens.accept("if") else None
        self._indices = outer_indices
        return Quantifier(function, body, bindings, condition)

    def entry(self, function: str) -> Entry:
        kind = self._entry_kind(function)
        opener = "[" if function == "x" else "("
        if self.tokens.peek() != opener:
            raise PmError(f"Write an entry as {kind.example}. Only max(x), min(x) and sum(x) take x by itself.")
        with self.tokens.deeper():
            arguments = read_bracketed(self.tokens, lambda: _number(self.sum()))
        if len(arguments) != kind.arity or self.tokens.peek() == "[":
            raise PmError(f"In {self.family.a_noun}, an entry is written {kind.example}.")
        if Number(0) in arguments or any(map(is_negative, arguments)):
            raise PmError("Indices count from 1, so none can be 0 or negative. The last entry of a word is x[n].")
        return Entry(function, tuple(arguments))

    def patterns(self, function: str) -> list[Pattern]:
        """Read the patterns after the name of a function. `avoids` and `contains` need no brackets around them."""
        # Without brackets, `occurrences 21 - 1` could be a count minus one, or the count of the pattern 21-1.
        if self.tokens.peek() != "(" and function != "occurrences":
            return read_patterns(self.tokens)
        self.tokens.expect("(")
        patterns = read_patterns(self.tokens, also_between=("and",))
        self.tokens.expect(")")
        return patterns

    # Looking ahead for a quantifier

    def _distance_to_for(self, start: int) -> int | None:
        """Return how far ahead the “for” is that belongs to the bracket which opened just before `start`."""
        depth = 0
        ahead = start
        while (word := self.tokens.peek(ahead)) and depth >= 0:
            if word == "for" and depth == 0:
                return ahead
            if word in CLOSERS:
                depth += 1
            elif word in CLOSERS.values():
                depth -= 1
            ahead += 1
        return None

    def _starts_quantifier(self) -> bool:
        word = self.tokens.peek()
        if word == "{":
            return self._distance_to_for(1) is not None
        if word not in QUANTIFIERS or self.tokens.peek(1) != "(":
            return False
        is_over_all_entries = word not in ("all", "any") and (self.tokens.peek(2), self.tokens.peek(3)) == ("x", ")")
        return is_over_all_entries or self._distance_to_for(2) is not None

    def _bindings_ahead(self) -> tuple[Binding, ...]:
        ahead = self._distance_to_for(0)
        assert ahead is not None, "a loop is read only where a “for” follows"
        bindings: list[Binding] = []
        sign = ","
        while sign in (",", "<", "<="):
            name = self.tokens.peek(ahead + 1)
            if not (len(name) == 1 and name in ascii_lowercase) or name in ("n", "x"):
                raise PmError(
                    "After “for” come the indices, which are single letters other than n and x, as in “for i < j”. "
                    "Each runs from 1 to n, and a final “if” can restrict them."
                )
            if name in self._indices or any(name == binding.name for binding in bindings):
                raise PmError(
                    f"The index {excerpt(name)} is already in use here. After “for” come only new indices. To compare "
                    "one with an outer index, use “if”, as in “for j if j < i”."
                )
            bindings.append(Binding(name, "" if sign == "," else sign))
            ahead += 2
            sign = self.tokens.peek(ahead)
        if sign in ("in", "for", ">", ">=", "!="):
            raise PmError(
                "Every index runs from 1 to n. Write “for i, j” or “for i < j” for several indices, and restrict them "
                "with “if”, as in sum(x[i] == x[j] for i, j if i != j)."
            )
        return tuple(bindings)

    # What the rules share

    def _entry_kind(self, function: str) -> entries.EntryKind:
        kind = entries.kind_of(self.family.value_type, function)
        if kind is None:
            raise terms.missing_entry(self.family, function)
        return kind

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
        return Call(connective, tuple(map(_number, operands)))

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


def _number(node: Node) -> Node:
    """Return a node that stands where a number or a truth value is needed, and refuse a set."""
    if is_set(node):
        raise PmError("A set stands where a number is needed. You can take its len(…), or compare it with a set.")
    return node


def _arithmetic(chain: Chain) -> Node:
    """Return a sum, a product or a power, after making sure that all its operands are numbers."""
    if not chain.signs:
        return chain.parts[0]
    return Chain(tuple(map(_number, chain.parts)), chain.signs)


def _is_name(word: str) -> bool:
    return word[:1].isalpha() and word not in _KEYWORDS


def _is_number_or_name(word: str) -> bool:
    without_joints = word.replace("_", "").replace("-", "")
    return word[:1].isascii() and without_joints.isalnum() and word not in _KEYWORDS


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
