"""What a map does to statistics: which becomes which, and how any two compare."""

from bisect import bisect_right
from collections import Counter
from typing import Any, Literal, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.core.integers import signed
from pmcore.core.map import Map
from pmcore.core.members import gallery
from pmcore.drawing.html import Html, join, tag
from pmcore.query import conditions, cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.terms import combined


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
        return join(tag("p", str(self)), self.counterexample and Html(gallery(self.counterexample[:2])))


def comparison_work(name: str | Map[Any, Any], left: Expression, right: Expression, max_n: int) -> int:
    """The estimated work of a comparison; a hopeless one is refused."""
    map_ = registry.find_map(name)
    source = registry.family(map_.source)
    max_n = arguments.natural(max_n, "The largest size", least=1)
    both = combined(bool, conditions.parse(source, left), conditions.parse(registry.family(map_.target), right))
    return cost.require_affordable(lambda n: source.count(n) * (2 * cost.listing_work(n) + both.work(n)), max_n)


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
        One of its image.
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
    max_n, progress = arguments.integer(max_n, "The largest size"), arguments.callback(progress, "progress")
    comparison_work(map_, left, right, max_n)
    before, after = conditions.parse(source, left), conditions.parse(registry.family(map_.target), right)
    total, cases, first = sum(source.count(n) for n in range(1, max_n + 1)), 0, None
    for n in range(1, max_n + 1):
        lefts, rights = Counter[Any](), Counter[Any]()
        for value in cost.reporting(source.members(n), total, progress, cases):
            image = map_.forward(value)
            a, b = before.evaluate(value) + 0, after.evaluate(image) + 0  # + 0 makes a truth value a number
            lefts[a] += 1
            rights[b] += 1
            if a != b and first is None:
                first = Difference(value, image, a, b)
        cases += lefts.total()
        if lefts != rights:
            return Comparison(
                "different", n, cases, first, (n, dict(sorted(lefts.items())), dict(sorted(rights.items())))
            )
    return Comparison("equidistributed" if first else "equal", max_n, cases, first)


class ObservedPair(NamedTuple):
    """`right` of the image is `left` of the object plus `shift`: for each object, or only in distribution."""

    left: str
    right: str
    shift: int
    exactly: bool

    @property
    def shifted(self) -> str:
        return self.left + signed(self.shift)

    def __str__(self) -> str:
        return f"{self.shifted} → {self.right}"


def quick_size(map_: Map[Any, Any]) -> int:
    """The largest size at which a map can be surveyed in a moment."""
    return next(n for n in range(1, 11) if n == 10 or registry.family(map_.source).count(n + 1) > 3500)


def origin(sizes: list[int], values: list[int]) -> int:
    """The least value at the least size. Two statistics can be equidistributed only after a shift that aligns these."""
    return min(values[: bisect_right(sizes, sizes[0])])


def carried(map_: Map[Any, Any], max_n: int) -> list[ObservedPair]:
    """Every pair of statistics that the map relates at all sizes 1..`max_n`, leaving out constant ones."""
    source, target = registry.family(map_.source), registry.family(map_.target)
    limits.require(source.count(max_n), limits.SURVEYED_OBJECTS, f"the number of objects at n = {max_n}")
    if max_n < 2:
        raise PmError("The largest size must be at least 2, or the statistics cannot be told apart.")
    objects = [value for n in range(1, max_n + 1) for value in source.members(n)]
    return carried_between(source, target, objects, [map_.forward(value) for value in objects])


def carried_between(
    source: Family[Any], target: Family[Any], objects: list[Any], images: list[Any]
) -> list[ObservedPair]:
    """Each object has its image at the same place, and the first is the smallest."""
    sizes = [value.size for value in objects]
    before, after = (
        {name: list(map(each.function, values)) for name, each in registry.numeric_statistics(family).items()}
        for family, values in ((source, objects), (target, images))
    )

    def profile(values: list[int]) -> Counter[tuple[int, int]]:
        least = origin(sizes, values)
        return Counter(zip(sizes, (value - least for value in values), strict=True))

    profiles = {name: profile(values) for name, values in after.items()}
    found = []
    for left, lefts in before.items():
        own = profile(lefts)
        for right, rights in after.items() if len(own) > len(set(sizes)) else ():
            if own == profiles[right]:
                shift = origin(sizes, rights) - origin(sizes, lefts)
                found.append(
                    ObservedPair(left, right, shift, all(a + shift == b for a, b in zip(lefts, rights, strict=True)))
                )
    return found
