"""What the leaves of a condition stand for: statistics, other forms, families and patterns."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from pmcore.core import registry, routes
from pmcore.core.errors import PmError, excerpt, unknown_name
from pmcore.core.family import Family
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.relations import RelationPattern
from pmcore.patterns.search import search_work
from pmcore.patterns.words import WordPattern
from pmcore.query import entries, formulas, tree
from pmcore.query.tree import Entry, Function, InForm, Leaf, Match, Name, Node, Quantifier

PATTERN_FUNCTIONS = ("avoids", "contains", "occurrences")

# Rough costs, for `Term.work`. A statistic makes one pass over the elements of an object.
_PASSES_OF_A_MAP = 4
_PASSES_OF_A_FUNCTION = 4  # a guess, since nothing is known about a reader's own function
_PASSES_OF_A_FORMULA = 4  # to make its tables, before any index is chosen
_SEARCHES_FOR_BACKTRACKING = 12  # how many quick searches for a classical pattern take as long as one general search


class Term(NamedTuple):
    """A function of an object, with what is known about it before it runs."""

    evaluate: Callable[[Any], Any]
    label_free: bool = True
    """Whether the value stays the same when the elements of the object are relabeled."""
    passes: int = 0
    """About how many passes it makes over the elements of the object."""
    patterns: tuple[int, ...] = ()
    """The length of the pattern in each search that it makes. A slow search is listed several times."""
    formulas: tuple[Quantifier, ...] = ()
    """The formulas over the entries that it evaluates."""

    def work(self, n: int) -> int:
        """Estimate the number of elementary steps on one object of size n."""
        searches = sum(search_work(n, length) for length in self.patterns)
        return self.passes * n + searches + sum(formulas.steps(formula, n) for formula in self.formulas)


def combined(evaluate: Callable[[Any], Any], *parts: Term) -> Term:
    """Return the term for a function that evaluates each of the `parts`, and does little else."""
    return Term(
        evaluate,
        label_free=all(part.label_free for part in parts),
        passes=sum(part.passes for part in parts),
        patterns=tuple(length for part in parts for length in part.patterns),
        formulas=tuple(formula for part in parts for formula in part.formulas),
    )


def _identifier(family: Family[Any]) -> str:
    """Return the name of a family as a condition writes it, with underscores."""
    return family.name.replace("-", "_")


def known_names(family: Family[Any]) -> list[str]:
    """List the bare names that a condition on this family can use."""
    relatives = [_identifier(other) for other in routes.routes_from(family)]
    return ["n", *registry.numeric_statistics(family), *relatives]


def statistic_in_words(family: Family[Any], phrase: str) -> str | None:
    """Return the name of the statistic that a phrase such as “fixed points” or “descent” means, if there is one."""
    wanted = phrase.lower().replace(" ", "_")
    for statistic in registry.numeric_statistics(family).values():
        title = statistic.title.lower().replace(" ", "_")
        if wanted == statistic.name or title in (wanted, f"{wanted}s"):
            return statistic.name
    return None


# The errors, with their suggestions


def _faithful_forms(family: Family[Any]) -> Iterator[tuple[Family[Any], str]]:
    """Yield the families in which each member has a form of its own, the nearest first, with a phrase for that form.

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


def _unknown_statistic(family: Family[Any], name: str) -> PmError:
    """Return the error for a name that means nothing in a family, with the likeliest repair."""
    if re.fullmatch("(?:Av|[A-Z])_[0-9]+", name):  # a class with its size, such as S_5(231)
        return PmError(
            f"The size is not part of a condition. Write Av(…) in place of {name}(…), and give the size separately."
        )
    if re.fullmatch("x_[a-z0-9]*", name):
        return PmError("Write an entry with square brackets, as in x[i] or x[i+1].")
    for other, form in _faithful_forms(family):
        if name in registry.numeric_statistics(other):
            return PmError(
                f"{family.title} have no statistic {excerpt(name)} of their own. "
                f"Did you mean {_identifier(other)}.{name}? That looks at {form}."
            )
    if len(name) == 1 and name.islower():
        return PmError(
            f"There is no statistic or index called {excerpt(name)}. The size is n, and the entries are x[1], x[2] "
            "and so on. An index is introduced with “for”, as in sum(x[i] == 0 for i)."
        )
    meant = statistic_in_words(family, name)
    if meant:
        return PmError(f"There is no statistic called {excerpt(name)}. Did you mean {meant}?")
    statistics = registry.numeric_statistics(family)
    return unknown_name(f"statistic of {family.nouns}", name, statistics, [*known_names(family), *PATTERN_FUNCTIONS])


def _wrong_kind(family: Family[Any], function: str, pattern: Pattern) -> PmError:
    """Return the error for a pattern that is for other objects, and suggest a form in which to look for it."""
    fault = f"The pattern {pattern} applies to {pattern._applies_to}, not to {family.nouns}."
    for other, form in _faithful_forms(family):
        if issubclass(other.value_type, pattern._domain):
            return PmError(f"{fault} Try {_identifier(other)}.{function}({pattern}). That looks at {form}.")
    return PmError(fault)


# The term of each kind of leaf


def _named(family: Family[Any], name: str) -> Term:
    """Return the term for the size, for a statistic, or for whether the object has a form in another family."""
    name = name.replace("-", "_")
    statistics = registry.numeric_statistics(family)
    if name == "n":
        return Term(lambda value: value.size)
    if name in statistics:
        statistic = statistics[name]
        return Term(statistic.function, label_free=statistic.label_free, passes=1)
    if name in known_names(family) or registry.made_with(name.replace("_", "-")):
        return _has_form(family, registry.family(name))
    raise _unknown_statistic(family, name)


def _has_form(family: Family[Any], other: Family[Any]) -> Term:
    """Return the term that says whether an object can follow the route to another family to its end."""
    legs = routes.route(family, other)

    def has_form(value: Any) -> bool:
        for leg in legs:
            if leg.restricts and value not in leg.target:
                return False
            value = leg(value)
        return True

    return Term(has_form, label_free=False, passes=_PASSES_OF_A_MAP * len(legs))


def _in_form(family: Family[Any], other: Family[Any], term: Term) -> Term:
    """Return the term that converts an object to the family `other`, and evaluates a term of that family there."""
    legs = routes.route(family, other)
    evaluate_there = term.evaluate

    def evaluate(value: Any) -> Any:
        return evaluate_there(routes.follow(legs, value))

    passes = term.passes + _PASSES_OF_A_MAP * len(legs)
    return term._replace(evaluate=evaluate, label_free=False, passes=passes)


def _searches(match: Match) -> tuple[int, ...]:
    """Return the searches that a match makes, in the form of `Term.patterns`."""
    lengths: list[int] = []
    for pattern in match.patterns:
        if isinstance(pattern, RelationPattern):
            lengths += _searches(Match(match.function, pattern.alternatives))
            continue
        is_classical = isinstance(pattern, WordPattern) and pattern.is_classical
        if is_classical and match.function != "occurrences":
            lengths.append(pattern._length)
        else:
            lengths += [pattern._length] * _SEARCHES_FOR_BACKTRACKING
    return tuple(lengths)


def _match(family: Family[Any], match: Match) -> Term:
    """Return the term for `avoids`, `contains` or `occurrences`."""
    patterns = match.patterns
    for pattern in patterns:
        if not issubclass(family.value_type, pattern._domain):
            raise _wrong_kind(family, match.function, pattern)

    def avoids_all(value: Any) -> bool:
        return all(not pattern._occurs(value) for pattern in patterns)

    def contains_all(value: Any) -> bool:
        return all(pattern._occurs(value) for pattern in patterns)

    def total_occurrences(value: Any) -> int:
        return sum(1 for pattern in patterns for _ in pattern._found(value))

    functions = {"avoids": avoids_all, "contains": contains_all, "occurrences": total_occurrences}
    label_free = not isinstance(patterns[0], WordPattern | RelationPattern)
    return Term(functions[match.function], label_free, passes=1, patterns=_searches(match))


def _formula(family: Family[Any], formula: Entry | Quantifier) -> Term:
    """Return the term for a formula over the entries."""
    inner_terms = []

    def of_inner_leaf(leaf: Leaf) -> tree.Evaluate:
        inner_terms.append(of_leaf(family, leaf))
        return inner_terms[-1].evaluate

    evaluate = formulas.compiled(family.value_type, formula, of_inner_leaf)
    mentioned = [formula, *tree.entries_in(formula)]
    kinds = [entries.kind_of(family.value_type, node.function) for node in mentioned if isinstance(node, Entry)]
    own = Term(
        evaluate,
        label_free=all(kind and kind.is_label_free for kind in kinds),
        passes=_PASSES_OF_A_FORMULA,
        formulas=(formula,) if isinstance(formula, Quantifier) else (),
    )
    return combined(evaluate, own, *inner_terms)


def missing_entry(family: Family[Any], function: str) -> PmError:
    """Return the error for an entry that the members of a family do not have, with those that they or a form do."""
    fault = f"{family.title} have no entries called {function}."
    own = [kind.example for kind in entries.kinds_of(family.value_type)]
    if own:
        return PmError(f"{fault} A formula about them can use {' and '.join(own)}.")
    for other, form in _faithful_forms(family):
        if kind := entries.kind_of(other.value_type, function):
            return PmError(f"{fault} Try {_identifier(other)}.all(…) with {kind.example} inside. That looks at {form}.")
    return PmError(fault)


def of_leaf(family: Family[Any], leaf: Leaf) -> Term:
    """Return the term that a leaf stands for in a family. Raise `PmError` if it makes no sense there."""
    match leaf:
        case Name(text):
            return _named(family, text)
        case InForm(other, inner):
            return _in_form(family, other, of_leaf(other, inner))
        case Function(evaluate):
            return Term(evaluate, label_free=False, passes=_PASSES_OF_A_FUNCTION)
        case Entry() | Quantifier():
            return _formula(family, leaf)
        case Match():
            return _match(family, leaf)
    raise ValueError(f"The index {leaf.name} has no meaning outside its quantifier.")


def of_tree(family: Family[Any], node: Node) -> Term:
    """Return the term that a whole tree stands for in a family."""
    leaves = list(tree.leaves(node))
    term_of = {leaf: of_leaf(family, leaf) for leaf in leaves}
    evaluate = tree.compiled(node, lambda leaf: term_of[leaf].evaluate)
    # A leaf that occurs twice is evaluated twice, so its work counts twice.
    return combined(evaluate, *(term_of[leaf] for leaf in leaves))
