"""The one reader of objects, behind the explorer, the command line and the library.

Here is the way from the pasted text `$w = (1 3)(2)$` to a permutation.

1. `cleaning.clean` blanks all that says nothing about the object, and leaves `(1 3)(2)` where it stood.
2. `parsing.parse` makes a tree of brackets, atoms and separators (`syntax`), which is the same for every family. A
   call such as `Matrix(…)` is replaced by its data on the way (`calls`).
3. The `Notation` of the family's type proposes candidates for what the tree means, the likeliest first. Here there is
   one: “cycle notation”, with the data [3, 2, 1]. The notations are kept beside their types, in `pmcore.objects`.
4. `attempts.Source` runs these three steps, and makes a value of each candidate. Those that are invalid become faults.
5. `interpret` takes the first value and has the family check it, or else raises the first fault.

A link skips the steps 1 to 3 (`links`), and a graph in DOT has a parser of its own (`dot`). Python data goes straight
to the family, unless it comes with a convention; then it is first written as a text.

This module holds the questions that one can ask of a text. `read` and `interpret` are for a given family. `readings`
tries the widest families when none was chosen. `offers`, `nearest`, `unheld` and `refusals` find what to tell somebody
whose text was refused or may have meant something else. For a text with many objects, see `several`.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError, as_sentence, excerpt
from pmcore.core.family import FIELD, Family
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.text import links
from pmcore.text.attempts import Source, Spelled
from pmcore.text.conventions import as_text, convention_named, faults_as_typed
from pmcore.text.notation import notation_of, require_convention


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


def _reading(family: Family[Any], spelled: Spelled) -> Reading:
    return Reading(family, spelled.value, spelled.how, spelled.doubtful)


def _is_plain_data(text: object, convention: str) -> bool:
    """Return whether something can go straight to a family, without being read as a text."""
    return isinstance(text, Value) or not (convention or isinstance(text, str))


# Reading in a given family


def _likeliest(source: Source, family: Family[Any], convention: str = "", strict: bool = False) -> Reading:
    """Return the likeliest value of the family's type, which need not be a member, or else raise the first fault."""
    attempt = source.attempt(family, convention, strict)
    if not attempt.taken:
        raise attempt.faults[0]
    return _reading(family, attempt.taken[0])


def interpret(family: Family[Any], text: str, convention: str = "") -> Reading:
    """Return the likeliest reading of a text, and refuse it if it is not a member of the family."""
    require_convention(family.value_type, convention)
    reading = _likeliest(Source(text), family, convention)
    try:
        with faults_as_typed(convention):
            family.check(reading.value)
    except MembershipError as error:
        error.how = reading.how
        raise
    return reading


def read(family: str | Family[Any], text: object, convention: str | None = None) -> Any:
    """The member of a family that a text spells, or that Python data stands for.

    Parameters
    ----------
    family
        A family, or its name.
    text
        Text in any usual notation, such as the paper’s, JSON, LaTeX, Sage’s or a link. Or data: whatever the
        constructor takes, with two arguments in a tuple. For a poset it can also be a list of relations, a networkx
        `DiGraph` or a Sage poset.
    convention
        `from-1` for inversion tables and ascent sequences whose letters start at 1; `from-0` for permutations,
        parking functions and posets whose elements start at 0; `transposed` for lower triangular matrices; or
        `intervals` for a poset given as pairs of endpoints.

    Returns
    -------
    Value
        The object. If a text has several readings, the likeliest is taken; `readings` gives them all.

    Raises
    ------
    ReadError
        If any part of it cannot be understood.
    MembershipError
        If it is understood, but does not belong.
    LimitError
        Past 100,000 elements, or five million characters.

    Notes
    -----
    Permutations and labels count from 1, and the letters of inversion tables and ascent sequences from 0. No other
    convention is applied unasked, but a refusal names the one that would fit.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.read("interval-order", "3 > 2 > 1").covers
    [(1, 2), (2, 3)]
    >>> pmcore.read("permutation", [2, 3, 1]) == pmcore.read("permutation", "(1 2 3)")
    True
    >>> pmcore.read("permutation", [1, 2, 0], "from-0")
    Permutation([2, 3, 1])
    """
    family = registry.family(family)
    convention = convention_named(convention)
    if _is_plain_data(text, convention):
        return family._member(text)
    written = text if isinstance(text, str) else as_text(text)
    try:
        return interpret(family, written, convention).value
    except PmError as error:
        raise with_offers(error, family, written, convention) from None


# Reading when no family was chosen


def widest(outermost: bool = False) -> list[Family[Any]]:
    """Return the families that lie within no other: those of the inner circles, or else those of the outermost.

    The outermost hold so much that they would crowd the others' readings and hide their faults, so they come last.
    """
    return [family for family in registry.families() if not family.within and (family.circle == FIELD) == outermost]


def _in_widest(source: Source, convention: str, outermost: bool) -> tuple[list[Reading], list[PmError]]:
    """Return the readings in each of the widest families that has the convention, and the first fault of each."""
    members = []
    faults = []
    for family in widest(outermost):
        if convention and convention not in notation_of(family.value_type).conventions:
            continue
        attempt = source.attempt(family, convention, strict=True)
        members += [_reading(family, spelled) for spelled in attempt.taken if spelled.value in family]
        faults += attempt.faults[:1]
    return members, faults


def _readings_of_data(data: object) -> list[Reading]:
    if isinstance(data, Iterator):  # each family has to go through it
        data = arguments.items(data, "An object")
    if not isinstance(data, Value | Iterable) or isinstance(data, bytes):
        raise ReadError(f"Expected text, an object, or data such as a list, not {excerpt(data)}.")
    families = widest()
    if isinstance(data, Value):
        families += widest(outermost=True)
    return [Reading(family, family._member(data), "Python data") for family in families if data in family]


def readings(text: object, convention: str | None = None) -> list[Reading]:
    """Every object that a text can spell, each in the widest family that holds it.

    Parameters
    ----------
    text
        Text or Python data, as for `read`.
    convention
        As for `read`. Only the families that have this convention are then tried.

    Returns
    -------
    list[Reading]
        The readings, in the order of `families`. It is empty if no family holds the object. A family of the outer
        circle, such as Cayley permutations or Burge matrices, is tried only on an object, or on a text that no other
        family takes for one of its own.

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
    convention = convention_named(convention)
    if _is_plain_data(text, convention):
        return _readings_of_data(text)
    source = Source(text if isinstance(text, str) else as_text(text))
    if source.linked:
        family, value = source.linked
        return [Reading(family, value, "a link")]
    members, faults = _in_widest(source, convention, outermost=False)
    was_understood = members or any(isinstance(fault, MembershipError) for fault in faults)
    if not was_understood:
        members, _ = _in_widest(source, convention, outermost=True)
    if members:
        return members
    # A fault in the syntax, or a limit, says more than an empty list.
    source.parsed()
    for fault in faults:
        if isinstance(fault, LimitError):
            raise fault
    return []


def familiar(family: Family[Any], values: Iterable[Value]) -> Family[Any]:
    """Return the family in which to show objects that were read in a widest one, because none was chosen.

    That is a family directly within it which is marked as `familiar`, if there is one that holds them all.
    """
    if family.within:
        return family
    values = list(values)
    for narrower in registry.families():
        if narrower.familiar and family.name in narrower.within and all(value in narrower for value in values):
            return narrower
    return family


def familiar_readings(text: str, convention: str = "") -> list[Reading]:
    """Return the `readings` of a text, each in the family by which a reader would call it. A link keeps its own."""
    in_widest = readings(text, convention)
    if links.is_link(text):
        return in_widest
    return [reading._replace(family=familiar(reading.family, [reading.value])) for reading in in_widest]


# What else a text could mean, and why it was refused


class Offer(NamedTuple):
    """A reading that was not taken, and the convention that takes it, if one does."""

    reading: Reading
    convention: str

    def sentence(self, option: str, with_family: bool = False) -> str:
        """Put the offer in words. `option` is how the reader asks for a convention, with `{}` for its name."""
        asked = f" ({option.format(self.convention)})" if self.convention else ""
        noun = f"the {self.reading.family.noun} " if with_family else ""
        return f"Read as {self.reading.how}{asked}, it is {noun}{excerpt(str(self.reading.value), 60)}."


def _offers_in(source: Source, family: Family[Any], convention: str, is_chosen: bool) -> list[Offer]:
    """Return the members of one family that a text could also mean, the likeliest first."""
    strict = not is_chosen
    attempt = source.attempt(family, convention, strict)
    others = [Offer(_reading(family, spelled), spelled.convention) for spelled in attempt.offered]
    if is_chosen:  # otherwise `readings` has returned all that were taken
        others += [Offer(_reading(family, spelled), "") for spelled in attempt.taken[1:]]
    if not attempt.taken and not convention:
        for other_convention in notation_of(family.value_type).conventions:
            if taken := source.attempt(family, other_convention, strict).taken:
                others.append(Offer(_reading(family, taken[0]), other_convention))
    return [offer for offer in others if offer.reading.value in family]


def _one_for_each_value(in_order: list[Offer]) -> list[Offer]:
    """Drop repeated offers. A value that is offered several times keeps its first offer, in the place of its last."""
    first_offers: dict[Value, Offer] = {}
    for offer in in_order:
        first_offers.setdefault(offer.reading.value, offer)
    values_from_last = dict.fromkeys(offer.reading.value for offer in reversed(in_order))
    return [first_offers[value] for value in reversed(values_from_last)]


def offers(family: Family[Any] | None, text: str, convention: str = "") -> list[Offer]:
    """Return the readings that `interpret` passes over, or that `readings` does if there is no family.

    If the text is no value of the family's type, they are its readings in the other conventions. This never raises.
    """
    passed_over: list[Offer] = []
    with suppress(PmError):
        source = Source(text)
        if family:
            passed_over += _offers_in(source, family, convention, is_chosen=True)
        else:
            for wide_family in widest():
                passed_over += _offers_in(source, wide_family, convention, is_chosen=False)
            if not readings(text, convention):
                outermost, _ = _in_widest(source, convention, outermost=True)
                passed_over += [Offer(reading, convention) for reading in outermost]
    return _one_for_each_value(passed_over)


def with_offers(error: PmError, family: Family[Any], text: str, convention: str) -> PmError:
    """Add to a refusal the readings that would hold, and return it."""
    if isinstance(error, LimitError):
        return error
    sentences = [offer.sentence('convention="{}"') for offer in offers(family, text, convention)]
    if sentences:
        error.args = (" ".join([as_sentence(error), *sentences]),)
    return error


def _in_wider_family(family: Family[Any], text: str) -> Reading | None:
    """Read a text in the narrowest family that contains this one and holds the object."""
    reading = _likeliest(Source(text), family)
    wider = [registry.family(name) for name in sorted(registry.ancestors(family))]
    wider.sort(key=lambda other: len(registry.ancestors(other)), reverse=True)
    for other in wider:
        if reading.value in other:
            return reading._replace(family=other)
    return None


def _in_similar_family(family: Family[Any], text: str) -> Reading | None:
    """Read a text in a family whose objects look alike. Two pairs could be a poset, but were not meant as one."""
    looks_like = notation_of(family.value_type).looks_like
    if not looks_like:
        return None
    for reading in readings(text):
        if notation_of(type(reading.value)).looks_like == looks_like:
            return reading
    return None


def nearest(family: Family[Any], text: str) -> Reading | None:
    """Read a text that is not a member of `family` in the closest family to which it does belong, if there is one."""
    for search in (_in_wider_family, _in_similar_family):
        try:
            if reading := search(family, text):
                return reading
        except LimitError:
            return None
        except PmError:
            continue
    return None


def unheld(text: str, convention: str = "") -> str:
    """Return the sentence to show for a text that has no `readings`."""
    with suppress(PmError):
        outermost, _ = _in_widest(Source(text), convention, outermost=True)
        if outermost:
            return "To read this, choose its family."
    return "This object belongs to none of the families."


def refusals(text: str) -> list[tuple[Family[Any], MembershipError]]:
    """For a text that no family holds, return at most two families that understand it, with why they refuse it."""
    source = Source(text)
    by_message: dict[str, tuple[Family[Any], MembershipError]] = {}
    for family in widest():
        try:
            _likeliest(source, family, strict=True)
        except MembershipError as error:
            by_message.setdefault(str(error), (family, error))
        except PmError:
            continue
    # A fault that has a picture was found in something of the right shape, and so comes first.
    return sorted(by_message.values(), key=lambda refusal: refusal[1].sketch is None)[:2]
