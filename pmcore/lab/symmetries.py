"""Which tuples of statistics have the same joint distribution, within one class or across two?

Evaluate the statistics on all small members of both classes, and let `symmetry_search` find the longest tuples that
agree. This module makes a report of them: it drops what is trivial or said twice, names a known bijection that explains
a symmetry where there is one, and asks `mismatches` for the reason when the expected symmetry is not there.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.core.map import Map
from pmcore.drawing.html import join, tag
from pmcore.lab import mismatches, populations, shifts
from pmcore.lab.mismatches import Mismatch
from pmcore.lab.populations import Domain, Expressions, Population, title_of, tuple_text
from pmcore.lab.symmetry_search import Pair, Pairing, PairingSearch, StatisticTable
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress

_CarriedPairs = dict[Map[Any, Any], set[Pair]]
"""For each known bijection between two populations, the pairs of statistics that it carries."""


class Symmetry(NamedTuple):
    """Two tuples of statistics with the same joint distribution at each size that was tried.

    Attributes
    ----------
    left : tuple[str, ...]
        On the first side, each perhaps with a shift.
    right : tuple[str, ...]
        On the second.
    map : Map | None
        One of pmcore’s bijections that carries the first to the second, if one does.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.find_symmetries("permutation", statistics="inv, maj", max_n=5).symmetries[0])
    (inv, maj) ~ (maj, inv)
    """

    left: tuple[str, ...]
    right: tuple[str, ...]
    map: Any = None

    def __str__(self) -> str:
        text = f"{tuple_text(self.left)} ~ {tuple_text(self.right)}"
        if self.map:
            text += f", by the bijection {self.map.name}"
        return text


class _ReportFields(NamedTuple):
    """The fields of a `SymmetryReport`. They have a class of their own so that the report can hold more than them."""

    symmetries: list[Symmetry]
    max_n: int
    left_out: list[str]


class SymmetryReport(_ReportFields):
    """What `find_symmetries` found. `str` gives a line for each, and says where any that was asked for fails.

    Attributes
    ----------
    symmetries : list[Symmetry]
        Those to which no further pair can be added, the longest first. Any part of one holds too.
    max_n : int
        The last size that was tried.
    left_out : list[str]
        Why some statistics were not tried: they depend only on the size, or repeat another one.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.find_symmetries("nondecreasing-inversion-table", statistics="asc, des, distinct").left_out
    ['des depends only on n', 'distinct = asc + 1']
    """

    # Not a field, since programs unpack the report as a tuple of three.
    _mismatches: Sequence[Mismatch] = ()

    @property
    def verdict(self) -> str:
        """How far to trust them."""
        sizes = f"1 ≤ n ≤ {self.max_n}"
        if not self.symmetries:
            return f"No two of the statistics that were compared are equidistributed for {sizes}."
        tally = plural(len(self.symmetries), "joint equidistribution")
        subject = "It cannot" if len(self.symmetries) == 1 else "None of them can"
        return f"Found {tally}, checked for {sizes} but not proved. {subject} be extended by another of the statistics."

    @property
    def _omissions(self) -> str:
        """A sentence about the statistics that were not compared; nothing if all were."""
        if not self.left_out:
            return ""
        return f"Some statistics were left out because they add no information: {'; '.join(self.left_out)}."

    def __str__(self) -> str:
        lines = [*map(str, self.symmetries), self.verdict, *map(str, self._mismatches)]
        if self.left_out:
            lines.append(self._omissions)
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return join(tag("p", line) for line in str(self).splitlines())


def _statistics_to_try(family: Family[Any], given: list[Expression]) -> list[Expression]:
    """Return the statistics that were given, once they are checked, or by default all that count something."""
    if given:
        populations.check_statistics(family, given)
        return given
    return [name for name, statistic in registry.numeric_statistics(family).items() if statistic.kind == "number"]


def _check_same_counts(source: Population, target: Population) -> None:
    """Refuse two populations that have different numbers of members at some size."""
    for n in range(1, source.max_n + 1):
        source_count = source.sizes.count(n)
        target_count = target.sizes.count(n)
        if source_count != target_count:
            counts = f"{source_count:,} {title_of(source.query)} and {target_count:,} {title_of(target.query)}"
            raise PmError(
                f"No statistics can be equidistributed, because the counts differ: at n = {n} there are {counts}."
            )


def _in_cycles(pairing: Pairing, names: Sequence[str]) -> Pairing:
    """Order the pairs along their cycles, so that a swap reads (a, b) ~ (b, a).

    The cycles come in the order of the `names`, but a statistic that is paired with itself comes last.

    >>> _in_cycles((("a", "a"), ("b", "d"), ("c", "e"), ("d", "b")), "abcd")
    (('b', 'd'), ('d', 'b'), ('c', 'e'), ('a', 'a'))
    """
    partners = dict(pairing)
    starts = sorted(partners, key=lambda name: (partners[name] == name, names.index(name)))
    ordered = []
    for name in starts:
        while name in partners:
            partner = partners.pop(name)
            ordered.append((name, partner))
            name = partner
    return tuple(ordered)


def _is_identity(pairing: Pairing, source: StatisticTable, target: StatisticTable) -> bool:
    """Say whether a pairing within one class only pairs each statistic with itself, perhaps under another name."""
    return all(source.columns[left] == target.columns[right] for left, right in pairing)


def _without_inverses(pairings: Iterable[Pairing]) -> list[Pairing]:
    """Keep only the first of a pairing and its inverse. Within one table, the two say the same."""
    kept: dict[frozenset[Pair], Pairing] = {}
    for pairing in pairings:
        inverse = frozenset((right, left) for left, right in pairing)
        if inverse not in kept:
            kept[frozenset(pairing)] = pairing
    return list(kept.values())


def _prominence(pairing: Pairing) -> tuple[int, int]:
    """Return the key that sorts the longest pairings first, and among them those that move the most statistics."""
    moved = [left for left, right in pairing if left != right]
    return -len(pairing), -len(moved)


def _pairings_to_report(
    source: StatisticTable, target: StatisticTable, is_one_class: bool, progress: Progress
) -> list[Pairing]:
    """Search for the maximal pairings, and return those that say something new, the most prominent first."""
    names = list(source.columns)
    search = PairingSearch(source, target, progress)
    pairings = sorted(_in_cycles(pairing, names) for pairing in search.maximal_pairings())
    if is_one_class:
        pairings = [pairing for pairing in pairings if not _is_identity(pairing, source, target)]
    if source is target:
        pairings = _without_inverses(pairings)
    return sorted(pairings, key=_prominence)


def _pairs_carried(source: StatisticTable, target: StatisticTable, image_positions: list[int]) -> set[Pair]:
    """Return the pairs of statistics that a bijection carries, given where each image stands in the target."""
    on_images = {}
    for name, column in target.columns.items():
        on_images[name] = [column[position] for position in image_positions]
    all_pairs = product(source.columns, target.columns)
    return {(left, right) for left, right in all_pairs if source.columns[left] == on_images[right]}


def _known_bijections(source: StatisticTable, target: StatisticTable) -> _CarriedPairs:
    """Find the known bijections that take the one population to the other, with the pairs that each carries."""
    position_of = {member: position for position, member in enumerate(target.population.members)}
    carried: _CarriedPairs = {}
    for map_ in source.population.family.maps:
        if not map_.inverse or registry.family(map_.target).value_type is not target.population.family.value_type:
            continue
        images = map(map_.forward, source.population.members)
        image_positions = [position for position in map(position_of.get, images) if position is not None]
        # The populations are equally large, so an injective map is onto if no image falls outside the target.
        if len(image_positions) == len(position_of):
            carried[map_] = _pairs_carried(source, target, image_positions)
    return carried


def _as_symmetry(
    pairing: Pairing, source: StatisticTable, target: StatisticTable, bijections: _CarriedPairs
) -> Symmetry:
    """Write a pairing with the shifts that it needs, and with the first of the bijections that carries all of it."""
    lefts = []
    rights = []
    for left, right in pairing:
        shift = target.origins[right] - source.origins[left]
        lefts.append(shifts.shifted_name(left, shift))
        rights.append(right)
    explaining = (map_ for map_, carried in bijections.items() if carried.issuperset(pairing))
    return Symmetry(tuple(lefts), tuple(rights), next(explaining, None))


def _report(
    pairings: list[Pairing], source: StatisticTable, target: StatisticTable, are_both_named: bool
) -> SymmetryReport:
    """Report the pairings. A reader who named the statistics of both classes also hears if those two tuples differ."""
    bijections = _known_bijections(source, target) if pairings else {}
    symmetries = [_as_symmetry(pairing, source, target, bijections) for pairing in pairings]
    left_out = list(dict.fromkeys(source.left_out + target.left_out))  # each reason once
    report = SymmetryReport(symmetries, source.population.max_n, left_out)
    if are_both_named:
        report._mismatches = mismatches.of_tuples(source.sizes, source.unshifted, target.unshifted)
    if not symmetries and not report._mismatches:
        report._mismatches = mismatches.of_closest_pairs(source.sizes, source.unshifted, target.unshifted)
    return report


def find_symmetries(
    source: Domain,
    target: Domain | None = None,
    statistics: Expressions = (),
    target_statistics: Expressions = (),
    max_n: int | None = None,
    progress: Progress = None,
) -> SymmetryReport:
    """Find the tuples of statistics that are jointly equidistributed, within a family or across two.

    Parameters
    ----------
    source
        A family, its name, or a `Subfamily`.
    target
        Another. By default the source is compared with itself.
    statistics
        Those of the source to try: a list, or a text with commas. By default, all that count something.
    target_statistics
        Those of the target. By default all, or without a target the same as `statistics`.
    max_n
        The largest size. By default it is the largest with at most 6,000 objects.
    progress
        Called now and then with the work done and the work in all, which is 0 if it is not known.

    Returns
    -------
    SymmetryReport
        The longest such tuples. Within a family, a symmetry and its inverse are one.

    Raises
    ------
    PmError
        If a name is unknown, or the two sides have different counts.
    LimitError
        Past 100,000 objects of one size, or 100,000 comparisons.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.find_symmetries("ascent-sequence", statistics="asc, rep, zeros, maximals").symmetries[0])
    (asc, rep, zeros, maximals) ~ (rep, asc, maximals, zeros)
    """
    source_query = populations.query_of(source)
    given_lefts = populations.listed(statistics)
    given_rights = populations.listed(target_statistics)
    target_query = source_query if target is None else populations.query_of(target)
    lefts = _statistics_to_try(source_query.family, given_lefts)
    rights = _statistics_to_try(target_query.family, given_rights)
    if target is None and not given_rights:
        rights = lefts
    progress = arguments.callback(progress, "progress")
    max_n = populations.size_for(max_n, source_query, target_query)

    is_one_class = source_query.normalized == target_query.normalized
    source_table = StatisticTable(Population(source_query, max_n, progress), lefts)
    if is_one_class and lefts == rights:
        target_table = source_table
    else:
        target_table = StatisticTable(Population(target_query, max_n, progress), rights)
    _check_same_counts(source_table.population, target_table.population)

    pairings = _pairings_to_report(source_table, target_table, is_one_class, progress)
    return _report(pairings, source_table, target_table, are_both_named=bool(given_lefts and given_rights))
