"""The one reader behind the explorer, the command line and the library."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.text import links
from pmcore.text.cleaning import clean
from pmcore.text.notation import Candidate, notation_of
from pmcore.text.syntax import Group, parse


class Reading(NamedTuple):
    """An object that a text spells, and how the text was understood.

    Attributes
    ----------
    family : Family
        The family in which it was read.
    value : Value
        The object.
    how : str
        The notation that was recognized, in words.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.readings("[2 1; 0 1]")[0].how
    'rows separated by semicolons'
    """

    family: Family[Any]
    value: Value
    how: str
    doubtful: bool = False
    """Whether something was assumed, or the text also spells another member of the family."""

    def _repr_html_(self) -> str:
        return join(tag("p", f"As {self.family.a_noun}, read as {self.how}:"), Html(self.value._repr_svg_()))


class _Text:
    """A text that is cleaned and parsed once, however many families try it."""

    def __init__(self, text: str) -> None:
        arguments.text(text, "The text to read")
        self.linked = links.from_link(text) if links.is_link(text) else None
        self.cleaned = clean(text)
        self.tree: Callable[[], Group] = cache(lambda: parse(self.cleaned))

    def _candidates(self, family: Family[Any]) -> Iterator[Candidate]:
        notation = notation_of(family.value_type)
        plain = notation.plain_candidate(self.cleaned)
        return iter([plain]) if plain else notation.candidates(self.tree())

    def as_type_of(self, family: Family[Any]) -> list[Reading]:
        """The values of the family's type that the text spells. If there is none, the first fault is raised."""
        if self.linked:
            linked_family, value = self.linked
            if type(value) is not family.value_type:
                raise ReadError(f"The link is to {linked_family.a_noun}, not to {family.a_noun}.")
            return [Reading(family, value, "a link")]
        found: dict[Value, Reading] = {}
        faults: list[PmError] = []
        try:
            for how, data, guess in self._candidates(family):
                try:
                    value = family.value_type.from_json(data)
                    found.setdefault(value, Reading(family, value, how, guess or bool(faults)))
                except PmError as error:
                    error.how = how
                    faults.append(error)
        except PmError as error:
            faults.append(error)
        if not found:
            raise faults[0]
        return [each._replace(doubtful=True) if len(found) > 1 else each for each in found.values()]


def interpret(family: Family[Any], text: str) -> Reading:
    """The likeliest reading of a text as a member of a family."""
    reading = _Text(text).as_type_of(family)[0]
    try:
        family.check(reading.value)
    except MembershipError as error:
        error.how = reading.how
        raise
    return reading


def read(family: str | Family[Any], text: object) -> Any:
    """The member of a family that a text spells, or that Python data stands for.

    Parameters
    ----------
    family
        A family, or its name.
    text
        Text in any usual notation, such as the paper’s, JSON, LaTeX, Sage’s or a link. Or data: whatever the
        constructor takes, with two arguments in a tuple. For a poset it can also be a list of relations, a networkx
        `DiGraph` or a Sage poset.

    Returns
    -------
    Value
        The object. If a text has several readings, the likeliest is taken; `readings` gives them all.

    Raises
    ------
    ReadError
        If it cannot be understood.
    MembershipError
        If it is understood, but does not belong.
    LimitError
        Past 100,000 elements, or five million characters.

    Notes
    -----
    Permutations and labels count from 1, and the letters of inversion tables and ascent sequences from 0.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.read("interval-order", "3 > 2 > 1").covers
    [(1, 2), (2, 3)]
    >>> pmcore.read("permutation", [2, 3, 1]) == pmcore.read("permutation", "(1 2 3)")
    True
    """
    found = registry.family(family)
    return interpret(found, text).value if isinstance(text, str) else found._member(text)


def _readings_of_data(data: object) -> list[Reading]:
    data = arguments.items(data, "An object") if isinstance(data, Iterator) else data  # each family goes through it
    if not isinstance(data, Value | Iterable) or isinstance(data, bytes):
        raise ReadError(f"Expected text, an object, or data such as a list, not {excerpt(data)}.")
    widest = (each for each in registry.families() if not each.within)
    return [Reading(each, each._member(data), "Python data") for each in widest if data in each]


def readings(text: object) -> list[Reading]:
    """Every object that a text can spell, each in the widest family that holds it.

    Parameters
    ----------
    text
        Text or Python data, as for `read`.

    Returns
    -------
    list[Reading]
        The readings, in the order of `families`. It is empty if no family holds the object.

    Raises
    ------
    ReadError
        If the text has a fault of syntax, such as an unclosed bracket.

    Examples
    --------
    >>> import pmcore
    >>> [reading.family.name for reading in pmcore.readings("[2 1; 0 1]")]
    ['fishburn-matrix']
    """
    if not isinstance(text, str):
        return _readings_of_data(text)
    source = _Text(text)
    if source.linked:
        return [Reading(*source.linked, "a link")]
    found: list[Reading] = []
    limit: LimitError | None = None
    for family in registry.families():
        try:
            if not family.within:
                found += [each for each in source.as_type_of(family) if each.value in family]
        except LimitError as error:
            limit = limit or error
        except PmError:
            continue
    if not found:
        source.tree()  # a fault in the syntax says more than an empty list
        if limit:
            raise limit
    return found


def nearest(family: Family[Any], text: str) -> Reading | None:
    """For a text that is not a member of `family`, the closest family to which it does belong."""
    try:
        reading = _Text(text).as_type_of(family)[0]
        wider = [registry.family(name) for name in sorted(registry.ancestors(family))]
        for other in sorted(wider, key=lambda other: -len(registry.ancestors(other))):
            if reading.value in other:
                return reading._replace(family=other)
    except LimitError:
        return None
    except PmError:
        pass
    try:
        others = readings(text)
    except PmError:
        return None
    # Two pairs could be read as a poset, but were not meant as one.
    looks = notation_of(family.value_type).looks_like
    return next((each for each in others if looks and notation_of(type(each.value)).looks_like == looks), None)


def refusals(text: str) -> list[tuple[Family[Any], MembershipError]]:
    """For a text that no family holds, why the first few that understand its notation refuse it."""
    source, found = _Text(text), dict[str, tuple[Family[Any], MembershipError]]()
    for family in (each for each in registry.families() if not each.within):
        try:
            source.as_type_of(family)
        except MembershipError as error:
            found.setdefault(str(error), (family, error))
        except PmError:
            continue
    return list(found.values())[:2]
