"""What a reader should be told beside an answer: that a route is many to one, or that a pattern cannot occur."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from itertools import takewhile
from random import Random
from typing import Any

from pmcore.core import registry, routes
from pmcore.core.errors import LimitError
from pmcore.core.family import Family
from pmcore.objects.words import Permutation
from pmcore.patterns.pattern import Pattern, PosetPattern, WordPattern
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
    """A sentence that says that a route is many to one; nothing if it is not."""
    if not routes.many_to_one(legs):
        return ""
    maps = ", then ".join(leg.map.name for leg in legs if leg.map)
    return (
        f"The conversion from {source.nouns} to {legs[-1].target.nouns} ({maps}) is many to one: "
        f"different {source.nouns} can give the same {legs[-1].target.noun}."
    )


def _leaves(query: Query) -> list[Leaf]:
    nodes = (*query.normalized.by, *query.normalized.tests)
    return list(dict.fromkeys(leaf for node in nodes for leaf in tree.leaves(node)))


def _other_forms(query: Query) -> Iterator[Family[Any]]:
    """The families that the query looks into, as in `permutation.des`, or asks the object to have a form in."""
    statistics = registry.numeric_statistics(query.family)
    for leaf in _leaves(query):
        if isinstance(leaf, InForm):
            yield leaf.family
        elif isinstance(leaf, Name) and leaf != SIZE and leaf.text not in statistics:
            yield registry.family(leaf.text)


def patterns_of(query: Query) -> list[tuple[Pattern, Family[Any]]]:
    """Each pattern of a query, with the family in which it is looked for."""
    placed = []
    for leaf in _leaves(query):
        family = leaf.family if isinstance(leaf, InForm) else query.family
        match = leaf.leaf if isinstance(leaf, InForm) else leaf
        if isinstance(match, Match):
            placed += [(pattern, family) for pattern in match.patterns]
    return list(dict.fromkeys(placed))


def _why_impossible(pattern: Pattern, family: Family[Any]) -> str:
    """A sentence that says why a pattern cannot occur in a family; nothing if no reason is known."""
    repeats_a_letter = isinstance(pattern, WordPattern) and pattern.height < len(pattern.letters)
    if repeats_a_letter and family.value_type is Permutation:
        reason = "the pattern repeats a letter, but the entries of a permutation are all different"
    elif isinstance(pattern, PosetPattern) and sum(length >= 2 for length in pattern.chains) >= 2:
        reason = "the pattern contains 2+2, which every interval order avoids"
    else:
        return ""
    return f"The pattern {pattern} cannot occur in {family.nouns}: {reason}."


def _never_seen(pattern: Pattern, family: Family[Any]) -> str:
    """A sentence that says where a pattern was looked for in vain; nothing if it was found."""
    sizes = list(takewhile(lambda n: family.count(n) <= _LISTED_MEMBERS, range(_LISTED_SIZE + 1)))
    if sizes[-1] < pattern._length:
        return ""
    with suppress(LimitError):
        if any(pattern._occurs(member) for n in sizes[pattern._length :] for member in family.members(n)):
            return ""
        rng = Random(0)
        if not any(pattern._occurs(family.random(_SAMPLED_SIZE, rng)) for _ in range(_SAMPLES)):
            return (
                f"The pattern {pattern} may never occur in {family.nouns}. We did not find it in any of them up to "
                f"size {sizes[-1]}, nor in {_SAMPLES} random ones of size {_SAMPLED_SIZE}."
            )
    return ""


def on_query(query: Query, search: bool = True) -> list[str]:
    """The remarks on a query. To `search` for each pattern in the family takes a moment, and finds more."""
    sentences = [on_route(query.family, routes.route(query.family, other)) for other in _other_forms(query)]
    for pattern, family in patterns_of(query):
        sentence = _why_impossible(pattern, family)
        if search and not sentence:
            sentence = _never_seen(pattern, family)
        sentences.append(sentence)
    return list(dict.fromkeys(filter(None, sentences)))


def warn(query: Query) -> None:
    """Give the remarks on a query as warnings to whoever called the public function that calls this."""
    for sentence in on_query(query, search=False):
        warnings.warn(sentence, Remark, stacklevel=3)
