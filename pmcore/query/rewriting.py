"""Saying a condition in the terms that the pattern automaton knows, however the reader has spelled it.

`occurrences(123) == 0`, `not contains(123)` and `all(not x[i] < x[j] < x[k] for i < j < k)` all become `avoids(123)`.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from pmcore.core.family import Family
from pmcore.objects.words import Permutation
from pmcore.objects.words.word import Word
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.relations import RelationPattern
from pmcore.query.formula_patterns import as_patterns
from pmcore.query.tree import COMPARISONS, Call, Chain, Leaf, Match, Node, Number, Quantifier, is_truth_value, negation


def plainer_tests(family: Family[Any], test: Node, holds: bool = True) -> list[Node]:
    """Return tests that all pass exactly where a test holds or, if not `holds`, exactly where it fails."""
    if isinstance(test, Call) and test.function == "not":
        return plainer_tests(family, test.parts[0], not holds)
    if isinstance(test, Call) and test.function == ("and" if holds else "or"):
        return [plainer for part in test.parts for plainer in plainer_tests(family, part, holds)]
    if compared := compared_with_zero(test):
        count, is_zero = compared
        return plainer_tests(family, count, holds != is_zero)
    as_matches = _as_matches(family, test, holds)
    if as_matches is not None:
        return as_matches
    return [test if holds else negation(test)]


def is_count(node: Node) -> bool:
    """Say whether a node is a formula or a test for patterns whose value is always one of 0, 1, 2, …."""
    if isinstance(node, Quantifier):
        return node.function in ("all", "any") or (node.function == "sum" and is_truth_value(node.body))
    return isinstance(node, Match)


def compared_with_zero(test: Node) -> tuple[Node, bool] | None:
    """If a test asks only whether a count is 0, as `occurrences(12) < 1` does, return that count.

    With it comes whether the test holds when the count is 0.
    """
    if not (isinstance(test, Chain) and len(test.signs) == 1 and test.signs[0] in COMPARISONS):
        return None
    left, right = test.parts
    count, constant = (right, left) if isinstance(left, Number) else (left, right)
    if not (is_count(count) and isinstance(constant, Number)):
        return None

    def outcome(value: int) -> bool:
        operands = (value, constant.value) if count is left else (constant.value, value)
        return bool(COMPARISONS[test.signs[0]](*operands))

    # The outcome can change only next to the constant, so these values stand for all the positive ones.
    positive = [1] if is_truth_value(count) else [1, max(1, constant.value), constant.value + 1]
    if all(outcome(value) != outcome(0) for value in positive):
        return count, outcome(0)
    return None


def as_existence(formula: Quantifier, holds: bool) -> tuple[Quantifier, bool] | None:
    """Say that a formula holds, or fails, by saying that some formula `any(…)` is true or false."""
    if not is_count(formula):
        return None
    if formula.function == "all":
        return replace(formula, function="any", body=negation(formula.body)), not holds
    return replace(formula, function="any"), holds


def _as_matches(family: Family[Any], test: Node, holds: bool) -> list[Node] | None:
    """Say a test with `avoids` and `contains` of ordinary patterns, or return `None` if that is impossible."""
    repeats = not issubclass(family.value_type, Permutation)
    if isinstance(test, Match):
        return _match_as_matches(test, holds, repeats)
    if isinstance(test, Quantifier) and issubclass(family.value_type, Word):
        return _formula_as_matches(test, holds, repeats)
    return None


def _match_as_matches(match: Match, holds: bool, repeats: bool) -> list[Node] | None:
    """Do the work of `_as_matches` for `avoids`, `contains` and `occurrences`."""
    if match.function == "avoids":
        return _one_occurs(_alternatives(match.patterns, repeats), is_true=not holds)
    if match.function == "occurrences":
        return _one_occurs(_alternatives(match.patterns, repeats), is_true=holds)
    # `contains` asks for every one of its patterns. Its negation says that one or another is missing.
    if not holds and len(match.patterns) > 1:
        return None
    tests: list[Node] = []
    for pattern in match.patterns:
        of_this_pattern = _one_occurs(_alternatives([pattern], repeats), is_true=holds)
        if of_this_pattern is None:
            return None
        tests += of_this_pattern
    return tests


def _formula_as_matches(formula: Quantifier, holds: bool, repeats: bool) -> list[Node] | None:
    """Do the work of `_as_matches` for a formula over the letters of a word."""
    existence = as_existence(formula, holds)
    if existence is None:
        return None
    with_any, is_true = existence
    patterns = as_patterns(with_any, repeats)
    if patterns is None:
        return None
    return _one_occurs(patterns, is_true)


def _alternatives(patterns: Iterable[Pattern], repeats: bool) -> tuple[Pattern, ...]:
    """Replace each pattern of relations by the ordinary patterns that it stands for and that can occur."""
    ordinary: list[Pattern] = []
    for pattern in patterns:
        if isinstance(pattern, RelationPattern):
            ordinary += [word for word in pattern.alternatives if repeats or word.height == len(word.letters)]
        else:
            ordinary.append(pattern)
    return tuple(ordinary)


def _one_occurs(patterns: tuple[Pattern, ...], is_true: bool) -> list[Node] | None:
    """Say that at least one of the patterns occurs, or that none does. The automaton cannot wait for one of several."""
    if not patterns:
        return [Number(0)] if is_true else []
    if not is_true:
        return [Match("avoids", patterns)]
    return [Match("contains", patterns)] if len(patterns) == 1 else None


def with_sums(leaf: Leaf) -> Node:
    """Say `all(…)` or `any(…)` by means of a sum, which the automaton may be able to update letter by letter."""
    if not (isinstance(leaf, Quantifier) and leaf.function in ("all", "any")):
        return leaf
    if leaf.function == "all":
        counterexamples = replace(leaf, function="sum", body=negation(leaf.body))
        return Chain((counterexamples, Number(0)), ("==",))
    as_truth_value = Call("and", (leaf.body,))  # this is 1 for every value but 0, so that no two terms cancel
    examples = replace(leaf, function="sum", body=as_truth_value)
    return Chain((examples, Number(0)), (">",))
