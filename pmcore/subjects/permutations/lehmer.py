"""Three more bijections from inversion tables to permutations: Lehmer's code and its relatives, as Sage has them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pmcore.core.carried import Carried
from pmcore.core.map import Bijection
from pmcore.core.value import inverse_of
from pmcore.objects.words import InversionTable, Permutation
from pmcore.objects.words.algorithms import inserted, smaller_before

Word = tuple[int, ...]


def _reverse(word: Sequence[int]) -> Word:
    return tuple(word)[::-1]


def _complement(word: Sequence[int]) -> Word:
    """Replace each value v of a permutation of size n by n + 1 − v."""
    return tuple(len(word) + 1 - value for value in word)


def _positions_from_largest(word: Word) -> Word:
    """Return the positions of n, n − 1, …, 1."""
    return _reverse(inverse_of(word))


def _with_positions_from_largest(positions: Word) -> Word:
    """Undo `_positions_from_largest`."""
    return inverse_of(_reverse(positions))


def _values_from_largest(word: Word) -> Word:
    return _reverse(sorted(word))


class Code(NamedTuple):
    """A way to write a permutation as an inversion table.

    Apply a symmetry to the permutation, and then count the smaller values to the left of each value.

    >>> SMALLER_AFTER.encode(Permutation([2, 3, 1]))
    InversionTable([0, 1, 1])
    """

    turn: Callable[[Word], Word]
    """The symmetry."""
    turn_back: Callable[[Word], Word]
    """Its inverse."""
    owner: Callable[[Word], Word]
    """Given the permutation, the value that each entry of the table describes."""

    def encode(self, permutation: Permutation) -> InversionTable:
        turned = self.turn(permutation.entries)
        return InversionTable._trusted(tuple(smaller_before(turned)))

    def decode(self, table: InversionTable) -> Permutation:
        turned = inverse_of(inserted(table.entries))
        return Permutation._trusted(self.turn_back(turned))


def _declare(
    name: str, title: str, symbol: str, summary: str, code: Code, carries: tuple[Carried, ...]
) -> Bijection[InversionTable, Permutation]:
    """Declare the bijection that decodes a table. The title starts with “The”."""
    return Bijection(
        name=name,
        title=title,
        symbol=symbol,
        manner=title.replace("The", "the", 1),
        summary=summary,
        source="inversion-table",
        target="permutation",
        credit="classical; named as in Sage",
        example="(0,1,0,2,4,1)",
        forward=code.decode,
        backward=code.encode,
        carry=lambda table: code.owner(code.decode(table).entries),
        carries=carries,
    )


LARGER_BEFORE = Code(turn=_complement, turn_back=_complement, owner=tuple)
SMALLER_AFTER = Code(turn=_reverse, turn_back=_reverse, owner=_reverse)
LARGER_BEFORE_VALUE = Code(
    turn=_positions_from_largest, turn_back=_with_positions_from_largest, owner=_values_from_largest
)
COCODE = _declare(
    "lehmer-cocode",
    "The Lehmer cocode",
    "cocode",
    "Form the permutation in which the value at position k has exactly xₖ larger values to its left.",
    LARGER_BEFORE,
    (
        Carried("asc", "des", proof="ascents-of-tables", for_counting=True),
        Carried("zeros", "lmax", proof="records-of-tables"),
        Carried("maximals", "lmin", proof="records-of-tables"),
        Carried("rmin", "rmax", proof="records-of-tables"),
        Carried("total", "inv", for_counting=True),
        Carried("double_ascents", "double_descents", proof="peaks-and-components"),
    ),
)
CODE = _declare(
    "lehmer-code",
    "The Lehmer code, reversed",
    "code",
    "Form the permutation in which the k-th value from the end has exactly xₖ smaller values to its right.",
    SMALLER_AFTER,
    (
        Carried("asc", "des", proof="ascents-of-tables"),
        Carried("zeros", "rmin", proof="records-of-tables"),
        Carried("maximals", "rmax", proof="records-of-tables"),
        Carried("rmin", "lmin", proof="records-of-tables"),
        Carried("total", "inv"),
        Carried("double_ascents", "double_descents", proof="peaks-and-components"),
    ),
)
INVERSION_VECTOR = _declare(
    "inversion-vector",
    "The inversion vector, reversed",
    "vector",
    "Form the permutation in which the k-th largest value has exactly xₖ larger values to its left.",
    LARGER_BEFORE_VALUE,
    (
        Carried("zeros", "lmax", proof="records-of-tables"),
        Carried("maximals", "rmax", proof="records-of-tables"),
        Carried("rmin", "lmin", proof="records-of-tables"),
        Carried("total", "inv"),
        Carried("asc", "ides", proof="peaks-and-components"),
    ),
)
