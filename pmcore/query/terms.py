"""What the names in a condition stand for: statistics, other forms, families and patterns."""

from collections.abc import Callable
from typing import Any, NamedTuple

from pmcore.core import limits, registry, routes
from pmcore.core.errors import PmError, excerpt, unknown_name
from pmcore.core.family import Family
from pmcore.objects.words.word import Word
from pmcore.query.patterns import matcher, search_work

PATTERN_FUNCTIONS = ("avoids", "contains")


class Term(NamedTuple):
    """A function of an object, with what is known about it before it runs."""

    evaluate: Callable[[Any], Any]
    label_free: bool = True
    passes: int = 0  # over the elements of the object
    patterns: tuple[int, ...] = ()  # their lengths
    numeral: int | None = None  # if the term is just a number
    is_pattern_test: bool = False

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


def named(family: Family[Any], name: str) -> Term:
    """The size, a statistic, or whether the object has a form in another family."""
    statistics, name = registry.numeric_statistics(family), name.replace("-", "_")
    if name == "n":
        return Term(lambda value: value.size)
    if name in statistics:
        return Term(statistics[name].function, statistics[name].label_free, 1)
    if name in known_names(family) or registry.made_with(name.replace("_", "-")):
        return _has_form(family, registry.family(name))
    for other, legs in routes.routes_from(family).items():
        if name in registry.numeric_statistics(other) and not any(leg.restricts for leg in legs):
            qualified = f"{other.name.replace('-', '_')}.{name}"
            raise PmError(f"{family.title} have no statistic {excerpt(name)} of their own. Did you mean {qualified}?")
    for statistic in statistics.values():
        if statistic.title.lower().replace(" ", "_") in (name.lower(), f"{name.lower()}s"):
            raise PmError(f"There is no statistic called {excerpt(name)}. Did you mean {statistic.name}?")
    raise unknown_name(f"statistic of {family.nouns}", name, statistics, [*known_names(family), *PATTERN_FUNCTIONS])


def _has_form(family: Family[Any], other: Family[Any]) -> Term:
    legs = routes.route(family, other)

    def has_form(value: Any) -> bool:
        for leg in legs:
            if leg.restricts and value not in leg.target:
                return False
            value = leg(value)
        return True

    return Term(has_form, False, 4 * len(legs))


def in_form(family: Family[Any], other: Family[Any], term: Term) -> Term:
    """A term of the family `other`, evaluated on the object's form there."""
    legs, evaluate = routes.route(family, other), term.evaluate
    passes = term.passes + 4 * len(legs)
    return term._replace(evaluate=lambda value: evaluate(routes.follow(legs, value)), label_free=False, passes=passes)


def pattern_test(family: Family[Any], function: str, patterns: list[str]) -> Term:
    """`avoids` holds if none of the patterns occurs, and `contains` if all do."""
    if not issubclass(family.value_type, Word):
        others = (other for other in routes.routes_from(family) if issubclass(other.value_type, Word))
        hint = next((f" Try {other.name.replace('-', '_')}.{function}(…)." for other in others), "")
        raise PmError(f"Patterns apply to sequences and permutations, not to {family.nouns}.{hint}")
    for pattern in patterns:
        if len(pattern) == 1:
            raise PmError(f"Write a pattern without commas, as in {function}(231). Commas separate several patterns.")
        if not (pattern.isdigit() and len(pattern) <= limits.PATTERN_LENGTH):
            longest = f"the limit of {limits.PATTERN_LENGTH} digits"
            raise PmError(f"A pattern is a word such as 201, within {longest}, not {excerpt(pattern)}.")
    tests, wanted = [matcher([int(digit) for digit in pattern]) for pattern in patterns], function == "contains"

    def holds(word: Word) -> bool:
        return all(test(word.entries) is wanted for test in tests)

    return Term(holds, False, 1, tuple(map(len, patterns)), is_pattern_test=True)
