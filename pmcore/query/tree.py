"""The syntax tree of a condition or a statistic, and the function that it stands for.

A *leaf* asks something about the object. `Number`, `Call` and `Chain` only compute with the answers. So a new kind of
leaf joins `Leaf` and gets its meaning in `terms.of_leaf`, and nothing else here changes. A new kind of inner node joins
`Node`, and needs a case in `leaves`, `replaced` and `compiled`. Nodes are frozen, so trees can be hashed.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern

Evaluate = Callable[[Any], Any]
Operation = Callable[[Any, Any], Any]

COMPARISONS: dict[str, Operation] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
SUMS: dict[str, Operation] = {"+": operator.add, "-": operator.sub}
PRODUCTS: dict[str, Operation] = {"*": operator.mul, "/": Fraction, "//": operator.floordiv, "%": operator.mod}
_ARITHMETIC = SUMS | PRODUCTS

# These get their arguments from an iterator, so `and` and `or` evaluate no more of them than they need.
CONNECTIVES: dict[str, Callable[[Iterator[Any]], Any]] = {
    "and": all,
    "or": any,
    "not": lambda values: not next(values),
}
FUNCTIONS: dict[str, Callable[[Iterator[Any]], Any]] = {
    "min": min,
    "max": max,
    "abs": lambda values: abs(next(values)),
}
_CALLS = CONNECTIVES | FUNCTIONS


@dataclass(frozen=True)
class Number:
    """An integer constant."""

    value: int


@dataclass(frozen=True)
class Name:
    """The size `n`, a statistic, or a family in which the object may have a form."""

    text: str


@dataclass(frozen=True)
class Match:
    """One of the functions `avoids`, `contains` and `occurrences`, with its patterns."""

    function: str
    patterns: tuple[Pattern, ...]


@dataclass(frozen=True)
class InForm:
    """A name or a match that is evaluated on the object's form in another family, as in `permutation.des`."""

    family: Family[Any]
    leaf: Name | Match


@dataclass(frozen=True)
class Function:
    """A reader's own Python function."""

    evaluate: Evaluate


@dataclass(frozen=True)
class Call:
    """One of the `CONNECTIVES` or `FUNCTIONS`, with its arguments as `parts`."""

    function: str
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Chain:
    """Operands with a sign between each two. The signs are all `COMPARISONS`, all `SUMS` or all `PRODUCTS`.

    Arithmetic goes from left to right, and `a < b < c` means `a < b and b < c`.
    """

    parts: tuple["Node", ...]
    signs: tuple[str, ...]


Leaf = Name | Match | InForm | Function
Node = Leaf | Number | Call | Chain

SIZE = Name("n")


def leaves(node: Node) -> Iterator[Leaf]:
    """Yield the leaves of a tree from left to right, each as often as it occurs. Numbers are not leaves."""
    if isinstance(node, Call | Chain):
        for part in node.parts:
            yield from leaves(part)
    elif not isinstance(node, Number):
        yield node


def replaced(node: Node, change: Callable[[Leaf], Node]) -> Node:
    """Return the tree in which each leaf is replaced by `change(leaf)`."""
    match node:
        case Call(function, parts):
            return Call(function, tuple(replaced(part, change) for part in parts))
        case Chain(parts, signs):
            return Chain(tuple(replaced(part, change) for part in parts), signs)
        case Number():
            return node
    return change(node)


def conjuncts(node: Node) -> Iterator[Node]:
    """Yield the conditions that a condition joins with `and`, or the condition itself if it joins none."""
    if isinstance(node, Call) and node.function == "and":
        for part in node.parts:
            yield from conjuncts(part)
    else:
        yield node


class DivisionByZero(PmError):
    """An expression divided by zero."""


def _comparison(operands: list[Evaluate], signs: tuple[str, ...]) -> Evaluate:
    """Return the function for a chain of comparisons. It stops at the first one that fails."""
    first = operands[0]
    steps = [(COMPARISONS[sign], operand) for sign, operand in zip(signs, operands[1:], strict=True)]
    if len(steps) == 1:  # by far the commonest case, and quicker without the loop
        test, second = steps[0]
        return lambda value: test(first(value), second(value))

    def holds(value: Any) -> bool:
        left = first(value)
        for compare, operand in steps:
            right = operand(value)
            if not compare(left, right):
                return False
            left = right
        return True

    return holds


def _arithmetic(operands: list[Evaluate], signs: tuple[str, ...]) -> Evaluate:
    """Return the function for a chain of sums or of products."""
    first = operands[0]
    steps = [(_ARITHMETIC[sign], operand) for sign, operand in zip(signs, operands[1:], strict=True)]

    def compute(value: Any) -> Any:
        result = first(value)
        for operation, operand in steps:
            try:
                result = operation(result, operand(value))
            except ZeroDivisionError:
                raise DivisionByZero(f"The expression divides by zero on {excerpt(str(value), 80)}.") from None
        return result

    return compute


def compiled(node: Node, of_leaf: Callable[[Leaf], Evaluate]) -> Evaluate:
    """Return the function that a tree stands for, given the function `of_leaf(leaf)` for each of its leaves.

    It takes whatever those functions take: an object, or the values of its statistics.

    >>> twice = Chain((Number(2), Name("des")), ("*",))
    >>> compiled(twice, lambda leaf: lambda values: values[leaf.text])({"des": 3})
    6
    """
    match node:
        case Number(constant):
            return lambda value: constant
        case Call(function, parts):
            call = _CALLS[function]
            arguments = [compiled(part, of_leaf) for part in parts]
            return lambda value: call(argument(value) for argument in arguments)
        case Chain(parts, signs):
            operands = [compiled(part, of_leaf) for part in parts]
            if signs[0] in COMPARISONS:
                return _comparison(operands, signs)
            return _arithmetic(operands, signs)
    return of_leaf(node)
