"""Which known statistic has these values on these objects, or has this distribution?

The idea is that of FindStat. A candidate is a chain of up to two known maps followed by a known statistic, plus a
constant. Every candidate is tried, and the data leave only one choice for its constant. With so many candidates one may
fit by chance, so the findings also say how many would be expected to fit if the values were shuffled.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import lgamma, log, log10
from typing import Any, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import LimitError, PmError, ReadError
from pmcore.core.family import Family
from pmcore.core.integers import plural, signed, superscript
from pmcore.core.map import Map
from pmcore.drawing import notebook
from pmcore.drawing.html import join, tag
from pmcore.lab.finder_input import DISTRIBUTION_SIZES, Given, finder_input
from pmcore.query import cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.text.reading import read

_MOST_MAPS = 2


class Match(NamedTuple):
    """One way to get the given values from a known statistic.

    Attributes
    ----------
    family : Family
        The family that the objects were read in.
    maps : tuple[Map, ...]
        The maps to apply, in turn.
    statistic : str
        The name of the statistic to take of the result.
    shift : int
        What to add to it.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.find_statistics([1, 11, 11, 1], "partition-matrix").matches[0]
    Match(family=family('partition-matrix'), maps=(), statistic='dim', shift=-1)
    """

    family: Family[Any]
    maps: tuple[Map[Any, Any], ...]
    statistic: str
    shift: int

    def __str__(self) -> str:
        symbols = [map_.symbol for map_ in reversed(self.maps)]
        return "∘".join([self.statistic, *symbols]) + signed(self.shift)


class Findings(NamedTuple):
    """What `find_statistics` found.

    Attributes
    ----------
    matches : list[Match]
        The matches, the simplest first.
    objects : int
        How many objects were given.
    distinct_values : int
        How many different values they have.

    Examples
    --------
    >>> import pmcore
    >>> findings = pmcore.find_statistics(lambda path: path.entries.index(0), "dyck-path")
    >>> len(findings.matches) > 0, findings.conclusive
    (True, True)
    """

    matches: list[Match]
    objects: int
    distinct_values: int
    candidates: int
    """How many combinations of maps and statistics were tried."""
    log_chance: float | None
    """log₁₀ of the number of matches to expect if the values were shuffled among the objects."""

    @property
    def conclusive(self) -> bool:
        """Whether the data is enough to make a match by chance unlikely."""
        return self.distinct_values > 1 and (self.log_chance is None or self.log_chance < -1)

    @property
    def evidence(self) -> str:
        """How much the matches are worth, in words."""
        data = f"{plural(self.objects, 'object')} with {plural(self.distinct_values, 'different value')}"
        if not self.matches:
            return f"None of the {self.candidates:,} candidate statistics fits your data ({data})."
        verb = "fits" if len(self.matches) == 1 else "fit"
        fit = f"{len(self.matches):,} of the {self.candidates:,} candidate statistics {verb} your data ({data})."
        if not self.conclusive:
            return f"{fit} That is too little data to rule out chance. Give more objects, with more varied values."
        if self.log_chance is None:
            return (
                f"{fit} A distribution cannot tell equidistributed statistics apart; for that, give values on objects."
            )
        return (
            f"{fit} This is unlikely to be chance: if your values were shuffled at random, the expected number of "
            f"matches would be at most about 10{superscript(round(self.log_chance))}."
        )

    def _repr_html_(self) -> str:
        rows = [[str(match), match.family.nouns] for match in self.matches]
        table = notebook.table(["match", "on"], rows) if rows else None
        return join(tag("p", self.evidence), table)


# The candidates


class _Chain(NamedTuple):
    """Some maps applied in turn, the family that they lead to, and the images there of the given objects."""

    maps: tuple[Map[Any, Any], ...]
    family: Family[Any]
    images: list[Any]

    def is_undone_by(self, map_: Map[Any, Any]) -> bool:
        """Say whether a map is the inverse of the last one in the chain."""
        if not self.maps:
            return False
        inverse = self.maps[-1].inverse
        return inverse is not None and map_.forward is inverse.forward

    def can_continue_with(self, map_: Map[Any, Any]) -> bool:
        """Say whether a map is defined on all the images: on their whole family, or at least on each of them."""
        source = registry.family(map_.source)
        if source.value_type is not self.family.value_type:
            return False
        return map_.source in registry.ancestors(self.family) or all(image in source for image in self.images)

    def continued_with(self, map_: Map[Any, Any]) -> "_Chain":
        images = [map_.forward(image) for image in self.images]
        return _Chain((*self.maps, map_), registry.family(map_.target), images)


def _continuations(chain: _Chain, most_maps: int) -> Iterator[_Chain]:
    """Yield a chain and, depth first, all its continuations that have at most so many maps in all."""
    yield chain
    if len(chain.maps) == most_maps:
        return
    applied = set()
    for map_ in registry.directed_maps(chain.family):
        # A map and its restriction to a subfamily share their function and their symbol, and one of them is enough.
        function = (map_.forward, map_.symbol)
        if function not in applied and not chain.is_undone_by(map_) and chain.can_continue_with(map_):
            applied.add(function)
            yield from _continuations(chain.continued_with(map_), most_maps)


def _chains(family: Family[Any], objects: list[Any], most_maps: int) -> Iterator[_Chain]:
    """Yield every chain of at most so many maps that applies to all these members of a family, the empty one first."""
    return _continuations(_Chain((), family, objects), most_maps)


def _complexity(match: Match) -> tuple[int, int, bool]:
    """Return the number of maps of a match, the size of its shift, and whether its statistic loses ties."""
    last_family = registry.family(match.maps[-1].target) if match.maps else match.family
    statistic = registry.find_statistic(last_family, match.statistic)
    return len(match.maps), abs(match.shift), statistic.loses_ties


def _simplest_first(matches: list[Match]) -> list[Match]:
    """Sort the matches by their complexity."""
    return sorted(matches, key=_complexity)


# The search for values on objects


def _read_values(given: list[Given], family: Family[Any]) -> dict[Any, int]:
    """Read the given objects as members of a family, and return the value of each. An error names its place."""
    value_of: dict[Any, int] = {}
    elements = 0
    for item in given:
        try:
            member = read(family, item.object)
        except PmError as error:
            raise type(error)(f"{item.place}: {error}") from None
        earlier_value = value_of.setdefault(member, item.value)
        if earlier_value != item.value:
            raise ReadError(f"{item.place}: This object already has the value {earlier_value}.") from None
        elements += member.size + 1  # so that empty objects count too
        limits.require(elements, limits.FINDER_ELEMENTS, "the total size of the objects")
    return value_of


def _read_in_each(given: list[Given], families: list[Family[Any]]) -> dict[Family[Any], dict[Any, int]]:
    """Read the given objects in each of the families that contains them all. There must be one that does."""
    readings = {}
    for family in families:
        try:
            readings[family] = _read_values(given, family)
        except PmError:
            if len(families) == 1:
                raise
    if not readings:
        raise PmError("No family contains all these objects. Choose a family to see which object does not fit.")
    return readings


def _shift_to_values(results: Iterator[int], values: list[int]) -> int | None:
    """Return the constant that turns each result into its value, if there is one.

    The results are computed only until one does not fit, which for most candidates is almost at once.
    """
    wanted = iter(values)
    shift = next(wanted) - next(results)
    for result, value in zip(results, wanted, strict=True):
        if result + shift != value:
            return None
    return shift


def _log_shuffles(values: list[int]) -> float:
    """Return log₁₀ of the number of different orders of these values, which is a multinomial coefficient.

    >>> round(10 ** _log_shuffles([7, 7, 8, 9]))
    12
    """
    # lgamma(k + 1) is the natural logarithm of k!.
    repeats = sum(lgamma(multiplicity + 1) for multiplicity in Counter(values).values())
    return (lgamma(len(values) + 1) - repeats) / log(10)


def _from_values(given: list[Given], families: list[Family[Any]], progress: Progress) -> Findings:
    """Find the candidates that take the given value on each of the given objects."""
    matches = []
    candidates = 0
    for family, value_of in _read_in_each(given, families).items():
        values = list(value_of.values())
        for done, chain in enumerate(_chains(family, list(value_of), _MOST_MAPS)):
            if progress:
                progress(done, 0)
            for name, statistic in registry.numeric_statistics(chain.family).items():
                candidates += 1
                shift = _shift_to_values(map(statistic.function, chain.images), values)
                if shift is not None:
                    matches.append(Match(family, chain.maps, name, shift))

    # A candidate fits at most one order of the values. They are those of the last family; another has the same,
    # unless it reads two of the given texts as one object.
    log_chance = log10(candidates) - _log_shuffles(values)
    return Findings(_simplest_first(matches), len(values), len(set(values)), candidates, log_chance)


# The search for a distribution


def _sizes_with_count(families: list[Family[Any]], total: int) -> dict[Family[Any], int]:
    """Return each family that has `total` members of some size, with the largest such size. There must be one."""
    size_of = {}
    for family in families:
        for n in DISTRIBUTION_SIZES:
            if n <= family.sequence.limit and family.count(n) == total:
                size_of[family] = n
    if not size_of:
        objects = families[0].nouns if len(families) == 1 else "objects in any family"
        raise PmError(
            f"The counts add up to {total:,}, which is not the number of {objects} for any n up to "
            f"{DISTRIBUTION_SIZES[-1]}. If you meant values on objects, write each line as object => value."
        )
    return size_of


def _check_searchable(size_of: dict[Family[Any], int], total: int) -> None:
    """Refuse a distribution of too many objects, and name the largest size that all its families allow."""
    if total <= limits.FINDER_OBJECTS:
        return

    def is_searchable(size: int) -> bool:
        return all(family.count(size) <= limits.FINDER_OBJECTS for family in size_of)

    n = min(size_of.values())
    largest = max(filter(is_searchable, range(n)))
    fault = f"This distribution is for n = {n}, which is past the limit of {limits.FINDER_OBJECTS:,} objects."
    raise LimitError(f"{fault} Give it for n = {largest} instead.")


def _with_distinct_images(chains: Iterable[_Chain]) -> Iterator[_Chain]:
    """Yield only the shortest of the chains that lead to the same set of objects, and so to the same distributions."""
    seen = set()
    for chain in sorted(chains, key=lambda chain: len(chain.maps)):
        destination = (chain.family, frozenset(chain.images))
        if destination not in seen:
            seen.add(destination)
            yield chain


def _shift_to_distribution(results: Iterable[int], distribution: dict[int, int]) -> int | None:
    """Return the constant that gives the results this distribution, if there is one."""
    counts = Counter(results)
    shift = min(distribution) - min(counts)
    shifted = {result + shift: count for result, count in counts.items()}
    return shift if shifted == distribution else None


def _from_distribution(counts: dict[int, int], families: list[Family[Any]], progress: Progress) -> Findings:
    """Find the candidates that have this distribution. Its total shows which size of each family it is for."""
    distribution = {value: count for value, count in counts.items() if count}
    if not distribution or min(distribution.values()) < 0:
        raise ReadError("The counts of a distribution cannot be negative, and cannot all be zero.")
    total = sum(distribution.values())
    size_of = _sizes_with_count(families, total)
    _check_searchable(size_of, total)

    # When every family is searched anyway, maps would only find the same statistics again.
    most_maps = _MOST_MAPS if len(families) == 1 else 0
    matches = []
    candidates = 0
    for family, n in size_of.items():
        members = list(cost.reporting(family.members(n), 0, progress))
        for chain in _with_distinct_images(_chains(family, members, most_maps)):
            for name, statistic in registry.numeric_statistics(chain.family).items():
                candidates += 1
                shift = _shift_to_distribution(map(statistic.function, chain.images), distribution)
                if shift is not None:
                    matches.append(Match(family, chain.maps, name, shift))
    return Findings(_simplest_first(matches), total, len(distribution), candidates, log_chance=None)


def find_statistics(
    text: Iterable[Any] | Expression,
    family: str | Family[Any] | None = None,
    progress: Progress = None,
) -> Findings:
    """The known statistics that match some values, through up to two maps and a shift.

    Parameters
    ----------
    text
        One of: a dictionary from objects to integers, or a list of such pairs; a function, which is tried on the small
        members of the family; a distribution, as a dictionary or as the counts of 0, 1, …; or text, with lines of
        `object => value` or a distribution.
    family
        The family to search, or its name. By default, each that fits the data.
    progress
        Called now and then with the work done and the work in all.

    Returns
    -------
    Findings
        The matches, and how much they are worth.

    Raises
    ------
    PmError
        If an object cannot be read, or no family has as many members as a distribution counts.
    LimitError
        Past 50,000 elements in all, or 6,000 objects in a distribution.

    Notes
    -----
    A match is evidence, not a proof. The idea is that of FindStat, findstat.org.

    Examples
    --------
    >>> import pmcore
    >>> values = {table: len(set(table)) for table in pmcore.members("inversion-table", 4)}
    >>> print(*pmcore.find_statistics(values).matches[:2], sep=", ")
    distinct, dim∘Λ
    >>> print(pmcore.find_statistics([1, 11, 11, 1], "partition-matrix").matches[0])
    dim − 1
    """
    progress = arguments.callback(progress, "progress")
    is_blank = isinstance(family, str) and not family  # as from a form in which no family was chosen
    chosen = None if family is None or is_blank else registry.family(family)
    given = finder_input(text, chosen)
    families = [chosen] if chosen else list(registry.families())
    if isinstance(given, dict):
        return _from_distribution(given, families, progress)
    if not chosen:
        # The members of a subfamily are also read in the family that contains it.
        families = [candidate for candidate in families if not candidate.within]
    return _from_values(given, families, progress)
