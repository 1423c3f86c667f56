"""The steps of a map, and the narrators that produce them.

A narrator takes an object and its image, and yields steps; the last of them shows the image. A subject declares the
narrators of its maps with `@narrates` in its `steps` module, which is loaded when steps are first asked for.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from functools import partial
from typing import Any, NamedTuple

from pmcore.core import limits, loading, registry
from pmcore.core.diagrams import Diagram, Strip
from pmcore.core.map import Map
from pmcore.core.value import Data, Value
from pmcore.drawing.figures import figure
from pmcore.drawing.html import join, tag
from pmcore.objects.words.word import Word


class Role(Enum):
    """What a picture is to its step. This decides its colors, what is marked in it, and its usual caption."""

    SOURCE = "the given object"
    EARLIER = "before this step"
    RESULT = "the result so far"
    ASIDE = "an aid"  # its elements are not those of the object


class Panel(NamedTuple):
    """One of the pictures that show the reason for a step."""

    role: Role
    diagram: Diagram
    caption: str = ""  # if the usual one will not do
    marked: Sequence[int] = ()  # in an aside; the others mark the elements of their step


class Step(NamedTuple):
    """One step of a map. Jupyter shows it with its pictures.

    Attributes
    ----------
    sentence : str
        What the step does and why, in one or more sentences. The wording may change between releases.
    marked : Sequence[int]
        The elements concerned, counted from 1.

    Examples
    --------
    >>> import pmcore
    >>> [step.marked for step in pmcore.steps("insertion", [0, 0, 1])]
    [[1], [2], [3]]
    """

    sentence: str
    sketch: Diagram
    marked: Sequence[int] = ()
    marked_in_source: Sequence[int] | None = None  # if the source numbers those elements differently
    before: Diagram | None = None  # if the map takes its source apart: what was left of it for this step
    panels: Sequence[Panel] = ()  # if it draws its reason: these replace the plain source and sketch

    def _repr_html_(self) -> str:
        if not self.panels:
            return join(tag("p", self.sentence), figure(self.sketch).svg("The result so far", standalone=True))
        pictures = []
        for panel in self.panels:
            caption = panel.caption or panel.role.value
            picture = figure(panel.diagram).svg(caption, standalone=True)
            pictures.append(tag("figure", tag("figcaption", caption), picture))
        return join(tag("p", self.sentence), pictures)


def padded(entries: Iterable[int], length: int) -> tuple[int | None, ...]:
    """Return the first entries of a sequence, followed by `None` for those still to come.

    >>> padded([0, 1], 4)
    (0, 1, None, None)
    """
    known = tuple(entries)
    return known + (None,) * (length - len(known))


def entry_step(sentence: str, word: Word, k: int, marked_in_source: Sequence[int] | None = None) -> Step:
    """Return the step that finds entry k of a word, after those before it."""
    so_far = Strip(padded(word.entries[:k], word.size))
    return Step(sentence, so_far, [k], marked_in_source)


Steps = Iterator[Step]
Narrator = Callable[..., Steps]
_narrators: dict[Callable[..., Any], Narrator] = {}


def narrates(*functions: Callable[..., Any]) -> Callable[[Narrator], Narrator]:
    """Declare the narrator of every map that one of these functions computes.

    If a map fixes keywords of its function with `partial`, such as a parameter d, the narrator gets them too.
    """

    def declare(narrator: Narrator) -> Narrator:
        if not _narrators.keys().isdisjoint(functions):
            raise ValueError(f"{functions[0].__name__} already has a narrator.")
        _narrators.update(dict.fromkeys(functions, narrator))
        return narrator

    return declare


def _narrator_of(function: Callable[..., Any]) -> Narrator | None:
    """Return the narrator that a subject declares for this function, if there is one."""
    loading.modules("pmcore.subjects.*.steps")
    return _narrators.get(function)


def steps(name: str | Map[Any, Any], value: Value | Data) -> list[Step]:
    """How a map acts on an object, one rule at a time.

    Parameters
    ----------
    name
        A map, or its name. Add `-inverse` to the name of a bijection for its inverse.
    value
        An object, or plain data for it such as `[2, 3, 1]`.

    Returns
    -------
    list[Step]
        The steps. The last shows the image.

    Raises
    ------
    MembershipError
        If the object does not belong to the map’s source.
    LimitError
        Past size 60.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.steps("insertion", [0, 0, 1])[-1].sentence
    'Position 3 of the table holds 1, so insert 3 with 1 value to its left.'
    """
    map_ = registry.find_map(name)
    member = registry.family(map_.source)._member(value)
    limits.require(member.size, limits.STEPS_SIZE, "the size for stepping through")
    image = map_.forward(member)
    if not member.size:
        return [Step("The object is empty, so its image is empty too.", image._diagram())]
    # A map with a parameter computes with a `partial`. Wrapping it again gives any map a function and keywords.
    rule = partial(map_.forward)
    narrator = _narrator_of(rule.func)
    if narrator is None:
        return [Step(f"{map_.symbol} sends {member} to {image}.", image._diagram())]
    return list(narrator(member, image, **rule.keywords))
