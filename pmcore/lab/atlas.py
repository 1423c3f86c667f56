"""The atlas: each short pattern in each family of words, counted as far as a fixed number of states goes."""

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.family import FIELD, Family
from pmcore.lab.classification import first_difference
from pmcore.objects.words import DyckPath, Permutation
from pmcore.objects.words.word import Word
from pmcore.patterns import classical as words
from pmcore.patterns.classical import Letters
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query

LARGEST, MEGABYTES, FIELD_MEGABYTES = 40, 5, 2
"""A class is counted up to this size, or until its states are estimated to take so much room; less in later work."""
SAMPLES, _DRAWN = 150, 20


class Entry(NamedTuple):
    """A class, with how often each position holds each letter among uniform samples of size `drawn`."""

    pattern: str
    terms: list[int]
    drawn: int
    heat: Counter[tuple[int, int]]


def families() -> list[Family[Any]]:
    """A Dyck path has only two letters."""
    return [
        each for each in registry.families() if issubclass(each.value_type, Word) and each.value_type is not DyckPath
    ]


def lengths(family: Family[Any]) -> list[int]:
    return [3, 4] if family.value_type is Permutation and family.circle < FIELD else [3]


def _by_representative(family: Family[Any], length: int) -> dict[Letters, list[Letters]]:
    found: dict[Letters, list[Letters]] = {}
    for pattern in words.all_patterns(family, length):
        found.setdefault(words.representative(family, [pattern])[0], []).append(pattern)
    return found


def tasks(family: Family[Any], length: int) -> list[tuple[Family[Any], Letters]]:
    """The arguments for `entries` that give each pattern once."""
    return [(family, pattern) for pattern in _by_representative(family, length)]


def entries(family: Family[Any], pattern: Letters) -> list[Entry]:
    """Of a pattern, and of those that a symmetry takes it to."""
    query = Query(family, (), f"avoids({words.spelled(family, pattern)})")
    terms = query.counts_within(LARGEST, FIELD_MEGABYTES if family.circle == FIELD else MEGABYTES)
    # Sampling keeps the states of every length, and so costs more than counting.
    n = min(_DRAWN, len(terms) - 1 - 3 * query.is_direct(1))
    members, rng, least = ClassMembers(query, n), Random(0), family.unrank(1, 0)[0]
    heat = Counter((x, y - least) for _ in range(SAMPLES) for x, y in enumerate(members.sample(rng)))

    def entry(other: Letters) -> Entry:
        symmetry = words.SYMMETRIES[0]
        if other != pattern:
            symmetry = next(each for each in words.SYMMETRIES if words.image(pattern, each) == other)
        moved = Counter({words.moved(point, symmetry, n): count for point, count in heat.items()})
        return Entry(words.spelled(family, other), terms, n, moved)

    return list(map(entry, _by_representative(family, len(pattern))[pattern]))


def grouped(found: Iterable[Entry]) -> Iterator[list[Entry]]:
    """In lexicographic order of the counts; in a group they agree as far as each was counted."""
    groups: list[list[Entry]] = []
    for entry in sorted(found, key=lambda each: -len(each.terms)):
        if alike := [group for group in groups if first_difference(group[0].terms, entry.terms) is None]:
            alike[0].append(entry)
        else:
            groups.append([entry])
    return (sorted(group) for group in sorted(groups, key=lambda group: group[0].terms))
