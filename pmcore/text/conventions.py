"""Other people's conventions, such as counting from 0. One is applied only when it is asked for.

A convention is passed around by its name, and the empty string stands for pmcore's own.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from pmcore.core import arguments, limits
from pmcore.core.errors import MembershipError, ReadError, excerpt, unknown_name
from pmcore.core.integers import decimal
from pmcore.core.numbering import shifted_by

FROM_1 = "from-1"
FROM_0 = "from-0"
TRANSPOSED = "transposed"
INTERVALS = "intervals"


class Convention(NamedTuple):
    """Another way to write some objects."""

    manner: str
    """The words that follow “read” or “written” in a message."""
    applies_to: str
    """The objects for which it makes sense, in words."""
    shift: int = 0
    """How much larger its numbers are than pmcore's."""


CONVENTIONS = {
    FROM_1: Convention(
        "counting from 1", "words that count from 0, such as ascent sequences, and trees, covers and Burge words", 1
    ),
    FROM_0: Convention("counting from 0", "permutations, parking functions and labeled posets", -1),
    TRANSPOSED: Convention("transposed", "triangular matrices"),
    INTERVALS: Convention("as intervals", "posets"),
}


def convention_named(name: object) -> str:
    """Return the convention that a caller's argument names. `None` becomes the empty string."""
    text = arguments.optional_text(name, "The convention")
    if text and text not in CONVENTIONS:
        raise unknown_name("convention", text, CONVENTIONS)
    return text


def shift_of(convention: str) -> int:
    """Return how much larger the numbers are in a convention than in pmcore's own."""
    return CONVENTIONS[convention].shift if convention else 0


@contextmanager
def faults_as_typed(convention: str) -> Iterator[None]:
    """Make a refusal speak of the object as the reader typed it in this convention, or else say that it does not."""
    try:
        with shifted_by(shift_of(convention)):
            yield
    except MembershipError as error:
        if convention == TRANSPOSED:
            error.args = (f"{error} This speaks of the transpose, whose rows are the columns that you typed.",)
        raise


def as_text(data: Any, depth: int = 0) -> str:
    """Write Python data as a text, so that only the reader of texts has to know the conventions.

    >>> as_text({"n": 2, "covers": [(0, 1)]})
    '{n: 2, covers: [[0, 1]]}'
    """
    limits.require(depth, limits.NESTING, "the nesting of brackets")
    if hasattr(data, "cover_relations"):  # a poset of Sage
        return f"Poset({as_text([list(data), data.cover_relations()])})"
    if hasattr(data, "is_directed"):  # a graph of networkx or Sage
        return f"Poset({as_text([list(data), arguments.edges(data.edges(), directed=True)])})"
    if isinstance(data, Mapping):
        if not all(str(key).isalnum() for key in data):
            raise ReadError(f"The keys of {excerpt(data)} must be names or numbers.")
        entries = [f"{key}: {as_text(value, depth + 1)}" for key, value in data.items()]
        return "{" + ", ".join(entries) + "}"
    if _is_scalar(data):
        return decimal(arguments.integer(data, "Each entry"))
    members = [as_text(member, depth + 1) for member in _members(data, depth)]
    return "[" + ", ".join(members) + "]"


def _is_scalar(data: Any) -> bool:
    """Return whether data is a single number. NumPy gives those the empty shape."""
    if hasattr(data, "shape"):
        return bool(data.shape == ())
    return not isinstance(data, Iterable)


def _members(data: Any, depth: int) -> list[Any]:
    """Return the rows of a matrix, or the members of a list. Only the cells of a matrix may be sets."""
    is_matrix = len(getattr(data, "shape", ())) == 2
    if is_matrix and (rows := arguments.rows(data, "The data")):
        return rows
    return arguments.items(data, "The data", ordered=depth < 2)
