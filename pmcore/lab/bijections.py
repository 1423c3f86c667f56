"""Testing a reader's map: whether it is a bijection, which statistics it carries, and what its image avoids."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from pmcore.core import arguments, registry, routes
from pmcore.core.errors import PmError, as_sentence, excerpt
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.core.map import Map
from pmcore.core.members import gallery
from pmcore.core.registry import Record
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import comparisons, images
from pmcore.lab import populations as sides
from pmcore.lab.populations import Domain, Expressions, Population
from pmcore.query import conditions, cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.planner import Query

Function = Callable[[Any], Any]
Rule = str | Function | Sequence[str | Function]

WELL_DEFINED, INJECTIVE, ONTO, CARRIES = "well defined", "injective", "onto", "carries"
_NAMED = 12  # patterns in a sentence


class Flaw(NamedTuple):
    """The first counterexample to one property of a map, by size and then by rank.

    Attributes
    ----------
    kind : str
        What fails: `well defined`, `injective`, `onto`, or `carries` for the statistics that were asked for.
    message : str
        In a sentence or two.
    sources : list[Value]
        The objects that show it.
    image : Value | None
        Where they go, if that is an object of the target’s kind; or the object that nothing goes to.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.check_bijection("card", "partition-matrix", "fishburn-matrix", max_n=4).flaws[0].sources
    [CompositionMatrix([[[1], [2]], [[], [3]]]), CompositionMatrix([[[1], [3]], [[], [2]]])]
    """

    kind: str
    message: str
    sources: list[Any]
    image: Any = None

    def _repr_html_(self) -> str:
        shown = [*self.sources, *([] if self.image is None else [self.image])]
        return join(tag("p", self.message), Html(gallery(shown)))


class BijectionReport(NamedTuple):
    """What `check_bijection` found. `str` says all of it.

    Attributes
    ----------
    max_n : int
        The last size that was tried.
    cases : int
        The number of objects that were tried.
    flaws : list[Flaw]
        One for each property that fails. If the map is not well defined, nothing else is tested.
    carried : list[tuple[str, str]]
        Each statistic of an object, perhaps with a shift, that equals one of its image.
    avoided : list[str]
        The minimal patterns that occur in the target’s family but in no image.
    is_class : bool
        Whether the images are all the members of that family that avoid them.

    Examples
    --------
    >>> import pmcore
    >>> report = pmcore.check_bijection(sorted, "inversion-table", "inversion-table", max_n=5)
    >>> [flaw.kind for flaw in report.flaws], report.avoided, report.is_class
    (['injective', 'onto'], ['10'], True)
    """

    max_n: int
    cases: int
    flaws: list[Flaw]
    carried: list[tuple[str, str]]
    avoided: list[str]
    is_class: bool

    @property
    def is_bijection(self) -> bool:
        """Whether it is one at the sizes that were tried."""
        return all(flaw.kind == CARRIES for flaw in self.flaws)

    @property
    def verdict(self) -> str:
        """Which properties hold."""
        fails = {flaw.kind for flaw in self.flaws}
        checked = f"for 1 ≤ n ≤ {self.max_n} ({plural(self.cases, 'object')})"
        if WELL_DEFINED in fails:
            return "The map is not well defined."
        if self.is_bijection:
            return f"The map is a bijection {checked}. That is a check, not a proof."
        holds = f" and {ONTO if INJECTIVE in fails else INJECTIVE}" * (not {INJECTIVE, ONTO} <= fails)
        lacks = f"not {INJECTIVE if INJECTIVE in fails else ONTO}" if holds else "neither injective nor onto"
        return f"The map is well defined{holds} {checked}, but {lacks}."

    @property
    def image(self) -> str:
        """What the images avoid, in a sentence; nothing if no pattern was found."""
        if not self.avoided:
            return ""
        patterns = ", ".join(self.avoided[:_NAMED])
        if len(self.avoided) > _NAMED:
            patterns += f", and {len(self.avoided) - _NAMED} more"
        sentence = f"Up to size {self.max_n}, which is as far as we checked, every image avoids {patterns}."
        if self.is_class:
            these = "this pattern" if len(self.avoided) == 1 else "these patterns"
            sentence += f" Conversely, at those sizes, every object of that family that avoids {these} is an image."
        return sentence

    def _sentences(self) -> list[str]:
        carried = ", ".join(f"{left} → {right}" for left, right in self.carried)
        return [each for each in (carried and f"It carries these statistics: {carried}.", self.image) if each]

    def __str__(self) -> str:
        return "\n".join([self.verdict, *(flaw.message for flaw in self.flaws), *self._sentences()])

    def _repr_html_(self) -> str:
        flaws = (Html(flaw._repr_html_()) for flaw in self.flaws)
        return join(tag("p", self.verdict), flaws, (tag("p", each) for each in self._sentences()))


def _steps(rule: Rule, source: Family[Any], target: Family[Any]) -> list[Function]:
    """Maps whose kinds of object do not fit together are refused here, before any is applied."""
    if not (given := sides.listed(rule)):
        return [partial(routes.follow, routes.route(source, target))]
    steps, kind = list[Function](), source
    for each in given:
        step = registry.find_map(each, near=kind) if isinstance(each, str) else each
        if not callable(step) or (isinstance(step, Record) and not isinstance(step, Map)):
            raise PmError(f"A map must be a function, a map or its name, not {excerpt(step)}.")
        is_known = not steps or isinstance(steps[-1], Map)  # a function may give anything
        if is_known and isinstance(step, Map) and registry.family(step.source).value_type is not kind.value_type:
            raise PmError(
                f"The map {step.name} takes {registry.family(step.source).nouns}, but here it would get {kind.nouns}."
            )
        kind = registry.family(step.target) if isinstance(step, Map) else target
        steps.append(step)
    if kind.value_type is not target.value_type:
        raise PmError(f"These maps lead to {kind.nouns}, but the target consists of {target.nouns}.")
    return steps


def _image(value: Any, steps: Sequence[Function], target: Query) -> Any:
    """The image in the target, or else the `Flaw`."""

    def flaw(fault: str, image: object = None) -> Flaw:
        shown = image if isinstance(image, target.family.value_type) else None
        return Flaw(WELL_DEFINED, f"Not well defined: {value} {fault}", [value], shown)

    result = value
    try:
        for step in steps:
            result = step(result)
        result = list(result) if isinstance(result, Iterator) else result
    except (Exception, SystemExit) as error:  # the reader's function may fail in any way
        cause = as_sentence(error) if isinstance(error, PmError) else f"{type(error).__name__}: {error}"
        return flaw(f"has no image. {cause}")
    try:
        image = target.family._member(result)
    except PmError as error:
        shown = result if isinstance(result, Value) else excerpt(result, 80)
        return flaw(f"goes to {shown}, which is not {target.family.a_noun}. {as_sentence(error)}", result)
    if image.size != value.size:
        return flaw(f"has size {value.size}, but its image {image} has size {image.size}.", image)
    if target.test and not target.test.evaluate(image):
        return flaw(f"goes to {image}, which does not meet the condition {target.where}.", image)
    return image


def _flaws(pairs: dict[Any, Any], target: Population) -> Iterator[Flaw]:
    first: dict[Any, Any] = {}
    collisions = [(first[image], value) for value, image in pairs.items() if first.setdefault(image, value) != value]
    for one, other in collisions[:1]:
        yield Flaw(INJECTIVE, f"Not injective: {one} and {other} both go to {pairs[one]}.", [one, other], pairs[one])
    for missed in [each for each in target.members if each not in first][:1]:
        yield Flaw(ONTO, f"Not onto: no object is mapped to {missed}.", [], missed)


def _uncarried(
    pairs: dict[Any, Any], families: Sequence[Family[Any]], expressions: Sequence[Sequence[Expression]]
) -> Iterator[Flaw]:
    before, after = (
        [conditions.parse(family, each).evaluate for each in listed]
        for family, listed in zip(families, expressions, strict=True)
    )
    names = [sides.tuple_text([conditions.label(each, "A statistic") for each in listed]) for listed in expressions]
    for value, image in pairs.items() if before else ():
        a, b = [each(value) + 0 for each in before], [each(image) + 0 for each in after]
        if a != b:
            fault = f"the value is {sides.tuple_text(a)} on {value}, but {sides.tuple_text(b)} on its image {image}"
            yield Flaw(CARRIES, f"It does not carry {names[0]} to {names[1]}: {fault}.", [value], image)
            return


def check_bijection(
    rule: Rule,
    source: Domain,
    target: Domain,
    left: Expressions = (),
    right: Expressions = (),
    max_n: int | None = None,
    progress: Progress = None,
) -> BijectionReport:
    """Test whether a map is well defined, injective and onto at each size, and see what it does.

    Parameters
    ----------
    rule
        A function from an object to an object or plain data; a map or its name; or a list of these, applied in order.
        A text may name several maps, with commas. With none, the fixed route is taken.
    source
        A family, its name, or a `Subfamily`.
    target
        Another.
    left
        Statistics that it is meant to carry: one, a list, or a text such as `"asc + 1, zeros"`.
    right
        As many of the target.
    max_n
        The largest size. By default it is the largest with at most 6,000 objects.
    progress
        Called now and then with the work done and the work in all.

    Returns
    -------
    BijectionReport
        The smallest counterexamples, the statistics that are carried, and the patterns that the images avoid.

    Raises
    ------
    PmError
        If a name is unknown, or the maps do not fit together. An error in a function is reported as a flaw.
    LimitError
        Past 100,000 objects of one size.

    Examples
    --------
    >>> import pmcore
    >>> avoiding = lambda pattern: pmcore.Subfamily("permutation", f"avoids({pattern})")
    >>> print(pmcore.check_bijection(reversed, avoiding(132), avoiding(213), max_n=5))
    The map is not well defined.
    Not well defined: [3,1,2] goes to [2,1,3], which does not meet the condition avoids(213).
    """
    start, end, expressions = sides.query_of(source), sides.query_of(target), sides.paired(left, right)
    families = start.family, end.family
    steps, progress = _steps(rule, *families), arguments.callback(progress, "progress")
    list(_uncarried({}, families, expressions))  # refuses a wrong name before the work
    size, pairs = sides.size_for(max_n, start, end), dict[Any, Any]()
    members = Population(start, size, progress).require_members()
    for value in cost.reporting(members, len(members), progress):
        if isinstance(image := _image(value, steps, end), Flaw):
            return BijectionReport(value.size, len(pairs) + 1, [image], [], [], False)
        pairs[value] = image
    found = comparisons.carried_between(*families, members, list(pairs.values()))
    return BijectionReport(
        size,
        len(pairs),
        [*_flaws(pairs, Population(end, size, progress)), *_uncarried(pairs, families, expressions)],
        [(each.shifted, each.right) for each in found if each.exactly],
        *images.avoided(end.family, set(pairs.values()), size),
    )
