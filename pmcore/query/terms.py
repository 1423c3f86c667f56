"""What the names in a condition stand for: statistics, other forms, families and patterns."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from pmcore.core import registry, routes
from pmcore.core.errors import PmError, excerpt, unknown_name
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern, WordPattern
from pmcore.patterns.search import search_work
from pmcore.query import tree
from pmcore.query.tree import Function, InForm, Leaf, Match, Name, Node

PATTERN_FUNCTIONS = ("avoids", "contains", "occurrences")


class Term(NamedTuple):
    """A function of an object, with what is known about it before it runs."""

    evaluate: Callable[[Any], Any]
    label_free: bool = True
    passes: int = 0  # over the elements of the object
    patterns: tuple[int, ...] = ()  # their lengths

    def work(self, n: int) -> int:
        """A rough number of elementary steps on one object of size n."""
        return self.passes * n + sum(search_work(n, length) for length in self.patterns)


def combined(evaluate: Callable[[Any], Any], *parts: Term) -> Term:
    patterns = tuple(length for part in parts for length in part.patterns)
    return Term(evaluate, all(part.label_free for part in parts), sum(part.passes for part in parts), patterns)


def known_names(family: Family[Any]) -> list[str]:
    """The bare names that a condition on this family can use."""
    relatives = [other.name.replace("-", "_") for other in routes.routes_from(family)]
    return ["n", *registry.numeric_statistics(family), *relatives]


def _faithful_forms(family: Family[Any]) -> Iterator[tuple[Family[Any], str]]:
    """The families in which each member has a form of its own, the nearest first, each with a phrase for that form.

    Only these are ever suggested. Across a many-to-one map, the same name would ask about something else.
    """
    for other, legs in routes.routes_from(family).items():
        if routes.many_to_one(legs) or any(leg.restricts for leg in legs):
            continue
        maps = [leg.map.name for leg in legs if leg.map]
        if len(maps) > 1:
            yield other, f"the {other.noun} obtained by the bijections {', then '.join(maps)}"
        elif maps:
            yield other, f"the {other.noun} obtained by the bijection {maps[0]}"
        else:
            yield other, f"the same object, viewed as {other.a_noun}"


def statistic_in_words(family: Family[Any], phrase: str) -> str | None:
    """The name of the statistic that a phrase such as “fixed points” or “descent” means."""
    wanted = phrase.lower().replace(" ", "_")
    for statistic in registry.numeric_statistics(family).values():
        if wanted == statistic.name or statistic.title.lower().replace(" ", "_") in (wanted, f"{wanted}s"):
            return statistic.name
    return None


def _unknown_statistic(family: Family[Any], name: str) -> PmError:
    if re.fullmatch("(?:Av|[A-Z])_[0-9]+", name):
        return PmError(
            f"The size is not part of a condition. Write Av(…) in place of {name}(…), and give the size separately."
        )
    for other, form in _faithful_forms(family):
        if name in registry.numeric_statistics(other):
            qualified = f"{other.name.replace('-', '_')}.{name}"
            return PmError(
                f"{family.title} have no statistic {excerpt(name)} of their own. "
                f"Did you mean {qualified}? That looks at {form}."
            )
    if meant := statistic_in_words(family, name):
        return PmError(f"There is no statistic called {excerpt(name)}. Did you mean {meant}?")
    statistics = registry.numeric_statistics(family)
    return unknown_name(f"statistic of {family.nouns}", name, statistics, [*known_names(family), *PATTERN_FUNCTIONS])


def _named(family: Family[Any], name: str) -> Term:
    """The size, a statistic, or whether the object has a form in another family."""
    statistics, name = registry.numeric_statistics(family), name.replace("-", "_")
    if name == "n":
        return Term(lambda value: value.size)
    if name in statistics:
        return Term(statistics[name].function, statistics[name].label_free, 1)
    if name in known_names(family) or registry.made_with(name.replace("_", "-")):
        return _has_form(family, registry.family(name))
    raise _unknown_statistic(family, name)


def _has_form(family: Family[Any], other: Family[Any]) -> Term:
    legs = routes.route(family, other)

    def has_form(value: Any) -> bool:
        for leg in legs:
            if leg.restricts and value not in leg.target:
                return False
            value = leg(value)
        return True

    return Term(has_form, False, 4 * len(legs))


def _in_form(family: Family[Any], other: Family[Any], term: Term) -> Term:
    """A term of the family `other`, evaluated on the object's form there."""
    legs, evaluate = routes.route(family, other), term.evaluate
    passes = term.passes + 4 * len(legs)
    return term._replace(evaluate=lambda value: evaluate(routes.follow(legs, value)), label_free=False, passes=passes)


def _wrong_kind(family: Family[Any], function: str, pattern: Pattern) -> PmError:
    fault = f"The pattern {pattern} applies to {pattern._applies_to}, not to {family.nouns}."
    for other, form in _faithful_forms(family):
        if issubclass(other.value_type, pattern._domain):
            qualified = f"{other.name.replace('-', '_')}.{function}({pattern})"
            return PmError(f"{fault} Try {qualified}. That looks at {form}.")
    return PmError(fault)


def _match(family: Family[Any], match: Match) -> Term:
    """`avoids` holds if none of the patterns occurs, `contains` if all do, and `occurrences` adds theirs up."""
    function, patterns = match.function, match.patterns
    for pattern in patterns:
        if not issubclass(family.value_type, pattern._domain):
            raise _wrong_kind(family, function, pattern)

    def holds(value: Any) -> bool:
        return all(pattern._occurs(value) is (function == "contains") for pattern in patterns)

    def count(value: Any) -> int:
        return sum(1 for pattern in patterns for _ in pattern._found(value))

    is_quick = [function != "occurrences" and getattr(pattern, "is_classical", False) for pattern in patterns]
    lengths = tuple(
        each._length for each, quick in zip(patterns, is_quick, strict=True) for _ in range(1 if quick else 12)
    )
    return Term(count if function == "occurrences" else holds, not isinstance(patterns[0], WordPattern), 1, lengths)


def of_leaf(family: Family[Any], leaf: Leaf) -> Term:
    match leaf:
        case Name(text):
            return _named(family, text)
        case InForm(other, inner):
            return _in_form(family, other, of_leaf(other, inner))
        case Function(evaluate):
            return Term(evaluate, label_free=False, passes=4)
    return _match(family, leaf)


def of_tree(family: Family[Any], node: Node) -> Term:
    known = {leaf: of_leaf(family, leaf) for leaf in tree.leaves(node)}
    return combined(tree.compiled(node, lambda leaf: known[leaf].evaluate), *map(known.__getitem__, tree.leaves(node)))
