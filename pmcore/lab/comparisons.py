"""What does a map do to statistics?

`compare` takes one statistic of each object and one of its image, and goes through the objects size by size. The two
are equal, or only equidistributed, or neither. `carried` asks the same of every pair of known statistics at once, and
allows them to differ by a constant (see `shifts`).
"""

from collections import Counter
from typing import Any, Literal, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.core.integers import signed
from pmcore.core.map import Map
from pmcore.core.members import gallery
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import shifts
from pmcore.lab.shifts import Column, Columns
from pmcore.query import conditions, cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.sets import sort_key
from pmcore.query.terms import Term, combined, of_tree
from pmcore.query.tree import is_set

# By default, a survey of all statistics stays within this size, and within so many objects of one size.
_QUICK_SIZE = 10
_QUICK_OBJECTS = 3500


class Difference(NamedTuple):
    """The first object, by size and then by rank, on which two statistics disagree.

    Attributes
    ----------
    value : Value
        The object.
    image : Value
        Its image.
    left : int
        The first statistic, of the object.
    right : int
        The second, of the image.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.compare("insertion", "zeros", "des", 3).counterexample
    Difference(value=InversionTable([0]), image=Permutation([1]), left=1, right=0)
    """

    value: Any
    image: Any
    left: Any
    right: Any


class Comparison(NamedTuple):
    """What `compare` found. `str` says it in a sentence.

    Attributes
    ----------
    verdict : str
        `equal`, `equidistributed` or `different`.
    max_n : int
        The last size that was tried.
    cases : int
        The number of objects that were tried.
    counterexample : Difference | None
        The first object on which the two differ.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.compare("gamma", "dim", "asc + 1", 4)
    Comparison(verdict='equal', max_n=4, cases=23, counterexample=None, distributions=None)
    """

    verdict: Literal["equal", "equidistributed", "different"]
    max_n: int
    cases: int
    counterexample: Difference | None = None
    distributions: tuple[int, dict[Any, int], dict[Any, int]] | None = None
    """The least size at which the distributions differ, with both."""

    def __str__(self) -> str:
        checked = f"for 1 ≤ n ≤ {self.max_n} ({self.cases:,} objects)"
        if self.counterexample is None:
            return f"Equal object by object {checked}."
        value, image, left, right = self.counterexample
        smallest = (
            f"The smallest object on which they disagree is {value}: the first statistic is {left} there, "
            f"but the second is {right} on its image {image}."
        )
        if self.distributions is None:
            return f"Equidistributed {checked}, but not equal object by object. {smallest}"
        return f"Not equidistributed: the two distributions differ at n = {self.max_n}. {smallest}"

    def _repr_html_(self) -> str:
        pictures = None
        if self.counterexample is not None:
            pictures = Html(gallery([self.counterexample.value, self.counterexample.image]))
        return join(tag("p", str(self)), pictures)


def _terms(source: Family[Any], left: Expression, target: Family[Any], right: Expression) -> tuple[Term, Term]:
    """Read the two statistics. The values of both must be numbers, or those of both must be sets."""
    left_tree = conditions.tree_of(source, left, allow_set=True)
    right_tree = conditions.tree_of(target, right, allow_set=True)
    if is_set(left_tree) != is_set(right_tree):
        raise PmError("One of the statistics is a set and the other is a number. For the size of a set, write len(…).")
    return of_tree(source, left_tree), of_tree(target, right_tree)


def _value(term: Term, member: Any) -> Any:
    """Evaluate a statistic, and make a truth value a number."""
    value = term.evaluate(member)
    return int(value) if isinstance(value, bool) else value


def _in_order(counts: Counter[Any]) -> dict[Any, int]:
    return {value: counts[value] for value in sorted(counts, key=sort_key)}


def comparison_work(name: str | Map[Any, Any], left: Expression, right: Expression, max_n: int) -> int:
    """Estimate the work of a comparison, and refuse one that would take too long."""
    map_ = registry.find_map(name)
    source = registry.family(map_.source)
    target = registry.family(map_.target)
    max_n = arguments.natural(max_n, "The largest size", least=1)
    both_statistics = combined(bool, *_terms(source, left, target, right))

    def work_at(n: int) -> int:
        # Making the image is reckoned to cost as much as making the object.
        return source.count(n) * (2 * cost.listing_work(n) + both_statistics.work(n))

    return cost.require_affordable(work_at, max_n)


def compare(
    name: str | Map[Any, Any], left: Expression, right: Expression, max_n: int, progress: Progress = None
) -> Comparison:
    """Compare a statistic of each object with one of its image under a map.

    Parameters
    ----------
    name
        A map, or its name. Add `-inverse` to the name of a bijection for its inverse.
    left
        A statistic of the object: a name, an expression, a `Statistic` or a function.
    right
        One of its image. If the values of one statistic are sets, those of the other must be too.
    max_n
        The largest size. Size 0 is left out.
    progress
        Called now and then with the work done and the work in all.

    Returns
    -------
    Comparison
        Whether they are equal, only equidistributed, or neither, with a smallest counterexample.

    Raises
    ------
    PmError
        If a name is unknown, or an expression cannot be read.
    LimitError
        If the work is estimated to take over an hour, or two minutes in a browser.

    Notes
    -----
    Every object is listed, until the distributions differ. Agreement is a check, not a proof.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.compare("lambda", "sdes", "cdes", 5))
    Equal object by object for 1 ≤ n ≤ 5 (153 objects).
    >>> pmcore.compare("insertion", "sdes", "fishburn_pattern", 5).verdict
    'equidistributed'
    """
    map_ = registry.find_map(name)
    source = registry.family(map_.source)
    target = registry.family(map_.target)
    max_n = arguments.integer(max_n, "The largest size")
    progress = arguments.callback(progress, "progress")
    comparison_work(map_, left, right, max_n)  # refuses a hopeless size
    left_statistic, right_statistic = _terms(source, left, target, right)

    total = sum(source.count(n) for n in range(1, max_n + 1))
    cases = 0
    counterexample = None
    for n in range(1, max_n + 1):
        left_counts = Counter[Any]()
        right_counts = Counter[Any]()
        for value in cost.reporting(source.members(n), total, progress, cases):
            image = map_.forward(value)
            before = _value(left_statistic, value)
            after = _value(right_statistic, image)
            left_counts[before] += 1
            right_counts[after] += 1
            if before != after and counterexample is None:
                counterexample = Difference(value, image, before, after)
        cases += left_counts.total()
        if left_counts != right_counts:
            distributions = (n, _in_order(left_counts), _in_order(right_counts))
            return Comparison("different", n, cases, counterexample, distributions)
    if counterexample is None:
        return Comparison("equal", max_n, cases)
    return Comparison("equidistributed", max_n, cases, counterexample)


class ObservedPair(NamedTuple):
    """Two statistics that a map was seen to relate: `right` of the image is `left` of the object plus `shift`.

    If `exactly` is true, that holds for each object. Otherwise the two only have the same distribution.
    """

    left: str
    right: str
    shift: int
    exactly: bool

    @property
    def shifted(self) -> str:
        """The left statistic with its shift, as in `asc + 1`."""
        return self.left + signed(self.shift)

    def __str__(self) -> str:
        return f"{self.shifted} → {self.right}"


def quick_size(map_: Map[Any, Any]) -> int:
    """Return the largest size up to which `carried` can survey a map in a moment."""
    source = registry.family(map_.source)
    for n in range(2, _QUICK_SIZE + 1):
        if source.count(n) > _QUICK_OBJECTS:
            return n - 1
    return _QUICK_SIZE


def carried(map_: Map[Any, Any], max_n: int) -> list[ObservedPair]:
    """Find every pair of known statistics that a map relates at all the sizes 1 to `max_n`."""
    source = registry.family(map_.source)
    target = registry.family(map_.target)
    limits.require(source.count(max_n), limits.SURVEYED_OBJECTS, f"the number of objects at n = {max_n}")
    if max_n < 2:
        raise PmError("The largest size must be at least 2, or the statistics cannot be told apart.")
    objects = [value for n in range(1, max_n + 1) for value in source.members(n)]
    images = [map_.forward(value) for value in objects]
    return carried_between(source, target, objects, images)


def _known_columns(family: Family[Any], members: list[Any]) -> Columns:
    """Evaluate every statistic of a family on some of its members."""
    statistics = registry.numeric_statistics(family)
    return {name: list(map(statistic.function, members)) for name, statistic in statistics.items()}


def _profile(sizes: list[int], column: Column) -> Counter[tuple[int, int]]:
    """Return the distribution of a statistic at every size, in a form that adding a constant does not change."""
    return Counter(zip(sizes, shifts.from_origin(sizes, column), strict=True))


def carried_between(
    source: Family[Any], target: Family[Any], objects: list[Any], images: list[Any]
) -> list[ObservedPair]:
    """Find every statistic of the objects that, up to a shift, has the distribution of a statistic of their images.

    The objects come in order of size, and the images in the same order. A statistic that depends only on the size is
    left out.
    """
    sizes = [value.size for value in objects]
    left_columns = _known_columns(source, objects)
    right_columns = _known_columns(target, images)
    right_profiles = {name: _profile(sizes, column) for name, column in right_columns.items()}

    pairs = []
    for left, left_column in left_columns.items():
        if shifts.depends_only_on_size(sizes, left_column):
            continue
        left_profile = _profile(sizes, left_column)
        for right, right_column in right_columns.items():
            if left_profile == right_profiles[right]:
                shift = shifts.shift_between(sizes, left_column, right_column)
                exactly = all(before + shift == after for before, after in zip(left_column, right_column, strict=True))
                pairs.append(ObservedPair(left, right, shift, exactly))
    return pairs
