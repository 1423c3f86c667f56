"""Is a reader's map a bijection between two classes, and what does it do?

Apply the map to every member of the source up to some size, the smallest first, and keep the table of images. The first
counterexample to each property (well defined, injective, onto, carries the statistics) is then a smallest one. The same
table shows which known statistics the map carries (see `comparisons`) and which patterns its images avoid (`images`).
"""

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
from pmcore.lab import comparisons, images, populations
from pmcore.lab.populations import Domain, Expressions, Population, tuple_text
from pmcore.query import conditions, cost
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.planner import Query

Function = Callable[[Any], Any]
Rule = str | Function | Sequence[str | Function]
"""A map as a reader gives it: a function, the name of a map, or several of these to apply in order."""

# The kinds of flaw, each named for the property that fails.
WELL_DEFINED = "well defined"
INJECTIVE = "injective"
ONTO = "onto"
CARRIES = "carries"

_PATTERNS_NAMED = 12  # a sentence names so many, and counts the others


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
        shown = list(self.sources)
        if self.image is not None:
            shown.append(self.image)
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
        failures = {flaw.kind for flaw in self.flaws}
        checked = f"for 1 ≤ n ≤ {self.max_n} ({plural(self.cases, 'object')})"
        if WELL_DEFINED in failures:
            return "The map is not well defined."
        if self.is_bijection:
            return f"The map is a bijection {checked}. That is a check, not a proof."
        if INJECTIVE in failures and ONTO in failures:
            return f"The map is well defined {checked}, but neither injective nor onto."
        if INJECTIVE in failures:
            return f"The map is well defined and onto {checked}, but not injective."
        return f"The map is well defined and injective {checked}, but not onto."

    @property
    def image(self) -> str:
        """What the images avoid, in a sentence; nothing if no pattern was found."""
        if not self.avoided:
            return ""
        patterns = ", ".join(self.avoided[:_PATTERNS_NAMED])
        if len(self.avoided) > _PATTERNS_NAMED:
            patterns += f", and {len(self.avoided) - _PATTERNS_NAMED} more"
        sentence = f"Up to size {self.max_n}, which is as far as we checked, every image avoids {patterns}."
        if self.is_class:
            these = "this pattern" if len(self.avoided) == 1 else "these patterns"
            sentence += f" Conversely, at those sizes, every object of that family that avoids {these} is an image."
        return sentence

    def _observations(self) -> list[str]:
        """Return the sentences about what the map carries and what its images avoid, where there is any to say."""
        sentences = []
        if self.carried:
            carried = ", ".join(f"{left} → {right}" for left, right in self.carried)
            sentences.append(f"It carries these statistics: {carried}.")
        if self.avoided:
            sentences.append(self.image)
        return sentences

    def __str__(self) -> str:
        messages = [flaw.message for flaw in self.flaws]
        return "\n".join([self.verdict, *messages, *self._observations()])

    def _repr_html_(self) -> str:
        flaws = [Html(flaw._repr_html_()) for flaw in self.flaws]
        observations = [tag("p", sentence) for sentence in self._observations()]
        return join(tag("p", self.verdict), flaws, observations)


def _check_is_function(step: object) -> None:
    """Refuse a step that is no function. Records other than maps can be called too, but are never meant."""
    is_other_record = isinstance(step, Record) and not isinstance(step, Map)
    if not callable(step) or is_other_record:
        raise PmError(f"A map must be a function, a map or its name, not {excerpt(step)}.")


def _check_accepts(map_: Map[Any, Any], family: Family[Any]) -> None:
    """Refuse a map that takes another kind of object than the members of this family."""
    source = registry.family(map_.source)
    if source.value_type is not family.value_type:
        raise PmError(f"The map {map_.name} takes {source.nouns}, but here it would get {family.nouns}.")


def _steps_of(rule: Rule, source: Family[Any], target: Family[Any]) -> list[Function]:
    """Return the functions to apply in turn. Maps that do not fit together are refused before any is applied."""
    given = populations.listed(rule)
    if not given:
        return [partial(routes.follow, routes.route(source, target))]

    steps: list[Function] = []
    reached = source  # the family that the steps so far lead to
    is_certain = True  # after a reader's function, `reached` is only presumed
    for item in given:
        step = registry.find_map(item, near=reached) if isinstance(item, str) else item
        _check_is_function(step)
        if isinstance(step, Map):
            if is_certain:
                _check_accepts(step, reached)
            reached = registry.family(step.target)
            is_certain = True
        else:
            reached = target
            is_certain = False
        steps.append(step)
    if reached.value_type is not target.value_type:
        raise PmError(f"These maps lead to {reached.nouns}, but the target consists of {target.nouns}.")
    return steps


def _apply(steps: Sequence[Function], value: Any) -> Any:
    """Apply the steps in turn. A lazy result, as `reversed` gives, is made a list."""
    for step in steps:
        value = step(value)
    return list(value) if isinstance(value, Iterator) else value


def _image_or_flaw(value: Any, steps: Sequence[Function], target: Query) -> Any:
    """Return the image of an object as a member of the target, or the `Flaw` that says why it has none there."""

    def flaw(fault: str, image: object = None) -> Flaw:
        shown = image if isinstance(image, target.family.value_type) else None
        return Flaw(WELL_DEFINED, f"Not well defined: {value} {fault}", [value], shown)

    try:
        result = _apply(steps, value)
    except PmError as error:
        return flaw(f"has no image. {as_sentence(error)}")
    except (Exception, SystemExit) as error:  # the reader's function may fail in any way
        return flaw(f"has no image. {type(error).__name__}: {error}")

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


def _first_collision(image_of: dict[Any, Any]) -> Flaw | None:
    """Find the first object that has the same image as an earlier one."""
    preimage_of: dict[Any, Any] = {}
    for value, image in image_of.items():
        earlier = preimage_of.setdefault(image, value)
        if earlier is not value:
            return Flaw(INJECTIVE, f"Not injective: {earlier} and {value} both go to {image}.", [earlier, value], image)
    return None


def _first_missed(image_set: set[Any], codomain: Population) -> Flaw | None:
    """Find the first member of the target that is not an image."""
    for member in codomain.members:
        if member not in image_set:
            return Flaw(ONTO, f"Not onto: no object is mapped to {member}.", [], member)
    return None


class _JointStatistic:
    """A tuple of statistics on one family. Making it refuses a name that is not known there."""

    def __init__(self, family: Family[Any], expressions: Sequence[Expression]) -> None:
        self._functions = [conditions.parse(family, expression).evaluate for expression in expressions]
        self.name = tuple_text(populations.names_of(expressions))

    def values_on(self, member: Any) -> list[Any]:
        return [function(member) + 0 for function in self._functions]  # + 0 makes a truth value a number


def _first_uncarried(image_of: dict[Any, Any], left: _JointStatistic, right: _JointStatistic) -> Flaw | None:
    """Find the first object on which the statistics `left` differ from the statistics `right` of its image."""
    for value, image in image_of.items():
        before = left.values_on(value)
        after = right.values_on(image)
        if before != after:
            fault = f"the value is {tuple_text(before)} on {value}, but {tuple_text(after)} on its image {image}"
            return Flaw(CARRIES, f"It does not carry {left.name} to {right.name}: {fault}.", [value], image)
    return None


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
    source_query = populations.query_of(source)
    target_query = populations.query_of(target)
    lefts, rights = populations.paired(left, right)
    steps = _steps_of(rule, source_query.family, target_query.family)
    progress = arguments.callback(progress, "progress")
    left_statistic = _JointStatistic(source_query.family, lefts)
    right_statistic = _JointStatistic(target_query.family, rights)
    max_n = populations.size_for(max_n, source_query, target_query)

    domain = Population(source_query, max_n, progress)
    codomain = Population(target_query, max_n, progress)
    domain.check_not_empty()
    image_of: dict[Any, Any] = {}
    for value in cost.reporting(domain.members, len(domain.members), progress):
        outcome = _image_or_flaw(value, steps, target_query)
        if isinstance(outcome, Flaw):
            cases = len(image_of) + 1
            return BijectionReport(value.size, cases, flaws=[outcome], carried=[], avoided=[], is_class=False)
        image_of[value] = outcome

    observed = comparisons.carried_between(domain.family, codomain.family, domain.members, list(image_of.values()))
    image_set = set(image_of.values())
    flaws = [
        _first_collision(image_of),
        _first_missed(image_set, codomain),
        _first_uncarried(image_of, left_statistic, right_statistic),
    ]
    avoidance = images.avoided(codomain.family, image_set, max_n)
    return BijectionReport(
        max_n,
        cases=len(image_of),
        flaws=[flaw for flaw in flaws if flaw is not None],
        carried=[(pair.shifted, pair.right) for pair in observed if pair.exactly],
        avoided=avoidance.patterns,
        is_class=avoidance.is_class,
    )
