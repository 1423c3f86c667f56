"""Trying to read one text as a value of one type. The docstring of `pmcore.text.reading` gives the whole way."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.value import Value
from pmcore.text import dot, links
from pmcore.text.cleaning import clean, stated_size, without_thin_spaces
from pmcore.text.conventions import CONVENTIONS, faults_as_typed
from pmcore.text.notation import Candidate, Notation, notation_of
from pmcore.text.parsing import Parsed, parse


class Spelled(NamedTuple):
    """A valid value that a text spells. Nobody has yet asked whether it belongs to a family."""

    value: Value
    how: str
    doubtful: bool = False
    convention: str = ""
    """For a value that is only offered, the convention in which it would be taken."""


class Attempt(NamedTuple):
    """What came of reading a text as one type. Each list has the likeliest first."""

    taken: list[Spelled]
    offered: list[Spelled]
    """Other values, which are only mentioned to the reader."""
    faults: list[PmError]
    """Why candidates were refused. There is at least one if nothing was taken."""


def _described(candidate: Candidate, convention: str) -> str:
    """Say how a candidate was read, and in which convention, unless its own words already say that."""
    if not convention:
        return candidate.how
    manner = CONVENTIONS[convention].manner
    if manner.removeprefix("as ") in candidate.how:
        return candidate.how
    return f"{candidate.how}, {manner}"


def _looks_like(type_name: str, notation: Notation[Any]) -> bool:
    """Return whether the type with this name is easily mixed up with that of a notation."""
    if not notation.looks_like:
        return False
    value_types = [family.value_type for family in registry.families() if family.value_type.__name__ == type_name]
    return any(notation_of(value_type).looks_like == notation.looks_like for value_type in value_types)


class Source:
    """A text that is cleaned and parsed once, however many families try it."""

    def __init__(self, text: str) -> None:
        self.text = arguments.text(text, "The text to read")
        self.linked = links.from_link(text) if links.is_link(text) else None
        self._is_dot = dot.is_dot(text)
        self._cleaned = text if self._is_dot else clean(text)
        self._stated_size = stated_size(text)

    @cached_property
    def _parsed_or_fault(self) -> Parsed | PmError:
        try:
            return dot.parse_dot(self.text) if self._is_dot else parse(self._cleaned)
        except PmError as error:
            return error

    def parsed(self) -> Parsed:
        """Return the syntax tree and the calls of the text, or raise the fault in its syntax."""
        if isinstance(self._parsed_or_fault, PmError):
            raise self._parsed_or_fault
        return self._parsed_or_fault

    def attempt(self, family: Family[Any], convention: str, strict: bool = False) -> Attempt:
        """Read the text as a value of the family's type. The family's own condition is not checked.

        `strict` is for a text whose family nobody chose. A call then has to make this very type, whereas somebody who
        asks for a permutation may well paste `Composition([2, 1])`.
        """
        if self.linked:
            linked_family, value = self.linked
            if type(value) is not family.value_type:
                return Attempt([], [], [ReadError(f"The link is to {linked_family.a_noun}, not to {family.a_noun}.")])
            return Attempt([Spelled(value, "a link")], [], [])
        attempt = self._try_candidates(family.value_type, convention, strict)
        if not attempt.taken and (as_one_word := self._ignoring_thin_spaces(family, convention, strict)):
            return Attempt(as_one_word, [], [])
        return attempt

    def _try_candidates(self, value_type: type[Value], convention: str, strict: bool) -> Attempt:
        """Make a value of each candidate that the notation proposes. Of equal values, the first is kept."""
        taken: dict[Value, Spelled] = {}
        offered: dict[Value, Spelled] = {}
        faults: list[PmError] = []
        try:
            for candidate in self._candidates(notation_of(value_type), convention, strict):
                its_convention = candidate.convention or convention
                how = _described(candidate, its_convention)
                try:
                    value = self._value_of(candidate, value_type, its_convention)
                except PmError as error:
                    error.how = how
                    faults.append(error)
                    continue
                if candidate.offered:
                    offered.setdefault(value, Spelled(value, how, doubtful=True, convention=candidate.convention))
                else:
                    # After a fault, this is not what the text most likely meant.
                    taken.setdefault(value, Spelled(value, how, doubtful=candidate.guess or bool(faults)))
        except PmError as error:  # the notation has no further candidate
            faults.append(error)

        only_offered = [spelled for value, spelled in offered.items() if value not in taken]
        is_ambiguous = len(taken) + len(only_offered) > 1
        if is_ambiguous:
            return Attempt([spelled._replace(doubtful=True) for spelled in taken.values()], only_offered, faults)
        return Attempt(list(taken.values()), only_offered, faults)

    def _candidates(self, notation: Notation[Any], convention: str, strict: bool) -> Iterator[Candidate]:
        if plain := notation.plain_candidate(self._cleaned, convention):
            yield plain
            return
        foreign_call = self._foreign_call(notation)
        if foreign_call and strict:
            raise ReadError(f"{excerpt(foreign_call)} makes another kind of object.")
        for candidate in notation.candidates(self.parsed().tree, convention):
            if foreign_call:
                candidate = candidate._replace(how=f"{candidate.how}, although it says {foreign_call}", guess=True)
            yield candidate

    def _foreign_call(self, notation: Notation[Any]) -> str:
        """Return the name of a call that makes a type which only looks like this one. Refuse any other foreign call."""
        foreign_call = ""
        for call, makes in self.parsed().calls:
            if makes in ("", notation.name, *notation.calls):
                continue
            if not _looks_like(makes, notation):
                raise ReadError(f"{excerpt(call.text)} makes another kind of object", call.position)
            foreign_call = call.text
        return foreign_call

    def _value_of(self, candidate: Candidate, value_type: type[Value], convention: str) -> Value:
        """Return the value of a candidate, or raise the reason why it is none."""
        value = candidate.data
        if not isinstance(value, Value):
            with faults_as_typed(convention):
                value = value_type.from_json(candidate.data)
        if self._stated_size not in (None, value.size):
            raise ReadError(f"This has size {value.size}, not {self._stated_size}; write out any fixed points.")
        return value

    def _ignoring_thin_spaces(self, family: Family[Any], convention: str, strict: bool) -> list[Spelled]:
        """Try again as if LaTeX's thin spaces only grouped the digits of one word, and did not part entries."""
        joined = without_thin_spaces(self.text)
        if joined == self.text:
            return []
        taken = Source(joined).attempt(family, convention, strict).taken
        return [spelled._replace(how=f"{spelled.how}, ignoring thin spaces") for spelled in taken]
