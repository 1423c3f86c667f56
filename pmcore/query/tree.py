"""The syntax tree of a condition or a statistic, and the function that it stands for."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern

Evaluate = Callable[[Any], Any]

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
SUMS: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "-": operator.sub}
PRODUCTS: dict[str, Callable[[Any, Any], Any]] = {
    "*": operator.mul, "/": Fraction, "//": operator.floordiv, "%": operator.mod,
}  # fmt: skip
_CALLS: dict[str, Callable[[Iterator[Any]], Any]] = {
    "and": all,
    "or": any,
    "not": lambda values: not next(values),
    "min": min,
    "max": max,
    "abs": lambda values: abs(next(values)),
}


@dataclass(frozen=True)
class Number:
    value: int


@dataclass(frozen=True)
class Name:
    """`n`, a statistic, or a family in which the object may have a form."""

    text: str


@dataclass(frozen=True)
class Match:
    """`avoids`, `contains` or `occurrences`."""

    function: str
    patterns: tuple[Pattern, ...]


@dataclass(frozen=True)
class InForm:
    """A name or a match, on the object's form in another family."""

    family: Family[Any]
    leaf: Name | Match


@dataclass(frozen=True)
class Function:
    """A reader's own Python function."""

    evaluate: Evaluate


@dataclass(frozen=True)
class Call:
    function: str
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Chain:
    """Parts with a sign between each two: all comparisons, or all of one level of arithmetic."""

    parts: tuple["Node", ...]
    signs: tuple[str, ...]


Leaf = Name | Match | InForm | Function
Node = Leaf | Number | Call | Chain

SIZE = Name("n")


def leaves(node: Node) -> Iterator[Leaf]:
    if isinstance(node, Call | Chain):
        for part in node.parts:
            yield from leaves(part)
    elif not isinstance(node, Number):
        yield node


def replaced(node: Node, change: Callable[[Leaf], Node]) -> Node:
    """The tree with each leaf changed."""
    match node:
        case Call(function, parts):
            return Call(function, tuple(replaced(part, change) for part in parts))
        case Chain(parts, signs):
            return Chain(tuple(replaced(part, change) for part in parts), signs)
        case Number():
            return node
    return change(node)


def conjuncts(node: Node) -> Iterator[Node]:
    """The conditions that must all hold."""
    if isinstance(node, Call) and node.function == "and":
        for part in node.parts:
            yield from conjuncts(part)
    else:
        yield node


class DivisionByZero(PmError):
    """An expression divided by zero."""


def _comparison(parts: list[Evaluate], signs: tuple[str, ...]) -> Evaluate:
    tests = [COMPARISONS[sign] for sign in signs]
    if len(tests) == 1:
        (test,), (left, right) = tests, parts
        return lambda value: test(left(value), right(value))
    return lambda value: all(
        test(*pair) for test, pair in zip(tests, pairwise(part(value) for part in parts), strict=True)
    )


def _arithmetic(parts: list[Evaluate], signs: tuple[str, ...]) -> Evaluate:
    steps = list(zip(map((SUMS | PRODUCTS).__getitem__, signs), parts[1:], strict=True))

    def compute(value: Any) -> Any:
        result = parts[0](value)
        for operation, part in steps:
            try:
                result = operation(result, part(value))
            except ZeroDivisionError:
                raise DivisionByZero(f"The expression divides by zero on {excerpt(str(value), 80)}.") from None
        return result

    return compute


def compiled(node: Node, of_leaf: Callable[[Leaf], Evaluate]) -> Evaluate:
    """A function of whatever the functions of the leaves take: an object, or the values of its statistics."""
    match node:
        case Number(constant):
            return lambda value: constant
        case Call(function, parts):
            call, arguments = _CALLS[function], [compiled(part, of_leaf) for part in parts]
            return lambda value: call(argument(value) for argument in arguments)
        case Chain(parts, signs):
            combine = _comparison if signs[0] in COMPARISONS else _arithmetic
            return combine([compiled(part, of_leaf) for part in parts], signs)
    return of_leaf(node)
