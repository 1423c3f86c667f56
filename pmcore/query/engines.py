"""Which automata count a question about words, and which of them is likely to go furthest."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.errors import LimitError
from pmcore.core.value import Value, inverse_of
from pmcore.enumeration import field_rules
from pmcore.enumeration import sites as alphabets
from pmcore.enumeration.automaton.occurrences import Watched
from pmcore.enumeration.automaton.states import Automaton
from pmcore.enumeration.automaton.tallies import Counting
from pmcore.enumeration.sites import Rule
from pmcore.objects.words import AscentSequence, CayleyPermutation, InversionTable, Permutation
from pmcore.objects.words.algorithms import inserted, places_of, smaller_before
from pmcore.patterns.words import WordPattern
from pmcore.query.normalized import NormalizedQuery

_TRIAL_SIZE, _TRIAL_WORK = 14, 8000


Codes = tuple[int, ...]


class Coding(NamedTuple):
    """From the codes of a rule to the word that they grow, and back."""

    word: Callable[[Codes], Any]
    codes: Callable[[Any], Codes]


def _own(value_type: type[Value]) -> Coding:
    return Coding(value_type._trusted, lambda word: word.entries)


def _through(name: str) -> Coding:
    """The codes are the object that this map starts from."""

    def word(codes: Codes) -> Any:
        map_ = registry.find_map(name)
        return map_.forward(registry.family(map_.source).value_type._trusted(codes))

    return Coding(word, lambda word: registry.find_map(f"{name}-inverse").forward(word).entries)


class Growth(NamedTuple):
    """A rule that grows a family, once its own patterns are `avoided`.

    Unless `in_order`, the lexicographic order of its codes is not that of the ranks.
    """

    rule: Rule
    coding: Coding
    in_order: bool = True
    avoided: tuple[WordPattern, ...] = ()


_PERMUTATIONS = "permutation"
_P = WordPattern((2, 3, 1), frozenset([1]), frozenset([1]))
_SMALLER_BEFORE = Coding(
    lambda codes: Permutation._trusted(inverse_of(inserted(codes))), lambda word: tuple(smaller_before(word.entries))
)
_TABLES = Growth(alphabets.INVERSION_TABLES, _own(InversionTable))
_WITH_PARAMETER: dict[str, Callable[[int], Growth]] = {
    "difference-D-ascent-sequence": lambda d: Growth(field_rules.difference_sequences(d), _own(InversionTable)),
    "modified-difference-D-ascent-sequence": lambda d: Growth(field_rules.modified_sequences(d), _through(f"hat-{d}")),
    "difference-D-fishburn-permutation": lambda d: Growth(field_rules.fishburn_permutations(d), _through(f"sites-{d}")),
    "pop-stack-K-permutation": lambda k: Growth(field_rules.pop_stack_permutations(k), _own(Permutation), False),
}
_GROWTHS = {
    "inversion-table": [_TABLES],
    "nondecreasing-inversion-table": [_TABLES._replace(avoided=(WordPattern((1, 0)),))],
    "ascent-sequence": [Growth(alphabets.ASCENT_SEQUENCES, _own(AscentSequence))],
    "modified-ascent-sequence": [Growth(alphabets.MODIFIED_SEQUENCES, _through("modify"))],
    _PERMUTATIONS: [
        Growth(alphabets.UNUSED_VALUES, _own(Permutation)),
        Growth(alphabets.GAPS, _SMALLER_BEFORE, in_order=False),
        Growth(alphabets.INSERTIONS, _through("insertion"), in_order=False),
    ],
    "fishburn-permutation": [
        Growth(alphabets.FISHBURN_PERMUTATIONS, _through("by-levels")),
        Growth(alphabets.UNUSED_VALUES, _own(Permutation), in_order=False, avoided=(_P,)),
    ],
    "weak-ascent-sequence": [_WITH_PARAMETER["difference-D-ascent-sequence"](1)],
    "cayley-permutation": [Growth(field_rules.CAYLEY_PERMUTATIONS, Coding(CayleyPermutation._of_places, places_of))],
    "subdiagonal-permutation": [Growth(field_rules.SUBDIAGONAL_PERMUTATIONS, _through("hat-max"))],
}


def _growths(name: str) -> list[Growth]:
    values = ((make, registry.parameter_in(name, pattern)) for pattern, make in _WITH_PARAMETER.items())
    return _GROWTHS.get(name) or [make(value) for make, value in values if value]


def _inverse(pattern: Watched) -> Watched:
    letters = tuple(sorted(range(len(pattern.letters)), key=pattern.letters.__getitem__))
    return Watched(letters, pattern.consecutive, pattern.adjacent, pattern.wanted)


def _reverse(pattern: Watched) -> Watched:
    adjacent = frozenset(len(pattern.letters) - x for x in pattern.adjacent)
    return pattern._replace(letters=pattern.letters[::-1], adjacent=adjacent)


class Engine(NamedTuple):
    """A growth with the patterns and the statistics of a question."""

    growth: Growth
    patterns: tuple[Watched, ...]
    statistics: tuple[str, ...]

    @property
    def trackers(self) -> list[alphabets.Tracker]:
        return [self.growth.rule.trackers[name] for name in self.statistics]

    def automaton(self) -> Automaton:
        return Automaton(self.growth.rule, self.patterns, self.trackers)

    def symmetric(self) -> Iterator["Engine"]:
        """For all permutations and no statistic, the same count comes from each symmetry of the patterns."""
        images, patterns = [self.patterns], self.patterns
        if not self.statistics and self.growth in _GROWTHS[_PERMUTATIONS][:2]:
            for symmetry in (_reverse, _inverse) * 4:
                images.append(patterns := tuple(map(symmetry, patterns)))
        able = (each for each in images if self.growth.rule.uses_up or not any(p.consecutive for p in each))
        return (self._replace(patterns=each) for each in {frozenset(each): each for each in able}.values())

    def reach(self, n: int) -> int:
        """The size that a little work gets to, up to n."""
        automaton, reached = Automaton(self.growth.rule, self.patterns), 0

        def pulse(done: int, total: int, size: int) -> None:
            if automaton.work > _TRIAL_WORK:
                raise LimitError

        with suppress(LimitError):
            for _ in Counting(automaton, n, pulse).tallies(range(1, n + 1)):
                reached += 1
        return reached


def _watched(pattern: WordPattern, wanted: bool, growth: Growth, of_permutations: bool) -> Watched | None:
    plain = pattern.as_bivincular() if of_permutations else None if pattern.boxes or pattern.lines else pattern
    if not plain or (of_permutations and plain.height < len(plain.letters)):
        return None
    found = Watched(plain.ranks, plain.adjacent, plain.consecutive, wanted)
    found = _inverse(found) if growth.rule.is_inverse else found
    return found if growth.rule.uses_up or not found.consecutive else None


def engines(request: NormalizedQuery) -> tuple[list[Engine], NormalizedQuery]:
    """The engines that can answer, and what is left of the request for the values of their statistics."""
    patterns, rest = request.split_patterns()
    names, found = rest.statistics, []
    for growth in _growths(request.family.name):
        listed = [*patterns, *((each, False) for each in growth.avoided)]
        watched = [_watched(*each, growth, request.family.value_type is Permutation) for each in listed]
        if names is not None and set(names) <= growth.rule.trackers.keys() and all(watched):
            found.append(Engine(growth, tuple(dict.fromkeys(filter(None, watched))), tuple(names)))
    return found, rest


def likeliest(candidates: Sequence[Engine], n: int) -> Engine:
    """The cost cannot be known ahead, so each is given a short trial. The work is counted, not timed."""
    if len(candidates) == 1 or n < _TRIAL_SIZE or not candidates[0].patterns:
        return candidates[0]
    return max(candidates, key=lambda engine: engine.reach(min(n, 40)))
