"""The patterns that some members of a family all avoid, and whether that describes them."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from pmcore.core import limits
from pmcore.core.family import Family
from pmcore.lab import populations as sides
from pmcore.lab.populations import Population
from pmcore.objects.matrices import Placement
from pmcore.objects.words.word import Word
from pmcore.patterns import classical as words
from pmcore.patterns.syntax import pattern
from pmcore.query.planner import Query

_LONGEST = 5
_IN_POSETS = ("3+1", "N")


def _in_words(family: Family[Any], members: Collection[Any], whole: Population) -> list[str]:
    """A pattern that fits only into the largest members could be missing by chance, so those are not looked for."""
    present = words.contained(members)
    possible = words.contained(each for each in whole.members if each.size < whole.max_n)
    basis = (each for each in possible - present if 1 < len(each) <= _LONGEST and words.shorter(each) <= present)
    return [words.spelled(family, each) for each in sorted(basis, key=lambda each: (len(each), each))]


def avoided(family: Family[Any], members: Collection[Any], max_n: int) -> tuple[list[str], bool]:
    """The minimal such patterns, and whether no other member of size 1..`max_n` avoids them."""
    sizes = Counter(each.size for each in members)
    if all(sizes[n] == family.count(n) for n in range(1, max_n + 1)):
        return [], False
    whole, found = Population(Query(family), min(max_n, sides.quick_size(Query(family)))), []
    if issubclass(family.value_type, Word):
        found = _in_words(family, members, whole)
    elif issubclass(family.value_type, Placement):
        tests = {name: pattern(name)._occurs for name in _IN_POSETS}
        found = [name for name, occurs in tests.items() if any(map(occurs, whole.members)) > any(map(occurs, members))]
    condition = f"avoids({', '.join(found)})"
    if not found or len(condition) > limits.CONDITION:
        return found, False
    counts = Query(family, (), condition).counts_within(max_n, 50)
    return found, counts[1:] == [sizes[n] for n in range(1, max_n + 1)]
