"""Hypothesis strategies that several tests share: members of a family, patterns, conditions and whole questions.

A family is given by its name. Patterns and conditions are made as the text that a reader would type, so a failing
example can be pasted into the explorer or the command line.
"""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from hypothesis import strategies as st

import pmcore
from pmcore.core import registry
from pmcore.query.planner import Query

T = TypeVar("T")

# The families whose questions get conditions on patterns: those with a succession rule, and more values of parameters.
WORDS = [
    *(family.name for family in pmcore.families() if family.encodings),
    "difference-2-ascent-sequence",
    "modified-difference-2-ascent-sequence",
    "difference-3-fishburn-permutation",
    "pop-stack-3-permutation",
]


def members(family: str, sizes: Sequence[int]) -> st.SearchStrategy[Any]:
    """Draw a member of a family that has one of the given sizes.

    Hypothesis chooses a seed for the family's uniform sampler. It does not choose a rank, because it favors small
    integers, and the members of small rank all begin alike.
    """
    return st.builds(pmcore.family(family).random, st.sampled_from(sizes), st.integers(min_value=0))


def subsets(elements: Iterable[T], max_size: int | None = None) -> st.SearchStrategy[list[T]]:
    """Draw some of the elements, as a sorted list."""
    return st.lists(st.sampled_from(list(elements)), max_size=max_size, unique=True).map(sorted)


def words(letters: Sequence[T], length: int) -> st.SearchStrategy[list[T]]:
    """Draw a word of the given length, in which letters may repeat."""
    return st.lists(st.sampled_from(letters), min_size=length, max_size=length)


@st.composite
def patterns(draw: st.DrawFn, family: str) -> str:
    """Draw a classical or bivincular pattern for a family of words, such as `201` or `bivincular(21, [1], [])`."""
    is_permutation = pmcore.family(family).value_type is pmcore.Permutation
    length = draw(st.sampled_from([3, 3, 3, 4, 4, 2, 1]))
    arrangements = st.permutations(range(1, length + 1)) if is_permutation else words(range(3), length)
    word = "".join(map(str, draw(arrangements)))

    is_classical = length > 1 and draw(st.booleans())
    if is_classical:
        return word

    adjacent_positions = draw(subsets(range(length + 1), max_size=3))
    consecutive_values = draw(subsets(range(length + 1), max_size=2)) if is_permutation else []
    return f"bivincular({word}, {adjacent_positions}, {consecutive_values})"


def pattern_conditions(family: str) -> st.SearchStrategy[str]:
    """Draw a condition on one pattern, such as `avoids(201)`. Most of them forbid the pattern."""
    functions = st.sampled_from(["avoids", "avoids", "avoids", "contains", "not avoids", "not contains"])
    return st.builds("{}({})".format, functions, patterns(family))


def statistics(family: str) -> st.SearchStrategy[str]:
    """Draw the name of one of the family's numeric statistics."""
    return st.sampled_from(sorted(registry.numeric_statistics(pmcore.family(family))))


def comparisons(family: str) -> st.SearchStrategy[str]:
    """Draw a condition on one statistic, such as `asc <= n-2`."""
    relations = st.sampled_from(["==", "<=", ">", "% 2 !="])
    bounds = st.sampled_from(["1", "2", "n-2"])
    return st.builds("{} {} {}".format, statistics(family), relations, bounds)


@st.composite
def conditions(draw: st.DrawFn, family: str) -> str:
    """Draw a conjunction of up to three conditions on patterns and at most one comparison. It may be empty."""
    conjuncts = []
    if family in WORDS:
        conjuncts += draw(st.lists(pattern_conditions(family), max_size=3))
    if draw(st.booleans()):
        conjuncts.append(draw(comparisons(family)))
    return " and ".join(conjuncts)


def questions(family: str) -> st.SearchStrategy[Query]:
    """Draw a question: count the members that meet a condition, by up to three statistics."""
    by = st.lists(statistics(family), max_size=3, unique=True)
    return st.builds(Query, st.just(pmcore.family(family)), by, conditions(family))


# Formulas over the letters of a word. Each is one quantifier, so a test can evaluate its parts with Python.

_SIGNS = st.sampled_from(["<", "<=", "==", "!=", ">=", ">"])


def _letters(indices: str, offsets: Sequence[str]) -> st.SearchStrategy[str]:
    return st.builds("x[{}{}]".format, st.sampled_from(indices), st.sampled_from(offsets))


def _tests(operands: st.SearchStrategy[str]) -> st.SearchStrategy[str]:
    """Draw one or two comparisons of the operands."""
    comparison = st.builds("{} {} {}".format, operands, _SIGNS, operands)
    chain = st.builds("{} {} {}".format, comparison, _SIGNS, operands)
    joined = st.builds("{} {} {}".format, comparison, st.sampled_from(["and", "or", "and not"]), comparison)
    return comparison | chain | joined


def _numbers(indices: str) -> st.SearchStrategy[str]:
    """Draw a letter, an index or a small number, or a little arithmetic with them."""
    letters = _letters(indices, ["", "", "+1", "-1", "+2"])
    simple = letters | st.sampled_from([*indices, "1", "2"])
    arithmetic = st.builds("({} {} {})".format, letters, st.sampled_from(["+", "-", "*"]), simple)
    return letters | simple | arithmetic | st.builds("{} % 2".format, simple) | st.builds("abs{}".format, arithmetic)


def _quantifier(function: str, body: str, loop: str, condition: str | None) -> str:
    return f"{function}({body} for {loop}" + (f" if {condition})" if condition else ")")


@st.composite
def comparing_formulas(draw: st.DrawFn) -> str:
    """Draw a formula that only compares letters with letters, and perhaps positions with positions."""
    loop = draw(st.sampled_from(["i", "i < j", "i < j", "i < j < k", "i, j", "i <= j", "i < j, k"]))
    indices = "".join(filter(str.isalpha, loop))
    offsets = {1: ["", "+1", "+2", "-1"], 2: ["", "", "+1"], 3: [""]}[len(indices)]
    tests = _tests(_letters(indices, offsets))
    on_positions = _tests(st.sampled_from([*indices, "i+1"]))
    function = draw(st.sampled_from(["all", "any", "sum"]))
    return _quantifier(function, draw(tests), loop, draw(st.none() | tests | on_positions))


@st.composite
def window_sums(draw: st.DrawFn) -> str:
    """Draw a sum over one index."""
    tests = _tests(_letters("i", ["", "+1"])) | _tests(_letters("i", ["-1", "", "+1"])) | _tests(_numbers("i"))
    body = draw(tests | _numbers("i") | st.builds("({}) - 2 * ({})".format, tests, tests))
    return _quantifier("sum", body, "i", draw(st.none() | tests))


@st.composite
def formulas(draw: st.DrawFn) -> str:
    """Draw any formula with one or two indices."""
    loop = draw(st.sampled_from(["i", "i < j", "i, j", "i <= j"]))
    numbers = _numbers("".join(filter(str.isalpha, loop)))
    tests = _tests(numbers)
    function = draw(st.sampled_from(["all", "all", "any", "sum", "max", "min"]))
    body = draw(tests if function in ("all", "any") else tests | numbers | st.builds("{} + n".format, numbers))
    return _quantifier(function, body, loop, draw(st.none() | tests))
