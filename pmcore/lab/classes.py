"""A class is a family with a condition: its counting sequence, and the known sequences that agree with it."""

from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.family import Family
from pmcore.lab.sequence_finder import SequenceMatch, match_terms, oeis_search
from pmcore.query.cost import Progress
from pmcore.query.planner import Query


class ClassReport(NamedTuple):
    """The counts for n = 0, 1, …, the known sequences that contain them from n = 1 on, and an OEIS search."""

    terms: list[int]
    matches: list[SequenceMatch]
    oeis_search: str


def explore_class(family: str | Family[Any], where: str, max_n: int, progress: Progress = None) -> ClassReport:
    """Count the members that meet a condition at each size up to `max_n`, and look the counts up.

    >>> report = explore_class("permutation", "avoids(231)", 6)
    >>> report.terms, report.matches[0].title
    ([1, 1, 2, 5, 14, 42, 132], 'Catalan numbers')
    """
    query = Query(registry.family(family), (), where)
    terms = query.counts(arguments.natural(max_n, "The largest size"), arguments.callback(progress, "progress"))
    # The empty object is a matter of convention, and leading zeros depend on the offset.
    telling = terms[next((n for n in range(1, len(terms)) if terms[n]), len(terms)) :]
    return ClassReport(terms, match_terms(telling), oeis_search(telling))
