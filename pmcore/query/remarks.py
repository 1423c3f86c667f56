"""What a reader should be told beside an answer: that a route is many to one, or that a pattern cannot occur."""

import warnings
from collections.abc import Iterator
from random import Random
from typing import Any

from pmcore.core import registry, routes
from pmcore.core.errors import LimitError
from pmcore.core.family import Family
from pmcore.objects.words import Permutation
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.posets import PosetPattern
from pmcore.patterns.relations import RelationPattern
from pmcore.patterns.words import WordPattern
from pmcore.query import tree
from pmcore.query.planner import Query
from pmcore.query.tree import SIZE, InForm, Leaf, Match, Name

# A pattern is looked for in every member of the small sizes, and then in a few random members of a large size.
_LISTED_MEMBERS = 3000
_LISTED_SIZE = 12
_SAMPLES = 20
_SAMPLED_SIZE = 24


class Remark(UserWarning):
    """The library's way to say what an answer rests on."""


def on_route(source: Family[Any], legs: routes.Route) -> str:
    """Return a sentence that says that a route is many to one, or nothing if it is not."""
    if not routes.many_to_one(legs):
        return ""
    target = legs[-1].target
    maps = ", then ".join(leg.map.name for leg in legs if leg.map)
    return (
        f"The conversion from {source.nouns} to {target.nouns} ({maps}) is many to one: "
        f"different {source.nouns} can give the same {target.noun}."
    )


def _leaves(query: Query) -> list[Leaf]:
    """List the different leaves of the statistics and the conditions of a query."""
    nodes = (*query.normalized.by, *query.normalized.tests)
    return list(dict.fromkeys(leaf for node in nodes for leaf in tree.leaves(node)))


def _other_forms(query: Query) -> Iterator[Family[Any]]:
    """Yield the families that the query looks into, as in `permutation.des`, or asks the object to have a form in."""
    statistics = registry.numeric_statistics(query.family)
    for leaf in _leaves(query):
        if isinstance(leaf, InForm):
            yield leaf.family
        elif isinstance(leaf, Name) and leaf != SIZE and leaf.text not in statistics:
            yield registry.family(leaf.text)


def patterns_of(query: Query) -> list[tuple[Pattern, Family[Any]]]:
    """List the different patterns of a query, each with the family in which it is looked for."""
    pairs = []
    for leaf in _leaves(query):
        match leaf:
            case Match(_, patterns):
                pairs += [(pattern, query.family) for pattern in patterns]
            case InForm(other, Match(_, patterns)):
                pairs += [(pattern, other) for pattern in patterns]
    return list(dict.fromkeys(pairs))


def _repeats_a_letter(pattern: Pattern) -> bool:
    """Say whether every occurrence of a pattern has two equal letters."""
    if isinstance(pattern, RelationPattern):
        return all(map(_repeats_a_letter, pattern.alternatives))
    return isinstance(pattern, WordPattern) and pattern.height < len(pattern.letters)


def _why_impossible(pattern: Pattern, family: Family[Any]) -> str:
    """Return a sentence that says why a pattern cannot occur in a family, or nothing if no reason is known."""
    has_two_long_chains = isinstance(pattern, PosetPattern) and sum(length >= 2 for length in pattern.chains) >= 2
    if _repeats_a_letter(pattern) and family.value_type is Permutation:
        reason = "the pattern repeats a letter, but the entries of a permutation are all different"
    elif has_two_long_chains:
        reason = "the pattern contains 2+2, which every interval order avoids"
    else:
        return ""
    return f"The pattern {pattern} cannot occur in {family.nouns}: {reason}."


def _largest_listed_size(family: Family[Any]) -> int:
    """Return the size up to which the family is small enough to search all its members."""
    size = 0
    while size < _LISTED_SIZE and family.count(size + 1) <= _LISTED_MEMBERS:
        size += 1
    return size


def _members_to_search(family: Family[Any], sizes: range) -> Iterator[Any]:
    """Yield all members of these sizes, and then a few large random ones, which are the same every time."""
    for n in sizes:
        yield from family.members(n)
    rng = Random(0)
    for _ in range(_SAMPLES):
        yield family.random(_SAMPLED_SIZE, rng)


def _never_seen(pattern: Pattern, family: Family[Any]) -> str:
    """Search a family for a pattern, and return a sentence that says where it was not found.

    Return nothing if it was found, or if the search is too short or too costly to show anything.
    """
    largest_size = _largest_listed_size(family)
    if largest_size < pattern._length:
        return ""
    members = _members_to_search(family, range(pattern._length, largest_size + 1))
    try:
        if any(pattern._occurs(member) for member in members):
            return ""
    except LimitError:
        return ""
    return (
        f"The pattern {pattern} may never occur in {family.nouns}. We did not find it in any of them up to "
        f"size {largest_size}, nor in {_SAMPLES} random ones of size {_SAMPLED_SIZE}."
    )


def on_query(query: Query, search: bool = True) -> list[str]:
    """List the remarks on a query. To `search` for each pattern in the family takes a moment, and finds more."""
    sentences = []
    for other in _other_forms(query):
        sentences.append(on_route(query.family, routes.route(query.family, other)))
    for pattern, family in patterns_of(query):
        sentence = _why_impossible(pattern, family)
        if search and not sentence:
            sentence = _never_seen(pattern, family)
        sentences.append(sentence)
    return [sentence for sentence in dict.fromkeys(sentences) if sentence]


def warn(query: Query) -> None:
    """Give the remarks on a query as warnings to whoever called the public function that calls this."""
    for sentence in on_query(query, search=False):
        warnings.warn(sentence, Remark, stacklevel=3)
