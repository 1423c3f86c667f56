"""Finding the tuples of statistics that have the same joint distribution, within a family or across two."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError
from pmcore.core.integers import plural, signed
from pmcore.drawing.html import join, tag
from pmcore.lab import comparisons, mismatches
from pmcore.lab import populations as sides
from pmcore.lab.mismatches import Mismatch, shifted_name
from pmcore.lab.populations import Domain, Expressions, Population
from pmcore.query import conditions
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.planner import Query

_Pair = tuple[str, str]
_Pairs = tuple[_Pair, ...]

_FEW = 300  # objects on which a candidate is tried first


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
        by = f", by the bijection {self.map.name}" if self.map else ""
        return f"{sides.tuple_text(self.left)} ~ {sides.tuple_text(self.right)}{by}"


class _ReportFields(NamedTuple):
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
        found = plural(len(self.symmetries), "joint equidistribution")
        subject = "It cannot" if len(self.symmetries) == 1 else "None of them can"
        return f"Found {found}, checked for {sizes} but not proved. {subject} be extended by another of the statistics."

    @property
    def _omissions(self) -> str:
        """A sentence about the statistics that were not compared; nothing if all were."""
        if not self.left_out:
            return ""
        return f"Some statistics were left out because they add no information: {'; '.join(self.left_out)}."

    def __str__(self) -> str:
        left_out = [self._omissions] if self.left_out else []
        return "\n".join([*map(str, self.symmetries), self.verdict, *map(str, self._mismatches), *left_out])

    def _repr_html_(self) -> str:
        return join(tag("p", line) for line in str(self).splitlines())


class _Columns:
    """The statistics of a side that say something of their own, each shifted to start at 0."""

    def __init__(self, side: Population, expressions: Sequence[Expression]) -> None:
        self.side, self.sizes = side, [value.size for value in side.members]
        side.require_members()
        self.unshifted: mismatches.Columns = {}
        self.values, self.origins, self.left_out = dict[str, list[Any]](), dict[str, Any](), list[str]()
        for each in expressions:
            name, column = conditions.label(each, "A statistic"), side.column(each)
            while name in self.origins:  # two functions without a name
                name += "′"
            self.unshifted[name] = column
            self.origins[name] = least = comparisons.origin(self.sizes, column)
            column = [value - least for value in column]
            if len(set(zip(self.sizes, column, strict=True))) == len(set(self.sizes)):
                self.left_out.append(f"{name} depends only on n")
            elif same := next((other for other, values in self.values.items() if values == column), ""):
                self.left_out.append(f"{name} = {same}{signed(least - self.origins[same])}")
            else:
                self.values[name] = column
        self.few = bisect_right(self.sizes, self.sizes[_FEW] - 1) if len(self.sizes) > _FEW else 0

    def joint(self, names: Sequence[str], count: int | None) -> dict[tuple[Any, ...], int]:
        return dict(Counter(zip(self.sizes[:count], *(self.values[name] for name in names), strict=False)))


class _Search:
    """Any part of an equidistribution is one, so the longest are found like the maximal cliques of a graph."""

    def __init__(self, one: _Columns, other: _Columns, progress: Progress) -> None:
        self.one, self.other, self._progress, self._tries = one, other, progress, 0
        self._holds = cache(self._test)

    def _test(self, pairs: frozenset[_Pair]) -> bool:
        lefts, rights = zip(*pairs, strict=True)
        if min(len(set(lefts)), len(set(rights))) < len(pairs):
            return False
        self._tries += 1
        limits.require(self._tries, limits.SYMMETRY_TRIES, "the number of tuples of statistics to compare")
        if self._progress:
            self._progress(self._tries, 0)
        return all(self.one.joint(lefts, count) == self.other.joint(rights, count) for count in (self.one.few, None))

    def fits(self, pairs: _Pairs) -> bool:
        return self._holds(frozenset(pairs))

    def longest(self, chosen: _Pairs, rest: _Pairs, passed: _Pairs) -> Iterator[_Pairs]:
        """Each of `rest` and `passed` fits with `chosen`. What one of `passed` can extend was found before."""
        if not rest or self.fits(chosen + rest):
            if chosen + rest and not any(self.fits((*chosen, *rest, each)) for each in passed):
                yield chosen + rest
            return
        # Whatever avoids all the others lies within one tuple that fits, and is found with the last of those.
        together: _Pairs = ()
        for pair in rest:
            together += (pair,) * self.fits((*chosen, *together, pair))
        others = tuple(pair for pair in rest if pair not in together)
        for index, pair in enumerate(others):
            later, earlier = others[index + 1 :] + together, passed + others[:index]
            kept = (
                tuple(each for each in listed if self.fits((pair, each)) and self.fits((*chosen, pair, each)))
                for listed in (later, earlier)
            )
            yield from self.longest((*chosen, pair), *kept)
        yield from self.longest(chosen, together, passed + others)


def _in_cycles(pairs: _Pairs, order: Sequence[str]) -> _Pairs:
    """So that a swap reads (a, b) ~ (b, a); what stays in place comes last."""
    images, found = dict(sorted(pairs, key=lambda pair: (pair[0] == pair[1], order.index(pair[0])))), []
    for name in list(images):
        while name in images:
            found.append((name, name := images.pop(name)))
    return tuple(found)


def _explanations(one: _Columns, other: _Columns) -> Iterator[tuple[Any, set[_Pair]]]:
    """Each bijection between the two sides that is known here, with the pairs that it carries."""
    places = {value: index for index, value in enumerate(other.side.members)}
    for map_ in one.side.family.maps:
        if map_.inverse and registry.family(map_.target).value_type is other.side.family.value_type:
            images = [places.get(map_.forward(value)) for value in one.side.members]
            if len(images) == len(places) and None not in images:
                moved = {name: [column[at or 0] for at in images] for name, column in other.values.items()}
                yield map_, {(a, b) for a, left in one.values.items() for b, right in moved.items() if left == right}


def _statistics(query: Query, given: Expressions) -> list[Expression]:
    listed = sides.listed(given)
    for each in listed:
        conditions.parse(query.family, each)
    return listed or [name for name, each in registry.numeric_statistics(query.family).items() if each.kind == "number"]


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
    start = sides.query_of(source)
    statistics, target_statistics = sides.listed(statistics), sides.listed(target_statistics)
    end, lefts = start if target is None else sides.query_of(target), _statistics(start, statistics)
    rights = _statistics(end, target_statistics or (lefts if target is None else ()))
    progress, size = arguments.callback(progress, "progress"), sides.size_for(max_n, start, end)
    is_within = start.normalized == end.normalized
    one = _Columns(Population(start, size, progress), lefts)
    other = one if is_within and lefts == rights else _Columns(Population(end, size, progress), rights)
    if one.sizes != other.sizes:
        n = next(n for n in range(1, size + 1) if one.sizes.count(n) != other.sizes.count(n))
        numbers = f"{one.sizes.count(n):,} {sides.title_of(start)} and {other.sizes.count(n):,} {sides.title_of(end)}"
        raise PmError(
            f"No statistics can be equidistributed, because the counts differ: at n = {n} there are {numbers}."
        )
    search, found = _Search(one, other, progress), dict[frozenset[_Pair], _Pairs]()
    singles = tuple((a, b) for a in one.values for b in other.values if search.fits(((a, b),)))
    for pairs in sorted(_in_cycles(each, list(one.values)) for each in search.longest((), singles, ())):
        is_trivial = is_within and all(one.values[a] == other.values[b] for a, b in pairs)
        if not is_trivial and not (other is one and frozenset((b, a) for a, b in pairs) in found):
            found[frozenset(pairs)] = pairs
    known = list(_explanations(one, other)) if found else []

    def written(pairs: _Pairs) -> Symmetry:
        shifts = ((a, other.origins[b] - one.origins[a]) for a, b in pairs)
        left = tuple(shifted_name(name, shift) for name, shift in shifts)
        return Symmetry(
            left, tuple(b for _, b in pairs), next((m for m, carried in known if carried >= set(pairs)), None)
        )

    ordered = sorted(found.values(), key=lambda pairs: (-len(pairs), -sum(a != b for a, b in pairs)))
    report = SymmetryReport(list(map(written, ordered)), size, list(dict.fromkeys(one.left_out + other.left_out)))
    if statistics and target_statistics:
        report._mismatches = mismatches.of_tuples(one.sizes, one.unshifted, other.unshifted)
    if not (report.symmetries or report._mismatches):
        report._mismatches = mismatches.of_closest_pairs(one.sizes, one.unshifted, other.unshifted)
    return report
