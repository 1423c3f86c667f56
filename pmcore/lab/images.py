"""Which patterns do all the images of a map avoid, and does that describe the image?

A map that is not onto often has a pattern class as its image. To find the class, collect the patterns that occur in the
target family but in no image, and keep the minimal ones. Every image avoids them, so the image is the whole class
exactly if the two have the same counts.
"""

from collections import Counter
from collections.abc import Collection
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.lab import populations
from pmcore.lab.populations import Population
from pmcore.objects.matrices import Placement
from pmcore.objects.words.word import Word
from pmcore.patterns import classical, syntax
from pmcore.query.planner import Query

_LONGEST_WORD_PATTERN = 5
_POSET_PATTERNS = ("3+1", "N")
_COUNTING_MEGABYTES = 50


class Avoidance(NamedTuple):
    """The minimal patterns that some members of a family all avoid, and whether no other member avoids them."""

    patterns: list[str]
    is_class: bool


def _missing_word_patterns(images: Collection[Any], whole_family: Population) -> list[str]:
    """Return the minimal classical patterns that occur in the family but in no image, the shortest first."""
    present = classical.contained(images)
    # A pattern that fits only into the largest members could be missing by chance, so those members are left out.
    possible = classical.contained(word for word in whole_family.members if word.size < whole_family.max_n)
    basis = []
    for pattern in possible - present:
        if 1 < len(pattern) <= _LONGEST_WORD_PATTERN and classical.shorter(pattern) <= present:
            basis.append(pattern)
    basis.sort(key=lambda pattern: (len(pattern), pattern))
    return [classical.spelled(whole_family.family, pattern) for pattern in basis]


def _missing_poset_patterns(images: Collection[Any], whole_family: Population) -> list[str]:
    """Return those of a few well-known posets that occur in the family but in no image."""
    missing = []
    for name in _POSET_PATTERNS:
        occurs_in = syntax.pattern(name)._occurs
        if any(map(occurs_in, whole_family.members)) and not any(map(occurs_in, images)):
            missing.append(name)
    return missing


def _missing_patterns(family: Family[Any], images: Collection[Any], max_n: int) -> list[str]:
    """Return the patterns that occur in small members of the family but in no image, if its objects have patterns."""
    query = Query(family)
    whole_family = Population(query, min(max_n, populations.quick_size(query)))
    if issubclass(family.value_type, Word):
        return _missing_word_patterns(images, whole_family)
    if issubclass(family.value_type, Placement):
        return _missing_poset_patterns(images, whole_family)
    return []


def avoided(family: Family[Any], images: Collection[Any], max_n: int) -> Avoidance:
    """Describe distinct members of a family, of the sizes 1 to `max_n`, by the patterns that they all avoid."""
    sizes = range(1, max_n + 1)
    image_counts = Counter(image.size for image in images)
    if all(image_counts[n] == family.count(n) for n in sizes):
        return Avoidance([], is_class=False)

    patterns = _missing_patterns(family, images, max_n)
    condition = f"avoids({', '.join(patterns)})"
    if not patterns or len(condition) > limits.CONDITION:
        return Avoidance(patterns, is_class=False)

    # If the counting stops short of max_n, the two lists differ in length, and nothing is claimed.
    class_counts = Query(family, (), condition).counts_within(max_n, _COUNTING_MEGABYTES)
    return Avoidance(patterns, is_class=class_counts[1:] == [image_counts[n] for n in sizes])
