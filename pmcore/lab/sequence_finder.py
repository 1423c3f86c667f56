"""Given terms or an A-number, find what they count."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import ReadError
from pmcore.core.family import Family
from pmcore.core.integers import decimal, read_natural

_FEWEST_TERMS = 3
_LONGEST = 60  # terms are looked for up to this n


class SequenceMatch(NamedTuple):
    """A known sequence or triangle in which the terms appear."""

    source: CountingSequence | Triangle
    start: int
    """The n of the first term, or its row in a triangle."""
    compared: int
    """How many of the terms were compared; fewer than all if the sequence is not computed that far."""

    @property
    def title(self) -> str:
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


def read_terms(text: str) -> list[int]:
    if ", " in text:  # then a comma without a space separates thousands
        text = re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text)
    words = re.sub(r"[,;，()\[\]{}…]|\.\.\.", " ", text).split()
    if len(words) < _FEWEST_TERMS:
        raise ReadError("Give at least three terms, such as 1, 2, 6, 22, 84, or an A-number.")
    return [read_natural(word, "Each term") for word in words]


def find_sequences(text: str) -> list[SequenceMatch]:
    """What the terms, or the A-number, in a text count.

    >>> [match.title for match in find_sequences("1, 2, 6, 22, 84")]
    ['Bidiagonal partition matrices', 'Permutations sortable by 2 pop stacks in parallel']
    """
    if number := re.fullmatch(r"\s*[Aa]([0-9]{1,6})\s*", arguments.text(text, "The terms")):
        everything: list[CountingSequence | Triangle] = [*registry.sequences(), *registry.triangles()]
        return [SequenceMatch(each, 0, 0) for each in everything if each.oeis == f"A{number[1]:0>6}"]
    return match_terms(read_terms(text))


def oeis_search(terms: Sequence[int]) -> str:
    """The address of a search for the first of these terms in the OEIS."""
    return f"https://oeis.org/search?q={'%2C'.join(map(decimal, terms[:15]))}"
