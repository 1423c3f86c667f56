"""The syntax tree of a condition or a statistic, and the function that it stands for.

A *leaf* asks something about the object, and gets its meaning in `terms.of_leaf`. `Number`, `Call` and `Chain` only
compute with the answers. A formula over the entries is a leaf too, although it has a tree inside it. Nodes are frozen,
so trees can be hashed.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import log10
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern
from pmcore.query.sets import IntegerSet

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


def _power(base: Any, exponent: Any) -> Any:
    """Raise a number to an integer power, exactly. A result that would be too long is refused before it is made."""
    if exponent != int(exponent):
        raise PmError(f"An exponent must be an integer, but this one is {exponent}.")
    exponent = int(exponent)
    magnitude = max(abs(base.numerator), base.denominator)
    # The exponent can be too large for a float, so the logarithm is taken in thousandths and the rest in integers.
    thousandths = round(1000 * log10(magnitude))
    digits = abs(exponent) * thousandths // 1000 + 1
    limits.require(digits, limits.POWER_DIGITS, "the number of digits of a power")
    return base**exponent if exponent >= 0 else Fraction(base) ** exponent


_ARITHMETIC = SUMS | PRODUCTS | {"**": _power}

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
_CALLS = CONNECTIVES | FUNCTIONS | {"len": lambda values: len(next(values)), "set": IntegerSet}
QUANTIFIERS = ("all", "any", "sum", "max", "min")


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
class Index:
    """An index of a quantifier, such as `i`."""

    name: str


@dataclass(frozen=True)
class Entry:
    """An entry of the object, such as `x[i+1]` or `row(i)`. The module `entries` has the functions."""

    function: str
    arguments: tuple["Node", ...]


class Binding(NamedTuple):
    """An index after `for`. Its `sign` is `<` or `<=` if it follows the index before it in that way."""

    name: str
    sign: str = ""


@dataclass(frozen=True)
class Quantifier:
    """`function(body for bindings if condition)`, where the function is one of the `QUANTIFIERS`, or `set`."""

    function: str
    body: "Node"
    bindings: tuple[Binding, ...]
    condition: "Node | None" = None


@dataclass(frozen=True)
class InForm:
    """A leaf that is evaluated on the object's form in another family, as in `permutation.des`."""

    family: Family[Any]
    leaf: Name | Match | Entry | Quantifier


@dataclass(frozen=True)
class Function:
    """A reader's own Python function."""

    evaluate: Evaluate


@dataclass(frozen=True)
class Call:
    """One of the `CONNECTIVES` or `FUNCTIONS`, `len`, or the `set` of some numbers, with its arguments as `parts`."""

    function: str
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Chain:
    """Operands with a sign between each two. The signs are all `COMPARISONS`, all `SUMS` or all `PRODUCTS`.

    Arithmetic goes from left to right, and `a < b < c` means `a < b and b < c`. A power is a chain with one sign, `**`.
    """

    parts: tuple["Node", ...]
    signs: tuple[str, ...]


Leaf = Name | Match | InForm | Function | Index | Entry | Quantifier
Node = Leaf | Number | Call | Chain

SIZE = Name("n")


def leaves(node: Node) -> Iterator[Leaf]:
    """Yield the leaves of a tree from left to right, each as often as it occurs. Numbers are not leaves."""
    if isinstance(node, Call | Chain):
        for part in node.parts:
            yield from leaves(part)
    elif not isinstance(node, Number):
        yield node


def parts_of(node: Node) -> tuple[Node, ...]:
    """Return the nodes directly inside a node. Unlike `leaves`, this also looks into entries and quantifiers."""
    match node:
        case Call(_, parts) | Chain(parts, _) | Entry(_, parts):
            return parts
        case Quantifier(_, body, _, condition):
            return (body,) if condition is None else (condition, body)
    return ()


def free_indices(node: Node) -> frozenset[Node]:
    """Return the indices that a node mentions, apart from those of the quantifiers in it."""
    if isinstance(node, Index):
        return frozenset([node])
    mentioned = frozenset[Node]().union(*map(free_indices, parts_of(node)))
    if isinstance(node, Quantifier):
        return mentioned - {Index(binding.name) for binding in node.bindings}
    return mentioned


def entries_in(node: Node) -> Iterator[Entry]:
    """Yield the entries inside a node, each after those in its own indices.

    An inner quantifier that mentions no outer index, such as `max(x)`, stands by itself, and is not searched.
    """
    for part in parts_of(node):
        if isinstance(part, Quantifier) and not free_indices(part):
            continue
        yield from entries_in(part)
        if isinstance(part, Entry):
            yield part


def over_all_entries(function: str, arity: int) -> Quantifier:
    """Return the formula that `max(x)`, `min(x)` or `sum(x)` abbreviates, for a word (arity 1) or a matrix (2)."""
    names = "ij"[:arity]
    return Quantifier(function, Entry("x", tuple(map(Index, names))), tuple(map(Binding, names)))


def is_truth_value(node: Node) -> bool:
    """Say whether a node is by its form always 1 or 0."""
    match node:
        case Call(function, _):
            return function in CONNECTIVES
        case Chain(_, signs):
            return signs[0] in COMPARISONS
        case Match(function, _) | Quantifier(function):
            return function in ("avoids", "contains", "all", "any")
    return False


def is_set(node: Node) -> bool:
    """Say whether the value of a node is a set, and not a number."""
    if isinstance(node, InForm):
        return is_set(node.leaf)
    return isinstance(node, Call | Quantifier) and node.function == "set"


def negation(node: Node) -> Node:
    return Call("not", (node,))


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
