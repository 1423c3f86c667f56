"""The record that declares how one type of value is read and written."""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, Generic, NamedTuple, TypeVar, cast

from pmcore.core import registry
from pmcore.core.errors import PmError, ReadError
from pmcore.core.registry import Record
from pmcore.core.value import Value
from pmcore.text.conventions import CONVENTIONS
from pmcore.text.syntax import Group, Node

V = TypeVar("V", bound=Value)


class Candidate(NamedTuple):
    """One way to understand a text, before anybody has checked that the result is a valid object."""

    how: str
    """The notation that was recognized, in words that follow “read as”."""
    data: Any
    """The value, or its JSON form."""
    guess: bool = False
    """Whether something was assumed that the reader should hear about."""
    offered: bool = False
    """Whether this candidate is never taken, and is only mentioned beside the one that is."""
    convention: str = ""
    """For an offered candidate, the convention in which it would be taken."""


def compact(data: Any) -> str:
    """Write data as JSON without spaces."""
    return json.dumps(data, separators=(",", ":"))


class Restated(NamedTuple):
    """An object in another convention, in the formats that have one."""

    text: str
    latex: str
    json: str


class Notation(Record, ABC, Generic[V]):
    """The written forms of `value_type` and its subtypes.

    A subclass has to read a syntax tree (`candidates`), write two formats (`text` and `sage`), and spell a value in a
    link and back (`spell` and `unspell`). Everything else has a default.
    """

    _table = "notation"
    looks_like = ""
    """A phrase such as “a word”, shared by types that are easily mixed up. A refusal of one then offers the other."""
    preview = ""
    """Which layout in site_src/browser/preview.ts draws a link of this kind before Python is up, if any does."""
    calls: tuple[str, ...] = ()
    """What the calls in a text may make, besides lists and this type; see `pmcore.text.calls`."""
    conventions: tuple[str, ...] = ()
    """The other conventions in which it is read and written."""
    row: re.Pattern[str] | None = None
    """Set if an object may have a row on each line. It matches the lines that may be a row, even if they can be read
    as a whole object too, so that `pmcore.text.several` waits for the lines below them."""

    def __init__(self, value_type: type[V]) -> None:
        self.name = value_type.__name__
        self.value_type = value_type

    @abstractmethod
    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        """Yield the ways to understand a text, the likeliest first, or raise `ReadError` if there is none.

        A candidate has to account for every item in the tree. Nothing may be skipped.
        """

    def plain_candidate(self, text: str, convention: str) -> Candidate | None:
        """Read a cleaned text that must not be parsed, because its brackets are data, as in the path `(()())`."""
        return None

    def alike(self, texts: list[str]) -> list[str]:
        """Respell the members of one list of objects, so that they are all read in the same way."""
        return texts

    @abstractmethod
    def text(self, value: V) -> str:
        """Write a value in the paper's notation, on one line."""

    def json(self, value: V) -> str:
        """Write the JSON form, without spaces."""
        return compact(value.to_json())

    def latex(self, value: V) -> str:
        """Write LaTeX for math mode that needs at most amsmath."""
        return self.text(value).replace("{", r"\{").replace("}", r"\}").replace("∅", r"\emptyset")

    @abstractmethod
    def sage(self, value: V) -> str:
        """Write an expression that Sage evaluates."""

    def findstat(self, value: V) -> str | None:
        """Write FindStat's notation, or return `None` if FindStat has no collection of these objects."""
        return None

    def restated(self, value: V, convention: str) -> Restated:
        """Write a value in one of `conventions`."""
        raise NotImplementedError

    def _as_is(self, value: V) -> Restated:
        """Write a value that has already been shifted or transposed, and so is no longer valid."""
        return Restated(self.text(value), self.latex(value), self.json(value))

    @abstractmethod
    def spell(self, value: V) -> str:
        """Write a value for a link, with letters, digits and `-./` only. This format never changes."""

    @abstractmethod
    def unspell(self, text: str, value_type: type[V]) -> V:
        """Return the value that `spell` wrote as this text."""


def notation_of(value_type: type[Value]) -> Notation[Any]:
    """Return the notation in which values of a type are read and written."""
    return cast(Notation[Any], registry.for_type("notation", value_type))


def keyed(tree: Group, *keys: str) -> list[Node] | None:
    """Return the values of these keys, if the text is a JSON object or a call with keywords that has one of them."""
    fields = {key.text: value for key, value in tree.inner().entries()}

    def is_field(key: str) -> bool:
        # In {n: [a, b]}, the letter is more likely the name of an element, in a table of elements.
        may_be_element = len(key) == 1 and isinstance(fields[key], Group)
        return key in keys and not may_be_element

    if not any(map(is_field, fields)):
        return None
    if set(fields) != set(keys):
        raise ReadError(f"Expected exactly the keys {' and '.join(keys)}.")
    return [fields[key] for key in keys]


def require_convention(value_type: type[Value], convention: str) -> None:
    """Raise an error if values of this type are never written in this convention."""
    if convention and convention not in notation_of(value_type).conventions:
        raise PmError(f"The convention {convention} is only for {CONVENTIONS[convention].applies_to}.")
