"""The steps in the explorer: those of one map, or those of the route to a form, map by map.

`map=NAME` in an address applies that map to the object. `how=FAMILY` follows the route to the object's form in that
family, and `leg=2` picks the second map of the route. Either way the address keeps the object that the reader gave.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pmcore.core import limits, registry, routes
from pmcore.core.errors import PmError
from pmcore.core.integers import read_natural
from pmcore.core.map import Map
from pmcore.core.routes import Form
from pmcore.core.value import Value
from pmcore.drawing.html import Html, tag
from pmcore.web import addresses, alerts, widgets, wording
from pmcore.web.fields import read_step
from pmcore.web.scenes import Scene
from pmcore.web.stepper import Process, map_process, stepper


class Stage(NamedTuple):
    """One map of a route, and the object that it is applied to."""

    map: Map[Any, Any]
    value: Value
    noun: str
    """What the object was called when the route reached it."""
    origins: Sequence[int]
    """What its elements are called in the reader's own object."""


def show_how(scene: Scene, form: Form, **extras: object) -> Html | None:
    """Return the link to the steps that lead to a form, unless the object is too large for steps."""
    if form.value.size > limits.STEPS_SIZE:
        return None
    family = form.families[0]
    address = scene.address(**extras, how=family.name, step=1)
    return tag("a", "Show how", href=address, title=f"Build the {family.noun} step by step", class_="pm-how")


def _destination(map_: Map[Any, Any]) -> str:
    """Name where a map leads, such as “partition matrix (by Λ)”."""
    noun = registry.family(map_.target).noun
    manner = wording.manner(map_)
    return f"{noun} (by {manner})" if manner else noun


def route_sentence(source: Form, form: Form) -> str:
    """Say which maps lead from the object to one of its forms."""
    maps = [leg.map for leg in form.route if leg.map]
    start = source.families[0].noun
    if len(maps) > 1:
        chain = " → ".join([start, *map(_destination, maps)])
        return f"It is obtained by applying {len(maps)} maps: {chain}."
    manner = wording.manner(maps[0])
    if manner:
        return f"It is obtained from the {start} by {manner}."
    return f"It is obtained directly from the {start}."


def _route_stages(scene: Scene) -> list[Stage]:
    """Follow the route to the family that `how` names, and return each map with the object that reaches it."""
    target = registry.family(scene.extras["how"])
    value = scene.source.value
    noun = scene.source.families[0].noun
    origins = scene.source.origins
    stages = []
    for leg in scene.form_in(target.name).route:
        if leg.map:
            stages.append(Stage(leg.map, value, noun, origins))
            origins = routes.carried(leg.map, value, origins)
            value = leg(value)
            noun = leg.target.noun
    if not stages:
        raise PmError(f"None of the other forms of this {noun} is {target.a_noun}.")
    return stages


def _stages(scene: Scene) -> tuple[list[Stage], int]:
    """Return the maps that an address asks for, and the number of the one that is open, counted from 1."""
    if "how" in scene.extras:
        stages = _route_stages(scene)
        number = read_natural(scene.extras.get("leg", "1"), "The number of the map")
        return stages, min(max(number, 1), len(stages))
    map_ = registry.find_map(scene.extras.get("map", ""))
    domain = registry.family(map_.source)
    family = scene.source.families[0]
    if not isinstance(scene.source.value, domain.value_type):
        raise PmError(f"The map {map_.name} starts from {domain.a_noun}, and this is {family.a_noun}.")
    return [Stage(map_, scene.source.value, family.noun, scene.source.origins)], 1


def process(scene: Scene) -> Process:
    """Return the steps of the map that is open. An element keeps its color even if an earlier map renumbered it."""
    stages, number = _stages(scene)
    stage = stages[number - 1]
    coloring = scene.coloring._replace(colors=scene.coloring.colors_of(stage.origins))
    return map_process(stage.map, stage.value, coloring)


def _kept_choice(scene: Scene) -> dict[str, str]:
    """Return what an address needs in order to keep the same form enlarged."""
    return {"show": scene.extras["show"]} if "show" in scene.extras else {}


def _leg_address(scene: Scene, number: int) -> str:
    """Return the address of the first step of another map of the same route."""
    return scene.address(**_kept_choice(scene), how=scene.extras["how"], leg=number, step=1)


def _itinerary(scene: Scene, stages: Sequence[Stage], current: int) -> Html:
    """List the maps of a route, each as a link to its steps."""
    links = []
    for number, stage in enumerate(stages, 1):
        text = f"{number}. {wording.capitalized(stage.noun)} → {_destination(stage.map)}"
        state = "step" if number == current else None
        links.append(tag("a", text, href=_leg_address(scene, number), aria_current=state))
    goal = registry.family(scene.extras["how"]).noun
    sentences = [f"It takes {len(stages)} maps to reach the {goal}. Follow them one at a time."]
    stage = stages[current - 1]
    domain = registry.family(stage.map.source)
    if domain.noun != stage.noun:
        sentences.append(f"Map {current} treats the {stage.noun} as {domain.a_noun}.")
    return tag(
        "nav",
        widgets.note(" ".join(sentences)),
        tag("ol", widgets.list_items(links)),
        class_="pm-itinerary",
        aria_label="The maps of this route",
    )


def _footer(scene: Scene, stages: Sequence[Stage], number: int) -> list[Html]:
    """Return the links under the steps: onward along the route or back through the inverse, and out."""
    stage = stages[number - 1]
    map_ = stage.map
    image = routes.apply(map_, stage.value)
    target = registry.family(map_.target)
    colored = scene.coloring.in_link
    links = []
    if number < len(stages):
        text = f"Next map: {wording.leads_to(stages[number].map)}"
        links.append(tag("a", text, href=_leg_address(scene, number + 1), class_="pm-button"))
    elif map_.inverse:
        address = addresses.object_address(target, image, **colored, map=map_.inverse.name, step=1)
        links.append(tag("a", "Step through the way back", href=address))
    return [
        *links,
        tag("a", "Open the result", href=addresses.object_address(target, image, **colored)),
        addresses.page_link(addresses.map_page(map_), "About this map"),
        tag("a", "Close the steps", href=scene.address(**_kept_choice(scene))),
    ]


def _opener(scene: Scene) -> str:
    """Return the fragment of the link that opens these steps, which gets the focus back when they close."""
    if "how" in scene.extras:
        return scene.fragment(**_kept_choice(scene), how=scene.extras["how"], step=1)
    return scene.fragment(map=scene.extras["map"], step=1)


def view(scene: Scene) -> Html | None:
    """Show the steps that the address asks for, if it asks for any."""
    if "how" not in scene.extras and "map" not in scene.extras:
        return None
    try:
        stages, number = _stages(scene)
        shown = process(scene)
        step = read_step(scene.extras)
        footer = _footer(scene, stages, number)
    except PmError as error:
        return alerts.alert(error, heading="The steps in this link cannot be shown.")
    itinerary = None
    if len(stages) > 1:
        itinerary = _itinerary(scene, stages, number)
        shown = shown._replace(title=f"Map {number} of {len(stages)}: {shown.title}")
    origins = list(stages[number - 1].origins)
    return tag(
        "div",
        itinerary,
        stepper(shown, step, footer),
        class_="pm-walkthrough",
        data_opener=_opener(scene),
        data_renumbered=origins != sorted(origins),
    )
