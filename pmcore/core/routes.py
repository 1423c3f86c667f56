"""Getting from one family to another: the fixed routes, and all the forms of an object.

A route takes the direct map if there is one. Otherwise it is a shortest chain of maps and inclusions, where a chain
that works for every object beats one that needs the object to lie in a subfamily, and ties go to the map with the
lower `priority`. A route that has stepped to an outer circle never comes back in, so that a family added there changes
no route among the inner ones. Nor does a route go on from a chance membership in the outermost circle.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import Any, NamedTuple, overload

from pmcore.core import registry
from pmcore.core.errors import MembershipError, PmError
from pmcore.core.family import FIELD, Family
from pmcore.core.map import A, B, Map
from pmcore.core.statistic import Statistic
from pmcore.core.value import Data, Value


class Leg(NamedTuple):
    """One leg of a route: a map or, without one, the same object seen in another family."""

    map: Map[Any, Any] | None
    target: Family[Any]
    restricts: bool = False
    """Whether the target does not contain the family before it, so that the object may fail to belong to it."""

    def __call__(self, value: Value) -> Any:
        if self.map:
            return self.map.forward(value)
        if self.restricts:
            return self.target.check(value)
        return value


Route = tuple[Leg, ...]


class _Candidate(NamedTuple):
    """A route that the search has yet to extend. Of two candidates, the smaller is preferred."""

    restrictions: int
    length: int
    choices: tuple[int, ...]
    """The place of each leg in the list that `_legs` gives. No two candidates agree in this."""
    innermost_circle: int
    """The circle that the route has last stepped out to. It may not enter one further in."""
    legs: Route

    def extended(self, here: Family[Any], choice: int, leg: Leg) -> "_Candidate":
        """Return this route, which ends in the family `here`, with one more leg."""
        restrictions = self.restrictions + 1 if leg.restricts else self.restrictions
        steps_out = leg.target.circle > here.circle
        innermost_circle = leg.target.circle if steps_out else self.innermost_circle
        return _Candidate(restrictions, self.length + 1, (*self.choices, choice), innermost_circle, (*self.legs, leg))


@registry.cached
def _legs(source: Family[Any], ends: tuple[Family[Any], ...]) -> list[Leg]:
    """Return the legs from a family: the maps by priority, and then the other families with the same type of value.

    The `ends` of a route take part even if they are not listed, and so do the records that share their parameter.
    """
    maps = [map_ for map_ in registry.directed_maps(*ends) if map_.source == source.name and map_.priority]
    maps.sort(key=lambda map_: (map_.priority, map_.name))
    legs = [Leg(map_, registry.family(map_.target)) for map_ in maps]

    families = [*registry.families(), *ends]
    for end in ends:
        families += [record for record in registry.made_with(end.name).values() if isinstance(record, Family)]
    for other in dict.fromkeys(families):
        if other.value_type is source.value_type and other != source:
            contains_source = other.name in registry.ancestors(source)
            legs.append(Leg(None, other, restricts=not contains_source))
    return legs


def _remoteness(source: Family[Any], legs: Route) -> tuple[int, int]:
    """Return how many circles further out a route ends, and how many maps it takes. Without a map, both are 0."""
    map_count = sum(leg.map is not None for leg in legs)
    if map_count == 0:
        return 0, 0
    circles_out = max(0, legs[-1].target.circle - source.circle)
    return circles_out, map_count


def _best_chains(source: Family[Any], ends: tuple[Family[Any], ...]) -> dict[Family[Any], Route]:
    """Find the preferred chain of legs to each family that can be reached, by Dijkstra's algorithm."""
    chains: dict[Family[Any], Route] = {}
    # Where a route may go next depends on its innermost circle, so a family is explored once for each of those.
    explored: set[tuple[Family[Any], int]] = set()
    queue = [_Candidate(restrictions=0, length=0, choices=(), innermost_circle=0, legs=())]
    while queue:
        candidate = heappop(queue)
        legs = candidate.legs
        here = legs[-1].target if legs else source
        chains.setdefault(here, legs)
        if (here, candidate.innermost_circle) in explored:
            continue
        if here.circle == FIELD and legs and legs[-1].restricts:  # a chance membership in the outermost circle
            continue
        explored.add((here, candidate.innermost_circle))
        for choice, leg in enumerate(_legs(here, ends)):
            if leg.target.circle >= candidate.innermost_circle:
                heappush(queue, candidate.extended(here, choice, leg))
    return chains


@registry.cached
def routes_from(source: Family[Any], *unlisted: Family[Any]) -> dict[Family[Any], Route]:
    """Return the route to each family that can be reached, the nearest first, and the outer circles last."""
    ends = (source, *unlisted)
    routes = _best_chains(source, ends)
    # A single leg beats any chain. The preferred legs are written last, so that they win.
    for leg in reversed(_legs(source, ends)):
        routes[leg.target] = (leg,)
    targets = sorted(routes, key=lambda target: _remoteness(source, routes[target]))
    return {target: routes[target] for target in targets}


def route(source: Family[Any], target: Family[Any]) -> Route:
    """Return the fixed route between two families."""
    routes = routes_from(source)
    if target not in routes:  # it may have a value of its parameter that is not listed
        routes = routes_from(source, target)
    if target not in routes:
        raise PmError(
            f"No map leads from {source.nouns} to {target.nouns}. "
            f"From {source.name} you can reach: {', '.join(other.name for other in routes)}."
        )
    return routes[target]


def follow(legs: Route, value: Value) -> Any:
    """Take a valid object along a route."""
    for leg in legs:
        try:
            value = leg(value)
        except MembershipError as error:
            message = f"The route needs {leg.target.a_noun}, and this object does not give one. {error}"
            raise MembershipError(message, error.elements, error.sketch) from None
    return value


def many_to_one(legs: Route) -> list[Map[Any, Any]]:
    """Return the maps of a route that take different objects to the same one."""
    return [leg.map for leg in legs if leg.map and not leg.map.inverse]


def describe(legs: Route) -> str:
    """Name the maps of a route in the order in which they apply."""
    return ", then ".join(leg.map.symbol for leg in legs if leg.map)


def convert(value: Value | Data, source: str | Family[Any], target: str | Family[Any]) -> Any:
    """The form of an object in another family.

    Parameters
    ----------
    value
        An object, or plain data for it such as `[2, 3, 1]`.
    source
        The family that it is taken to belong to, or its name.
    target
        The family wanted, or its name.

    Returns
    -------
    Value
        A member of `target`, of the same size.

    Raises
    ------
    MembershipError
        If the object is not in `source`, or the route needs a subfamily that it is not in.
    PmError
        If no route leads there.

    Notes
    -----
    The route between two families is fixed, and never changes between releases. For another bijection, call a map.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.convert([0, 0, 1], "inversion-table", "permutation")
    Permutation([2, 3, 1])
    """
    start = registry.family(source)
    legs = route(start, registry.family(target))
    return follow(legs, start._member(value))


@overload
def apply(name: Map[A, B], value: A | Data) -> B: ...
@overload
def apply(name: str, value: Value | Data) -> Any: ...
def apply(name: str | Map[Any, Any], value: Value | Data) -> Any:
    """The image of an object under a map that is given by name.

    Parameters
    ----------
    name
        A map, or its name. Add `-inverse` to the name of a bijection for its inverse.
    value
        An object, or plain data for it such as `[2, 3, 1]`.

    Returns
    -------
    Value
        Its image. Calling the map itself gives the same.

    Raises
    ------
    MembershipError
        If the object does not belong to the map’s source.
    PmError
        If there is no such map.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.apply("fundamental-inverse", pmcore.Permutation([3, 1, 2])).cycles
    ((1, 2), (3,))
    """
    return registry.find_map(name)(value)


class Form(NamedTuple):
    """An object as it appears in other families. Its element j comes from element `origins[j-1]` of the original."""

    value: Value
    families: list[Family[Any]]
    route: Route
    origins: Sequence[int]

    @property
    def statistics(self) -> dict[str, Statistic]:
        """The statistics and helpers that the value has in any of its families."""
        statistics: dict[str, Statistic] = {}
        for family in self.families:
            statistics.update(registry.statistics_of(family))
        return statistics


def forms(source: Family[Any], value: Value) -> list[Form]:
    """Return every form of an object, its own first. Families in which it is the same value share one form."""
    grouped: dict[Value, Form] = {}
    for form in reached(source, value):
        if form.value in grouped:
            grouped[form.value].families.extend(form.families)
        else:
            grouped[form.value] = form
    return list(grouped.values())


class _Image(NamedTuple):
    """What an object has become at the end of a route, with the origins of its elements as in `Form`."""

    value: Value
    origins: Sequence[int]


def _after_leg(image: _Image | None, leg: Leg) -> _Image | None:
    """Take an image one leg further. `None` stands for an object that the route does not apply to."""
    if image is None:
        return None
    if leg.restricts and image.value not in leg.target:
        return None
    if leg.map is None:
        return image
    return _Image(leg(image.value), carried(leg.map, image.value, image.origins))


def reached(source: Family[Any], value: Value) -> Iterator[Form]:
    """Yield the object in one family after another. Each form is made only when its turn comes."""
    # Many routes start alike, so remember the image at the end of each part of a route.
    images: dict[Route, _Image | None] = {(): _Image(value, range(1, value.size + 1))}

    def image_along(legs: Route) -> _Image | None:
        if legs not in images:
            images[legs] = _after_leg(image_along(legs[:-1]), legs[-1])
        return images[legs]

    for target, legs in routes_from(source).items():
        image = image_along(legs)
        if image is not None:
            yield Form(image.value, [target], legs, image.origins)


def carried(map_: Map[Any, Any], value: Value, origins: Sequence[int]) -> Sequence[int]:
    """Return the origins of the image's elements, given those of `value`."""
    if map_.carry is None:
        return origins
    by_new_number = sorted(zip(map_.carry(value), origins, strict=True))
    return [origin for _, origin in by_new_number]
