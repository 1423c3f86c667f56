"""Given terms or an A-number, find what they count."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

from pmcore.core import arguments, registry
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import PmError, ReadError
from pmcore.core.family import Family
from pmcore.core.integers import brief, decimal
from pmcore.drawing.html import tag
from pmcore.text.rows import Table
from pmcore.text.tables import LIST, read_tables

_FEWEST_TERMS = 3
_LONGEST = 60  # terms are looked for up to this n
_TELLING = 8  # by this n most sequences have failed to match
_A_NUMBER = re.compile(
    r"(?:(?:https?://)?(?:www\.)?oeis\.org/(?:search\?q=(?:id:|id%3A)?)?)?A([0-9]{1,6})(?:[/?#&]\S*|\.)?", re.I
)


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
    known = cache(sequence.terms)

    def term(n: int) -> int:
        return known(min(last, _TELLING) if n <= _TELLING else last)[n] if sequence.all_terms else sequence(n)

    for start in range(last + 1):
        if term(start) > terms[0]:
            break
        compared = terms[: last + 1 - start]
        if len(compared) >= min(len(terms), 6) and all(term(start + i) == each for i, each in enumerate(compared)):
            return SequenceMatch(sequence, start, len(compared))
    return None


def _in_triangle(terms: Sequence[int], triangle: Triangle) -> SequenceMatch | None:
    cells = [(n, number) for n in range(1, 13) for number in triangle.row(n)[1:]]
    flat = [number for _, number in cells]
    for index, (n, _) in enumerate(cells):
        compared = flat[index : index + len(terms)]
        if len(compared) >= min(len(terms), 12) and compared == list(terms[: len(compared)]):
            return SequenceMatch(triangle, n, len(compared))
    return None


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


class Terms(NamedTuple):
    """The terms in a text, how it was read, the n that it gives the first, and the other reading if it has two."""

    terms: list[int]
    how: str
    offset: int = 0
    other: "Terms | None" = None

    @property
    def sentence(self) -> str:
        def shown(each: Terms) -> str:
            listed = list(map(brief, each.terms))
            return f"{each.how}: {'; '.join(listed if len(listed) < 9 else [*listed[:4], '…', *listed[-3:]])}"

        return f"Read as {shown(self)}." + (f" It could also be {shown(self.other)}." if self.other else "")


def _checked(terms: Iterable[int], signed: bool) -> list[int]:
    check = arguments.integer if signed else arguments.natural
    return [check(term, "Each term") for term in _enough(arguments.items(terms, "The terms"))]


def _terms_of(table: Table, signed: bool) -> Terms:
    if table.width > 2 and (table.header[-1:] != ["count"] or table.header[0].startswith("power")):
        raise ReadError("Expected terms, one series in one variable, or two columns with n and the term.")
    terms, indices = table.column(-1), [0]
    if table.width == 2:
        indices = table.column(0)
        if table.header and table.header[0].startswith("power"):
            by_power = dict(zip(indices, terms, strict=True))
            terms = [by_power.get(power, 0) for power in range(indices[0], indices[-1] + 1)]
        for row, before, index in zip(table.rows[1:], indices, indices[1:], strict=False):
            if index != before + 1 and len(terms) == len(indices):
                raise ReadError(f"{row.place}: The first column should count upward, but {index} follows {before}.")
    how = table.how if table.width == 1 or table.header[-1:] == ["count"] else f"n and a(n), in {table.how}"
    return Terms(_checked(terms, signed), how, indices[0])


def read_terms(text: str | Iterable[int], signed: bool = False) -> Terms:
    """Of two readings, the first is taken unless only the second matches a sequence."""
    if not isinstance(text, str):
        return Terms(_checked(text, signed), LIST)
    found, faults = list[Terms](), list[PmError]()
    for table in read_tables(text if text.strip() else "0"):
        try:
            found.append(_terms_of(table, signed))
        except PmError as error:
            faults.append(error)
    if not found:
        raise faults[-1]
    found = sorted(found[:2], key=lambda each: len(found) > 1 and not match_terms(each.terms))
    return found[0]._replace(other=next((each for each in found if each.terms != found[0].terms), None))


def a_number(text: str) -> str | None:
    """The A-number that a text is, or that an address in the OEIS leads to."""
    match = _A_NUMBER.fullmatch(text.strip())
    return match and f"A{match[1]:0>6}"


def find_sequences(text: str | Iterable[int]) -> list[SequenceMatch]:
    """What some terms count, among the sequences and triangles known here.

    Parameters
    ----------
    text
        Three or more consecutive terms, in a list or as text: a line of the OEIS, a b-file, a series, or a table. Or
        an A-number, or the address of an entry.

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
    if isinstance(text, str) and (number := a_number(arguments.text(text, "The terms"))):
        everything: list[CountingSequence | Triangle] = [*registry.sequences(), *registry.triangles()]
        return [SequenceMatch(each, 0, 0) for each in everything if each.oeis == number]
    return match_terms(read_terms(text).terms)


def oeis_search(terms: Sequence[int]) -> str:
    """The address of a search for the first of these terms in the OEIS."""
    return f"https://oeis.org/search?q={'%2C'.join(map(decimal, terms[:15]))}"
