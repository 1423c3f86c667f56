"""Given terms or an A-number, find what they count."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import ReadError
from pmcore.core.family import Family
from pmcore.core.integers import decimal, read_natural
from pmcore.drawing.html import tag

_FEWEST_TERMS = 3
_LONGEST = 60  # terms are looked for up to this n


class SequenceMatch(NamedTuple):
    """A known sequence or triangle in which some terms appear.

    Attributes
    ----------
    source : CountingSequence | Triangle
        Where they appear.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.find_sequences([1, 3, 19, 207])[0])
    Labeled interval orders (A079144): 4 terms agree, from n = 1
    """

    source: CountingSequence | Triangle
    start: int
    """The n of the first term, or its row in a triangle."""
    compared: int
    """How many of the terms were compared; fewer than all if the sequence is not computed that far."""

    @property
    def title(self) -> str:
        """The title of the sequence or triangle."""
        return self.source.title

    @property
    def families(self) -> list[Family[Any]]:
        """The families that the sequence counts."""
        return [family for family in registry.families() if family.sequence == self.source]

    @property
    def place(self) -> str:
        """Where the terms stand in it."""
        if not self.compared:
            return "its A-number matches"
        where = (
            f"read by rows, from row {self.start}" if isinstance(self.source, Triangle) else f"from n = {self.start}"
        )
        return f"{self.compared} terms agree, {where}"

    def __str__(self) -> str:
        return f"{self.title} ({self.source.oeis or 'no OEIS entry known'}): {self.place}"

    def _repr_html_(self) -> str:
        number = self.source.oeis
        return tag(
            "p",
            self.title,
            number and [" (", tag("a", number, href=f"https://oeis.org/{number}"), ")"],
            f": {self.place}.",
        )


def _in_sequence(terms: Sequence[int], sequence: CountingSequence) -> SequenceMatch | None:
    """Terms are computed only as far as they keep matching; every known sequence is weakly increasing."""
    last = min(sequence.limit, _LONGEST)
    term = sequence.terms(last).__getitem__ if sequence.all_terms else sequence
    for start in range(last + 1):
        if term(start) > terms[0]:
            break
        compared = terms[: last + 1 - start]
        if len(compared) >= min(len(terms), 6) and all(term(start + i) == each for i, each in enumerate(compared)):
            return SequenceMatch(sequence, start, len(compared))
    return None


def _in_triangle(terms: Sequence[int], triangle: Triangle) -> SequenceMatch | None:
    cells = [(n, number) for n in range(1, 13) for number in triangle.row(n)[1:]]
    flat, wanted = [number for _, number in cells], list(terms)
    starts = (index for index in range(len(flat)) if flat[index : index + len(terms)] == wanted)
    return next((SequenceMatch(triangle, cells[index][0], len(terms)) for index in starts), None)


def match_terms(terms: Sequence[int]) -> list[SequenceMatch]:
    """The sequences and triangles that contain these consecutive terms, wherever they start."""
    if len(terms) < _FEWEST_TERMS:
        return []
    found = [_in_sequence(terms, each) for each in registry.sequences()]
    return [match for match in (*found, *(_in_triangle(terms, each) for each in registry.triangles())) if match]


def _enough(terms: list[Any]) -> list[Any]:
    if len(terms) < _FEWEST_TERMS:
        raise ReadError("Give at least three terms, such as 1, 2, 6, 22, 84, or an A-number.")
    return terms


def read_terms(text: str) -> list[int]:
    if ", " in text:  # then a comma without a space separates thousands
        text = re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text)
    words = re.sub(r"[,;，()\[\]{}…]|\.\.\.", " ", text).split()
    return [read_natural(word, "Each term") for word in _enough(words)]


def find_sequences(text: str | Iterable[int]) -> list[SequenceMatch]:
    """What some terms count, among the sequences and triangles known here.

    Parameters
    ----------
    text
        Three or more consecutive terms, in a list or as text. Or an A-number.

    Returns
    -------
    list[SequenceMatch]
        Each that contains the terms, wherever they start. A triangle is read by rows.

    Raises
    ------
    ReadError
        If there are too few terms, or one is not a whole number.

    Notes
    -----
    It needs no network. Terms are looked for up to n = 60, and in the first twelve rows of a triangle.

    Examples
    --------
    >>> import pmcore
    >>> [match.title for match in pmcore.find_sequences([1, 2, 6, 22, 84])]
    ['Bidiagonal partition matrices', 'Permutations sortable by 2 pop stacks in parallel']
    """
    if not isinstance(text, str):
        return match_terms(
            [arguments.natural(term, "Each term") for term in _enough(arguments.items(text, "The terms"))]
        )
    if number := re.fullmatch(r"\s*[Aa]([0-9]{1,6})\s*", arguments.text(text, "The terms")):
        everything: list[CountingSequence | Triangle] = [*registry.sequences(), *registry.triangles()]
        return [SequenceMatch(each, 0, 0) for each in everything if each.oeis == f"A{number[1]:0>6}"]
    return match_terms(read_terms(text))


def oeis_search(terms: Sequence[int]) -> str:
    """The address of a search for the first of these terms in the OEIS."""
    return f"https://oeis.org/search?q={'%2C'.join(map(decimal, terms[:15]))}"
