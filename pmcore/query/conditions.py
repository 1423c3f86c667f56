"""Conditions such as `dim == 3 and cdes > 0`. They are parsed into a tree, and never evaluated as Python.

The way from a text to a function of an object has four steps. `pmcore.patterns.tokens` cuts the text into tokens,
`bare_patterns` refuses a pattern that stands alone, `parser` builds a `tree`, and `terms` gives its leaves a meaning.
"""

from collections.abc import Callable, Sequence
from typing import Any

from pmcore.core import arguments, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.registry import Record
from pmcore.core.statistic import Statistic
from pmcore.patterns.tokens import Tokens, tokenize
from pmcore.query import terms
from pmcore.query.bare_patterns import refuse_bare_patterns
from pmcore.query.parser import Parser
from pmcore.query.terms import Term
from pmcore.query.tree import Function, Name, Node, is_set

Expression = str | Callable[[Any], Any]
"""A condition or a statistic: text, a `Statistic`, or any function of an object."""


def label(expression: object, what: str) -> str:
    """Return what an expression is called. If it is no expression, the error refers to it as `what`.

    A function never has the label of a statistic, whatever its name.

    >>> label(" des + 1 ", "A statistic"), label(len, "A statistic"), label(lambda x: 0, "A statistic")
    ('des + 1', 'len(x)', 'f(x)')
    """
    if isinstance(expression, Statistic):
        return expression.name
    if isinstance(expression, str):
        return arguments.text(expression, what).strip()
    if not callable(expression) or isinstance(expression, type | Record):
        raise ReadError(f"{what} must be text or a function of an object, not {excerpt(expression)}.")
    name = getattr(expression, "__name__", "f").replace("<lambda>", "f")
    return f"{name}(x)"


def _leaf_of_function(function: Callable[[Any], Any], name: str) -> Function:
    """Return the leaf for a reader's own function. It checks each result that the function gives."""

    def evaluate(value: Any) -> Any:
        try:
            return arguments.result(function(value), f"The result of {name}")
        except StopIteration as error:  # it would end the listing, and leave a wrong count
            raise RuntimeError(f"{name} raised StopIteration on {value}.") from error

    return Function(evaluate)


def tree_of(family: Family[Any], expression: Expression, is_condition: bool = False, allow_set: bool = False) -> Node:
    """Return the syntax tree of a statistic or a condition. `is_condition` matters only to the advice in an error.

    A statistic whose values are sets is refused, unless the caller can handle those and says so with `allow_set`.
    """
    name = label(expression, "An expression")
    if isinstance(expression, str):
        tokens = tokenize(expression)
        refuse_bare_patterns(expression, tokens, is_condition)
        node = Parser(family, Tokens(tokens, expression)).parse()
        if is_set(node) and not allow_set:
            raise PmError(
                f"The value of {excerpt(name)} is a set, but a number is needed here. You can take its len(…), or "
                "compare it with a set such as {1, 3}."
            )
        return node
    if isinstance(expression, Statistic):
        if expression != registry.find_statistic(family, name):
            raise PmError(f"This {name} is defined for another kind of object, not for {family.nouns}.")
        return Name(name)
    return _leaf_of_function(expression, name)


def _as_conjunct(condition: str) -> str:
    """Write a condition so that it keeps its meaning beside `and`."""
    words = [token.text for token in tokenize(condition)]
    if words in (["0"], ["1"]):
        return f"{words[0]} == 1"  # a number alone is refused beside `and`
    if "or" in words:
        return f"({condition})"
    return condition


def all_of(conditions: Sequence[str]) -> str:
    """Return the text of the condition that holds where all of these do. Blank ones are left out.

    >>> all_of(["avoids(123)", "des == 1 or des == 2"])
    'avoids(123) and (des == 1 or des == 2)'
    """
    texts = [text.strip() for text in conditions if text.strip()]
    if len(texts) == 1:
        return texts[0]
    return " and ".join(map(_as_conjunct, texts))


def parse(family: Family[Any], expression: Expression, allow_set: bool = False) -> Term:
    """Return the function that a condition, or an arithmetic expression, stands for on the members of a family.

    >>> from pmcore import family
    >>> tables = family("inversion-table")
    >>> test = parse(tables, "avoids(10) and partition_matrix.dim == 2").evaluate
    >>> [str(table) for table in tables.members(3) if test(table)]
    ['(0,0,1)', '(0,0,2)', '(0,1,1)']
    """
    return terms.of_tree(family, tree_of(family, expression, allow_set=allow_set))
